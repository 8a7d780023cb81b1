//! The way into a store: variables become de Bruijn indices, and citations become instances.
//!
//! ```text
//! build(x)                 = ass[A]@k, where k dischargers of A lie between x and its binder
//! build(assumption n of A) = ass[A]@(d + n), under d dischargers of A
//! build(cite d at σ)       = build(the term of d, with σ applied to its formulas), right where it stands
//! build(any other)         = its rule on the built premises
//! ```
//!
//! An instance depends on its place only through `d`, for the formulas that it assumes. So it is
//! memoized on those and on σ, and no proof is ever lifted. For the same reason NK's expansions of
//! `emp` and `case` are made here, where their `raa` counts as one more binder. A term that is used
//! several times is memoized as well: see [`sharing`](super::sharing).

use super::atoms::NewAtoms;
use super::binders::Binders;
use super::instances::Instances;
use super::node::{Case, FreeSets, ItemId, Node, Span, TermId, VariableId};
use super::program::Program;
use super::sharing::{SharedTerms, SharedUse};
use crate::support::{Stack, Stop, TakenNames};
use crate::term::{Calculus, Formula, Logic, Proof, RuleError, Store};

/// The machine that builds the proofs of a program's typed items in the store.
pub(super) struct Lowering<'p, 'a, 's> {
    store: &'a Store<'s>,
    pub(super) program: &'p mut Program<'a, 's>,
    instances: Instances<'p, 's>,
    binders: Binders<'s>,
    /// The memo of shared terms. It keeps track of the binders only if the program has such a term.
    shared: SharedTerms<'s>,
    /// The first node that needed an index in the paper's calculus, where it got none.
    pub(super) captured: Option<TermId>,
    tasks: Stack<Task>,
    proofs: Stack<Proof<'s>>,
}

/// An entry of the explicit stack of `build`.
#[derive(Clone, Copy)]
enum Task {
    Build(TermId),
    /// Goes under the binder of a branch's variable.
    Enter(VariableId),
    /// Ends a branch of this `Case`. In NK the number is the level of the `raa` around the `Case`.
    EndBranch(TermId, Option<u32>),
    /// Ends the body of a `Let`, which becomes the function of its cut.
    EndBody,
    /// Applies the node's rule to its premises.
    Conclude(TermId),
    EndInstance,
    EndShared,
}

impl<'p, 'a, 's> Lowering<'p, 'a, 's> {
    /// A machine for this program. `most_shown` is the most new atoms that the judgement of any
    /// theorem shows.
    pub(super) fn new(
        program: &'p mut Program<'a, 's>,
        taken: &'p dyn TakenNames,
        most_shown: u32,
    ) -> Self {
        let (store, items) = (program.store, program.items.len());
        Lowering {
            store,
            program,
            instances: Instances::new(items, NewAtoms::new(store, taken), most_shown),
            binders: Binders::default(),
            shared: SharedTerms::default(),
            captured: None,
            tasks: Stack::default(),
            proofs: Stack::default(),
        }
    }

    /// The proof of an item, at its own formula.
    pub(super) fn proof(&mut self, item: ItemId) -> Result<Proof<'s>, Stop> {
        self.cite(item, Span::default())?;
        while let Some(task) = self.tasks.pop() {
            self.store.tick()?;
            match task {
                Task::Build(id) => self.build(id)?,
                Task::Enter(x) => {
                    self.enter(self.formula(x.term()), Some(x));
                }
                Task::EndBranch(case, raa) => {
                    if let Some(level) = raa {
                        let not_c = self.store.not(self.formula(case));
                        let k =
                            self.leaf(case, not_c, self.binders.index_of_level(not_c, level))?;
                        let refuted = self.store.app(k, self.pop());
                        self.proofs.push(typed(refuted));
                    }
                    self.leave();
                }
                Task::EndBody => {
                    let function = self.store.abs(self.leave(), self.pop());
                    self.proofs.push(function);
                }
                Task::Conclude(id) => {
                    let proof = typed(self.conclude(id));
                    self.proofs.push(proof);
                }
                Task::EndInstance => self.instances.end(self.last()),
                Task::EndShared => self.shared.end(&self.store.meter, self.last())?,
            }
        }
        Ok(self.pop())
    }

    /// Goes down the first premises from `id`, and leaves tasks for the rest.
    #[inline(always)]
    fn build(&mut self, mut id: TermId) -> Result<(), Stop> {
        use Task::{Build, Conclude, EndBody, EndBranch, Enter};
        loop {
            self.store.tick()?;
            id = match self.program[id] {
                Node::Variable(_) | Node::PatternVariable(_) => {
                    let a = self.formula(id);
                    let leaf = self.leaf(id, a, self.binders.index(VariableId(id), a))?;
                    self.proofs.push(leaf);
                    return Ok(());
                }
                Node::Assumption(a, number) | Node::FreeVariable(Some(a), number) => {
                    let leaf = self.leaf(id, a, self.binders.depth(a) + number)?;
                    self.proofs.push(leaf);
                    return Ok(());
                }
                Node::FreeVariable(None, _) => unreachable!("its formula has been inferred"),
                Node::Cite(item, images) => return self.cite(item, images),
                Node::Shared(m, free) => return self.share(m, free),
                Node::Occurrence(x) => x.term(),
                Node::Alias(m) | Node::Cast(m, _) | Node::Same(m, ..) => m,
                Node::Abs(x, m) | Node::Raa(x, m) => {
                    self.tasks.push(Conclude(id));
                    self.enter(self.formula(x.term()), Some(x));
                    m
                }
                Node::App(m, n) | Node::Pair(m, n) | Node::Uncurry(m, n) => {
                    self.tasks.push(Conclude(id));
                    self.tasks.push(Build(n));
                    m
                }
                Node::Let(n, x, m) => {
                    self.tasks.extend([Conclude(id), Build(n), EndBody]);
                    self.enter(self.formula(x.term()), Some(x));
                    m
                }
                Node::Fst(m) | Node::Snd(m) | Node::Left(m, _) | Node::Right(m, _) => {
                    self.tasks.push(Conclude(id));
                    m
                }
                Node::Emp(m, _) => {
                    self.enter_added_raa(id);
                    self.tasks.push(Conclude(id));
                    m
                }
                Node::Case(case, _) => {
                    let Case { main, left: (x, m), right: (y, n) } =
                        self.program.cases[case.0 as usize];
                    let end = EndBranch(id, self.enter_added_raa(id));
                    self.tasks.extend([
                        Conclude(id),
                        end,
                        Build(n),
                        Enter(y),
                        end,
                        Build(m),
                        Enter(x),
                    ]);
                    main
                }
            };
        }
    }

    fn conclude(&mut self, id: TermId) -> Result<Proof<'s>, RuleError> {
        let (store, last) = (self.store, self.pop());
        match self.program[id] {
            Node::Abs(..) => Ok(store.abs(self.leave(), last)),
            Node::App(..) | Node::Let(..) => store.app(self.pop(), last),
            Node::Pair(..) => Ok(store.pair(self.pop(), last)),
            Node::Uncurry(..) => {
                store.app(store.app(self.pop(), store.fst(last)?)?, store.snd(last)?)
            }
            Node::Fst(_) => store.fst(last),
            Node::Snd(_) => store.snd(last),
            Node::Left(..) => Ok(store.left(self.formula(id).sides().1, last)),
            Node::Right(..) => Ok(store.right(self.formula(id).sides().0, last)),
            Node::Case(..) => {
                let (left, main) = (self.pop(), self.pop());
                let case = store.case(main, left, last)?;
                if self.has_added_raa(id) { self.conclude_raa(case) } else { Ok(case) }
            }
            Node::Emp(..) if !self.has_added_raa(id) => store.emp(self.formula(id), last),
            Node::Emp(..) | Node::Raa(..) => self.conclude_raa(last),
            _ => unreachable!("only a rule is concluded"),
        }
    }

    fn conclude_raa(&mut self, absurd: Proof<'s>) -> Result<Proof<'s>, RuleError> {
        self.store.raa(self.leave().sides().0, absurd)
    }

    /// Whether NK puts a `raa` around this `Emp` or `Case`.
    fn has_added_raa(&self, id: TermId) -> bool {
        self.store.logic() == Logic::Nk
            && !(matches!(self.program[id], Node::Case(..)) && self.formula(id).is_false())
    }

    /// Goes under the `raa` that NK puts around an `Emp` or `Case`, if there is one, and returns
    /// its level.
    fn enter_added_raa(&mut self, id: TermId) -> Option<u32> {
        self.has_added_raa(id).then(|| self.enter(self.store.not(self.formula(id)), None))
    }

    fn cite(&mut self, item: ItemId, images: Span) -> Result<(), Stop> {
        let key = self.instances.key(self.program, &self.binders, item, images)?;
        match self.instances.built(&key) {
            Some(proof) => self.proofs.push(proof),
            None => {
                self.instances.begin(self.program, key)?;
                let root = self.program[item].root.expect("a typed item has a term");
                self.tasks.extend([Task::EndInstance, Task::Build(root)]);
            }
        }
        Ok(())
    }

    /// Builds a shared term, unless it has been built with the same shifts.
    #[inline(never)]
    fn share(&mut self, term: TermId, free: FreeSets) -> Result<(), Stop> {
        let Lowering { store, program, instances, binders, shared, .. } = self;
        let index = |member| {
            let x = VariableId::of_leaf(member);
            binders.index(x, instances.formula(program, x.term()))
        };
        let depth = |member| binders.depth(store.leaf_proof(member).conclusion());
        let sets = (&program.sets, &store.meter);
        let key = SharedUse {
            term,
            instance: instances.serial(),
            variables: shared.variables.shifts(sets, free.variables, &index)?,
            assumptions: shared.assumptions.shifts(sets, free.assumptions, &depth)?,
        };
        match shared.built(key) {
            Some(proof) => self.proofs.push(proof),
            None => {
                shared.begin(key);
                self.tasks.extend([Task::EndShared, Task::Build(term)]);
            }
        }
        Ok(())
    }

    /// `ass[A]@index`, for the node `id`.
    #[inline]
    fn leaf(&mut self, id: TermId, a: Formula<'s>, index: u32) -> Result<Proof<'s>, Stop> {
        if index > 0 && self.store.calculus() == Calculus::Paper {
            self.captured.get_or_insert(id);
            return Ok(self.store.ass(a));
        }
        self.store.indexed(a, index)
    }

    /// Goes under a discharger, and returns its level.
    #[inline]
    fn enter(&mut self, a: Formula<'s>, variable: Option<VariableId>) -> u32 {
        let is_assumed = self.program.assumptions.has(a);
        let level = self.binders.enter(a, variable, is_assumed);
        if self.program.has_shared_terms {
            self.shared.enter(a, variable, level, is_assumed);
        }
        level
    }

    /// Comes out from under the innermost discharger, and returns its formula.
    #[inline]
    fn leave(&mut self) -> Formula<'s> {
        let a = self.binders.leave();
        if self.program.has_shared_terms {
            self.shared.leave(a, self.binders.depth(a), self.program.assumptions.has(a));
        }
        a
    }

    #[inline(always)]
    fn formula(&self, id: TermId) -> Formula<'s> {
        self.instances.formula(self.program, id)
    }

    fn last(&self) -> Proof<'s> {
        *self.proofs.last().expect("it has been built")
    }

    fn pop(&mut self) -> Proof<'s> {
        self.proofs.pop().expect("the premise has been built")
    }
}

fn typed(proof: Result<Proof<'_>, RuleError>) -> Proof<'_> {
    proof.expect("inference has typed the term")
}
