//! The wording of the parser's errors, and the suggestions that go with them.

use super::lexicon::Lam;
use super::slips::foreign_word;
use crate::named::Origin;
use crate::read::ErrorKind;
use crate::read::error::{nearest, quoted};
use crate::read::syntax::{Infix, bad_quote, respelling};
use crate::read::terms::{Fault, Keyword, Meaning, NameId, Parser, Token};

/// Only this many errors get a search through all names, which takes a while in a huge file.
const SEARCHED: usize = 20;

const FUNCTION: &str = "a function is written `\\x. m`, `λx. m` or `fun x => m`";

const NEW_DEFINITION: &str = "a definition begins in column 1, after `;`, or with `def`";

/// How to write what another language means by the token `found`, where `expected` should come.
fn other_spelling(expected: &str, found: &str) -> Option<&'static str> {
    Some(match (expected, found) {
        ("a definition or a term" | "a term", _) => match found {
            "=>" | "->" | "→" | "⇒" | "↦" | "^" | "." => FUNCTION,
            "/" | "%" | "{" => "a comment begins with `#` or `--`, and a function with `\\`",
            "=" | "≡" | "≜" => "a definition is written `name = m`",
            "$" => "an argument goes in parentheses",
            "<" | "⟨" => "a pair is written `(m, n)`",
            "[" => "brackets are for `.nd`; here an assumption is a variable",
            "?" | "!" | "&" | "|" => "a name with such a sign goes in double quotes",
            _ => return None,
        },
        ("`.` or `=>`", ",") => "binders are separated by spaces, and end with a dot: `\\x y. x`",
        ("`.` or `=>`", "⇒" | "↦") => FUNCTION,
        ("`in`", "=") => "the bindings of one `let` are separated by `;`",
        ("`=>`", _) => "a pattern is a name, `inl p`, `inr p` or `(p, q)`",
        _ => return None,
    })
}

impl Parser<'_, '_, '_, Lam> {
    #[cold]
    pub(super) fn unexpected_token(&self, expected: &str) -> Fault {
        let (found, span) = (self.lexer.spelling(), self.lexer.span());
        let wants_name = matches!(expected, "a name" | "a formula" | "`.` or `=>`");
        let help = match (self.lexer.token, found) {
            (Token::End, _) if expected == "`|` or `end`" => {
                let help = "a `match` ends with `end`".to_string();
                return self.source.cut_off("a `match`").with_help(help).into();
            }
            (Token::End, _) => {
                return self
                    .source
                    .cut_off(&format!("an item, where {expected} should come"))
                    .into();
            }
            (Token::BadQuote, _) => return bad_quote(self.source, span).into(),
            (Token::OpenComment, _) => {
                let error = self
                    .source
                    .error(span.start..span.start + 2, "this comment is never closed")
                    .of_kind(ErrorKind::Incomplete);
                return error.with_help("it ends with `*)`, and comments nest".to_string()).into();
            }
            (Token::Keyword(Keyword::Logic), _) if !wants_name => {
                "the `logic` line comes first, once".into()
            }
            (Token::Keyword(Keyword::Let), _) if !wants_name => {
                "as an argument, `let` needs parentheses".into()
            }
            (Token::Infix(Infix::Implies), _) if expected == "`=>`" => {
                "an arm is written `pattern => term`".into()
            }
            (Token::Mark(b'='), _) if expected == "the end of the term" => {
                "a definition with `(x : A)` among its binders begins with `def`".into()
            }
            (Token::DoubleColon, _) => {
                "`name :: formula` stands alone, before that name's definition".into()
            }
            (Token::Mark(b':'), _) if !wants_name => {
                "a term is given its formula in parentheses: `(term : formula)`".into()
            }
            (Token::Mark(b'='), _) if expected == "a definition or a term" => NEW_DEFINITION.into(),
            _ if let Some(advice) = other_spelling(expected, found) => advice.into(),
            _ if (wants_name || self.lexer.next().token == Token::Mark(b'='))
                && !self.lexer.is_name()
                && found.chars().all(|c| c.is_ascii_alphabetic()) =>
            {
                format!("`{found}` is reserved; as a name it is written \"{found}\"")
            }
            _ => respelling(found).unwrap_or_default(),
        };
        self.fault(
            ErrorKind::Syntax,
            format!("expected {expected}, found {}", quoted(found)),
            &help,
        )
    }

    #[cold]
    pub(super) fn unknown_name(&self, name: &str) -> Fault {
        if self.lexer.is("_") {
            return self.fault(
                ErrorKind::Syntax,
                "`_` binds nothing, so it is no term",
                "give the variable a name",
            );
        }
        if self.lexer.next().token == Token::Mark(b'=') {
            return self.fault(
                ErrorKind::Syntax,
                "this definition is taken for an argument",
                NEW_DEFINITION,
            );
        }
        if matches!(self.lexer.next().token, Token::Yields | Token::Infix(Infix::Implies)) {
            let message = format!("{} is not bound", quoted(name));
            return self.fault(ErrorKind::UnknownName, message, FUNCTION);
        }
        let terms = &self.outline.terms;
        let searched = if self.outline.faults.len() < SEARCHED { usize::MAX } else { 0 };
        let known = (0..).zip(terms.iter()).take(searched);
        let known = known.filter(|&(at, _)| !matches!(terms[at], Meaning::Nothing));
        let near = nearest(name, known.map(|it| it.1)).filter(|_| name.chars().count() > 1);
        let help = foreign_word(name)
            .map(String::from)
            .or_else(|| self.spaced_out(name))
            .or(near)
            .unwrap_or_else(|| {
                "bind it, declare it with `assume`, or define it earlier; nothing is recursive"
                    .into()
            });
        self.fault(
            ErrorKind::UnknownName,
            format!("{} is neither bound nor defined", quoted(name)),
            &help,
        )
    }

    pub(super) fn line_of_definition(&self, symbol: NameId) -> Option<usize> {
        let start = match self.outline.terms[symbol] {
            Meaning::Variable(open, _) => self.program.origin(open.term()),
            Meaning::Item(item) => self.outline.heading(item).start,
            _ => return None,
        };
        Some(self.source.line_of(start.0 as usize))
    }

    pub(super) fn refuse_defined(&self, symbol: NameId, start: Origin) -> Result<(), Fault> {
        let Some(line) = self.line_of_definition(symbol) else { return Ok(()) };
        let name = quoted(self.outline.terms.name(symbol));
        Err(self.fault_at(
            start,
            ErrorKind::DuplicateName,
            format!("{name} is already defined, on line {line}"),
            "",
        ))
    }
}
