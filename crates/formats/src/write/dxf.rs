//! Writes a cutting file in DXF 2007, the first version whose text is UTF-8.
//!
//! The tables, blocks and objects are the least that this version requires.

use std::fmt::{self, Display, Write};

use roundel_core::{Decimal, Layout};

use super::outline::Outline;
use super::picture::label_size;
use crate::text::{shortened, single_line};
use crate::unit::Unit;

const PARTS: &str = "PARTS";
const OUTLINE: &str = "OUTLINE";
const LABELS: &str = "LABELS";
const BLACK_OR_WHITE: u8 = 7;
const BLUE: u8 = 5;
const GREEN: u8 = 3;
const LAYERS: [Layer; 4] = [
    Layer { name: "0", colour: BLACK_OR_WHITE },
    Layer { name: PARTS, colour: BLACK_OR_WHITE },
    Layer { name: OUTLINE, colour: BLUE },
    Layer { name: LABELS, colour: GREEN },
];
/// The most characters in a TEXT entity.
const LONGEST_LABEL: usize = 255;
/// The height of capitals, by which DXF sizes text, over the font's size.
const CAPITAL_HEIGHT: f64 = 0.7;
/// The opening view's height over the drawing's longer side.
const VIEW_ROOM: f64 = 1.1;

/// The name of an object in the file.
#[derive(Clone, Copy)]
struct Handle(usize);

const NO_OWNER: Handle = Handle(0);
const ROOT: Handle = Handle(1);
const GROUPS: Handle = Handle(2);
const PLOT_STYLES: Handle = Handle(3);
const PLOT_STYLE: Handle = Handle(4);
const MODEL_SPACE: Handle = Handle(5);
const PAPER_SPACE: Handle = Handle(6);
const SPACES: [Space; 2] = [
    Space { name: "*Model_Space", handle: MODEL_SPACE },
    Space { name: "*Paper_Space", handle: PAPER_SPACE },
];
/// More handles than the file uses for everything but the items.
const FIXED_HANDLES: usize = 64;

struct Layer {
    name: &'static str,
    colour: u8,
}

struct Space {
    name: &'static str,
    handle: Handle,
}

impl Display for Handle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:X}", self.0)
    }
}

/// Appends pairs of a group code and its value.
macro_rules! tags {
    ($file:expr, $($code:literal => $value:expr),+ $(,)?) => {{
        $(writeln!($file.out, concat!($code, "\n{}"), $value)?;)+
    }};
}

struct File<'a> {
    out: &'a mut String,
    last_handle: Handle,
}

pub(crate) fn write(out: &mut String, layout: &Layout) -> fmt::Result {
    let (mut file, outline) = (File { out, last_handle: PAPER_SPACE }, Outline::of(layout));
    file.section("HEADER", |file| file.header(layout, &outline))?;
    file.section("CLASSES", |_| Ok(()))?;
    file.section("TABLES", |file| file.tables(&outline))?;
    file.section("BLOCKS", File::blocks)?;
    file.section("ENTITIES", |file| file.entities(layout, &outline))?;
    file.section("OBJECTS", File::objects)?;
    tags!(file, 0 => "EOF");
    Ok(())
}

impl File<'_> {
    fn new_handle(&mut self) -> Handle {
        self.last_handle.0 += 1;
        self.last_handle
    }

    fn section(&mut self, name: &str, body: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        tags!(self, 0 => "SECTION", 2 => name);
        body(self)?;
        tags!(self, 0 => "ENDSEC");
        Ok(())
    }

    fn header(&mut self, layout: &Layout, outline: &Outline) -> fmt::Result {
        let unit = layout.problem().unit().and_then(|name| name.parse::<Unit>().ok());
        let [low, high] = outline.bounds();
        tags!(self, 9 => "$ACADVER", 1 => "AC1021", 9 => "$DWGCODEPAGE", 3 => "ANSI_1252");
        tags!(self, 9 => "$HANDSEED", 5 => Handle(FIXED_HANDLES + 2 * layout.centres().len()));
        tags!(self, 9 => "$INSUNITS", 70 => unit.map_or(0, Unit::dxf_code));
        tags!(self, 9 => "$MEASUREMENT", 70 => u8::from(unit.is_none_or(Unit::is_metric)));
        tags!(self, 9 => "$EXTMIN", 10 => low[0], 20 => low[1], 30 => 0);
        tags!(self, 9 => "$EXTMAX", 10 => high[0], 20 => high[1], 30 => 0);
        Ok(())
    }

    /// A table of named records; `rest` writes what follows each name and its flags.
    fn table(
        &mut self,
        (kind, class): (&str, &str),
        names: &[&str],
        rest: impl Fn(&mut Self, usize) -> fmt::Result,
    ) -> fmt::Result {
        let table = self.new_handle();
        tags!(self, 0 => "TABLE", 2 => kind, 5 => table, 330 => NO_OWNER);
        tags!(self, 100 => "AcDbSymbolTable", 70 => names.len());
        if kind == "DIMSTYLE" {
            tags!(self, 100 => "AcDbDimStyleTable");
        }
        for (index, name) in names.iter().enumerate() {
            let space = SPACES.iter().find(|space| space.name == *name);
            let handle = space.map_or_else(|| self.new_handle(), |space| space.handle);
            if kind == "DIMSTYLE" {
                tags!(self, 0 => kind, 105 => handle);
            } else {
                tags!(self, 0 => kind, 5 => handle);
            }
            tags!(self, 330 => table, 100 => "AcDbSymbolTableRecord");
            tags!(self, 100 => format_args!("AcDb{class}TableRecord"), 2 => name, 70 => 0);
            rest(self, index)?;
        }
        tags!(self, 0 => "ENDTAB");
        Ok(())
    }

    fn tables(&mut self, outline: &Outline) -> fmt::Result {
        let [low, high] = outline.bounds();
        self.table(("VPORT", "Viewport"), &["*Active"], |file, _| {
            tags!(file, 10 => 0, 20 => 0, 11 => 1, 21 => 1);
            tags!(file, 12 => low[0].midpoint(high[0]), 22 => low[1].midpoint(high[1]));
            tags!(file, 40 => VIEW_ROOM * (high[0] - low[0]).max(high[1] - low[1]), 41 => 1);
            Ok(())
        })?;
        self.table(("LTYPE", "Linetype"), &["ByBlock", "ByLayer", "Continuous"], |file, _| {
            tags!(file, 3 => "", 72 => b'A', 73 => 0, 40 => 0);
            Ok(())
        })?;
        self.table(("LAYER", "Layer"), &LAYERS.map(|layer| layer.name), |file, index| {
            tags!(file, 62 => LAYERS[index].colour, 6 => "Continuous", 390 => PLOT_STYLE);
            Ok(())
        })?;
        self.table(("STYLE", "TextStyle"), &["Standard"], |file, _| {
            tags!(file, 40 => 0, 41 => 1, 50 => 0, 71 => 0, 42 => 1, 3 => "arial.ttf", 4 => "");
            Ok(())
        })?;
        self.table(("VIEW", "View"), &[], |_, _| Ok(()))?;
        self.table(("UCS", "UCS"), &[], |_, _| Ok(()))?;
        self.table(("APPID", "RegApp"), &["ACAD"], |_, _| Ok(()))?;
        self.table(("DIMSTYLE", "DimStyle"), &["Standard"], |_, _| Ok(()))?;
        self.table(("BLOCK_RECORD", "Block"), &SPACES.map(|space| space.name), |_, _| Ok(()))
    }

    fn entity(&mut self, (kind, class): (&str, &str), owner: Handle, layer: &str) -> fmt::Result {
        let handle = self.new_handle();
        tags!(self, 0 => kind, 5 => handle, 330 => owner);
        tags!(self, 100 => "AcDbEntity", 8 => layer, 100 => class);
        Ok(())
    }

    fn blocks(&mut self) -> fmt::Result {
        for Space { name, handle: owner } in SPACES {
            self.entity(("BLOCK", "AcDbBlockBegin"), owner, "0")?;
            tags!(self, 2 => name, 70 => 0, 10 => 0, 20 => 0, 30 => 0, 3 => name, 1 => "");
            self.entity(("ENDBLK", "AcDbBlockEnd"), owner, "0")?;
        }
        Ok(())
    }

    fn circle(&mut self, layer: &str, centre: &[Decimal], radius: &Decimal) -> fmt::Result {
        self.entity(("CIRCLE", "AcDbCircle"), MODEL_SPACE, layer)?;
        tags!(self, 10 => centre[0], 20 => centre[1], 30 => 0, 40 => radius);
        Ok(())
    }

    fn entities(&mut self, layout: &Layout, outline: &Outline) -> fmt::Result {
        for (item, centre) in layout.problem().items().iter().zip(layout.centres()) {
            self.circle(PARTS, centre, item.radius())?;
            let Some(label) = item.label() else { continue };
            let label = shortened(&single_line(label), LONGEST_LABEL);
            let height = CAPITAL_HEIGHT * label_size(&label, item.radius().to_f64());
            let (x, y) = (centre[0].to_string(), centre[1].to_string());
            self.entity(("TEXT", "AcDbText"), MODEL_SPACE, LABELS)?;
            tags!(self, 10 => x, 20 => y, 30 => 0, 40 => height as f32, 1 => literal(&label));
            // Centred both ways on the second point.
            tags!(self, 72 => 1, 11 => x, 21 => y, 31 => 0, 100 => "AcDbText", 73 => 2);
        }
        match outline {
            Outline::Round(radius) => self.circle(OUTLINE, &[0.into(), 0.into()], radius)?,
            Outline::Polygon(corners) => {
                const CLOSED: u8 = 1;
                self.entity(("LWPOLYLINE", "AcDbPolyline"), MODEL_SPACE, OUTLINE)?;
                tags!(self, 90 => corners.len(), 70 => CLOSED);
                for [x, y] in corners {
                    tags!(self, 10 => x, 20 => y);
                }
            }
            Outline::Cuboid(_) => return Err(fmt::Error),
        }
        Ok(())
    }

    fn objects(&mut self) -> fmt::Result {
        tags!(self, 0 => "DICTIONARY", 5 => ROOT, 330 => NO_OWNER, 100 => "AcDbDictionary");
        tags!(self, 3 => "ACAD_GROUP", 350 => GROUPS);
        tags!(self, 3 => "ACAD_PLOTSTYLENAME", 350 => PLOT_STYLES);
        tags!(self, 0 => "DICTIONARY", 5 => GROUPS, 330 => ROOT, 100 => "AcDbDictionary");
        tags!(self, 0 => "ACDBDICTIONARYWDFLT", 5 => PLOT_STYLES, 330 => ROOT);
        tags!(self, 100 => "AcDbDictionary", 3 => "Normal", 350 => PLOT_STYLE);
        tags!(self, 100 => "AcDbDictionaryWithDefault", 340 => PLOT_STYLE);
        tags!(self, 0 => "ACDBPLACEHOLDER", 5 => PLOT_STYLE, 330 => PLOT_STYLES);
        Ok(())
    }
}

/// A label that shows as it is written: `^J`, `%%c`, `%<` and `\U+` are all codes in DXF text.
fn literal(label: &str) -> String {
    let has_percent_code = label.contains("%%") || label.contains("%<");
    let mut text = String::with_capacity(label.len());
    for (at, letter) in label.char_indices() {
        match letter {
            '^' => text.push_str("^ "),
            '%' if has_percent_code => text.push_str("%%%"),
            '\\' if label.as_bytes().get(at + 2) == Some(&b'+') => text.push_str(r"\U+005C"),
            _ => text.push(letter),
        }
    }
    text
}
