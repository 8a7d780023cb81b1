//! Terms as text, with no needless brackets.

mod binders;

use super::{CaseSyntax, Gap, Layout, Lets, Mention, PairSyntax, Program, Syntax, Token};
use crate::support::{FreshNames, Stack, TakenNames};
use crate::term::{Formula, Precedence, Rule};
use crate::write::{Error, Sink};

/// How things are spelt at some place in a file.
pub(in crate::write) trait Context<'s> {
    /// Writes a formula, with a line break for each space at which a line may end.
    fn formula(&self, out: &mut String, a: Mention<'s>, place: Precedence);

    fn assumption(&self, number: u32) -> &str;

    /// Writes what a global part binds before its parameters, in its definition.
    fn quantify(&self, _out: &mut Layout<'_, '_>) {}

    /// What a part takes before its parameters, where it is cited.
    fn arguments(&self, _part: u32) -> Vec<&str> {
        Vec::new()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Free,
    Function,
    Argument,
}

enum Task<'s> {
    Term(Place),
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
    /// The same in a tactic block, where each has a line of its own.
    Tactics,
    /// Leaves only so many variables in scope.
    Release(usize),
}

pub(in crate::write) struct Printer<'a, 'o, 's> {
    pub(in crate::write) out: Layout<'a, 'o>,
    program: &'a Program<'s>,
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
    /// No variable or part gets a name that is `taken`.
    pub(in crate::write) fn new(
        sink: &'a mut Sink<'o>,
        program: &'a Program<'s>,
        taken: &'a dyn TakenNames,
    ) -> Self {
        let (parts, levels) = (FreshNames::numbered("P", taken), vec![0; program.variables.len()]);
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
        context: &impl Context<'s>,
    ) -> Result<(), Error> {
        self.at = start;
        match words {
            [] => self.tasks.push(Task::Term(Place::Free)),
            _ => self.lambda(words, context)?,
        }
        self.run(context)
    }

    /// Writes the global part that starts at a token, between two pieces of text.
    pub(in crate::write) fn definition(
        &mut self,
        start: usize,
        [before, after]: [&'static str; 2],
        context: &impl Context<'s>,
    ) -> Result<(), Error> {
        self.at = start;
        self.define([before, after], context);
        self.run(context)?;
        self.out.line("")
    }

    fn run(&mut self, context: &impl Context<'s>) -> Result<(), Error> {
        while let Some(task) = self.tasks.pop() {
            self.out.drain()?;
            match task {
                Task::Term(place) => self.next_term(place, context)?,
                Task::Gap(gap) => self.out.gap(gap),
                Task::Text(text) => self.out.push(text),
                Task::End => self.out.end(),
                Task::Close(bracket) => self.out.close(bracket),
                Task::Cast(a) => self.formula(" : ", a, context),
                Task::Arguments(0) => {}
                Task::Arguments(count) => {
                    self.out.gap(if count == 1 { Gap::Last } else { Gap::Fill });
                    self.then([Task::Term(Place::Argument), Task::Arguments(count - 1)]);
                }
                Task::Components => {
                    self.out.push(",");
                    self.out.gap(Gap::Fill);
                    self.component();
                }
                Task::With(stated) => {
                    if let Some((before, a)) = stated {
                        self.formula(before, a, context);
                    }
                    self.out.push(" with");
                }
                Task::Arm(rule, variable) => self.arm(rule, variable),
                Task::Function(variable) => self.function(variable),
                Task::Lets if matches!(self.program.tokens[self.at], Token::Let(_)) => {
                    self.then([Task::Gap(Gap::Always), Task::Lets]);
                    self.define(["let ", " in"], context);
                }
                Task::Lets => self.tasks.push(Task::Term(Place::Free)),
                Task::Tactics => self.tactic(context),
                Task::Release(count) => self.release(count),
            }
        }
        Ok(())
    }

    /// Does these next, in their order.
    fn then<const N: usize>(&mut self, tasks: [Task<'s>; N]) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    fn next_term(&mut self, place: Place, context: &impl Context<'s>) -> Result<(), Error> {
        match self.program.tokens[self.at] {
            Token::Bound(variable) => self.name(variable),
            Token::Open(number) => self.out.push(context.assumption(number)),
            Token::Let(_) if matches!(self.program.language.lets, Lets::AtTop { .. }) => {
                self.out.join();
                self.out.push("by");
                self.tasks.push(Task::Tactics);
                return Ok(());
            }
            Token::Let(_) => {
                self.group(0, place != Place::Free, None);
                self.tasks.push(Task::Lets);
                return Ok(());
            }
            Token::Cite { part, stated } => self.cite(part, stated, place, context),
            Token::Rule { rule: Rule::Abs, conclusion, .. }
                if let Some(word) = self.truth(conclusion) =>
            {
                self.out.push(word);
                // It stands for the function's variable too.
                self.at += 1;
            }
            Token::Rule { rule: Rule::Abs, .. } => {
                if place != Place::Free {
                    self.out.push("(");
                    self.tasks.push(Task::Close(')'));
                }
                return self.lambda(&[], context);
            }
            Token::Rule { rule: Rule::App, conclusion, stated, .. } => {
                let is_app = |it: &&Token<'_>| matches!(it, Token::Rule { rule: Rule::App, .. });
                let count = self.program.tokens[self.at..].iter().take_while(is_app).count();
                self.at += count - 1;
                self.group(2, place == Place::Argument, stated.then_some(conclusion));
                self.then([Task::Term(Place::Function), Task::Arguments(count)]);
            }
            Token::Rule { rule: Rule::Pair, conclusion, stated, .. }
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
            Token::Rule { rule: Rule::Case, conclusion, binds, stated } => {
                self.case(stated.then_some(conclusion), binds, place);
            }
            Token::Rule { rule: rule @ (Rule::Fst | Rule::Snd), .. }
                if self.syntax.has_postfix_projections =>
            {
                self.then([Task::Term(Place::Argument), Task::Text(self.syntax.word(rule))]);
            }
            Token::Rule { rule, conclusion, binds, stated } => {
                self.applied(rule, (stated.then_some(conclusion), binds), place, context);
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

    /// A rule that is written as a function of its premises.
    fn applied(
        &mut self,
        rule: Rule,
        (stated, variable): (Option<Formula<'s>>, u32),
        place: Place,
        context: &impl Context<'s>,
    ) {
        let takes_formula =
            self.syntax.absurdity_takes_formula && matches!(rule, Rule::Emp | Rule::Raa);
        self.group(2, place == Place::Argument, stated.filter(|_| !takes_formula));
        let other = self.program.other_side(self.program.tokens[self.at]);
        self.out.text.extend([if other.is_some() { "@" } else { "" }, self.syntax.word(rule)]);
        let formulas: &[_] = match (other, rule) {
            (Some(_), Rule::Left) => &[None, other],
            (Some(_), _) => &[other, None],
            _ if takes_formula => &[stated],
            _ => &[],
        };
        for &a in formulas {
            self.argument(a, context);
        }
        if rule != Rule::Raa {
            return self.tasks.push(Task::Arguments(rule.arity()));
        }
        self.out.gap(Gap::Last);
        self.function(variable);
    }

    /// A `case`, whose left branch binds `binds + 1` and whose right branch binds `binds`.
    fn case(&mut self, stated: Option<Formula<'s>>, binds: u32, place: Place) {
        match self.syntax.case {
            CaseSyntax::Match { before_formula } => {
                self.group(0, false, stated.filter(|_| before_formula.is_none()));
                self.out.push("match ");
                self.then([
                    Task::Term(Place::Free),
                    Task::With(before_formula.zip(stated)),
                    Task::Arm(Rule::Left, binds + 1),
                    Task::Arm(Rule::Right, binds),
                    Task::Gap(Gap::Always),
                    Task::Text("end"),
                ]);
            }
            CaseSyntax::Eliminator(word) => {
                self.group(2, place == Place::Argument, stated);
                self.out.text.extend([word, " "]);
                self.then([
                    Task::Term(Place::Argument),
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

    /// A formula as an argument, or a hole for it.
    fn argument(&mut self, a: Option<Formula<'s>>, context: &impl Context<'s>) {
        let Some(a) = a else { return self.out.push(" _") };
        let mut text = String::new();
        context.formula(&mut text, Mention::aside(a), Precedence::Least);
        let is_word = a.atom_name().is_some() || !text.contains([' ', '\n']);
        self.out.push(" ");
        self.out
            .filled(|out| out.extend(if is_word { ["", &text, ""] } else { ["(", &text, ")"] }));
    }

    /// Tuples group to the right.
    fn component(&mut self) {
        if let Token::Rule { rule: Rule::Pair, .. } = self.program.tokens[self.at] {
            self.at += 1;
            self.tasks.push(Task::Components);
        }
        self.tasks.push(Task::Term(Place::Free));
    }

    fn formula(&mut self, before: &str, a: Formula<'s>, context: &impl Context<'s>) {
        self.out.push(before);
        self.out.filled(|out| context.formula(out, Mention::aside(a), Precedence::Least));
    }
}
