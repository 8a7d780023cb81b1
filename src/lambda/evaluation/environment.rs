//! Environments: persistent lists of cells, each a formula and its value.
//!
//! `ass[A]@k` means the value in the cell of `A` that comes after `k` others. Most are found near
//! the top. Where one is not, every 32nd cell gets an index, which has for each formula its nearest
//! cell, and the cells of one formula are linked with skew-binary jumps. So a search takes
//! logarithmic time, and an environment that is never searched far pays nothing.

use super::id::ValueId;
use crate::support::{Keyed, Leaf, Stack, Table, Trie, Tries, jump_below};

/// An environment: a persistent list that binds formulas to values, known by its top cell. A cell
/// has a greater number than those below it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Env(u32);

impl Env {
    pub(crate) const EMPTY: Env = Env(0);
}

impl Keyed for Env {
    #[inline]
    fn key(self) -> usize {
        self.0 as usize
    }
}

/// One binding of an environment, and the rest of the environment below it.
#[derive(Clone, Copy)]
pub(super) struct EnvCell {
    /// The formula, by the number of its leaf.
    pub(super) leaf: Leaf,
    pub(super) value: ValueId,
    pub(super) below: Env,
}

/// The links from a cell to the lower cells of the same formula: the next, and a skew-binary jump.
#[derive(Clone, Copy, Default)]
struct SkipLinks {
    /// How many cells the formula has, from this one down.
    height: u32,
    next: Env,
    jump: Env,
}

/// A lookup searches this many cells from the top before it tries anything else.
const NEAR: usize = 4;

/// The number of cells from one indexed cell to the next.
const STRIDE: usize = 32;

/// The arena of all environments' cells, with the indices that speed up lookups.
#[derive(Default)]
pub(super) struct Environments {
    cells: Stack<EnvCell>,
    /// Whether any cell has this formula. That of an open assumption seldom does.
    is_bound: Table<bool>,
    indices: Table<Trie>,
    tries: Tries,
    skip_links: Table<SkipLinks>,
}

impl Environments {
    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    pub(super) fn bind(&mut self, below: Env, leaf: Leaf, value: ValueId) -> Env {
        self.is_bound.set(leaf, true);
        self.cells.push(EnvCell { leaf, value, below });
        Env(self.cells.len() as u32)
    }

    #[inline(always)]
    pub(super) fn top(&self, env: Env) -> Option<EnvCell> {
        self.cells.get(env.key().wrapping_sub(1)).copied()
    }

    /// Looks `ass[A]@k` up in `env`, where `leaf` is that of `A`. The result is its value, or else
    /// its number among the open assumptions of `A`.
    #[inline(always)]
    pub(super) fn get(&mut self, env: Env, leaf: Leaf, k: u32) -> Result<ValueId, u32> {
        self.find(env, leaf, k).map(|(_, value)| value)
    }

    /// Looks `ass[A]@k` up as [`get`](Self::get) does. With the value, it returns the rest of the
    /// environment from the cell that binds it.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        mut env: Env,
        leaf: Leaf,
        mut k: u32,
    ) -> Result<(Env, ValueId), u32> {
        for _ in 0..NEAR {
            let cell = self.top(env).ok_or(k)?;
            if cell.leaf == leaf {
                let Some(rest) = k.checked_sub(1) else { return Ok((env, cell.value)) };
                k = rest;
            }
            env = cell.below;
        }
        if self.is_bound.get(leaf) { self.find_far(env, leaf, k) } else { Err(k) }
    }

    #[inline(never)]
    fn find_far(&mut self, start: Env, leaf: Leaf, mut k: u32) -> Result<(Env, ValueId), u32> {
        let (mut env, mut steps) = (start, 0);
        while self.indices.get(env) == Trie::EMPTY {
            let cell = self.top(env).ok_or(k)?;
            if cell.leaf == leaf {
                let Some(rest) = k.checked_sub(1) else { return Ok((env, cell.value)) };
                k = rest;
            }
            (env, steps) = (cell.below, steps + 1);
            if steps == STRIDE {
                self.index(start);
            }
        }
        env = Env(self.tries.get(self.indices.get(env), leaf.key() as u32));
        let height = self.skip_links.get(env).height;
        let wanted =
            height.checked_sub(k).filter(|&wanted| wanted > 0).ok_or_else(|| k - height)?;
        while let SkipLinks { height, next, jump } = self.skip_links.get(env)
            && height > wanted
        {
            env = if self.skip_links.get(jump).height >= wanted { jump } else { next };
        }
        Ok((env, self.cells[env.key() - 1].value))
    }

    /// Leaves no stride of cells from `env` down without an index.
    #[cold]
    fn index(&mut self, mut env: Env) {
        let mut bare = Stack::default();
        while let Some(cell) = self.top(env).filter(|_| self.indices.get(env) == Trie::EMPTY) {
            bare.push(std::mem::replace(&mut env, cell.below));
        }
        let mut index = self.indices.get(env);
        for stride in bare.rchunks_exact(STRIDE) {
            // Adding them to the large index one by one would copy a long path for each.
            let mut added = Trie::EMPTY;
            for &env in stride.iter().rev() {
                let key = self.cells[env.key() - 1].leaf.key() as u32;
                self.link(env, Env(self.tries.get(added, key).max(self.tries.get(index, key))));
                let only = self.tries.only(key, env.0);
                added = self.tries.max(added, only);
            }
            index = self.tries.max(index, added);
            self.indices.set(stride[0], index);
        }
    }

    fn link(&mut self, env: Env, next: Env) {
        let links = |env| self.skip_links.get(env);
        let jump = jump_below(next, |env| (links(env).height, links(env).jump));
        self.skip_links.set(env, SkipLinks { height: links(next).height + 1, next, jump });
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_index_finds_what_a_search_of_the_list_does(
            formulas in 1..60usize,
            moves in prop::collection::vec((0..400usize, 0..60usize, 0..60usize, 0..9u32), 0..1500),
        ) {
            let (mut envs, mut made) = (Environments::default(), vec![(Env::EMPTY, Vec::new())]);
            for (back, bound, wanted, k) in moves {
                let (env, mut list) = made[made.len().saturating_sub(1 + back / 396 * wanted)].clone();
                let (bound, wanted) = (Leaf::at(bound % formulas), Leaf::at(wanted % formulas));
                let (k, value) = (k * k * k / formulas as u32, ValueId::at(made.len()));
                let own = list.iter().rev().filter(|&&(leaf, _)| leaf == wanted).map(|it| it.1);
                let expected = own.clone().nth(k as usize).ok_or_else(|| k - own.count() as u32);
                prop_assert_eq!(envs.get(env, wanted, k), expected);
                list.push((bound, value));
                made.push((envs.bind(env, bound, value), list));
            }
        }
    }
}
