//! How an anneal's temperature, springs and pressure change as it goes.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use crate::kernel::Spot;
use crate::model::{Copies, Random, Regime};

const QUENCH: Quench = Quench { share: 0.04, stiffness: 2000.0, pressure: 1.0 };
const PRESSED_QUENCH: Quench = Quench { share: 0.05, stiffness: 720.0, pressure: 0.3 };
/// A large layout ends with more contacts than its centres can satisfy, so overlaps that its radii
/// have grown into cost room later. Its pressure therefore falls while the radii can still give.
const EASED_QUENCH: Quench = Quench { share: 0.1, stiffness: 300.0, pressure: 0.05 };
/// The pressure of [`Press::Falling`], as a share of the usual one. It and the stiffness follow the
/// share of the cooling to these powers.
const FALLING_PRESSURE: Ramp = Ramp { from: 6.5, to: 0.6 };
const PRESSURE_POWER: f64 = 0.75;
const STIFFNESS_POWER: f64 = 0.7;
/// The pressure of [`Press::Light`].
const LIGHT_PRESSURE: Ramp = Ramp { from: 0.3, to: 0.3 };

/// How hard an anneal presses.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Press {
    Steady,
    /// Hard at first. The heat is in step with the pressure, so the layout then moves much further
    /// in a time step, and the overlaps that this costs are gone by the time it freezes.
    Falling,
    /// Steady and low, so that a layout that is dense already keeps its contacts.
    Light,
}

/// Values from one to another, spaced evenly in their logarithm.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Ramp {
    pub(crate) from: f64,
    pub(crate) to: f64,
}

impl Ramp {
    pub(crate) fn at(self, share: f64) -> f64 {
        self.from * (self.to / self.from).powf(share)
    }

    pub(crate) fn draw(self, random: &mut Random) -> f64 {
        self.at(random.random())
    }
}

/// The last share of an anneal, which has no heat, and what it ends at.
struct Quench {
    share: f64,
    stiffness: f64,
    /// As a share of the full pressure.
    pressure: f64,
}

/// Temperatures are in units of the pressure, as are the springs' stiffnesses.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Cooling {
    pub(crate) rounds: u64,
    pub(crate) copies: Copies,
    pub(crate) press: Press,
    pub(crate) temperature: Ramp,
    pub(crate) stiffness: Ramp,
    /// If set, only the items in this spot are heated.
    pub(crate) focus: Option<Spot>,
}

/// One moment of a [`Cooling`]. Its heat and its stiffness are in units of its own pressure.
#[derive(Clone, Copy)]
pub(super) struct Climate {
    pub(super) temperature: f32,
    pub(super) stiffness: f32,
    /// As a share of the full pressure.
    pub(super) pressure: f32,
}

impl Cooling {
    /// The climate when this share of the anneal is done.
    pub(super) fn at(&self, progress: f64, regime: Regime) -> Climate {
        let (pressure, stiffness_power, quench) = match self.press {
            Press::Steady => (Ramp { from: 1.0, to: 1.0 }, 1.0, &QUENCH),
            Press::Light => (LIGHT_PRESSURE, 1.0, &QUENCH),
            Press::Falling => (FALLING_PRESSURE, STIFFNESS_POWER, &PRESSED_QUENCH),
        };
        let quench = if regime.eases_quench() { &EASED_QUENCH } else { quench };
        let cooled = progress / (1.0 - quench.share);
        if cooled < 1.0 {
            return Climate {
                temperature: self.temperature.at(cooled) as f32,
                stiffness: self.stiffness.at(cooled.powf(stiffness_power)) as f32,
                pressure: pressure.at(cooled.powf(PRESSURE_POWER)) as f32,
            };
        }
        let quenched = ((progress - 1.0) / quench.share + 1.0).min(1.0);
        let eased = Ramp { from: 1.0, to: quench.pressure }.at(quenched);
        let stiffness = Ramp { from: self.stiffness.to, to: quench.stiffness }.at(quenched);
        Climate {
            temperature: 0.0,
            stiffness: (stiffness / eased) as f32,
            pressure: (pressure.to * eased) as f32,
        }
    }
}
