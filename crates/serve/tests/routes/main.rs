//! The routes and their guards, on a real port and with no browser.

mod client;
mod guards;
mod jobs;

/// Parts that no bound calls optimal, so a run on them uses its whole budget.
const ENDLESS: &str = "solve radii=3x2.1,4x1.7,1.55,5x1.2,0.93 width=9 threads=1 time=1h";
/// Four parts in a square of side 4.
const QUICK: &str = "solve diameters=4x2 width=4 threads=1 steps=20";
