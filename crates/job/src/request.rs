//! What a user asks for, in the command line's words.

use std::ffi::{OsStr, OsString};
use std::sync::Arc;

use roundel_formats::{Input, SizeKind, printable};

use crate::error::{Blame, Error, ErrorKind, Result};
use crate::files::Sources;
use crate::listing::Listing;
use crate::options::{Command, Form, Options, Setting, Text};

/// A command with its options, and any files that come with it as bytes. Each value is checked as
/// it is set, and the whole by [`Job::prepare`](crate::Job::prepare).
#[derive(Clone, Debug)]
pub struct Request {
    command: Command,
    given: Vec<Given>,
    pub(crate) options: Options,
    pub(crate) sources: Sources,
}

#[derive(Clone, Debug)]
struct Given {
    setting: &'static Setting,
    text: OsString,
}

impl Request {
    /// A request with every option at its default.
    pub fn new(command: Command) -> Self {
        let (options, sources) = (Options::default(), Sources::default());
        Self { command, given: Vec::new(), options, sources }
    }

    /// The same request, cut off from the file system: it reads only what is
    /// [attached](Self::attach), refuses to write, and gets no checkpoint however long it runs.
    #[must_use]
    pub fn sealed(mut self) -> Self {
        self.sources.seal();
        self
    }

    /// The command.
    pub fn command(&self) -> Command {
        self.command
    }

    /// Whether there may be any number of each of these parts.
    pub(crate) fn is_unlimited(&self, input: &Input) -> bool {
        self.options.unlimited || (self.command == Command::Fill && input.is_one_uncounted_size())
    }

    /// Sets one of the command's [settings](Command::settings) from its text, or adds a value to a
    /// repeatable one. The file of parts is `input`.
    pub fn set(&mut self, name: &str, text: impl AsRef<OsStr>) -> Result<&mut Self> {
        let setting = self.command.setting(name).ok_or_else(|| {
            let message = format!("{} has no option `{}`", self.command.name(), printable(name));
            Error::new(ErrorKind::UnknownOption, message)
        })?;
        let text = text.as_ref();
        (setting.apply)(&mut self.options, Text(text)).map_err(|reason| {
            let text = printable(&text.to_string_lossy());
            Error::input(format_args!("invalid value `{text}` for {setting}: {reason}"))
                .of(setting.name)
        })?;
        if !matches!(setting.form, Form::Repeated | Form::List) {
            self.given.retain(|earlier| earlier.setting.name != setting.name);
        }
        if setting.form != Form::Switch || Text(text).switch() == Ok(true) {
            self.given.push(Given { setting, text: text.into() });
        }
        Ok(self)
    }

    /// The text that an option was last given.
    pub fn get(&self, name: &str) -> Option<&OsStr> {
        let name = self.command.setting(name)?.name;
        self.given.iter().rfind(|given| given.setting.name == name).map(|given| &*given.text)
    }

    /// Supplies a file as bytes. Wherever an option or a table names it, these are read and no
    /// path is opened. The name `-` is standard input.
    pub fn attach(&mut self, name: &str, bytes: impl Into<Arc<[u8]>>) -> &mut Self {
        self.sources.attach(name, bytes.into());
        self
    }

    /// Gives the parts as a program has them, in place of `radii`.
    #[doc(hidden)]
    pub fn list_parts(&mut self, listing: Listing) -> Result<&mut Self> {
        self.options.listed = Some(listing.read().blame("input")?.into());
        // So that whatever cannot go with a list is refused.
        self.set(if listing.kind == SizeKind::Diameter { "diameters" } else { "radii" }, "")
    }

    /// The command line that asks the same, quoted for a POSIX shell, given the attached files
    /// under their names.
    pub fn command_line(&self) -> String {
        let mut given: Vec<&Given> = self.given.iter().collect();
        given.sort_by_key(|given| given.setting.form != Form::Argument);
        let mut words = vec!["roundel".to_owned(), self.command.name().to_owned()];
        for Given { setting, text } in given {
            let text = text.to_string_lossy().replace('\0', "");
            let looks_like_option = text.len() > 1 && text.starts_with('-');
            let quoted = shlex::try_quote(&text).unwrap_or_default();
            words.push(match setting.form {
                Form::Argument if looks_like_option => format!("./{quoted}"),
                Form::Argument => quoted.into_owned(),
                Form::Switch => setting.to_string(),
                _ if looks_like_option => format!("{setting}={quoted}"),
                _ => format!("{setting} {quoted}"),
            });
        }
        words.join(" ")
    }

    /// Refuses options that contradict each other.
    pub(crate) fn check_together(&self) -> Result<()> {
        let settings = || self.given.iter().map(|given| given.setting);
        for setting in settings().filter(|setting| !setting.excludes.is_empty()) {
            if let Some(other) = settings().find(|other| setting.excludes.contains(&other.name)) {
                let message = format!("{setting} cannot be used with {other}; leave out one");
                return Err(Error::input(message).of(setting.name));
            }
        }
        if self.options.overwrite_checkpoint && self.options.checkpoint.is_none() {
            return Err(Error::input("--overwrite-checkpoint needs --checkpoint").of("checkpoint"));
        }
        Ok(())
    }
}
