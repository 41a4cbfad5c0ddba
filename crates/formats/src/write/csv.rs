//! Writes a layout or a plan as a table.

use roundel_core::{Decimal, Item};

use crate::schema::{AXES, Kind, Pattern, Solution};
use crate::text::{FORMULA_STARTS, single_line};

#[derive(Clone, Copy)]
enum Column {
    Label,
    Radius,
    Diameter,
    InnerDiameter,
    Axis(usize),
    Unit,
    Pattern,
    Count,
    Stock,
    Group,
}

/// One placed part.
struct Row<'a> {
    /// Of the pattern, from 1.
    number: usize,
    pattern: &'a Pattern,
    item: &'a Item,
    centre: &'a [Decimal],
}

impl Column {
    /// The columns that have something to say.
    fn all_for(solution: &Solution) -> Vec<Self> {
        let any = |test: fn(&Pattern) -> bool| solution.patterns().iter().any(test);
        let is_plan = solution.kind == Kind::Plan;
        let optional = [
            (
                Self::Axis(2),
                any(|pattern| pattern.layout().problem().container().shape().dimensions() > 2),
            ),
            (Self::Unit, any(|pattern| pattern.layout().problem().unit().is_some())),
            (Self::InnerDiameter, solution.placed().any(|(item, _)| item.inner_radius().is_some())),
            (Self::Pattern, is_plan),
            (Self::Count, is_plan),
            (Self::Stock, any(|pattern| pattern.stock().is_some())),
            (Self::Group, any(|pattern| !pattern.group().is_empty())),
        ];
        let mut columns =
            vec![Self::Label, Self::Radius, Self::Diameter, Self::Axis(0), Self::Axis(1)];
        columns
            .extend(optional.into_iter().filter_map(|(column, is_used)| is_used.then_some(column)));
        columns
    }

    fn header(self) -> &'static str {
        match self {
            Self::Label => "label",
            Self::Radius => "radius",
            Self::Diameter => "diameter",
            Self::InnerDiameter => "inner_diameter",
            Self::Axis(axis) => AXES[axis],
            Self::Unit => "unit",
            Self::Pattern => "pattern",
            Self::Count => "count",
            Self::Stock => "stock",
            Self::Group => "group",
        }
    }

    fn cell(self, Row { number, pattern, item, centre }: &Row) -> Option<String> {
        match self {
            Self::Label => item.label().map(as_text),
            Self::Radius => Some(item.radius().to_string()),
            Self::Diameter => Some((item.radius() + item.radius()).to_string()),
            Self::InnerDiameter => item.inner_radius().map(|bore| (bore + bore).to_string()),
            Self::Axis(axis) => centre.get(axis).map(Decimal::to_string),
            Self::Unit => pattern.layout().problem().unit().map(as_text),
            Self::Pattern => Some(number.to_string()),
            Self::Count => Some(pattern.count().to_string()),
            Self::Stock => pattern.stock().map(as_text),
            Self::Group => Some(as_text(&pattern.group().to_string())),
        }
    }
}

pub(super) fn write(solution: &Solution) -> csv::Result<Vec<u8>> {
    let columns = Column::all_for(solution);
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(columns.iter().map(|column| column.header()))?;
    for (number, pattern) in (1..).zip(solution.patterns()) {
        let layout = pattern.layout();
        for (item, centre) in layout.problem().items().iter().zip(layout.centres()) {
            let row = Row { number, pattern, item, centre };
            writer
                .write_record(columns.iter().map(|column| column.cell(&row).unwrap_or_default()))?;
        }
    }
    Ok(writer.into_inner().map_err(|error| error.into_error())?)
}

/// A cell that stays text: no control codes but line breaks, and an apostrophe before a formula.
/// An apostrophe gets one too, since reading takes one away.
fn as_text(text: &str) -> String {
    let text = text.split('\n').map(single_line).collect::<Vec<_>>().join("\n");
    if text.starts_with('\'') || text.trim_start().starts_with(FORMULA_STARTS) {
        format!("'{text}")
    } else {
        text
    }
}
