//! Names, and a namespace of a file.

use std::borrow::Cow;
use std::ops::{Index, IndexMut};

use hashbrown::HashTable;

use crate::support::{TakenNames, name_hash, packed_hash, spread};

/// A name in an input, as a key of a [`Namespace`]. One of up to eight bytes, none of them 0, is
/// packed into a word, and compares in one instruction.
#[derive(Clone)]
pub(crate) enum Name<'t> {
    /// The bytes, with zeros before them.
    Packed([u8; 8]),
    Long(Cow<'t, str>),
}

impl<'t> Name<'t> {
    #[inline]
    pub(crate) fn new(text: Cow<'t, str>) -> Self {
        if text.len() > 8 || text.bytes().any(|byte| byte == 0) {
            return Name::Long(text);
        }
        // A copy of unknown length would be a call, and the word could not be read back at once.
        let word = text.bytes().fold(0, |word, byte| word << 8 | u64::from(byte));
        Name::Packed(word.to_be_bytes())
    }

    pub(crate) fn as_str(&self) -> &str {
        match self {
            Name::Packed(bytes) => unpack(bytes),
            Name::Long(text) => text,
        }
    }

    #[inline]
    fn hash(&self) -> u64 {
        spread(match self {
            Name::Packed(bytes) => packed_hash(u64::from_be_bytes(*bytes)),
            Name::Long(text) => name_hash(text),
        } as u32)
    }
}

fn unpack(bytes: &[u8; 8]) -> &str {
    str::from_utf8(bytes).expect("it was packed from text").trim_start_matches('\0')
}

/// A name of a [`Namespace`] with its value.
struct NameEntry<T> {
    /// A packed name, or [`LONG`] and the place of a long one.
    key: [u8; 8],
    /// Where in the file it was introduced.
    offset: usize,
    value: T,
}

/// The first byte of a long name's key. No UTF-8 text begins with it.
const LONG: u8 = 0xff;

/// A symbol table: the names of a file with their values, numbered in the order in which they were
/// added.
pub(crate) struct Namespace<'t, T> {
    /// Places in `definitions`. Holding only numbers keeps a million names in cache.
    table: HashTable<u32>,
    definitions: Vec<NameEntry<T>>,
    long: Vec<Name<'t>>,
    /// The length of the file.
    end: usize,
}

impl<'t, T: Copy> Namespace<'t, T> {
    pub(crate) fn for_text(text: &str) -> Self {
        Namespace {
            table: HashTable::new(),
            definitions: Vec::new(),
            long: Vec::new(),
            end: text.len(),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, name: &Name<'_>) -> Option<T> {
        self.find_place(name).map(|place| self[place])
    }

    /// Adds a name. If it is there already, it is left alone and its offset is returned.
    #[inline(always)]
    pub(crate) fn define(&mut self, name: &Name<'t>, offset: usize, value: T) -> Option<usize> {
        if let Some(old) = self.find_place(name) {
            return Some(self.definitions[old as usize].offset);
        }
        if self.table.len() == self.table.capacity() {
            self.grow(offset);
        }
        let key = match name {
            Name::Packed(bytes) => *bytes,
            Name::Long(_) => {
                self.long.push(name.clone());
                (u64::from(LONG) << 56 | (self.long.len() as u64 - 1)).to_be_bytes()
            }
        };
        self.table.insert_unique(name.hash(), self.definitions.len() as u32, |_| {
            unreachable!("there is room")
        });
        self.definitions.push(NameEntry { key, offset, value });
        None
    }

    /// The place of a name among the others, after adding it if it is new.
    #[inline]
    pub(crate) fn place(&mut self, name: &Name<'t>, offset: usize, value: T) -> u32 {
        self.find_place(name).unwrap_or_else(|| {
            self.define(name, offset, value);
            self.definitions.len() as u32 - 1
        })
    }

    pub(crate) fn name(&self, place: u32) -> &str {
        let definition = &self.definitions[place as usize];
        self.long_name(definition).map_or_else(|| unpack(&definition.key), Name::as_str)
    }

    /// The names, in the order of their places.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.definitions.len() as u32).map(|place| self.name(place))
    }

    /// The place of a name among the others, if it has been added.
    #[inline(always)]
    pub(crate) fn find_place(&self, name: &Name<'_>) -> Option<u32> {
        let definition = |&at: &u32| &self.definitions[at as usize];
        match name {
            Name::Packed(bytes) => self.table.find(name.hash(), |at| definition(at).key == *bytes),
            Name::Long(text) => self.table.find(name.hash(), |at| {
                self.long_name(definition(at)).is_some_and(|old| old.as_str() == text)
            }),
        }
        .copied()
    }

    fn long_name(&self, definition: &NameEntry<T>) -> Option<&Name<'t>> {
        (definition.key[0] == LONG)
            .then(|| &self.long[u64::from_be_bytes(definition.key) as u32 as usize])
    }

    /// Enlarges the hash table. Going through the entries in order is much kinder to the cache than
    /// rehashing it.
    #[cold]
    fn grow(&mut self, offset: usize) {
        // The rest of the file is likely to have as many names for its length.
        let factor = (self.end / (offset + 1) + 1).clamp(2, 32);
        let mut table = HashTable::with_capacity(self.table.len() * factor + 16);
        for (at, definition) in self.definitions.iter().enumerate() {
            let hash = self.long_name(definition).unwrap_or(&Name::Packed(definition.key)).hash();
            table.insert_unique(hash, at as u32, |_| unreachable!("there is room"));
        }
        self.table = table;
    }
}

impl<T: Copy> TakenNames for Namespace<'_, T> {
    fn is_taken(&self, name: &str) -> bool {
        self.find_place(&Name::new(name.into())).is_some()
    }
}

impl<T> Index<u32> for Namespace<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, place: u32) -> &T {
        &self.definitions[place as usize].value
    }
}

impl<T> IndexMut<u32> for Namespace<'_, T> {
    #[inline]
    fn index_mut(&mut self, place: u32) -> &mut T {
        &mut self.definitions[place as usize].value
    }
}
