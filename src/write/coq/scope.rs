//! How atoms, assumptions and definitions are spelt in the theorem that is being written.

use rustc_hash::{FxHashMap, FxHashSet};

use super::File;
use crate::support::{FreshNames, Set, Stop};
use crate::term::{Formula, Strength};
use crate::write::formulas::Spelling;
use crate::write::program::{
    Context, Gap, Item, Layout, Mention, Need, Needs, Prefix, Statement, Token,
};

pub(super) struct Scope<'a, 's> {
    pub(super) file: &'a File<'a, 's>,
    needs: Needs,
    /// The atoms that the theorem quantifies. Outside a section, any other stands for `False`.
    quantified: FxHashSet<u32>,
    is_in_section: bool,
    /// The open assumptions behind each hypothesis of the statement, and their identifiers.
    hypotheses: Vec<Vec<u32>>,
    identifiers: FxHashMap<u32, String>,
    /// The formulas and parts with lower numbers are from sections that have ended.
    first_formula: u32,
    first_part: u32,
}

impl<'a, 's> Scope<'a, 's> {
    pub(super) fn new(file: &'a File<'a, 's>) -> Self {
        let (quantified, hypotheses, identifiers) = Default::default();
        let needs = Needs::new(file.atoms.len(), file.program);
        let (is_in_section, first_formula, first_part) = (false, 0, 0);
        Scope {
            file,
            needs,
            quantified,
            is_in_section,
            hypotheses,
            identifiers,
            first_formula,
            first_part,
        }
    }

    /// Turns to the next theorem, and returns what its term needs.
    pub(super) fn enter(&mut self, item: &Item, statement: &Statement<'s>) -> Result<Set, Stop> {
        let File { store, program, numbers, .. } = self.file;
        let mut needs = Set::EMPTY;
        for range in item.definitions.iter().chain([&item.term]) {
            needs =
                self.needs.of_term(&program.tokens[range.clone()], program, (store, numbers))?;
        }
        self.first_part = match item.definitions.first().map(|it| program.tokens[it.start]) {
            Some(Token::Let(part)) => part,
            _ => u32::MAX,
        };
        self.quantified = statement.atoms().map(|a| numbers.get(a)).collect();
        let mut open = FxHashMap::<_, Vec<_>>::default();
        for need in self.needs.members(needs) {
            let Need::Assumption(number) = need else { continue };
            open.entry(program.assumptions[number as usize].formula).or_default().push(number);
        }
        self.hypotheses.clear();
        for part in &statement.prefix {
            let Prefix::Hypothesis(a) = part else { continue };
            let mut numbers = open.remove(a).unwrap_or_default();
            numbers.sort_by_key(|&number| program.assumptions[number as usize].index);
            self.hypotheses.push(numbers);
        }
        let mut fresh = FreshNames::numbered("h", &self.file.taken);
        let identifier = |&number: &u32| {
            let mut name = self.file.assumptions[number as usize].clone().unwrap_or_default();
            if name.is_empty() {
                name = fresh.next_name();
            }
            (number, name)
        };
        self.identifiers = self.hypotheses.iter().flatten().map(identifier).collect();
        Ok(needs)
    }

    /// What the section has to declare, for a term with these `needs` and for new `formulas`.
    pub(super) fn open_section(
        &mut self,
        needs: Set,
        formulas: &[Formula<'s>],
    ) -> Result<Vec<Need>, Stop> {
        let atoms = (self.file.store, &self.file.numbers);
        let all = formulas.iter().try_fold(needs, |all, &a| self.needs.with_formula(all, a, atoms));
        self.is_in_section = true;
        Ok(self.needs.members(all?))
    }

    pub(super) fn close_section(&mut self, formulas: &[Formula<'s>]) {
        self.is_in_section = false;
        if let Some(&last) = formulas.last() {
            self.first_formula = self.file.formulas.number(last) + 1;
        }
    }

    /// Writes a statement. Returns the words that bind its quantifiers and hypotheses in a term,
    /// each with the number of premises before it.
    pub(super) fn state(
        &self,
        statement: &Statement<'s>,
        out: &mut Layout<'_, '_>,
    ) -> Vec<(usize, &str)> {
        let (mut words, mut premises, mut hypotheses) = (Vec::new(), 0, self.hypotheses.iter());
        let is_atom = |part: &Prefix<'s>| matches!(part, Prefix::Quantifier(Some(_)));
        let premise = |out: &mut Layout<'_, '_>, a| {
            out.filled(|text| self.formula(text, a, Strength::Premise));
            out.push(" ->");
            out.gap(Gap::Fill);
        };
        out.begin(0, "");
        for run in statement.prefix.chunk_by(|a, b| is_atom(a) && is_atom(b)) {
            match run[0] {
                Prefix::Quantifier(Some(_)) => {
                    out.begin(4, "forall");
                    for part in run {
                        let Prefix::Quantifier(Some(a)) = *part else { continue };
                        out.gap(Gap::Fill);
                        out.push(&self.file.declared(self.file.numbers.get(a)));
                        words.push((premises, self.atom(self.file.numbers.get(a))));
                    }
                    out.push(" : Prop,");
                    out.end();
                    out.gap(Gap::Fill);
                }
                Prefix::Quantifier(None) => {
                    out.push("Prop ->");
                    out.gap(Gap::Fill);
                    words.push((premises, "_"));
                }
                Prefix::Hypothesis(a) => {
                    let numbers = hypotheses.next().expect("each has its assumptions");
                    words.extend(numbers.iter().map(|&number| (0, self.assumption(number))));
                    words.extend(numbers.is_empty().then_some((0, "_")));
                    let count = if statement.whole.is_some() { 0 } else { numbers.len().max(1) };
                    (0..count).for_each(|_| premise(out, Mention::aside(a)));
                }
                Prefix::Premise(a) => {
                    premise(out, Mention::statement(a));
                    premises += 1;
                }
            }
        }
        let rest = statement.whole.map_or(Mention::statement(statement.rest), Mention::aside);
        out.filled(|text| self.formula(text, rest, Strength::Least));
        out.end();
        words
    }

    /// Writes the conclusion of a statement, without its quantifiers.
    pub(super) fn conclusion(&self, out: &mut String, statement: &Statement<'s>) {
        for part in &statement.prefix {
            let Prefix::Premise(a) = *part else { continue };
            self.formula(out, Mention::statement(a), Strength::Premise);
            out.push_str(self.file.notation.infix[0]);
        }
        self.formula(out, Mention::statement(statement.rest), Strength::Least);
    }

    fn atom(&self, number: u32) -> &str {
        match self.is_in_section || self.quantified.contains(&number) {
            true => &self.file.atoms[number as usize].1,
            false => self.file.notation.falsum,
        }
    }

    /// What a definition with these needs takes, once its section has ended.
    pub(super) fn arguments_for(&self, needs: Set) -> Vec<&str> {
        let spelt = |need| match need {
            Need::Atom(number) => self.atom(number),
            Need::Assumption(number) => self.assumption(number),
        };
        self.needs.members(needs).into_iter().map(spelt).collect()
    }

    pub(super) fn spelt(&self, work: impl FnOnce(&Spelling<'_, 's>)) {
        let File { notation, numbers, formulas, .. } = self.file;
        let name = |out: &mut String, a, number: &str| {
            out.extend(["F", number]);
            if formulas.number(a) < self.first_formula {
                let arguments = self.arguments_for(self.needs.of_formula(a));
                out.extend(arguments.into_iter().flat_map(|word| ["\n", word]));
            }
        };
        let atom = |out: &mut String, a, _: &str| out.push_str(self.atom(numbers.get(a)));
        work(&Spelling { notation, atom: &atom, name: &name });
    }
}

impl<'s> Context<'s> for Scope<'_, 's> {
    fn formula(&self, out: &mut String, a: Mention<'s>, place: Strength) {
        self.spelt(|spelling| a.push(out, place, (&self.file.formulas, spelling)));
    }

    fn assumption(&self, number: u32) -> &str {
        &self.identifiers[&number]
    }

    fn arguments(&self, part: u32) -> Vec<&str> {
        self.arguments_for(if part < self.first_part {
            self.needs.of_part(part)
        } else {
            Set::EMPTY
        })
    }
}
