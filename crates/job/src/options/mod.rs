//! Every option of every command: its name, its help, and what its text means.

mod parse;
mod setting;
mod table;
mod values;

pub(crate) use parse::Text;
pub use setting::{Command, Form, Setting};
pub(crate) use values::{DEFAULT_TIME, Options, Room};

use table::SETTINGS;

impl Command {
    /// The command's options, in the order of its help.
    pub fn settings(self) -> impl Iterator<Item = &'static Setting> {
        SETTINGS.iter().copied().flatten().filter(move |setting| setting.commands.contains(&self))
    }

    /// The command's option of this name. Dashes before it are optional, and `_` counts as `-`.
    pub fn setting(self, name: &str) -> Option<&'static Setting> {
        let name = name.trim_start_matches('-').replace('_', "-");
        self.settings().find(|setting| setting.name == name)
    }
}
