//! Embeds the compiled page, if `trunk build` has left one in `web/engine/`.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let engine = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("../../web/engine");
    println!("cargo::rerun-if-changed={}", engine.display());

    let mut files = Vec::new();
    for entry in fs::read_dir(&engine).into_iter().flatten() {
        let entry = entry?;
        files.push(format!("({:?}, include_bytes!({:?})),", entry.file_name(), entry.path()));
    }
    files.sort();
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(out.join("engine.rs"), format!("&[{}]", files.concat()))
}
