//! The walk shared by graft, the eliminators and lifting: rebuild part of a DAG, and point to the rest.
//!
//! ```text
//! image(p, scope) = build(p, scope, [image(part(p, place, scope)) for place in places(p, scope)])
//! ```

use std::hash::Hash;

use super::{Premises, Proof, Store};
use crate::support::{Map, Stack, Stop, Table};

/// A set of a node's premises, with bit 0 for the leftmost.
pub(crate) type PremiseMask = u8;

/// A transformation of proofs, such as a graft, as the three functions that a [`Rewriter`] needs.
pub(crate) trait Rewrite<'s> {
    /// What changes on the way into a premise, such as an index under a discharger.
    type Scope: Copy + Eq + Hash;

    /// The premises of `proof` for which something has to be rewritten before `proof` is.
    fn places(&self, proof: Proof<'s>, scope: Self::Scope) -> Result<PremiseMask, Stop>;

    /// The subproof that is rewritten for the premise at `place`, and its scope.
    fn part(
        &self,
        proof: Proof<'s>,
        place: usize,
        scope: Self::Scope,
    ) -> Result<(Proof<'s>, Self::Scope), Stop>;

    /// What `proof` becomes, given the images of its parts.
    fn build(
        &self,
        proof: Proof<'s>,
        scope: Self::Scope,
        images: Premises<'s>,
    ) -> Result<Proof<'s>, Stop>;
}

/// The machine that runs a [`Rewrite`] over a DAG without recursion. Its memo and stacks are kept
/// between runs, to spare allocation.
pub(crate) struct Rewriter<'s, S = ()> {
    /// For each shared node: its image, the first scope that it was met in, and the number of the
    /// walk in which that holds.
    memo: Table<Option<(Proof<'s>, S, u64)>>,
    in_other_scopes: Map<(Proof<'s>, S), Proof<'s>>,
    walk: u64,
    path: Stack<(Proof<'s>, S)>,
    /// For each node of the path: all its places, and the one in hand.
    places: Stack<(PremiseMask, u8)>,
    /// The images for the places that are done.
    images: Stack<Proof<'s>>,
}

impl<S> Default for Rewriter<'_, S> {
    fn default() -> Self {
        Rewriter {
            memo: Table::default(),
            in_other_scopes: Map::default(),
            walk: 0,
            path: Stack::default(),
            places: Stack::default(),
            images: Stack::default(),
        }
    }
}

impl<'s, S: Copy + Eq + Hash> Rewriter<'s, S> {
    /// The image of `proof` under the rewrite `how`, beginning in `scope`.
    pub(crate) fn run(
        &mut self,
        store: &Store<'s>,
        how: &impl Rewrite<'s, Scope = S>,
        proof: Proof<'s>,
        scope: S,
    ) -> Result<Proof<'s>, Stop> {
        Ok(self.run_within(store, how, (proof, scope), usize::MAX)?.expect("the walk has no bound"))
    }

    /// The image of `proof`, or `None` if that means entering more than `most` nodes.
    pub(crate) fn run_within(
        &mut self,
        store: &Store<'s>,
        how: &impl Rewrite<'s, Scope = S>,
        (mut proof, mut scope): (Proof<'s>, S),
        mut most: usize,
    ) -> Result<Option<Proof<'s>>, Stop> {
        self.begin();
        loop {
            store.tick()?;
            let mut image = match self.recall(proof, scope) {
                Some(image) => image,
                None if most == 0 => return Ok(None),
                None => {
                    most -= 1;
                    let places = how.places(proof, scope)?;
                    if places != 0 {
                        let first = places.trailing_zeros();
                        self.path.push((proof, scope));
                        self.places.push((places, first as u8));
                        (proof, scope) = how.part(proof, first as usize, scope)?;
                        continue;
                    }
                    how.build(proof, scope, [None; 3])?
                }
            };
            (proof, scope) = loop {
                let Some((&(parent, scope), (places, at))) =
                    self.path.last().zip(self.places.last_mut())
                else {
                    return Ok(Some(image));
                };
                let later = *places >> (*at + 1);
                if later != 0 {
                    self.images.push(image);
                    *at += 1 + later.trailing_zeros() as u8;
                    break how.part(parent, usize::from(*at), scope)?;
                }
                let mut take = |place: u8| match *places >> place & 1 {
                    0 => None,
                    _ if place == *at => Some(image),
                    _ => self.images.pop(),
                };
                let (third, second, first) = (take(2), take(1), take(0));
                store.tick()?;
                image = how.build(parent, scope, [first, second, third])?;
                if parent.is_shared() {
                    self.remember(store, parent, scope, image)?;
                }
                self.path.pop();
                self.places.pop();
            };
        }
    }

    fn begin(&mut self) {
        self.walk += 1;
        self.path.clear();
        self.places.clear();
        self.images.clear();
        if !self.in_other_scopes.is_empty() {
            // Clearing would cost every later walk the capacity that the largest needed.
            self.in_other_scopes = Map::default();
        }
    }

    #[inline(always)]
    fn recall(&self, proof: Proof<'s>, scope: S) -> Option<Proof<'s>> {
        match proof.is_shared().then(|| self.memo.get(proof))?? {
            (.., walk) if walk != self.walk => None,
            (image, first, _) if first == scope => Some(image),
            _ => self.in_other_scopes.get(&(proof, scope)).copied(),
        }
    }

    #[inline(always)]
    fn remember(
        &mut self,
        store: &Store<'s>,
        proof: Proof<'s>,
        scope: S,
        image: Proof<'s>,
    ) -> Result<(), Stop> {
        match self.memo.slot(proof) {
            Some((_, first, walk)) if *walk == self.walk && *first != scope => {
                store.meter.make_room(&self.in_other_scopes)?;
                self.in_other_scopes.insert((proof, scope), image);
            }
            slot => *slot = Some((image, scope, self.walk)),
        }
        Ok(())
    }
}
