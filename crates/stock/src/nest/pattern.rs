//! A way to cut a piece, as plain data that is cheap to clone, save and send.

use std::sync::{Arc, OnceLock};

use roundel_core::{Decimal, Layout};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::catalogue::Catalogue;
use super::demand::Demand;
use crate::{Sheet, StockProblem};

/// So many pieces, all cut alike.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Pattern {
    #[serde(serialize_with = "write_shared", deserialize_with = "read_shared")]
    pub(super) piece: Arc<Cut>,
    pub(super) count: usize,
}

/// One piece with its parts.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Cut {
    pub(super) stock: usize,
    pub(super) family: usize,
    /// The part of each item.
    pub(super) parts: Vec<usize>,
    /// The same in rising order, to tell which patterns are alike.
    pub(super) sorted_parts: Vec<usize>,
    pub(super) demand: Demand,
    /// The room of the parts, and its share of the piece's. On a coil that share is zero: parts
    /// there are the first to go elsewhere.
    pub(super) room: f64,
    pub(super) fill: f64,
    pub(super) cost: f64,
    /// The share of the length up to the last part.
    pub(super) used_share: f64,
    size: Decimal,
    coordinates: Vec<Decimal>,
    /// After a restore or a message it is made and checked anew, when it is first needed.
    #[serde(skip)]
    sheet: OnceLock<Option<Sheet>>,
}

fn write_shared<S: Serializer>(cut: &Arc<Cut>, serializer: S) -> Result<S::Ok, S::Error> {
    Cut::serialize(cut, serializer)
}

fn read_shared<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<Cut>, D::Error> {
    Cut::deserialize(deserializer).map(Arc::new)
}

impl Pattern {
    pub(super) fn new(catalogue: &Catalogue, sheet: Sheet) -> Self {
        let (kind, layout) = (&catalogue.kinds[sheet.stock()], sheet.layout());
        let demand = Demand::of(sheet.parts().iter().map(|&part| catalogue.class_of[part]));
        let room = demand.room(catalogue);
        let mut sorted_parts = sheet.parts().to_vec();
        sorted_parts.sort_unstable();
        let cut = Cut {
            stock: sheet.stock(),
            family: catalogue.family(catalogue.class_of[sheet.parts()[0]]),
            parts: sheet.parts().to_vec(),
            sorted_parts,
            demand,
            room,
            fill: if kind.is_coil { 0.0 } else { room / kind.room },
            cost: if kind.is_coil { kind.cost * layout.size().to_f64() } else { kind.cost },
            used_share: sheet.used_share(),
            size: layout.size().clone(),
            coordinates: layout.centres().flatten().cloned().collect(),
            sheet: OnceLock::from(Some(sheet.clone())),
        };
        Self { piece: cut.into(), count: sheet.count() }
    }

    pub(super) fn with_count(&self, count: usize) -> Self {
        Self { piece: self.piece.clone(), count }
    }

    /// The cost of all its pieces.
    pub(super) fn cost(&self) -> f64 {
        self.count as f64 * self.piece.cost
    }

    /// The length, side or radius of a piece.
    pub(super) fn size(&self) -> f64 {
        self.piece.size.to_f64()
    }

    /// Whether both put the same parts on the same stock.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.piece.stock == other.piece.stock && self.piece.sorted_parts == other.piece.sorted_parts
    }

    /// The sheet, or `None` if the pattern came from elsewhere and is not valid here.
    pub(super) fn sheet(&self, problem: &StockProblem) -> Option<Sheet> {
        let cut = &self.piece;
        let check =
            || checked(problem, cut.stock, cut.parts.clone(), &cut.size, cut.coordinates.clone());
        Some(cut.sheet.get_or_init(check).clone()?.with_count(self.count))
    }

    /// The same places with other parts that are no larger, or with none. One must be left.
    pub(super) fn with_parts(
        &self,
        catalogue: &Catalogue,
        parts: &[Option<usize>],
    ) -> Option<Self> {
        let (cut, problem) = (&self.piece, &catalogue.problem);
        if parts.iter().copied().eq(cut.parts.iter().copied().map(Some)) {
            return Some(self.clone());
        }
        let places = cut.coordinates.chunks_exact(problem.dimensions()).zip(parts);
        let taken = places.filter(|(_, part)| part.is_some()).flat_map(|(centre, _)| centre);
        let parts = parts.iter().flatten().copied().collect();
        let sheet = checked(problem, cut.stock, parts, &cut.size, taken.cloned().collect())?;
        Some(Self::new(catalogue, sheet.with_count(self.count)))
    }
}

fn checked(
    problem: &StockProblem,
    stock: usize,
    parts: Vec<usize>,
    size: &Decimal,
    coordinates: Vec<Decimal>,
) -> Option<Sheet> {
    let is_known = stock < problem.stocks().len()
        && parts.iter().all(|&part| part < problem.order().parts().len());
    let laid = is_known.then(|| problem.layout_problem(stock, &parts))??;
    Some(Sheet::new(stock, 1, parts, Layout::new(laid, size.clone(), coordinates).ok()?))
}
