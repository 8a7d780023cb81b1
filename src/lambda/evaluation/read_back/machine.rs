//! The state of reading back, and the small steps that its clauses share.

use super::dischargers::{Dischargers, MemoKey};
use crate::lambda::evaluation::environment::Env;
use crate::lambda::evaluation::eval::Evaluator;
use crate::lambda::evaluation::frames::FrameLists;
use crate::lambda::evaluation::id::ValueId;
use crate::lambda::evaluation::value::{Frames, Heap, Value};
use crate::support::{Stack, Stop};
use crate::term::{Formula, Proof, Rule, Store};

/// The function of the recurrence that is to be applied, or the result of one.
#[derive(Clone, Copy)]
pub(super) enum State<'s> {
    Under(ValueId, Frames),
    Around(Proof<'s>, Frames),
    Done(Proof<'s>),
}

/// An entry of the explicit stack of reading back: what is done with a proof once it has been read.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Applies this variable to the proof, so many times over. None of those results is memoized.
    Apply(ValueId, u16),
    /// The proof is the second part of this `app` or `pair`. The first is read next.
    Second(ValueId),
    /// The proof is the first part of this value, whose own rule is applied next.
    Conclude(ValueId),
    /// Closes the innermost discharger around the proof, by this rule.
    Discharge(Rule),
    /// Applies `emp` to the proof, for the last of the `conclusions`.
    Emp,
    Around(Frames),
    /// The proof is the other premise of the first of these frames.
    Argument(Frames),
    /// The proof is this premise of the `case` that these frames begin with.
    Branch(Frames, u8),
    /// Memoizes the proof under the last of the `memo_keys`.
    Remember,
}

/// The most `app`s in one [`Task::Apply`]. They are made in one step, which must not hold up the
/// limits.
const MOST_REPEATS: u16 = 256;

// A normal form of millions of nodes can be one path.
const _: () = assert!(size_of::<Task>() <= 8);

/// The machine that reads a value back (quotes it) as a normal proof in the store.
pub(in crate::lambda::evaluation) struct ReadBack<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(in crate::lambda::evaluation) evaluator: Evaluator<'a, 's>,
    pub(super) dischargers: Dischargers<'a, 's>,
    pub(super) frame_lists: FrameLists<'s>,
    pub(super) state: State<'s>,
    pub(super) stack: Stack<Task>,
    /// The `app`s that the stack stands for, beyond one for each [`Task::Apply`].
    pub(super) repeats: usize,
    /// The premises that have been read, of rules that are still to be made.
    pub(super) premises: Stack<Proof<'s>>,
    pub(super) conclusions: Stack<Formula<'s>>,
    pub(super) memo_keys: Stack<MemoKey>,
}

/// The state for `read(v)`: reading a value back with no frames around it.
pub(super) fn read<'s>(id: ValueId) -> State<'s> {
    State::Under(id, Frames::NONE)
}

impl<'a, 's> ReadBack<'a, 's> {
    pub(in crate::lambda::evaluation) fn new(store: &'a Store<'s>, root: Proof<'s>) -> Self {
        let (mut heap, dischargers) = (Heap::new(store), Dischargers::new(store, root));
        let state = read(heap.add(Value::Thunk(root, Env::EMPTY)));
        ReadBack {
            store,
            evaluator: Evaluator::new(heap),
            dischargers,
            frame_lists: FrameLists::default(),
            state,
            stack: Stack::default(),
            repeats: 0,
            premises: Stack::default(),
            conclusions: Stack::default(),
            memo_keys: Stack::default(),
        }
    }

    /// About how deep in the normal form the place is that is being read.
    pub(in crate::lambda::evaluation) fn depth(&self) -> usize {
        self.stack.len() + self.repeats
    }

    /// Notes that the variable `f` is applied to what is read next.
    #[inline(always)]
    pub(super) fn apply_later(&mut self, f: ValueId) {
        match self.stack.last_mut() {
            Some(Task::Apply(last, times)) if *last == f && *times < MOST_REPEATS => {
                *times += 1;
                self.repeats += 1;
            }
            _ => self.stack.push(Task::Apply(f, 1)),
        }
    }

    /// The memoized result for `key`, if there is one. Otherwise the proof that is read next is
    /// memoized under it.
    pub(super) fn once(&mut self, key: MemoKey) -> Result<Option<State<'s>>, Stop> {
        let known = self.dischargers.recall(key)?;
        if known.is_none() {
            self.memo_keys.push(key);
            self.stack.push(Task::Remember);
        }
        Ok(known.map(State::Done))
    }

    /// The variable of a new `abs` or `raa`, around what is read next.
    pub(super) fn discharge(&mut self, rule: Rule, a: Formula<'s>) -> Result<ValueId, Stop> {
        self.stack.push(Task::Discharge(rule));
        self.dischargers.enter(&mut self.evaluator.heap, a)
    }

    /// `app`, `fst` or `snd` on a main premise.
    #[inline(always)]
    pub(super) fn conclude(
        &self,
        rule: Rule,
        main: Proof<'s>,
        other: Option<Proof<'s>>,
    ) -> Proof<'s> {
        let (a, b) = main.conclusion().sides();
        self.store.node(rule, if rule == Rule::Fst { a } else { b }, [Some(main), other, None])
    }

    #[inline(always)]
    pub(super) fn value(&self, id: ValueId) -> Value<'s> {
        *self.evaluator.heap.at(id)
    }

    #[inline]
    pub(super) fn premise(&mut self) -> Proof<'s> {
        self.premises.pop().expect("it was read before")
    }
}
