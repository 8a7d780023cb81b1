//! Terms as text, with no needless brackets.

mod binders;

use super::{
    CaseSyntax, Gap, Layout, LetPolicy, Mention, OutputProgram, PairSyntax, Syntax, TermToken,
};
use crate::support::{FreshNames, Stack, TakenNames};
use crate::term::{Formula, Precedence, Rule};
use crate::write::{Error, Sink};

/// How formulas and assumptions are spelt at some place in a file. Each language's writer gives one
/// to the [`Printer`].
pub(in crate::write) trait Speller<'s> {
    /// Writes a formula, with a line break for each space at which a line may end.
    fn formula(&self, out: &mut String, a: Mention<'s>, place: Precedence);

    /// Writes `before`, and then a formula in a place where it needs no brackets.
    fn lay_out(&self, before: &str, a: Mention<'s>, out: &mut Layout<'_, '_>) {
        out.push(before);
        out.filled(|text| self.formula(text, a, Precedence::Least));
    }

    fn assumption(&self, number: u32) -> &str;

    /// Writes what a global part binds before its parameters, in its definition.
    fn quantify(&self, _out: &mut Layout<'_, '_>) {}

    /// What a part takes before its parameters, where it is cited.
    fn arguments(&self, _part: u32) -> Vec<&str> {
        Vec::new()
    }
}

/// Where a term stands in the term around it, which decides whether it needs brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TermPosition {
    Free,
    Function,
    Argument,
}

/// An entry of the [`Printer`]'s explicit stack: something that is still to be written.
enum Task<'s> {
    Term(TermPosition),
    Gap(Gap),
    Text(&'static str),
    /// Ends a group.
    End,
    /// A closing bracket.
    Close(char),
    Cast(Formula<'s>),
    /// So many more arguments.
    Arguments(usize),
    /// The rest of a tuple.
    Components,
    /// What follows the value in a `match`, with its formula and the words before that, if any.
    With(Option<(&'static str, Formula<'s>)>),
    Arm(Rule, u32),
    /// A premise as a function of the variable that is discharged in it.
    Function(u32),
    /// The `let`s that are left, and then their scope.
    Lets,
    /// The `have`s that are left in a tactic block, each on a line of its own, and then their
    /// scope.
    Tactics,
    /// Leaves only so many variables in scope.
    Release(usize),
}

/// The pretty-printer for the terms of an [`OutputProgram`] in its language, with names for the
/// variables and no needless brackets.
pub(in crate::write) struct Printer<'a, 'o, 's> {
    pub(in crate::write) out: Layout<'a, 'o>,
    program: &'a OutputProgram<'s>,
    syntax: &'a Syntax,
    /// The next token.
    at: usize,
    tasks: Stack<Task<'s>>,
    parts: FreshNames<'a>,
    /// For each kind of variable, its names and how many are in scope.
    kinds: [(FreshNames<'a>, u32); 3],
    scope: Vec<u32>,
    /// Each variable's place in its pool.
    levels: Vec<u32>,
}

impl<'a, 'o, 's> Printer<'a, 'o, 's> {
    /// A printer of `program` into `sink`. No variable or part gets a name that is `taken`.
    pub(in crate::write) fn new(
        sink: &'a mut Sink<'o>,
        program: &'a OutputProgram<'s>,
        taken: &'a dyn TakenNames,
    ) -> Self {
        let parts = FreshNames::numbered("P", taken).in_instalment(sink.instalment);
        let levels = vec![0; program.variables.len()];
        let kinds = ["k", "fg", "xyz"].map(|letters| (FreshNames::new(letters, taken), 0));
        Printer {
            out: Layout::new(sink, program.language.syntax.quotes),
            program,
            syntax: &program.language.syntax,
            at: 0,
            tasks: Stack::default(),
            parts,
            kinds,
            scope: Vec::new(),
            levels,
        }
    }

    /// Writes the term that starts at a token, under the binders `words`. Each of those comes with
    /// the number of the term's own variables that go before it.
    pub(in crate::write) fn term(
        &mut self,
        (start, words): (usize, &[(usize, &str)]),
        speller: &impl Speller<'s>,
    ) -> Result<(), Error> {
        self.at = start;
        match words {
            [] => self.tasks.push(Task::Term(TermPosition::Free)),
            _ => self.lambda(words, speller)?,
        }
        self.run(speller)
    }

    /// Writes the global part that starts at a token, between two pieces of text.
    pub(in crate::write) fn definition(
        &mut self,
        start: usize,
        [before, after]: [&'static str; 2],
        speller: &impl Speller<'s>,
    ) -> Result<(), Error> {
        self.at = start;
        self.define([before, after], speller);
        self.run(speller)?;
        self.out.line("")
    }

    fn run(&mut self, speller: &impl Speller<'s>) -> Result<(), Error> {
        while let Some(task) = self.tasks.pop() {
            self.out.drain()?;
            match task {
                Task::Term(place) => self.next_term(place, speller)?,
                Task::Gap(gap) => self.out.gap(gap),
                Task::Text(text) => self.out.push(text),
                Task::End => self.out.end(),
                Task::Close(bracket) => self.out.close(bracket),
                Task::Cast(a) => speller.lay_out(" : ", Mention::aside(a), &mut self.out),
                Task::Arguments(0) => {}
                Task::Arguments(count) => {
                    self.out.gap(if count == 1 { Gap::Last } else { Gap::Fill });
                    self.then([Task::Term(TermPosition::Argument), Task::Arguments(count - 1)]);
                }
                Task::Components => {
                    self.out.push(",");
                    self.out.gap(Gap::Fill);
                    self.component();
                }
                Task::With(stated) => {
                    if let Some((before, a)) = stated {
                        speller.lay_out(before, Mention::aside(a), &mut self.out);
                    }
                    self.out.push(" with");
                }
                Task::Arm(rule, variable) => self.arm(rule, variable),
                Task::Function(variable) => self.function(variable),
                Task::Lets if matches!(self.program.tokens[self.at], TermToken::Let(_)) => {
                    self.then([Task::Gap(Gap::Always), Task::Lets]);
                    self.define(["let ", " in"], speller);
                }
                Task::Lets => self.tasks.push(Task::Term(TermPosition::Free)),
                Task::Tactics => self.tactic(speller),
                Task::Release(count) => self.release(count),
            }
        }
        Ok(())
    }

    /// Schedules these tasks to be done next, in their order.
    fn then<const N: usize>(&mut self, tasks: [Task<'s>; N]) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    fn next_term(&mut self, place: TermPosition, speller: &impl Speller<'s>) -> Result<(), Error> {
        match self.program.tokens[self.at] {
            TermToken::Bound(variable) => self.name(variable),
            TermToken::Open(number) => self.out.push(speller.assumption(number)),
            TermToken::Let(_) if matches!(self.program.language.lets, LetPolicy::AtTop { .. }) => {
                self.out.join();
                self.out.push("by");
                self.tasks.push(Task::Tactics);
                return Ok(());
            }
            TermToken::Let(_) => {
                self.group(0, place != TermPosition::Free, None);
                self.tasks.push(Task::Lets);
                return Ok(());
            }
            TermToken::Cite { part, stated } => self.cite(part, stated, place, speller),
            TermToken::Rule { rule: Rule::Abs, conclusion, .. }
                if let Some(word) = self.truth(conclusion) =>
            {
                self.out.push(word);
                // It stands for the function's variable too.
                self.at += 1;
            }
            TermToken::Rule { rule: Rule::Abs, .. } => {
                if place != TermPosition::Free {
                    self.out.push("(");
                    self.tasks.push(Task::Close(')'));
                }
                return self.lambda(&[], speller);
            }
            TermToken::Rule { rule: Rule::App, conclusion, stated, .. } => {
                let is_app =
                    |it: &&TermToken<'_>| matches!(it, TermToken::Rule { rule: Rule::App, .. });
                let count = self.program.tokens[self.at..].iter().take_while(is_app).count();
                self.at += count - 1;
                self.group(2, place == TermPosition::Argument, stated.then_some(conclusion));
                self.then([Task::Term(TermPosition::Function), Task::Arguments(count)]);
            }
            TermToken::Rule { rule: Rule::Pair, conclusion, stated, .. }
                if let PairSyntax::Tuple([open, close]) = self.syntax.pair =>
            {
                if stated {
                    self.group(0, false, Some(conclusion));
                }
                self.out.begin(1, open.encode_utf8(&mut [0; 4]));
                self.then([Task::End, Task::Close(close)]);
                self.component();
                return Ok(());
            }
            TermToken::Rule { rule: Rule::Case, conclusion, binds, stated } => {
                self.case(stated.then_some(conclusion), binds, place);
            }
            TermToken::Rule { rule: rule @ (Rule::Fst | Rule::Snd), .. }
                if self.syntax.has_postfix_projections =>
            {
                self.then([Task::Term(TermPosition::Argument), Task::Text(self.syntax.word(rule))]);
            }
            TermToken::Rule { rule, conclusion, binds, stated } => {
                self.applied(rule, (stated.then_some(conclusion), binds), place, speller);
            }
        }
        self.at += 1;
        Ok(())
    }

    /// Begins a group that ends after the tasks that are added next, in brackets or in a cast.
    fn group(&mut self, indent: usize, is_bracketed: bool, cast: Option<Formula<'s>>) {
        let is_bracketed = is_bracketed || cast.is_some();
        self.out.begin(indent.max(is_bracketed.into()), if is_bracketed { "(" } else { "" });
        if is_bracketed {
            self.tasks.push(Task::Close(')'));
        }
        self.tasks.push(Task::End);
        if let Some(a) = cast {
            self.tasks.push(Task::Cast(a));
        }
    }

    /// Writes a rule that the language spells as a function of its premises.
    fn applied(
        &mut self,
        rule: Rule,
        (stated, variable): (Option<Formula<'s>>, u32),
        place: TermPosition,
        speller: &impl Speller<'s>,
    ) {
        let takes_formula =
            self.syntax.absurdity_takes_formula && matches!(rule, Rule::Emp | Rule::Raa);
        self.group(2, place == TermPosition::Argument, stated.filter(|_| !takes_formula));
        let other = self.program.other_side(self.program.tokens[self.at]);
        self.out.text.extend([if other.is_some() { "@" } else { "" }, self.syntax.word(rule)]);
        let formulas: &[_] = match (other, rule) {
            (Some(_), Rule::Left) => &[None, other],
            (Some(_), _) => &[other, None],
            _ if takes_formula => &[stated],
            _ => &[],
        };
        for &a in formulas {
            self.argument(a, speller);
        }
        if rule != Rule::Raa {
            return self.tasks.push(Task::Arguments(rule.arity()));
        }
        self.out.gap(Gap::Last);
        self.function(variable);
    }

    /// Writes a `case`, whose left branch binds `binds + 1` and whose right branch binds `binds`.
    fn case(&mut self, stated: Option<Formula<'s>>, binds: u32, place: TermPosition) {
        match self.syntax.case {
            CaseSyntax::Match { before_formula } => {
                self.group(0, false, stated.filter(|_| before_formula.is_none()));
                self.out.push("match ");
                self.then([
                    Task::Term(TermPosition::Free),
                    Task::With(before_formula.zip(stated)),
                    Task::Arm(Rule::Left, binds + 1),
                    Task::Arm(Rule::Right, binds),
                    Task::Gap(Gap::Always),
                    Task::Text("end"),
                ]);
            }
            CaseSyntax::Eliminator(word) => {
                self.group(2, place == TermPosition::Argument, stated);
                self.out.text.extend([word, " "]);
                self.then([
                    Task::Term(TermPosition::Argument),
                    Task::Gap(Gap::Always),
                    Task::Function(binds + 1),
                    Task::Gap(Gap::Always),
                    Task::Function(binds),
                ]);
            }
        }
    }

    /// The word for the proof of `a`, if that is `~false` and the language has one.
    fn truth(&self, a: Formula<'s>) -> Option<&'static str> {
        self.syntax.truth.filter(|_| a.is_truth())
    }

    /// Writes a formula as an argument, or a hole for it.
    fn argument(&mut self, a: Option<Formula<'s>>, speller: &impl Speller<'s>) {
        let Some(a) = a else { return self.out.push(" _") };
        let mut text = String::new();
        speller.formula(&mut text, Mention::aside(a), Precedence::Least);
        let is_word = a.atom_name().is_some() || !text.contains([' ', '\n']);
        self.out.push(" ");
        self.out
            .filled(|out| out.extend(if is_word { ["", &text, ""] } else { ["(", &text, ")"] }));
    }

    /// Schedules the next component of a tuple. Tuples group to the right, so nested pairs share
    /// their brackets.
    fn component(&mut self) {
        if let TermToken::Rule { rule: Rule::Pair, .. } = self.program.tokens[self.at] {
            self.at += 1;
            self.tasks.push(Task::Components);
        }
        self.tasks.push(Task::Term(TermPosition::Free));
    }
}
