//! What describes an option.

use std::fmt;

use super::parse::Text;
use super::values::Options;

/// What is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// The smallest container for all the parts.
    Solve,
    /// The most that one piece of stock holds.
    Fill,
    /// All the parts, on the cheapest stock.
    Nest,
    /// More of a run, from its checkpoint.
    Resume,
    /// An answer in other formats.
    Export,
}

impl Command {
    /// Every command.
    pub const ALL: &[Self] = &[Self::Solve, Self::Fill, Self::Nest, Self::Resume, Self::Export];

    /// Those that ask a new question.
    pub const QUESTIONS: &[Self] = &[Self::Solve, Self::Fill, Self::Nest];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Fill => "fill",
            Self::Nest => "nest",
            Self::Resume => "resume",
            Self::Export => "export",
        }
    }

    /// The command of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|command| command.name() == name)
    }
}

/// How an option is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A file's name, with no option before it on the command line.
    Argument,
    /// On or off: its text is `true` or `false`.
    Switch,
    /// One value. A later one replaces it.
    Single,
    /// Any number of values, each with the option before it.
    Repeated,
    /// Any number of values, which make one list.
    List,
}

/// An option of a [`Command`].
#[non_exhaustive]
pub struct Setting {
    /// Its name on the command line, without the dashes.
    pub name: &'static str,
    /// How it is given.
    pub form: Form,
    /// What stands for its value in the help, such as `FILE`.
    pub placeholder: &'static str,
    /// What it does, and its default.
    pub help: &'static str,
    /// The heading that it stands under; empty for the parts.
    pub heading: &'static str,
    pub(super) commands: &'static [Command],
    /// The options that it cannot be given with.
    pub(crate) excludes: &'static [&'static str],
    pub(crate) apply: fn(&mut Options, Text) -> Result<(), String>,
}

impl Setting {
    /// Whether its value can be a file's name.
    pub fn names_a_file(&self) -> bool {
        self.form == Form::Argument || ["FILE", "STOCK"].contains(&self.placeholder)
    }
}

/// As the command line shows it: `--gap`, or `INPUT`.
impl fmt::Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.form {
            Form::Argument => formatter.write_str(self.placeholder),
            _ => write!(formatter, "--{}", self.name),
        }
    }
}

impl fmt::Debug for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
