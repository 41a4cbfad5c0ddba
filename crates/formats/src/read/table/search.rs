//! Finds the header among a table's first rows.

use std::ops::Range;

use super::cell::Row;
use super::header::Header;
use super::heading::Heading;
use super::title::{Statement, line};
use super::vocabulary::{is_blank, is_count_suffix, is_foreign_unit};
use super::words::Fit;
use crate::read::number::is_numeric;
use crate::read::options::{ReadOptions, Role};
use crate::text::folded;

/// A header takes at most this many rows under the one that was found.
const MOST_LOWER_ROWS: usize = 2;

/// What a table lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Parts,
    Stock,
    Centres,
}

impl Subject {
    /// Whether a column of this role makes a table one of this subject.
    fn is_shown_by(self, role: Role) -> bool {
        match self {
            Self::Parts => role == Role::Size,
            Self::Stock => matches!(role, Role::Size | Role::Width | Role::File),
            Self::Centres => matches!(role, Role::Axis(_)),
        }
    }

    /// Whether a table of this subject reads a column of this role.
    fn reads(self, role: Role) -> bool {
        use Role::*;
        let is_of_parts = matches!(role, Size | Inner | Wall | OtherSize | Quantity | Label | Unit);
        is_of_parts || self != Self::Parts
    }
}

/// How much a row looks like the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// Whether it surely names a column that the subject needs.
    pub is_sure: bool,
    /// How many of its cells mean something.
    known: usize,
}

/// A row that may be the header.
pub(super) struct Candidate {
    pub header: Header,
    /// The indices of its rows.
    pub rows: Range<usize>,
    pub score: Score,
    /// The columns in which each entry has a number.
    keys: Vec<usize>,
}

impl Candidate {
    fn new(index: usize, row: &Row, subject: Subject, options: &ReadOptions) -> Self {
        let header = Header::of(row);
        let roles = header.heads.iter().filter_map(|head| Some((head.column, head.heading.role?)));
        let shown = roles.clone().filter(|(_, (role, _))| subject.is_shown_by(*role));
        let named = options.columns.iter().filter(|column| !header.named(&column.name).is_empty());
        let is_sure = named.clone().any(|column| column.role == Role::Size)
            || shown.clone().any(|(_, (_, fit))| fit <= Fit::Close);
        let known = roles.filter(|(_, (role, _))| subject.reads(*role)).count() + named.count();
        let chosen = options.columns.iter().filter(|column| column.role == Role::Size);
        let chosen = chosen.filter_map(|size| Header::column(Some(&header), "", &size.name).ok());
        let keys = shown.map(|(column, _)| column).chain(chosen).collect();
        Self { header, rows: index..index + 1, score: Score { is_sure, known }, keys }
    }

    /// The best header among the top rows. A title may use a header's words, so a later row takes
    /// over if it is as good and no entry lies between the two.
    pub(super) fn best(rows: &[Row], subject: Subject, options: &ReadOptions) -> Option<Self> {
        let (mut best, mut has_entries): (Option<Self>, _) = (None, false);
        for (index, row) in rows.iter().enumerate() {
            has_entries |= best.as_ref().is_some_and(|best| best.heads(row));
            if has_entries && best.as_ref().is_some_and(|best| best.score.is_sure) {
                break;
            }
            let candidate = Self::new(index, row, subject, options);
            let Score { is_sure, known } = candidate.score;
            let is_possible = if row.has_values() {
                // An entry may have a label such as "D".
                is_sure && known > 1
            } else if row.is_comment() {
                known > 1 || is_sure && row.cells.len() == 1
            } else {
                known > 0
            };
            let is_as_good = best.as_ref().is_none_or(|best| candidate.score >= best.score);
            if is_possible && is_as_good && (is_sure || !has_entries) {
                (best, has_entries) = (Some(candidate), false);
            }
        }
        best
    }

    /// Whether `row` has a number under one of this row's sizes.
    fn heads(&self, row: &Row) -> bool {
        self.keys.iter().any(|column| row.text(*column).is_some_and(is_numeric))
    }

    /// Whether `row` is a further row of this header: of units, or of `outer` and `inner`.
    fn goes_on_in(&self, row: &Row) -> bool {
        let is_half = |text: &str| Heading::of(text).is_about_sizes() || is_foreign_unit(text);
        let is_count =
            |text: &str| is_count_suffix(folded(text).trim_matches(['(', ')', '[', ']']));
        let mut words = row.texts().filter(|text| !is_blank(text)).peekable();
        let agrees = self.header.heads.iter().all(|head| {
            let below = row.text(head.column).and_then(|text| Heading::of(text).unit);
            head.heading.unit.zip(below).is_none_or(|(own, below)| own == below)
        });
        let is_under_size = self.keys.iter().filter_map(|column| row.text(*column)).any(is_half);
        let is_all_heads = row.cells.len() > 1
            && words.peek().is_some()
            && words
                .all(|text| is_count(text) || is_half(text) && Heading::of(text).unit.is_some());
        let has_role = |text: &str| Heading::of(text).fit() == Some(Fit::Exact);
        let is_beside_size = self.keys.iter().all(|column| row.cell(*column).is_none())
            && row.cells.len() > 1
            && row.texts().any(has_role);
        let is_header = is_under_size || is_all_heads || is_beside_size;
        !row.has_values() && !row.is_comment() && agrees && is_header
    }

    /// Whether `row`, just above this header, is its upper row and not a title.
    fn starts_in(&self, row: &Row) -> bool {
        let is_title = row.cells.len() == 1 && row.cells[0].column <= self.header.heads[0].column;
        let is_adjacent = row.place.number() + 1 == self.header.place.number();
        let is_field = row.texts().any(|text| text.ends_with(':'));
        let is_head = |text: &str| {
            let heading = Heading::of(text);
            // A lone letter is as likely to be the end of a title, as in `Rev,B`.
            let is_letter = matches!(text.trim_end_matches([',', ';', '.']).as_bytes(), [_]);
            (heading.is_about_sizes() && !is_letter)
                || heading.is(Role::Quantity)
                || heading.is(Role::Label)
        };
        let is_plain = !row.has_values() && !row.is_comment() && !is_title && !is_field;
        // `Thickness, mm` and `size M` give the column under them no unit.
        let is_loose_unit = |text: &str| {
            let Heading { role, kind, unit, .. } = Heading::of(text);
            unit.is_some() && kind.is_none() && role.is_none_or(|(role, _)| role == Role::Size)
        };
        let is_clear = !row.texts().any(is_loose_unit)
            || Statement::in_text(&line(row.texts()), true).is_some();
        is_adjacent && is_plain && is_clear && row.texts().any(is_head)
    }

    /// With the rows above and below that belong to it.
    fn whole(mut self, rows: &[Row]) -> Self {
        let above = self.rows.start.checked_sub(1).map(|index| &rows[index]);
        if let Some(row) = above.filter(|row| self.starts_in(row)) {
            self.header = Header::of(row).above(self.header);
        }
        for row in rows[self.rows.end..].iter().take(MOST_LOWER_ROWS) {
            if !self.goes_on_in(row) {
                break;
            }
            self.header = self.header.above(Header::of(row));
            self.rows.end += 1;
        }
        self
    }
}

/// The header of a table whose first rows are `rows`; `None` for a bare list. An upper row that
/// joins the header also stays among the titles.
pub(super) fn header(rows: &[Row], subject: Subject, options: &ReadOptions) -> Option<Candidate> {
    // With no known word, the header is the row above the first numbers.
    let unknown = || {
        let is_text =
            |row: &Row| !row.is_comment() && !row.cells.iter().all(|cell| cell.is_blank());
        let index = match rows.iter().position(|row| row.has_values() && !row.is_comment()) {
            Some(first) => rows[..first].iter().rposition(is_text)?,
            None => rows.iter().position(is_text)?,
        };
        Some(Candidate::new(index, &rows[index], subject, options))
    };
    Candidate::best(rows, subject, options).or_else(unknown).map(|found| found.whole(rows))
}
