//! Reads a statement: splits its spine into quantifiers and premises, and keeps their names apart.

use rustc_hash::{FxHashMap, FxHashSet};

use super::alpha::Representatives;
use super::causes::SkipCause;
use super::definitions::{PropDefinition, parameters_and_body};
use super::formula::{AtomPhrase, AtomResolver, formula};
use super::globals::{Globals, Referent};
use super::library::is_library_data;
use super::notation::{has_foreign_notation, has_spare_parentheses};
use super::phrase::{Phrase, PhraseScanner};
use super::spine::{Parameter, TypeSpine, bound_names, final_sort};
use super::statement::{LemmaStatement, is_forall};
use crate::named::Program;
use crate::read::syntax::Infix;
use crate::read::terms::Token;
use crate::support::{Stop, Table, Walk, words};
use crate::term::{Connective, Formula, Store, atom_names};
use crate::theorem::{PrintedStatement, Quantifier, TRUTH};

/// The reader of one of Coq's types as a [`LemmaStatement`], or of the term of a definition as a
/// [`PropDefinition`].
pub(super) struct StatementReader<'r, 'a, 't, 's> {
    program: &'r Program<'a, 's>,
    store: &'r Store<'s>,
    globals: &'r Globals<'t, 's>,
    /// Names from outside the statement that its quantifiers must not hide.
    avoided: Option<&'r FxHashSet<String>>,
    /// Every name in the statement, and those that its quantifiers and premises have had so far.
    all_names: FxHashSet<String>,
    met: FxHashSet<String>,
    /// The name that each quantifier has been given, by the one that it is printed with.
    bound: FxHashMap<String, String>,
    /// The printed names of the quantifiers that are over propositions or data, and so no functions.
    no_functions: FxHashSet<String>,
    /// Whether the phrase shows that it was printed under `Set Printing Parentheses`.
    has_all_parentheses: bool,
    /// The names in the types of the quantifiers.
    in_types: FxHashSet<String>,
    premises: Vec<Formula<'s>>,
    is_in_premise: Table<bool>,
    /// The atoms of the premises that begin with `forall`, and a bound on the length of any such atom
    /// that is assumed.
    foralls: Representatives<'s>,
    longest_forall: usize,
    statement: LemmaStatement<'s>,
}

impl<'r, 'a, 't, 's> StatementReader<'r, 'a, 't, 's> {
    pub(super) fn new(
        program: &'r Program<'a, 's>,
        globals: &'r Globals<'t, 's>,
        avoided: Option<&'r FxHashSet<String>>,
    ) -> Self {
        let store = program.store();
        StatementReader {
            program,
            store,
            globals,
            avoided,
            all_names: FxHashSet::default(),
            met: FxHashSet::default(),
            bound: FxHashMap::default(),
            no_functions: FxHashSet::default(),
            has_all_parentheses: false,
            in_types: FxHashSet::default(),
            premises: Vec::new(),
            is_in_premise: Table::default(),
            foralls: Representatives::default(),
            longest_forall: if avoided.is_some() { usize::MAX } else { 0 },
            statement: LemmaStatement {
                formula: store.falsum(),
                atoms: Vec::new(),
                printed: PrintedStatement::default(),
                parameters: Vec::new(),
                data: Vec::new(),
                data_types: FxHashSet::default(),
                free_names: Vec::new(),
                doubt: None,
            },
        }
    }

    /// Reads the term of a definition of a proposition, if it is one that can be unfolded.
    pub(super) fn read_definition(
        mut self,
        term: Phrase<'_>,
    ) -> Result<Option<PropDefinition<'s>>, Stop> {
        let Some((names, body)) = parameters_and_body(term) else { return Ok(None) };
        self.collect_names(term)?;
        self.bound.extend(names.iter().map(|name| (name.clone(), name.clone())));
        let body = formula(self.store, body, &mut self)?;
        self.met.extend(self.statement.free_names);
        let free_names = self.met.into_iter().collect();
        PropDefinition::new(self.store, names, body, free_names, self.statement.doubt).map(Some)
    }

    pub(super) fn read(mut self, phrase: Phrase<'_>) -> Result<LemmaStatement<'s>, Stop> {
        self.collect_names(phrase)?;
        let (mut conclusion, mut scanner) = (self.read_spine(phrase)?, PhraseScanner::default());
        // Each round unfolds an earlier definition, unless a second printing has made a circle.
        for _ in 0..self.globals.definitions.len() {
            let Some(text) = self.quantified_end(conclusion)? else { break };
            self.bound.clear();
            conclusion =
                self.read_spine(scanner.scan_all(text, 0..text.len(), &self.store.meter)?)?;
        }
        let implication = |b, &a| self.store.implies(a, b);
        let whole = self.premises.iter().rfold(conclusion, implication);
        if self.may_hide_an_argument(whole)? {
            self.statement.doubt.get_or_insert(SkipCause::HiddenArgument);
        }
        let (store, mut statement) = (self.store, self.statement);
        let mut classes = Representatives::default();
        let mut formula =
            store.substitute(whole, |atom| Ok(store.atom(classes.add(atom, &store.meter)?)))?;
        statement.atoms = atom_names([formula].into_iter(), &store.meter)?;
        if let Some(place) = statement.atoms.iter().position(|&atom| atom == TRUTH) {
            statement.atoms.remove(place);
            statement.printed.set_formula_with_truth(store, formula)?;
            let truth = store.not(store.falsum());
            formula = store.substitute(formula, |atom| {
                Ok(if atom == TRUTH { truth } else { store.atom(atom) })
            })?;
        }
        statement.printed.text =
            phrase.spelt('\n', |place| phrase.spelling(place)).replace("~\n", "~ ").into();
        statement.settle_quantifiers();
        statement.sort_free_names(self.globals);
        Ok(LemmaStatement { formula, ..statement })
    }

    /// Whether two occurrences of an atom in the `whole` formula may differ in an implicit argument.
    /// The sign of that is a quantifier that nothing mentions, since Coq only names one that is used.
    fn may_hide_an_argument(&self, whole: Formula<'s>) -> Result<bool, Stop> {
        let quantifiers = self.statement.printed.quantifiers.iter();
        let quantified = FxHashSet::from_iter(quantifiers.filter_map(|it| it.name.as_deref()));
        let mut unmentioned = quantified.clone();
        unmentioned.retain(|&name| !self.in_types.contains(name));
        let (mut occurrences, mut is_repeated) = (Table::<u8>::default(), false);
        occurrences.set(whole, 1);
        for part in Walk::all([whole], &self.store.meter)?.into_iter().rev() {
            let count = occurrences.get(part);
            if let Some((_, a, b)) = part.binary() {
                for side in [a, b] {
                    occurrences.set(side, occurrences.get(side).saturating_add(count));
                }
            } else if let Some(atom) = part.atom_name().filter(|&atom| atom != TRUTH) {
                words(atom).for_each(|word| _ = unmentioned.remove(word));
                // The other occurrence may be in an assumption.
                let is_twice = count > 1 || words(atom).any(|word| self.is_avoided(word));
                is_repeated |= is_twice && !quantified.contains(atom);
            }
        }
        Ok(is_repeated && !unmentioned.is_empty())
    }

    /// Notes the names in a phrase. Those in the bodies of its definitions count as met.
    fn collect_names(&mut self, phrase: Phrase<'_>) -> Result<(), Stop> {
        self.has_all_parentheses = has_spare_parentheses(phrase);
        let bound = FxHashSet::from_iter(bound_names(phrase));
        for name in phrase.names() {
            self.store.tick()?;
            if !self.all_names.insert(name.into()) || bound.contains(name) {
                continue;
            }
            self.statement.free_names.push(name.into());
            if let Some(definition) = self.definition(name) {
                self.program.spend(definition.free_names.len())?;
                self.met.extend(definition.free_names.iter().cloned());
            }
        }
        Ok(())
    }

    fn definition(&self, name: &str) -> Option<&'r PropDefinition<'s>> {
        match self.globals.resolve(name) {
            Referent::Definition(place) if !self.bound.contains_key(name) => {
                Some(&self.globals.definitions[place])
            }
            _ => None,
        }
    }

    /// If the spine of an unfolded conclusion ends in a `forall` that no premise has, takes its premises
    /// for the statement's, and returns the text of that `forall`.
    fn quantified_end(&mut self, conclusion: Formula<'s>) -> Result<Option<&'s str>, Stop> {
        let (mut premises, mut end) = (Vec::new(), conclusion);
        while let Some((Connective::Implies, premise, rest)) = end.binary() {
            self.program.spend(1)?;
            self.mark_as_premise(premise)?;
            premises.push(premise);
            end = rest;
        }
        let Some(text) = end.atom_name().filter(|text| is_forall(text)) else { return Ok(None) };
        if self.is_assumed(text)? {
            return Ok(None);
        }
        self.statement.parameters.extend(premises.iter().map(|_| false));
        self.premises.extend(premises);
        Ok(Some(text))
    }

    /// Reads the quantifiers and the premises of a type, and returns its conclusion.
    fn read_spine(&mut self, phrase: Phrase<'_>) -> Result<Formula<'s>, Stop> {
        let mut spine = TypeSpine::new(phrase);
        self.statement.data_types.extend(data_types(spine));
        let conclusion = spine.conclusion().text();
        let mut is_datum = false;
        loop {
            self.store.tick()?;
            if let Some(atom) = self.assumed_forall(spine)? {
                return Ok(atom);
            }
            let is_arrow = spine.is_past_binders();
            let Some(parameter) = spine.next() else {
                return formula(self.store, spine.rest(), self);
            };
            // The conclusion needs no such check. If its notation took in the last arrow, a proof
            // would have to take that whole from a premise, where it is noticed.
            if is_arrow {
                self.note_split(parameter.of);
            }
            // Coq prints a quantifier that nothing mentions as an arrow.
            if !parameter.is_repeat {
                let types = &self.statement.data_types;
                let text = (!types.is_empty()).then(|| parameter.of.text());
                is_datum = text.is_some_and(|text| text != conclusion && types.contains(&text));
            }
            let is_premise = parameter.is_premise() && !is_datum;
            let repeats_premise =
                parameter.is_repeat && self.statement.parameters.last() == Some(&false);
            self.statement.parameters.push(!is_premise);
            match self.premises.last() {
                _ if !is_premise => self.add_quantifier(parameter),
                Some(&last) if repeats_premise => self.premises.push(last),
                _ => self.add_premise(parameter.of)?,
            }
        }
    }

    /// The rest of the spine as one atom, if it is a `forall` that a premise or an assumption has too.
    /// A propositional proof hands that on whole.
    fn assumed_forall(&mut self, spine: TypeSpine<'_>) -> Result<Option<Formula<'s>>, Stop> {
        let may_be_known = |(binders, body): &(Phrase<'_>, Phrase<'_>)| {
            binders.len() + body.len() <= self.longest_forall
        };
        let Some((binders, body)) = spine.forall().filter(may_be_known) else { return Ok(None) };
        let text = self.text(AtomPhrase::Forall(binders, body));
        Ok(self.is_assumed(&text)?.then(|| self.store.atom(&text)))
    }

    fn is_assumed(&self, forall: &str) -> Result<bool, Stop> {
        self.program.spend(forall.len())?;
        Ok(self.is_avoided(forall) || self.foralls.has(forall, &self.store.meter)?)
    }

    fn mark_as_premise(&mut self, premise: Formula<'s>) -> Result<(), Stop> {
        let mut walk = Walk::from(premise);
        while let Some(part) = walk.next(&self.store.meter, |part| self.is_in_premise.get(part))? {
            self.is_in_premise.set(part, true);
            if let Some(text) = part.atom_name().filter(|text| is_forall(text)) {
                self.foralls.add(text, &self.store.meter)?;
                self.longest_forall = self.longest_forall.max(text.len());
            }
        }
        Ok(())
    }

    fn add_premise(&mut self, of: Phrase<'_>) -> Result<(), Stop> {
        let premise = formula(self.store, of, self)?;
        self.mark_as_premise(premise)?;
        let bound = FxHashSet::from_iter(bound_names(of));
        self.met.extend(of.names().filter(|name| !bound.contains(name)).map(String::from));
        self.premises.push(premise);
        Ok(())
    }

    fn add_quantifier(&mut self, Parameter { name, of, is_repeat }: Parameter<'_>) {
        if !is_repeat {
            let renamed = |name| self.bound.get(name).map_or(name, String::as_str).into();
            self.in_types.extend(of.names().map(renamed));
        }
        if of.name() == Some("Prop") || is_library_data(of) {
            self.no_functions.insert(name.into());
        } else {
            self.no_functions.remove(name);
        }
        let (name, sort) = ((name != "_").then(|| self.bind(name)), final_sort(of));
        if of.name().is_none() || sort.is_none() {
            self.statement.data.push(name.clone().unwrap_or_default());
        }
        let (place, is_type) = (self.premises.len(), matches!(sort, Some("Type" | "Set")));
        self.statement.printed.quantifiers.push(Quantifier {
            name: name.map(String::into),
            place,
            is_type,
        });
    }

    /// The name for a quantifier. It is numbered, as Coq would, if its own already means something else.
    fn bind(&mut self, printed: &str) -> String {
        let mut name = printed.to_string();
        if self.met.contains(printed) || self.is_avoided(printed) {
            let is_free = |name: &String| {
                !self.all_names.contains(name) && !self.met.contains(name) && !self.is_avoided(name)
            };
            let mut numbered = (self.statement.printed.quantifiers.len().saturating_sub(FEW)..)
                .map(|n| format!("{printed}{n}"));
            name = numbered.find(is_free).expect("there is no end to them");
        }
        self.met.extend([printed.into(), name.clone()]);
        self.bound.insert(printed.into(), name.clone());
        name
    }

    fn is_avoided(&self, name: &str) -> bool {
        self.avoided.is_some_and(|names| names.contains(name))
    }

    fn text(&self, atom: AtomPhrase<'_>) -> String {
        atom.text(|name| self.bound.get(name).map_or(name, String::as_str))
    }
}

/// The search for a numbered name starts at most this far below the number of quantifiers. From 0 it
/// would be quadratic in a statement that binds one name again and again.
const FEW: usize = 16;

/// The texts of the types of data that a spine quantifies over. In a statement about propositions,
/// that includes a type of Coq's library that only stands before arrows, as `nat` does in
/// `nat -> P -> P`.
fn data_types(spine: TypeSpine<'_>) -> Vec<String> {
    let conclusion = spine.conclusion();
    let (mut texts, mut before_arrows) = (Vec::new(), Vec::new());
    let mut mentioned = FxHashSet::from_iter(conclusion.names());
    let (mut is_program, mut is_listed) = (is_library_data(conclusion), false);
    for Parameter { name, of, is_repeat } in spine {
        is_listed &= is_repeat;
        if let Some(sort) = final_sort(of) {
            is_program |= sort != "Prop" && conclusion.name() == Some(name);
        } else if name != "_" && !is_listed {
            texts.push(of.text());
            is_listed = true;
        } else if !is_repeat && is_library_data(of) {
            before_arrows.push(of);
        } else if !is_repeat {
            mentioned.extend(of.names());
        }
    }
    let unused =
        before_arrows.into_iter().filter(|of| !is_program && !mentioned.contains(of.spelling(0)));
    texts.extend(unused.map(Phrase::text));
    texts
}

impl<'s> AtomResolver<'s> for StatementReader<'_, '_, '_, 's> {
    fn hides(&self, name: &str) -> bool {
        self.bound.contains_key(name)
            || matches!(
                self.globals.exactly(name),
                Some(Referent::NoProof(Some(_)) | Referent::Definition(_))
            )
    }

    fn truth(&mut self) -> Formula<'s> {
        self.store.atom(TRUTH)
    }

    fn atom(&mut self, atom: AtomPhrase<'_>) -> Formula<'s> {
        self.store.atom(&self.text(atom))
    }

    fn note_split(&mut self, phrase: Phrase<'_>) {
        // Under `Set Printing Parentheses`, only what follows the last arrow goes without them.
        let is_arrow = |&place: &usize| phrase.token(place) == Token::Infix(Infix::Implies);
        let last_arrow = phrase.outer_places().filter(is_arrow).last();
        let end = last_arrow.filter(|_| self.has_all_parentheses).unwrap_or(phrase.len());
        if has_foreign_notation(phrase.before(end), |name| self.no_functions.contains(name)) {
            self.statement.doubt = Some(SkipCause::ForeignNotation);
        }
    }

    fn formula_arguments<'p>(
        &self,
        head: &str,
        arguments: &[Phrase<'p>],
    ) -> Option<Vec<Phrase<'p>>> {
        self.definition(head)?.formula_arguments(arguments)
    }

    fn unfold(
        &mut self,
        application: Phrase<'_>,
        formulas: &[Formula<'s>],
    ) -> Result<Formula<'s>, Stop> {
        let (head, arguments) = application.application().expect("it has arguments");
        let definition = self.definition(head).expect("it has formula arguments");
        self.statement.doubt = self.statement.doubt.or(definition.doubt);
        definition
            .instance(self.program, &arguments, formulas, |it| self.text(AtomPhrase::Plain(it)))
    }
}
