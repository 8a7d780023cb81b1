//! Terms, with the rules still open on a stack of their own.

use super::{Lexer, Parser, Token};
use crate::read::{Error, ErrorKind};
use crate::term::{Calculus, Formula, Proof, Rule, RuleError, RuleErrorKind};

/// A rule whose premises are being read.
pub(super) struct Pending<'s> {
    rule: Rule,
    bracket: Option<Formula<'s>>,
    /// Those before the last.
    premises: [Option<Proof<'s>>; 2],
    /// Where the rule and each of its premises begin.
    starts: [usize; 4],
    read: u8,
}

impl<'s> Parser<'_, '_, 's> {
    pub(super) fn term(&mut self) -> Result<Proof<'s>, Error> {
        self.rules.clear();
        loop {
            self.store.tick()?;
            let Some(mut proof) = self.head()? else { continue };
            loop {
                let Some(top) = self.rules.last_mut() else { return Ok(proof) };
                let place = usize::from(top.read);
                if place + 1 < top.rule.arity() {
                    top.premises[place] = Some(proof);
                    top.read += 1;
                    self.expect(b',')?;
                    break;
                }
                // To store the last premise and then copy all three would stall the processor.
                let premises = match (place, top.premises) {
                    (0, _) => [Some(proof), None, None],
                    (1, [first, _]) => [first, Some(proof), None],
                    (_, [first, second]) => [first, second, Some(proof)],
                };
                let (rule, bracket) = (top.rule, top.bracket);
                self.expect(b')')?;
                self.store.tick()?;
                proof = self.store.apply(rule, bracket, premises)?.map_err(|e| self.misused(&e))?;
                self.rules.pop();
            }
        }
    }

    /// Reads a leaf or a name and returns it, or reads a rule up to its first premise.
    #[inline]
    fn head(&mut self) -> Result<Option<Proof<'s>>, Error> {
        let start = self.lexer.start;
        if let Some(top) = self.rules.last_mut() {
            top.starts[usize::from(top.read) + 1] = start;
        }
        let Token::Rule(rule) = self.lexer.token else {
            let name = self.lexer.name().ok_or_else(|| self.unexpected("a term"))?;
            let place = self.proofs.find_place(&name);
            let place = place.ok_or_else(|| self.unknown_name(name.as_str()))?;
            let proof = self.proofs[place].ok_or_else(Error::inherited)?;
            self.is_uncited[place as usize] = false;
            self.lexer.advance();
            return Ok(Some(proof));
        };
        self.lexer.advance();
        let mut bracket = None;
        if has_bracket(rule) {
            bracket = Some(self.bracket(rule)?);
        }
        if rule == Rule::Ass {
            return match (bracket, self.lexer.token) {
                (Some(a), Token::Stray) if self.lexer.spelling() == "@" => {
                    self.indexed(a).map(Some)
                }
                _ => Ok(bracket.map(|a| self.store.ass(a))),
            };
        }
        self.expect(b'(').map_err(|error| error.in_rule(rule))?;
        self.rules.push(Pending {
            rule,
            bracket,
            premises: [None; 2],
            starts: [start; 4],
            read: 0,
        });
        Ok(None)
    }

    /// Reads `@k` after `ass[A]`, and returns that leaf.
    fn indexed(&mut self, a: Formula<'s>) -> Result<Proof<'s>, Error> {
        if self.store.calculus() == Calculus::Paper {
            let error = self.source.error(self.lexer.span(), "the paper's calculus has no indices");
            let help = "a file with indices begins with the line `calculus lambda`".to_string();
            return Err(error.with_help(help));
        }
        self.lexer.advance();
        let digits = self.lexer.spelling();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.unexpected("an index"));
        }
        let leaf = self.store.ass_at(a, digits.parse().unwrap_or(u32::MAX));
        let leaf = leaf.map_err(|error| {
            self.source.error(self.lexer.span(), error.to_string()).of_kind(ErrorKind::Unsupported)
        })?;
        self.lexer.advance();
        Ok(leaf)
    }

    /// The rule whose premises are being read.
    pub(super) fn open_rule(&self) -> Option<Rule> {
        self.rules.last().map(|top| top.rule)
    }

    #[cold]
    fn misused(&self, error: &RuleError) -> Error {
        let top = self.rules.last().expect("the rule is still on the stack");
        let start = top.starts[error.premise().map_or(0, |premise| premise + 1)];
        let end = start + Lexer::new(&self.source.text[start..]).span().end;
        let help = "`raa` is classical: it needs `logic nk`";
        let (kind, help) = match error.kind() {
            RuleErrorKind::NotInLogic => (ErrorKind::Classical, Some(help.to_string())),
            _ => (ErrorKind::InvalidProof, None),
        };
        self.source.error(start..end, error.to_string()).of_kind(kind).with_help(help)
    }
}

pub(super) fn has_bracket(rule: Rule) -> bool {
    !(rule.is_elimination() || rule == Rule::Pair)
}
