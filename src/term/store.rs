//! The store: the arenas, and everything that is remembered about their nodes.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;

use super::formula::FormulaNode;
use super::index::Lifter;
use super::proof::ProofNode;
use super::{Formula, FormulaView, Proof};
use crate::memory::TrackedBytes;
use crate::support::{
    Arena, Arithmetic, Count, Degree, Degrees, Interner, Limits, Meter, Set, Sets, Stack, Stop,
    Table,
};

/// Which rules a proof may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Logic {
    /// Intuitionistic logic: every rule but `raa`.
    Nj,
    /// Classical logic: every rule but `emp`, and `case` concludes only `false`.
    Nk,
}

impl Logic {
    /// `nj` or `nk`.
    pub fn name(self) -> &'static str {
        match self {
            Logic::Nj => "nj",
            Logic::Nk => "nk",
        }
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name().to_uppercase())
    }
}

/// How an assumption is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Calculus {
    /// By its formula, as in the paper. A graft may capture, and the normal form is the one that
    /// STEP reaches.
    #[default]
    Paper,
    /// By its discharger, which a leaf's [index](Proof::index) tells. Nothing is ever captured, and
    /// the normal form is unique.
    Lambda,
}

impl Calculus {
    /// `paper` or `lambda`.
    pub fn name(self) -> &'static str {
        ["paper", "lambda"][self as usize]
    }
}

/// An arena of hash-consed formulas and proofs, of one logic and one calculus. It holds each once,
/// and frees them all when it ends.
///
/// A store exists inside [`Store::scope`]. To take proofs out of it, or to another thread, put
/// them in a [`Theorems`](crate::Theorems).
///
/// The lifetime `'s` brands the handles, so those of two stores cannot be mixed:
///
/// ```compile_fail
/// use cutfree::{Logic, Store};
///
/// Store::scope(Logic::Nj, |one| {
///     Store::scope(Logic::Nj, |other| {
///         other.ass(one.atom("p"));
///     })
/// });
/// ```
pub struct Store<'s> {
    logic: Cell<Logic>,
    calculus: Cell<Calculus>,
    pub(crate) meter: Meter,
    /// The table of large degrees. It can be most of a store's memory, so scratch stores share it.
    pub(super) degrees: Rc<Degrees>,
    pub(crate) counts: Arithmetic,

    pub(super) names: &'s Arena<u8>,
    pub(super) formula_arena: &'s Arena<FormulaNode<'s>>,
    pub(super) formula_count: Cell<u32>,
    pub(super) formulas: RefCell<Interner<Formula<'s>>>,
    pub(super) falsum: Formula<'s>,

    pub(super) proof_arena: &'s typed_arena::Arena<ProofNode<'s>>,
    /// The bytes of the extra nodes that hold the two branches of a `case`. The meter computes
    /// those of all other nodes from their number.
    pub(super) branch_pairs: TrackedBytes,
    pub(super) proofs: RefCell<Interner<Proof<'s>>>,
    /// Every `ass[A]`, in the order of their numbers.
    pub(super) leaves: RefCell<Stack<Proof<'s>>>,
    pub(crate) sets: RefCell<Sets>,
    /// The rules that [`assumptions_top_down`](Self::assumptions_top_down) has visited, in all.
    pub(super) visited_top_down: Cell<u64>,
    /// The memo of [`leaf_set`](Self::leaf_set): the leaves below each node, discharged or not.
    pub(super) all_leaves: RefCell<Table<Set>>,
    pub(super) lifter: RefCell<Lifter<'s>>,
    pub(crate) sizes: RefCell<Table<Count>>,
    pub(crate) weights: RefCell<Table<Count>>,
    /// The memo of normal forms in the lambda calculus, where a proof has only one.
    pub(crate) normal_forms: RefCell<Table<Option<Proof<'s>>>>,
}

impl Store<'_> {
    /// Runs `work` with a new, empty store for the paper's calculus.
    ///
    /// ```
    /// use cutfree::{Logic, Store};
    ///
    /// let text = Store::scope(Logic::Nj, |store| {
    ///     let p = store.atom("p");
    ///     store.abs(p, store.ass(p)).conclusion().to_string()
    /// });
    /// assert_eq!(text, "p -> p");
    /// ```
    pub fn scope<R>(logic: Logic, work: impl for<'s> FnOnce(&Store<'s>) -> R) -> R {
        Store::scope_in(logic, Calculus::Paper, work)
    }

    /// Runs `work` with a new, empty store for either calculus.
    ///
    /// ```
    /// use cutfree::{Calculus, Logic, Store};
    ///
    /// // \x y : p. x
    /// let text = Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
    ///     let p = store.atom("p");
    ///     store.ass_at(p, 1).map(|x| store.abs(p, store.abs(p, x)).to_string())
    /// })?;
    /// assert_eq!(text, "abs[p](abs[p](ass[p]@1))");
    /// # Ok::<(), cutfree::RuleError>(())
    /// ```
    pub fn scope_in<R>(
        logic: Logic,
        calculus: Calculus,
        work: impl for<'s> FnOnce(&Store<'s>) -> R,
    ) -> R {
        Store::scope_with(logic, calculus, Meter::default(), Rc::default(), work)
    }

    /// Runs `work` with a new, empty store, all of whose work is under `limits`.
    pub(crate) fn scope_under<R>(
        logic: Logic,
        calculus: Calculus,
        limits: &Limits,
        work: impl for<'s> FnOnce(&Store<'s>) -> R,
    ) -> R {
        Store::scope_in(logic, calculus, |store| store.meter.under(limits, || work(store)))
    }

    pub(super) fn scope_with<R>(
        logic: Logic,
        calculus: Calculus,
        meter: Meter,
        degrees: Rc<Degrees>,
        work: impl for<'s> FnOnce(&Store<'s>) -> R,
    ) -> R {
        let (names, formula_arena, proof_arena) =
            (Arena::default(), Arena::default(), typed_arena::Arena::new());
        meter.account.make_current();
        let falsum = formula_arena.alloc(FormulaNode::new(FormulaView::False, 0, Degree::ONE));
        work(&Store {
            logic: logic.into(),
            calculus: calculus.into(),
            meter,
            degrees,
            counts: Arithmetic::default(),
            names: &names,
            formula_arena: &formula_arena,
            formula_count: Cell::new(1),
            formulas: RefCell::default(),
            falsum: falsum.handle(),
            proof_arena: &proof_arena,
            branch_pairs: TrackedBytes::default(),
            proofs: RefCell::default(),
            leaves: RefCell::default(),
            sets: RefCell::default(),
            visited_top_down: Cell::new(0),
            all_leaves: RefCell::default(),
            lifter: RefCell::default(),
            normal_forms: RefCell::default(),
            sizes: RefCell::default(),
            weights: RefCell::default(),
        })
    }

    /// The logic of every proof in the store.
    #[inline]
    pub fn logic(&self) -> Logic {
        self.logic.get()
    }

    /// The calculus of every proof in the store.
    #[inline]
    pub fn calculus(&self) -> Calculus {
        self.calculus.get()
    }

    /// Changes the store's logic and calculus. Only a reader may, which then
    /// [remakes](Self::remake) every proof that it hands out.
    pub(crate) fn change_to(&self, logic: Logic, calculus: Calculus) {
        self.logic.set(logic);
        self.calculus.set(calculus);
    }

    /// Puts `limits` in force for all later work in this store, and starts their clock. They replace
    /// those of an earlier call. In a batch's job they hold beside the batch's own, until the job ends.
    pub fn set_limits(&self, limits: Limits) {
        self.meter.set(limits);
    }

    /// How many proof nodes the store has made. That includes those of [`shorten`](Self::shorten),
    /// which frees all but its result.
    #[inline]
    pub fn nodes_made(&self) -> u64 {
        self.meter.nodes_made()
    }

    /// About the bytes that the store and the work on it hold now: nodes, hash tables, memos and
    /// stacks. A vector counts with its spare capacity. What has been returned to the caller does
    /// not count, nor does any other store.
    pub fn bytes_held(&self) -> u64 {
        self.meter.bytes_held()
    }

    /// Whether the store can take proofs of `logic`. NK takes those of NJ, by translation, but not
    /// the other way round.
    pub(crate) fn holds(&self, logic: Logic) -> bool {
        logic == Logic::Nj || self.logic() == Logic::Nk
    }

    #[inline]
    pub(crate) fn tick(&self) -> Result<(), Stop> {
        self.meter.tick()
    }
}

impl fmt::Debug for Store<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Store");
        out.field("logic", &self.logic()).field("calculus", &self.calculus());
        out.field("nodes_made", &self.nodes_made());
        out.finish_non_exhaustive()
    }
}
