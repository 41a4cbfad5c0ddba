//! What the paper's search minimises.

use crate::method::scan::Scene;
use crate::setup::Setup;

/// See [`Scene::hope`]. It is generous, since the paper minimises every neighbour to the end.
const HOPE: f32 = 8.0;

/// The first `count` circles at a fixed size.
pub(super) fn scene(setup: &Setup, count: usize) -> Scene<'_> {
    let feasible = setup.settings.paper.feasible_energy as f32;
    Scene { radii: &setup.model.searched[..count], riders: &[], load: 0.0, feasible, hope: HOPE }
}
