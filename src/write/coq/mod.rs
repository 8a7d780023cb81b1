//! Statements and proof terms for Coq's kernel.
//!
//! Each theorem quantifies its own atoms. If it needs definitions, they come before it in a section
//! of their own, so that none has to list its atoms and open assumptions.

mod identifiers;
mod language;
mod scope;

use rustc_hash::FxHashSet;

use super::names::Names;
use super::program::{
    Context, Gap, Item, Layout, Mention, Need, Printer, Program, Statement, Token,
};
use super::{Error, Sheet, Sink};
use crate::support::{FreshNames, Set, Stop, Table, Walk};
use crate::term::{Formula, Logic, Notation, Rule, Store, Strength};
use identifiers::{Identifiers, last_part, needed, original};
use language::language;
use scope::Scope;

struct File<'a, 's> {
    store: &'a Store<'s>,
    program: &'a Program<'s>,
    notation: Notation,
    formulas: Names<Formula<'s>>,
    /// Each atom with its identifier, and where each is in that list.
    atoms: Vec<(Formula<'s>, String)>,
    numbers: Table<u32>,
    /// The identifier of each open assumption that has a name.
    assumptions: Vec<Option<String>>,
    taken: FxHashSet<String>,
}

/// A theorem, ready to be written.
struct Entry<'a, 's> {
    sheet: &'a Sheet<'a, 's>,
    name: &'a str,
    statement: &'a Statement<'s>,
    item: &'a Item,
    /// The named formulas that no earlier theorem needs.
    formulas: Vec<Formula<'s>>,
}

/// What a theorem should be called. A lemma from Coq goes back into its module.
fn wanted<'a>(sheet: &Sheet<'a, '_>) -> &'a str {
    match sheet.theorem.quantifiers() {
        Some(_) if sheet.frame.is_none() => last_part(sheet.name()),
        _ => sheet.name(),
    }
}

pub(super) fn write<'s>(
    store: &Store<'s>,
    sheets: &[Sheet<'_, 's>],
    sink: &mut Sink<'_>,
) -> Result<(), Error> {
    let theorems = Vec::from_iter(sheets.iter().map(|sheet| sheet.theorem));
    let statements =
        theorems.iter().map(|it| Statement::new(store, it)).collect::<Result<Vec<_>, _>>()?;
    let names = Identifiers::default().all(&Vec::from_iter(sheets.iter().map(wanted)));
    let [rules @ .., falsum] = needed(&names);
    let program = Program::new(store, &theorems, language(rules))?;
    let file = File::new(store, &program, &statements, &names, falsum)?;

    sink.line(format!("(* Natural deduction in {}, written by cutfree. *)", store.logic()))?;
    if store.logic() == Logic::Nk {
        sink.line("Require Import Classical_Prop.")?;
    }
    let mut printer = Printer::new(Layout::new(sink), &program, &file.taken);
    let mut scope = Scope::new(&file);
    for (at, formulas) in file.formulas.census.groups().enumerate() {
        let (sheet, name, statement) = (&sheets[at], &*names[at], &statements[at]);
        let (item, formulas) = (&program.items[at], file.formulas.among(formulas).collect());
        Entry { sheet, name, statement, item, formulas }.write(&mut scope, &mut printer)?;
    }
    Ok(())
}

impl<'a, 's> File<'a, 's> {
    fn new(
        store: &'a Store<'s>,
        program: &'a Program<'s>,
        statements: &[Statement<'s>],
        theorems: &[String],
        falsum: &'static str,
    ) -> Result<Self, Stop> {
        let (mut found, mut numbers) = (Vec::new(), Table::default());
        let proved = program.tokens.iter().map(|&token| program.formula_of(token));
        Walk::each(
            statements.iter().flat_map(Statement::atoms).chain(proved),
            &store.meter,
            |a| {
                if a.atom_name().is_some() {
                    numbers.set(a, found.len() as u32);
                    found.push(a);
                }
            },
        )?;
        let mut identifiers = Identifiers::of_variables();
        let atoms = identifiers.all(&Vec::from_iter(found.iter().filter_map(|&a| a.atom_name())));
        let named = program.assumptions.iter().map(|it| Some(identifiers.fresh(it.name.as_ref()?)));
        let assumptions = named.collect();
        let mut taken = identifiers.used;
        taken.extend(theorems.iter().cloned());

        let groups = program.items.iter().zip(statements).map(|(item, statement)| {
            statement.mentions().chain(program.stated(item).map(Mention::aside))
        });
        let formulas = Mention::names(groups, taken.iter().map(String::as_str), &store.meter)?;
        let notation = Notation {
            falsum,
            not: "~ ",
            infix: [" ->\n", " \\/\n", " /\\\n"],
            iff: Some((" <->\n", Strength::Premise)),
        };
        let atoms = found.into_iter().zip(atoms).collect();
        Ok(File { store, program, notation, formulas, atoms, numbers, assumptions, taken })
    }

    /// An atom where it is bound.
    fn declared(&self, number: u32) -> String {
        let (a, identifier) = &self.atoms[number as usize];
        format!("{identifier}{}", original(a.atom_name().unwrap_or_default(), identifier))
    }
}

impl<'s> Entry<'_, 's> {
    fn write(
        &self,
        scope: &mut Scope<'_, 's>,
        printer: &mut Printer<'_, '_, 's>,
    ) -> Result<(), Error> {
        let (file, start) = (scope.file, self.item.term.start);
        let needs = scope.enter(self.item, self.statement)?;
        let is_abs = |it: &&Token<'_>| matches!(it, Token::Rule { rule: Rule::Abs, .. });
        // A quantifier after a premise has to go among the term's own variables.
        let stands_alone = self.item.definitions.is_empty()
            && self.formulas.is_empty()
            && file.program.tokens[start..].iter().take_while(is_abs).count()
                >= self.statement.premises;
        printer.out.line("")?;
        let proof = match stands_alone {
            true => None,
            false => Some(self.section(needs, scope, printer)?),
        };
        if let Some(remark) = self.sheet.remark() {
            printer.out.line(&format!("(* {remark} *)"))?;
        }
        let (name, out) = (self.name, &mut printer.out);
        out.begin(2, &format!("Theorem {name}{} :", original(wanted(self.sheet), name)));
        out.gap(Gap::Always);
        let binders = scope.state(self.statement, out);
        out.end();
        out.line(".")?;
        out.begin(0, "");
        out.begin(2, "Proof.");
        out.gap(Gap::Always);
        let is_word = binders.is_empty() && proof.is_some();
        out.push(if is_word { "exact " } else { "exact (" });
        match proof {
            None => printer.term((start, &binders), scope)?,
            Some(proof) => self.cite(&proof, &scope.arguments_for(needs), &binders, file, out),
        }
        printer.out.push(if is_word { "." } else { ")." });
        printer.out.end();
        printer.out.gap(Gap::Always);
        printer.out.end();
        printer.out.line("Qed.")
    }

    /// Writes the definitions, and then the term as one more, whose name is returned.
    fn section(
        &self,
        needs: Set,
        scope: &mut Scope<'_, 's>,
        printer: &mut Printer<'_, '_, 's>,
    ) -> Result<String, Error> {
        let (file, out) = (scope.file, &mut printer.out);
        let declared = scope.open_section(needs, &self.formulas)?;
        out.line("Section Shared.")?;
        if matches!(declared.first(), Some(Need::Atom(_))) {
            out.begin(4, "Variables");
            for &need in &declared {
                let Need::Atom(number) = need else { break };
                out.gap(Gap::Fill);
                out.push(&file.declared(number));
            }
            out.end();
            out.line(" : Prop.")?;
        }
        for &a in &self.formulas {
            out.push("Definition ");
            file.formulas.push(&mut out.text, a);
            out.push(" : Prop := ");
            out.filled(|text| scope.spelt(|it| file.formulas.push_definition(text, a, it)));
            out.line(".")?;
        }
        for &need in &declared {
            let Need::Assumption(number) = need else { continue };
            let a = Mention::aside(file.program.assumptions[number as usize].formula);
            out.push(&format!("Hypothesis {} : ", scope.assumption(number)));
            out.filled(|text| scope.formula(text, a, Strength::Least));
            out.line(".")?;
        }
        for definition in &self.item.definitions {
            printer.definition(definition.start, ["Definition ", "."], scope)?;
        }
        let mut name = format!("{}_proof", self.name);
        while file.taken.contains(&name) {
            name.push('\'');
        }
        printer.out.begin(2, &format!("Definition {name} : "));
        printer.out.filled(|text| scope.conclusion(text, self.statement));
        printer.out.push(" :=");
        printer.out.gap(Gap::Always);
        printer.term((self.item.term.start, &[]), scope)?;
        printer.out.end();
        printer.out.line(".")?;
        printer.out.line("End Shared.")?;
        scope.close_section(&self.formulas);
        Ok(name)
    }

    /// `fun p q h1 => t_proof p q h1`, with a variable for each premise among the binders.
    fn cite(
        &self,
        proof: &str,
        arguments: &[&str],
        binders: &[(usize, &str)],
        file: &File<'_, 's>,
        out: &mut Layout<'_, '_>,
    ) {
        let (mut pool, mut premises) = (FreshNames::numbered("x", &file.taken), 0);
        out.begin(2, if binders.is_empty() { "" } else { "fun " });
        for &(place, word) in binders {
            for premise in std::mem::replace(&mut premises, place)..place {
                pool.push(&mut out.text, premise);
                out.gap(Gap::Fill);
            }
            out.push(word);
            out.gap(Gap::Fill);
        }
        out.text.extend([if binders.is_empty() { "" } else { "=> " }, proof]);
        for argument in arguments {
            out.gap(Gap::Fill);
            out.push(argument);
        }
        for premise in 0..premises {
            out.gap(Gap::Fill);
            pool.push(&mut out.text, premise);
        }
        out.end();
    }
}
