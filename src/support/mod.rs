//! What knows nothing of proofs: exact numbers, tables, the interner, sets, names, walks and limits.

mod bisect;
mod containers;
mod count;
mod degree;
mod fresh;
mod intern;
mod limits;
mod name;
mod natural;
mod patricia;
mod sets;
mod skew;
mod table;
mod tries;
mod unify;
mod walk;

pub use limits::{Control, Limits, Stop};
pub use name::visible;
pub use natural::{Natural, ParseNaturalError};

pub(crate) use bisect::longest_passing;
pub(crate) use containers::{Arena, Map, Stack};
pub(crate) use count::{Arithmetic, Count, Operation};
pub(crate) use degree::{Degree, Degrees};
pub(crate) use fresh::{FreshNames, Instalment, TakenNames};
pub(crate) use intern::{Interner, spread};
pub(crate) use limits::{InForce, Meter, Spared};
pub(crate) use name::{
    KEYWORDS, inner_words, is_composed, is_hidden, is_name_char, last_part, name_hash, nfc,
    packed_hash, push_name, words,
};
pub(crate) use sets::{Leaf, Set, Sets};
pub(crate) use skew::jump_below;
pub(crate) use table::{Keyed, Table};
pub(crate) use tries::{Trie, Tries};
pub(crate) use unify::{Ground, Type, Unifier};
pub(crate) use walk::{Dag, Memo, Walk};
