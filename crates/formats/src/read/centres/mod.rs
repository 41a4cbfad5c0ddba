//! Tables of centres from other programs, to start a search from.

mod form;

use std::collections::HashSet;

use roundel_core::Decimal;

use super::convention::Figure;
use super::detect::Content;
use super::input::{Input, Part};
use super::options::{ReadOptions, Role, SizeKind};
use super::parts::read_parts;
use super::table::{Body, Header, MeasureColumn, Row, Subject, Table, Wanted};
use crate::error::{Error, Source};
use crate::schema::AXES;
use crate::unit::Unit;
pub use form::Sizes;
use form::{Form, Numbers, is_count_line};

/// What a table of centres holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Centres {
    /// An item for each row, if the table gives sizes.
    pub parts: Option<Input>,
    /// Row by row, with one number for each dimension. They may have any origin.
    pub coordinates: Vec<Decimal>,
    /// Their unit, if the table names one.
    pub unit: Option<Unit>,
    /// What the reader assumed or skipped, one line each. Show them to the user.
    pub notes: Vec<String>,
}

impl Centres {
    /// The coordinates in the job's unit.
    pub fn coordinates_in(&self, job: Option<Unit>) -> Vec<f64> {
        let scale =
            self.unit.zip(job).map_or(1.0, |(own, job)| own.micrometres() / job.micrometres());
        self.coordinates.iter().map(|coordinate| coordinate.to_f64() * scale).collect()
    }
}

/// Reads centres in 2 or 3 `dimensions`: columns `x`, `y`, `z` and a size; or bare rows of a
/// centre, with an index before it or a radius after it, under an optional line of count and size.
pub fn read_centres(
    bytes: &[u8],
    name: &str,
    options: &ReadOptions,
    dimensions: usize,
    sizes: Sizes,
) -> Result<Centres, Error> {
    // The options that pick columns and rows are for the input, if there is one.
    let own = if sizes == Sizes::InTable { options.clone() } else { options.for_other_table() };
    let options = ReadOptions { has_centres: true, ..own };
    let open = || {
        let mut source = Source::new(name);
        match Content::of(bytes, &options, &mut source)? {
            Content::Workbook => Table::of_workbook(bytes, Subject::Centres, &options, source),
            Content::Json(text) | Content::Text(text) => {
                Table::of_text(&text, Subject::Centres, &options, source)
            }
        }
    };
    let (table, dimensions) = (open()?, dimensions.min(AXES.len()));
    let has_axes = |header: &&Header| header.with_role(Role::Axis(0)).next().is_some();
    let Some(header) = table.header.as_ref().filter(has_axes) else {
        return bare(table, &options, dimensions, sizes);
    };
    let axes = axes(&table, header, dimensions).map_err(|cause| table.error(cause))?;
    let has_sizes = sizes == Sizes::InTable
        || header.with_role(Role::Size).any(|head| head.heading.kind.is_some());
    let parts = has_sizes.then(|| read_parts(open()?, &options)).transpose()?;
    headed(table, &axes, parts, &options)
}

fn axes(table: &Table, header: &Header, dimensions: usize) -> Result<Vec<MeasureColumn>, String> {
    let column = |axis| header.with_role(Role::Axis(axis)).next().map(|head| head.column);
    let is_varied =
        |column| table.sample_of(column).map(|cell| &cell.text).collect::<HashSet<_>>().len() > 1;
    if column(dimensions).is_some_and(is_varied) {
        return Err(
            "the centres have a `z`, but the container is flat; give a --container for spheres"
                .to_owned(),
        );
    }
    let axes = AXES.iter().enumerate().take(dimensions).map(|(axis, name)| {
        let column = column(axis).ok_or_else(|| format!("no column is headed `{name}`"))?;
        Ok(MeasureColumn::new(table, column, name, SizeKind::Radius).with_units(table))
    });
    axes.collect()
}

fn wanted(keys: Vec<usize>) -> Wanted {
    Wanted {
        keys,
        key_name: "centre".to_owned(),
        unit: None,
        label: None,
        others: Vec::new(),
        has_sides: false,
    }
}

/// The numbers in some columns of each row, their unit, and the source with its notes.
fn numbers(
    table: Table,
    options: &ReadOptions,
    columns: impl Fn(&Row) -> Vec<MeasureColumn>,
    keys: Vec<usize>,
) -> Result<(Vec<Numbers>, Option<Unit>, Source), Error> {
    let Body { entries, mut source, mut convention, .. } =
        table.body(wanted(keys), options, |row, _| {
            let read = |column: &MeasureColumn| {
                column.read(row)?.ok_or_else(|| format!("the {} is missing", column.name))
            };
            columns(row).iter().map(read).collect::<Result<Vec<_>, _>>().map(Some)
        })?;
    let all = || {
        entries.iter().flat_map(|listed| listed.entry.iter().map(|measure| (listed.place, measure)))
    };
    all().for_each(|(_, measure)| convention.observe(&measure.number, Figure::Amount));
    let unit = all().find_map(|(_, measure)| measure.unit);
    if let Some((place, _)) =
        all().find(|(_, measure)| measure.unit.is_some_and(|own| Some(own) != unit))
    {
        return Err(source.error_at(place, "the centres are in several units; convert them to one"));
    }
    let mut rows = Vec::new();
    for listed in &entries {
        let values = listed.entry.iter().map(|measure| {
            convention.named(&measure.number, Figure::Amount, "number", listed.place, &mut source)
        });
        let values = values.collect::<Result<_, _>>();
        rows.push(Numbers {
            place: listed.place,
            values: values.map_err(|cause| source.error_at(listed.place, cause))?,
        });
    }
    if rows.is_empty() {
        return Err(source.error("the table has no centres"));
    }
    Ok((rows, unit, source))
}

fn headed(
    table: Table,
    axes: &[MeasureColumn],
    parts: Option<Input>,
    options: &ReadOptions,
) -> Result<Centres, Error> {
    let keys = axes.iter().map(|axis| axis.column).collect();
    let (mut rows, mut unit, mut source) = numbers(table, options, |_| axes.to_vec(), keys)?;
    if let Some(parts) = &parts {
        let places: HashSet<usize> = parts.parts.iter().map(|part| part.place.number()).collect();
        rows.retain(|row| places.contains(&row.place.number()));
        if let Some(part) = parts.parts.iter().find(|part| part.count() != 1) {
            return Err(
                parts.error_at(part, "a row with a centre is one part, but has another quantity")
            );
        }
        unit = unit.or(parts.parts.first().and_then(|part| part.unit));
        source.notes = parts.notes().to_vec();
    }
    let parts = parts.map(|parts| Input { source: Source::new(&source.name), ..parts });
    let coordinates = rows.into_iter().flat_map(|row| row.values).collect();
    Ok(Centres { parts, coordinates, unit, notes: source.notes })
}

fn bare(
    table: Table,
    options: &ReadOptions,
    dimensions: usize,
    sizes: Sizes,
) -> Result<Centres, Error> {
    let column = |column| MeasureColumn {
        column,
        name: "number".to_owned(),
        kind: SizeKind::Radius,
        unit: None,
        units: None,
    };
    let columns = |row: &Row| row.cells.iter().map(|cell| column(cell.column)).collect();
    let keys =
        table.sample.iter().rfind(|row| row.has_values()).map_or(0, |row| row.cells[0].column);
    let (mut rows, unit, mut source) = numbers(table, options, columns, vec![keys])?;
    if is_count_line(&rows, sizes) {
        source.note(format_args!(
            "{} is read as the count and the container's size",
            rows.remove(0).place
        ));
    }
    let width = rows[0].values.len();
    if let Some(odd) = rows.iter().find(|row| row.values.len() != width) {
        let cause = format!("{} numbers, but {} has {width}", odd.values.len(), rows[0].place);
        return Err(source.error_at(odd.place, cause));
    }
    let form = Form::of(&rows, dimensions, sizes)
        .map_err(|cause| source.error_at(rows[0].place, cause))?;
    let kind = options.sizes.unwrap_or(SizeKind::Radius);
    source.note(format_args!("the rows are read as {}", form.words(width, dimensions, kind)));
    let mut parts = Input::new(Source::new(&source.name), kind);
    for (row, size) in rows.iter().filter_map(|row| Some((row, row.values.get(form.size?)?))) {
        parts.push(Part { unit, ..Part::single(size.clone(), row.place) })?;
    }
    let coordinates =
        rows.iter().flat_map(|row| &row.values[form.centre..][..dimensions]).cloned().collect();
    Ok(Centres { parts: form.size.map(|_| parts), coordinates, unit, notes: source.notes })
}
