//! What goes out to a front: events, progress, the checked constant and pictures.

pub mod monitor;
pub mod pictures;
pub mod publish;
