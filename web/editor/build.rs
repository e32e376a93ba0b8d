//! Embeds the cookbook's tariffs, which the editor offers as examples.

use std::error::Error;
use std::path::Path;
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn Error>> {
    let cookbook = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../docs/cookbook");
    println!("cargo::rerun-if-changed={}", cookbook.display());
    let mut files = included_files(&cookbook, "")?;
    files.sort();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("cookbook.rs"), format!("&[{}]", files.concat()))?)
}

/// Rust source for the name and the text of each file in and under `folder`.
fn included_files(folder: &Path, prefix: &str) -> io::Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.file_type()?.is_dir() {
            files.extend(included_files(&entry.path(), &format!("{name}/"))?);
        } else if name.ends_with(".toml") {
            files.push(format!("({name:?}, include_str!({:?})),", entry.path()));
        }
    }
    Ok(files)
}
