//! Which columns give the bores of rings.

use super::size::rough_radius;
use crate::read::input::BoreKind;
use crate::read::number::is_numeric;
use crate::read::options::{Role, SizeKind};
use crate::read::table::{Head, Header, MeasureColumn, Row, Table};
use crate::text::quoted;

/// A column of inner sizes, or of wall thicknesses.
pub(super) struct BoreColumn {
    pub sizes: MeasureColumn,
    pub kind: BoreKind,
}

impl BoreColumn {
    /// `outer` is the kind of the outside sizes, which holds if the header names none.
    pub(super) fn new(table: &Table, column: usize, role: Role, outer: SizeKind) -> Self {
        let heading =
            table.header.as_ref().and_then(|header| header.head(column)).map(|head| &head.heading);
        let own = heading
            .and_then(|heading| heading.kind.or(heading.is_id().then_some(SizeKind::Diameter)));
        let (kind, measured) = match (role, own.unwrap_or(outer)) {
            (Role::Wall, _) => (BoreKind::Wall, SizeKind::Radius),
            (_, kind) => (BoreKind::Size(kind), kind),
        };
        Self { sizes: MeasureColumn::new(table, column, kind.name(), measured), kind }
    }
}

/// The column headed `ID`, if it holds inner diameters: beside `OD` it does, unless its cells are
/// names, or it stands first and numbers the rows.
pub(super) fn id_column(
    table: &Table,
    header: &Header,
    size: &Head,
    notes: &mut Vec<String>,
) -> Option<usize> {
    let id = header.heads.iter().find(|head| head.heading.is_id() && head.column != size.column)?;
    let cells = table.sample_of(id.column);
    let texts: Vec<&str> = cells.map(|cell| cell.label()).collect();
    let is_padded = |text: &&str| matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let are_sizes = texts.iter().filter(|text| is_numeric(text)).count() * 2 >= texts.len();
    if !size.heading.is_outer() || !are_sizes || texts.iter().any(is_padded) {
        return None;
    }
    if id.column > size.column {
        return Some(id.column);
    }
    let numbers: Option<Vec<u64>> = texts.iter().map(|text| text.parse().ok()).collect();
    let is_serial = numbers.as_ref().is_some_and(|numbers| {
        numbers.len() > 1 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    });
    let fits_inside = |row: &Row| {
        let [inner, outer] = [id, size].map(|head| rough_radius(table, head, size, row));
        inner.zip(outer).is_some_and(|(inner, outer)| inner < outer)
    };
    let has_no_label = header.fittest(Role::Label, &[Some(id.column)]).is_empty();
    let is_code = id.column == header.heads[0].column
        && (is_serial
            || has_no_label && numbers.is_some() && !table.sample.iter().any(fits_inside));
    let name = quoted(&id.name);
    notes.push(if is_code {
        format!("{name} is not read as the inner diameter; --column inner=ID changes that")
    } else {
        format!("{name} is read as the inner diameter; --column label=ID changes that")
    });
    (!is_code).then_some(id.column)
}
