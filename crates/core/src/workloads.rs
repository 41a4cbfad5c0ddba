//! Pieces of the search for `benches/` to time. They are no part of the public interface.

use rand::SeedableRng;

pub use crate::kernel::Part;
use crate::kernel::{Batch, Goal, LANES};
use crate::method::Worker;
use crate::method::anneal::{Anneal, Cooling, Press, ROUND, Ramp};
pub use crate::model::Copies;
use crate::model::{Arrangement, PRESSURE, Random, Span};
use crate::{Context, Layout, Task};

/// An anneal cools through the temperatures, and stiffens through the springs, of a typical seed.
const TEMPERATURE: Ramp = Ramp { from: 0.2, to: 0.03 };
const STIFFNESS: Ramp = Ramp { from: 6.5, to: 140.0 };

/// Fills a batch with a layout. The result runs a part so many times, and returns the listed pairs.
pub fn batch(task: &Task, layout: &Layout) -> impl FnMut(Part, usize) -> usize + use<> {
    let setup = &task.setup;
    let (model, start) = (&setup.model, Arrangement::of_layout(&setup.model, layout));
    let mut batch = Batch::new(setup.level, model.dimensions);
    let goal = Goal {
        walls: model.walls.clone(),
        ends: model.ends,
        load: PRESSURE * setup.cross_section as f32,
    };
    batch.reset(goal, model.searched.len(), &[], start.size);
    batch.fill(u16::MAX, &start.centres, &model.searched, start.size);
    batch.repeat(Part::List, 1);
    move |part, times| batch.repeat(part, times)
}

/// Anneals a layout, and returns how many times the forces on a whole layout were evaluated.
pub fn anneal(task: &Task, layout: &Layout, rounds: u64, copies: Copies, seed: u64) -> u64 {
    let mut worker = Worker::new(task.setup.clone(), Random::seed_from_u64(seed), f64::INFINITY);
    let start = Arrangement::of_layout(&task.setup.model, layout);
    let cooling = Cooling {
        rounds,
        copies,
        press: Press::Steady,
        temperature: TEMPERATURE,
        stiffness: STIFFNESS,
        focus: None,
    };
    let mut anneal = Anneal::new(&[start], cooling, Span::WHOLE, &mut worker);
    while anneal.step(&mut worker, &Context::new(0.0, 1.0)).is_none() {}
    rounds * (ROUND * if copies == Copies::Population { LANES } else { 1 }) as u64
}
