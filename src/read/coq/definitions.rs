//! Printed definitions of propositions, such as `decidable`, and their instances.
//!
//! A body is a formula over atoms. A parameter is either one of those atoms, for which an instance puts
//! a formula, or a word in the text of an atom, for which it puts the text of the argument.

use rustc_hash::{FxHashMap, FxHashSet};

use super::causes::SkipCause;
use super::library::operator_level;
use super::phrase::{Phrase, PhraseScanner, is_bracket};
use super::spine::{bound_names, parameters};
use crate::named::Program;
use crate::read::terms::{Keyword, Token};
use crate::support::{Stop, inner_words, words};
use crate::term::{Formula, Store, atom_names};

/// A printed definition of a proposition, such as `decidable`, which statements can unfold.
pub(super) struct PropDefinition<'s> {
    parameters: Vec<DefinitionParameter>,
    body: Formula<'s>,
    /// The names that its body does not bind, with those of the definitions that it unfolds.
    pub(super) free_names: Vec<String>,
    /// Why its body may not be what Coq means, if its printing leaves that open.
    pub(super) doubt: Option<SkipCause>,
}

/// A parameter of a [`PropDefinition`], and whether the body has it as a whole atom or as a word
/// inside one.
struct DefinitionParameter {
    name: String,
    is_atom: bool,
    is_in_atom: bool,
}

/// The text of an argument of a [`PropDefinition`], to be put inside an atom.
struct ArgumentText<'d> {
    parameter: &'d str,
    /// With any parentheses, and without them.
    text: String,
    bare: String,
    /// The level of its loosest operator, if all of those are known.
    level: Option<u8>,
}

/// The precedence level of an application in Coq. A lower level binds tighter.
const APPLICATION: u8 = 10;

impl<'s> PropDefinition<'s> {
    pub(super) fn new(
        store: &Store<'s>,
        names: Vec<String>,
        body: Formula<'s>,
        free_names: Vec<String>,
        doubt: Option<SkipCause>,
    ) -> Result<Self, Stop> {
        let atoms = FxHashSet::from_iter(atom_names([body].into_iter(), &store.meter)?);
        let inner = FxHashSet::from_iter(atoms.iter().copied().flat_map(inner_words));
        let parameter = |name: String| DefinitionParameter {
            is_atom: atoms.contains(&*name),
            is_in_atom: inner.contains(&*name),
            name,
        };
        let parameters = names.into_iter().map(parameter).collect();
        Ok(PropDefinition { parameters, body, free_names, doubt })
    }

    /// The parameters for so many arguments, if that is enough. Implicit ones come first, and can be
    /// left out if the body does not mention them.
    fn parameters_for(&self, count: usize) -> Option<&[DefinitionParameter]> {
        let (implicit, given) = self.parameters.split_at(self.parameters.len().checked_sub(count)?);
        implicit.iter().all(|it| !it.is_atom && !it.is_in_atom).then_some(given)
    }

    /// The arguments whose formulas an instance needs, if the definition can be unfolded with these
    /// arguments.
    pub(super) fn formula_arguments<'p>(
        &self,
        arguments: &[Phrase<'p>],
    ) -> Option<Vec<Phrase<'p>>> {
        let pairs = self.parameters_for(arguments.len())?.iter().zip(arguments);
        Some(
            pairs
                .filter(|(parameter, _)| parameter.is_atom)
                .map(|(_, &argument)| argument)
                .collect(),
        )
    }

    /// The body for these `arguments`. The `formulas` are those of its
    /// [`formula_arguments`](Self::formula_arguments), and `text_of` gives the text of a phrase.
    pub(super) fn instance(
        &self,
        program: &Program<'_, 's>,
        arguments: &[Phrase<'_>],
        formulas: &[Formula<'s>],
        text_of: impl Fn(Phrase<'_>) -> String,
    ) -> Result<Formula<'s>, Stop> {
        let (store, mut scanner) = (program.store(), PhraseScanner::default());
        let parameters = self.parameters_for(arguments.len()).expect("it has formula arguments");
        let in_atoms =
            parameters.iter().zip(arguments).filter(|(parameter, _)| parameter.is_in_atom);
        let texts = Vec::from_iter(
            in_atoms.map(|(it, &phrase)| ArgumentText::new(&it.name, phrase, &text_of)),
        );
        store.substitute(self.body, |atom| {
            program.spend(atom.len() * (1 + parameters.len()))?;
            let mut whole = parameters.iter().filter(|it| it.is_atom).zip(formulas);
            if let Some((_, &formula)) = whole.find(|(parameter, _)| parameter.name == atom) {
                return Ok(formula);
            }
            if texts.is_empty() {
                return Ok(store.atom(atom));
            }
            let phrase = scanner.scan_all(atom, 0..atom.len(), &store.meter)?;
            let longest = texts.iter().map(|it| it.text.len()).max().unwrap_or(0);
            let room = phrase.len().saturating_mul(longest).saturating_add(atom.len());
            u32::try_from(room).map_err(|_| Stop::Memory)?;
            store.meter.check_limits(room)?;
            let text = substituted(phrase, &texts);
            program.spend(text.len())?;
            Ok(store.atom(&text))
        })
    }
}

impl<'d> ArgumentText<'d> {
    fn new(parameter: &'d str, phrase: Phrase<'_>, text_of: impl Fn(Phrase<'_>) -> String) -> Self {
        let inner = phrase.bare();
        let level_of = |place| match inner.token(place) {
            Token::Stray => operator_level(inner.spelling(place)).map(|(level, _)| level),
            token => (token == Token::Name || is_bracket(token)).then_some(APPLICATION),
        };
        let level = inner
            .outer_places()
            .try_fold(APPLICATION, |most, place| Some(most.max(level_of(place)?)));
        ArgumentText { parameter, text: text_of(phrase), bare: text_of(inner), level }
    }

    /// The text for a place in an atom, with no parentheses that Coq would leave out there.
    fn text_at(&self, atom: Phrase<'_>, place: usize) -> &str {
        // The loosest level that can stand beside the token at `other`.
        let allowed = |other: usize| match (atom.token(other), operator_level(atom.spelling(other)))
        {
            (_, Some((level, groups_left))) => level - u8::from(groups_left != (place < other)),
            (Token::Name | Token::Mark(b')'), _) if other < place => 0,
            (Token::Name | Token::Mark(b'('), _) if other > place => APPLICATION,
            (Token::Stray, _) if !is_relation(atom.spelling(other)) => APPLICATION,
            _ => u8::MAX,
        };
        let most = place.checked_sub(1).map_or(u8::MAX, allowed).min(allowed(place + 1));
        if self.level.is_some_and(|level| level <= most) { &self.bare } else { &self.text }
    }
}

fn is_relation(sign: &str) -> bool {
    matches!(sign, "=" | "<>" | "<" | "<=" | ">" | ">=" | "≠" | "≤" | "≥")
}

/// The text of an atom with the arguments for their parameters. A name that the atom binds gets
/// primes if an argument has it too.
fn substituted(atom: Phrase<'_>, arguments: &[ArgumentText<'_>]) -> String {
    let in_arguments = FxHashSet::from_iter(arguments.iter().flat_map(|it| words(&it.text)));
    let mut taken =
        FxHashSet::from_iter(atom.names().chain(in_arguments.iter().copied()).map(String::from));
    let mut renamed = FxHashMap::default();
    for name in bound_names(atom).filter(|&name| name != "_" && in_arguments.contains(name)) {
        renamed.entry(name).or_insert_with(|| {
            let mut primed = format!("{name}'");
            while !taken.insert(primed.clone()) {
                primed.push('\'');
            }
            primed
        });
    }
    atom.spelt(' ', |place| {
        let word = atom.spelling(place);
        match arguments.iter().find(|it| it.parameter == word) {
            Some(argument) => argument.text_at(atom, place),
            None => renamed.get(word).map_or(word, String::as_str),
        }
    })
}

/// The parameters and the body in the term of a definition. There are none if it computes its
/// proposition by cases or by recursion.
pub(super) fn parameters_and_body(mut term: Phrase<'_>) -> Option<(Vec<String>, Phrase<'_>)> {
    let computes =
        |place| matches!(term.token(place), Token::Keyword(Keyword::Match | Keyword::Fix));
    if (0..term.len()).any(computes) || term.misfit().is_some() {
        return None;
    }
    let mut names = Vec::new();
    while term.bare().token(0) == Token::Lambda {
        let (binders, body) = term.bare().split_at_partner();
        // ssreflect's `fun=> m` has a parameter too.
        if binders.is_empty() {
            names.push("_".into());
        }
        names.extend(parameters(binders).map(|parameter| parameter.name.into()));
        term = body;
    }
    Some((names, term)).filter(|_| !term.is_empty())
}
