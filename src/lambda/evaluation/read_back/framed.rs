//! The clauses of `under` and `around`: reading back a value that has frames around it.

use super::dischargers::MemoKey;
use super::machine::{ReadBack, State, Task, read};
use crate::lambda::evaluation::frames::{CaseBranch, Frame, FrameLink};
use crate::lambda::evaluation::id::ValueId;
use crate::lambda::evaluation::value::{Frames, Value};
use crate::support::Stop;
use crate::term::{Proof, Rule};

impl<'s> ReadBack<'_, 's> {
    pub(super) fn under(&mut self, id: ValueId, frames: Frames) -> Result<State<'s>, Stop> {
        let first = self.frame_lists.first(frames).map(|link| (link.frame, link.rest));
        Ok(match (self.value(id), first) {
            (Value::Deferred(v, e), _) => {
                let (frame, c) = self.evaluator.heap.frame(e);
                State::Under(v, self.frame_lists.push(frame, c, frames))
            }
            (Value::Absurd(emp, env), _) if emp.rule() == Rule::Emp => {
                let c =
                    self.frame_lists.first(frames).map_or(emp.conclusion(), |link| link.conclusion);
                if !c.is_false() {
                    self.conclusions.push(c);
                    self.stack.push(Task::Emp);
                }
                read(self.evaluator.heap.delay(emp.premise(0), env)?)
            }
            (Value::Absurd(raa, env), _) => {
                let k = self.evaluator.heap.add(Value::Continuation(raa.conclusion(), frames));
                read(self.evaluator.heap.body(
                    raa.premise(0),
                    env,
                    self.store.not(raa.conclusion()),
                    k,
                )?)
            }
            (Value::Continuation(_, to), Some((Frame::App(v), _))) => {
                let v = self.evaluator.heap.resolved(v);
                let known = if to == Frames::NONE {
                    None
                } else {
                    self.once(MemoKey { frames: to, place: 0, value: Some(v) })?
                };
                known.unwrap_or(State::Under(v, to))
            }
            (Value::Closure(abs, env), Some((Frame::App(x), rest))) => State::Under(
                self.evaluator.heap.body(abs.premise(0), env, abs.conclusion().sides().0, x)?,
                rest,
            ),
            (Value::Pair(x, _), Some((Frame::Fst, rest)))
            | (Value::Pair(_, x), Some((Frame::Snd, rest))) => State::Under(x, rest),
            (Value::Injection(side, x), Some((Frame::Case(..), _))) => {
                self.branch(frames, if side.rule() == Rule::Left { 1 } else { 2 }, x)?
            }
            _ => {
                self.stack.push(Task::Around(frames));
                read(id)
            }
        })
    }

    pub(super) fn around(&mut self, n: Proof<'s>, frames: Frames) -> Result<State<'s>, Stop> {
        let Some(FrameLink { frame, rest, .. }) = self.frame_lists.first(frames) else {
            return Ok(State::Done(n));
        };
        Ok(match frame {
            Frame::Fst => State::Around(self.conclude(Rule::Fst, n, None), rest),
            Frame::Snd => State::Around(self.conclude(Rule::Snd, n, None), rest),
            Frame::App(x) | Frame::Refute(x) => {
                self.premises.push(n);
                self.stack.push(Task::Argument(frames));
                read(x)
            }
            Frame::Case(..) => self.stuck_branch(n, frames, 1)?,
        })
    }

    /// Reads a branch of a `case` of the normal form. `before` is the premise to its left.
    pub(super) fn stuck_branch(
        &mut self,
        before: Proof<'s>,
        frames: Frames,
        place: u8,
    ) -> Result<State<'s>, Stop> {
        self.premises.push(before);
        self.stack.push(Task::Branch(frames, place));
        let a = self.frame_lists.branch(frames, place).discharged;
        let x = self.dischargers.enter(&mut self.evaluator.heap, a)?;
        self.branch(frames, place, x)
    }

    /// The branch of the first frame that `x` reaches, under the other frames. Each is read once
    /// for a value, or a chain of `case`s would be exponential.
    fn branch(&mut self, frames: Frames, place: u8, x: ValueId) -> Result<State<'s>, Stop> {
        let CaseBranch { body, env, discharged: a, rest } = self.frame_lists.branch(frames, place);
        let used =
            (self.store.open_index_bound(body, a)? > 0).then(|| self.evaluator.heap.resolved(x));
        match self.once(MemoKey { frames, place, value: used })? {
            Some(done) => Ok(done),
            None => Ok(State::Under(self.evaluator.heap.body(body, env, a, x)?, rest)),
        }
    }
}
