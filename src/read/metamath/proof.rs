//! The notations for a Metamath proof: a list of steps `[local:][target=]label`, which covers the
//! normal, packed and explicit forms, and the compressed one of the book's appendix B.

use rustc_hash::FxHashMap;

use super::database::Database;
use super::parser::check_label;
use super::scanner::Excerpt;
use crate::read::error::quoted;
use crate::read::{Error, ErrorKind};
use crate::support::Meter;

/// What a step of a Metamath proof does to the proof's stack.
#[derive(Clone, Copy)]
pub(super) enum StackAction {
    /// Pushes a hypothesis, or applies an assertion.
    Statement(usize),
    /// Pushes again the result of the move with this index.
    Recall(usize),
}

/// One step of a [`ProofScript`], and where it is written.
pub(super) struct ScriptStep<'t> {
    pub(super) action: StackAction,
    pub(super) word: Excerpt<'t>,
    /// In an explicit proof, the hypothesis that the result fills.
    pub(super) target: Option<&'t str>,
}

/// A Metamath proof in any of its notations, as a list of steps with their labels looked up.
pub(super) struct ProofScript<'t, 'a> {
    pub(super) database: &'a Database<'t>,
    pub(super) theorem: usize,
    pub(super) meter: &'a Meter,
    /// The statements that it names, and where.
    pub(super) cited: Vec<(usize, Excerpt<'t>)>,
    pub(super) moves: Vec<ScriptStep<'t>>,
}

const MISSING: &str = "the proof is incomplete: `?` stands for a missing step";

/// Takes a token off the front. In a proof, punctuation needs no space around it.
fn token<'t>(rest: &mut Excerpt<'t>) -> Result<Option<Excerpt<'t>>, Error> {
    let before = rest.text;
    let Some(word) = rest.next()? else { return Ok(None) };
    let mark = word.text.bytes().position(|byte| b":=()?".contains(&byte));
    let len = mark.map_or(word.text.len(), |at| at.max(1));
    rest.text = &before[before.len() - rest.text.len() - word.text.len() + len..];
    Ok(Some(Excerpt { text: &word.text[..len], ..word }))
}

impl<'t, 'a> ProofScript<'t, 'a> {
    pub(super) fn new(
        database: &'a Database<'t>,
        theorem: usize,
        proof: Excerpt<'t>,
        meter: &'a Meter,
    ) -> Result<Self, Error> {
        let mut script =
            ProofScript { database, theorem, meter, cited: Vec::new(), moves: Vec::new() };
        let mut rest = proof;
        match token(&mut rest)? {
            Some(opening) if opening.text == "(" => script.compressed(opening, rest)?,
            _ => script.steps(proof)?,
        }
        Ok(script)
    }

    fn steps(&mut self, mut rest: Excerpt<'t>) -> Result<(), Error> {
        let (mut locals, mut names, mut target) = (FxHashMap::default(), Vec::new(), None);
        let mut next = token(&mut rest)?;
        while let Some(word) = next {
            self.meter.tick()?;
            next = token(&mut rest)?;
            if let Some(mark) = next.filter(|mark| matches!(mark.text, ":" | "=")) {
                check_label(word)?;
                next = token(&mut rest)?;
                match (mark.text, target, next) {
                    (_, Some(_), _) | (.., None) => {
                        return Err(self.error(mark, "expected `[local:][target=]label`"));
                    }
                    (":", ..) => names.push(word),
                    _ => target = Some(word.text),
                }
                continue;
            }
            let action = match locals.get(word.text) {
                Some(&index) => StackAction::Recall(index),
                None if word.text == "?" => {
                    return Err(self.error(word, MISSING).of_kind(ErrorKind::Incomplete));
                }
                None => StackAction::Statement(
                    self.cite(word)
                        .map_err(|why| self.error(word, &why).of_kind(ErrorKind::UnknownName))?,
                ),
            };
            if self.moves.first().is_some_and(|first| first.target.is_some() != target.is_some()) {
                return Err(self.error(word, "either every step has a `target=`, or none has"));
            }
            self.moves.push(ScriptStep { action, word, target: target.take() });
            for name in names.drain(..) {
                let label = self.database.labels.get(name.text);
                let is_active =
                    |&at: &usize| at == self.theorem || self.database.is_active(at, self.theorem);
                if label.is_some_and(is_active)
                    || locals.insert(name.text, self.last_result(name)?).is_some()
                {
                    return Err(name.is("is already a label").of_kind(ErrorKind::DuplicateName));
                }
            }
        }
        Ok(())
    }

    fn compressed(&mut self, opening: Excerpt<'t>, mut rest: Excerpt<'t>) -> Result<(), Error> {
        let mandatory = self.database.hypotheses(self.theorem);
        loop {
            self.meter.tick()?;
            let word = token(&mut rest)?
                .ok_or_else(|| opening.error("this list of labels lacks its `)`"))?;
            if word.text == ")" {
                break;
            }
            let number =
                self.cite(word).map_err(|why| word.error(why).of_kind(ErrorKind::UnknownName))?;
            if mandatory.binary_search(&number).is_ok() {
                return Err(word.is("is a mandatory hypothesis, and those are not listed"));
            }
        }
        let named = mandatory.iter().chain(self.cited.iter().map(|(number, _)| number));
        let mut actions: Vec<_> = named.map(|&number| StackAction::Statement(number)).collect();
        let (mut high, mut last) = (0usize, rest);
        while let Some(word) = rest.next()? {
            for (at, letter) in word.text.char_indices() {
                self.meter.tick()?;
                last = Excerpt { text: &word.text[at..at + letter.len_utf8()], ..word };
                // A number ends in a digit of base 20, after any number of digits of base 5.
                match letter {
                    'A'..='T' => {
                        let index =
                            high.saturating_mul(20).saturating_add(letter as usize - 'A' as usize);
                        let unknown = || {
                            self.error(last, "no label or saved step has this number")
                                .of_kind(ErrorKind::UnknownName)
                        };
                        let action = *actions.get(index).ok_or_else(unknown)?;
                        self.moves.push(ScriptStep { action, word: last, target: None });
                        high = 0;
                    }
                    'U'..='Y' => {
                        high = high.saturating_mul(5).saturating_add(letter as usize - 'T' as usize)
                    }
                    'Z' if high == 0 => actions.push(StackAction::Recall(self.last_result(last)?)),
                    '?' => return Err(self.error(last, MISSING).of_kind(ErrorKind::Incomplete)),
                    _ => return Err(last.is("is a stray character in a compressed proof")),
                }
            }
        }
        if high == 0 {
            Ok(())
        } else {
            Err(last.error("the compressed proof ends inside a number"))
        }
    }

    /// The statement that a label names, or why it cannot be cited.
    fn cite(&mut self, word: Excerpt<'t>) -> Result<usize, String> {
        let name = || quoted(word.text);
        match self.database.labels.get(word.text) {
            None => Err(format!("unknown label {}", name())),
            Some(&number) if number >= self.theorem => {
                Err(format!("{} is not stated before this theorem", name()))
            }
            Some(&number) if !self.database.is_active(number, self.theorem) => {
                Err(format!("the hypothesis {} is not active here", name()))
            }
            Some(&number) => {
                self.cited.push((number, word));
                Ok(number)
            }
        }
    }

    /// The index of the latest move, which `mark` saves.
    fn last_result(&self, mark: Excerpt<'t>) -> Result<usize, Error> {
        match self.moves.last().map(|last| last.action) {
            Some(StackAction::Statement(number))
                if !self.database.statements[number].is_hypothesis() =>
            {
                Ok(self.moves.len() - 1)
            }
            _ => Err(mark.error("only a step that applies an assertion can be saved")),
        }
    }

    /// An error in the step that is being read.
    fn error(&self, word: Excerpt<'t>, why: &str) -> Error {
        word.error(format!("step {}: {why}", self.moves.len() + 1))
    }
}
