//! The `wasm-bindgen` command as Trunk and the scripts call it. The published one also holds a test
//! runner and a web server, which triple its build. This one is built from the project's lock file.

use anyhow::{Context, Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let mut bindgen = Bindgen::new();
    bindgen.web(true)?.omit_default_module_path(false);
    let mut folder = None;
    for argument in std::env::args().skip(1) {
        match argument.split_once('=').unwrap_or((&argument, "")) {
            ("--version", "") => {
                println!("wasm-bindgen {}", wasm_bindgen_shared::version());
                return Ok(());
            }
            ("--out-dir", path) => folder = Some(path.to_owned()),
            ("--out-name", name) => _ = bindgen.out_name(name),
            ("--target", "web") | ("--no-typescript", "") => {}
            _ if argument.starts_with('-') => bail!("{argument} needs the published wasm-bindgen-cli"),
            _ => _ = bindgen.input_path(&argument),
        }
    }
    bindgen.generate(folder.context("--out-dir=FOLDER is missing")?)
}
