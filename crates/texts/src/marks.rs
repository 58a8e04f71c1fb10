//! The control characters of the compiled messages, which stand in the order of their names.

pub const ID_END: char = '\u{1}';
pub const MESSAGE_END: char = '\u{2}';
/// On both sides of a variable's name.
pub const VARIABLE: char = '\u{3}';
/// On both sides of a variable's name and its variants.
pub const CHOICE: char = '\u{4}';
/// Before a variant's key.
pub const VARIANT: char = '\u{5}';
pub const KEY_END: char = '\u{6}';
