//! The constants of the annealing dynamics.

use std::f32::consts::{PI, TAU};

use super::cooling::Climate;
use crate::geometry::narrowed;
use crate::kernel::{Motion, Spot};
use crate::model::PRESSURE;
use crate::setup::Setup;

/// Time steps in a round. The noise is applied, and the ranks are found, once a round.
pub(crate) const ROUND: usize = 6;
/// In two dimensions and in three; longer ones are unstable among tightly packed items.
const TIME_STEP: [f32; 2] = [0.4, 0.3];
/// Half the surface of a unit item, over about the density: a growing radius is paid this for the
/// room that it takes. Without it, every radius would shrink under the pressure.
const REWARD: [f32; 2] = [PI * 1.1, TAU * 1.6];
/// The share of the kinetic energy that the heat replaces in a time step.
const CENTRE_DAMPING: f32 = 0.04;
const QUENCH_DAMPING: f32 = 0.08;
const RADIUS_DAMPING: f32 = 0.1;
const RADIUS_MASS: f32 = 2.0;
/// What a stiff spring adds to that mass, to keep the time step stable.
const MASS_PER_STIFFNESS: f32 = 0.3;
/// The size moves like a heavy, damped piston.
const SIZE_MOBILITY: f32 = 0.01;
const SIZE_KEPT: f32 = 0.98;
const TOP_STRAIN_RATE: f32 = 0.01;

pub(super) struct Physics<'a>(Motion<'a>);

impl<'a> Physics<'a> {
    pub(super) fn new(setup: &'a Setup, focus: Option<Spot>) -> Self {
        let model = &setup.model;
        Self(Motion {
            walls: &model.walls,
            time_step: TIME_STEP[model.dimensions - 2],
            spring: 0.0,
            reward: PRESSURE * REWARD[model.dimensions - 2],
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
        })
    }

    pub(super) fn at(&self, Climate { temperature, stiffness, pressure }: Climate) -> Motion<'a> {
        let mut motion = self.0;
        motion.load *= pressure;
        motion.reward *= pressure;
        motion.spring = PRESSURE * stiffness;
        motion.mobility[1] = 1.0 / (RADIUS_MASS + MASS_PER_STIFFNESS * motion.spring);
        let damping =
            [if temperature > 0.0 { CENTRE_DAMPING } else { QUENCH_DAMPING }, RADIUS_DAMPING];
        motion.kept = damping.map(|damping| (1.0 - damping).sqrt());
        // Uniform noise of width w has a variance of w² / 12.
        let variance = |kind: usize| {
            ROUND as f32 * damping[kind] * temperature * PRESSURE * motion.mobility[kind]
        };
        motion.stir = [0, 1].map(|kind| (12.0 * variance(kind)).sqrt());
        motion
    }
}
