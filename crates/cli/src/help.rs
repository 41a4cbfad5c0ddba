//! The words before and after the options in each `--help`.

use roundel_job::Command;

/// The help is wrapped to at most this many columns.
pub const WIDEST: usize = 100;

/// What a command does, and how it is used.
pub struct Help {
    pub about: &'static str,
    pub examples: &'static str,
}

/// The help of a job's command.
pub fn of(command: Command) -> Help {
    let (about, examples) = match command {
        Command::Solve => ("Find the smallest container", SOLVE),
        Command::Resume => ("Go on with a run from its checkpoint", RESUME),
        _ => ("Write a layout in other formats", EXPORT),
    };
    Help { about, examples }
}

pub const ABOUT: &str = "Packs circles into the shortest strip, and circles or spheres into the \
                         smallest container. Every layout is exactly valid.";

pub const ROUNDEL: &str = "\
Examples:
  roundel solve parts.csv --width 600 --gap 2 --out cut.dxf --out cut.png
  roundel solve --diameters 3x6,14 --container circle
  roundel solve --help

Exit status:
  0  done
  1  the answer is no: the layout is not valid, or the target was not reached
  2  bad input or usage, or a file could not be read or written";

const SOLVE: &str = "\
Examples:
  Discs from a spreadsheet on a coil 600 wide, with 2 between them for the blade:
    roundel solve parts.xlsx --width 600 --gap 2 --out cut.dxf --out cut.png

  The smallest duct for three cables of diameter 6 and one of 14:
    roundel solve --diameters 3x6,14 --container circle

  Do 30 discs of diameter 90 fit on a sheet of 400 by 650?
    roundel solve --diameters 30x90 --width 400 --target 650

  A long run that can be stopped and resumed:
    roundel solve instance.txt --time 30h --checkpoint run.checkpoint --out best.json";

const RESUME: &str = "\
Examples:
  roundel resume run.checkpoint                            use up the original budget
  roundel resume run.checkpoint --time 2h --threads 16     go on for two hours";

pub const VERIFY: &str = "\
Example:
  roundel verify best.json";

const EXPORT: &str = "\
Example:
  roundel export best.json --out best.svg --out best.dxf";

pub const BENCH: &str = "\
Examples:
  roundel bench configs/suites/sy.toml --fresh
  roundel bench configs/suites/sy.toml --only SY1,SY12 --time 5s --seeds 1,2,3 --out trial";

pub const COMPLETIONS: &str = "\
Examples:
  source <(roundel completions bash)
  roundel completions fish > ~/.config/fish/completions/roundel.fish";
