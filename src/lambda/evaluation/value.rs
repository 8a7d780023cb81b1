//! Values, and how a proof in an environment becomes one without being evaluated yet.

use super::environment::{Env, Environments};
use super::id::ValueId;
use super::thunks::Thunks;
use crate::support::{Keyed, Leaf, Map, Set, Stack, Stop, Table};
use crate::term::{Formula, Proof, Rule, Store};

/// An evaluation context: a list of eliminations around a hole, the innermost first. It is a handle
/// into [`FrameLists`](super::FrameLists).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Frames(pub(super) u32);

impl Frames {
    pub(crate) const NONE: Frames = Frames(0);
}

impl Keyed for Frames {
    #[inline]
    fn key(self) -> usize {
        self.0 as usize
    }
}

/// An object of the evaluator's [`Heap`]: a thunk, or a value in weak head normal form.
#[derive(Clone, Copy)]
pub(crate) enum Value<'s> {
    /// A proof that has not been evaluated yet. Once it is, its value takes its place.
    Thunk(Proof<'s>, Env),
    /// A thunk whose value turned out to be this older one.
    Indirection(ValueId),

    /// A proof that ends in `abs`.
    Closure(Proof<'s>, Env),
    Pair(ValueId, ValueId),
    /// `left` or `right`, as in this proof.
    Injection(Proof<'s>, ValueId),
    /// What the variable of a `raa` stands for: frames that make `false` from this formula.
    Continuation(Formula<'s>, Frames),

    /// A formula and a de Bruijn level, which counts its dischargers from the outermost. The open
    /// assumptions have the levels from -1 down.
    Variable(Formula<'s>, i32),
    /// An `app` whose function is neutral. Variables, `App`, `Fst` and `Snd` are the neutral
    /// values.
    App(ValueId, ValueId),
    Fst(ValueId),
    Snd(ValueId),

    /// A proof that ends in `emp` or `raa`. What it comes to depends on the frames around it.
    Absurd(Proof<'s>, Env),
    /// An elimination that reading back has to make: a `case` that is stuck, any on such a one or
    /// on [`Absurd`](Value::Absurd), or an `app` of a continuation. The second is the elimination.
    Deferred(ValueId, ValueId),
    /// No value, but the elimination of a `Deferred` one: a proof that ends in `app`, with its
    /// argument.
    Applying(Proof<'s>, ValueId),
    /// No value, but the elimination of a `Deferred` one: a proof that ends in `fst`, `snd` or
    /// `case`, with its environment.
    Eliminating(Proof<'s>, Env),
}

const _: () = assert!(size_of::<Value<'_>>() <= 16);

impl Value<'_> {
    #[inline]
    pub(crate) fn is_neutral(&self) -> bool {
        matches!(self, Value::Variable(..) | Value::App(..) | Value::Fst(_) | Value::Snd(_))
    }
}

/// When the cells that a proof does not use are dropped from an environment, this many are looked
/// at one by one.
const FEW_CELLS: usize = 8;

/// A proof with up to this many open formulas is cheap enough to have each looked up in an
/// environment.
pub(super) const FEW_OPEN: usize = 32;

/// The values, thunks and environments of one evaluation. Nothing is freed before it ends.
pub(crate) struct Heap<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) envs: Environments,
    values: Stack<Value<'s>>,
    thunks: Thunks<'s>,
    /// The variables of level -1, by their leaves.
    first_open: Table<Option<ValueId>>,
    /// The variables of level 0, by their formulas.
    outermost: Table<Option<ValueId>>,
    other_variables: Map<(Formula<'s>, i32), ValueId>,
}

impl<'a, 's> Heap<'a, 's> {
    pub(crate) fn new(store: &'a Store<'s>) -> Self {
        Heap {
            store,
            envs: Environments::default(),
            values: Stack::default(),
            thunks: Thunks::default(),
            first_open: Table::default(),
            outermost: Table::default(),
            other_variables: Map::default(),
        }
    }

    /// Whether the numbers of values or cells are about to run out.
    pub(crate) fn is_full(&self) -> bool {
        self.values.len().max(self.envs.len()) > i32::MAX as usize
    }

    #[inline]
    pub(crate) fn at(&self, id: ValueId) -> &Value<'s> {
        &self.values[id.key()]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, id: ValueId, value: Value<'s>) {
        self.values[id.key()] = value;
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, value: Value<'s>) -> ValueId {
        self.values.push(value);
        ValueId::at(self.values.len() - 1)
    }

    /// `id` itself, or the value that it points to if it is an indirection.
    #[inline]
    pub(super) fn resolved(&self, id: ValueId) -> ValueId {
        if let Value::Indirection(old) = *self.at(id) { old } else { id }
    }

    /// The variable of `A` at a de Bruijn level. There is one value for each, so that memos know it
    /// again.
    #[inline]
    pub(crate) fn variable(&mut self, a: Formula<'s>, level: i32) -> ValueId {
        let mut new = || {
            self.values.push(Value::Variable(a, level));
            ValueId::at(self.values.len() - 1)
        };
        match (level, a.leaf()) {
            (-1, Some(leaf)) => *self.first_open.slot(leaf).get_or_insert_with(new),
            (0, _) => *self.outermost.slot(a).get_or_insert_with(new),
            _ => *self.other_variables.entry((a, level)).or_insert_with(&mut new),
        }
    }

    /// `env` inside a premise that discharges `A`.
    #[inline(always)]
    pub(crate) fn bind(&mut self, env: Env, a: Formula<'s>, value: ValueId) -> Env {
        a.leaf().map_or(env, |leaf| self.envs.bind(env, leaf, value))
    }

    /// The value of `proof` in `env`, as a thunk if finding it would take work.
    #[inline(always)]
    pub(crate) fn delay(&mut self, proof: Proof<'s>, env: Env) -> Result<ValueId, Stop> {
        match proof.rule() {
            Rule::Ass => Ok(self.look_up(proof, env)),
            _ if proof.is_shared() => self.shared(proof, env),
            _ => Ok(self.add(Value::Thunk(proof, env))),
        }
    }

    /// The delayed value of `m` in `env` with `x` for `A`.
    pub(crate) fn body(
        &mut self,
        m: Proof<'s>,
        env: Env,
        a: Formula<'s>,
        x: ValueId,
    ) -> Result<ValueId, Stop> {
        let env = self.bind(env, a, x);
        self.delay(m, env)
    }

    #[inline(always)]
    fn look_up(&mut self, leaf: Proof<'s>, env: Env) -> ValueId {
        let a = leaf.conclusion();
        let found = self.envs.get(env, a.leaf().expect("this is its leaf"), leaf.index());
        found.unwrap_or_else(|number| self.variable(a, -1 - number as i32))
    }

    /// The thunk of a shared proof. There is one for each environment that differs in what the
    /// proof uses.
    fn shared(&mut self, proof: Proof<'s>, env: Env) -> Result<ValueId, Stop> {
        let env = self.trimmed(proof, env)?;
        self.thunks.get_or_make(&self.store.meter, proof, env, || {
            self.values.push(Value::Thunk(proof, env));
            ValueId::at(self.values.len() - 1)
        })
    }

    /// `env` without the cells on top whose formulas are not open in `proof`.
    #[inline(always)]
    fn trimmed(&mut self, proof: Proof<'s>, mut env: Env) -> Result<Env, Stop> {
        let store = self.store;
        let open = if env == Env::EMPTY { Set::EMPTY } else { store.open_set(proof)? };
        if open == Set::EMPTY {
            return Ok(Env::EMPTY);
        }
        for _ in 0..FEW_CELLS {
            match self.envs.top(env) {
                Some(cell) if !store.has_leaf(open, cell.leaf) => env = cell.below,
                _ => return Ok(env),
            }
        }
        if store.set_len(open) > FEW_OPEN {
            return Ok(env);
        }
        let mut top = Env::EMPTY;
        store.any_leaf(open, |leaf: Leaf| {
            top = self.envs.find(env, leaf, 0).map_or(top, |(cell, _)| top.max(cell));
            false
        });
        Ok(top)
    }
}
