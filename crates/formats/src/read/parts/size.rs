//! Which column holds the outside size, and what that measures.

use crate::read::options::{ReadOptions, Role, SizeKind};
use crate::read::table::{Fit, Head, Header, MeasureColumn, Row, Table, names};
use crate::text::quoted;
use crate::unit::{Unit, unknown_unit};

pub(super) const SIZES_OPTION: &str = "--sizes radius, diameter or area";

/// The column of sizes, and a second one that must agree with it.
pub(super) struct Choice<'a> {
    pub size: &'a Head,
    pub twin: Option<&'a Head>,
}

pub(super) fn choose<'a>(
    table: &Table,
    header: &'a Header,
    options: &ReadOptions,
) -> Result<Choice<'a>, String> {
    let mut found = header.fittest(Role::Size, &[]);
    let mut prefer = |is_wanted: &dyn Fn(&Head) -> bool| {
        if found.iter().any(|head| is_wanted(head)) {
            found.retain(|head| is_wanted(head));
        }
    };
    prefer(&|head| table.sample_of(head.column).next().is_some());
    prefer(&|head| head.heading.kind.is_some() && head.heading.kind == options.sizes);
    prefer(&|head| head.heading.kind != Some(SizeKind::Area));
    // A pipe's nominal size is a name.
    if header.with_role(Role::Size).any(|head| head.heading.is_outer()) {
        prefer(&|head| !head.heading.is_nominal());
    }
    let choice = match found[..] {
        [] => return without_size(header, options).map(|size| Choice { size, twin: None }),
        [size] => Choice { size, twin: None },
        [size, twin] if is_twin(size, twin) => Choice { size, twin: Some(twin) },
        _ => return Err(several(found)),
    };
    let rivals = header.with_role(Role::Size).filter(|other| is_rival(table, choice.size, other));
    let rivals: Vec<_> = rivals.collect();
    if !rivals.is_empty() {
        return Err(several([vec![choice.size], rivals].concat()));
    }
    if choice.size.heading.fit() == Some(Fit::Loose) {
        confirmed(choice.size, options)?;
    }
    Ok(choice)
}

fn several(heads: Vec<&Head>) -> String {
    format!(
        "several columns could hold the outside sizes ({}); choose with --column NAME",
        names(heads)
    )
}

fn is_twin(size: &Head, twin: &Head) -> bool {
    let (size, twin) = (&size.heading, &twin.heading);
    size.fit() == Some(Fit::Exact) && size.kind != twin.kind && size.unit == twin.unit
}

/// Whether a column with a less sure heading could still be the outside size: it says so, or it
/// is the larger somewhere.
fn is_rival(table: &Table, size: &Head, other: &Head) -> bool {
    let is_length =
        other.heading.kind.map_or(other.heading.is_outer(), |kind| kind != SizeKind::Area);
    let is_larger = |row: &Row| {
        let [own, others] = [size, other].map(|head| rough_radius(table, head, size, row));
        own.zip(others).is_some_and(|(own, others)| others > own)
    };
    let says_so = other.heading.is_outer() && !size.heading.is_outer();
    is_length
        && other.heading.fit() > size.heading.fit()
        && (says_so && table.sample_of(other.column).next().is_some()
            || table.sample.iter().any(is_larger))
}

/// The radius in a row, good enough to compare. What `head` leaves open is as in `size`.
pub(super) fn rough_radius(table: &Table, head: &Head, size: &Head, row: &Row) -> Option<f64> {
    let kind = head.heading.kind.or(size.heading.kind).unwrap_or(SizeKind::Diameter);
    let measure = MeasureColumn::new(table, head.column, kind, kind).read(row).ok()??;
    let value = measure.number.likeliest()?.to_f64();
    let scale = measure.unit.or(size.heading.unit).map_or(1.0, Unit::micrometres);
    let radius = match kind {
        SizeKind::Radius => value,
        SizeKind::Diameter => value / 2.0,
        SizeKind::Area => (value / std::f64::consts::PI).sqrt(),
    };
    Some(radius * scale)
}

/// A heading such as `hole diameter` is taken only at the user's word.
fn confirmed<'a>(head: &'a Head, options: &ReadOptions) -> Result<&'a Head, String> {
    match head.heading.kind {
        Some(kind) if options.sizes.is_none() => Err(format!(
            "{} may not be the {kind} of the whole part; \
             if it is, give --sizes {kind}, and else --column NAME",
            quoted(&head.name)
        )),
        _ => Ok(head),
    }
}

fn without_size<'a>(header: &'a Header, options: &ReadOptions) -> Result<&'a Head, String> {
    let inner = header.fittest(Role::Inner, &[]);
    match (&header.heads[..], &header.fittest(Role::OtherSize, &[])[..]) {
        _ if !inner.is_empty() => Err(format!(
            "{} is an inner size, and no column is headed as the outside one; \
             name that with --column NAME",
            names(inner)
        )),
        (_, [other]) => confirmed(other, options),
        ([only], _) if options.sizes.is_some() => Ok(only),
        _ => Err(format!(
            "no column is headed radius, diameter or area (found {}); \
             name one with --column NAME, and give {SIZES_OPTION}",
            names(&header.heads)
        )),
    }
}

/// What a column measures: as its header says, or `--sizes`, or a `Ø` before each size.
pub(super) fn kind(
    table: &Table,
    column: usize,
    options: &ReadOptions,
) -> Result<Option<SizeKind>, String> {
    let head = table.header.as_ref().and_then(|header| header.head(column));
    let own = head.and_then(|head| head.heading.kind);
    if let Some(((head, own), chosen)) =
        head.zip(own).zip(options.sizes).filter(|((_, own), chosen)| own != chosen)
    {
        let name = quoted(&head.name);
        return Err(format!("the column {name} is a {own}, but --sizes says {chosen}; change one"));
    }
    let unknown = head.and_then(|head| head.heading.unknown_unit.as_deref());
    if let Some(unit) = unknown.filter(|_| options.sizes.is_none()) {
        return Err(format!(
            "{}; convert the sizes in the file, or pack them as plain numbers, with no unit at \
             all, by giving {}",
            unknown_unit(unit),
            own.map_or(SIZES_OPTION.to_owned(), |kind| format!("--sizes {kind}"))
        ));
    }
    let mut sizes = table.sample_of(column).filter_map(|cell| cell.size("").ok()).peekable();
    let is_marked = sizes.peek().is_some() && sizes.all(|size| size.is_diameter);
    Ok(own.or(options.sizes).or(is_marked.then_some(SizeKind::Diameter)))
}
