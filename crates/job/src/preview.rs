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
    /// Whether the input is one size with no count.
    pub is_uncounted: bool,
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
            Ok((order, input.is_one_uncounted_size()))
        });
        match read {
            Ok((order, is_uncounted)) => Ok(Self { order, is_uncounted, notes }),
            Err(error) => Err(error.with_notes(notes)),
        }
    }
}
