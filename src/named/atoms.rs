//! The atoms that unknowns become.

use crate::read::syntax::{Name, Names};
use crate::support::Stack;
use crate::term::{Formula, Store};

/// `a` to `z`, `a1` and so on, without the names that the file has for formulas.
#[derive(Default)]
pub(crate) struct NewAtoms<'s> {
    made: Stack<Formula<'s>>,
    /// How many names have been tried.
    tried: usize,
}

impl<'s> NewAtoms<'s> {
    pub(crate) fn get(
        &mut self,
        store: &Store<'s>,
        in_use: &Names<'_, Option<Formula<'s>>>,
        index: u32,
    ) -> Formula<'s> {
        while self.made.len() <= index as usize {
            let (letter, round) = (char::from(b'a' + (self.tried % 26) as u8), self.tried / 26);
            let name = if round == 0 { letter.to_string() } else { format!("{letter}{round}") };
            self.tried += 1;
            if in_use.get(&Name::new(name.as_str().into())).is_none() {
                self.made.push(store.atom(&name));
            }
        }
        self.made[index as usize]
    }
}
