//! The wording of errors in `.nd`, and the suggestions that go with them.

use strum::VariantArray;

use super::term::has_bracket;
use super::{Lexer, Name, Parser, Token};
use crate::read::error::{nearest, quoted};
use crate::read::syntax::{bad_quote, respelling};
use crate::read::{Error, ErrorKind, Source};
use crate::support::KEYWORDS;
use crate::term::Rule;

/// Only this many errors get a search through all names, which takes a while in a huge file.
const SEARCHED: usize = 20;

/// How a rule is written.
fn form(rule: Rule) -> String {
    let bracket = if has_bracket(rule) { "[A]" } else { "" };
    let premises = ["", "(m)", "(m, n)", "(c, m, n)"][rule.arity()];
    format!("the rule is written `{rule}{bracket}{premises}`")
}

#[cold]
pub(super) fn unexpected(source: &Source, lexer: &Lexer<'_>, expected: &str) -> Error {
    let found = lexer.spelling();
    let help = match (lexer.token, found) {
        (Token::End, _) => {
            return source.cut_off(&format!("an item, where {expected} should come"));
        }
        (Token::BadQuote, _) => return bad_quote(source, lexer.span()),
        (_, ";") => Some("items need no terminator".into()),
        (Token::Logic, _) if expected != "a name" => {
            Some("the `logic` line comes first, once".into())
        }
        _ if expected == "a name" && found.chars().all(char::is_alphabetic) => {
            Some(format!("`{found}` is reserved; as a name it is written \"{found}\""))
        }
        _ => respelling(found),
    };
    source
        .error(lexer.span(), format!("expected {expected}, found {}", quoted(found)))
        .with_help(help)
}

impl Error {
    /// Adds how the rule is written, if there is no better advice.
    #[cold]
    pub(super) fn in_rule(self, rule: Rule) -> Error {
        if self.help().is_none() { self.with_help(form(rule)) } else { self }
    }
}

impl Parser<'_, '_, '_> {
    #[cold]
    pub(super) fn unexpected(&self, expected: &str) -> Error {
        unexpected(self.source, &self.lexer, expected)
    }

    #[cold]
    pub(super) fn unexpected_mark(&self, mark: u8) -> Error {
        let error = self.unexpected(&format!("`{}`", char::from(mark)));
        match (mark, self.lexer.token, self.open_rule()) {
            (b',' | b')', Token::Mark(b',' | b')'), Some(rule)) => error.in_rule(rule),
            _ => error,
        }
    }

    /// The error for a token that begins neither a definition nor a term.
    #[cold]
    pub(super) fn not_an_item(&self) -> Error {
        let error = unexpected(self.source, &self.lexer, "`formula`, `proof`, `theorem` or a term");
        match self.lexer.name() {
            Some(name) if name.as_str() == "calculus" => error
                .with_help("the `calculus` line comes first, or after `logic`, once".to_string()),
            Some(name) if self.is_applied() => self.unknown_name(name.as_str()),
            Some(name) => {
                let other = matches!(name.as_str(), "lemma" | "def" | "let");
                let other = other.then(|| "a definition begins with one of those words".into());
                error.with_help(nearest(name.as_str(), KEYWORDS[..4].iter().copied()).or(other))
            }
            None => error,
        }
    }

    #[cold]
    pub(super) fn unknown_name(&self, name: &str) -> Error {
        let span = self.lexer.span();
        if self.is_applied() {
            let subscripted = name.split_once('_').and_then(|(head, subscript)| {
                let rule: Rule = head.to_ascii_lowercase().parse().ok()?;
                let premise = if rule == Rule::Ass { "" } else { "(...)" };
                let formula = if subscript.is_empty() { "A" } else { subscript };
                let advice = format!("the formula goes in brackets: `{rule}[{formula}]{premise}`");
                Some(if has_bracket(rule) { advice } else { form(rule) })
            });
            let rules = Vec::from_iter(Rule::VARIANTS.iter().map(|rule| rule.name()));
            let all = || format!("the rules are {}", rules.join(", "));
            let help = subscripted.or_else(|| nearest(name, rules.clone()));
            let error = self
                .source
                .error(span, format!("there is no rule {}", quoted(name)))
                .of_kind(ErrorKind::UnknownName);
            return error.with_help(help.unwrap_or_else(all));
        }
        if span.end == self.source.text.len() && self.open_rule().is_some() {
            return self.source.cut_off("an item");
        }
        let known =
            self.proofs.iter().take(if self.errors.len() < SEARCHED { usize::MAX } else { 0 });
        let help = match (name.strip_prefix("ass_"), self.formulas.get(&Name::new(name.into()))) {
            (Some(a), _) => Some(format!("the formula goes in brackets: `ass[{a}]`")),
            (_, Some(_)) => Some(format!("that is a formula; `ass[{name}]` assumes it")),
            _ => nearest(name, known),
        };
        let message = format!("no proof named {} has been defined", quoted(name));
        self.source.error(span, message).of_kind(ErrorKind::UnknownName).with_help(help)
    }

    /// Whether a bracket or parenthesis follows the current token.
    fn is_applied(&self) -> bool {
        let next = Lexer::new(&self.source.text[self.lexer.span().end..]);
        matches!(next.token, Token::Mark(b'(' | b'[')) || next.spelling() == "{"
    }
}
