//! What the text of an option can mean. An error is the reason alone.

use std::ffi::OsStr;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use roundel_core::{Container, Decimal, Shape};
use roundel_formats::Length;
use roundel_runner::MOST_THREADS;
use roundel_stock::Objective;

use super::values::Room;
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

    pub fn room(self) -> Result<Room, String> {
        let path = self.path()?;
        match self.parsed() {
            Ok(Shape::Outline) => Err("give the outline's drawing, such as offcut.dxf".into()),
            Ok(shape) => Ok(Room::Shape(shape)),
            Err(_) if path.extension().is_some() => Ok(Room::Drawing(path)),
            Err(reason) => Err(reason.replace("outline", "or a drawing such as outline.dxf")),
        }
    }

    /// `16:9`, or the one number `1.5`.
    pub fn aspect(self) -> Result<Container, String> {
        let text = self.string()?;
        let (length, width) = text.split_once([':', 'x', '/']).unwrap_or((&text, "1"));
        let side = |side: &str| side.trim().parse().map_err(|_| "write length:width, as in 16:9");
        Container::rectangle(side(length)?, side(width)?).map_err(|error| error.to_string())
    }

    pub fn objective(self) -> Result<Objective, String> {
        let named = Objective::ALL.iter().find(|one| self.0.eq_ignore_ascii_case(one.name()));
        named.copied().ok_or("choose area, count or value".into())
    }

    pub fn distance(self) -> Result<Length, String> {
        let length: Length = self.parsed()?;
        if number_in(&length).is_negative() {
            Err("it must not be negative".into())
        } else {
            Ok(length)
        }
    }

    pub fn size(self) -> Result<Length, String> {
        let length = Some(self.distance()?).filter(|length| number_in(length).is_positive());
        length.ok_or("it must be above zero".into())
    }
}

/// A length as a number in some unit, for its sign.
fn number_in(length: &Length) -> Decimal {
    length.at_least("mm".parse().ok()).unwrap_or_default()
}
