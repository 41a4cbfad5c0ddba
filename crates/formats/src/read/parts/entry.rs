//! One row of a table of parts.

use super::columns::Columns;
use crate::error::{Place, Source, Tally};
use crate::read::convention::{Convention, Figure};
use crate::read::convert::Conversion;
use crate::read::input::{Bore, BoreKind, Part};
use crate::read::number::Written;
use crate::read::options::ReadOptions;
use crate::read::table::{Measure, Row, amount, count, is_total};
use crate::text::{folded, quoted};

/// A part whose numbers wait for the decimal mark to be settled.
pub(super) struct Entry {
    size: Measure,
    twin: Option<Measure>,
    bore: Option<(Measure, BoreKind)>,
    quantity: Option<Written>,
    value: Option<Written>,
    pub label: Option<String>,
    pub group: Option<usize>,
    pub is_called_total: bool,
}

impl Entry {
    /// `None` for a row that `--skip-blank` passes over.
    pub(super) fn read(
        row: &Row,
        columns: &Columns,
        options: &ReadOptions,
        tally: &mut Tally,
    ) -> Result<Option<Self>, String> {
        let kind = columns.size.kind;
        let Some(size) = columns.size.read(row)? else {
            if options.skip_blank {
                tally.add(row.place, format!("is skipped: it has no {kind}"));
                return Ok(None);
            }
            let mark = row
                .text(columns.size.column)
                .map_or(String::new(), |mark| format!(" ({})", quoted(mark)));
            return Err(format!("the {kind} is missing{mark}; --skip-blank leaves such rows out"));
        };
        let quantity = row.value(columns.quantity)?;
        if quantity.is_some_and(|cell| cell.is_continued) {
            tally.add(row.place, "shares a merged quantity, which counts in full for each row");
        } else if quantity.is_none() && columns.quantity.is_some() {
            tally.add(row.place, "has no quantity, and counts as 1");
        }
        let value = row.value(columns.value)?.filter(|cell| !cell.is_blank());
        Ok(Some(Self {
            size,
            twin: columns.twin.as_ref().map_or(Ok(None), |twin| twin.read(row))?,
            bore: bore(row, columns, tally)?,
            quantity: quantity.map(count).transpose()?,
            value: value.map(|cell| amount(cell, "value")).transpose()?,
            label: row.value(columns.label)?.map(|cell| cell.label().to_owned()),
            group: None,
            is_called_total: is_total(&row.cells[0].text),
        }))
    }

    pub(super) fn show_to(&self, convention: &mut Convention) {
        let bore = self.bore.as_ref().map(|(bore, _)| bore);
        let sizes = [Some(&self.size), self.twin.as_ref(), bore].into_iter().flatten();
        sizes.for_each(|size| convention.observe(&size.number, Figure::Size));
        self.value.iter().for_each(|value| convention.observe(value, Figure::Amount));
        self.quantity.iter().for_each(|count| convention.observe(count, Figure::Count));
    }

    pub(super) fn part(
        &self,
        place: Place,
        columns: &Columns,
        convention: &mut Convention,
        source: &mut Source,
    ) -> Result<Part, String> {
        let kind = columns.size.kind;
        let quantity = self
            .quantity
            .as_ref()
            .map(|count| convention.count(count, place, source))
            .transpose()?;
        let mut number =
            |number, figure, name: &str| convention.named(number, figure, name, place, source);
        let size = number(&self.size.number, Figure::Size, &columns.size.name)?;
        if let Some((twin, column)) = self.twin.as_ref().zip(columns.twin.as_ref()) {
            let twin = number(&twin.number, Figure::Size, &column.name)?;
            if Conversion::NONE.radius(&twin, column.kind) != Conversion::NONE.radius(&size, kind) {
                return Err(format!(
                    "the {kind} {size} and the {} {twin} disagree; \
                     choose with --sizes radius or diameter",
                    column.kind
                ));
            }
        }
        let bore = self.bore.as_ref().map(|(bore, kind)| {
            let size = number(&bore.number, Figure::Size, &kind.name());
            size.map(|size| Bore { size, kind: *kind, unit: bore.unit })
        });
        let value = self.value.as_ref().map(|value| number(value, Figure::Amount, "value"));
        let (bore, value, label) = (bore.transpose()?, value.transpose()?, self.label.clone());
        Ok(Part {
            size,
            unit: self.size.unit,
            quantity,
            label,
            bore,
            value,
            group: self.group,
            place,
        })
    }
}

/// The first bore that the row gives. One that is no size, such as a thread, leaves a disc.
fn bore(
    row: &Row,
    columns: &Columns,
    tally: &mut Tally,
) -> Result<Option<(Measure, BoreKind)>, String> {
    for bore in &columns.bores {
        let Some(cell) = row.value(Some(bore.sizes.column))? else { continue };
        match bore.sizes.read(row) {
            Ok(Some(size)) => return Ok(Some((size, bore.kind))),
            Err(cause) if cell.size("").is_ok() => return Err(cause),
            Err(_) if folded(&cell.text) != "solid" => {
                tally.add(
                    row.place,
                    format!("is read as solid: its {} is not a number", bore.sizes.name),
                );
            }
            _ => {}
        }
    }
    Ok(None)
}
