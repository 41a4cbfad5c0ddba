//! Which columns of a table of stock hold what.

use super::piece::Sides;
use crate::read::number::is_numeric;
use crate::read::options::{ReadOptions, Role, SizeKind};
use crate::read::table::{Fit, Head, Header, MeasureColumn, Table, Wanted, names};
use crate::text::quoted;
use crate::unit::unknown_unit;

const NEEDS: &str =
    "a table of stock needs a header with `length` and `width`, or `diameter`, or `file`";

pub(super) struct Columns {
    pub sides: Sides<MeasureColumn>,
    /// Sizes in one cell, as in `2440x1220`.
    pub typed: Option<Head>,
    pub file: Option<usize>,
    pub label: Option<usize>,
    pub quantity: Option<usize>,
    pub cost: Option<Head>,
    /// For each column of `--group-by`, the one of that name.
    pub groups: Vec<Option<Head>>,
}

impl Columns {
    pub(super) fn find(table: &Table, options: &ReadOptions) -> Result<Self, String> {
        let header = table.header.as_ref().ok_or(NEEDS)?;
        let only = |role| only(header.fittest(role, &[]));
        let side = |head: Option<&Head>, name| {
            let Some(head) = head else { return Ok(None) };
            if let Some(unit) = &head.heading.unknown_unit {
                return Err(unknown_unit(unit));
            }
            let kind = head.heading.kind.unwrap_or(SizeKind::Diameter);
            Ok(Some(MeasureColumn::new(table, head.column, name, kind).with_units(table)))
        };
        let is_round = |head: &&Head| {
            head.heading.fit() <= Some(Fit::Close) && head.heading.kind != Some(SizeKind::Area)
        };
        let round = self::only(header.with_role(Role::Size).filter(is_round).collect())?;
        let sides = Sides {
            length: side(only(Role::Length)?, "length")?,
            width: side(only(Role::Width)?, "width")?,
            height: side(only(Role::Height)?, "height")?,
            diameter: side(round, "diameter")?,
        };
        let file = only(Role::File)?.map(|head| head.column);
        let has_sizes = sides.width.is_some() || sides.diameter.is_some();
        let typed = header.heads.iter().find(|head| {
            let mut cells = table.sample.iter().filter_map(|row| row.text(head.column));
            !has_sizes
                && Some(head.column) != file
                && cells.next().is_some_and(|text| super::typed::piece(text, None).is_ok())
        });
        if !has_sizes && file.is_none() && typed.is_none() {
            return Err(format!("{NEEDS} (found {})", names(&header.heads)));
        }
        check_sides(header, &sides)?;

        // A column headed `stock` names the kinds, or counts them.
        let is_count = |head: &&Head| {
            table.sample_of(head.column).all(|cell| cell.text.parse::<usize>().is_ok())
        };
        let (counts, kinds): (Vec<_>, Vec<_>) = header
            .with_role(Role::StockName)
            .partition(|head| head.name.eq_ignore_ascii_case("stock") && is_count(head));
        let label = header.fittest(Role::Label, &[]).into_iter().chain(kinds).next();
        let quantity = only(Role::Quantity)?.or(only(Role::Available)?).or(counts.first().copied());
        let group = |name: &String| {
            let column =
                Header::column(Some(header), "", name).ok().filter(|_| !is_numeric(name))?;
            header.head(column).cloned()
        };
        Ok(Self {
            sides,
            typed: typed.cloned(),
            file,
            label: label.map(|head| head.column),
            quantity: quantity.map(|head| head.column),
            cost: only(Role::Cost)?.or(only(Role::Value)?).cloned(),
            groups: options.group_by.iter().map(group).collect(),
        })
    }

    pub(super) fn wanted(&self) -> Wanted {
        let sides = self.sides.iter().map(|side| side.column);
        let keys = sides.chain(self.typed.as_ref().map(|head| head.column)).chain(self.file);
        let heads = self.groups.iter().chain([&self.cost]).flatten().map(|head| head.column);
        Wanted {
            keys: keys.collect(),
            key_name: "size".to_owned(),
            unit: self.sides.iter().find_map(|side| side.unit),
            label: self.label,
            others: heads.chain(self.quantity).collect(),
            has_sides: true,
        }
    }

    /// What to tell of the columns that are not read, or not there.
    pub(super) fn notes(&self, header: &Header, options: &ReadOptions) -> Vec<String> {
        let Wanted { keys, others, .. } = self.wanted();
        let units = self.sides.iter().filter_map(|side| side.units);
        let read: Vec<_> = keys.into_iter().chain(others).chain(self.label).chain(units).collect();
        let unread = Some(header.unread(&read)).filter(|unread| !unread.is_empty());
        let absent = options.group_by.iter().zip(&self.groups).filter(|(_, head)| head.is_none());
        let absent = absent.map(|(name, _)| {
            format!("there is no column {}, so each row serves parts of any", quoted(name))
        });
        unread
            .map(|unread| format!("columns not read: {unread}"))
            .into_iter()
            .chain(absent)
            .collect()
    }
}

/// Refuses a header by which sheets would be taken for coils.
fn check_sides(header: &Header, sides: &Sides<MeasureColumn>) -> Result<(), String> {
    if sides.width.is_none() || sides.length.is_some() {
        return Ok(());
    }
    match header
        .heads
        .iter()
        .find(|head| head.heading.is(Role::Height) || head.heading.is_like_length())
    {
        Some(head) => Err(format!(
            "there is a width and {}, but no column headed just `length`; head a sheet's two \
             sides `length` and `width`, and leave a coil's length empty",
            quoted(&head.name)
        )),
        None => Ok(()),
    }
}

fn only(heads: Vec<&Head>) -> Result<Option<&Head>, String> {
    if heads.len() > 1 {
        return Err(format!("several columns hold the same thing ({}); keep one", names(heads)));
    }
    Ok(heads.first().copied())
}
