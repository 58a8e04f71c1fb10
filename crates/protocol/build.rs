//! Gathers `records/*.json` into one array, so that a new record needs no change to the code.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = Path::new("../../records");
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let mut pairs = Vec::new();
    for path in paths {
        pairs.push(format!("[{:?},{}]", path.file_stem().unwrap_or_default(), fs::read_to_string(&path)?));
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("records.json"), format!("[{}]", pairs.join(",")))
}
