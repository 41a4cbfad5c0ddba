//! The text of a layout or plan file: its syntax, its version and its numbers.

use std::fmt;

use roundel_core::{Decimal, Item};
use roundel_stock::MOST_PARTS;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::fields::{Field, ItemFields, Stamp, string};
use crate::error::{Error, Place, Source};
use crate::limits::DEEPEST_NESTING;
use crate::read::number::complaint;
use crate::schema::{Batch, LAYOUT, PLAN, Schema};
use crate::text::{quoted, shortened};

/// The parser's messages quote the input; this many characters of them are kept.
const LONGEST_MESSAGE: usize = 200;

/// The text of a file, and its name.
pub(super) struct Document<'a> {
    pub text: &'a str,
    pub source: &'a Source,
}

impl<'a> Document<'a> {
    /// Whether this is a layout or a plan, if it is of a version that can be read.
    pub(super) fn schema(&self) -> Result<Schema, Error> {
        self.check_nesting()?;
        let stamp: Stamp = self.fields()?;
        let is_plan = match stamp.format {
            Some(format) => string(format) == PLAN.format,
            None => stamp.sheets.is_some() && stamp.container.is_none(),
        };
        let schema = if is_plan { PLAN } else { LAYOUT };
        self.check_stamp(schema, stamp.format, stamp.version)?;
        Ok(schema)
    }

    pub(super) fn fields<Fields: Deserialize<'a>>(&self) -> Result<Fields, Error> {
        serde_json::from_str(self.text).map_err(|error| {
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            let kind = if error.is_data() { "" } else { "not valid JSON: " };
            let (cause, column) = (shortened(cause, LONGEST_MESSAGE), error.column());
            self.source
                .error_at(Place::Line(error.line()), format!("{kind}{cause} (column {column})"))
        })
    }

    pub(super) fn check_stamp(
        &self,
        schema: Schema,
        format: Field,
        version: Field,
    ) -> Result<(), Error> {
        let Schema { format: expected, noun, newest_version: newest } = schema;
        if let Some(format) = format.filter(|format| string(format) != expected) {
            let cause = format!("the format is {}, not `{expected}`", quoted(&string(format)));
            return Err(self.error_at(format, cause));
        }
        let Some(written) = version else { return Ok(()) };
        let cause = match self.number("version", written)? {
            version if (1..=newest).any(|known| version == known.into()) => return Ok(()),
            version if version > newest.into() => format!(
                "{noun} version {version} needs a newer roundel; this one reads up to version {newest}"
            ),
            version => format!("there is no {noun} version {version}"),
        };
        Err(self.error_at(written, cause))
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

    pub(super) fn number(&self, name: &str, value: &RawValue) -> Result<Decimal, Error> {
        value.get().parse().map_err(|error| {
            let cause = match string(value).parse::<Decimal>() {
                Ok(_) => "is text; write it without quotes".to_owned(),
                Err(_) => complaint(error),
            };
            self.error_at(value, format_args!("the {name} {} {cause}", quoted(value.get())))
        })
    }

    pub(super) fn optional_number(
        &self,
        name: &str,
        field: Field,
    ) -> Result<Option<Decimal>, Error> {
        field.map(|value| self.number(name, value)).transpose()
    }

    /// A number of pieces or parts.
    pub(super) fn count(&self, value: &RawValue) -> Result<usize, Error> {
        let count = self.number("count", value)?.to_string().parse().ok();
        count.filter(|count| (1..=MOST_PARTS).contains(count)).ok_or_else(|| {
            let cause = format!("the count must be a whole number from 1 to {MOST_PARTS}");
            self.error_at(value, cause).into_fault()
        })
    }

    pub(super) fn item(&self, fields: &ItemFields) -> Result<Item, Error> {
        let item = Item::new(self.number("radius", fields.radius)?, fields.label());
        Ok(item.with_inner_radius(self.optional_number("inner radius", fields.inner_radius)?))
    }

    /// The entries of `order` or `unplaced`.
    pub(super) fn batches(&self, entries: Option<&[ItemFields]>) -> Result<Vec<Batch>, Error> {
        let batch = |fields: &ItemFields| {
            let item = self.item(fields)?;
            if !item.radius().is_positive() {
                return Err(self
                    .error_at(fields.radius, "the radius must be above zero")
                    .into_fault());
            }
            Ok(Batch { item, count: fields.count.map_or(Ok(1), |count| self.count(count))? })
        };
        entries.into_iter().flatten().map(batch).collect()
    }

    /// Where a value of this document starts in its text.
    pub(super) fn offset(&self, value: &RawValue) -> usize {
        value.get().as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub(super) fn error_at(&self, value: &RawValue, cause: impl fmt::Display) -> Error {
        self.source.error_at(Place::of_offset(self.text, self.offset(value)), cause)
    }
}
