//! All of a DXF file but its entities: the least that each version requires.

use std::fmt::{self, Display};

use crate::unit::Unit;
use crate::write::cuts::SIGNATURE;
use crate::write::edges::Point;
use crate::write::options::{DxfVersion, Layer};

/// The opening view's height over the drawing's longer side.
const VIEW_ROOM: f64 = 1.1;
/// The numbers of colours. The first is black on white, and white on black.
const PLAIN: u8 = 7;
const RED: u8 = 1;
const GREEN: u8 = 3;
const BLUE: u8 = 5;

/// The name of an object in the file. R12 needs none.
#[derive(Clone, Copy)]
pub(super) struct Handle(usize);

const NO_OWNER: Handle = Handle(0);
const ROOT: Handle = Handle(1);
const GROUPS: Handle = Handle(2);
const PLOT_STYLES: Handle = Handle(3);
const PLOT_STYLE: Handle = Handle(4);
pub(super) const MODEL_SPACE: Handle = Handle(5);
const PAPER_SPACE: Handle = Handle(6);
/// More handles than the file uses for everything but the entities.
const FIXED_HANDLES: usize = 64;

impl Display for Handle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:X}", self.0)
    }
}

struct Space {
    name: &'static str,
    handle: Handle,
}

const SPACES: [Space; 2] = [
    Space { name: "*Model_Space", handle: MODEL_SPACE },
    Space { name: "*Paper_Space", handle: PAPER_SPACE },
];

/// A type of entity or record, and its class in 2007.
#[derive(Clone, Copy)]
pub(super) struct Kind {
    pub name: &'static str,
    pub class: &'static str,
}

/// Appends pairs of a group code and its value.
macro_rules! tags {
    ($file:expr, $($code:literal => $value:expr),+ $(,)?) => {{
        use std::fmt::Write as _;
        $(writeln!($file.out, concat!($code, "\n{}"), $value)?;)+
    }};
}
pub(super) use tags;

pub(super) fn layer_name(layer: Layer) -> &'static str {
    match layer {
        Layer::Parts => "PARTS",
        Layer::Bores => "BORES",
        Layer::Outline => "OUTLINE",
        Layer::Labels => "LABELS",
    }
}

fn layer_colour(layer: Layer) -> u8 {
    match layer {
        Layer::Parts => PLAIN,
        Layer::Bores => RED,
        Layer::Outline => BLUE,
        Layer::Labels => GREEN,
    }
}

/// What the header and the tables say of the entities.
pub(super) struct Frame {
    pub unit: Option<Unit>,
    pub bounds: [Point; 2],
    pub layers: Vec<Layer>,
    pub entities: usize,
}

impl Frame {
    pub(super) fn write(
        &self,
        out: &mut String,
        version: DxfVersion,
        entities: impl FnOnce(&mut File) -> fmt::Result,
    ) -> fmt::Result {
        let mut file = File { out, version, last_handle: PAPER_SPACE };
        tags!(file, 999 => SIGNATURE);
        file.section("HEADER", |file| file.header(self))?;
        if file.has_objects() {
            file.section("CLASSES", |_| Ok(()))?;
        }
        file.section("TABLES", |file| file.tables(self))?;
        file.section("BLOCKS", |file| if file.has_objects() { file.blocks() } else { Ok(()) })?;
        file.section("ENTITIES", entities)?;
        if file.has_objects() {
            file.section("OBJECTS", File::objects)?;
        }
        tags!(file, 0 => "EOF");
        Ok(())
    }
}

pub(super) struct File<'a> {
    pub out: &'a mut String,
    pub version: DxfVersion,
    last_handle: Handle,
}

impl File<'_> {
    /// Whether things have handles, owners and classes, as they have since R13.
    fn has_objects(&self) -> bool {
        self.version != DxfVersion::R12
    }

    fn new_handle(&mut self) -> Handle {
        self.last_handle.0 += 1;
        self.last_handle
    }

    pub(super) fn class(&mut self, class: &str) -> fmt::Result {
        if self.has_objects() {
            tags!(self, 100 => class);
        }
        Ok(())
    }

    /// Starts an entity.
    pub(super) fn entity(&mut self, kind: Kind, owner: Handle, layer: &str) -> fmt::Result {
        tags!(self, 0 => kind.name);
        if self.has_objects() {
            let handle = self.new_handle();
            tags!(self, 5 => handle, 330 => owner, 100 => "AcDbEntity");
        }
        tags!(self, 8 => layer);
        self.class(kind.class)
    }

    fn section(&mut self, name: &str, body: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        tags!(self, 0 => "SECTION", 2 => name);
        body(self)?;
        tags!(self, 0 => "ENDSEC");
        Ok(())
    }

    fn header(&mut self, frame: &Frame) -> fmt::Result {
        let ([low, high], unit) = (frame.bounds, frame.unit);
        let release = if self.has_objects() { "AC1021" } else { "AC1009" };
        tags!(self, 9 => "$ACADVER", 1 => release, 9 => "$DWGCODEPAGE", 3 => "ANSI_1252");
        // R12 has no unit of its own. Programs that know this variable honour it there too.
        tags!(self, 9 => "$INSUNITS", 70 => unit.map_or(0, Unit::dxf_code));
        if self.has_objects() {
            tags!(self, 9 => "$MEASUREMENT", 70 => u8::from(unit.is_none_or(Unit::is_metric)));
            tags!(self, 9 => "$HANDSEED", 5 => Handle(FIXED_HANDLES + frame.entities));
        }
        tags!(self, 9 => "$EXTMIN", 10 => low[0], 20 => low[1], 30 => 0);
        tags!(self, 9 => "$EXTMAX", 10 => high[0], 20 => high[1], 30 => 0);
        Ok(())
    }

    /// A table of named records; `rest` writes what follows each name and its flags.
    fn table(
        &mut self,
        kind: Kind,
        names: &[&str],
        rest: impl Fn(&mut Self, usize) -> fmt::Result,
    ) -> fmt::Result {
        let (table, is_of_dimensions) = (self.new_handle(), kind.name == "DIMSTYLE");
        tags!(self, 0 => "TABLE", 2 => kind.name);
        if self.has_objects() {
            tags!(self, 5 => table, 330 => NO_OWNER, 100 => "AcDbSymbolTable");
        }
        tags!(self, 70 => names.len());
        if is_of_dimensions {
            self.class("AcDbDimStyleTable")?;
        }
        for (index, name) in names.iter().enumerate() {
            tags!(self, 0 => kind.name);
            if self.has_objects() {
                let space = SPACES.iter().find(|space| space.name == *name);
                let handle = space.map_or_else(|| self.new_handle(), |space| space.handle);
                if is_of_dimensions {
                    tags!(self, 105 => handle);
                } else {
                    tags!(self, 5 => handle);
                }
                tags!(self, 330 => table, 100 => "AcDbSymbolTableRecord");
                tags!(self, 100 => format_args!("AcDb{}TableRecord", kind.class), 2 => name);
            } else {
                tags!(self, 2 => name.to_ascii_uppercase());
            }
            tags!(self, 70 => 0);
            rest(self, index)?;
        }
        tags!(self, 0 => "ENDTAB");
        Ok(())
    }

    fn tables(&mut self, frame: &Frame) -> fmt::Result {
        let ([low, high], kind) = (frame.bounds, |name, class| Kind { name, class });
        let (line_types, font) = if self.has_objects() {
            (&["Continuous", "ByBlock", "ByLayer"][..], "arial.ttf")
        } else {
            (&["CONTINUOUS"][..], "txt")
        };
        self.table(kind("VPORT", "Viewport"), &["*Active"], |file, _| {
            tags!(file, 10 => 0, 20 => 0, 11 => 1, 21 => 1);
            tags!(file, 12 => low[0].midpoint(high[0]), 22 => low[1].midpoint(high[1]));
            tags!(file, 40 => VIEW_ROOM * (high[0] - low[0]).max(high[1] - low[1]), 41 => 1);
            Ok(())
        })?;
        self.table(kind("LTYPE", "Linetype"), line_types, |file, _| {
            tags!(file, 3 => "", 72 => b'A', 73 => 0, 40 => 0);
            Ok(())
        })?;
        let layers = frame.layers.iter().map(|layer| (layer_name(*layer), layer_colour(*layer)));
        let (names, colours): (Vec<_>, Vec<_>) = [("0", PLAIN)].into_iter().chain(layers).unzip();
        self.table(kind("LAYER", "Layer"), &names, |file, index| {
            tags!(file, 62 => colours[index], 6 => line_types[0]);
            if file.has_objects() {
                tags!(file, 390 => PLOT_STYLE);
            }
            Ok(())
        })?;
        self.table(kind("STYLE", "TextStyle"), &["Standard"], |file, _| {
            tags!(file, 40 => 0, 41 => 1, 50 => 0, 71 => 0, 42 => 1, 3 => font, 4 => "");
            Ok(())
        })?;
        if !self.has_objects() {
            return Ok(());
        }
        let spaces = SPACES.map(|space| space.name);
        let bare = [
            (kind("VIEW", "View"), &[][..]),
            (kind("UCS", "UCS"), &[]),
            (kind("APPID", "RegApp"), &["ACAD"]),
            (kind("DIMSTYLE", "DimStyle"), &["Standard"]),
            (kind("BLOCK_RECORD", "Block"), &spaces),
        ];
        bare.into_iter().try_for_each(|(kind, names)| self.table(kind, names, |_, _| Ok(())))
    }

    fn blocks(&mut self) -> fmt::Result {
        for Space { name, handle } in SPACES {
            self.entity(Kind { name: "BLOCK", class: "AcDbBlockBegin" }, handle, "0")?;
            tags!(self, 2 => name, 70 => 0, 10 => 0, 20 => 0, 30 => 0, 3 => name, 1 => "");
            self.entity(Kind { name: "ENDBLK", class: "AcDbBlockEnd" }, handle, "0")?;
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
