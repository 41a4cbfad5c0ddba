//! Tables of parts.

mod bore;
mod columns;
mod entry;
mod groups;
mod size;

use roundel_core::Decimal;

use super::input::{Input, Part, about};
use super::options::ReadOptions;
use super::table::{Body, Listed, Statement, Table};
use crate::error::{Error, Tally};
use crate::unit::unknown_unit;
use columns::Columns;
use entry::Entry;
use groups::Grouping;

pub(super) fn read_parts(mut table: Table, options: &ReadOptions) -> Result<Input, Error> {
    let mut notes = Vec::new();
    let columns = Columns::find(&table, options, &mut notes).map_err(|cause| table.error(cause))?;
    let header_error =
        columns.unknown_unit.as_deref().map(|unit| table.error(cannot_convert(unit)));
    notes.into_iter().for_each(|note| table.source.note(note));

    let mut grouping = Grouping::new(&columns);
    let Body { entries, source, mut convention, is_partial } =
        table.body(columns.wanted(), options, |row, tally| {
            let Some(mut entry) = Entry::read(row, &columns, options, tally)? else {
                return Ok(None);
            };
            entry.group = grouping.add(row, tally)?;
            Ok(Some(entry))
        })?;
    entries.iter().for_each(|listed| listed.entry.show_to(&mut convention));

    let mut input = Input::new(source, columns.size.kind);
    input.unknown_unit = header_error;
    let (mut sum, mut tally) = (Sum::default(), Tally::default());
    for Listed { place, stated, entry } in entries {
        let part = entry.part(place, &columns, &mut convention, &mut input.source);
        let mut part = part
            .map_err(|cause| input.source.error_at(place, about(entry.label.as_deref(), &cause)))?;
        if entry.is_called_total && sum.count > 0 {
            if !is_partial && !sum.is(&part) {
                let cause = "this row is called a total, but is not the sum of those above; \
                             remove it, or rename it if it is a part";
                return Err(input.source.error_at(place, cause));
            }
            tally.add(place, "is skipped as a total");
            continue;
        }
        sum.add(&part);
        match stated.filter(|_| part.unit.is_none()) {
            Some((Statement::Known(unit), at)) => {
                part.unit = Some(unit);
                tally.add(at, format!("gives the unit of the sizes: {unit}"));
            }
            Some((Statement::Unknown(unit), at)) => {
                input
                    .unknown_unit
                    .get_or_insert_with(|| input.source.error_at(at, cannot_convert(&unit)));
                tally.add(at, format!("gives no unit to the job: {}", unknown_unit(&unit)));
            }
            None => {}
        }
        if part.quantity == Some(0) {
            tally.add(place, "is skipped: its quantity is 0");
        } else if part.size == Decimal::default() {
            tally.add(place, format!("is skipped: its {} is 0", columns.size.kind));
        } else {
            input.push(part)?;
        }
    }
    if input.parts.iter().any(|part| part.unit.is_some()) {
        for part in input.parts.iter().filter(|part| part.unit.is_none()) {
            tally.add(part.place, "has no unit, though others do, and is taken in that of --unit");
        }
    }
    tally.report(&mut input.source);
    input.groups = grouping.finish(&mut input.source);
    Ok(input)
}

fn cannot_convert(unit: &str) -> String {
    format!(
        "{}, so the sizes cannot be converted; convert them in the file, or give no unit at all",
        unknown_unit(unit)
    )
}

/// What a row of totals would hold.
#[derive(Default)]
struct Sum {
    size: Decimal,
    count: usize,
}

impl Sum {
    fn add(&mut self, part: &Part) {
        (self.size, self.count) =
            (&self.size + &part.size, self.count.saturating_add(part.count()));
    }

    fn is(&self, part: &Part) -> bool {
        part.size == self.size || part.quantity == Some(self.count)
    }
}
