//! The tokens that are Coq's own, and its names for the rules.

use crate::read::syntax::Infix;
use crate::read::terms::{Constant, Lexicon, Token, Word, name_length};

/// The dialect in which Coq prints its terms.
#[derive(Clone, Copy)]
pub(super) struct Coq;

impl Lexicon for Coq {
    const IFF: Infix = Infix::TightIff;

    /// The scope of a notation, as in `(A /\ B)%type`.
    #[inline]
    fn ignored(rest: &str) -> Option<usize> {
        rest.strip_prefix('%').map(|scope| 1 + name_length::<Coq>(scope))
    }

    #[inline]
    fn sign(rest: &str) -> Option<(Token, usize)> {
        Some(match rest.as_bytes() {
            &[mark @ (b'\'' | b'@'), ..] => (Token::Mark(mark), 1),
            // Implicit binders, and casts that name a way of checking them.
            [b'{' | b'[', ..] => (Token::Mark(b'('), 1),
            [b'}' | b']', ..] => (Token::Mark(b')'), 1),
            [b'<', b':', ..] => (Token::Mark(b':'), 2),
            [b'<', b'<', b':', ..] => (Token::Mark(b':'), 3),
            _ if rest.starts_with('∀') => (Token::Word(Word::Forall), '∀'.len_utf8()),
            _ => return None,
        })
    }

    fn ends_name(_: char) -> bool {
        false
    }

    #[inline]
    fn word(word: &str) -> Token {
        match word {
            "if" => Token::Word(Word::If),
            "then" => Token::Word(Word::Then),
            "else" => Token::Word(Word::Else),
            "return" => Token::Word(Word::Return),
            "as" => Token::Word(Word::As),
            "forall" => Token::Word(Word::Forall),
            "fix" | "cofix" | "exists" => Token::Stray,
            _ => Token::Name,
        }
    }
}

/// The rule that a name of Coq's library stands for, however it is qualified.
pub(super) fn rule_named(name: &str) -> Option<Constant> {
    Some(match last_part(name) {
        "conj" => Constant::Conj,
        "proj1" => Constant::Fst,
        "proj2" => Constant::Snd,
        "or_introl" => Constant::Inl,
        "or_intror" => Constant::Inr,
        "False_ind" | "False_rec" | "False_rect" => Constant::Abort,
        "and_ind" | "and_rec" | "and_rect" => Constant::AndInd,
        "or_ind" | "or_rec" | "or_rect" => Constant::OrInd,
        "True_ind" | "True_rec" | "True_rect" => Constant::TrueInd,
        "I" => Constant::I,
        "NNPP" => Constant::Raa,
        "classic" => Constant::Classic,
        _ => return None,
    })
}

/// A name without its qualifiers.
pub(super) fn last_part(name: &str) -> &str {
    name.rfind('.').map_or(name, |dot| &name[dot + 1..])
}
