//! Running a proof's stack, which finds the arguments of each step and checks their typecodes.

use super::proof::{ProofScript, ScriptStep, StackAction};
use super::scanner::Excerpt;
use crate::read::error::quoted;
use crate::read::{Error, ErrorKind};

/// A line of a Metamath proof: a use of a statement, with the lines that fill its hypotheses.
pub(super) struct ProofLine<'t> {
    pub(super) statement: usize,
    /// The earlier line for each mandatory hypothesis.
    pub(super) arguments: Vec<usize>,
    step: usize,
    word: Excerpt<'t>,
}

impl ProofLine<'_> {
    pub(super) fn error(&self, why: String) -> Error {
        self.word.error(format!("step {}: {why}", self.step)).of_kind(ErrorKind::InvalidProof)
    }
}

/// The lines of a proof. The last is its result.
pub(super) fn lines<'t>(script: &ProofScript<'t, '_>) -> Result<Vec<ProofLine<'t>>, Error> {
    let &ProofScript { database, theorem, meter, ref moves, .. } = script;
    let (statements, mut lines) = (&database.statements, Vec::<ProofLine<'t>>::new());
    // The stack holds moves, and `results` the line of each.
    let (mut stack, mut results) = (Vec::<usize>::new(), Vec::<usize>::new());
    for (index, &ScriptStep { action, word, target }) in moves.iter().enumerate() {
        meter.tick()?;
        match action {
            StackAction::Recall(earlier) => results.push(results[earlier]),
            StackAction::Statement(statement) => {
                let mut line =
                    ProofLine { statement, arguments: Vec::new(), step: index + 1, word };
                let (wanted, name) =
                    (database.hypotheses(statement), || quoted(statements[statement].label.text));
                let first = stack.len().checked_sub(wanted.len()).ok_or_else(|| {
                    let (wanted, given) = (wanted.len(), stack.len());
                    line.error(format!(
                        "{} takes {wanted} entries, and the stack has {given}",
                        name()
                    ))
                })?;
                if target.is_some() {
                    // Hypotheses are in the order of their numbers.
                    stack[first..].sort_by_cached_key(|&at| database.labels.get(moves[at].target?));
                }
                for (&hypothesis, given) in wanted.iter().zip(&stack[first..]) {
                    let (label, typecode) =
                        (statements[hypothesis].label.text, statements[hypothesis].typecode);
                    if moves[*given].target.is_some_and(|target| target != label) {
                        let labels = wanted.iter().map(|&at| quoted(statements[at].label.text));
                        let labels = Vec::from_iter(labels).join(", ");
                        return Err(line.error(format!(
                            "{} needs one step for each of the targets {labels}",
                            name()
                        )));
                    }
                    let found = statements[lines[results[*given]].statement].typecode;
                    if found != typecode {
                        let [typecode, label, found] = [typecode, label, found].map(quoted);
                        return Err(line.error(format!(
                            "{} expects the typecode {typecode} for {label}, but is given {found}",
                            name()
                        )));
                    }
                    line.arguments.push(results[*given]);
                }
                stack.truncate(first);
                results.push(lines.len());
                lines.push(line);
            }
        }
        stack.push(index);
    }
    let (label, stated) = (statements[theorem].label, statements[theorem].typecode);
    let [result] = stack[..] else {
        return Err(label
            .error(format!("the proof leaves {} entries on the stack, not one", stack.len()))
            .of_kind(ErrorKind::InvalidProof));
    };
    match statements[lines[results[result]].statement].typecode {
        found if found == stated => Ok(lines),
        found => {
            let [found, stated] = [found, stated].map(quoted);
            Err(label
                .error(format!(
                    "the proof ends in the typecode {found}, but the theorem states {stated}"
                ))
                .of_kind(ErrorKind::UnprovedClaim))
        }
    }
}
