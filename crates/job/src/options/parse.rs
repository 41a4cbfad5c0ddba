//! What the text of an option can mean. An error is the reason alone.

use std::ffi::OsStr;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use roundel_core::{Decimal, Shape};
use roundel_runner::MOST_THREADS;

use crate::span;

/// An option's value as it was given.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a>(pub &'a OsStr);

impl Text<'_> {
    pub fn string(self) -> Result<String, String> {
        self.0.to_str().map(str::to_owned).ok_or("it is not UTF-8".into())
    }

    pub fn path(self) -> Result<PathBuf, String> {
        if self.0.is_empty() { Err("give a file's name".into()) } else { Ok(self.0.into()) }
    }

    pub fn parsed<T: FromStr<Err: Display>>(self) -> Result<T, String> {
        self.string()?.trim().parse().map_err(|error: T::Err| error.to_string())
    }

    pub fn switch(self) -> Result<bool, String> {
        self.string()?.to_lowercase().parse().map_err(|_| "write true or false".into())
    }

    pub fn whole_number(self) -> Result<u64, String> {
        self.parsed().map_err(|_| format!("write a whole number from 0 to {}", u64::MAX))
    }

    pub fn thread_count(self) -> Result<usize, String> {
        let count = self.parsed().ok().filter(|count| (1..=MOST_THREADS).contains(count));
        count.ok_or_else(|| format!("write a whole number from 1 to {MOST_THREADS}"))
    }

    pub fn span(self) -> Result<Duration, String> {
        span::parse(&self.string()?)
    }

    pub fn positive_span(self) -> Result<Duration, String> {
        span::parse_positive(&self.string()?)
    }

    pub fn shape(self) -> Result<Shape, String> {
        if self.0.eq_ignore_ascii_case("rectangle") {
            return Err("use a strip: give one side as --width and the other as --target".into());
        }
        self.parsed()
    }

    pub fn distance(self) -> Result<Decimal, String> {
        match self.parsed::<Decimal>() {
            Ok(size) if size.is_negative() => Err("it must not be negative".into()),
            Ok(size) => Ok(size),
            Err(error) => {
                Err(format!("{error}; write a number such as 12.5, in the parts' own unit"))
            }
        }
    }

    pub fn size(self) -> Result<Decimal, String> {
        Some(self.distance()?).filter(Decimal::is_positive).ok_or("it must be above zero".into())
    }
}
