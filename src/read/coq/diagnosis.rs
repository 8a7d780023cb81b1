//! Finds the cause for a lemma whose term cannot be read, or does not prove its statement.

use super::causes::{SkipCause, print_commands};
use super::lexicon::Coq;
use super::state::LemmaInfo;
use super::statement::is_forall;
use crate::read::error::quoted;
use crate::read::terms::{Fault, Keyword, Lexer, Parser, Token};
use crate::read::{Error, ErrorKind};
use crate::term::Formula;

impl Parser<'_, '_, '_, Coq> {
    /// The cause of a term's stopping at the current token.
    pub(super) fn cause_of_token(&self) -> SkipCause {
        let mut before = self.source.text[..self.lexer.start].split_whitespace().rev();
        let before = [before.next(), before.next()]
            .map(|word| word.unwrap_or_default().trim_start_matches('('));
        match self.lexer.token {
            Token::Keyword(Keyword::Fix) => SkipCause::Induction,
            // `match e in (_ = y)`
            Token::Keyword(Keyword::In) if self.lexer.next().next().next().spelling() == "=" => {
                SkipCause::Rewriting
            }
            _ if before[0] == "ex_intro" => SkipCause::Existential,
            // A datum is taken apart, or a constructor in a pattern has an argument.
            Token::Name if matches!(before, ["if" | "match", _] | [_, "|"]) => SkipCause::Induction,
            _ => SkipCause::Other,
        }
    }

    /// Settles the cause for a term that has been read, or has ended in a fault. If it cites names
    /// that were not printed, one of those is its fault, since the rest was read by guesswork.
    pub(super) fn diagnose<T>(&mut self, outcome: Result<T, Fault>) -> Result<T, Fault> {
        let own = match &outcome {
            // This one is outranked by every other.
            Ok(_) => SkipCause::Inherited,
            Err(fault @ Fault::Error(error)) if fault.unless_stopped().is_ok() => {
                match error.kind() {
                    ErrorKind::Classical => SkipCause::Classical,
                    _ => self.cause_of_token(),
                }
            }
            Err(_) => return outcome,
        };
        let unknown = std::mem::take(&mut self.dialect.term.unknown_names);
        let worst = unknown.iter().min_by_key(|it| it.cause).filter(|it| it.cause < own);
        let Some(worst) = worst else {
            self.dialect.lemma.cause = own;
            return outcome;
        };
        let (cause, lemma) = (worst.cause, &mut self.dialect.lemma);
        (lemma.cause, lemma.missing) = (cause, unknown.iter().map(|it| it.name.into()).collect());
        let (name, commands) =
            (quoted(worst.name), print_commands(unknown.iter().map(|it| it.name)));
        let help = format!("put `{commands}` before it");
        let (kind, message, help) = match cause {
            SkipCause::Unprinted => {
                (ErrorKind::UnknownName, format!("it cites {name}, which was not printed"), &*help)
            }
            SkipCause::Ambiguous => (
                ErrorKind::UnknownName,
                format!("it cites {name}, which could be any of several printed lemmas"),
                &*help,
            ),
            _ => (ErrorKind::Unsupported, format!("it cites {name}, so {}", cause.describe()), ""),
        };
        Err(self.fault_at(worst.start, kind, message, help))
    }
}

impl LemmaInfo {
    /// Settles the cause for a term that does not prove its statement, given the `atoms` that stand
    /// against something else in the clash, and adds that to its error.
    pub(super) fn diagnose_clash(&mut self, atoms: &[Formula<'_>], error: Error) -> Error {
        let texts = || atoms.iter().filter_map(|atom| atom.atom_name());
        let unprinted_head = |text: &str| {
            let first = Lexer::<Coq>::new(text, 0..text.len());
            let head = if first.token == Token::Mark(b'@') { first.next() } else { first };
            // A bare name that meets a local lemma is more likely a section's variable.
            let is_likely = !self.has_local_lemma || head.next().token != Token::End;
            self.undefined.iter().find(|&name| is_likely && name == head.spelling()).cloned()
        };
        self.missing = texts().filter_map(unprinted_head).collect();
        self.cause = if texts().any(is_forall) {
            SkipCause::Instantiation
        } else if !self.missing.is_empty() {
            SkipCause::Unprinted
        } else if self.has_local_lemma {
            SkipCause::LocalLemma
        } else {
            SkipCause::Conversion
        };
        error.with_help(match self.cause {
            SkipCause::Unprinted => {
                let commands = print_commands(self.missing.iter().map(String::as_str));
                format!("if it unfolds a definition, put `{commands}` before it")
            }
            cause => cause.describe().into(),
        })
    }
}
