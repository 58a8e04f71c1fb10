//! The markup of a run, a component to a file.

mod answers;
mod chain;
mod challenge;
mod choices;
mod constant;
mod experiment;
mod heading;
mod messages;
mod page;
mod playback;
mod proof;
mod share;
mod status;
mod terms;

pub use page::Page;
