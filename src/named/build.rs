//! Proofs from typed terms: names become indices, and citations become instances.
//!
//! ```text
//! build(x)           = ass[A]@k, where k dischargers of A lie between x and its binder
//! build(open n of A) = ass[A]@(d + n), under d dischargers of A
//! build(cite d at σ) = build(the term of d, with σ applied to its formulas), right where it stands
//! build(any other)   = its rule on the built premises
//! ```
//!
//! An instance depends on its place only through `d`, for the formulas that it assumes. So it is
//! memoized on those and on σ, and no proof is ever lifted. For the same reason NK's expansions of
//! `emp` and `case` are made here, where their `raa` counts as one more binder.

use super::atoms::NewAtoms;
use super::instance::{Instances, Key};
use super::program::{Id, Node, Program};
use crate::read::lam::Pace;
use crate::support::{Stack, Stop, Table};
use crate::term::{Formula, Logic, Proof, RuleError, Store};

pub(crate) struct Builder<'b, 't, 'a, 's> {
    pub(crate) store: &'a Store<'s>,
    pub(crate) pace: &'a Pace<'a, 's>,
    pub(crate) program: &'b mut Program<'t, 's>,
    pub(crate) instances: Instances<'s>,
    /// How many dischargers of each formula are around.
    pub(crate) depth: Table<u32>,
    /// The formulas that have both a discharger around and an open assumption.
    pub(crate) shadowed: Stack<Formula<'s>>,
    tasks: Stack<Task>,
    proofs: Stack<Proof<'s>>,
    /// The instances being built.
    keys: Stack<Key<'s>>,
}

#[derive(Clone, Copy)]
enum Task {
    Build(Id),
    /// Builds the body of this `Abs` under its binder, and leaves the binder in place.
    Enter(Id),
    /// Ends a branch of a `Case`: the `Abs`, the `Case`, and in NK the level of its `raa`.
    Branch(Id, Id, Option<u32>),
    /// Applies the node's rule to its premises.
    Conclude(Id),
    Return,
}

impl<'b, 't, 'a, 's> Builder<'b, 't, 'a, 's> {
    pub(crate) fn new(
        pace: &'a Pace<'a, 's>,
        program: &'b mut Program<'t, 's>,
        atoms: NewAtoms<'s>,
    ) -> Self {
        let (depth, shadowed, tasks, proofs, keys) = Default::default();
        let (store, instances) = (pace.store, Instances::new(program, atoms));
        Builder { store, pace, program, instances, depth, shadowed, tasks, proofs, keys }
    }

    /// The proof of an item, at its own formula.
    pub(crate) fn proof(&mut self, item: u32) -> Result<Proof<'s>, Stop> {
        self.cite(item, [0, 0])?;
        while let Some(task) = self.tasks.pop() {
            self.store.tick()?;
            match task {
                Task::Build(id) => self.build(id)?,
                Task::Enter(function) => {
                    let (binder, body) = self.program.abstraction(function);
                    let level = self.discharge(self.formula(binder));
                    if let Node::Binder(_, own) = &mut self.program.nodes[binder as usize] {
                        *own = level;
                    }
                    self.tasks.push(Task::Build(body));
                }
                Task::Branch(function, case, level) => {
                    if let Some(level) = level {
                        let k = self.bound(self.store.not(self.formula(case)), level)?;
                        let refuted = self.store.app(k, self.pop());
                        self.proofs.push(typed(refuted));
                    }
                    self.leave(function);
                }
                Task::Conclude(id) => {
                    let proof = typed(self.conclude(id));
                    self.proofs.push(proof);
                }
                Task::Return => {
                    let key = self.keys.pop().expect("an instance is being built");
                    self.instances.end(key, *self.proofs.last().expect("it has been built"));
                }
            }
        }
        Ok(self.pop())
    }

    fn build(&mut self, id: Id) -> Result<(), Stop> {
        use Task::{Branch, Build, Conclude, Enter};
        match self.program.nodes[id as usize] {
            Node::Binder(_, level) => self.proofs.push(self.bound(self.formula(id), level)?),
            Node::Open(a, number) => {
                let a = a.expect("it has been inferred");
                self.proofs.push(self.store.indexed(a, self.depth.get(a) + number)?);
            }
            Node::Var(m) | Node::Alias(m) | Node::Cast(m, _) | Node::Same(m, ..) => {
                self.tasks.push(Build(m));
            }
            Node::Cite(item, images) => self.cite(item, images)?,
            Node::Abs(..) => self.tasks.extend([Conclude(id), Enter(id)]),
            Node::Raa(function) => self.tasks.extend([Conclude(id), Enter(function)]),
            Node::App(m, n) | Node::Pair(m, n) | Node::Uncurry(m, n) => {
                self.tasks.extend([Conclude(id), Build(n), Build(m)]);
            }
            Node::Fst(m) | Node::Snd(m) | Node::Inl(m, _) | Node::Inr(m, _) => {
                self.tasks.extend([Conclude(id), Build(m)]);
            }
            Node::Abort(m, _) => {
                self.added_raa(id).map(|negation| self.discharge(negation));
                self.tasks.extend([Conclude(id), Build(m)]);
            }
            Node::Case(c, _) => {
                let level = self.added_raa(id).map(|negation| self.discharge(negation));
                let (left, right) = (id - 2, id - 1);
                self.tasks.extend([Conclude(id), Branch(right, id, level), Enter(right)]);
                self.tasks.extend([Branch(left, id, level), Enter(left), Build(c)]);
            }
        }
        Ok(())
    }

    fn conclude(&mut self, id: Id) -> Result<Proof<'s>, RuleError> {
        let (store, last) = (self.store, self.pop());
        match self.program.nodes[id as usize] {
            Node::Abs(..) => Ok(store.abs(self.leave(id), last)),
            Node::Raa(function) => store.raa(self.leave(function).sides().0, last),
            Node::App(..) => store.app(self.pop(), last),
            Node::Pair(..) => Ok(store.pair(self.pop(), last)),
            Node::Uncurry(..) => {
                store.app(store.app(self.pop(), store.fst(last)?)?, store.snd(last)?)
            }
            Node::Fst(_) => store.fst(last),
            Node::Snd(_) => store.snd(last),
            Node::Inl(..) => Ok(store.left(self.formula(id).sides().1, last)),
            Node::Inr(..) => Ok(store.right(self.formula(id).sides().0, last)),
            node => {
                let mut proof = last;
                if let Node::Case(..) = node {
                    let (left, main) = (self.pop(), self.pop());
                    proof = store.case(main, left, last)?;
                }
                match (self.added_raa(id), node) {
                    (Some(negation), _) => store.raa(self.release(negation).sides().0, proof),
                    (None, Node::Case(..)) => Ok(proof),
                    (None, _) => store.emp(self.formula(id), proof),
                }
            }
        }
    }

    /// What is discharged by the `raa` that NK puts around an `Abort` or a `Case`, if it puts one.
    fn added_raa(&self, id: Id) -> Option<Formula<'s>> {
        let c = (self.store.logic() == Logic::Nk).then(|| self.formula(id))?;
        let is_allowed = c.is_false() && matches!(self.program.nodes[id as usize], Node::Case(..));
        (!is_allowed).then(|| self.store.not(c))
    }

    fn cite(&mut self, item: u32, images: [u32; 2]) -> Result<(), Stop> {
        let key = self.key(item, images)?;
        match self.instances.built(&key) {
            Some(proof) => self.proofs.push(proof),
            None => {
                self.begin_instance(&key)?;
                self.keys.push(key);
                let root = self.program.items[item as usize].nodes.end - 1;
                self.tasks.extend([Task::Return, Task::Build(root)]);
            }
        }
        Ok(())
    }

    /// The occurrence of the variable whose discharger has `level` others of `a` around it.
    #[inline]
    fn bound(&self, a: Formula<'s>, level: u32) -> Result<Proof<'s>, Stop> {
        self.store.indexed(a, self.depth.get(a) - level - 1)
    }

    /// Goes under a discharger, and returns its level.
    #[inline]
    fn discharge(&mut self, a: Formula<'s>) -> u32 {
        let level = self.depth.get(a);
        self.depth.set(a, level + 1);
        if level == 0 && self.program.assumed.has(a) {
            self.shadowed.push(a);
        }
        level
    }

    #[inline]
    fn release(&mut self, a: Formula<'s>) -> Formula<'s> {
        *self.depth.slot(a) -= 1;
        if self.depth.get(a) == 0 && self.shadowed.last() == Some(&a) {
            self.shadowed.pop();
        }
        a
    }

    /// Comes out from under the binder of an `Abs`, and returns its formula.
    fn leave(&mut self, function: Id) -> Formula<'s> {
        self.release(self.formula(self.program.abstraction(function).0))
    }

    fn pop(&mut self) -> Proof<'s> {
        self.proofs.pop().expect("the premise has been built")
    }
}

fn typed(proof: Result<Proof<'_>, RuleError>) -> Proof<'_> {
    proof.expect("inference has typed the term")
}
