//! One thread's part of a large layout.
//!
//! For the length of a step, a region keeps the ranks that its items had at the start, and they
//! trade ranks only with each other. So no thread waits while all the radii are sorted.

use super::ranks::Ranks;
use super::springs::{Share, Springs};
use crate::kernel::{Chunk, Lanes};

pub(super) struct Region {
    pub(super) chunk: Chunk,
    pub(super) share: Share,
    ranks: Ranks,
    /// Each item's radius while they are ranked, and then its anchor.
    radii: Vec<f32>,
}

impl Region {
    /// Gives each chunk the ranks that its items have among all of them. All chunks but the last
    /// are equally long.
    pub(super) fn divide(chunks: Vec<Chunk>, radii: &[f32], springs: &Springs<'_>) -> Vec<Self> {
        let (mut all, mut held) = (Ranks::default(), vec![Vec::new(); chunks.len()]);
        all.sort(radii);
        for (rank, &item) in all.order.iter().enumerate() {
            held[item as usize / chunks[0].items.len()].push(rank);
        }
        let region = |(chunk, held): (Chunk, Vec<usize>)| Self {
            chunk,
            share: springs.share(&held),
            ranks: Ranks::default(),
            radii: Vec::new(),
        };
        chunks.into_iter().zip(held).map(region).collect()
    }

    /// Points each spring at the anchor of its item's rank.
    pub(super) fn anchor(&mut self, springs: &Springs<'_>) {
        let (blocks, share) = (&mut self.chunk.blocks, &mut self.share);
        springs.set_anchors(share);
        self.radii.clear();
        for block in &*blocks {
            self.radii.extend_from_slice(&block.state[3].0);
        }
        self.ranks.sort(&self.radii[..share.anchors.len()]);
        let ranks = share.observed.iter_mut().zip(&share.anchors);
        for ((observed, &anchor), &item) in ranks.zip(&self.ranks.order) {
            *observed = std::mem::replace(&mut self.radii[item as usize], anchor);
        }
        for (block, &anchors) in blocks.iter_mut().zip(self.radii.as_chunks().0) {
            block.anchor = Lanes(anchors);
        }
        share.sum_errors();
    }
}
