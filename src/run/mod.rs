//! The view of a run. `stage` has its state and reducer, `controller` its jobs, timers and storage, and
//! `parts` its markup.

mod autosave;
mod controller;
mod film;
mod links;
mod parts;
mod player;
mod presenting;
mod proving;
mod record;
mod stage;

pub use controller::RunView;
