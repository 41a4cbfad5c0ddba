//! Runs the `roundel` binary as users do. One test binary, since each costs a link.

mod bad_input;
mod bench;
mod cases;
#[cfg(unix)]
mod long_runs;
mod outputs;
mod properties;
mod released;
mod sandbox;
mod stored;
mod usage;
