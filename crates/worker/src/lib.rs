//! The engine in a Web Worker, or with the feature `prover` the prover: an order comes in as JSON, and
//! lists of events go out as JSON. They are two modules, so that the prover is fetched only when needed.
#![cfg(target_arch = "wasm32")]

#[cfg(not(feature = "prover"))]
mod engine;
#[cfg(feature = "prover")]
mod prover;
mod relay;

pub use wasm_bindgen_rayon::init_thread_pool;
