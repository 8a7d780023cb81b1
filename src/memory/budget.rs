//! The limit on the resident memory of the process, and the shares of it that each part may take.

use super::estimates::{NODE_BYTES, WHOLE_TERM_BYTES, Writing};
use super::resident;

/// The store that an input was read into may take at least this many nodes of garbage, however small
/// the input is, so that short work needs no threads.
const LEAST_GARBAGE_NODES: u64 = 1 << 20;

/// A thread of a batch takes a fresh store once its own holds this many bytes: about a million
/// nodes with their memos. Smaller stores share less work.
const MOST_STORE_BYTES: u64 = 96 << 20;

/// A limit on the resident memory of the process. The default is none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Budget {
    most: Option<u64>,
    release: Option<fn()>,
}

impl Budget {
    /// A limit of `most` bytes. An allocator keeps freed memory resident, so before the limit refuses
    /// anything, `release` is called to hand that back to the system, as glibc's `malloc_trim` does.
    pub fn new(most: u64, release: Option<fn()>) -> Self {
        Budget { most: Some(most), release }
    }

    /// The limit in bytes.
    pub fn most(self) -> u64 {
        self.most.unwrap_or(u64::MAX)
    }

    pub(crate) fn is_bounded(self) -> bool {
        self.most.is_some()
    }

    /// Whether the process may have so many `more` bytes resident.
    pub(crate) fn has_room_for(self, more: u64) -> bool {
        self.most.is_none_or(|most| resident::fits(most, more) || self.spare() > more)
    }

    /// How many more bytes the process may have resident.
    pub(crate) fn spare(self) -> u64 {
        self.most.map_or(u64::MAX, |most| most.saturating_sub(self.in_use()))
    }

    fn in_use(self) -> u64 {
        if let Some(release) = self.release {
            release();
        }
        resident::resident_bytes()
    }
}

/// The shares.
impl Budget {
    /// The freed bytes that all the allocator's heaps together may keep at hand, to spare calls to
    /// the system. They hand any more back.
    pub fn idle_bytes(self) -> u64 {
        self.most() / 64
    }

    /// The bytes of results that may wait for a slow reader.
    pub fn backlog_bytes(self) -> u64 {
        self.most() / 8
    }

    /// The nodes of garbage that a batch may leave in its input's store, which has so many `nodes` and
    /// `room` for so many more. Beyond that, a copy of the input in a fresh store is cheaper.
    pub(crate) fn garbage_nodes(self, nodes: u64, room: u64) -> u64 {
        nodes.max(LEAST_GARBAGE_NODES).min(room.min(self.spare() / NODE_BYTES) / 8)
    }

    /// The bytes at which each of so many `threads` gives its store up for a fresh one.
    pub(crate) fn store_bytes(self, threads: usize) -> u64 {
        MOST_STORE_BYTES.min(self.spare() / 2 / threads as u64)
    }

    /// How many more nodes of results there is room for, with the `writing` of them if that is to come.
    pub(crate) fn nodes_to_keep(self, writing: Option<Writing>) -> u64 {
        self.spare() / (NODE_BYTES + writing.map_or(0, Writing::bytes_per_node))
    }

    /// How many of the nodes that a store has already there is room to write.
    pub(crate) fn nodes_to_write(self, writing: Writing) -> u64 {
        self.spare() / writing.bytes_per_node()
    }

    /// The budget for writing what is left after the work. A stopped theorem's garbage may fill the
    /// memory, and what is small must still get out.
    pub fn after_work(self) -> Budget {
        Budget { most: self.most.map(|most| most.max(self.in_use() + most / 8)), ..self }
    }

    /// The budget for writing so many `theorems` of an input of so many `nodes`. The formats that a
    /// stopped run is taken up from pass the limit, rather than lose a theorem.
    pub(crate) fn for_writing(self, writing: Writing, nodes: u64, theorems: u64) -> Budget {
        match writing {
            Writing::Nd => Budget::default(),
            // Linear shapes take up to twice the estimate, so only a quadratic one is left out.
            Writing::Lam => {
                let linear = 2 * nodes * writing.bytes_per_node() + theorems * WHOLE_TERM_BYTES;
                let more = self.most().saturating_add(linear);
                Budget::new(self.after_work().most().saturating_add(more), self.release)
            }
            Writing::Terms | Writing::Picture => self.after_work(),
        }
    }
}
