//! Which rows are read: `--visible-rows` and `--where`.

use super::cell::Row;
use super::header::Header;
use crate::error::{Source, Tally};
use crate::read::attribute::Attribute;
use crate::read::options::ReadOptions;
use crate::text::{MOST_LISTED, quoted, quoted_list};
use crate::unit::Unit;

/// A column that must hold one of some values.
struct Filter {
    column: usize,
    name: String,
    unit: Option<Unit>,
    /// Each value, and whether a row has had it.
    wanted: Vec<(Attribute, bool)>,
    /// The first few values that it holds.
    seen: Vec<String>,
}

pub(super) struct Selection {
    is_visible_only: bool,
    filters: Vec<Filter>,
    /// Whether a row was left out.
    pub has_dropped: bool,
}

impl Selection {
    pub(super) fn new(header: Option<&Header>, options: &ReadOptions) -> Result<Self, String> {
        let mut filters: Vec<Filter> = Vec::new();
        for condition in &options.conditions {
            let column = Header::column(header, "--where", &condition.column)?;
            let unit = header.and_then(|header| header.head(column)?.heading.unit);
            let wanted = (Attribute::new(&condition.value, unit), false);
            match filters.iter_mut().find(|filter| filter.column == column) {
                Some(filter) => filter.wanted.push(wanted),
                None => {
                    let name = condition.column.clone();
                    filters.push(Filter {
                        column,
                        name,
                        unit,
                        wanted: vec![wanted],
                        seen: Vec::new(),
                    });
                }
            }
        }
        Ok(Self { is_visible_only: options.visible_rows, filters, has_dropped: false })
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = usize> {
        self.filters.iter().map(|filter| filter.column)
    }

    pub(super) fn keeps(&mut self, row: &Row, tally: &mut Tally) -> Result<bool, String> {
        if row.is_hidden && self.is_visible_only {
            self.has_dropped = true;
            return Ok(false);
        }
        let mut is_kept = true;
        for filter in &mut self.filters {
            let text = row.value(Some(filter.column))?.map_or("", |cell| cell.label());
            let is_wanted = filter.wants(text);
            if !is_wanted && text.is_empty() && row.has_values() {
                let name = quoted(&filter.name);
                tally.add(row.place, format!("is not read: it has no {name} for --where"));
            }
            is_kept &= is_wanted;
        }
        self.has_dropped |= !is_kept;
        Ok(is_kept)
    }

    /// Refuses a selection that leaves nothing, and notes a value that no row has.
    pub(super) fn finish(&self, kept: usize, source: &mut Source) -> Result<(), String> {
        for filter in &self.filters {
            for (wanted, _) in filter.wanted.iter().filter(|(_, is_found)| !is_found) {
                let (name, wanted) = (quoted(&filter.name), quoted(&wanted.text));
                let seen = quoted_list(filter.seen.iter().map(String::as_str));
                let cause =
                    format!("--where asks for {wanted}, but the column {name} holds {seen}");
                if kept == 0 {
                    return Err(cause);
                }
                source.note(cause);
            }
        }
        match (kept, self.has_dropped, self.filters.is_empty()) {
            (0, true, true) => Err("every row is hidden, and --visible-rows is given".to_owned()),
            (0, true, false) => Err("no row meets every --where at once".to_owned()),
            _ => Ok(()),
        }
    }
}

impl Filter {
    fn wants(&mut self, text: &str) -> bool {
        let is_new = self.seen.len() <= MOST_LISTED && !self.seen.iter().any(|seen| seen == text);
        self.seen.extend((is_new && !text.is_empty()).then(|| text.to_owned()));
        let (value, mut is_wanted) = (Attribute::new(text, self.unit), false);
        for (_, is_found) in self.wanted.iter_mut().filter(|(wanted, _)| wanted.matches(&value)) {
            (*is_found, is_wanted) = (true, true);
        }
        is_wanted
    }
}
