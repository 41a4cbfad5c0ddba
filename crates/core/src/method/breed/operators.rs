//! The ways to perturb a member of the pool.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::kick::kicked;
use super::opening::{LAST_STIFFNESS, Opening, SEED_TEMPERATURE};
use super::splice::splice;
use crate::kernel::Spot;
use crate::method::anneal::{Cooling, Press, Ramp};
use crate::model::{Arrangement, Random, Regime};
use crate::setup::Setup;

/// What a reheat draws its length, its first temperature and its first stiffness from.
struct Reheat {
    rounds_per_item: Ramp,
    temperature: Ramp,
    stiffness: Ramp,
}

/// A large layout gains from being settled once more.
const MILD: Reheat = Reheat {
    rounds_per_item: Ramp { from: 5.0, to: 25.0 },
    temperature: Ramp { from: 0.04, to: 0.09 },
    stiffness: Ramp { from: 5.0, to: 35.0 },
};
/// One that is small enough to walk would only fall back into its own basin.
const STRONG: Reheat = Reheat {
    rounds_per_item: Ramp { from: 5.0, to: 30.0 },
    temperature: Ramp { from: 0.07, to: 0.19 },
    stiffness: Ramp { from: 3.5, to: 26.0 },
};
/// A crystal's faults settle within this share of the rounds.
const CRYSTAL_ROUNDS_SHARE: f64 = 0.4;
/// A long anneal of a large layout leaves it so dense that any real heat loses more than it gains.
const GENTLE: Reheat = Reheat {
    rounds_per_item: Ramp { from: 30.0, to: 100.0 },
    temperature: Ramp { from: 0.013, to: 0.025 },
    stiffness: Ramp { from: 6.0, to: 16.0 },
};
const LAST_GENTLE_TEMPERATURE: f64 = 0.004;
const LAST_REHEAT_TEMPERATURE: f64 = 0.02;
/// The radius of a melted spot is drawn from these, in mean radii.
const MELT_RADIUS: Ramp = Ramp { from: 2.8, to: 5.6 };
/// A splice anneals this many different children together.
const CHILDREN: usize = 8;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Operator {
    /// A short anneal of the whole layout.
    Reheat,
    /// Melts one spot.
    Melt,
    /// Joins halves of two members, with a reheat in which the radii find their ranks.
    Splice,
    /// A few random moves in one spot.
    Kick,
    /// No change, but a walk at a low pressure, which judges near-fits more truly.
    Polish,
    /// A long anneal below freezing, in which items keep their places and trade radii.
    Settle,
}

impl Operator {
    pub(crate) const ALL: [Self; 6] =
        [Self::Reheat, Self::Melt, Self::Splice, Self::Kick, Self::Polish, Self::Settle];

    /// Its share of the steps, before its gains are counted.
    pub(crate) fn share(self, regime: Regime) -> f64 {
        match (self, regime.walks()) {
            (Self::Reheat, _) | (Self::Melt | Self::Splice, true) => 1.0,
            (Self::Kick, true) => 0.25,
            (Self::Polish, true) => 0.15,
            (Self::Settle, false) if !regime.is_crystal() => 2.0,
            _ => 0.0,
        }
    }

    pub(crate) fn open(
        self,
        setup: &Setup,
        parent: &Arrangement,
        mate: &Arrangement,
        random: &mut Random,
    ) -> Opening {
        let (model, count) = (&setup.model, parent.centres.len());
        let spot = parent.centres[random.random_range(0..count)];
        let (drawn, last_temperature, press) = match self {
            Self::Settle => (GENTLE, LAST_GENTLE_TEMPERATURE, Press::Light),
            _ if model.regime.reheats_strongly() => {
                (STRONG, LAST_REHEAT_TEMPERATURE, Press::Steady)
            }
            _ => (MILD, LAST_REHEAT_TEMPERATURE, Press::Steady),
        };
        let length = if model.regime.is_crystal() { CRYSTAL_ROUNDS_SHARE } else { 1.0 };
        let reheat = Cooling {
            rounds: (length * drawn.rounds_per_item.draw(random) * count as f64) as u64,
            copies: model.regime.reheat_copies(),
            press,
            temperature: Ramp { from: drawn.temperature.draw(random), to: last_temperature },
            stiffness: Ramp { from: drawn.stiffness.draw(random), to: LAST_STIFFNESS },
            focus: None,
        };
        let mut opening = Opening { starts: Vec::new(), anneal: None, focus: None };
        match self {
            Self::Reheat | Self::Settle => opening.anneal = Some(reheat),
            Self::Melt => {
                let focus = Some(Spot { middle: spot, reach: MELT_RADIUS.draw(random) as f32 });
                let temperature = Ramp { to: LAST_REHEAT_TEMPERATURE, ..SEED_TEMPERATURE };
                (opening.anneal, opening.focus) =
                    (Some(Cooling { focus, temperature, ..reheat }), Some(spot));
            }
            Self::Splice => {
                let children = (0..CHILDREN).filter_map(|_| splice(model, parent, mate, random));
                (opening.starts, opening.anneal) = (children.collect(), Some(reheat));
            }
            Self::Kick => {
                (opening.starts, opening.focus) =
                    (vec![kicked(setup, parent, spot, random)], Some(spot))
            }
            Self::Polish => {}
        }
        if opening.starts.is_empty() {
            opening.starts.push(parent.clone());
        }
        opening
    }
}
