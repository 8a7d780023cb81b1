//! The nodes behind proofs, and how one is interned.

use std::cell::Cell;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Premises, Proof, each_premise};
use crate::memory::estimates::NODE_BYTES;
use crate::support::{Degree, Keyed, Leaf, Set, Stop, packed_hash};
use crate::term::{Formula, FormulaView, MOST_INDEX, Rule, Store};

/// Whether a node is, or contains, a graft that NORMALIZE has delayed (an explicit substitution).
/// Callers outside the crate only meet `Done`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grafting {
    Done,
    /// An ordinary rule, with a waiting graft somewhere among its subproofs.
    Inside,
    /// The node stands for `m[A := r]`. Its premises are `m` and `r`, its rule is the last rule of
    /// `m`, and its max degree is an upper bound.
    Waiting,
}

/// A node's premises or, in the room that a leaf has left, its index.
#[derive(Clone, Copy)]
pub(super) enum PremisesOrIndex<'s> {
    Premises(Proof<'s>, Option<Proof<'s>>),
    Index(u32),
}

/// What a [`Proof`] points to in its store's arena. Filling fresh memory is most of what a large
/// normal form costs, so every byte here counts.
#[derive(Clone)]
pub(in crate::term) struct ProofNode<'s> {
    /// Only `case` has three premises. Its second here is no proof, but a node that holds the two
    /// branches.
    pub(super) above: PremisesOrIndex<'s>,
    pub(super) rule: Rule,
    /// With the rule, this also tells the formula in brackets.
    pub(super) conclusion: Formula<'s>,
    pub(super) id: u32,
    pub(super) max_degree: Degree,
    /// The open assumptions. A large set stays unknown until it is asked for.
    pub(super) open: Cell<Set>,
    pub(super) grafting: Grafting,
    /// How often this node is a premise, up to 2.
    pub(super) uses: Cell<u8>,
    pub(super) visited: Cell<bool>,
    /// The first node that was made with this one as its newest premise. See [`Store::intern`].
    parent: Cell<Option<Proof<'s>>>,
}

const _: () = assert!(size_of::<ProofNode<'_>>() <= NODE_BYTES as usize);

impl<'s> Store<'s> {
    /// The hash-consed proof with this rule, conclusion and premises. The caller knows that they
    /// obey the rule, which only a debug build checks.
    pub(crate) fn node(&self, rule: Rule, c: Formula<'s>, premises: Premises<'s>) -> Proof<'s> {
        debug_assert!(obeys(rule, c, premises), "{rule} cannot conclude {c} from {premises:?}");
        // The commonest rules get copies of the code in which all that is known of them is folded.
        match (rule, premises) {
            (Rule::App, [Some(m), Some(n), _]) => {
                self.intern_inference((Rule::App, c, [Some(m), Some(n), None]), m)
            }
            (Rule::Abs, [Some(m), ..]) => {
                self.intern_inference((Rule::Abs, c, [Some(m), None, None]), m)
            }
            (_, [Some(first), ..]) => self.intern_inference((rule, c, premises), first),
            (_, [None, ..]) => self.ass(c),
        }
    }

    /// `app(f, app(f, … app(f, n)))`, with one or more `app`s, which the caller knows to obey the rule.
    pub(crate) fn iterated_app(&self, f: Proof<'s>, n: Proof<'s>, times: u32) -> Proof<'s> {
        let c = f.conclusion().sides().1;
        let mut proof = self.node(Rule::App, c, [Some(f), Some(n), None]);
        // A further `app` of `f` brings no new assumption, and no cut of a new degree.
        let (max_degree, open, grafting) =
            (proof.max_degree(), proof.open().get(), proof.0.grafting);
        for _ in 1..times {
            let parts = (Rule::App, c, [Some(f), Some(proof), None]);
            debug_assert!(obeys(parts.0, c, parts.2));
            proof = self.intern(
                parts,
                f,
                false,
                #[inline(always)]
                || self.new_node(parts, 0, max_degree, open, grafting),
            );
        }
        proof
    }

    #[inline(always)]
    fn intern_inference(&self, (rule, c, premises): NodeParts<'s>, first: Proof<'s>) -> Proof<'s> {
        self.intern(
            (rule, c, premises),
            first,
            false,
            #[inline(always)]
            || {
                if rule == Rule::Raa {
                    // `discharges` has no store at hand to make this in.
                    self.not(c);
                }
                let (mut max_degree, mut waits) = (self.root_degree(rule, c, Some(first)), false);
                each_premise(premises, |_, premise| {
                    max_degree = self.greater_of(max_degree, premise.max_degree());
                    waits |= premise.has_waiting();
                });
                let grafting = if waits { Grafting::Inside } else { Grafting::Done };
                let open = self.open_if_small((rule, c, premises));
                self.new_node((rule, c, premises), 0, max_degree, open, grafting)
            },
        )
    }

    /// `proof` with other premises, of the same conclusions, wherever `new` has one.
    #[inline]
    pub(crate) fn rebuild(&self, proof: Proof<'s>, new: Premises<'s>) -> Proof<'s> {
        let old = proof.slots();
        let premises = [new[0].or(old[0]), new[1].or(old[1]), new[2].or(old[2])];
        if same(premises, old) {
            proof
        } else {
            self.node(proof.rule(), proof.conclusion(), premises)
        }
    }

    /// `proof` with one other premise, of the same conclusion.
    pub(crate) fn replace(&self, proof: Proof<'s>, place: usize, new: Proof<'s>) -> Proof<'s> {
        self.rebuild(proof, std::array::from_fn(|at| (at == place).then_some(new)))
    }

    /// A node that stands for `m[A := r]`, where `m` is no leaf and no cut in the result can have
    /// a degree above `bound`.
    pub(crate) fn waiting_graft(&self, m: Proof<'s>, r: Proof<'s>, bound: Degree) -> Proof<'s> {
        let parts = (m.rule(), m.conclusion(), [Some(m), Some(r), None]);
        self.intern(parts, m, true, || {
            self.new_node(parts, 0, bound, Set::UNKNOWN, Grafting::Waiting)
        })
    }

    pub(in crate::term) fn new_leaf(&self, a: Formula<'s>, leaf: Leaf) -> Proof<'s> {
        self.meter.account.make_current();
        self.new_node((Rule::Ass, a, [None; 3]), 0, Degree::ZERO, Set::only(leaf), Grafting::Done)
    }

    /// The leaf `ass[A]@k`, whatever the calculus. An index above [`MOST_INDEX`] stops the work.
    #[inline]
    pub(crate) fn indexed(&self, a: Formula<'s>, k: u32) -> Result<Proof<'s>, Stop> {
        let nearest = self.ass(a);
        match k {
            0 => Ok(nearest),
            1..=MOST_INDEX => Ok(self.indexed_leaf(a, k)),
            _ => Err(Stop::Memory),
        }
    }

    fn indexed_leaf(&self, a: Formula<'s>, k: u32) -> Proof<'s> {
        let matches = |old: Proof<'s>| old.index() == k && old.conclusion() == a;
        // Indices come in runs, as numbered names do, and so get neighbouring places too.
        let hash = packed_hash((a.key() as u64) << 32 | u64::from(k));
        self.proofs.borrow_mut().intern(&self.meter, hash, matches, || {
            self.meter.account.make_current();
            let open = self.open_at(a, k);
            self.new_node((Rule::Ass, a, [None; 3]), k, Degree::ZERO, open, Grafting::Done)
        })
    }

    /// Hash-consing: the existing node with these parts, or else the one that `make` gives.
    ///
    /// A node's first parent is kept in its newest premise, and only later parents go into the hash
    /// table. Most new nodes thus never meet the table, which would be their main cost.
    #[inline(always)]
    fn intern(
        &self,
        (rule, conclusion, premises): NodeParts<'s>,
        mut youngest: Proof<'s>,
        waiting: bool,
        make: impl FnOnce() -> Proof<'s>,
    ) -> Proof<'s> {
        let matches = |old: Proof<'s>| {
            (old.rule(), old.conclusion()) == (rule, conclusion)
                && same(old.slots(), premises)
                && (old.0.grafting == Grafting::Waiting) == waiting
        };
        each_premise(premises, |_, premise| {
            if premise.0.id > youngest.0.id {
                youngest = premise;
            }
        });
        let hash = match youngest.0.parent.get() {
            Some(first) if matches(first) => return first,
            Some(_) => {
                // Numbers and not addresses: the table's growth is work, which must not vary by run.
                let [a, b, c] = premises.map(|premise| premise.map_or(0, |p| u64::from(p.0.id)));
                let hash =
                    FxBuildHasher.hash_one((a << 32 | b, c << 32 | conclusion.key() as u64, rule));
                match self.proofs.borrow().find(hash, matches) {
                    Some(old) => return old,
                    None => Some(hash),
                }
            }
            None => None,
        };
        self.meter.account.make_current();
        let new = make();
        match hash {
            Some(hash) => self.proofs.borrow_mut().insert(&self.meter, hash, new),
            None => youngest.0.parent.set(Some(new)),
        }
        new
    }

    #[inline(always)]
    fn new_node(
        &self,
        (rule, conclusion, premises): NodeParts<'s>,
        index: u32,
        max_degree: Degree,
        open: Set,
        grafting: Grafting,
    ) -> Proof<'s> {
        each_premise(premises, |_, premise| premise.0.uses.set((premise.0.uses.get() + 1).min(2)));
        let id = self.meter.nodes.get();
        self.meter.nodes.set(id.checked_add(1).expect("a store holds under 2^32 nodes"));
        let [first, second, third] = premises;
        let above = match first {
            Some(first) => PremisesOrIndex::Premises(first, second),
            None => PremisesOrIndex::Index(index),
        };
        let mut node = ProofNode {
            above,
            rule,
            conclusion,
            id,
            max_degree,
            open: Cell::new(open),
            grafting,
            uses: Cell::new(0),
            visited: Cell::new(false),
            parent: Cell::new(None),
        };
        if let (Some(first), Some(second), Some(_)) = (first, second, third) {
            let branch_pair =
                ProofNode { above: PremisesOrIndex::Premises(second, third), ..node.clone() };
            self.branch_pairs.add(size_of::<ProofNode<'_>>());
            let branch_pair = Some(Proof(self.proof_arena.alloc(branch_pair)));
            node.above = PremisesOrIndex::Premises(first, branch_pair);
        }
        Proof(self.proof_arena.alloc(node))
    }
}

/// Whether a rule concludes `c` from these premises, in one logic or the other. Some passes mix them.
fn obeys<'s>(rule: Rule, c: Formula<'s>, premises: Premises<'s>) -> bool {
    use FormulaView::{And, Implies, Or};
    let of = premises.map(|premise| premise.map(Proof::conclusion));
    match (rule, c.view(), of) {
        (Rule::Ass, _, [None, None, None]) => true,
        (Rule::Abs, Implies(_, b), [Some(m), None, None]) => m == b,
        (Rule::App, _, [Some(m), Some(n), None]) => m.view() == Implies(n, c),
        (Rule::Pair, And(a, b), [Some(m), Some(n), None]) => (m, n) == (a, b),
        (Rule::Fst, _, [Some(m), None, None]) => matches!(m.view(), And(a, _) if a == c),
        (Rule::Snd, _, [Some(m), None, None]) => matches!(m.view(), And(_, b) if b == c),
        (Rule::Left, Or(a, _), [Some(m), None, None]) => m == a,
        (Rule::Right, Or(_, b), [Some(m), None, None]) => m == b,
        (Rule::Case, _, [Some(main), Some(m), Some(n)]) => {
            matches!(main.view(), Or(..)) && [m, n] == [c; 2]
        }
        (Rule::Emp | Rule::Raa, _, [Some(m), None, None]) => m.is_false(),
        _ => false,
    }
}

/// A rule, its conclusion and its premises.
pub(in crate::term) type NodeParts<'s> = (Rule, Formula<'s>, Premises<'s>);

#[inline]
fn address(premise: Option<Proof<'_>>) -> usize {
    premise.map_or(0, |premise| std::ptr::from_ref(premise.0).addr())
}

/// `a == b`, without a branch for each `None`.
#[inline]
fn same<'s>(a: Premises<'s>, b: Premises<'s>) -> bool {
    (0..3).all(|place| address(a[place]) == address(b[place]))
}
