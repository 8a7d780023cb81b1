//! The walk shared by graft and the eliminators: rebuild part of a DAG, and point to the rest.

use crate::term::{Premises, Proof, Stop, Store, Table};

/// A way to rewrite proofs.
pub(super) trait Rewrite<'s> {
    /// What to rewrite before `proof`, in the places of its premises. `None` keeps the premise.
    fn parts(&self, proof: Proof<'s>) -> Result<Premises<'s>, Stop>;

    /// What `proof` becomes, given the images of its parts.
    fn build(&self, proof: Proof<'s>, images: Premises<'s>) -> Proof<'s>;
}

enum Task<'s> {
    Enter(Proof<'s>),
    /// Its flagged parts are on top of the results.
    Build(Proof<'s>, [bool; 3]),
}

/// The memo and the stacks of the walk, kept between walks to spare allocation.
#[derive(Default)]
pub(super) struct Rewriter<'s> {
    /// A shared node's image, and the walk in which it holds.
    images: Table<Option<(Proof<'s>, u64)>>,
    walk: u64,
    tasks: Vec<Task<'s>>,
    results: Vec<Proof<'s>>,
}

impl<'s> Rewriter<'s> {
    /// The image of `root`, or `None` if that means entering more than `most` nodes.
    pub(super) fn run(
        &mut self,
        store: &Store<'s>,
        how: &impl Rewrite<'s>,
        root: Proof<'s>,
        mut most: usize,
    ) -> Result<Option<Proof<'s>>, Stop> {
        self.walk += 1;
        self.tasks.clear();
        self.results.clear();
        self.tasks.push(Task::Enter(root));
        while let Some(task) = self.tasks.pop() {
            store.tick()?;
            match task {
                Task::Enter(proof) => {
                    if proof.is_shared()
                        && let Some((image, walk)) = self.images.get(proof)
                        && walk == self.walk
                    {
                        self.results.push(image);
                        continue;
                    }
                    let Some(fewer) = most.checked_sub(1) else { return Ok(None) };
                    most = fewer;
                    let parts = how.parts(proof)?;
                    self.tasks.push(Task::Build(proof, parts.map(|part| part.is_some())));
                    for part in parts.into_iter().flatten() {
                        self.tasks.push(Task::Enter(part));
                    }
                }
                Task::Build(proof, walked) => {
                    let images = walked.map(|walked| walked.then(|| self.results.pop()).flatten());
                    let image = how.build(proof, images);
                    if proof.is_shared() {
                        self.images.set(proof, Some((image, self.walk)));
                    }
                    self.results.push(image);
                }
            }
        }
        Ok(self.results.pop())
    }
}
