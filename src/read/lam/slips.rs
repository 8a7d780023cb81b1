//! Likely slips: text that has a meaning, but probably not the one that its author had in mind.

use super::lexicon::Lam;
use super::lookahead::is_item_keyword;
use crate::named::{Origin, TermId, VariableId};
use crate::read::ErrorKind;
use crate::read::error::{MOST_ERRORS, quoted};
use crate::read::source::is_space;
use crate::read::syntax::{Name, respelling};
use crate::read::terms::{Fault, Lexer, Meaning, NameId, Parser, Token, token_span};
use crate::term::Formula;

const MOST_NOTES: usize = 20;

/// A free name is compared with only this many of the binders around it.
const NEAR_BINDERS: usize = 64;

/// What to write instead of a word of another language, which here is an ordinary name.
pub(super) fn foreign_word(name: &str) -> Option<&'static str> {
    Some(match name {
        "case" | "if" => {
            "a disjunction is taken apart by `match c with inl x => m | inr y => n end`"
        }
        "Left" | "Right" | "Inl" | "Inr" => "the sides of a disjunction are `inl` and `inr`",
        "lambda" | "lam" | "fn" | "function" => "a function is written `\\x. m`",
        "where" => "a local definition is written `let x = a in m`",
        "letrec" | "rec" | "fix" => "nothing is recursive",
        "conj" | "and_ind" | "or_ind" | "or_introl" | "or_intror" | "False_ind" => FROM_PRINT,
        _ => return None,
    })
}

/// The words that begin a line in Lean, Haskell or Agda, and here would begin a term.
const HEADINGS: [&str; 3] = ["module", "import", "variable"];

/// The words that begin a definition in Lean or Coq, and here would be its name.
const DEFINERS: [&str; 5] = ["lemma", "abbrev", "Lemma", "Theorem", "Definition"];

/// The sorts of Lean and Coq. What has one for its type is a proposition, and no proof.
const SORTS: [&str; 4] = ["Prop", "Type", "Set", "Sort"];

/// What to do with a source file of Lean's.
pub(in crate::read) const FROM_LEAN: &str =
    "Lean's theorems are exported from within Lean; `cutfree lean-exporter --help` says how";

const FROM_PRINT: &str = "Coq's lemmas are read from what `Print NAME.` shows, which has their \
    statements, and not from `Show Proof`";

impl<'s> Parser<'_, '_, 's, Lam> {
    /// Remarks on the token that begins at `start`, which is no error but may be a slip.
    #[cold]
    pub(super) fn note(&mut self, start: Origin, message: &str) {
        let span = || token_span::<Lam>(self.source, start);
        let note = match self.dialect.notes.len() {
            ..MOST_NOTES => self.source.error(span(), message).to_string(),
            MOST_NOTES => "too many notes; the rest are not shown".into(),
            _ => return,
        };
        self.dialect.notes.push(note);
    }

    /// Remarks on a `;` at the start of a line with text after it, which in Lisp would begin a
    /// comment.
    pub(super) fn note_semicolon(&mut self) {
        let next = self.lexer.next();
        let is_first = self.lexer.at_margin || self.lexer.start == 0;
        if is_first && next.token != Token::End && !next.begins_line() {
            let note = "`;` only ends an item, and the rest of this line is read; a comment begins with `#`";
            self.note(self.here(), note);
        }
    }

    /// Remarks on a free name that may be an application without spaces, or a foreign word.
    pub(super) fn note_free_name(&mut self, name: &str) {
        let is_bound = |letter: &str| {
            matches!(self.meaning_of(letter), Meaning::Variable(..))
                || self.bound_names().take(NEAR_BINDERS).any(|binder| binder.contains(letter))
        };
        let is_joined = || {
            letters(name).nth(1).is_some()
                && letters(name).any(|it| it.starts_with(char::is_alphabetic) && is_bound(it))
        };
        let advice = match foreign_word(name) {
            Some(advice) => advice,
            None if is_joined() => {
                "a name may have several letters, so an application needs spaces"
            }
            None => return,
        };
        self.note(self.here(), &format!("{} is an open assumption here; {advice}", quoted(name)));
    }

    /// Refuses `Prop` as the formula of a binder in a bare term. Coq's `fun P : Prop => …` would
    /// otherwise pass, with a proof of the atom `Prop` for `P`.
    pub(super) fn refuse_sort(&self) -> Result<(), Fault> {
        let is_alone = || !matches!(self.lexer.next().token, Token::Infix(_) | Token::Mark(b'|'));
        let is_new = || self.outline.formulas.get(&Name::new("Prop".into())).is_none();
        if self.dialect.is_bare && self.lexer.is("Prop") && is_alone() && is_new() {
            let message = "this is a term of Coq's, with no statement";
            return Err(self.fault(ErrorKind::Unsupported, message, FROM_PRINT));
        }
        Ok(())
    }

    /// Takes note of a variable or an assumption whose formula is written.
    #[inline]
    pub(super) fn note_formula_of(&mut self, variable: VariableId, formula: Formula<'_>) {
        // A file that we write can have any atom, and has a `logic` line.
        if !self.dialect.has_logic_line && formula.atom_name().is_some_and(|it| SORTS.contains(&it))
        {
            self.dialect.of_sort.insert(variable.term());
        }
    }

    /// Refuses `u` as an atom under `(u : Prop)`. Lean's `(u : Prop) (h : u)` would otherwise pass,
    /// with a premise `Prop`.
    #[inline]
    pub(super) fn refuse_variable_as_atom(&self, name: &Name<'_>) -> Result<(), Fault> {
        if !self.dialect.of_sort.is_empty()
            && let Some(Meaning::Variable(variable, _)) = self.outline.terms.get(name)
            && self.dialect.of_sort.contains(&variable.term())
        {
            return Err(self.declared_as_in_lean(self.here(), name.as_str()));
        }
        Ok(())
    }

    /// Refuses `(u : Prop)` if `u` is never used as a proof.
    pub(super) fn refuse_unused_sort(
        &self,
        symbol: NameId,
        binder: VariableId,
    ) -> Result<(), Fault> {
        if self.dialect.of_sort.contains(&binder.term()) {
            let start = self.program.origin(binder.term());
            return Err(self.declared_as_in_lean(start, self.outline.terms.name(symbol)));
        }
        Ok(())
    }

    #[cold]
    fn declared_as_in_lean(&self, start: Origin, name: &str) -> Fault {
        let message = format!(
            "{} is declared as in Lean or Coq, but an atom has no binder here",
            quoted(name)
        );
        self.fault_at(start, ErrorKind::Unsupported, message, FROM_LEAN)
    }

    /// Refuses `lemma t = m`, which would otherwise pass for a function named `lemma`.
    pub(super) fn refuse_foreign_definition(&self) -> Result<(), Fault> {
        let word = self.lexer.spelling();
        if DEFINERS.contains(&word) && self.lexer.next().is_name() {
            let message =
                format!("`{word}` begins a definition in Lean or Coq, whose sources are not read");
            let help = "here one begins with `def` or `theorem`";
            return Err(self.fault(ErrorKind::Unsupported, message, help));
        }
        Ok(())
    }

    /// Takes note of the bare term that begins at `first` and has just been read, if it is nothing
    /// but undeclared words.
    pub(super) fn note_mere_words(&mut self, mut first: Lexer<'_, Lam>) {
        let start = Origin(first.start as u32);
        let is_word = |name: Name<'_>| {
            matches!(self.meaning_of(name.as_str()), Meaning::Nothing)
                && !name.as_str().bytes().all(|it| it.is_ascii_digit())
        };
        while first.start < self.lexer.start && first.name().is_some_and(is_word) {
            first.advance();
        }
        if first.start == self.lexer.start {
            self.dialect.mere_words.push((start, self.program.next_item()));
        }
    }

    /// At the end of a file with a definition, rejects each bare term of undeclared words, such as
    /// `section Facts`. That would be the only theorem, and the definitions would be passed over.
    pub(super) fn reject_mere_words(&mut self) {
        if self.outline.headings.len() == self.dialect.bare_terms.len() {
            return;
        }
        for (start, item) in std::mem::take(&mut self.dialect.mere_words) {
            if self.program.reject_item(item) {
                let message = "these words are no item of `.lam`, and none of them is declared";
                let help = "a comment begins with `#`, and an assumption is declared by `assume`";
                let fault = self.fault_at(start, ErrorKind::UnknownName, message, help);
                self.outline.faults.push((item, fault));
            }
        }
    }

    /// Refuses a bare term that begins with an undeclared word such as `import`.
    pub(super) fn refuse_foreign_line(&self) -> Result<(), Fault> {
        let word = self.lexer.spelling();
        if HEADINGS.contains(&word) && matches!(self.meaning_of(word), Meaning::Nothing) {
            let message =
                format!("`{word}` begins a line of Lean, Haskell or Agda, which are not read");
            let help = format!("a `.lam` file stands alone, and declares no atoms; {FROM_LEAN}");
            return Err(self.fault(ErrorKind::Unsupported, message, &help));
        }
        Ok(())
    }

    /// Refuses a free name that the item above binds. Its line was meant to go on with that item,
    /// which would otherwise lose its end, and give way to this term as the theorem.
    pub(super) fn refuse_continuation(&self, name: &Name<'_>) -> Result<(), Fault> {
        let symbol = self.outline.terms.find_place(name);
        if symbol.is_some_and(|it| self.dialect.bound_above.binary_search(&it).is_ok()) {
            let message =
                format!("{} is bound in the item above, but not here", quoted(name.as_str()));
            let help = "a line in column 1 begins a new item; indent it to go on with that one, or end that with `;`";
            return Err(self.fault(ErrorKind::UnknownName, message, help));
        }
        Ok(())
    }

    /// Refuses `-->` right after a part of a formula. `p --> q` would otherwise be `p` and a comment.
    #[inline]
    pub(super) fn refuse_long_arrow(&self) -> Result<(), Fault> {
        if self.lexer.gap().len() < "-->".len() {
            return Ok(());
        }
        let gap = self.lexer.gap().trim_start_matches(is_space);
        let after_dashes = gap.trim_start_matches('-');
        // In column 1 it begins a comment, as anything there begins a new item.
        let is_at_margin = self.lexer.gap()[..self.lexer.gap().len() - gap.len()].ends_with('\n');
        if !after_dashes.starts_with('>') || is_at_margin {
            return Ok(());
        }
        let arrow = &gap[..=gap.len() - after_dashes.len()];
        let error = self.source.error_at(arrow, format!("{} is no connective", quoted(arrow)));
        Err(error
            .with_help("implication is written `->`, and `--` begins a comment".to_string())
            .into())
    }

    /// Refuses more text on the line of a formula that ends an item. In `assume h : p and q`,
    /// `and q` would otherwise pass for a term.
    pub(super) fn refuse_rest_of_line(&self) -> Result<(), Fault> {
        match self.lexer.token {
            Token::End | Token::Mark(b';') => Ok(()),
            token if is_item_keyword(token) || self.lexer.begins_line() => Ok(()),
            _ => {
                let found = self.lexer.spelling();
                let help = respelling(found).unwrap_or_else(|| {
                    "the connectives are `->`, `&`, `|`, `<->` and `~`; `;` ends an item".into()
                });
                let message = format!("expected the end of the formula, found {}", quoted(found));
                Err(self.fault(ErrorKind::Syntax, message, &help))
            }
        }
    }

    /// Refuses `let rec f x = m`, which would otherwise pass for a definition of `rec`.
    pub(super) fn refuse_recursion(&self) -> Result<(), Fault> {
        if self.lexer.is("rec") && self.lexer.next().is_name() {
            let help = "only simply typed terms are proofs; leave out `rec`";
            return Err(self.fault(ErrorKind::Unsupported, "nothing is recursive", help));
        }
        Ok(())
    }

    /// At the end of the file, rejects each `name :: formula` that no definition has followed.
    pub(super) fn reject_unused_signatures(&mut self) {
        let mut starts =
            Vec::from_iter(self.dialect.signatures.drain().map(|(_, (_, start))| start.0));
        starts.sort_unstable();
        for start in starts.into_iter().take(MOST_ERRORS) {
            let (message, help) =
                ("no definition follows this formula", "an assumption is written `assume h : A`");
            let fault = self.fault_at(Origin(start), ErrorKind::UnknownName, message, help);
            self.outline.faults.push((self.program.next_item(), fault));
        }
    }

    /// At the end of the file, rejects each item that took a name for undefined which has been
    /// defined since.
    pub(super) fn reject_early_uses(&mut self) {
        for (symbol, start, item) in std::mem::take(&mut self.dialect.undefined) {
            let Some(line) = self.line_of_definition(symbol) else { continue };
            if !self.dialect.bare_terms.contains(&symbol) && self.program.reject_item(item) {
                let name = quoted(self.outline.terms.name(symbol));
                let message = format!("{name} is only defined further down, on line {line}");
                let help = "a definition comes before its uses";
                let fault = self.fault_at(start, ErrorKind::UnknownName, message, help);
                self.outline.faults.push((item, fault));
            }
        }
    }

    /// Advice for a name that is spelt of one-letter names in scope.
    pub(super) fn spaced_out(&self, name: &str) -> Option<String> {
        let is_known = |letter| !matches!(self.meaning_of(letter), Meaning::Nothing);
        (letters(name).count() > 1 && letters(name).all(is_known)).then(|| {
            let spaced = quoted(&letters(name).collect::<Vec<_>>().join(" "));
            format!("a name may have several letters, so an application needs spaces: {spaced}")
        })
    }

    /// Refuses a free name that is spelt of one-letter names in scope. `λf.λx.f(fx)` would
    /// otherwise pass, with a free `fx`.
    pub(super) fn refuse_juxtaposed(&self, name: &str) -> Result<(), Fault> {
        let is_free = |letter| self.free_meaning(letter).is_some();
        match self.spaced_out(name).filter(|_| !letters(name).any(is_free)) {
            Some(help) => Err(self.fault(
                ErrorKind::UnknownName,
                format!("{} is not bound", quoted(name)),
                &help,
            )),
            None => Ok(()),
        }
    }

    /// Refuses an unused binder, at the end of its scope, if one of its letters is a free name in
    /// that scope. `λxy.x` would otherwise pass, with a free `x`.
    pub(super) fn refuse_letters_of(
        &self,
        symbol: NameId,
        binder: VariableId,
    ) -> Result<(), Fault> {
        let name = self.outline.terms.name(symbol);
        let inside = |letter| {
            Some((letter, self.free_meaning(letter).filter(|&last| last > binder.term())?))
        };
        let Some((letter, last)) = letters(name).find_map(inside) else { return Ok(()) };
        let spaced = quoted(&letters(name).collect::<Vec<_>>().join(" "));
        let help = format!("{} is one variable; several need spaces: {spaced}", quoted(name));
        let message = format!("{} is not bound", quoted(letter));
        Err(self.fault_at(self.program.origin(last), ErrorKind::UnknownName, message, &help))
    }

    fn meaning_of(&self, name: &str) -> Meaning<'s> {
        self.outline.terms.get(&Name::new(name.into())).unwrap_or_default()
    }

    /// The last occurrence of an undeclared name.
    fn free_meaning(&self, name: &str) -> Option<TermId> {
        let Meaning::Variable(variable, last) = self.meaning_of(name) else { return None };
        self.program.is_free_variable(variable).then_some(last)
    }
}

fn letters(name: &str) -> impl Iterator<Item = &str> {
    name.split_inclusive(|_| true)
}
