//! The numbers in cells: sizes with their units, counts and amounts of money.

use super::Table;
use super::cell::{Cell, Row, Stored};
use super::heading::Heading;
use super::vocabulary::{CURRENCY, DIAMETER, has, is_count_suffix};
use crate::read::number::{DIAMETER_SIGNS, Written, complaint};
use crate::read::options::{Role, SizeKind};
use crate::text::{folded, quoted};
use crate::unit::Unit;

const BRACKETS: [char; 4] = ['(', ')', '[', ']'];
const CURRENCY_SIGNS: [char; 7] = ['$', '€', '£', '¥', '₹', '₽', '¤'];

/// A size whose value waits for the decimal mark to be settled.
#[derive(Clone, Debug)]
pub(crate) struct Measure {
    pub number: Written,
    pub unit: Option<Unit>,
}

/// A column of sizes.
#[derive(Clone, Debug)]
pub(crate) struct MeasureColumn {
    pub column: usize,
    /// What messages call its sizes.
    pub name: String,
    pub kind: SizeKind,
    /// The unit in its header.
    pub unit: Option<Unit>,
    /// The column that gives each row's unit.
    pub units: Option<usize>,
}

impl MeasureColumn {
    pub(crate) fn new(table: &Table, column: usize, name: impl ToString, kind: SizeKind) -> Self {
        let head = table.header.as_ref().and_then(|header| header.head(column));
        let unit = head.and_then(|head| head.heading.unit);
        Self { column, name: name.to_string(), kind, unit, units: None }
    }

    /// The same, with the table's column of units: one that names the sizes, or else the first to
    /// their right, whatever heads it if it is the very next.
    pub(crate) fn with_units(self, table: &Table) -> Self {
        let (header, next) = (table.header.as_ref(), self.column + 1);
        let headed = header.map(|header| header.fittest(Role::Unit, &[])).unwrap_or_default();
        let headed = headed.iter().find(|head| head.column > self.column).or(headed.first());
        let mut beside = table.sample_of(next).peekable();
        let is_beside = header.and_then(|header| header.head(next)?.heading.role).is_none()
            && beside.peek().is_some()
            && beside.all(|cell| unit_alone(&cell.text).is_some());
        let units = if is_beside { Some(next) } else { headed.map(|head| head.column) };
        Self { units, ..self }
    }

    /// The size in a row; `None` if it is blank.
    pub(crate) fn read(&self, row: &Row) -> Result<Option<Measure>, String> {
        let Some(cell) = row.value(Some(self.column))?.filter(|cell| !cell.is_blank()) else {
            return Ok(None);
        };
        let (name, kind) = (&self.name, self.kind);
        let number = cell.size(name)?;
        if number.is_diameter && kind != SizeKind::Diameter {
            return Err(format!("the {name} {} is marked as a diameter", quoted(cell.label())));
        }
        let own = kind.unit_after(&number.suffix).map_err(|cause| {
            format!("the {name} {} is not a number: {cause}", quoted(cell.label()))
        })?;
        let listed = row.value(self.units)?.filter(|cell| !cell.is_blank());
        let listed = match listed.map(|cell| folded(&cell.text)) {
            Some(unit) if own.or(self.unit).is_none() && !is_count_suffix(&unit) => {
                kind.unit_after(unit.trim_matches(BRACKETS))?
            }
            Some(unit) => unit_alone(&unit),
            None => None,
        };
        match own.or(self.unit).zip(listed) {
            Some((first, second)) if first != second => Err(format!(
                "the {name} is in {first}, but the column of units says {second}; change one"
            )),
            _ => Ok(Some(Measure { number, unit: own.or(listed).or(self.unit) })),
        }
    }
}

/// The unit in a cell such as `mm` or `[mm]`.
fn unit_alone(text: &str) -> Option<Unit> {
    Unit::of_length_or_area(folded(text).trim_matches(BRACKETS))
}

impl Cell {
    /// The number, with the `Ø` and the unit that are typed or that its format shows.
    pub(crate) fn size(&self, name: &str) -> Result<Written, String> {
        let mut number = self.number(&self.text, name)?;
        if let Stored::Number { shown: Some(shown) } = &self.stored {
            let (shown, is_digit) = (folded(shown), |letter: char| letter.is_ascii_digit());
            let shown = shown.replace("m2", "m²");
            let after = shown.rsplit(is_digit).next().unwrap_or_default();
            let after = after.trim_start_matches(['.', ',']).trim();
            if after.contains(char::is_alphabetic) || Unit::named(after).is_some() {
                number.suffix = after.to_owned();
            }
            number.is_diameter = shown.trim_start().starts_with(DIAMETER_SIGNS);
        }
        // As in `10 mm dia`.
        let (rest, last) = number.suffix.rsplit_once(' ').unwrap_or(("", &number.suffix));
        if last.len() > 1 && has(DIAMETER, last.trim_end_matches('.')) {
            (number.suffix, number.is_diameter) = (rest.to_owned(), true);
        }
        Ok(number)
    }

    /// The number in `text`, which is the cell's own or a part of it.
    fn number(&self, text: &str, name: &str) -> Result<Written, String> {
        if matches!(self.stored, Stored::Number { .. }) {
            return Ok(Written::plain(&self.text));
        }
        Written::parse(text).map_err(|error| {
            let is_header = Heading::of(text).kind.is_some() && !text.contains(char::is_numeric);
            let advice =
                if is_header { "; a second table needs the same header as the first" } else { "" };
            format!("the {name} {} {}{advice}", quoted(&self.text), complaint(error))
        })
    }
}

/// A quantity such as `4`, `x4` or `4 pcs`.
pub(crate) fn count(cell: &Cell) -> Result<Written, String> {
    let count = cell.number(cell.text.trim_start_matches(['x', 'X', '×']), "quantity")?;
    if is_count_suffix(&count.suffix) && !count.is_diameter {
        Ok(count)
    } else {
        Err(format!("the quantity {} is not a whole number", quoted(&cell.text)))
    }
}

/// A value or a cost such as `12.5`, `$12.50` or `12,50 EUR`.
pub(crate) fn amount(cell: &Cell, name: &str) -> Result<Written, String> {
    let text = folded(&cell.text).replace(CURRENCY_SIGNS, " ");
    let is_currency = |word: &str| has(CURRENCY, word.trim_end_matches('.'));
    let words: Vec<_> = text.split_whitespace().filter(|word| !is_currency(word)).collect();
    let amount = cell.number(words.join(" ").trim_end_matches(",-"), name)?;
    if amount.suffix.is_empty() || is_currency(&amount.suffix) {
        Ok(amount)
    } else {
        Err(format!("the {name} {} is not a plain number", quoted(&cell.text)))
    }
}
