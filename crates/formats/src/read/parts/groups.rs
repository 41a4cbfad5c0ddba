//! Sorts rows into the groups of `--group-by`, and notes materials that are mixed.

use std::collections::BTreeMap;

use super::columns::{Columns, TraitColumn};
use crate::error::{Source, Tally};
use crate::read::attribute::{Attribute, Groups, Key};
use crate::read::options::Role;
use crate::read::table::Row;
use crate::text::{quoted, quoted_list};

/// The values of a column, each as it was first spelled.
struct Values {
    column: TraitColumn,
    all: Vec<Attribute>,
    indices: BTreeMap<Key, usize>,
}

impl Values {
    fn new(column: &TraitColumn) -> Self {
        Self { column: column.clone(), all: Vec::new(), indices: BTreeMap::new() }
    }

    /// The index of a value.
    fn add(&mut self, text: &str) -> usize {
        let value = Attribute::new(text, self.column.unit);
        *self.indices.entry(value.key()).or_insert_with(|| {
            self.all.push(value);
            self.all.len() - 1
        })
    }
}

pub(super) struct Grouping {
    grouped: Vec<Values>,
    /// The index of each group, by those of its values.
    groups: BTreeMap<Vec<usize>, usize>,
    /// The materials and thicknesses that no option deals with.
    watched: Vec<(Role, Values)>,
}

impl Grouping {
    pub(super) fn new(columns: &Columns) -> Self {
        let is_grouped =
            |own: &TraitColumn| columns.groups.iter().any(|group| group.column == own.column);
        let watched = columns.materials.iter().filter(|(_, column)| !is_grouped(column));
        Self {
            grouped: columns.groups.iter().map(Values::new).collect(),
            groups: BTreeMap::new(),
            watched: watched.map(|(role, column)| (*role, Values::new(column))).collect(),
        }
    }

    /// The index of the row's group, if there are groups.
    pub(super) fn add(&mut self, row: &Row, tally: &mut Tally) -> Result<Option<usize>, String> {
        for (_, values) in &mut self.watched {
            if let Some(cell) = row.cell(values.column.column).filter(|cell| !cell.is_blank()) {
                values.add(cell.label());
            }
        }
        let mut key = Vec::new();
        for values in &mut self.grouped {
            let cell = row.value(Some(values.column.column))?;
            if cell.is_none() {
                let name = quoted(&values.column.name);
                tally.add(
                    row.place,
                    format!("has no {name}, and is grouped with others that have none"),
                );
            }
            key.push(values.add(cell.map_or("", |cell| cell.label())));
        }
        let next = self.groups.len();
        Ok((!key.is_empty()).then(|| *self.groups.entry(key).or_insert(next)))
    }

    pub(super) fn finish(self, source: &mut Source) -> Groups {
        for (role, values) in self.watched.iter().filter(|(_, values)| values.all.len() > 1) {
            let things = if *role == Role::Material { "materials" } else { "thicknesses" };
            source.note(format_args!(
                "{things} are mixed: the column {} holds {}; --where COLUMN=VALUE picks one, and \
                 nest --group-by COLUMN keeps them apart",
                quoted(&values.column.name),
                quoted_list(values.all.iter().map(|value| value.text.as_str()))
            ));
        }
        let mut members = vec![Vec::new(); self.groups.len()];
        self.groups.into_iter().for_each(|(key, group)| members[group] = key);
        let columns = self.grouped.into_iter().map(|values| (values.column.name, values.all));
        Groups { columns: columns.collect(), members }
    }
}
