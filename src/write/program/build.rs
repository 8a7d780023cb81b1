//! From indices to variables, in the order of the text.

use super::assumptions::FileAssumptions;
use super::scopes::{ScopePlan, UnitPlan};
use super::truth::with_one_truth;
use super::{Language, OutputProgram, Part, TermToken, TheoremTokens};
use crate::reduce::RaaRemover;
use crate::support::{Map, Stack, Stop, Table};
use crate::term::{Formula, Logic, Proof, Rule, Store};
use crate::theorem::Theorem;
use crate::write::variables::{Reference, VariableScopes, Visit};

/// What a type checker knows of a term's formula when it comes to the term. In a normal proof it
/// is never `Unknown` at an introduction.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expected {
    Known,
    /// It is the argument of a constructor, which the checker looks at before what is expected of that.
    Later,
    Unknown,
    /// Unknown, and it is the body of a function whose formula the checker needs.
    Body,
}

/// An entry of the explicit stack that turns a proof into tokens.
enum Task<'s> {
    Term(Proof<'s>, Expected),
    /// Enters the scope of a variable.
    Bind(u32),
    Unbind(u32),
    /// Begins a part. Then come its own parts, its last rule, and its end.
    Define(Proof<'s>),
    Open(Proof<'s>),
    Leave(Proof<'s>),
    /// A `raa` that discharges nothing is written as `emp`, here.
    Settle(usize),
}

/// The machine that turns proofs into the tokens of an [`OutputProgram`], with variables for
/// indices.
struct ProgramBuilder<'a, 't, 's> {
    store: &'a Store<'s>,
    plan: &'a ScopePlan<'s>,
    program: OutputProgram<'s>,
    assumptions: FileAssumptions<'t, 's>,
    variables: VariableScopes<'s>,
    parameters: Map<(u32, Formula<'s>, u32), u32>,
    numbers: Table<u32>,
    /// For each unit that is being written, its latest scope. There is none in a small theorem.
    scopes: Vec<u32>,
    tasks: Stack<Task<'s>>,
}

impl<'s> OutputProgram<'s> {
    pub(in crate::write) fn new(
        store: &Store<'s>,
        theorems: &[&Theorem<'s>],
        language: Language,
    ) -> Result<Self, Stop> {
        let assumptions = FileAssumptions::new(theorems);
        let proofs = proofs_to_write(store, theorems, &language)?;
        let plan = &ScopePlan::new(store, &proofs, &assumptions.disputed, &language)?;
        let mut builder = ProgramBuilder {
            store,
            plan,
            program: OutputProgram {
                language,
                tokens: Stack::default(),
                variables: Stack::default(),
                parts: Stack::default(),
                assumptions: Vec::new(),
                items: Vec::new(),
            },
            assumptions,
            variables: VariableScopes::default(),
            parameters: Map::default(),
            numbers: Table::default(),
            scopes: Vec::new(),
            tasks: Stack::default(),
        };
        let units = plan.theorems.iter().zip(plan.names.census.groups());
        for ((theorem, &proof), (unit, nodes)) in theorems.iter().zip(&proofs).zip(units) {
            builder.assumptions.enter(theorem);
            builder.item(proof, unit.as_ref(), nodes)?;
        }
        if builder.program.language.numbers_declarations {
            builder.assumptions.fill_gaps();
        }
        Ok(OutputProgram {
            assumptions: builder.assumptions.all,
            variables: builder.variables.all,
            ..builder.program
        })
    }
}

/// The theorems' proofs, adapted to the rules that the language has.
fn proofs_to_write<'s>(
    store: &Store<'s>,
    theorems: &[&Theorem<'s>],
    language: &Language,
) -> Result<Vec<Proof<'s>>, Stop> {
    let mut proofs = Vec::from_iter(theorems.iter().map(|theorem| theorem.proof()));
    if language.syntax.truth.is_some() {
        with_one_truth(store, &mut proofs)?;
    }
    if language.raa_is_axiom && store.logic() == Logic::Nk {
        let mut remover = RaaRemover::new(store);
        for (theorem, proof) in theorems.iter().zip(&mut proofs) {
            let claimed = theorem.claim().map_or(&[][..], |claim| &claim.assumptions);
            *proof = remover.release(*proof, claimed)?.proof;
        }
    }
    Ok(proofs)
}

impl<'s> ProgramBuilder<'_, '_, 's> {
    /// Writes the global parts among `nodes`, and then a theorem.
    fn item(
        &mut self,
        proof: Proof<'s>,
        unit: Option<&UnitPlan<'s>>,
        nodes: &[Proof<'s>],
    ) -> Result<(), Stop> {
        let (plan, mut definitions) = (self.plan, Vec::new());
        for part in plan.names.among(nodes).filter(|part| plan.parts[part].is_global) {
            self.tasks.push(Task::Define(part));
            definitions.push(self.run()?);
        }
        self.tasks.push(Task::Term(proof, Expected::Known));
        if let Some(unit) = unit {
            self.scopes.push(unit.scope);
            self.lets(unit.scope);
        }
        let term = self.run()?;
        self.scopes.clear();
        self.program.items.push(TheoremTokens { definitions, term });
        Ok(())
    }

    fn run(&mut self) -> Result<std::ops::Range<usize>, Stop> {
        let start = self.program.tokens.len();
        while let Some(task) = self.tasks.pop() {
            self.store.tick()?;
            match task {
                Task::Term(proof, _) if proof.rule() == Rule::Ass => {
                    self.refer(proof.conclusion(), proof.index());
                }
                Task::Term(part, expected)
                    if !self.scopes.is_empty() && self.plan.names.has(part) =>
                {
                    self.cite(part, expected);
                }
                Task::Term(proof, expected) => self.rule(proof, expected),
                Task::Bind(variable) => self.bind(variable),
                Task::Unbind(x) => self.variables.unbind(x),
                Task::Define(part) => self.define(part),
                Task::Open(part) => self.rule(part, Expected::Known),
                Task::Leave(part) => {
                    self.variables.leave_part(&self.plan.parts[&part].rebound);
                    self.scopes.pop();
                }
                Task::Settle(at) => {
                    if let TermToken::Rule { rule, binds, .. } = &mut self.program.tokens[at]
                        && !self.variables.all[*binds as usize].is_used
                    {
                        *rule = Rule::Emp;
                    }
                }
            }
        }
        Ok(start..self.program.tokens.len())
    }

    fn rule(&mut self, proof: Proof<'s>, expected: Expected) {
        use Expected::*;
        let (rule, Language { syntax, checker, .. }) = (proof.rule(), &self.program.language);
        let later = if checker.checks_arguments_first { Later } else { Known };
        let (is_body, expected) =
            if expected == Body { (true, Unknown) } else { (false, expected) };
        let (stated, premises) = match rule {
            Rule::Abs if checker.needs_formula_of_body && expected == Unknown => (true, [Body; 3]),
            Rule::Pair if is_body => (true, [Later; 3]),
            Rule::Fst | Rule::Snd if is_body => (true, [Unknown; 3]),
            Rule::App if is_body => (is_projected(proof), [Unknown, Known, Known]),
            Rule::Abs => (expected != Known, [expected; 3]),
            Rule::Pair if checker.needs_formula_of_pair => (expected == Unknown, [Known; 3]),
            Rule::Pair => (false, [if expected == Unknown { Unknown } else { later }; 3]),
            Rule::Left | Rule::Right => (expected == Unknown, [later; 3]),
            Rule::Case => (expected != Known, [Unknown, Known, Known]),
            Rule::Emp => (expected == Unknown, [Known; 3]),
            Rule::Raa => (expected == Unknown || syntax.absurdity_takes_formula, [Known; 3]),
            Rule::Ass | Rule::App | Rule::Fst | Rule::Snd => (false, [Unknown, Known, Known]),
        };
        if rule == Rule::Raa {
            self.tasks.push(Task::Settle(self.program.tokens.len()));
        }
        let binds = self.variables.all.len() as u32;
        let conclusion = proof.conclusion();
        self.program.tokens.push(TermToken::Rule { rule, conclusion, binds, stated });
        self.variables.visit_premises(proof, |visit| {
            self.tasks.push(match visit {
                Visit::Bind(x) => Task::Bind(x),
                Visit::Premise(premise, place) => Task::Term(premise, premises[place]),
                Visit::Unbind(x) => Task::Unbind(x),
            });
        });
    }

    fn bind(&mut self, variable: u32) {
        self.variables.bind(variable);
        if let Some(latest) = self.scopes.last_mut() {
            *latest += 1;
            let scope = *latest;
            self.lets(scope);
        }
    }

    fn lets(&mut self, scope: u32) {
        let parts = self.plan.lets.get(&scope).into_iter().flatten();
        self.tasks.extend(parts.map(|&part| Task::Define(part)));
    }

    fn define(&mut self, part: Proof<'s>) {
        let (unit, number) = (&self.plan.parts[&part], self.program.parts.len() as u32);
        let (conclusion, is_global) = (part.conclusion(), unit.is_global);
        self.program.parts.push(Part { conclusion, parameters: Vec::new(), is_global });
        self.program.tokens.push(TermToken::Let(number));
        self.numbers.set(part, number);
        self.variables.enter_part(number, &unit.rebound);
        self.scopes.push(unit.scope);
        self.tasks.extend([Task::Leave(part), Task::Open(part)]);
        self.lets(unit.scope);
    }

    fn cite(&mut self, proof: Proof<'s>, expected: Expected) {
        let part = self.numbers.get(proof);
        let cited = self.program.part(part);
        let is_vague =
            cited.is_global || !self.program.has_signature(cited) && !proof.rule().is_neutral();
        let stated = self.program.language.checker.needs_formula_of_citation
            && is_vague
            && expected == Expected::Unknown;
        self.program.tokens.push(TermToken::Cite { part, stated });
        let count = self.program.part(part).parameters.len();
        self.store.meter.charge(count);
        for at in 0..count {
            let (parameter, index) = self.program.part(part).parameters[at];
            self.refer(self.variables.formula(parameter), index);
        }
    }

    /// Writes the variable for `ass[A]@index`.
    fn refer(&mut self, a: Formula<'s>, index: u32) {
        let variable = match self.variables.resolve(a, index) {
            Reference::Bound(variable) => variable,
            Reference::Parameter { part, index } => self.parameter(part, a, index),
            Reference::Open(index) => {
                return self.program.tokens.push(TermToken::Open(self.assumptions.find(a, index)));
            }
        };
        self.variables.mark_used(variable);
        self.program.tokens.push(TermToken::Bound(variable));
    }

    fn parameter(&mut self, part: u32, a: Formula<'s>, index: u32) -> u32 {
        self.parameters.get(&(part, a, index)).copied().unwrap_or_else(|| {
            let variable = self.variables.add(a);
            self.parameters.insert((part, a, index), variable);
            self.program.parts[part as usize].parameters.push((variable, index));
            variable
        })
    }
}

/// Whether the function that an application starts with is a `fst` or `snd`.
fn is_projected(mut proof: Proof<'_>) -> bool {
    while proof.rule() == Rule::App {
        proof = proof.premise(0);
    }
    matches!(proof.rule(), Rule::Fst | Rule::Snd)
}
