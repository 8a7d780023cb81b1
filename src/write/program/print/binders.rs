//! What binds variables. One is named after how many of its kind are in scope, so none hides another.

use super::{Gap, Mention, Printer, Speller, Task, TermPosition, TermToken};
use crate::term::{Formula, FormulaView, Rule};
use crate::write::Error;

/// Which letters name a variable of this formula: 0 for a negation, 1 for another implication, and
/// 2 for the rest.
fn kind(a: Formula<'_>) -> usize {
    match a.view() {
        FormulaView::Implies(_, b) => usize::from(!b.is_false()),
        _ => 2,
    }
}

impl<'s> Printer<'_, '_, 's> {
    pub(super) fn arm(&mut self, rule: Rule, variable: u32) {
        self.out.gap(if rule == Rule::Left { Gap::Bar } else { Gap::Always });
        self.out.push(if rule == Rule::Left { "" } else { "| " });
        self.group(2, false, None);
        self.tasks.push(Task::Release(self.scope.len()));
        self.out.text.extend([self.syntax.word(rule), " "]);
        self.bind(variable);
        self.out.push(" =>");
        self.then([Task::Gap(Gap::Always), Task::Term(TermPosition::Free)]);
    }

    /// Writes the next term as a function of `variable`, in brackets.
    pub(super) fn function(&mut self, variable: u32) {
        self.group(2, true, None);
        self.tasks.push(Task::Release(self.scope.len()));
        self.out.push(self.syntax.lambda[0]);
        self.bind(variable);
        self.out.push(self.syntax.lambda[1]);
        self.then([Task::Gap(Gap::Always), Task::Term(TermPosition::Free)]);
    }

    /// Writes one function for all the `abs` that come next, with `words` among their variables.
    pub(super) fn lambda(
        &mut self,
        mut words: &[(usize, &str)],
        speller: &impl Speller<'s>,
    ) -> Result<(), Error> {
        self.group(2, false, None);
        self.tasks.push(Task::Release(self.scope.len()));
        self.out.begin(4, self.syntax.lambda[0]);
        let (start, mut is_first) = (self.at, true);
        loop {
            let word = words.split_first().filter(|(word, _)| word.0 == self.at - start);
            let own = self.binder_at(self.at);
            if word.is_none() && own.is_none() {
                break;
            }
            if !std::mem::take(&mut is_first) {
                self.out.gap(Gap::Fill);
            }
            if let Some((&(_, word), rest)) = word {
                self.out.push(word);
                words = rest;
            } else if let Some((variable, stated)) = own {
                let is_alone = self.at == start && self.binder_at(start + 1).is_none();
                self.binder(variable, (stated, is_alone), speller);
                self.at += 1;
            }
            self.out.drain()?;
        }
        self.out.push(self.syntax.lambda[1]);
        self.out.end();
        self.then([Task::Gap(Gap::Always), Task::Term(TermPosition::Free)]);
        Ok(())
    }

    fn binder_at(&self, at: usize) -> Option<(u32, bool)> {
        match self.program.tokens[at] {
            TermToken::Rule { rule: Rule::Abs, conclusion, binds, stated }
                if self.truth(conclusion).is_none() =>
            {
                Some((binds, stated))
            }
            _ => None,
        }
    }

    /// Writes the definition `P1 x y = m` of the part that the next token begins.
    pub(super) fn define(
        &mut self,
        [before, after]: [&'static str; 2],
        speller: &impl Speller<'s>,
    ) {
        let TermToken::Let(number) = self.program.tokens[self.at] else {
            unreachable!("it is a part")
        };
        let part = self.program.part(number);
        let stated = self.program.has_signature(part);
        self.group(2, false, None);
        self.then([Task::Text(after), Task::Release(self.scope.len())]);
        self.out.begin(4, before);
        self.parts.push(&mut self.out.text, number as usize);
        if part.is_global {
            speller.quantify(&mut self.out);
        }
        for &(parameter, _) in &part.parameters {
            self.out.gap(Gap::Fill);
            self.binder(parameter, (stated, false), speller);
        }
        if stated {
            speller.lay_out(" : ", Mention::aside(part.conclusion), &mut self.out);
        }
        self.out.push(self.syntax.equals);
        self.out.end();
        self.at += 1;
        self.then([Task::Gap(Gap::Always), Task::Term(TermPosition::Free)]);
    }

    /// Writes the next line of a tactic block: a part, or else the term that they are all for.
    pub(super) fn tactic(&mut self, speller: &impl Speller<'s>) {
        self.out.gap(Gap::Line);
        if matches!(self.program.tokens[self.at], TermToken::Let(_)) {
            self.tasks.push(Task::Tactics);
            return self.define(["have ", ""], speller);
        }
        self.group(2, false, None);
        self.out.push("exact");
        self.then([Task::Gap(Gap::Always), Task::Term(TermPosition::Free)]);
    }

    pub(super) fn cite(
        &mut self,
        number: u32,
        stated: bool,
        place: TermPosition,
        speller: &impl Speller<'s>,
    ) {
        let (part, arguments) = (self.program.part(number), speller.arguments(number));
        let is_applied = !arguments.is_empty() || !part.parameters.is_empty();
        self.group(
            2,
            is_applied && place == TermPosition::Argument,
            stated.then_some(part.conclusion),
        );
        self.parts.push(&mut self.out.text, number as usize);
        self.out.words(arguments);
        self.tasks.push(Task::Arguments(part.parameters.len()));
    }

    fn binder(&mut self, x: u32, (stated, is_alone): (bool, bool), speller: &impl Speller<'s>) {
        let is_bracketed = stated && !is_alone;
        self.out.push(if is_bracketed { "(" } else { "" });
        self.bind(x);
        if stated {
            speller.lay_out(" : ", Mention::aside(self.program.variable(x).formula), &mut self.out);
        }
        self.out.push(if is_bracketed { ")" } else { "" });
    }

    pub(super) fn bind(&mut self, variable: u32) {
        if !self.program.variable(variable).is_used {
            return self.out.push("_");
        }
        let count = &mut self.kinds[kind(self.program.variable(variable).formula)].1;
        self.levels[variable as usize] = *count;
        *count += 1;
        self.scope.push(variable);
        self.name(variable);
    }

    pub(super) fn name(&mut self, variable: u32) {
        let pool = &mut self.kinds[kind(self.program.variable(variable).formula)].0;
        pool.push(&mut self.out.text, self.levels[variable as usize] as usize);
    }

    pub(super) fn release(&mut self, count: usize) {
        for variable in self.scope.drain(count..) {
            self.kinds[kind(self.program.variable(variable).formula)].1 -= 1;
        }
    }
}
