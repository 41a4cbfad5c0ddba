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
        Command::Solve => ("Find the smallest container for all the parts", SOLVE),
        Command::Fill => ("Find the most that one piece of stock holds", FILL),
        Command::Nest => ("Place all the parts on the cheapest stock", NEST),
        Command::Resume => ("Go on with a run from its checkpoint", RESUME),
        _ => ("Write a layout or a plan in other formats", EXPORT),
    };
    Help { about, examples }
}

pub const ABOUT: &str = "Packs circles and spheres into the smallest container, onto one piece of \
                         stock, or onto the cheapest stock. Every layout is exactly valid.";

pub const ROUNDEL: &str = "\
Examples:
  roundel solve parts.csv --width 600 --gap 2 --out cut.dxf --out cut.png
  roundel fill --diameters 100 --stock 2440x1220 --gap 3
  roundel nest order.xlsx --stock 2440x1220 --gap 3 --margin 5 --out cut.dxf
  roundel serve
  roundel nest --help

Exit status:
  0  done
  1  the answer is no: a file is not valid, the target was not reached, nothing fits,
     or the stock ran out
  2  bad input or usage, or a file could not be read or written";

const SOLVE: &str = "\
Examples:
  Discs from a spreadsheet on a coil 600 wide, with 2 between them for the blade:
    roundel solve parts.xlsx --width 600 --gap 2 --out cut.dxf --out cut.png

  The smallest duct for three cables of diameter 6 and one of 14:
    roundel solve --diameters 3x6,14 --container circle

  Do 30 discs of diameter 90 fit in a length of 650, at a width of 400?
    roundel solve --diameters 30x90 --width 400 --target 650

  A long run that can be stopped and resumed:
    roundel solve instance.txt --time 30h --checkpoint run.checkpoint --out best.json";

const FILL: &str = "\
Examples:
  How many discs of diameter 100 does a sheet give, with 3 between them for the blade?
    roundel fill --diameters 100 --stock 2440x1220 --gap 3 --out cut.dxf --out cut.png

  The most valuable parts of a list that an offcut holds:
    roundel fill parts.xlsx --stock offcut.dxf --maximise value

  How many cables of diameter 14 go through a duct of 110, and balls of 40 into a carton?
    roundel fill --diameters 14 --stock d110
    roundel fill --diameters 40 --stock 600x400x300";

const NEST: &str = "\
Examples:
  An order on standard sheets. This writes cut-1.dxf, cut-2.dxf and so on, one for each pattern:
    roundel nest order.xlsx --stock 2440x1220 --gap 3 --margin 5 --out cut.dxf --out plan.png

  The cheapest choice from a table with columns label, length, width, quantity and cost:
    roundel nest order.xlsx --stock stock.csv --out plan.json

  Each material and thickness on sheets of its own:
    roundel nest order.xlsx --stock 3000x1500 --group-by Material --group-by Thickness";

const RESUME: &str = "\
Examples:
  roundel resume run.checkpoint                            use up the original budget
  roundel resume run.checkpoint --time 2h --threads 16     go on for two hours";

pub const SERVE: &str = "\
Examples:
  roundel serve
  roundel serve --port 0 --no-open";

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
