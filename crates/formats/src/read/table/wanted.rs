//! The columns that a reader wants, and what they show a row to be.

use super::cell::Row;
use super::header::Header;
use super::heading::Heading;
use super::selection::Selection;
use super::title::{Statement, line};
use super::vocabulary::is_total;
use super::words::Fit;
use crate::error::Tally;
use crate::read::number::is_numeric;
use crate::unit::Unit;

/// The columns that a reader wants.
pub(crate) struct Wanted {
    /// Those of which an entry has at least one: its sizes.
    pub keys: Vec<usize>,
    /// What messages call them.
    pub key_name: String,
    /// The unit in their header.
    pub unit: Option<Unit>,
    pub label: Option<usize>,
    /// Any others that say what an entry is.
    pub others: Vec<usize>,
    /// Whether lengths and widths are among the sizes.
    pub has_sides: bool,
}

impl Wanted {
    fn has_number(&self, row: &Row) -> bool {
        self.keys.iter().any(|column| row.text(*column).is_some_and(is_numeric))
    }

    /// The unit that a row among the entries states. A second header states none.
    pub(super) fn statement(&self, row: &Row) -> Option<Statement> {
        let is_heading = |text: &str| {
            let heading = Heading::of(text);
            heading.fit() == Some(Fit::Exact) && heading.kind.is_some()
        };
        if self.has_number(row)
            || !row.is_comment() && (row.has_values() || row.texts().any(is_heading))
        {
            return None;
        }
        let is_remark = row.is_comment() || row.cells.len() <= 2;
        Statement::in_text(&line(row.texts()), self.has_sides).filter(|_| is_remark)
    }

    /// Whether the row is a comment, a rule, the header again, a heading, a total, the rest of a
    /// merged entry, or only beside the table.
    pub(super) fn is_skipped(
        &self,
        row: &Row,
        header: Option<&Header>,
        selection: &Selection,
        tally: &mut Tally,
    ) -> bool {
        let read = self.keys.iter().chain(&self.others).chain(&self.label).copied();
        let mut cells = read.filter_map(|column| row.cell(column)).peekable();
        if self.has_number(row) {
            let mut cells = cells.chain(selection.columns().filter_map(|column| row.cell(column)));
            return cells.all(|cell| cell.is_continued);
        }
        let is_rule = |text: &str| {
            (text.len() > 2 || row.cells.len() > 1)
                && text.chars().all(|letter| "-=:`".contains(letter))
        };
        let is_header = |header: &Header| header.rows.iter().any(|own| own.texts().eq(row.texts()));
        if header.is_some_and(is_header) || row.is_comment() || row.texts().all(is_rule) {
            return true;
        }
        let first = &row.cells[0];
        let spans_keys = self.keys.iter().any(|column| row.cell(*column).is_some());
        let reason = if is_total(&first.text) {
            "is skipped as a total".to_owned()
        } else if row.cells.len() == 1
            && first.span > 1
            && first.column < self.keys[0]
            && spans_keys
        {
            "is skipped as a heading".to_owned()
        } else if cells.peek().is_none() {
            format!("is skipped: it has no {}", self.key_name)
        } else {
            return false;
        };
        tally.add(row.place, reason);
        true
    }

    /// Notes what is odd about a row that is read.
    pub(super) fn remark_on(&self, row: &Row, tally: &mut Tally) {
        if row.is_hidden {
            tally.add(
                row.place,
                "is hidden, and is included; --visible-rows leaves hidden rows out",
            );
        }
        if row.is_comment() && row.cells[0].text.len() > 1 {
            tally.add(row.place, "starts as a comment does, but has a size, and is read");
        }
    }
}
