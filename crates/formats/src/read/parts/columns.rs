//! Which columns of a table of parts hold what.

use super::bore::{BoreColumn, id_column};
use super::size::{self, SIZES_OPTION};
use crate::read::options::{ReadOptions, Role};
use crate::read::table::{Fit, Head, Header, MeasureColumn, Table, Wanted, names};
use crate::schema::AXES;
use crate::text::{folded, quoted};
use crate::unit::Unit;

/// A column by which parts may be told apart, such as their material.
#[derive(Clone)]
pub(super) struct TraitColumn {
    pub column: usize,
    pub name: String,
    pub unit: Option<Unit>,
}

/// The columns that are read, counted from 0.
pub(super) struct Columns {
    pub size: MeasureColumn,
    /// What stands for a unit in the sizes' header, and is none that is known.
    pub unknown_unit: Option<String>,
    /// A second column of sizes, which must agree with the first.
    pub twin: Option<MeasureColumn>,
    /// The first of these that a row fills gives its bore.
    pub bores: Vec<BoreColumn>,
    pub quantity: Option<usize>,
    pub label: Option<usize>,
    pub value: Option<usize>,
    /// Those of `--group-by`.
    pub groups: Vec<TraitColumn>,
    /// The materials and thicknesses, of which a mix is noted.
    pub materials: Vec<(Role, TraitColumn)>,
}

/// The columns that `--column` names.
struct Chosen(Vec<(Role, usize)>);

impl Chosen {
    fn new(header: Option<&Header>, options: &ReadOptions) -> Result<Self, String> {
        let chosen = options.columns.iter().map(|column| {
            Header::column(header, "--column", &column.name).map(|found| (column.role, found))
        });
        chosen.collect::<Result<_, _>>().map(Self)
    }

    fn get(&self, role: Role) -> Option<usize> {
        self.0.iter().rfind(|(own, _)| *own == role).map(|(_, column)| *column)
    }

    fn all(&self) -> Vec<Option<usize>> {
        self.0.iter().map(|(_, column)| Some(*column)).collect()
    }
}

impl Columns {
    pub(super) fn find(
        table: &Table,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let chosen = Chosen::new(table.header.as_ref(), options)?;
        let mut columns = match &table.header {
            Some(header) => Self::headed(table, header, &chosen, options, notes)?,
            None => Self::bare(table, &chosen, options)?,
        };
        for name in &options.group_by {
            let column = Header::column(table.header.as_ref(), "--group-by", name)?;
            let head = table.header.as_ref().and_then(|header| header.head(column));
            let is_own =
                |head: &&Head| folded(&head.name) == folded(name) || name.parse::<usize>().is_ok();
            let name = head.filter(is_own).map_or(name, |head| &head.name).clone();
            if columns.groups.iter().all(|group| group.column != column) {
                columns.groups.push(TraitColumn {
                    column,
                    name,
                    unit: head.and_then(|head| head.heading.unit),
                });
            }
        }
        if options.values && columns.value.is_none() {
            return Err("--maximise value needs a column headed value, price or profit; \
                        name another with --column value=NAME"
                .to_owned());
        }
        notes.extend(table.header.as_ref().and_then(|header| columns.unread(header, options)));
        Ok(columns)
    }

    /// With only the columns that are chosen.
    fn chosen(table: &Table, size: MeasureColumn, chosen: &Chosen) -> Self {
        let bore = |role| Some(BoreColumn::new(table, chosen.get(role)?, role, size.kind));
        Self {
            bores: [Role::Inner, Role::Wall].into_iter().filter_map(bore).collect(),
            size: size.with_units(table),
            unknown_unit: None,
            twin: None,
            quantity: chosen.get(Role::Quantity),
            label: chosen.get(Role::Label),
            value: chosen.get(Role::Value),
            groups: Vec::new(),
            materials: Vec::new(),
        }
    }

    fn bare(table: &Table, chosen: &Chosen, options: &ReadOptions) -> Result<Self, String> {
        let rows = table.sample.iter().filter(|row| !row.is_comment());
        let mut filled = rows.flat_map(|row| &row.cells).map(|cell| cell.column);
        let only = filled.next().unwrap_or(0);
        let Some(column) = chosen.get(Role::Size).or(filled.all(|own| own == only).then_some(only))
        else {
            let sizes =
                options.sizes.map_or(format!("give {SIZES_OPTION}, and "), |_| String::new());
            return Err(format!(
                "no header says what the columns are; {sizes}if each row is one part, name the \
                 columns by number, as in --column 1 --column quantity=2; if `2,5` is one number, \
                 give --decimal comma; if every number is a size, put them all on one line"
            ));
        };
        let kind = size::kind(table, column, options)?.ok_or_else(|| {
            format!(
                "no header says what the numbers are, and no count starts an instance file; \
                 give {SIZES_OPTION}"
            )
        })?;
        Ok(Self::chosen(table, MeasureColumn::new(table, column, kind, kind), chosen))
    }

    fn headed(
        table: &Table,
        header: &Header,
        chosen: &Chosen,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let (column, twin) = match chosen.get(Role::Size) {
            Some(column) => (column, None),
            None => size::choose(table, header, options)
                .map(|choice| (choice.size.column, choice.twin))?,
        };
        let head = header.head(column);
        let kind = size::kind(table, column, options)?.ok_or_else(|| {
            let name = quoted(head.map_or("", |head| &head.name));
            format!("the column {name} does not say what it measures; give {SIZES_OPTION}")
        })?;
        let mut columns =
            Self::chosen(table, MeasureColumn::new(table, column, kind, kind), chosen);
        columns.unknown_unit = head.and_then(|head| head.heading.unknown_unit.clone());
        columns.twin = twin.and_then(|twin| {
            Some(MeasureColumn::new(table, twin.column, twin.heading.kind?, twin.heading.kind?))
        });

        let mut taken = [chosen.all(), vec![Some(column)]].concat();
        if columns.bores.is_empty() {
            let first = |role| header.fittest(role, &taken).first().map(|head| head.column);
            let is_id_free = !header
                .heads
                .iter()
                .any(|id| id.heading.is_id() && taken.contains(&Some(id.column)));
            let inner = first(Role::Inner)
                .or_else(|| id_column(table, header, head.filter(|_| is_id_free)?, notes));
            let found = [(Role::Inner, inner), (Role::Wall, first(Role::Wall))];
            columns.bores = found
                .iter()
                .filter_map(|(role, column)| Some(BoreColumn::new(table, (*column)?, *role, kind)))
                .collect();
            taken.push(inner);
        }
        if columns.quantity.is_none() {
            let head = only(header.fittest(Role::Quantity, &taken), "quantities", "quantity")?;
            notes.extend(head.filter(|head| head.heading.fit() == Some(Fit::Loose)).map(|head| {
                let name = quoted(&head.name);
                format!("{name} is read as the quantity; --column quantity=NAME changes that")
            }));
            columns.quantity = head.map(|head| head.column);
        }
        if options.values && columns.value.is_none() {
            columns.value =
                only(header.fittest(Role::Value, &[]), "values", "value")?.map(|head| head.column);
        }
        columns.label =
            columns.label.or(header.fittest(Role::Label, &taken).first().map(|head| head.column));
        for role in [Role::Material, Role::Thickness] {
            columns.materials.extend(header.with_role(role).map(|head| {
                (
                    role,
                    TraitColumn {
                        column: head.column,
                        name: head.name.clone(),
                        unit: head.heading.unit,
                    },
                )
            }));
        }
        Ok(columns)
    }

    /// The note on the columns that nothing reads.
    fn unread(&self, header: &Header, options: &ReadOptions) -> Option<String> {
        let picked = options.conditions.iter().map(|condition| &condition.column);
        let picked = picked.filter_map(|name| Header::column(Some(header), "", name).ok());
        let wanted = self.wanted();
        let read = [self.size.units, self.label].into_iter().flatten().chain(picked);
        let axes = (0..AXES.len())
            .filter(|_| options.has_centres)
            .flat_map(|axis| header.with_role(Role::Axis(axis)));
        let read: Vec<_> = read
            .chain(wanted.keys)
            .chain(wanted.others)
            .chain(axes.map(|head| head.column))
            .collect();
        let unread = header.unread(&read);
        let advice = match self.quantity {
            None if !options.has_centres => {
                "; each row is one part, unless --column quantity=NAME is given"
            }
            _ => "",
        };
        (!unread.is_empty()).then(|| format!("columns not read: {unread}{advice}"))
    }

    pub(super) fn wanted(&self) -> Wanted {
        let twin = self.twin.as_ref().map(|twin| twin.column);
        let others = [self.quantity, self.value, twin].into_iter().flatten();
        let others = others.chain(self.bores.iter().map(|bore| bore.sizes.column));
        Wanted {
            keys: vec![self.size.column],
            key_name: self.size.name.clone(),
            unit: self.size.unit,
            label: self.label,
            others: others.chain(self.groups.iter().map(|group| group.column)).collect(),
            has_sides: false,
        }
    }
}

/// The one column among these, if there is any.
fn only<'a>(heads: Vec<&'a Head>, things: &str, role: &str) -> Result<Option<&'a Head>, String> {
    if heads.len() > 1 {
        let names = names(heads);
        return Err(format!(
            "several columns could hold the {things} ({names}); choose with --column {role}=NAME"
        ));
    }
    Ok(heads.first().copied())
}
