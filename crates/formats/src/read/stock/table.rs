//! The rows of a table of stock.

use roundel_stock::{MOST_STOCKS, Quantity, StockError};

use super::columns::Columns;
use super::kind::Kind;
use super::piece::{Extent, Piece, Sides};
use super::typed;
use crate::error::{Error, Place, Source, Tally};
use crate::read::attribute::Attribute;
use crate::read::convention::{Convention, Figure};
use crate::read::input::about;
use crate::read::number::Written;
use crate::read::options::{ReadOptions, SizeKind};
use crate::read::table::{
    Body, Listed, Measure, Row, Statement, Table, amount, count, is_total, is_unlimited,
};
use crate::text::quoted;
use crate::unit::{Unit, unknown_unit};

/// Gives the bytes of a file that a table of stock names.
type Open<'a> = &'a mut dyn FnMut(&str) -> Result<Vec<u8>, Error>;

/// How a row gives its piece.
enum Given {
    Sides(Box<Sides<Measure>>),
    Typed(String),
    File(String),
}

/// A kind of stock whose numbers wait for the decimal mark to be settled.
struct Entry {
    given: Given,
    label: Option<String>,
    quantity: Option<Written>,
    cost: Option<Written>,
    group: Vec<Option<Attribute>>,
}

pub(super) fn read(
    mut table: Table,
    options: &ReadOptions,
    open: Open,
    notes: &mut Vec<String>,
) -> Result<Vec<Kind>, Error> {
    let columns = Columns::find(&table, options).map_err(|cause| table.error(cause))?;
    for note in table.header.iter().flat_map(|header| columns.notes(header, options)) {
        table.source.note(note);
    }
    let Body { entries, mut source, mut convention, .. } =
        table.body(columns.wanted(), options, |row, tally| {
            if is_total(&row.cells[0].text) {
                tally.add(row.place, "is skipped as a total");
                return Ok(None);
            }
            Entry::read(row, &columns).map(Some)
        })?;
    if let Some(extra) = entries.get(MOST_STOCKS) {
        return Err(source.error_at(extra.place, StockError::TooManyStocks));
    }
    entries.iter().for_each(|listed| listed.entry.show_to(&mut convention));
    let has_costs = entries.iter().any(|listed| listed.entry.cost.is_some());
    let (mut kinds, mut tally) = (Vec::new(), Tally::default());
    for Listed { place, stated, entry } in entries {
        let unit = match stated {
            Some((Statement::Unknown(unit), at)) => {
                return Err(source.error_at(at, unknown_unit(&unit)));
            }
            Some((Statement::Known(unit), at)) => {
                tally.add(at, format!("gives the unit of the sizes: {unit}"));
                Some(unit)
            }
            None => None,
        };
        if has_costs && entry.cost.is_none() {
            tally.add(place, "has no cost, so its area is its cost; write 0 if it is free");
        }
        let mut numbers = Numbers { convention: &mut convention, source: &mut source, place };
        let kind = entry
            .piece(&columns, unit, &mut numbers, open, notes)
            .and_then(|piece| entry.kind(piece, &columns, &mut numbers));
        kinds.push(
            kind.map_err(|cause| source.error_at(place, about(entry.label.as_deref(), &cause)))?,
        );
    }
    if kinds.is_empty() {
        return Err(source.error("the table has no stock"));
    }
    tally.report(&mut source);
    notes.extend(source.notes);
    Ok(kinds)
}

/// What the numbers of one row are valued with.
struct Numbers<'a> {
    convention: &'a mut Convention,
    source: &'a mut Source,
    place: Place,
}

impl Entry {
    fn read(row: &Row, columns: &Columns) -> Result<Self, String> {
        let filled = |column| Ok::<_, String>(row.value(column)?.filter(|cell| !cell.is_blank()));
        let is_coil =
            |name: &str, column| name == "length" && row.text(column).is_some_and(is_unlimited);
        let sides = columns.sides.try_map(|side, name| {
            if is_coil(name, side.column) { Ok(None) } else { side.read(row) }
        })?;
        let typed = filled(columns.typed.as_ref().map(|head| head.column))?;
        let has_sides = sides.iter().next().is_some();
        let given = match (filled(columns.file)?, typed) {
            (Some(_), _) if has_sides || typed.is_some() => {
                return Err("the stock has both a file and sizes; leave one empty".to_owned());
            }
            (Some(file), _) => Given::File(file.text.clone()),
            (None, Some(typed)) => Given::Typed(typed.text.clone()),
            (None, None) if has_sides => Given::Sides(sides.into()),
            (None, None) => return Err("the stock has no width, diameter or file".to_owned()),
        };
        let mut group = Vec::new();
        for head in &columns.groups {
            let cell = row.value(head.as_ref().map(|head| head.column))?;
            group.push(
                cell.zip(head.as_ref())
                    .map(|(cell, head)| Attribute::new(cell.label(), head.heading.unit)),
            );
        }
        let quantity = filled(columns.quantity)?.filter(|cell| !is_unlimited(&cell.text));
        let cost = filled(columns.cost.as_ref().map(|head| head.column))?;
        Ok(Self {
            given,
            label: row.value(columns.label)?.map(|cell| cell.label().to_owned()),
            quantity: quantity.map(count).transpose()?,
            cost: cost.map(|cell| amount(cell, "cost")).transpose()?,
            group,
        })
    }

    fn show_to(&self, convention: &mut Convention) {
        if let Given::Sides(sides) = &self.given {
            sides.iter().for_each(|side| convention.observe(&side.number, Figure::Size));
        }
        self.cost.iter().for_each(|cost| convention.observe(cost, Figure::Amount));
        self.quantity.iter().for_each(|count| convention.observe(count, Figure::Count));
    }

    /// `unit` is the one that the table states for all its sizes.
    fn piece(
        &self,
        columns: &Columns,
        unit: Option<Unit>,
        numbers: &mut Numbers,
        open: Open,
        notes: &mut Vec<String>,
    ) -> Result<Piece, String> {
        match &self.given {
            Given::Sides(sides) => {
                let is_radius = columns
                    .sides
                    .diameter
                    .as_ref()
                    .is_some_and(|side| side.kind == SizeKind::Radius);
                let mut sides = sides.try_map(|side, name| {
                    let value = numbers.convention.named(
                        &side.number,
                        Figure::Size,
                        name,
                        numbers.place,
                        numbers.source,
                    )?;
                    Ok(Some(Extent { value, unit: side.unit }))
                })?;
                if let Some(radius) = sides.diameter.as_mut().filter(|_| is_radius) {
                    radius.value = &radius.value + &radius.value;
                }
                Piece::plain(&sides, unit)
            }
            Given::Typed(text) => typed::piece(
                text,
                columns.typed.as_ref().and_then(|head| head.heading.unit).or(unit),
            ),
            Given::File(name) => open(name)
                .and_then(|bytes| Piece::of_file(&bytes, name, notes))
                .map_err(|error| error.to_string())?
                .ok_or_else(|| {
                    format!("the file {} is neither a drawing nor a layout", quoted(name))
                }),
        }
    }

    fn kind(&self, piece: Piece, columns: &Columns, numbers: &mut Numbers) -> Result<Kind, String> {
        let Numbers { convention, source, place } = numbers;
        let quantity = self
            .quantity
            .as_ref()
            .map(|count| convention.count(count, *place, source))
            .transpose()?;
        let cost = self
            .cost
            .as_ref()
            .map(|cost| convention.named(cost, Figure::Amount, "cost", *place, source))
            .transpose()?;
        let per =
            columns.cost.as_ref().and_then(|head| head.heading.unit).filter(|_| cost.is_some());
        let cost_unit = match (piece.coil_width(), per) {
            (Some(width), None) => width.unit,
            (Some(width), Some(per)) if width.unit.is_some() => Some(per),
            (Some(_), Some(per)) => {
                return Err(format!(
                    "the cost is for a length in {per}, so the width needs a unit too"
                ));
            }
            (None, Some(per)) => {
                return Err(format!(
                    "the cost is for a length in {per}, but this is no coil; give the cost of a piece"
                ));
            }
            (None, None) => None,
        };
        let label = match &self.given {
            Given::Typed(text) | Given::File(text) => self.label.as_ref().or(Some(text)),
            Given::Sides(_) => self.label.as_ref(),
        };
        Ok(Kind {
            piece,
            label: label.cloned(),
            quantity: quantity.map_or(Quantity::Unlimited, Quantity::Limited),
            cost,
            cost_unit,
            group: self.group.clone(),
            origin: (source.name.clone(), Some(*place)),
        })
    }
}
