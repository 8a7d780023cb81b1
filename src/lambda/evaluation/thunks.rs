//! The thunks of shared proofs: one for each proof and environment.
//!
//! A part of a function is met in a new environment at each call, and seldom in an old one. So
//! each proof's thunks go on a list, which is sorted as it stands, and only those that come out of
//! order are hashed.

use super::environment::Env;
use super::id::ValueId;
use crate::support::{Map, Meter, Stack, Stop, Table};
use crate::term::Proof;

/// A proof's thunk in the newest of its environments.
#[derive(Clone, Copy)]
struct NewestThunk {
    env: Env,
    thunk: ValueId,
    /// The place of the proof's list, from 1. Most proofs never need one.
    list: u32,
}

/// The memo that gives each pair of a shared proof and an environment one thunk.
#[derive(Default)]
pub(super) struct Thunks<'s> {
    newest: Table<Option<NewestThunk>>,
    lists: Stack<Stack<(Env, ValueId)>>,
    out_of_order: Map<(Proof<'s>, Env), ValueId>,
}

impl<'s> Thunks<'s> {
    #[inline(always)]
    pub(super) fn get_or_make(
        &mut self,
        meter: &Meter,
        proof: Proof<'s>,
        env: Env,
        make: impl FnOnce() -> ValueId,
    ) -> Result<ValueId, Stop> {
        let newest = match self.newest.slot(proof) {
            Some(newest) => newest,
            slot => return Ok(slot.insert(NewestThunk { env, thunk: make(), list: 0 }).thunk),
        };
        if env < newest.env {
            let list =
                self.lists.get((newest.list as usize).wrapping_sub(1)).map_or(&[][..], |list| list);
            if let Some(thunk) = search_from_end(list, env) {
                return Ok(thunk);
            }
            meter.make_room(&self.out_of_order)?;
            return Ok(*self.out_of_order.entry((proof, env)).or_insert_with(make));
        }
        if env > newest.env {
            if newest.list == 0 {
                self.lists.push(Stack::default());
                newest.list = self.lists.len() as u32;
            }
            self.lists[newest.list as usize - 1].push((newest.env, newest.thunk));
            (newest.env, newest.thunk) = (env, make());
        }
        Ok(newest.thunk)
    }
}

/// A galloping search of a sorted list. The environment is most often a recent one, and a binary
/// search of the whole list would miss the cache at every step.
fn search_from_end(list: &[(Env, ValueId)], env: Env) -> Option<ValueId> {
    let mut width = 1;
    while width < list.len() && list[list.len() - width].0 > env {
        width *= 2;
    }
    let end = &list[list.len().saturating_sub(width)..];
    end.binary_search_by_key(&env, |&(env, _)| env).ok().map(|at| end[at].1)
}

#[cfg(test)]
mod tests {
    use super::super::environment::Environments;
    use super::*;
    use crate::support::Leaf;

    #[test]
    fn the_search_finds_exactly_what_is_listed() {
        let mut envs = Environments::default();
        let new = |at| (envs.bind(Env::EMPTY, Leaf::at(0), ValueId::at(at)), ValueId::at(at));
        let all = Vec::from_iter((0..40).map(new));
        for len in 0..20 {
            let list = Vec::from_iter(all.iter().copied().skip(1).step_by(2).take(len));
            for &(env, thunk) in &all {
                let expected = list.contains(&(env, thunk)).then_some(thunk);
                assert_eq!(search_from_end(&list, env), expected);
            }
        }
    }
}
