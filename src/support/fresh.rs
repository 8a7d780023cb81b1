//! Fresh names, for variables, tags and atoms that an input did not name.

use std::borrow::Borrow;
use std::hash::Hash;

use rustc_hash::FxHashSet;

/// The names that are in use, and that a fresh one has to avoid.
pub(crate) trait TakenNames {
    fn is_taken(&self, name: &str) -> bool;
}

impl<S: Borrow<str> + Eq + Hash> TakenNames for FxHashSet<S> {
    fn is_taken(&self, name: &str) -> bool {
        self.contains(name)
    }
}

/// Which piece of a file is being written, from 0, if the file is written in pieces. Each piece
/// numbers its names apart from the others'.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Instalment(pub(crate) u64);

impl Instalment {
    pub(crate) fn is_first(self) -> bool {
        self.0 == 0
    }

    /// Writes the number of a name: `7` in the first instalment, and `2_7` in the one numbered 2.
    #[inline]
    pub(crate) fn push_number(self, out: &mut String, number: usize) {
        if !self.is_first() {
            out.extend([itoa::Buffer::new().format(self.0), "_"]);
        }
        out.push_str(itoa::Buffer::new().format(number));
    }
}

/// The endless list of names `x`, `y`, `z`, `x1`, `y1`, … for some letters, without those that are taken.
pub(crate) struct FreshNames<'a> {
    letters: &'static [u8],
    taken: &'a dyn TakenNames,
    instalment: Instalment,
    /// How many candidate names have been looked at.
    tried: usize,
    /// The numbers of the candidates that were not taken.
    free: Vec<usize>,
}

impl<'a> FreshNames<'a> {
    /// The list of names for these ASCII `letters`.
    pub(crate) fn new(letters: &'static str, taken: &'a dyn TakenNames) -> Self {
        let (letters, instalment) = (letters.as_bytes(), Instalment::default());
        FreshNames { letters, taken, instalment, tried: 0, free: Vec::new() }
    }

    /// The list of names without the bare letters, so that it begins with `x1`.
    pub(crate) fn numbered(letters: &'static str, taken: &'a dyn TakenNames) -> Self {
        FreshNames { tried: letters.len(), ..FreshNames::new(letters, taken) }
    }

    /// The same list with the numbers of an instalment.
    pub(crate) fn in_instalment(self, instalment: Instalment) -> Self {
        FreshNames { instalment, ..self }
    }

    /// Writes the name at a place in the list, counted from 0.
    pub(crate) fn push(&mut self, out: &mut String, place: usize) {
        let start = out.len();
        while self.free.len() <= place {
            self.spell(out, self.tried);
            if !self.taken.is_taken(&out[start..]) {
                self.free.push(self.tried);
            }
            self.tried += 1;
            out.truncate(start);
        }
        self.spell(out, self.free[place]);
    }

    /// The first name that has not been asked for yet.
    pub(crate) fn next_name(&mut self) -> String {
        let mut name = String::new();
        self.push(&mut name, self.free.len());
        name
    }

    fn spell(&self, out: &mut String, number: usize) {
        out.push(self.letters[number % self.letters.len()].into());
        if number >= self.letters.len() {
            self.instalment.push_number(out, number / self.letters.len());
        }
    }
}
