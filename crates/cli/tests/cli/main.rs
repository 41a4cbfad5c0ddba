//! Runs the `roundel` binary as users do. One test binary, since each costs a link.

mod bad_input;
mod bench;
mod cases;
mod fill;
#[cfg(unix)]
mod long_runs;
mod nest;
mod outputs;
mod properties;
mod released;
mod sandbox;
mod shapes;
mod starts;
mod stored;
mod usage;
