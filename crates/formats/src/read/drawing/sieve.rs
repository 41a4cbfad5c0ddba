//! Cuts a drawing down to its geometry, within the limits.
//!
//! The `dxf` crate has no limits, refuses a file for a flaw in a part that is of no use here, and
//! drops an entity that it does not know or cannot read without a word. So it is given only checked
//! numbers, and each entity's true colour says where in the file that entity came from.

use std::collections::HashMap;
use std::fmt::{Display, Write};

use super::records::{Pair, Record, for_each_record};
use crate::error::{Error, Place, Source};
use crate::limits::{
    MOST_BLOCKS, MOST_DRAWN_VERTICES, MOST_ENTITIES, too_many_entities, too_many_vertices,
};
use crate::text::quoted;

const GEOMETRY: [&str; 8] =
    ["LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "INSERT"];
/// A line type with one of these in its name marks centre lines.
const CENTRE_LINES: [&str; 5] = ["CENTER", "CENTRE", "DASHDOT", "PHANTOM", "MITTE"];

// Group codes.
const NAME: u16 = 2;
const LINE_TYPE: u16 = 6;
const LAYER: u16 = 8;
const INVISIBLE: u16 = 60;
const COLOUR: u16 = 62;
const PAPER_SPACE: u16 = 67;
const FLAGS: u16 = 70;
const TRUE_COLOUR: u16 = 420;
// Flags.
const FROZEN_LAYER: i32 = 1;
const EXTERNAL_BLOCK: i32 = 4;
const MESH: i32 = 16 | 64;

/// What is known of an entity besides its geometry.
pub(super) struct Origin {
    pub place: Place,
    /// In capitals.
    pub layer: String,
    /// If the entity is only a point that stands for something that is passed over, what that is.
    pub passed_over: Option<String>,
}

#[derive(Default)]
pub(super) struct Sieved {
    /// An ASCII DXF file. A block's name is an index of `block_names`.
    pub text: String,
    /// An entity's true colour is its index here. A handle would not do: in a block, the crate
    /// replaces it.
    pub origins: Vec<Origin>,
    pub block_names: Vec<String>,
    /// `$INSUNITS`.
    pub unit_code: i32,
}

pub(super) fn sieve(bytes: &[u8], source: &Source) -> Result<Sieved, Error> {
    let mut sieve = Sieve::default();
    for_each_record(bytes, source, |record| sieve.add(record, source))?;
    if sieve.section.is_some() {
        return Err(source.error("the drawing is cut short: its last section has no end"));
    }
    sieve.write(0, "EOF");
    Ok(sieve.sieved)
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Blocks,
    Entities,
    Other,
}

#[derive(Clone, Copy, Default)]
struct Layer {
    is_hidden: bool,
    has_centre_lines: bool,
}

#[derive(Default)]
struct Sieve {
    sieved: Sieved,
    section: Option<Section>,
    layers: HashMap<String, Layer>,
    block_indices: HashMap<String, usize>,
    blocks: usize,
    /// Whether the records are those of a block that is kept, or of a polyline that is.
    is_in_block: bool,
    is_in_polyline: bool,
    vertices: usize,
}

fn is_centre_line(line_type: &str) -> bool {
    CENTRE_LINES.iter().any(|word| line_type.to_ascii_uppercase().contains(word))
}

impl Sieve {
    fn write(&mut self, code: u16, value: impl Display) {
        writeln!(self.sieved.text, "{code}\n{value}").expect("a string takes any text");
    }

    fn add(&mut self, record: &Record, source: &Source) -> Result<(), Error> {
        let is_drawn = self.is_in_block || self.section == Some(Section::Entities);
        let was_in_polyline = std::mem::take(&mut self.is_in_polyline);
        match record.kind.as_str() {
            "SECTION" => self.start_section(record),
            "ENDSEC" => self.end_section(),
            "LAYER" if !is_drawn => self.add_layer(record),
            "BLOCK" if self.section == Some(Section::Blocks) => self.start_block(record, source)?,
            "ENDBLK" => self.end_block(),
            "VERTEX" if was_in_polyline => {
                self.is_in_polyline = true;
                self.write(0, "VERTEX");
                self.copy_numbers(record, source)?;
            }
            "VERTEX" | "SEQEND" => {}
            _ if is_drawn => self.add_entity(record, source)?,
            _ => {}
        }
        let excess = if self.sieved.origins.len() > MOST_ENTITIES {
            too_many_entities()
        } else if self.vertices > MOST_DRAWN_VERTICES {
            too_many_vertices()
        } else if self.blocks > MOST_BLOCKS {
            format!("more than the limit of {MOST_BLOCKS} blocks")
        } else {
            return Ok(());
        };
        Err(source.error_at(record.place, excess))
    }

    fn start_section(&mut self, record: &Record) {
        self.end_section();
        let name = record.text(NAME).to_ascii_uppercase();
        let section = match name.as_str() {
            "BLOCKS" => Section::Blocks,
            "ENTITIES" => Section::Entities,
            _ => Section::Other,
        };
        self.section = Some(section);
        if section != Section::Other {
            self.write(0, "SECTION");
            self.write(NAME, name);
        }
        let mut from_unit = record.pairs.iter().skip_while(|pair| pair.text() != "$INSUNITS");
        if let Some(code) = from_unit.nth(1).and_then(Pair::number) {
            self.sieved.unit_code = code as i32;
        }
    }

    fn end_section(&mut self) {
        self.end_block();
        if self.section.take().is_some_and(|section| section != Section::Other) {
            self.write(0, "ENDSEC");
        }
    }

    fn add_layer(&mut self, record: &Record) {
        let is_hidden = record.integer(COLOUR) < 0 || record.integer(FLAGS) & FROZEN_LAYER != 0;
        let layer = Layer { is_hidden, has_centre_lines: is_centre_line(record.text(LINE_TYPE)) };
        self.layers.insert(record.text(NAME).to_uppercase(), layer);
    }

    /// Keeps a block unless it is another file's, a dimension's or a page's.
    fn start_block(&mut self, record: &Record, source: &Source) -> Result<(), Error> {
        self.end_block();
        let name = record.text(NAME).to_ascii_uppercase();
        let is_annotation = ["*D", "*PAPER_SPACE"].iter().any(|start| name.starts_with(start));
        if is_annotation || record.integer(FLAGS) & EXTERNAL_BLOCK != 0 {
            return Ok(());
        }
        (self.is_in_block, self.blocks) = (true, self.blocks + 1);
        self.write(0, "BLOCK");
        self.copy_block_name(record);
        self.copy_numbers(record, source)
    }

    fn end_block(&mut self) {
        if std::mem::take(&mut self.is_in_block) {
            self.write(0, "ENDBLK");
        }
    }

    fn add_entity(&mut self, record: &Record, source: &Source) -> Result<(), Error> {
        let layer = record.text(LAYER).to_uppercase();
        let passed_over = self.reason_to_pass_over(record, &layer);
        let is_kept = passed_over.is_none();
        self.sieved.origins.push(Origin { place: record.place, layer, passed_over });
        self.write(0, if is_kept { &record.kind } else { "POINT" });
        self.write(TRUE_COLOUR, self.sieved.origins.len() - 1);
        if !is_kept {
            return Ok(());
        }
        if record.kind == "INSERT" {
            self.copy_block_name(record);
        }
        self.is_in_polyline = record.kind == "POLYLINE";
        self.copy_numbers(record, source)
    }

    fn reason_to_pass_over(&self, record: &Record, layer_name: &str) -> Option<String> {
        // In a block, layer 0 stands for the layer that the block is put on.
        let layer =
            self.layers.get(layer_name).filter(|_| !(self.is_in_block && layer_name == "0"));
        let layer = layer.copied().unwrap_or_default();
        let is_centre_line = match record.text(LINE_TYPE) {
            own if own.is_empty() || own.eq_ignore_ascii_case("BYLAYER") => layer.has_centre_lines,
            own => is_centre_line(own),
        };
        let reason = match record.kind.as_str() {
            _ if record.integer(PAPER_SPACE) != 0 => "in paper space",
            _ if layer.is_hidden || layer_name == "DEFPOINTS" || record.integer(INVISIBLE) != 0 => {
                "hidden"
            }
            "TEXT" | "MTEXT" | "ATTRIB" | "ATTDEF" => "of text",
            "DIMENSION" | "ARC_DIMENSION" | "LEADER" | "MULTILEADER" | "TOLERANCE" => {
                "of dimensions"
            }
            "POLYLINE" if record.integer(FLAGS) & MESH != 0 => "of meshes",
            kind if !GEOMETRY.contains(&kind) => return Some(format!("of type {}", quoted(kind))),
            _ if is_centre_line => "of centre lines",
            _ => return None,
        };
        Some(reason.to_owned())
    }

    fn copy_block_name(&mut self, record: &Record) {
        let (name, names) = (record.text(NAME), &mut self.sieved.block_names);
        let index = *self.block_indices.entry(name.to_uppercase()).or_insert_with(|| {
            names.push(name.to_owned());
            names.len() - 1
        });
        self.write(NAME, index);
    }

    /// Copies the codes that give a shape in the plane.
    fn copy_numbers(&mut self, record: &Record, source: &Source) -> Result<(), Error> {
        let is_of_shape = |code| matches!(code, 10..=13 | 20..=23 | 40..=45 | 50 | 51 | 70 | 71 | 210 | 220 | 230);
        for pair in record.pairs.iter().filter(|pair| is_of_shape(pair.code)) {
            let number = pair.number().ok_or_else(|| {
                source.error_at(
                    pair.place,
                    format_args!("{} is not a finite number", quoted(pair.text())),
                )
            })?;
            self.write(pair.code, format_args!("{number:e}"));
            self.vertices += usize::from(matches!(pair.code, 10 | 11) && record.kind != "LINE");
            // The crate drops the points of a spline that have no z.
            if record.kind == "SPLINE" && matches!(pair.code, 20 | 21) {
                self.write(pair.code + 10, 0);
            }
        }
        Ok(())
    }
}
