//! Ranks the soft radii in linear time.

/// Radii in one bucket keep the order of their items, so the buckets are finer than the ranks.
const BUCKETS_PER_ITEM: usize = 2;

#[derive(Default)]
pub(super) struct Ranks {
    /// The item at each rank.
    pub(super) order: Vec<u32>,
    spare: Vec<u32>,
    buckets: Vec<u32>,
    starts: Vec<u32>,
}

impl Ranks {
    /// A stable counting sort. The bits of a float are about its logarithm, which suits any range.
    pub(super) fn sort(&mut self, radii: &[f32]) {
        let count = radii.len();
        if self.order.len() != count {
            self.order = (0..count as u32).collect();
            self.spare.clone_from(&self.order);
        }
        self.buckets.clear();
        self.buckets.extend(self.order.iter().map(|&item| radii[item as usize].to_bits()));
        let (least, most) = self
            .buckets
            .iter()
            .fold((u32::MAX, 0), |(least, most), &bits| (least.min(bits), most.max(bits)));
        let buckets = count * BUCKETS_PER_ITEM;
        let scale = ((buckets as u64) << 32) / (u64::from(most - least) + 1);
        self.starts.clear();
        self.starts.resize(buckets, 0);
        for bucket in &mut self.buckets {
            *bucket = ((u64::from(most - *bucket) * scale) >> 32) as u32;
            self.starts[*bucket as usize] += 1;
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += std::mem::replace(start, total);
        }
        for (&bucket, &item) in self.buckets.iter().zip(&self.order) {
            let start = &mut self.starts[bucket as usize];
            self.spare[*start as usize] = item;
            *start += 1;
        }
        std::mem::swap(&mut self.order, &mut self.spare);
    }
}
