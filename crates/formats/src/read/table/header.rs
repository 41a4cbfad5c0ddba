//! A table's header, which may take several rows.

use super::cell::{Cell, Row};
use super::heading::Heading;
use super::words::Fit;
use crate::error::Place;
use crate::read::number::is_numeric;
use crate::read::options::Role;
use crate::text::{folded, quoted, quoted_list};
use crate::unit::Unit;

/// The header of one column.
#[derive(Clone, Debug)]
pub(crate) struct Head {
    pub column: usize,
    /// The columns that it covers, if it is merged.
    span: usize,
    pub name: String,
    /// Its lowest cell alone.
    short_name: String,
    pub heading: Heading,
}

impl Head {
    fn of(cell: &Cell) -> Self {
        let (name, heading) = (cell.text.clone(), Heading::of(&cell.text));
        Self { column: cell.column, span: cell.span, short_name: name.clone(), name, heading }
    }

    /// This head under another: `Outer` under `Diameter`, or `mm` under `OD`. A head that needs
    /// no other keeps its meaning under a title.
    fn under(self, upper: &Self, is_straight_above: bool) -> Self {
        if upper.name == self.name {
            return self;
        }
        if Unit::named(&folded(&self.name)).is_some_and(|unit| upper.heading.unit == Some(unit)) {
            return Self { column: self.column, span: self.span, ..upper.clone() };
        }
        let name = format!("{} {}", upper.name, self.name);
        let joined = Heading::of(&name);
        let is_qualified = is_straight_above && upper.heading.is_about_sizes();
        let needs_upper = match self.heading.role {
            None => is_straight_above || joined.role.is_some(),
            Some((Role::Size | Role::Inner, _)) if is_qualified => joined.role.is_some(),
            Some(_) if self.heading.is_id() => joined.is(Role::Inner),
            Some((role, fit)) => fit > Fit::Exact && joined.role == Some((role, Fit::Exact)),
        };
        if needs_upper {
            return Self { name, heading: joined, ..self };
        }
        let mut head = self;
        if upper.heading.is_about_sizes() && head.heading.unit.is_none() {
            head.heading.unit = upper.heading.unit;
        }
        head
    }
}

/// What heads a table's columns.
#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub place: Place,
    pub heads: Vec<Head>,
    /// How many cells it has in delimited text.
    pub(super) width: usize,
    /// The rows that it is made of.
    pub(super) rows: Vec<Row>,
}

impl Header {
    pub(super) fn of(row: &Row) -> Self {
        let heads = row.cells.iter().map(Head::of).collect();
        Self { place: row.place, heads, width: row.width, rows: vec![row.clone()] }
    }

    /// The header that these two make, one above the other.
    pub(super) fn above(self, lower: Self) -> Self {
        let is_shared = |upper: &Head| lower.head(upper.column).is_some();
        let mut heads: Vec<Head> = Vec::new();
        for head in &lower.heads {
            // Saved as text, a merged cell leaves empty ones to its right.
            let upper = self.heads.iter().rfind(|upper| upper.column <= head.column);
            let covers = |upper: &Head| head.column < upper.column + upper.span;
            heads.push(
                match upper.filter(|upper| covers(upper) || upper.span == 1 && is_shared(upper)) {
                    Some(upper) => head.clone().under(upper, covers(upper)),
                    None => head.clone(),
                },
            );
        }
        heads.extend(self.heads.iter().filter(|upper| !is_shared(upper)).cloned());
        heads.sort_by_key(|head| head.column);
        let (width, rows) = (self.width.max(lower.width), [self.rows, lower.rows].concat());
        Self { place: self.place, heads, width, rows }
    }

    pub(crate) fn head(&self, column: usize) -> Option<&Head> {
        self.heads.iter().find(|head| head.column == column)
    }

    pub(crate) fn with_role(&self, role: Role) -> impl Iterator<Item = &Head> {
        self.heads.iter().filter(move |head| head.heading.is(role))
    }

    /// The columns that fit a role best, other than those `taken`.
    pub(crate) fn fittest(&self, role: Role, taken: &[Option<usize>]) -> Vec<&Head> {
        let mut found: Vec<_> =
            self.with_role(role).filter(|head| !taken.contains(&Some(head.column))).collect();
        let best = found.iter().map(|head| head.heading.fit()).min();
        found.retain(|head| Some(head.heading.fit()) == best);
        found
    }

    /// The columns that have this name or, if none has, this name with a unit.
    pub(super) fn named(&self, name: &str) -> Vec<&Head> {
        let (plain, heading) = (folded(name), Heading::of(name));
        let is_unit_alike = |head: &Head| {
            heading.unit.zip(head.heading.unit).is_none_or(|(wanted, own)| wanted == own)
        };
        let tests: [&dyn Fn(&Head) -> bool; 3] = [
            &|head| folded(&head.name) == plain,
            &|head| folded(&head.short_name) == plain,
            &|head| head.heading.has_words_of(&heading) && is_unit_alike(head),
        ];
        let heads = self.heads.iter().filter(|head| !is_numeric(&head.name));
        let mut found = tests.iter().map(|test| heads.clone().filter(|head| test(head)).collect());
        found.find(|found: &Vec<_>| !found.is_empty()).unwrap_or_default()
    }

    /// The column that an option names, by its header or its number from 1.
    pub(crate) fn column(header: Option<&Self>, option: &str, name: &str) -> Result<usize, String> {
        let found = header.map(|header| header.named(name)).unwrap_or_default();
        match found[..] {
            [head] => Ok(head.column),
            [] => name.parse::<usize>().ok().and_then(|number| number.checked_sub(1)).ok_or_else(
                || {
                    let known =
                        header.map_or("no header".to_owned(), |header| names(&header.heads));
                    format!("{option} names {}, but the table has {known}", quoted(name))
                },
            ),
            _ => Err(format!(
                "{option} names {}, which fits several columns ({}); give the whole header, or \
                 the column's number from 1",
                quoted(name),
                names(found)
            )),
        }
    }

    /// The names of the columns other than those `read`.
    pub(crate) fn unread(&self, read: &[usize]) -> String {
        names(self.heads.iter().filter(|head| !read.contains(&head.column)))
    }
}

/// The names of some columns, for a message.
pub(crate) fn names<'a>(heads: impl IntoIterator<Item = &'a Head>) -> String {
    quoted_list(heads.into_iter().map(|head| head.name.as_str()))
}
