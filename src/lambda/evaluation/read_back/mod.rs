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

mod dischargers;
mod framed;
mod machine;

pub(super) use machine::Reader;

use super::frames::{Frame, Link};
use super::id::Id;
use super::value::{Frames, Value};
use crate::support::Stop;
use crate::term::{Logic, Proof, Rule};
use dischargers::Reading;
use machine::{State, Then, read};

impl<'s> Reader<'_, 's> {
    /// Goes on for this many steps. Returns the normal form, if they are enough.
    pub(super) fn resume(&mut self, mut fuel: u32) -> Result<Option<Proof<'s>>, Stop> {
        // A local stays in registers. The field would be written in pieces and read whole, which stalls.
        let mut state = self.state;
        while fuel > 0 {
            state = match state {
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
        self.state = state;
        Ok(None)
    }

    /// `read`, down the last parts of values for as long as the fuel lasts. A large normal form is
    /// read almost wholly in this loop and the next, which keep their state in registers.
    #[inline(never)]
    fn descend(&mut self, mut part: Id, fuel: &mut u32) -> Result<State<'s>, Stop> {
        let mut left = *fuel;
        let state = loop {
            let Some(id) = self.evaluator.force(part, &mut left)? else { break read(part) };
            let heap = &self.evaluator.heap;
            part = match *heap.at(id) {
                Value::App(f, y)
                    if matches!(heap.at(f), Value::Variable(..))
                        && self.binders.note_reading(id) =>
                {
                    self.apply_later(f);
                    y
                }
                Value::App(..)
                | Value::Pair(..)
                | Value::Fst(_)
                | Value::Snd(_)
                | Value::Injection(..)
                    if let Some(proof) = self.binders.recall_by_parts(id)? =>
                {
                    break State::Done(proof);
                }
                Value::App(_, y) | Value::Pair(_, y) => {
                    self.stack.push(Then::Second(id));
                    y
                }
                Value::Fst(x) | Value::Snd(x) | Value::Injection(_, x) => {
                    self.stack.push(Then::Conclude(id));
                    x
                }
                Value::Variable(a, level) => break State::Done(self.binders.leaf(a, level)?),
                _ => break self.read_discharging(id)?,
            };
            left = left.saturating_sub(1);
            if left == 0 {
                break read(part);
            }
        };
        *fuel = left;
        Ok(state)
    }

    /// `give`, for as long as the proof is the argument of a variable.
    #[inline(never)]
    fn climb(&mut self, mut proof: Proof<'s>, fuel: &mut u32) -> Result<State<'s>, Stop> {
        while *fuel > 0
            && let Some(then) = self.stack.pop()
        {
            let Then::Apply(f, times) = then else { return self.give(proof, then) };
            let Value::Variable(a, level) = self.value(f) else {
                unreachable!("it was seen to be")
            };
            proof = self.store.iterated_app(self.binders.leaf(a, level)?, proof, times.into());
            self.repeats -= usize::from(times) - 1;
            *fuel = fuel.saturating_sub(times.into());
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
            Then::Apply(..) => unreachable!("`climb` takes those"),
            // A variable takes no reading, so its `app` is made at once.
            Then::Second(id)
                if let Value::App(f, _) = self.value(id)
                    && let Value::Variable(a, level) = self.value(f) =>
            {
                let whole = self.conclude(Rule::App, self.binders.leaf(a, level)?, Some(proof));
                self.binders.remember_by_parts(id, whole)?;
                whole
            }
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
}
