//! The writer of `.lam`.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::formulas::Spelling;
use super::names::Abbreviations;
use super::program::{
    CaseSyntax, FileAssumption, Gap, Language, Layout, LetPolicy, Mention, OutputProgram,
    PairSyntax, Printer, Speller, Syntax, TypeChecker,
};
use super::{Error, OutputTheorem, Request, Sink};
use crate::support::{FreshNames, Instalment, Table, push_name};
use crate::term::{Formula, Notation, Precedence, atom_names};

const LANGUAGE: Language = Language {
    syntax: Syntax {
        lambda: ["\\", "."],
        equals: " =",
        quotes: ['"', '"'],
        pair: PairSyntax::Tuple(['(', ')']),
        fst: "fst",
        snd: "snd",
        has_postfix_projections: false,
        left: "inl",
        right: "inr",
        case: CaseSyntax::Match { before_formula: None },
        emp: "abort",
        raa: "raa",
        absurdity_takes_formula: false,
        truth: None,
    },
    checker: TypeChecker {
        checks_arguments_first: false,
        needs_formula_of_body: false,
        needs_formula_of_pair: false,
        needs_signature_of_let: false,
        // Inference would leave the instance of a `def` open, and cannot find every `let`.
        needs_formula_of_citation: true,
        long_disjunction: None,
    },
    longest_term: None,
    deepest_term: None,
    lets: LetPolicy::Innermost { most_nodes: None },
    raa_is_axiom: false,
    numbers_declarations: true,
};

const NOTATION: Notation = Notation {
    infix: [" ->\n", " |\n", " &\n"],
    iff: Some((" <->\n", Precedence::Least)),
    ..Notation::ND
};

/// The words that `.lam` reserves beyond the keywords of `.nd`. A name that is one gets quotes.
const RESERVED: [&str; 19] = [
    "_", "False", "True", "abort", "assume", "def", "end", "fst", "fun", "in", "inl", "inr", "let",
    "match", "nj", "nk", "raa", "snd", "with",
];

fn push_word(out: &mut String, name: &str) {
    push_name(out, name, RESERVED.contains(&name) || name.contains(['.', 'λ']));
}

/// A name as [`push_word`] writes it, which for most is as it stands. `buffer` is room to work in.
fn spelt<'n>(name: Cow<'n, str>, buffer: &mut String) -> Cow<'n, str> {
    buffer.clear();
    push_word(buffer, &name);
    if *buffer == name { name } else { buffer.clone().into() }
}

/// The names that a `.lam` file gives to formulas and to open assumptions.
struct FileNames<'n, 's> {
    formulas: Abbreviations<Formula<'s>>,
    /// The name of each open assumption, with any quotes.
    assumptions: Vec<Cow<'n, str>>,
}

impl<'s> FileNames<'_, 's> {
    const SPELLING: Spelling<'s, 's> = Spelling {
        notation: &NOTATION,
        atom: &|out, _, name| push_word(out, name),
        ..Spelling::ND
    };
}

impl<'s> Speller<'s> for FileNames<'_, 's> {
    fn formula(&self, out: &mut String, a: Mention<'s>, place: Precedence) {
        a.push(out, place, (&self.formulas, &Self::SPELLING));
    }

    fn assumption(&self, number: u32) -> &str {
        &self.assumptions[number as usize]
    }
}

pub(super) fn write(request: Request<'_, '_>, sink: &mut Sink<'_>) -> Result<(), Error> {
    let Request { store, outputs, .. } = request;
    let mut taken = OutputTheorem::distinct_names(outputs)?.into_iter().map(Cow::from).collect();
    let theorems = Vec::from_iter(outputs.iter().map(|output| output.theorem));
    let program = OutputProgram::new(store, &theorems, LANGUAGE)?;
    let order = order_of_declaration(&program.assumptions);
    let assumptions = name_assumptions(&program.assumptions, &order, &mut taken, sink.instalment);
    let formula_of = |number: u32| program.assumptions[number as usize].formula;
    let declarations = order.chunk_by(|&one, &next| formula_of(one) == formula_of(next));

    // The first group is for the assumptions, which come first so that every `def` has them.
    let assumed =
        declarations.clone().map(|numbers| Mention::aside(formula_of(numbers[0]))).collect();
    let own = program.items.iter().zip(&theorems).map(|(item, theorem)| {
        let statement = Mention::statement(theorem.proof().conclusion());
        Vec::from_iter(program.stated(item).map(Mention::aside).chain([statement]))
    });
    let groups: Vec<Vec<_>> = [assumed].into_iter().chain(own).collect();
    // Only the name of a formula could be taken by an atom, and most files need none.
    let atoms = if groups.iter().flatten().all(|mention| mention.is_in_full()) {
        Vec::new()
    } else {
        atom_names(groups.iter().flatten().map(|mention| mention.0), &store.meter)?
    };
    let formulas = Mention::names(groups, atoms.into_iter(), None, &store.meter)?
        .in_instalment(sink.instalment);

    let file = FileNames { formulas, assumptions };
    let mut groups = file.formulas.census.groups();
    sink.header(format!("logic {}", store.logic().name()))?;
    let mut printer = Printer::new(sink, &program, &taken);
    file.define(groups.next().unwrap_or_default(), &mut printer.out)?;
    for numbers in declarations {
        file.assume(formula_of(numbers[0]), numbers, &mut printer.out)?;
    }
    for ((output, item), formulas) in outputs.iter().zip(&program.items).zip(groups) {
        printer.out.line("")?;
        file.define(formulas, &mut printer.out)?;
        for definition in &item.definitions {
            printer.definition(definition.start, ["def ", ""], &file)?;
        }
        if let Some(remark) = output.remark() {
            printer.out.line(&format!("# {remark}"))?;
        }
        printer.out.begin(2, "theorem ");
        push_word(&mut printer.out.text, output.name());
        let statement = Mention::statement(output.theorem.proof().conclusion());
        file.lay_out(" : ", statement, &mut printer.out);
        printer.out.push(" =");
        printer.out.gap(Gap::Always);
        printer.term((item.term.start, &[]), &file)?;
        printer.out.end();
        printer.out.line("")?;
    }
    Ok(())
}

/// The names of a file's open assumptions. Each keeps its own, unless a theorem or another
/// assumption has that. Those with none are numbered in this `order`.
fn name_assumptions<'n>(
    all: &'n [FileAssumption<'_>],
    order: &[u32],
    taken: &mut FxHashSet<Cow<'n, str>>,
    instalment: Instalment,
) -> Vec<Cow<'n, str>> {
    taken.reserve(all.len());
    let is_free =
        |it: &'n FileAssumption<'_>| it.name.as_deref().is_some_and(|it| taken.insert(it.into()));
    let kept = Vec::from_iter(all.iter().map(is_free));
    let (mut words, mut unnamed, mut clashes) = (vec![Cow::from(""); all.len()], Vec::new(), 1..);
    let mut buffer = String::new();
    for at in order.iter().map(|&number| number as usize) {
        match all[at].name.as_deref() {
            Some(name) if kept[at] => words[at] = spelt(name.into(), &mut buffer),
            Some(name) => {
                let numbered = clashes.by_ref().map(|number| format!("{name}_{number}"));
                let mut others = [format!("{name}'")].into_iter().chain(numbered);
                let other = others.find(|other| taken.insert(other.clone().into()));
                words[at] = spelt(other.expect("the numbers do not end").into(), &mut buffer);
            }
            None => unnamed.push(at),
        }
    }
    let mut fresh = FreshNames::numbered("h", taken).in_instalment(instalment);
    for at in unnamed {
        words[at] = fresh.next_name().into();
    }
    words
}

/// The numbers of the assumptions. Those of one formula are together, in the order of their indices.
fn order_of_declaration(all: &[FileAssumption<'_>]) -> Vec<u32> {
    let (mut first_of_formula, mut keys) = (Table::<Option<u32>>::default(), Vec::new());
    for (number, assumption) in (0..).zip(all) {
        let first = *first_of_formula.slot(assumption.formula).get_or_insert(number);
        keys.push((first, assumption.index, number));
    }
    keys.sort_unstable();
    keys.into_iter().map(|(_, _, number)| number).collect()
}

impl<'s> FileNames<'_, 's> {
    /// Defines the named ones among `formulas`.
    fn define(&self, formulas: &[Formula<'s>], out: &mut Layout<'_, '_>) -> Result<(), Error> {
        self.formulas.among(formulas).try_for_each(|a| {
            out.push("formula ");
            self.formulas.push(&mut out.text, a);
            out.push(" = ");
            out.filled(|text| self.formulas.push_definition(text, a, &Self::SPELLING));
            out.line("")
        })
    }

    fn assume(&self, a: Formula<'s>, all: &[u32], out: &mut Layout<'_, '_>) -> Result<(), Error> {
        out.begin(4, "assume");
        out.words(all.iter().map(|&number| self.assumption(number)));
        out.end();
        self.lay_out(" : ", Mention::aside(a), out);
        out.line("")
    }
}
