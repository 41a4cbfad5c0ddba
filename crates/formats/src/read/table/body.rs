//! Turns the rows under a header into parts.

use roundel_core::{Decimal, MOST_ITEMS};

use super::header::Columns;
use super::row::{Cell, Row};
use super::vocabulary::{Heading, is_count_suffix, is_total};
use crate::error::{Error, Place, Source};
use crate::limits::too_many_items;
use crate::read::input::{Input, Part, about, whole_number};
use crate::read::number::{Convention, Written, complaint, is_numeric};
use crate::read::options::SizeKind;
use crate::read::radius::radius;
use crate::text::{folded, quoted};
use crate::unit::Unit;

const DIAMETER_SIGNS: [char; 4] = ['Ø', 'ø', '⌀', '∅'];

const BRACKETS: [char; 4] = ['(', ')', '[', ']'];

/// A row of parts whose numbers wait for the decimal mark to be settled.
struct Entry {
    place: Place,
    size: Written,
    twin: Option<Written>,
    quantity: Option<Written>,
    unit: Option<Unit>,
    label: Option<String>,
    is_called_total: bool,
}

/// Reads `rows`, which follow the header.
pub(super) fn read(
    rows: impl Iterator<Item = Result<Row, Error>>,
    mut columns: Columns,
    mut convention: Convention,
    mut source: Source,
) -> Result<Input, Error> {
    let mut entries: Vec<Entry> = Vec::new();
    // Lone text below the table is a footer, unless parts follow it.
    let mut footer: Option<Error> = None;
    let mut last_place = None;
    for row in rows {
        let row = row?;
        let follows_gap = match (last_place.replace(row.place), row.place) {
            (Some(Place::Row(last)), Place::Row(this)) => this > last + 1,
            _ => false,
        };
        if entries.is_empty() && is_row_of_units(&row, &mut columns) {
            continue;
        }
        if is_skipped(&row, &columns, &mut source) {
            continue;
        }
        match Entry::new(&row, &columns) {
            Ok(entry) => {
                footer.take().map_or(Ok(()), Err)?;
                if entries.len() == MOST_ITEMS {
                    return Err(source.error_at(row.place, too_many_items()));
                }
                entry.show_to(&mut convention);
                entries.push(entry);
            }
            Err(cause) => {
                let label = columns.label.and_then(|column| row.text(column));
                let error = source.error_at(row.place, about(label, &cause));
                let is_lone_text = row.cells.len() == 1 && !is_numeric(&row.cells[0].text);
                if !(is_lone_text && !entries.is_empty() && (follows_gap || footer.is_some())) {
                    return Err(footer.unwrap_or(error));
                }
                source.note(format_args!(
                    "{} is skipped as a footer: {}",
                    row.place,
                    quoted(&row.cells[0].text)
                ));
                footer.get_or_insert(error);
            }
        }
    }

    collect(entries, &columns, convention, source)
}

/// Values the entries, and leaves out the totals and those that are not wanted.
fn collect(
    entries: Vec<Entry>,
    columns: &Columns,
    mut convention: Convention,
    source: Source,
) -> Result<Input, Error> {
    let mut input = Input::new(source, columns.kind);
    let (mut sizes, mut quantities) = (Decimal::default(), 0);
    for entry in entries {
        let part = entry.part(columns, &mut convention, &mut input.source).map_err(|cause| {
            input.source.error_at(entry.place, about(entry.label.as_deref(), &cause))
        })?;
        if entry.is_called_total && quantities > 0 {
            let counts_all = entry.quantity.is_some() && part.quantity == quantities;
            if part.size != sizes && !counts_all {
                let cause = "this row is called a total, but is not the sum of those above; \
                             remove it, or rename it if it is a part";
                return Err(input.source.error_at(part.place, cause));
            }
            input.source.note(format_args!("{} is skipped as a total", part.place));
            continue;
        }
        (sizes, quantities) = (&sizes + &part.size, quantities + part.quantity);
        if part.quantity == 0 {
            input.source.note(format_args!("{} is skipped: its quantity is 0", part.place));
        } else {
            input.push(part)?;
        }
    }
    Ok(input)
}

/// Whether the row gives the columns' units, as in `-, mm, pcs`. Takes the sizes' unit from it.
fn is_row_of_units(row: &Row, columns: &mut Columns) -> bool {
    match row.text(columns.size).and_then(unit_alone) {
        Some(unit) => *columns.unit.get_or_insert(unit) == unit,
        None => {
            row.texts().all(|text| {
                let name = folded(text.trim_matches(BRACKETS));
                name == "-" || is_count_suffix(&name) || Unit::named(&name).is_some()
            }) && row.text(columns.size).is_some()
        }
    }
}

/// The unit in a cell such as `mm` or `[mm]`.
fn unit_alone(text: &str) -> Option<Unit> {
    let name = folded(text);
    let name = name.trim_matches(BRACKETS);
    Unit::named(name).or_else(|| Unit::named_squared(name))
}

/// Whether the row is a comment, a rule, the header again, a total, or only beside the table.
fn is_skipped(row: &Row, columns: &Columns, source: &mut Source) -> bool {
    let first = &row.cells[0].text;
    if row.text(columns.size).is_some_and(is_numeric) {
        return false;
    }
    let is_rule = |text: &str| text.len() > 2 && text.chars().all(|letter| "-=:`".contains(letter));
    let is_header = columns.header.as_ref().is_some_and(|header| header.texts().eq(row.texts()));
    if is_header || row.is_comment() || row.texts().all(is_rule) {
        return true;
    }
    let mut read = [Some(columns.size), columns.quantity, columns.label].into_iter().flatten();
    if is_total(first) {
        source.note(format_args!("{} is skipped as a total", row.place));
    } else if read.all(|column| row.cell(column).is_none()) {
        source.note(format_args!("{} is skipped: it has no {}", row.place, columns.kind));
    } else {
        return false;
    }
    true
}

fn written(cell: &Cell, name: &str, prefixes: &[char]) -> Result<Written, String> {
    if cell.is_number {
        return Ok(Written::plain(&cell.text));
    }
    Written::parse(cell.text.trim_start_matches(prefixes)).map_err(|error| {
        let is_header =
            Heading::of(&cell.text).kind.is_some() && !cell.text.contains(char::is_numeric);
        let advice =
            if is_header { "; a second table needs the same header as the first" } else { "" };
        format!("the {name} {} {}{advice}", quoted(&cell.text), complaint(error))
    })
}

impl Entry {
    fn new(row: &Row, columns: &Columns) -> Result<Self, String> {
        let (kind, cell) = (columns.kind, |column: Option<usize>| row.cell(column?));
        let size_cell = row.cell(columns.size).ok_or_else(|| format!("the {kind} is missing"))?;
        let signs: &[char] = if kind == SizeKind::Diameter { &DIAMETER_SIGNS } else { &[] };
        let size = written(size_cell, &kind.to_string(), signs)?;
        let own_unit = kind.unit_after(&size.suffix).map_err(|cause| {
            format!("the {kind} {} is not a number: {cause}", quoted(&size_cell.text))
        })?;
        let listed_unit = match cell(columns.units).map(|cell| folded(&cell.text)) {
            Some(name) if own_unit.or(columns.unit).is_none() && !is_count_suffix(&name) => {
                kind.unit_after(&name)?
            }
            Some(name) => unit_alone(&name),
            None => None,
        };
        if let Some((first, second)) =
            own_unit.or(columns.unit).zip(listed_unit).filter(|(first, second)| first != second)
        {
            return Err(format!(
                "the {kind} is in {first}, but the column of units says {second}; change one"
            ));
        }
        let quantity = cell(columns.quantity).map(|cell| {
            let count = written(cell, "quantity", &['x', 'X', '×'])?;
            if is_count_suffix(&count.suffix) {
                Ok(count)
            } else {
                Err(format!("the quantity {} is not a whole number", quoted(&cell.text)))
            }
        });
        let twin = columns
            .twin
            .and_then(|(column, kind)| Some(written(row.cell(column)?, &kind.to_string(), &[])));
        Ok(Self {
            place: row.place,
            size,
            twin: twin.transpose()?,
            quantity: quantity.transpose()?,
            unit: own_unit.or(listed_unit).or(columns.unit),
            label: cell(columns.label).map(|cell| cell.text.clone()),
            is_called_total: is_total(&row.cells[0].text),
        })
    }

    fn show_to(&self, convention: &mut Convention) {
        self.twin.iter().chain([&self.size]).for_each(|size| convention.observe(size, false));
        self.quantity.iter().for_each(|count| convention.observe(count, true));
    }

    fn part(
        &self,
        columns: &Columns,
        convention: &mut Convention,
        source: &mut Source,
    ) -> Result<Part, String> {
        let mut value = |number: &Written, kind: Option<SizeKind>| -> Result<Decimal, String> {
            convention.value(number, kind.is_none(), self.place, source).map_err(|cause| {
                let name = kind.map_or("quantity".to_owned(), |kind| kind.to_string());
                format!("the {name} {} {cause}", quoted(number.digits()))
            })
        };
        let size = value(&self.size, Some(columns.kind))?;
        if let Some((twin, (_, kind))) = self.twin.as_ref().zip(columns.twin) {
            let twin = value(twin, Some(kind))?;
            if radius(&twin, kind, None) != radius(&size, columns.kind, None) {
                return Err(format!(
                    "the {} {size} and the {kind} {twin} disagree; \
                     choose with --sizes radius or diameter",
                    columns.kind
                ));
            }
        }
        let quantity = match &self.quantity {
            Some(count) => {
                let count = value(count, None)?;
                whole_number(&count).ok_or_else(|| {
                    format!("the quantity {count} is not a whole number of 0 or more")
                })?
            }
            None => {
                if columns.quantity.is_some() {
                    source.note(format_args!("{} has no quantity, and counts as 1", self.place));
                }
                1
            }
        };
        Ok(Part { size, unit: self.unit, quantity, label: self.label.clone(), place: self.place })
    }
}
