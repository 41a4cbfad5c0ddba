//! The constants of the annealing dynamics.

use std::f32::consts::{PI, TAU};

use super::cooling::{Climate, Cooling, Press};
use crate::geometry::narrowed;
use crate::kernel::Motion;
use crate::model::PRESSURE;
use crate::setup::Setup;

/// Time steps in a round. The noise is applied, and the ranks are found, once a round.
pub(crate) const ROUND: usize = 6;
/// Half the surface of a unit item, over about the density: a growing radius is paid this for the
/// room that it takes. Without it, every radius would shrink under the pressure.
const REWARD: [f32; 2] = [PI * 1.1, TAU * 1.6];
/// The share of the kinetic energy that the heat replaces in a time step.
const CENTRE_DAMPING: f32 = 0.04;
const QUENCH_DAMPING: f32 = 0.08;
/// What a stiff spring adds to a radius's mass, to keep the time step stable.
const MASS_PER_STIFFNESS: f32 = 0.3;
/// The size moves like a heavy, damped piston.
const SIZE_MOBILITY: f32 = 0.01;
const SIZE_KEPT: f32 = 0.98;
const TOP_STRAIN_RATE: f32 = 0.01;

/// The constants that were fitted apart for each [`Press`].
struct Tuning {
    /// In two dimensions and in three; longer ones are unstable among tightly packed items.
    time_step: [f32; 2],
    /// A factor on [`REWARD`].
    reward: f32,
    radius_damping: f32,
    radius_mass: f32,
    /// The temperature of the radii, as a share of the centres'.
    radius_heat: f32,
    /// The share of a band's error that its bias takes up in a round.
    bias_gain: f32,
}

const STEADY: Tuning = Tuning {
    time_step: [0.4, 0.3],
    reward: 1.0,
    radius_damping: 0.1,
    radius_mass: 2.0,
    radius_heat: 1.0,
    bias_gain: 0.012,
};
const FALLING: Tuning = Tuning {
    time_step: [0.355, 0.28],
    reward: 1.04,
    radius_damping: 0.072,
    radius_mass: 1.5,
    radius_heat: 0.7,
    bias_gain: 0.022,
};

pub(super) struct Physics<'a>(Motion<'a>, &'static Tuning);

impl<'a> Physics<'a> {
    pub(super) fn new(setup: &'a Setup, Cooling { press, focus, .. }: Cooling) -> Self {
        let (model, tuning) =
            (&setup.model, if press == Press::Falling { &FALLING } else { &STEADY });
        let motion = Motion {
            walls: &model.walls,
            time_step: tuning.time_step[model.dimensions - 2],
            spring: 0.0,
            reward: PRESSURE * tuning.reward * REWARD[model.dimensions - 2],
            least_radius: model.searched[model.searched.len() - 1] / 2.0,
            mobility: [1.0; 2],
            kept: [1.0; 2],
            stir: [0.0; 2],
            focus,
            stretches: narrowed(model.walls.stretches()),
            load: PRESSURE * setup.cross_section as f32,
            size_mobility: SIZE_MOBILITY
                / model.searched.iter().map(|radius| radius * radius).sum::<f32>(),
            size_kept: SIZE_KEPT,
            top_strain_rate: TOP_STRAIN_RATE,
        };
        Self(motion, tuning)
    }

    pub(super) fn bias_gain(&self) -> f32 {
        self.1.bias_gain
    }

    pub(super) fn at(&self, Climate { temperature, stiffness, pressure }: Climate) -> Motion<'a> {
        let Self(mut motion, tuning) = *self;
        motion.load *= pressure;
        motion.reward *= pressure;
        motion.spring = PRESSURE * pressure * stiffness;
        motion.mobility[1] = 1.0 / (tuning.radius_mass + MASS_PER_STIFFNESS * motion.spring);
        let damping = [
            if temperature > 0.0 { CENTRE_DAMPING } else { QUENCH_DAMPING },
            tuning.radius_damping,
        ];
        motion.kept = damping.map(|damping| (1.0 - damping).sqrt());
        // Uniform noise of width w has a variance of w² / 12.
        let variance = |kind: usize| {
            let temperature = temperature * pressure * [1.0, tuning.radius_heat][kind];
            ROUND as f32 * damping[kind] * temperature * PRESSURE * motion.mobility[kind]
        };
        motion.stir = [0, 1].map(|kind| (12.0 * variance(kind)).sqrt());
        motion
    }
}
