//! A scratch folder to run the command in, and ways to look at what it did.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// Its bill is $10.00 plus $2.50 a ccf.
pub const FLAT: &str = r#"format = 1
utility = "Town of Example"
service = "Water"
source = "Resolution 1"
from = 2025-07-01
period = "month"
inputs.usage.kind = "volume"
classes.home.charges.base = { label = "Base", amount = 10 }
classes.home.charges.water = { label = "Water", per = "usage", price = 2.50 }
"#;

pub struct Folder(TempDir);

pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// Runs a command line, whose words are parted by spaces, in an empty folder.
pub fn tapbill(line: &str) -> Run {
    Folder::new().run(line)
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tapbill"));
        command.args(line.split_whitespace()).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        self.command(line).output().unwrap().into()
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

/// Wherever lines were wrapped and columns padded, `text` must hold each of `expected`.
#[track_caller]
pub fn assert_has(text: &str, expected: &[&str]) {
    let unwrapped = text.split_whitespace().collect::<Vec<_>>().join(" ");
    expected.iter().for_each(|expected| assert!(unwrapped.contains(expected), "no {expected:?} in:\n{text}"));
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, expected: &[&str]) -> Self {
        assert_has(&self.stdout, expected);
        self
    }

    #[track_caller]
    pub fn says(self, expected: &[&str]) -> Self {
        assert_has(&self.stderr, expected);
        self
    }

    /// Bad input: status 2, these words on standard error, and nothing that could pass for a result.
    #[track_caller]
    pub fn refuses(self, expected: &[&str]) {
        assert_eq!(self.exits(2).says(expected).stdout, "");
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.exits(0).stdout).unwrap()
    }

    /// One column of the CSV printed, which must be rectangular.
    #[track_caller]
    pub fn column(&self, header: &str) -> Vec<String> {
        let mut reader = csv::Reader::from_reader(self.stdout.as_bytes());
        let column = reader.headers().unwrap().iter().position(|name| name == header).expect(&self.stderr);
        reader.records().map(|row| row.unwrap()[column].to_owned()).collect()
    }
}

/// One key of every object in a JSON list.
pub fn each<'a>(list: &'a Value, key: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}
