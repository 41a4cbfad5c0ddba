//! A temporary folder to run `roundel` in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_roundel");
/// Parts that no bound calls optimal, so a run on them uses its whole budget.
pub const MIXED: &str = "--radii 3x2.1,4x1.7,1.55,5x1.2,0.93,6x0.6 --width 9";
/// A short search that repeats itself.
pub const QUICK: &str = "--steps 100 --threads 1 --seed 1";

pub struct Sandbox(TempDir);

/// A finished command.
#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

/// A path in the repository.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// The minimised size of a layout.
pub fn size(layout: &Value) -> f64 {
    let mut sizes =
        ["length", "side", "radius", "scale"].iter().map(|key| &layout["container"][key]);
    sizes.find_map(Value::as_f64).expect("a layout has a size")
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in the folder, sorted.
    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.path("")).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A layout or plan file, once `verify` has accepted it.
    pub fn layout(&self, name: &str) -> Value {
        self.run(&format!("verify {name}")).exits(0);
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// A program in the folder, with its output piped.
    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.path("")).env("TMPDIR", self.path(""));
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// `roundel` with arguments split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(arguments.split(' ').filter(|word| !word.is_empty()));
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.command(arguments).output().unwrap().into()
    }

    /// Asserts exit status 2 with these causes, before any search and with no new file.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, causes: &[&str]) {
        let before = self.files();
        let ran = causes.iter().fold(self.run(arguments).exits(2), |ran, cause| ran.tells(cause));
        assert!(ran.out.is_empty() && !ran.err.contains('%'), "it searched: {ran:#?}");
        assert_eq!(self.files(), before);
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    /// Asserts on standard output, where runs of spaces count as one.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        let words: Vec<_> = self.out.split(' ').filter(|word| !word.is_empty()).collect();
        assert!(words.join(" ").contains(text), "no `{text}` in {self:#?}");
        self
    }

    /// Asserts on standard error.
    #[track_caller]
    pub fn tells(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no `{text}` in {self:#?}");
        self
    }
}
