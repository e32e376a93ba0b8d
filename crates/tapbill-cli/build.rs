//! Embeds the engine: the compiled page that `publish` and `serve` need, and the rate editor.
//!
//! In a checkout it is whatever `make` has left in `web/engine/`, which may be nothing, so that plain Cargo
//! stays quick. Under `cargo install --git` nobody has run `make`, so this script does.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs, io};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Cargo leaves this file in the clones that it makes for itself.
const CARGO_CLONE_MARK: &str = ".cargo-ok";

const PREREQUISITES: [(&str, &str); 3] = [
    ("make", "make"),
    ("node", "Node 20.19 or later (https://nodejs.org)"),
    ("npm", "npm, which comes with Node"),
];

fn main() -> ExitCode {
    match embed_engine() {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!(
                "\nThe web pages that `tapbill publish`, `serve` and `editor` need could not be built: {cause}"
            );
            eprintln!(
                "Put that right and try again, or add --no-default-features for a tapbill without those three."
            );
            ExitCode::FAILURE
        }
    }
}

fn embed_engine() -> Outcome {
    let repository = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed={}", repository.join("web/engine").display());

    let files = if !cfg!(feature = "page") {
        Vec::new()
    } else if repository.join(CARGO_CLONE_MARK).exists() {
        included_files(&build_engine(&repository, &out)?)?
    } else {
        included_files(&repository.join("web/engine"))?
    };
    Ok(fs::write(out.join("engine.rs"), format!("&[{}]", files.concat()))?)
}

/// Rust source for the name and the bytes of each file in `folder`.
fn included_files(folder: &Path) -> io::Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten() {
        let entry = entry?;
        files.push(format!("({:?}, include_bytes!({:?})),", entry.file_name(), entry.path()));
    }
    files.sort();
    Ok(files)
}

/// Runs `make engine`, and returns the folder that holds the result.
fn build_engine(repository: &Path, out: &Path) -> Outcome<PathBuf> {
    let missing: Vec<_> = PREREQUISITES
        .iter()
        .filter(|(command, _)| Command::new(command).arg("--version").output().is_err())
        .map(|(_, name)| *name)
        .collect();
    if !missing.is_empty() {
        return Err(format!("these are missing.\n  - {}", missing.join("\n  - ")).into());
    }

    // Cargo's clone is shared and must stay as it is, so the work is done in a copy.
    let copy = out.join("source");
    copy_sources(repository, &copy)?;
    // The outer Cargo holds the lock on its own target folder until this script ends.
    let target = match env::var_os("CARGO_TARGET_DIR").map(PathBuf::from) {
        Some(kept) if kept.is_absolute() => kept.join("tapbill-page"),
        _ => copy.join("target"),
    };
    run(Command::new("make")
        .arg("engine")
        .current_dir(&copy)
        .env_clear()
        .envs(env::vars_os().filter(|(name, _)| !name.to_str().is_some_and(is_for_outer_build)))
        .envs([("CARGO_TARGET_DIR", &target), ("CARGO_BUILD_BUILD_DIR", &target)])
        .env("TAPBILL_UNATTENDED", "1"))?;
    Ok(copy.join("web/engine"))
}

fn copy_sources(repository: &Path, copy: &Path) -> Outcome {
    if copy.exists() {
        fs::remove_dir_all(copy)?;
    }
    fs::create_dir(copy)?;
    let mut command = Command::new("cp");
    command.arg("-R");
    for entry in fs::read_dir(repository)? {
        let entry = entry?;
        if entry.file_name() != ".git" && entry.file_name() != CARGO_CLONE_MARK {
            command.arg(entry.path());
        }
    }
    run(command.arg(copy))
}

/// Whether a variable describes the command's own build: its compiler, flags, profile or job server. Those
/// that say where crates come from hold for the page too.
fn is_for_outer_build(name: &str) -> bool {
    const SHARED: [&str; 5] =
        ["CARGO_HOME", "CARGO_HTTP_", "CARGO_NET_", "CARGO_REGISTR", "CARGO_BUILD_JOBS"];
    const OUTER: [&str; 6] = ["CARGO", "RUSTC", "RUSTDOC", "RUSTFLAGS", "MAKEFLAGS", "MFLAGS"];
    let starts_with_any = |starts: &[&str]| starts.iter().any(|start| name.starts_with(start));
    starts_with_any(&OUTER) && !starts_with_any(&SHARED)
}

fn run(command: &mut Command) -> Outcome {
    // Cargo would take what the command prints for instructions.
    if command.stdin(Stdio::null()).stdout(io::stderr()).status()?.success() {
        Ok(())
    } else {
        Err(format!("`{}` failed, for the reason given above.", command.get_program().display()).into())
    }
}
