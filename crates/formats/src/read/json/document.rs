//! The syntax of a layout file. Values stay slices of its text, so numbers are exact and errors
//! know their line.

use std::fmt;

use roundel_core::{Decimal, MOST_ITEMS};
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::error::{Error, Place, Source};
use crate::limits::{DEEPEST_NESTING, too_many_items};
use crate::read::number::complaint;
use crate::schema::{FORMAT_NAME, VERSION};
use crate::text::{quoted, shortened};

/// The parser's messages quote the input; this many characters of them are kept.
const LONGEST_MESSAGE: usize = 200;

pub(crate) type Field<'a> = Option<&'a RawValue>;

/// What every version has, read before the rest so that a newer file gets a clear error.
#[derive(Deserialize)]
#[serde(expecting = "a layout file")]
struct Stamp<'a> {
    #[serde(borrow)]
    format: Field<'a>,
    version: Field<'a>,
}

#[derive(Deserialize)]
#[serde(expecting = "a layout file")]
pub(crate) struct Fields<'a> {
    #[serde(borrow)]
    format: Field<'a>,
    version: Field<'a>,
    pub container: ContainerFields<'a>,
    pub unit: Option<String>,
    pub gap: Field<'a>,
    pub margin: Field<'a>,
    #[serde(deserialize_with = "limited_items")]
    pub items: Vec<ItemFields<'a>>,
    pub run: Field<'a>,
}

#[derive(Deserialize)]
#[serde(expecting = "a container with a shape and its sizes")]
pub(crate) struct ContainerFields<'a> {
    #[serde(borrow)]
    pub shape: &'a RawValue,
    width: Field<'a>,
    height: Field<'a>,
    length: Field<'a>,
    side: Field<'a>,
    radius: Field<'a>,
}

impl<'a> ContainerFields<'a> {
    pub(crate) fn get(&self, name: &str) -> Field<'a> {
        match name {
            "width" => self.width,
            "height" => self.height,
            "length" => self.length,
            "side" => self.side,
            "radius" => self.radius,
            _ => None,
        }
    }
}

#[derive(Deserialize)]
#[serde(expecting = "an item with a radius and a centre")]
pub(crate) struct ItemFields<'a> {
    #[serde(borrow)]
    label: Field<'a>,
    pub radius: &'a RawValue,
    pub x: Field<'a>,
    pub y: Field<'a>,
    pub z: Field<'a>,
}

impl ItemFields<'_> {
    /// A label that is not a string, such as a part number, is taken as it is written.
    pub(crate) fn label(&self) -> Option<String> {
        self.label.map(string)
    }
}

pub(crate) fn string(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned())
}

fn limited_items<'a, D: Deserializer<'a>>(
    deserializer: D,
) -> Result<Vec<ItemFields<'a>>, D::Error> {
    struct Items;

    impl<'a> Visitor<'a> for Items {
        type Value = Vec<ItemFields<'a>>;

        fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("a list of items")
        }

        fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Self::Value, A::Error> {
            let mut items = Vec::new();
            while let Some(item) = list.next_element()? {
                if items.len() == MOST_ITEMS {
                    return Err(A::Error::custom(too_many_items()));
                }
                items.push(item);
            }
            Ok(items)
        }
    }

    deserializer.deserialize_seq(Items)
}

/// The text of a layout file, and its name.
pub(crate) struct Document<'a> {
    pub text: &'a str,
    pub source: &'a Source,
}

impl<'a> Document<'a> {
    pub(crate) fn fields(&self) -> Result<Fields<'a>, Error> {
        self.check_nesting()?;
        match serde_json::from_str::<Fields>(self.text) {
            Ok(fields) => {
                self.check_stamp(&Stamp { format: fields.format, version: fields.version })?;
                Ok(fields)
            }
            Err(error) => {
                if let Ok(stamp) = serde_json::from_str(self.text) {
                    self.check_stamp(&stamp)?;
                }
                let message = error.to_string();
                let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
                let kind = if error.is_data() { "" } else { "not valid JSON: " };
                let cause = format!(
                    "{kind}{} (column {})",
                    shortened(cause, LONGEST_MESSAGE),
                    error.column()
                );
                Err(self.source.error_at(Place::Line(error.line()), cause))
            }
        }
    }

    fn check_stamp(&self, stamp: &Stamp) -> Result<(), Error> {
        if let Some(format) = stamp.format.filter(|format| string(format) != FORMAT_NAME) {
            let cause = format!("the format is {}, not `{FORMAT_NAME}`", quoted(&string(format)));
            return Err(self.error_at(format, cause));
        }
        let Some(written) = stamp.version else { return Ok(()) };
        match self.number("version", written)? {
            version if version == VERSION.into() => Ok(()),
            version if version > VERSION.into() => Err(self.error_at(
                written,
                format_args!(
                    "layout version {version} needs a newer roundel; \
                     this one reads version {VERSION}"
                ),
            )),
            version => {
                Err(self.error_at(written, format_args!("there is no layout version {version}")))
            }
        }
    }

    /// The parser skips unknown fields at any depth, so the limit is checked here.
    fn check_nesting(&self) -> Result<(), Error> {
        let (mut depth, mut is_in_string, mut is_escaped) = (0_usize, false, false);
        for (offset, byte) in self.text.bytes().enumerate() {
            match byte {
                _ if is_escaped => is_escaped = false,
                b'"' => is_in_string = !is_in_string,
                b'\\' => is_escaped = is_in_string,
                b'[' | b'{' if !is_in_string => depth += 1,
                b']' | b'}' if !is_in_string => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth > DEEPEST_NESTING {
                let cause = format!("nested deeper than the limit of {DEEPEST_NESTING} levels");
                return Err(self.source.error_at(Place::of_offset(self.text, offset), cause));
            }
        }
        Ok(())
    }

    pub(crate) fn number(&self, name: &str, value: &RawValue) -> Result<Decimal, Error> {
        value.get().parse().map_err(|error| {
            let cause = match string(value).parse::<Decimal>() {
                Ok(_) => "is text; write it without quotes".to_owned(),
                Err(_) => complaint(error),
            };
            self.error_at(value, format_args!("the {name} {} {cause}", quoted(value.get())))
        })
    }

    /// Where a value of this document starts in its text.
    pub(crate) fn offset(&self, value: &RawValue) -> usize {
        value.get().as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub(crate) fn error_at(&self, value: &RawValue, cause: impl fmt::Display) -> Error {
        self.source.error_at(Place::of_offset(self.text, self.offset(value)), cause)
    }
}
