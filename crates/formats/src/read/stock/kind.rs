//! A kind of stock, before the job's unit is known.

use roundel_core::Decimal;
use roundel_stock::{Quantity, Stock};

use super::piece::Piece;
use crate::error::{Error, Place, Source};
use crate::read::attribute::Attribute;
use crate::read::convert::{Conversion, Side};
use crate::read::input::{Input, about};
use crate::unit::Unit;

/// One kind of stock, as it was read.
#[derive(Clone, Debug)]
pub(super) struct Kind {
    pub piece: Piece,
    pub label: Option<String>,
    pub quantity: Quantity,
    pub cost: Option<Decimal>,
    /// The length of a coil that the cost is for; the job's unit if this is `None`.
    pub cost_unit: Option<Unit>,
    /// Its value in each column of `--group-by`, where it has one.
    pub group: Vec<Option<Attribute>>,
    /// The name of its source, and its row there.
    pub origin: (String, Option<Place>),
}

impl Kind {
    pub(super) fn single(piece: Piece, name: &str) -> Self {
        let (label, origin) = (Some(name.to_owned()), (name.to_owned(), None));
        Self {
            piece,
            label,
            quantity: Quantity::Unlimited,
            cost: None,
            cost_unit: None,
            group: Vec::new(),
            origin,
        }
    }

    pub(super) fn error(&self, cause: impl ToString) -> Error {
        let (source, cause) = (Source::new(&self.origin.0), cause.to_string());
        match self.origin.1 {
            Some(place) => source.error_at(place, about(self.label.as_deref(), &cause)),
            None => source.error(cause),
        }
    }

    pub(super) fn stock(&self, parts: &Input, unit: Option<Unit>) -> Result<Stock, Error> {
        let stock = self.piece.stock(unit).map_err(|cause| self.error(cause))?;
        parts.check_kind(stock.container().shape())?;
        // A cost for a metre becomes one for a millimetre as a millimetre becomes metres.
        let per_length = Conversion { from: unit, to: self.cost_unit, side: Side::Above };
        let cost = self.cost.as_ref().map(|cost| {
            per_length.length(cost).ok_or_else(|| self.error("the cost is out of range"))
        });
        let stock =
            stock.with_cost(cost.transpose()?).with_group(parts.groups.served_by(&self.group));
        Ok(stock.with_label(self.label.clone()).with_quantity(self.quantity))
    }
}
