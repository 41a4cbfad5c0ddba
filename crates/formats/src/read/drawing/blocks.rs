//! Puts every entity in its place, through blocks within blocks.

use std::collections::{BTreeMap, HashMap};

use dxf::entities::{Entity, EntityType, Insert};
use dxf::{Block, Drawing};

use super::entity::{copies, form};
use super::path::{Form, Path};
use super::plane::Frame;
use super::sieve::{Origin, Sieved};
use crate::error::{Error, Source};
use crate::limits::{
    DEEPEST_NESTING, FURTHEST_COORDINATE, MOST_DRAWN_VERTICES, MOST_ENTITIES, too_many_entities,
    too_many_vertices,
};
use crate::text::quoted;

/// A note names this many kinds of thing that were passed over.
const MOST_KINDS_NAMED: usize = 10;

/// Everything that is drawn: one path or more.
pub(super) fn paths(
    drawing: &Drawing,
    sieved: &Sieved,
    source: &mut Source,
) -> Result<Vec<Path>, Error> {
    let mut walk = Walk {
        sieved,
        source,
        blocks: drawing.blocks().map(|block| (block.name.as_str(), block)).collect(),
        open_blocks: Vec::new(),
        paths: Vec::new(),
        passed_over: BTreeMap::new(),
        entities: 0,
        vertices: 0,
    };
    drawing.entities().try_for_each(|entity| walk.add(entity, Frame::PLAIN))?;
    let Walk { paths, passed_over, .. } = walk;
    let kinds =
        passed_over.iter().take(MOST_KINDS_NAMED).map(|(kind, count)| format!("{count} {kind}"));
    let passed_over =
        format!("entities that are passed over: {}", kinds.collect::<Vec<_>>().join(", "));
    let remark = Some(passed_over).filter(|remark| !remark.ends_with(' '));
    if paths.is_empty() {
        let remark = remark.map_or_else(String::new, |remark| format!("; {remark}"));
        return Err(source.error(format_args!("the drawing has no lines, arcs or circles{remark}")));
    }
    remark.into_iter().for_each(|remark| source.note(remark));
    Ok(paths)
}

struct Walk<'a> {
    sieved: &'a Sieved,
    source: &'a Source,
    blocks: HashMap<&'a str, &'a Block>,
    /// The blocks that are being walked through, from the outermost.
    open_blocks: Vec<&'a str>,
    paths: Vec<Path>,
    passed_over: BTreeMap<&'a str, usize>,
    /// With every copy of a block counted.
    entities: usize,
    vertices: usize,
}

impl<'a> Walk<'a> {
    fn add(&mut self, entity: &'a Entity, frame: Frame) -> Result<(), Error> {
        let origin = &self.sieved.origins[entity.common.color_24_bit as usize];
        if let Some(kind) = &origin.passed_over {
            *self.passed_over.entry(kind).or_default() += 1;
        } else if let EntityType::Insert(insert) = &entity.specific {
            return self.add_block(insert, origin, frame);
        } else {
            let added = form(&entity.specific, frame).and_then(|form| self.add_path(form, origin));
            added.map_err(|cause| self.source.error_at(origin.place, cause))?;
            self.vertices += stated_vertices(&entity.specific);
        }
        self.count(origin)
    }

    fn add_path(&mut self, form: Form, origin: &Origin) -> Result<(), String> {
        let points = form.points();
        if !points.iter().all(|point| point.length() <= FURTHEST_COORDINATE) {
            return Err(format!(
                "a point lies further out than the limit of {FURTHEST_COORDINATE:e}"
            ));
        }
        if points.iter().any(|point| *point != points[0]) {
            self.paths.push(Path { form, place: origin.place, layer: origin.layer.clone() });
        }
        Ok(())
    }

    fn add_block(
        &mut self,
        insert: &'a Insert,
        origin: &Origin,
        frame: Frame,
    ) -> Result<(), Error> {
        let (source, names, key) = (self.source, &self.sieved.block_names, insert.name.as_str());
        let error = |cause: &str| {
            let name = key.parse().ok().and_then(|index: usize| names.get(index));
            let name = quoted(name.map_or("", String::as_str));
            source.error_at(origin.place, format_args!("the block {name} {cause}"))
        };
        let block = *self.blocks.get(key).ok_or_else(|| error("is not in this file"))?;
        if self.open_blocks.contains(&key) {
            return Err(error("holds itself"));
        } else if self.open_blocks.len() == DEEPEST_NESTING {
            return Err(error(&format!(
                "is nested deeper than the limit of {DEEPEST_NESTING} levels"
            )));
        }
        let copies = copies(insert, (&block.base_point).into());
        self.open_blocks.push(key);
        for copy in copies.map_err(|cause| source.error_at(origin.place, cause))? {
            self.count(origin)?;
            block.entities.iter().try_for_each(|entity| self.add(entity, frame.around(copy)))?;
        }
        self.open_blocks.pop();
        Ok(())
    }

    /// Counts one more entity, within the limits.
    fn count(&mut self, origin: &Origin) -> Result<(), Error> {
        self.entities += 1;
        let excess = if self.entities > MOST_ENTITIES {
            too_many_entities()
        } else if self.vertices > MOST_DRAWN_VERTICES {
            too_many_vertices()
        } else {
            return Ok(());
        };
        Err(self
            .source
            .error_at(origin.place, format_args!("{excess}, counting each copy of a block")))
    }
}

fn stated_vertices(entity: &EntityType) -> usize {
    match entity {
        EntityType::LwPolyline(line) => line.vertices.len(),
        EntityType::Polyline(line) => line.vertices().count(),
        EntityType::Spline(spline) => spline.control_points.len() + spline.fit_points.len(),
        _ => 0,
    }
}
