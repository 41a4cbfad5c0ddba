//! Finds a table's header, and in it the columns to read.

use super::row::Row;
use super::vocabulary::{Fit, Heading};
use crate::error::{Error, Source};
use crate::read::number::{Written, is_numeric};
use crate::read::options::{ReadOptions, Role, SizeKind};
use crate::text::{folded, quoted, quoted_list};
use crate::unit::Unit;

const SIZES_OPTION: &str = "--sizes radius, diameter or area";

/// Which columns hold what, counted from 0.
#[derive(Debug)]
pub(super) struct Columns {
    /// The header; `None` in a bare list.
    pub header: Option<Row>,
    /// The index of the first row of parts.
    pub first_row: usize,
    pub size: usize,
    pub kind: SizeKind,
    pub unit: Option<Unit>,
    /// A second column of sizes, which must agree with the first.
    pub twin: Option<(usize, SizeKind)>,
    pub quantity: Option<usize>,
    pub label: Option<usize>,
    pub units: Option<usize>,
}

/// A row that may be the header.
pub(super) struct Candidate<'a> {
    index: usize,
    row: &'a Row,
    /// One for each cell.
    headings: Vec<Heading>,
    /// Whether it surely names a column of sizes, and how many of its cells mean something.
    pub score: (bool, usize),
}

impl<'a> Candidate<'a> {
    fn new(index: usize, row: &'a Row, options: &ReadOptions) -> Self {
        let headings: Vec<_> = row.texts().map(Heading::of).collect();
        let chosen = options.columns.iter().filter(|column| named(row, &column.name).is_some());
        let is_sure = chosen.clone().any(|column| column.role == Role::Size)
            || headings.iter().any(|heading| heading.role == Some((Role::Size, Fit::Exact)));
        let known = headings.iter().filter(|heading| heading.role.is_some()).count();
        Self { index, row, headings, score: (is_sure, known + chosen.count()) }
    }

    /// The best header among the top rows. A title may use a header's words, so a later row takes
    /// over if it is as good and no part lies between the two.
    pub(super) fn best(rows: &'a [Row], options: &ReadOptions) -> Option<Self> {
        let (mut best, mut has_parts): (Option<Self>, _) = (None, false);
        for (index, row) in rows.iter().enumerate() {
            has_parts |= best.as_ref().is_some_and(|best| best.heads(row, options));
            if has_parts && best.as_ref().is_some_and(|best| best.score.0) {
                break;
            }
            let candidate = Self::new(index, row, options);
            let (is_sure, known) = candidate.score;
            // A row of parts may have a label such as "D".
            let is_possible = if has_values(row) { is_sure && known > 1 } else { known > 0 };
            let is_as_good = best.as_ref().is_none_or(|best| candidate.score >= best.score);
            if is_possible && is_as_good && (is_sure || !has_parts) {
                (best, has_parts) = (Some(candidate), false);
            }
        }
        best
    }

    pub(super) fn width(&self) -> usize {
        self.row.width
    }

    /// Whether `row` has a number under one of this row's sizes.
    fn heads(&self, row: &Row, options: &ReadOptions) -> bool {
        let chosen = choices(Some(self.row), options).ok().and_then(|[size, ..]| size);
        let sizes = self.fittest(Role::Size, &[]).into_iter().map(|(column, ..)| column);
        sizes.chain(chosen).any(|column| row.text(column).is_some_and(is_numeric))
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = (usize, Fit, Heading)> {
        self.row.cells.iter().zip(&self.headings).filter_map(move |(cell, heading)| {
            let (_, fit) = heading.role.filter(|(own, _)| *own == role)?;
            Some((cell.column, fit, *heading))
        })
    }

    /// The columns that fit a role best, other than those `taken`.
    fn fittest(&self, role: Role, taken: &[Option<usize>]) -> Vec<(usize, Fit, Heading)> {
        let mut found: Vec<_> =
            self.with_role(role).filter(|(column, ..)| !taken.contains(&Some(*column))).collect();
        let best = found.iter().map(|(_, fit, _)| *fit).min();
        found.retain(|(_, fit, _)| Some(*fit) == best);
        found
    }

    fn names(&self, columns: &[(usize, Fit, Heading)]) -> String {
        quoted_list(columns.iter().filter_map(|(column, ..)| self.row.text(*column)))
    }

    /// The column of sizes, and perhaps its twin.
    fn size(&self, options: &ReadOptions) -> Result<(usize, Option<(usize, SizeKind)>), String> {
        let mut found = self.fittest(Role::Size, &[]);
        let mut prefer = |is_wanted: &dyn Fn(Option<SizeKind>) -> bool| {
            if found.iter().any(|(.., heading)| is_wanted(heading.kind)) {
                found.retain(|(.., heading)| is_wanted(heading.kind));
            }
        };
        prefer(&|kind| kind.is_some() && kind == options.sizes);
        prefer(&|kind| kind != Some(SizeKind::Area));
        match found[..] {
            [] if self.row.cells.len() == 1 && options.sizes.is_some() => {
                Ok((self.row.cells[0].column, None))
            }
            [] => Err(format!(
                "no column is headed radius, diameter or area (found {}); \
                 name one with --column NAME, and give {SIZES_OPTION}",
                quoted_list(self.row.texts())
            )),
            [(_, Fit::Loose, Heading { kind: Some(kind), .. })] if options.sizes.is_none() => {
                Err(format!(
                    "{} may not be the {kind} of the whole part; \
                     if it is, give --sizes {kind}, and else --column NAME",
                    self.names(&found)
                ))
            }
            [(column, ..)] => Ok((column, None)),
            [(column, Fit::Exact, first), (twin, _, Heading { kind: Some(kind), unit, .. })]
                if first.kind != Some(kind) && first.unit == unit =>
            {
                Ok((column, Some((twin, kind))))
            }
            _ => Err(format!(
                "several columns could hold the sizes ({}); choose with --column NAME",
                self.names(&found)
            )),
        }
    }

    fn columns(&self, options: &ReadOptions, source: &mut Source) -> Result<Columns, String> {
        let [size, quantity, label] = choices(Some(self.row), options)?;
        let (size, twin) = size.map_or_else(|| self.size(options), |size| Ok((size, None)))?;
        let name = self.row.text(size).unwrap_or_default();
        let heading = Heading::of(name);
        let kind = match (heading.kind, options.sizes) {
            (Some(own), Some(chosen)) if own != chosen => {
                return Err(format!(
                    "the column {} is a {own}, but --sizes says {chosen}; change one",
                    quoted(name)
                ));
            }
            (Some(kind), _) | (None, Some(kind)) => kind,
            (None, None) => {
                return Err(format!(
                    "the column {} does not say what it measures; give {SIZES_OPTION}",
                    quoted(name)
                ));
            }
        };
        let counts = self.fittest(Role::Quantity, &[Some(size), label]);
        let quantity = match counts[..] {
            _ if quantity.is_some() => quantity,
            [] => None,
            [(column, fit, _)] => {
                if fit == Fit::Loose {
                    let name = self.names(&counts);
                    source.note(format_args!(
                        "{name} is read as the quantity; --column quantity=NAME changes that"
                    ));
                }
                Some(column)
            }
            _ => {
                let names = self.names(&counts);
                return Err(format!(
                    "several columns could hold the quantities ({names}); \
                     choose with --column quantity=NAME"
                ));
            }
        };
        let first =
            |role| self.fittest(role, &[Some(size), quantity]).first().map(|(column, ..)| *column);
        let (label, units) = (label.or_else(|| first(Role::Label)), first(Role::Unit));

        let used = [Some(size), twin.map(|(twin, _)| twin), quantity, label, units];
        let unused = self.row.cells.iter().filter(|cell| !used.contains(&Some(cell.column)));
        let unused = quoted_list(unused.map(|cell| cell.text.as_str()));
        if !unused.is_empty() {
            let advice = if quantity.is_none() {
                "; each row is one part, unless --column quantity=NAME is given"
            } else {
                ""
            };
            source.note(format_args!("columns not read: {unused}{advice}"));
        }
        let (header, first_row, unit) = (Some(self.row.clone()), self.index + 1, heading.unit);
        Ok(Columns { header, first_row, size, kind, unit, twin, quantity, label, units })
    }
}

/// Whether a cell holds a number, with at most a unit after it.
fn has_values(row: &Row) -> bool {
    let mut numbers = row.texts().filter_map(|text| Written::parse(text).ok());
    numbers.any(|number| SizeKind::Area.unit_after(&number.suffix).is_ok())
}

fn named(header: &Row, name: &str) -> Option<usize> {
    let name = folded(name);
    header
        .cells
        .iter()
        .find(|cell| !is_numeric(&cell.text) && folded(&cell.text) == name)
        .map(|cell| cell.column)
}

/// The size, quantity and label columns that `--column` names.
fn choices(header: Option<&Row>, options: &ReadOptions) -> Result<[Option<usize>; 3], String> {
    let mut chosen = [None; 3];
    for column in &options.columns {
        let by_number = || column.name.parse::<usize>().ok()?.checked_sub(1);
        let found = header.and_then(|header| named(header, &column.name)).or_else(by_number);
        chosen[column.role as usize] = Some(found.ok_or_else(|| {
            let known = header.map_or("no header".to_owned(), |header| quoted_list(header.texts()));
            format!("--column names {}, but the table has {known}", quoted(&column.name))
        })?);
    }
    Ok(chosen)
}

/// The columns of a table whose first rows are `rows`.
pub(super) fn find(
    rows: &[Row],
    options: &ReadOptions,
    source: &mut Source,
) -> Result<Columns, Error> {
    let first = rows.first().ok_or_else(|| source.error("the table is empty"))?;
    let first_numbers = rows.iter().position(has_values);
    // With no known word, the header is the row above the first numbers.
    let unknown = || {
        let index = first_numbers.map_or(Some(0), |index| index.checked_sub(1))?;
        Some(Candidate::new(index, &rows[index], options))
    };
    let Some(header) = Candidate::best(rows, options).or_else(unknown) else {
        return bare_list(rows, options).map_err(|cause| source.error_at(first.place, cause));
    };
    let columns = header
        .columns(options, source)
        .map_err(|cause| source.error_at(header.row.place, cause))?;
    if let Some(index) = first_numbers.filter(|index| *index < header.index) {
        let (skipped, header) = (rows[index].place, header.row.place);
        source.note(format_args!(
            "the header is in {header}, so the numbers in {skipped} are not read"
        ));
    }
    Ok(columns)
}

fn bare_list(rows: &[Row], options: &ReadOptions) -> Result<Columns, String> {
    let [size, quantity, label] = choices(None, options)?;
    let only = rows[0].cells[0].column;
    let is_one_column = rows.iter().flat_map(|row| &row.cells).all(|cell| cell.column == only);
    let Some((kind, size)) = options.sizes.zip(size.or(is_one_column.then_some(only))) else {
        let columns = if is_one_column {
            ""
        } else {
            ", and the columns by number, as in --column 1 --column quantity=2, \
             or --decimal comma if `2,5` is one number"
        };
        return Err(format!(
            "no header says what the numbers are, and no count starts an instance file; \
             give {SIZES_OPTION}{columns}"
        ));
    };
    Ok(Columns {
        header: None,
        first_row: 0,
        size,
        kind,
        unit: None,
        twin: None,
        quantity,
        label,
        units: None,
    })
}
