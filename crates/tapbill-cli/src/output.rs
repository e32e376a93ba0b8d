//! Standard output and standard error. Unlike `println!`, nothing here panics at a closed pipe.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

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
        _ => Failure::bad_input(format!("can't write {name}: {error}")),
    };
    let mut file = File::create_new(path).map_err(refusal)?;
    if let Err(error) = file.write_all(text.as_bytes()) {
        // Half a file would only block the next try.
        let _ = fs::remove_file(path);
        return Err(refusal(error));
    }
    Ok(())
}

/// What a failed write to standard output means for the command.
pub fn unwritable(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::bad_input(format!("can't write the output: {error}")),
    }
}
