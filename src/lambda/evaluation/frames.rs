//! Evaluation contexts: the eliminations around a value while it is read back, as persistent lists.

use super::environment::Env;
use super::id::ValueId;
use super::value::{Frames, Heap, Value};
use crate::support::{Map, Stack};
use crate::term::{Formula, Proof, Rule};

/// An elimination around a hole.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Frame<'s> {
    /// `app(_, x)`
    App(ValueId),
    Fst,
    Snd,
    /// `case(_, m, n)`, with the branches of this proof in this environment.
    Case(Proof<'s>, Env),
    /// `app(k, _)`, where a `raa` of the normal form discharges `k`. No frame comes after it.
    Refute(ValueId),
}

impl<'s> Heap<'_, 's> {
    /// The elimination `e` of a [`Deferred`](Value::Deferred) value as a frame, and its conclusion.
    pub(crate) fn frame(&self, e: ValueId) -> (Frame<'s>, Formula<'s>) {
        match *self.at(e) {
            Value::Applying(app, x) => (Frame::App(x), app.conclusion()),
            Value::Eliminating(e, _) if e.rule() == Rule::Fst => (Frame::Fst, e.conclusion()),
            Value::Eliminating(e, _) if e.rule() == Rule::Snd => (Frame::Snd, e.conclusion()),
            Value::Eliminating(case, env) => (Frame::Case(case, env), case.conclusion()),
            _ => unreachable!("it is an elimination"),
        }
    }
}

/// One branch of a `case` frame.
pub(crate) struct CaseBranch<'s> {
    pub(crate) body: Proof<'s>,
    pub(crate) env: Env,
    pub(crate) discharged: Formula<'s>,
    /// The frames around the `case`.
    pub(crate) rest: Frames,
}

/// A cell of a list of frames: the innermost frame, and the list around it.
#[derive(Clone, Copy)]
pub(crate) struct FrameLink<'s> {
    pub(crate) frame: Frame<'s>,
    pub(crate) rest: Frames,
    /// The conclusion of the list's outermost frame.
    pub(crate) conclusion: Formula<'s>,
    /// The first list that was made from this one. Most have no other, and so need no hash table.
    longer: Frames,
}

/// The arena of lists of [`Frames`]. They are hash-consed, so that memos know a list again.
#[derive(Default)]
pub(crate) struct FrameLists<'s> {
    links: Stack<FrameLink<'s>>,
    known: Map<(Frame<'s>, Frames, Formula<'s>), Frames>,
}

impl<'s> FrameLists<'s> {
    /// The innermost frame of a list and the rest, unless the list is empty.
    #[inline]
    pub(crate) fn first(&self, frames: Frames) -> Option<FrameLink<'s>> {
        self.links.get((frames.0 as usize).wrapping_sub(1)).copied()
    }

    /// Premise 1 or 2 of the `case` that `frames` begin with.
    pub(crate) fn branch(&self, frames: Frames, place: u8) -> CaseBranch<'s> {
        let Some(FrameLink { frame: Frame::Case(case, env), rest, .. }) = self.first(frames) else {
            unreachable!("the first frame is a case")
        };
        let discharged = case.discharges(place.into()).expect("it is a branch");
        CaseBranch { body: case.premise(place.into()), env, discharged, rest }
    }

    /// The list with `frame`, which concludes `C`, inside the frames `rest`.
    pub(crate) fn push(&mut self, frame: Frame<'s>, c: Formula<'s>, rest: Frames) -> Frames {
        let outer = self.first(rest);
        let (conclusion, new) =
            (outer.map_or(c, |link| link.conclusion), Frames(self.links.len() as u32 + 1));
        let frames = match outer.map(|link| link.longer) {
            Some(Frames::NONE) => {
                self.links[rest.0 as usize - 1].longer = new;
                new
            }
            Some(longer) if self.first(longer).is_some_and(|link| link.frame == frame) => longer,
            _ => *self.known.entry((frame, rest, conclusion)).or_insert(new),
        };
        if frames == new {
            self.links.push(FrameLink { frame, rest, conclusion, longer: Frames::NONE });
        }
        frames
    }
}
