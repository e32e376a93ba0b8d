//! Standard output and standard error. Unlike `println!`, nothing here panics at a closed pipe.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use tempfile::NamedTempFile;

use crate::failure::{Failure, Outcome};
pub use crate::messages::{error, error_line, say, warning, warning_line};

/// Writes a result. Colour is dropped unless a terminal shows it.
pub fn print(text: &str) -> Outcome {
    let mut stdout = anstream::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(unwritable)
}

/// Writes a result for a program, byte for byte.
pub fn print_line(text: &str) -> Outcome {
    writeln!(io::stdout(), "{text}").map_err(unwritable)
}

pub fn print_json(value: &impl Serialize) -> Outcome {
    print_line(&serde_json::to_string_pretty(value).map_err(Failure::bad_input)?)
}

/// Writes a result to a file that must not exist yet.
pub fn write_new(path: &Path, text: &str) -> Outcome {
    let name = path.display();
    let refusal = |error: io::Error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            Failure::bad_input(format!("{name} already exists. Choose another name."))
        }
        _ => cant_write(path, &error),
    };
    let mut file = File::create_new(path).map_err(refusal)?;
    if let Err(error) = file.write_all(text.as_bytes()) {
        // Half a file would only block the next try.
        let _ = fs::remove_file(path);
        return Err(refusal(error));
    }
    Ok(())
}

/// Writes a page to a file that is new, empty, or has `mark` in it as an earlier copy of that page does.
pub fn write_page(path: &Path, page: &str, mark: &str) -> Outcome {
    if !(path.is_file() && fs::read_to_string(path).is_ok_and(|text| text.is_empty() || text.contains(mark)))
    {
        return write_new(path, page);
    }
    let mut replacement = Replacement::begin(path)?;
    replacement.file().write_all(page.as_bytes()).map_err(|error| cant_write(path, &error))?;
    replacement.finish()
}

/// A file that takes the place of any of its name only once it is whole.
pub struct Replacement {
    file: NamedTempFile,
    path: PathBuf,
}

impl Replacement {
    pub fn begin(path: &Path) -> Outcome<Self> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Made as any other file is, rather than with a temporary file's private permissions.
        let file = tempfile::Builder::new().prefix(".tapbill").make_in(folder, |name| File::create_new(name));
        Ok(Self { file: file.map_err(|error| cant_write(path, &error))?, path: path.to_owned() })
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    pub fn finish(self) -> Outcome {
        self.file.persist(&self.path).map(drop).map_err(|failed| cant_write(&self.path, &failed.error))
    }
}

fn cant_write(path: &Path, error: &io::Error) -> Failure {
    Failure::bad_input(format!("can't write {}: {error}", path.display()))
}

/// What a failed write to standard output means for the command.
pub fn unwritable(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::bad_input(format!("can't write the output: {error}")),
    }
}
