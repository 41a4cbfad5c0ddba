//! Tells the entries under a header from the comments, totals, headings and footers among them.

use roundel_core::MOST_ITEMS;

use super::Table;
use super::cell::Row;
use super::delimited::Columns;
use super::selection::Selection;
use super::title::{Statement, line};
use super::wanted::Wanted;
use crate::error::{Error, Place, Source, Tally};
use crate::limits::too_many_items;
use crate::read::convention::Convention;
use crate::read::input::about;
use crate::read::number::is_numeric;
use crate::read::options::ReadOptions;
use crate::text::quoted;

/// An entry, and where it stands.
pub(crate) struct Listed<T> {
    pub place: Place,
    /// The unit that a title or a footer gives it, and that text's place.
    pub stated: Option<(Statement, Place)>,
    pub entry: T,
}

/// The entries of a table.
pub(crate) struct Body<T> {
    pub entries: Vec<Listed<T>>,
    pub source: Source,
    /// Has seen no number yet.
    pub convention: Convention,
    /// Whether `--where` or `--visible-rows` left a row out.
    pub is_partial: bool,
}

impl Table {
    /// Reads each entry with `read`, which may skip one.
    pub(crate) fn body<T>(
        self,
        wanted: Wanted,
        options: &ReadOptions,
        mut read: impl FnMut(&Row, &mut Tally) -> Result<Option<T>, String>,
    ) -> Result<Body<T>, Error> {
        let mut selection =
            Selection::new(self.header.as_ref(), options).map_err(|cause| self.error(cause))?;
        let (mut stated, columns) = (self.title_statement(&wanted)?, self.columns());
        let Self { mut source, header, sample, rest, custom, .. } = self;
        let (mut entries, mut tally) = (Vec::<Listed<T>>::new(), Tally::default());
        // Lone text below the table is a footer, unless entries follow it.
        let mut footer: Option<Error> = None;
        let mut last_place: Option<Place> = None;
        for row in sample.into_iter().map(Ok).chain(rest) {
            let row = row?;
            let place = row.place;
            let follows_gap =
                last_place.replace(place).is_some_and(|last| place.number() > last.number() + 1);
            if let Some(columns) = &columns {
                columns.check(&row).map_err(|cause| source.error_at(place, cause))?;
            }
            if let Some(statement) = wanted.statement(&row) {
                if wanted.unit.is_some_and(|unit| statement != Statement::Known(unit)) {
                    let cause = "this names another unit than the header does; change one";
                    footer.get_or_insert(source.error_at(place, cause));
                }
                stated = Some((statement, place));
                continue;
            }
            if wanted.is_skipped(&row, header.as_ref(), &selection, &mut tally) {
                continue;
            }
            let entry = match selection.keeps(&row, &mut tally) {
                Ok(true) => read(&row, &mut tally),
                dropped => dropped.map(|_| None),
            };
            match entry {
                Ok(None) => {}
                Ok(Some(entry)) => {
                    footer.take().map_or(Ok(()), Err)?;
                    if entries.len() == MOST_ITEMS {
                        return Err(source.error_at(place, too_many_items()));
                    }
                    wanted.remark_on(&row, &mut tally);
                    entries.push(Listed { place, stated: stated.clone(), entry });
                }
                Err(cause) => {
                    let label = wanted.label.and_then(|column| row.cell(column));
                    let error =
                        source.error_at(place, about(label.map(|cell| cell.label()), &cause));
                    let text = &row.cells[0].text;
                    let is_lone_text = row.cells.len() == 1 && !is_numeric(text);
                    if !(is_lone_text && !entries.is_empty() && (follows_gap || footer.is_some())) {
                        return Err(footer.unwrap_or(error));
                    }
                    tally.add(place, format!("is skipped as a footer: {}", quoted(text)));
                    footer.get_or_insert(error);
                }
            }
        }
        // A unit that is stated only under the table holds for all of it.
        if entries.last().is_some_and(|last| last.stated.is_none()) {
            entries.iter_mut().for_each(|entry| entry.stated = stated.clone());
        }
        selection.finish(entries.len(), &mut source).map_err(|cause| source.error(cause))?;
        tally.report(&mut source);
        let convention = Convention::new(options.decimal, custom);
        Ok(Body { entries, source, convention, is_partial: selection.has_dropped })
    }

    /// The unit that is stated above the header, or beside it over an empty column.
    fn title_statement(&self, wanted: &Wanted) -> Result<Option<(Statement, Place)>, Error> {
        let titles = self.titles.iter().map(|row| (line(row.texts()), row.place));
        let beside = self.header.iter().map(|header| {
            let is_empty = |column| self.sample.iter().all(|row| row.cell(column).is_none());
            let heads = header.heads.iter().filter(|head| is_empty(head.column));
            let heads = heads.filter(|head| head.heading.kind.is_none());
            (line(heads.map(|head| head.name.as_str())), header.place)
        });
        let mut found = titles.chain(beside).filter_map(|(text, place)| {
            Some((Statement::in_text(&text, wanted.has_sides)?, place))
        });
        let Some((first, first_place)) = found.next() else { return Ok(None) };
        match found.find(|(other, _)| *other != first).filter(|_| wanted.unit.is_none()) {
            Some((_, place)) => Err(self.source.error_at(
                place,
                format_args!(
                    "this names another unit than {first_place}; put the right one in the header"
                ),
            )),
            None => Ok(Some((first, first_place))),
        }
    }

    fn columns(&self) -> Option<Columns> {
        let widths = self.sample.iter().filter(|row| !row.is_comment()).map(|row| row.width);
        let width = self.header.as_ref().map(|header| header.width).or(widths.clone().next())?;
        Some(Columns { delimiter: self.delimiter?, width, least_width: widths.min().unwrap_or(0) })
    }
}
