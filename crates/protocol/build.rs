//! Gathers `records/*.json` into one array, longest first, so that a new record needs no new code.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use serde_json::Value;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = "../../records";
    println!("cargo::rerun-if-changed={folder}");
    let mut records: Vec<(String, Value)> = Vec::new();
    for file in fs::read_dir(folder)? {
        let file = file?;
        if let Some(name) = file.file_name().to_string_lossy().strip_suffix(".json") {
            records.push((name.into(), serde_json::from_slice(&fs::read(file.path())?)?));
        }
    }
    records.sort_by_key(|(name, record)| (std::cmp::Reverse(record["length"].as_u64()), name.clone()));
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("records.json"), serde_json::to_string(&records)?)?)
}
