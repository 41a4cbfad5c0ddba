//! The `roundel` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    roundel::run(std::env::args_os().collect()).into()
}
