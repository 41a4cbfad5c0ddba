//! Writes a layout as a table.

use roundel_core::Layout;

use crate::schema::AXES;
use crate::text::single_line;

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

pub(crate) fn write(layout: &Layout) -> csv::Result<Vec<u8>> {
    let problem = layout.problem();
    let axes = &AXES[..problem.container().shape().dimensions()];
    let unit = problem.unit().map(as_text);
    let mut writer = csv::Writer::from_writer(Vec::new());
    let header = ["label", "radius", "diameter"].iter().chain(axes).copied();
    writer.write_record(header.chain(unit.as_ref().map(|_| "unit")))?;
    for (item, centre) in problem.items().iter().zip(layout.centres()) {
        writer.write_field(item.label().map(as_text).unwrap_or_default())?;
        for number in [item.radius(), &(item.radius() + item.radius())].into_iter().chain(centre) {
            writer.write_field(number.to_string())?;
        }
        writer.write_record(&unit)?;
    }
    Ok(writer.into_inner().map_err(|error| error.into_error())?)
}

/// A cell that stays text: no control codes but line breaks, and an apostrophe before a formula.
fn as_text(text: &str) -> String {
    let text = text.split('\n').map(single_line).collect::<Vec<_>>().join("\n");
    if text.trim_start().starts_with(FORMULA_STARTS) { format!("'{text}") } else { text }
}
