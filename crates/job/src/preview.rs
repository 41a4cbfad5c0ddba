//! A request's parts as they are read, before there is a job.

use roundel_formats::{Counts, Overrides};
use roundel_stock::Order;

use crate::error::{Blame, Result};
use crate::files::Claims;
use crate::prepare::{Intake, nothing_to_pack};
use crate::request::Request;

/// The parts of a request, to show back to the user.
pub struct Preview {
    /// A part for each row.
    pub order: Order,
    /// Whether there may be any number of each, whatever their quantities.
    pub is_unlimited: bool,
    /// What the reader assumed or skipped.
    pub notes: Vec<String>,
}

impl Preview {
    /// Reads the parts, and nothing else.
    pub fn of(request: &Request) -> Result<Self> {
        let (mut notes, mut overrides) = (Vec::new(), Overrides::default());
        overrides.unit = request.options.unit;
        let mut intake = Intake { request, claims: &mut Claims::default(), notes: &mut notes };
        let read = intake.parts().and_then(|input| {
            let input = input.ok_or_else(nothing_to_pack)?;
            let order = input.order(&overrides, Counts::Given).blame("input")?;
            Ok((order, request.is_unlimited(&input)))
        });
        match read {
            Ok((order, is_unlimited)) => Ok(Self { order, is_unlimited, notes }),
            Err(error) => Err(error.with_notes(notes)),
        }
    }
}
