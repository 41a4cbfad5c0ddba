//! Sixteen `f32` lanes, in memory.

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

pub(crate) const LANES: usize = 16;

/// One value for each lane, in memory.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable, Serialize, Deserialize)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub(crate) [f32; LANES]);

/// The lanes whose bit is set.
pub(crate) fn lanes_in(mut mask: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lane
    })
}
