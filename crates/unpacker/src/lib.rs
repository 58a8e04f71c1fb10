//! The site's modules are packed with LZMA, which leaves a fifth less than gzip and needs nothing of the
//! host. Browsers cannot undo it, so this one small module is sent as it is.
#![cfg(target_arch = "wasm32")]

use lzma_rust2::{LzmaReader, Read};
use wasm_bindgen::prelude::*;

/// Browsers optimise a function between calls only.
const BYTES_PER_CALL: usize = 1 << 13;

/// The contents of an `.lzma` file, unless it is damaged.
#[wasm_bindgen]
pub fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    let (mut reader, mut bytes) = (LzmaReader::new_mem_limit(packed, 1 << 14, None).ok()?, Vec::new());
    loop {
        let mut part = [0; BYTES_PER_CALL];
        match reader.read(&mut part).ok()? {
            0 => return Some(bytes),
            count => bytes.extend_from_slice(&part[..count]),
        }
    }
}
