//! Arithmetic on the finish's long vectors, a part to each thread.

use crate::model::Threads;

/// A thread gets at least this many entries.
const LEAST_ENTRIES: usize = 4096;
/// Separate sums let the compiler use vector instructions without changing the result.
const SUMS: usize = 8;

pub(super) fn product(threads: Threads<'_>, first: &[f64], second: &[f64]) -> f64 {
    let (share, mut total) = (threads.share(first.len(), LEAST_ENTRIES), 0.0);
    let work = |(first, second): (&[f64], &[f64])| {
        let ((first, first_rest), (second, second_rest)) =
            (first.as_chunks::<SUMS>(), second.as_chunks::<SUMS>());
        let mut sums = [0.0; SUMS];
        for (first, second) in first.iter().zip(second) {
            sums = std::array::from_fn(|index| sums[index] + first[index] * second[index]);
        }
        let rest = first_rest.iter().zip(second_rest).map(|(first, second)| first * second);
        sums.iter().sum::<f64>() + rest.sum::<f64>()
    };
    threads.spread(first.chunks(share).zip(second.chunks(share)), work, |part| total += part);
    total
}

/// The largest magnitude of an entry.
pub(super) fn largest(threads: Threads<'_>, vector: &[f64]) -> f64 {
    let larger = |most: f64, entry: f64| if entry > most { entry } else { most };
    let (parts, mut most) = (vector.chunks(threads.share(vector.len(), LEAST_ENTRIES)), 0.0);
    let work = |part: &[f64]| part.iter().map(|entry| entry.abs()).fold(0.0, larger);
    threads.spread(parts, work, |part| most = larger(most, part));
    most
}

/// Sets each entry of `target` from itself and the same entry of each source.
pub(super) fn update<const N: usize>(
    threads: Threads<'_>,
    target: &mut [f64],
    sources: [&[f64]; N],
    entry: impl Fn(f64, [f64; N]) -> f64 + Sync,
) {
    let share = threads.share(target.len(), LEAST_ENTRIES);
    let work = |(part, target): (usize, &mut [f64])| {
        let sources = sources.map(|source| &source[part * share..][..target.len()]);
        for (index, own) in target.iter_mut().enumerate() {
            *own = entry(*own, sources.map(|source| source[index]));
        }
    };
    threads.spread(target.chunks_mut(share).enumerate(), work, drop);
}
