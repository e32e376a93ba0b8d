//! Lists the files of `tariffs/`, so that a new file there is built in without a change to any Rust.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tariffs = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../tariffs");
    println!("cargo::rerun-if-changed={}", tariffs.display());
    let mut list = String::from("&[");
    for utility in entries(&tariffs)?.iter().filter(|path| path.is_dir()) {
        for file in entries(utility)?.iter().filter(|path| path.extension().is_some_and(|end| end == "toml"))
        {
            write!(list, "({:?}, include_str!({file:?})),", file.file_stem().unwrap_or_default())?;
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("built_in.rs"), list + "]")?)
}
