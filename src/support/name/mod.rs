//! Names of atoms and theorems: how they compare, and how they are spelt.

mod compose;
mod hash;
mod spell;
mod visible;

pub use visible::visible;

pub(crate) use compose::{is_composed, nfc};
pub(crate) use hash::{name_hash, packed_hash};
pub(crate) use spell::{KEYWORDS, inner_words, is_name_char, last_part, push_name, words};
pub(crate) use visible::is_hidden;
