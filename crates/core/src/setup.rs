//! What every method reads: a problem with its model and its settings.

use std::sync::Arc;

use crate::geometry::Ends;
use crate::kernel::Level;
use crate::model::Model;
use crate::{Decimal, Problem, SettingError, Settings};

pub(crate) struct Setup {
    pub(crate) problem: Arc<Problem>,
    pub(crate) settings: Settings,
    pub(crate) target: Option<Decimal>,
    pub(crate) model: Model,
    pub(crate) level: Level,
    /// Kept from the model, which takes time to work them out.
    pub(crate) typical_size: f64,
    pub(crate) cross_section: f64,
}

impl Setup {
    pub(crate) fn new(
        problem: Arc<Problem>,
        settings: Settings,
        target: Option<Decimal>,
    ) -> Result<Self, SettingError> {
        Self::with_ends(problem, settings, target, Ends::Walled)
    }

    pub(crate) fn with_ends(
        problem: Arc<Problem>,
        settings: Settings,
        target: Option<Decimal>,
        ends: Ends,
    ) -> Result<Self, SettingError> {
        settings.validate()?;
        let (model, level) = (Model::with_ends(&problem, ends), settings.level()?);
        let typical_size = model.typical_size();
        let cross_section = model.cross_section(typical_size);
        Ok(Self { problem, settings, target, model, level, typical_size, cross_section })
    }
}
