//! The reader of `.nd`: its items. Formulas, terms and the wording of errors have their own files.

mod formula;
mod hints;
mod lexer;
mod term;

use std::ops::Range;

use super::error::MOST_ERRORS;
use super::syntax::{Name, Namespace, Operators};
use super::{Error, ErrorKind, Findings, Options, Parsed, Source};
use crate::term::{Calculus, Formula, Logic, Proof, Rule, Store};
use crate::theorem::{Claim, ClaimError, Theorem};
use lexer::{Lexer, Token};

/// The logic and the calculus that a `.nd` text is in, by its header or else by its rules.
pub(super) fn own(source: &Source) -> Result<(Logic, Calculus), Error> {
    let (logic, calculus) = header(source, &mut Lexer::new(&source.text))?;
    Ok((logic.unwrap_or_else(|| logic_used(&source.text)), calculus.unwrap_or_default()))
}

pub(super) fn read<'s>(
    source: &Source,
    options: &Options,
    store: &Store<'s>,
) -> Result<Parsed<Vec<Theorem<'s>>>, Error> {
    let mut lexer = Lexer::new(&source.text);
    header(source, &mut lexer)?;
    let mut parser = Parser::new(source, lexer, store);
    parser.items()?;
    let Parser { mut theorems, errors, is_uncited, .. } = parser;
    if theorems.is_empty() && errors.is_empty() {
        let help = "a `proof` is only a shared piece; commands act on each `theorem NAME = TERM`";
        return Err(source.no_theorem("the file has no theorem", help));
    }
    if errors.is_empty() {
        options.find_all(source, theorems.iter().map(Theorem::name))?;
    }
    let count = theorems.len();
    theorems.retain(|theorem| options.takes(theorem.name()));
    let is_partial = !errors.is_empty() || theorems.len() < count || is_uncited.contains(&true);
    Ok((theorems, Findings { errors, is_partial, ..Findings::default() }))
}

/// The formula that is all of the text.
pub(super) fn formula<'s>(source: &Source, store: &Store<'s>) -> Result<Formula<'s>, Error> {
    let mut parser = Parser::new(source, Lexer::new(&source.text), store);
    let formula = parser.formula();
    match (formula, parser.lexer.token) {
        (Ok(formula), Token::End) => Ok(formula),
        (Ok(_), _) => Err(hints::unexpected(source, &parser.lexer, "the end of the formula")),
        (Err(error), Token::End) if error.stop().is_none() => Err(source
            .error(parser.lexer.span(), "the formula is incomplete")
            .of_kind(error.kind())),
        (Err(error), _) => Err(error),
    }
}

/// The tokens of a text, as they are spelt.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut lexer = Lexer::new(text);
    std::iter::from_fn(move || {
        let token = (lexer.token != Token::End).then(|| lexer.spelling());
        lexer.advance();
        token
    })
}

/// Whether anything in the text reads as a theorem, or might but for a limit.
pub(super) fn has_theorem(source: &Source, options: &Options) -> bool {
    // Every proof has a leaf. This spares a large text in another format a whole reading.
    let text = source.text.as_bytes();
    let is_leaf = |at: usize| !text.get(at + 3).is_some_and(u8::is_ascii_alphabetic);
    if !memchr::memmem::find_iter(text, b"ass").any(is_leaf) {
        return false;
    }
    let options = Options::default().limits(options.limits.clone());
    own(source).is_ok_and(|own| {
        options.with_store(own, |store| match read(source, &options, store) {
            Ok((theorems, _)) => !theorems.is_empty(),
            Err(error) => error.stop().is_some(),
        })
    })
}

/// Reads the `logic` and `calculus` lines, in either order.
fn header(
    source: &Source,
    lexer: &mut Lexer<'_>,
) -> Result<(Option<Logic>, Option<Calculus>), Error> {
    let (mut logic, mut calculus) = (None, None);
    loop {
        // `calculus` is no keyword, but no name is defined yet, so here it can mean nothing else.
        let line = lexer.spelling();
        if !matches!((line, logic, calculus), ("logic", None, _) | ("calculus", _, None)) {
            return Ok((logic, calculus));
        }
        lexer.advance();
        match (line, lexer.spelling()) {
            ("logic", "nj" | "NJ") => logic = Some(Logic::Nj),
            ("logic", "nk" | "NK") => logic = Some(Logic::Nk),
            ("logic", _) => return Err(hints::unexpected(source, lexer, "`nj` or `nk`")),
            (_, "paper") => calculus = Some(Calculus::Paper),
            (_, "lambda") => calculus = Some(Calculus::Lambda),
            _ => return Err(hints::unexpected(source, lexer, "`paper` or `lambda`")),
        }
        lexer.advance();
    }
}

/// The logic of a text with no `logic` line: NK if the rule `raa` occurs anywhere, and otherwise
/// NJ.
fn logic_used(text: &str) -> Logic {
    let mut lexer = Lexer::new(if text.contains("raa") { text } else { "" });
    while lexer.token != Token::End {
        let before = lexer.token;
        lexer.advance();
        if (before, lexer.token) == (Token::Rule(Rule::Raa), Token::Mark(b'[')) {
            return Logic::Nk;
        }
    }
    Logic::Nj
}

/// The parser of a `.nd` file, which reads its items straight into a store and collects their
/// errors.
struct Parser<'t, 'a, 's> {
    source: &'t Source,
    lexer: Lexer<'t>,
    store: &'a Store<'s>,
    /// Atoms and defined formulas. `None` stands for a definition that is wrong.
    formulas: Namespace<'t, Option<Formula<'s>>>,
    proofs: Namespace<'t, Option<Proof<'s>>>,
    /// By place in `proofs`: whether it is a `proof` that nothing has cited so far.
    is_uncited: Vec<bool>,
    operators: Operators<'s>,
    recent: formula::RecentFormulas<'t, 's>,
    rules: Vec<term::Pending<'s>>,
    theorems: Vec<Theorem<'s>>,
    errors: Vec<Error>,
}

impl<'t, 'a, 's> Parser<'t, 'a, 's> {
    fn new(source: &'t Source, lexer: Lexer<'t>, store: &'a Store<'s>) -> Self {
        let (formulas, proofs) =
            (Namespace::for_text(&source.text), Namespace::for_text(&source.text));
        let recent = formula::RecentFormulas::for_text(&source.text);
        Parser {
            source,
            lexer,
            store,
            formulas,
            proofs,
            is_uncited: Vec::new(),
            operators: Operators::default(),
            recent,
            rules: Vec::new(),
            theorems: Vec::new(),
            errors: Vec::new(),
        }
    }

    fn items(&mut self) -> Result<(), Error> {
        while self.lexer.token != Token::End {
            let start = self.lexer.start;
            let outcome = match self.lexer.token {
                Token::Formula => self.formula_item(),
                Token::Proof => self.proof_item(),
                Token::Theorem => self.theorem_item(),
                _ => self.bare_term(),
            };
            match outcome {
                Ok(()) => continue,
                Err(error) if error.stop().is_some() => return Err(error),
                Err(error) if error.is_inherited() => {}
                Err(error) => self.errors.push(error),
            }
            if self.errors.len() == MOST_ERRORS {
                self.errors.push(self.source.too_many_errors("the rest was not read"));
                break;
            }
            use Token::{End, Formula, Proof, Theorem};
            while self.lexer.start == start && self.lexer.token != End
                || !matches!(self.lexer.token, Formula | Proof | Theorem | End)
            {
                self.store.tick()?;
                self.lexer.advance();
            }
        }
        Ok(())
    }

    fn formula_item(&mut self) -> Result<(), Error> {
        let (name, span) = self.new_name(false)?;
        let formula = self.expect(b'=').and_then(|()| self.formula());
        if let Some(old) = self.formulas.define(&name, span.start, formula.as_ref().ok().copied()) {
            let is_atom = self.formulas.get(&name) == Some(Some(self.store.atom(name.as_str())));
            return Err(self.source.defined_twice(name.as_str(), is_atom, span, old));
        }
        formula.map(drop)
    }

    #[inline]
    fn proof_item(&mut self) -> Result<(), Error> {
        let (name, span) = self.new_name(true)?;
        let proof = self.expect(b'=').and_then(|()| self.term());
        self.define_proof(name, span, proof.as_ref().ok().copied(), false)?;
        proof.map(drop)
    }

    fn theorem_item(&mut self) -> Result<(), Error> {
        let (name, span) = self.new_name(true)?;
        self.store.meter.admit_name(span.len())?;
        let theorem = self.claimed_term(name.as_str());
        self.add_theorem(name, span, theorem)
    }

    fn bare_term(&mut self) -> Result<(), Error> {
        let span = self.lexer.span();
        let is_known = |name: Name<'_>| self.proofs.get(&name).is_some();
        if !matches!(self.lexer.token, Token::Rule(_)) && !self.lexer.name().is_some_and(is_known) {
            return Err(self.not_an_item());
        }
        let main = Name::new("main".into());
        let theorem = self.term().map(|proof| Theorem::new(main.as_str(), proof));
        if theorem.is_ok() && self.proofs.get(&main).is_some() {
            let message = "a bare term is the theorem `main`, and the file has a `main` already";
            let help = "give this one a name: `theorem NAME = TERM`".to_string();
            let error = self.source.error(span, message).of_kind(ErrorKind::DuplicateName);
            return Err(error.with_help(help));
        }
        self.add_theorem(main, span, theorem)
    }

    fn claimed_term(&mut self, name: &str) -> Result<Theorem<'s>, Error> {
        let mut claim = None;
        if self.accept(Token::Mark(b':')) {
            let start = self.lexer.start;
            let stated = self.claim()?;
            claim = Some((
                stated,
                start..start + self.source.text[start..self.lexer.start].trim_end().len(),
            ));
        }
        self.expect(b'=')?;
        let theorem = Theorem::new(name, self.term()?);
        let Some((claim, span)) = claim else { return Ok(theorem) };
        theorem.with_claim(self.store, claim).map_err(|error| match error {
            ClaimError::Stopped(stop) => stop.into(),
            ClaimError::Unproved(how) => {
                self.source.error(span, how).of_kind(ErrorKind::UnprovedClaim)
            }
        })
    }

    fn claim(&mut self) -> Result<Claim<'s>, Error> {
        let mut assumptions = Vec::new();
        while !(assumptions.is_empty() && self.accept(Token::Turnstile)) {
            assumptions.push(self.formula()?);
            if self.accept(Token::Turnstile) {
                break;
            }
            if !self.accept(Token::Mark(b',')) {
                return match assumptions[..] {
                    [conclusion] => Ok(Claim { assumptions: Vec::new(), conclusion }),
                    _ => Err(self.unexpected("`,` or `|-`")),
                };
            }
        }
        Ok(Claim { assumptions, conclusion: self.formula()? })
    }

    fn add_theorem(
        &mut self,
        name: Name<'t>,
        span: Range<usize>,
        theorem: Result<Theorem<'s>, Error>,
    ) -> Result<(), Error> {
        let defined =
            self.define_proof(name.clone(), span, theorem.as_ref().ok().map(Theorem::proof), true);
        let error = match theorem.and_then(|theorem| defined.map(|()| theorem)) {
            Ok(theorem) => {
                self.theorems.push(theorem);
                return Ok(());
            }
            // The lexer is still at the wrong name.
            Err(error) if error.is_inherited() => {
                self.source.wrong_dependency(self.lexer.span(), "whose definition is wrong")
            }
            Err(error) => error,
        };
        Err(if error.stop().is_some() { error } else { error.in_theorem(name.as_str()) })
    }

    #[inline(always)]
    fn define_proof(
        &mut self,
        name: Name<'t>,
        span: Range<usize>,
        proof: Option<Proof<'s>>,
        is_theorem: bool,
    ) -> Result<(), Error> {
        if let Some(old) = self.proofs.define(&name, span.start, proof) {
            return Err(self.source.defined_twice(name.as_str(), false, span, old));
        }
        self.is_uncited.push(!is_theorem);
        Ok(())
    }

    /// Passes an item's keyword and the name after it.
    #[inline(always)]
    fn new_name(&mut self, of_proof: bool) -> Result<(Name<'t>, Range<usize>), Error> {
        self.lexer.advance();
        let is_reserved = of_proof && matches!(self.lexer.token, Token::Rule(_));
        let name = self.lexer.name().filter(|_| !is_reserved);
        let found = (name.ok_or_else(|| self.unexpected("a name"))?, self.lexer.span());
        self.lexer.advance();
        Ok(found)
    }

    #[inline]
    fn accept(&mut self, token: Token) -> bool {
        let found = self.lexer.token == token;
        if found {
            self.lexer.advance();
        }
        found
    }

    #[inline]
    fn expect(&mut self, mark: u8) -> Result<(), Error> {
        if self.accept(Token::Mark(mark)) { Ok(()) } else { Err(self.unexpected_mark(mark)) }
    }
}
