//! XLSX workbooks. `calamine` gives the values; what it leaves out is read from the XML beside it.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{DataRef, Reader};

use super::archive::Archive;
use super::grid::{Grid, Merge, Sheet, Spent, Workbook, cell, damaged, uncalculated};
use super::xml::{Step, walk};

const LETTERS: u16 = 26;
/// Excel allows no longer number format.
const LONGEST_FORMAT: usize = 255;

pub(super) struct Xlsx<'a> {
    values: calamine::Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
    sheets: Vec<Sheet>,
    /// The member that holds each sheet, by the sheet's name.
    paths: HashMap<String, String>,
    /// The code of each style's number format, if it is not built in.
    formats: Vec<Option<String>>,
    /// Programs that cannot calculate save 0 for a formula, and ask for a calculation on opening.
    is_calculated: bool,
    spent: Spent,
}

/// What a cell's formula is saved as giving.
#[derive(Clone, Copy, PartialEq)]
enum Formula {
    Text,
    Other,
}

impl<'a> Xlsx<'a> {
    pub(super) fn open(bytes: &'a [u8], mut archive: Archive<'a>) -> Result<Self, String> {
        let values = calamine::Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let root = links(&mut archive, "")?;
        let book = root.into_iter().find(|link| link.kind.ends_with("/officeDocument"));
        let book = book.map_or("xl/workbook.xml".to_owned(), |link| link.path);
        let links = links(&mut archive, &book)?;
        let (mut paths, mut is_calculated) = (HashMap::new(), false);
        walk(&archive.member(&book).unwrap_or_default(), |step| {
            match step {
                Step::Open("sheet", sheet) => {
                    let id = sheet.get("id");
                    let link = links.iter().find(|link| Some(&link.id) == id.as_ref());
                    paths.extend(sheet.get("name").zip(link.map(|link| link.path.clone())));
                }
                Step::Open("calcPr", settings) => {
                    is_calculated = !settings.is_set("fullCalcOnLoad")
                }
                _ => {}
            }
            Ok(())
        })?;
        let styles = links.iter().find(|link| link.kind.ends_with("/styles"));
        let styles = archive.member(styles.map_or("xl/styles.xml", |link| &link.path));
        let formats = formats(&styles.unwrap_or_default())?;
        let sheets = values.sheets_metadata().iter().map(Sheet::from).collect();
        Ok(Self { values, archive, sheets, paths, formats, is_calculated, spent: Spent::default() })
    }
}

impl Workbook for Xlsx<'_> {
    fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    fn grid(&mut self, index: usize) -> Result<Grid, String> {
        let name = &self.sheets[index].name;
        let xml = self.paths.get(name).and_then(|path| self.archive.member(path));
        let mut grid = Grid::after(self.spent);
        let formulas =
            read_appearance(&xml.ok_or_else(|| damaged("a sheet is missing"))?, &mut grid)?;
        let mut formulas = formulas.into_iter();
        let mut cells = self.values.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some((found, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = found.get_position();
            let format = self.formats.get(style).and_then(Option::as_deref);
            let cell = cell(column as usize, found.get_value(), format);
            let is_zero = cell.as_ref().is_none_or(|cell| cell.text == "0");
            let is_placeholder = match formulas.next().flatten() {
                Some(Formula::Other) if *found.get_value() == DataRef::Empty => true,
                Some(_) => is_zero && !self.is_calculated,
                None => false,
            };
            let cell = if is_placeholder { Some(uncalculated(column as usize)) } else { cell };
            cell.map_or(Ok(()), |cell| grid.add(row as usize, cell))?;
        }
        self.spent = grid.spent;
        Ok(grid)
    }
}

/// Adds a sheet's hidden rows and merged cells to `grid`, and gives each cell's formula in turn.
fn read_appearance(xml: &[u8], grid: &mut Grid) -> Result<Vec<Option<Formula>>, String> {
    let (mut formulas, mut kind, mut row) = (Vec::new(), None, 0_usize);
    walk(xml, |step| {
        match step {
            Step::Open("row", attributes) => {
                row = attributes.number("r").unwrap_or(row.saturating_add(1)).max(1);
                let height = attributes.get("ht").and_then(|height| height.parse().ok());
                if attributes.is_set("hidden") || height == Some(0.0) {
                    grid.hidden_rows.push(row - 1..row);
                }
            }
            Step::Open("c", attributes) => {
                let is_text = attributes.get("t").is_some_and(|kind| kind == "str");
                kind = Some(if is_text { Formula::Text } else { Formula::Other });
                formulas.push(None);
            }
            Step::Close("c") => kind = None,
            Step::Open("f", _) if kind.is_some() => {
                formulas.iter_mut().rev().take(1).for_each(|last| *last = kind)
            }
            Step::Open("mergeCell", attributes) => {
                grid.merges.extend(attributes.get("ref").as_deref().and_then(merge));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(formulas)
}

/// The cells of a reference such as `C2:C4`.
fn merge(reference: &str) -> Option<Merge> {
    let corner = |name: &str| {
        let name = name.replace('$', "").to_ascii_uppercase();
        let (letters, digits) =
            name.split_at(name.find(|letter: char| !letter.is_ascii_uppercase())?);
        let column = letters.bytes().try_fold(0_u16, |column, letter| {
            column.checked_mul(LETTERS)?.checked_add(u16::from(letter - b'A') + 1)
        })?;
        Some([digits.parse::<usize>().ok()?.checked_sub(1)?, usize::from(column).checked_sub(1)?])
    };
    let (start, end) = reference.split_once(':')?;
    let ([top, left], [bottom, right]) = (corner(start)?, corner(end)?);
    Some(Merge { rows: top..=bottom, columns: left..=right })
}

/// One member's link to another.
struct Link {
    id: String,
    kind: String,
    path: String,
}

fn links(archive: &mut Archive, member: &str) -> Result<Vec<Link>, String> {
    let (folder, name) = member.split_at(member.rfind('/').map_or(0, |at| at + 1));
    let mut links = Vec::new();
    walk(&archive.member(&format!("{folder}_rels/{name}.rels")).unwrap_or_default(), |step| {
        if let Step::Open("Relationship", link) = step {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|name| link.get(name).unwrap_or_default());
            let from_root =
                target.strip_prefix('/').or(target.starts_with("xl/").then_some(&target));
            let path = from_root.map_or_else(
                || format!("{folder}{}", target.trim_start_matches("./")),
                str::to_owned,
            );
            links.push(Link { id, kind, path });
        }
        Ok(())
    })?;
    Ok(links)
}

fn formats(styles: &[u8]) -> Result<Vec<Option<String>>, String> {
    let (mut codes, mut formats, mut is_of_cells) = (HashMap::new(), Vec::new(), false);
    walk(styles, |step| {
        match step {
            Step::Open("numFmt", format) if formats.is_empty() => {
                let code = format.get("formatCode").filter(|code| code.len() <= LONGEST_FORMAT);
                codes.extend(format.number("numFmtId").zip(code));
            }
            Step::Open("cellXfs", _) => is_of_cells = true,
            Step::Close("cellXfs") => is_of_cells = false,
            Step::Open("xf", style) if is_of_cells => {
                formats.push(style.number("numFmtId").and_then(|id| codes.get(&id).cloned()));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(formats)
}
