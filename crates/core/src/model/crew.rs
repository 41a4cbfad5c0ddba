//! Spreads a step's work over the threads that share its layout.

/// Threads that a step may spread its work over.
pub trait Crew {
    /// How many jobs can run at once.
    fn threads(&self) -> usize;

    /// Runs every job once, and returns when all are done.
    fn run(&self, jobs: &mut [&mut (dyn FnMut() + Send)]);
}

/// A crew's threads, or else only the caller's.
#[derive(Clone, Copy)]
pub(crate) struct Threads<'a>(pub(super) Option<&'a dyn Crew>);

impl Threads<'_> {
    pub(crate) const ONE: Self = Self(None);

    /// How many of `count` things each thread gets. With fewer than `least`, it would mostly wait.
    pub(crate) fn share(self, count: usize, least: usize) -> usize {
        count.div_ceil(self.0.map_or(1, Crew::threads).max(1)).max(least)
    }

    /// Works on all the parts at once, and hands the results to `take` in order.
    #[inline]
    pub(crate) fn spread<Part: Send, Result: Send>(
        self,
        parts: impl ExactSizeIterator<Item = Part>,
        work: impl Fn(Part) -> Result + Sync,
        take: impl FnMut(Result),
    ) {
        let Some(crew) = self.0.filter(|_| parts.len() > 1) else {
            return parts.map(work).for_each(take);
        };
        let (mut results, work): (Vec<_>, _) = ((0..parts.len()).map(|_| None).collect(), &work);
        let slots = parts.map(Some).zip(&mut results);
        let mut jobs: Vec<_> =
            slots.map(|(mut part, result)| move || *result = part.take().map(work)).collect();
        let jobs_to_run = jobs.iter_mut().map(|job| job as &mut (dyn FnMut() + Send));
        crew.run(&mut jobs_to_run.collect::<Vec<_>>());
        drop(jobs);
        results.into_iter().flatten().for_each(take);
    }
}

#[cfg(test)]
impl Threads<'static> {
    /// Stands in for three threads, and runs their jobs from the last to the first.
    pub(crate) const THREE: Self = Self(Some(&Backwards));
}

#[cfg(test)]
struct Backwards;

#[cfg(test)]
impl Crew for Backwards {
    fn threads(&self) -> usize {
        3
    }

    fn run(&self, jobs: &mut [&mut (dyn FnMut() + Send)]) {
        jobs.iter_mut().rev().for_each(|job| job());
    }
}
