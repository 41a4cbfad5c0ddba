//! The files of `--out`.

mod rehearsal;
mod set;
mod stale;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::answer::Answer;
use crate::error::{Blame, Error, Result};
use crate::files::Claims;
use crate::request::Request;
pub(crate) use rehearsal::rehearse;
use set::Output;
pub(crate) use set::{Contents, Outputs};

/// A file that has been made and not written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendered {
    /// The name that it would have.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl Answer {
    /// The files that `--out NAME` would write with the output options of `request`, as bytes. No
    /// path is opened.
    pub fn render(&self, name: &str, request: &Request) -> Result<Vec<Rendered>> {
        let options = &request.options.writing;
        let output = Output::new(Path::new(name), Contents::of(self), options).blame("out")?;
        let files = output.make(self.solution(), options).blame("out")?.into_iter();
        let named =
            |(path, bytes): (PathBuf, _)| Rendered { name: path.display().to_string(), bytes };
        Ok(files.map(named).collect())
    }

    /// Writes the files of `--out PATH` with the output options of `request`, and returns them.
    pub fn save(&self, path: impl AsRef<Path>, request: &Request) -> Result<Vec<PathBuf>> {
        request.sources.check_open("out")?;
        let (paths, options) = ([path.as_ref().into()], request.options.writing.clone());
        let outputs = Outputs::new(&paths, Contents::of(self), options, &mut Claims::default())?;
        let written = outputs.write(self.solution());
        written.errors.into_iter().next().map_or(Ok(written.paths), Err)
    }

    /// Saves it in the folder for temporary files, when it has no other place.
    #[doc(hidden)]
    pub fn rescue(&self) -> Result<PathBuf> {
        let bytes = self.to_json()?;
        let save = || -> io::Result<PathBuf> {
            let mut file =
                tempfile::Builder::new().prefix("roundel-").suffix(".json").tempfile()?;
            file.write_all(&bytes)?;
            Ok(file.keep()?.1)
        };
        save().map_err(|cause| {
            Error::writing(&std::env::temp_dir(), &cause)
                .within("cannot save the answer among the temporary files either")
        })
    }
}
