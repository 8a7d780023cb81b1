//! Reading a value back into the store, as a normal proof.
//!
//! `read(v)` is the proof for a value, and `under(v, K)` that for `K<v>`, where `K` is a list of
//! frames that concludes `C`. Each forces its value first. `x` and `k` are new variables.
//!
//! ```text
//! read(abs[A](m) in env)          = abs[A](read(m in env with x for A))
//! read(continuation K)            = k if K is only app(k, _), else abs[A](under(x, K))
//! read(v), v absurd or waiting    = in NJ, or if v concludes false: under(v, none)
//!                                   in NK, if v concludes ~B:       abs[B](under(v, app(_, x)))
//!                                   in NK, otherwise:               raa[C](under(v, app(k, _)))
//! read(any other)                 = the same rule on what its parts are read as
//!
//! under(E waiting on v, K)        = under(v, E then K)
//! under(emp(m), K)                = read(m) if C is false, else emp[C](read(m))
//! under(raa[A](m) in env, K)      = read(m in env with the continuation K for ~A)
//! under(continuation J, app(_, v))= under(v, J)
//! under(introduction, E then K)   = under(the contractum, K)
//! under(any other v, K)           = around(read(v), K)
//!
//! around(n, none)                 = n
//! around(n, case(_, l, r) then K) = case(n, under(l with x for A, K), under(r with x for B, K))
//! around(n, E then K)             = around(E<n> with its other premise read, K)
//! ```
//!
//! A `raa` under frames only ever hands them on, so the merges cost nothing.

mod binders;
mod framed;

use super::environment::Env;
use super::eval::Evaluator;
use super::frames::{Frame, Link, Links};
use super::value::{Frames, Heap, Id, Value};
use crate::support::{Stack, Stop};
use crate::term::{Formula, Logic, Proof, Rule, Store};
use binders::{Binders, Reading};

/// The function of the recurrence that is to be applied, or the result of one.
#[derive(Clone, Copy)]
enum State<'s> {
    Under(Id, Frames),
    Around(Proof<'s>, Frames),
    Done(Proof<'s>),
}

/// What is done with a proof once it has been read.
#[derive(Clone, Copy)]
enum Then {
    /// It is the second part of this `app` or `pair`. The first is read next.
    Second(Id),
    /// It is the first part of this value, whose own rule comes next.
    Conclude(Id),
    /// It stands under the innermost discharger, which is this rule's.
    Discharge(Rule),
    /// It is the premise of an `emp`, whose conclusion is the last of the `conclusions`.
    Emp,
    Around(Frames),
    /// It is the other premise of the first of these frames.
    Argument(Frames),
    /// It is this premise of the `case` that these frames begin with.
    Branch(Frames, u8),
    /// It is what the last of the `readings` comes to.
    Remember,
}

// A normal form of millions of nodes can be one path.
const _: () = assert!(size_of::<Then>() <= 8);

pub(super) struct Reader<'a, 's> {
    store: &'a Store<'s>,
    pub(super) evaluator: Evaluator<'a, 's>,
    binders: Binders<'a, 's>,
    links: Links<'s>,
    state: State<'s>,
    stack: Stack<Then>,
    /// The premises that have been read, of rules that are still to be made.
    premises: Stack<Proof<'s>>,
    conclusions: Stack<Formula<'s>>,
    readings: Stack<Reading>,
}

fn read<'s>(id: Id) -> State<'s> {
    State::Under(id, Frames::NONE)
}

impl<'a, 's> Reader<'a, 's> {
    pub(super) fn new(store: &'a Store<'s>, root: Proof<'s>) -> Self {
        let (mut heap, binders) = (Heap::new(store), Binders::new(store, root));
        let state = read(heap.add(Value::Thunk(root, Env::EMPTY)));
        let (links, stack, premises, conclusions, readings) = Default::default();
        Reader {
            store,
            evaluator: Evaluator::new(heap),
            binders,
            links,
            state,
            stack,
            premises,
            conclusions,
            readings,
        }
    }

    /// About how deep in the normal form the place is that is being read.
    pub(super) fn depth(&self) -> usize {
        self.stack.len()
    }

    /// Goes on for this many steps. Returns the normal form, if they are enough.
    pub(super) fn resume(&mut self, mut fuel: u32) -> Result<Option<Proof<'s>>, Stop> {
        while fuel > 0 {
            self.state = match self.state {
                State::Under(id, Frames::NONE) => self.descend(id, &mut fuel)?,
                State::Under(id, frames) => match self.evaluator.force(id, &mut fuel)? {
                    Some(id) => self.under(id, frames)?,
                    None => break,
                },
                State::Around(proof, frames) => self.around(proof, frames)?,
                State::Done(proof) if self.stack.is_empty() => return Ok(Some(proof)),
                State::Done(proof) => self.climb(proof, &mut fuel)?,
            };
            fuel = fuel.saturating_sub(1);
        }
        Ok(None)
    }

    /// `read`, down the last parts of values for as long as the fuel lasts. A large normal form is
    /// read almost wholly in this loop and the next, which keep their state out of memory.
    #[inline(never)]
    fn descend(&mut self, mut part: Id, fuel: &mut u32) -> Result<State<'s>, Stop> {
        while *fuel > 0
            && let Some(id) = self.evaluator.force(part, fuel)?
        {
            let then;
            (then, part) = match *self.evaluator.heap.at(id) {
                Value::App(_, y) | Value::Pair(_, y) => (Then::Second(id), y),
                Value::Fst(x) | Value::Snd(x) | Value::Injection(_, x) => (Then::Conclude(id), x),
                Value::Variable(a, level) => return self.binders.leaf(a, level).map(State::Done),
                _ => return self.read_discharging(id),
            };
            if let Some(proof) = self.binders.recall_by_parts(id)? {
                return Ok(State::Done(proof));
            }
            self.stack.push(then);
            *fuel = fuel.saturating_sub(1);
        }
        Ok(read(part))
    }

    /// `give`, for as long as the proof is the argument of a variable.
    #[inline(never)]
    fn climb(&mut self, mut proof: Proof<'s>, fuel: &mut u32) -> Result<State<'s>, Stop> {
        while *fuel > 0
            && let Some(then) = self.stack.pop()
        {
            let heap = &self.evaluator.heap;
            if let Then::Second(id) = then
                && let &Value::App(f, _) = heap.at(id)
                && let &Value::Variable(a, level) = heap.at(f)
            {
                proof = self.conclude(Rule::App, self.binders.leaf(a, level)?, Some(proof));
                self.binders.remember_by_parts(id, proof)?;
                *fuel -= 1;
            } else {
                return self.give(proof, then);
            }
        }
        Ok(State::Done(proof))
    }

    /// The first three clauses of `read`.
    fn read_discharging(&mut self, id: Id) -> Result<State<'s>, Stop> {
        let store = self.store;
        if let Some(done) = self.once(Reading(Frames::NONE, 0, Some(id)))? {
            return Ok(done);
        }
        let c = match self.value(id) {
            Value::Closure(abs, env) => {
                let a = abs.conclusion().sides().0;
                let x = self.discharge(Rule::Abs, a)?;
                return self.evaluator.heap.body(abs.premise(0), env, a, x).map(read);
            }
            Value::Continuation(a, frames) => {
                return Ok(match self.links.first(frames) {
                    Some(Link { frame: Frame::Refute(k), .. }) => read(k),
                    _ => State::Under(self.discharge(Rule::Abs, a)?, frames),
                });
            }
            Value::Absurd(proof, _) => proof.conclusion(),
            Value::Waiting(_, e) => self.evaluator.heap.frame(e).1,
            _ => unreachable!("the others are read by their parts"),
        };
        let frame = match c.negated() {
            _ if store.logic() == Logic::Nj || c.is_false() => return self.under(id, Frames::NONE),
            Some(b) => Frame::App(self.discharge(Rule::Abs, b)?),
            None => Frame::Refute(self.discharge(Rule::Raa, store.not(c))?),
        };
        Ok(State::Under(id, self.links.push(frame, store.falsum(), Frames::NONE)))
    }

    #[inline(never)]
    fn give(&mut self, proof: Proof<'s>, then: Then) -> Result<State<'s>, Stop> {
        let store = self.store;
        let unary = |rule, c| store.node(rule, c, [Some(proof), None, None]);
        Ok(State::Done(match then {
            Then::Second(id) => {
                let (Value::App(x, _) | Value::Pair(x, _)) = self.value(id) else {
                    unreachable!("no other has two parts")
                };
                self.premises.push(proof);
                self.stack.push(Then::Conclude(id));
                return Ok(read(x));
            }
            Then::Conclude(id) => {
                let whole = match self.value(id) {
                    Value::App(..) => {
                        let n = self.premise();
                        self.conclude(Rule::App, proof, Some(n))
                    }
                    Value::Pair(..) => store.pair(proof, self.premise()),
                    Value::Fst(_) => self.conclude(Rule::Fst, proof, None),
                    Value::Snd(_) => self.conclude(Rule::Snd, proof, None),
                    Value::Injection(side, _) => store.replace(side, 0, proof),
                    _ => unreachable!("no other is read by its parts"),
                };
                self.binders.remember_by_parts(id, whole)?;
                whole
            }
            Then::Discharge(Rule::Abs) => store.abs(self.binders.leave(), proof),
            Then::Discharge(rule) => unary(rule, self.binders.leave().sides().0),
            Then::Emp => unary(Rule::Emp, self.conclusions.pop().expect("it was put there")),
            Then::Around(frames) => return Ok(State::Around(proof, frames)),
            Then::Argument(frames) => {
                let (n, link) = (self.premise(), self.links.first(frames).expect("it has a frame"));
                let (f, x) =
                    if let Frame::Refute(_) = link.frame { (proof, n) } else { (n, proof) };
                return Ok(State::Around(self.conclude(Rule::App, f, Some(x)), link.rest));
            }
            Then::Branch(frames, 1) => {
                self.binders.leave();
                return self.stuck_branch(proof, frames, 2);
            }
            Then::Branch(..) => {
                self.binders.leave();
                let (left, main) = (self.premise(), self.premise());
                store.node(Rule::Case, proof.conclusion(), [main, left, proof].map(Some))
            }
            Then::Remember => {
                self.binders.remember(self.readings.pop().expect("it was put there"), proof)?;
                proof
            }
        }))
    }

    /// The result of a reading that has been made before. Otherwise the next one is remembered.
    fn once(&mut self, reading: Reading) -> Result<Option<State<'s>>, Stop> {
        let known = self.binders.recall(reading)?;
        if known.is_none() {
            self.readings.push(reading);
            self.stack.push(Then::Remember);
        }
        Ok(known.map(State::Done))
    }

    /// The variable of a new `abs` or `raa`, around what is read next.
    fn discharge(&mut self, rule: Rule, a: Formula<'s>) -> Result<Id, Stop> {
        self.stack.push(Then::Discharge(rule));
        self.binders.enter(&mut self.evaluator.heap, a)
    }

    /// `app`, `fst` or `snd` on a main premise.
    #[inline(always)]
    fn conclude(&self, rule: Rule, main: Proof<'s>, other: Option<Proof<'s>>) -> Proof<'s> {
        let (a, b) = main.conclusion().sides();
        self.store.node(rule, if rule == Rule::Fst { a } else { b }, [Some(main), other, None])
    }

    #[inline(always)]
    fn value(&self, id: Id) -> Value<'s> {
        *self.evaluator.heap.at(id)
    }

    #[inline]
    fn premise(&mut self) -> Proof<'s> {
        self.premises.pop().expect("it was read before")
    }
}
