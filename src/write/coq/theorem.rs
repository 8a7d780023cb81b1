//! Writes one theorem for Coq, after a section with its definitions if it has any.

use rustc_hash::FxHashSet;

use super::context::list;
use super::identifiers::original;
use super::plan::{PlannedTheorem, TheoremForm};
use super::scope::NamingScope;
use crate::support::{FreshNames, Set};
use crate::term::Formula;
use crate::write::Error;
use crate::write::program::{Gap, Layout, Mention, Printer, Speller};

/// A variable that the statement needs in its term and the proof does not have, with the number of the
/// proof's variables before it. For `A -> forall B : Prop, …` that is `(1, "B")`.
type ExtraBinder<'w> = (usize, &'w str);

impl<'s> PlannedTheorem<'_, 's> {
    /// Writes the theorem, after a section with its definitions if it needs one. `formulas` are the
    /// named ones that no earlier theorem needs, and `wanted` is the name that it would have if Coq
    /// allowed every name.
    pub(super) fn write(
        &self,
        formulas: &[Formula<'s>],
        wanted: &str,
        scope: &mut NamingScope<'_, 's>,
        printer: &mut Printer<'_, '_, 's>,
    ) -> Result<(), Error> {
        let needs = scope.enter(self)?;
        let has_section = match self.form {
            TheoremForm::Own => !self.item.definitions.is_empty() || !formulas.is_empty(),
            form => form == TheoremForm::PrintedWithDefinitions,
        };
        let proof =
            has_section.then(|| self.section(needs, formulas, scope, printer)).transpose()?;
        if let Some(remark) = self.output.remark() {
            printer.out.line(&format!("(* {remark} *)"))?;
        }
        let (name, out) = (self.name, &mut printer.out);
        out.begin(2, &format!("Theorem {name}{} :", original(wanted, name)));
        out.gap(Gap::Always);
        let binders = self.state(scope, out);
        out.end();
        out.line(".")?;
        out.begin(0, "");
        out.begin(2, &self.proof_command());
        out.gap(Gap::Always);
        let is_word = binders.is_empty() && proof.is_some() && self.form == TheoremForm::Own;
        out.push(if is_word { "exact " } else { "exact (" });
        match proof {
            None if self.binds_premises(scope.file.program) => {
                printer.term((self.item.term.start, &binders), scope)?
            }
            _ => self.apply(proof.as_deref(), needs, &binders, scope, printer)?,
        }
        printer.out.push(if is_word { "." } else { ")." });
        printer.out.end();
        printer.out.gap(Gap::Always);
        printer.out.end();
        printer.out.line("Qed.")?;
        match self.printed().map(|printed| &printed.arguments).filter(|it| !it.is_empty()) {
            // A premise has no name in the statement, and gets one here.
            Some(arguments) => {
                list(&mut printer.out, &format!("Arguments {name}"), arguments.iter(), " : rename.")
            }
            None => Ok(()),
        }
    }

    /// Writes the statement, and returns its binders.
    fn state<'w>(
        &'w self,
        scope: &'w NamingScope<'_, 's>,
        out: &mut Layout<'_, '_>,
    ) -> Vec<ExtraBinder<'w>> {
        let Some(printed) = self.printed() else {
            return scope.state(self, out).into_iter().map(|word| (0, word)).collect();
        };
        out.filled(|text| text.push_str(&printed.statement.text));
        printed
            .statement
            .quantifiers
            .iter()
            .map(|it| (it.place, it.name.as_deref().unwrap_or("_")))
            .collect()
    }

    /// `Proof.`, or `Proof using` with the hypotheses of the original. When a section ends, a lemma
    /// gets a premise for each hypothesis that it uses, so one that is no longer needed has to be
    /// listed.
    fn proof_command(&self) -> String {
        let lemma = self.restated.filter(|it| !it.uses_all_hypotheses).map(|it| it.printed);
        let hypotheses =
            lemma.iter().flat_map(|it| &it.hypotheses).filter(|(_, it)| it.is_of_section);
        let names =
            String::from_iter(hypotheses.flat_map(|(_, hypothesis)| [" ", &hypothesis.name]));
        if names.is_empty() { "Proof.".into() } else { format!("Proof using{names}.") }
    }

    /// Writes the definitions, and then the term as one more, whose name is returned.
    fn section(
        &self,
        needs: Set,
        formulas: &[Formula<'s>],
        scope: &mut NamingScope<'_, 's>,
        printer: &mut Printer<'_, '_, 's>,
    ) -> Result<String, Error> {
        let (file, out) = (scope.file, &mut printer.out);
        let (atoms, assumptions) = scope.open_section(needs, formulas)?;
        out.line("Section Shared.")?;
        let quantifiers = self.printed().into_iter().flat_map(|it| &it.statement.quantifiers);
        let types = FxHashSet::from_iter(
            quantifiers.filter(|it| it.is_type).filter_map(|it| it.name.as_deref()),
        );
        let is_type = |&number: &u32| types.contains(file.atoms[number as usize].name);
        for run in atoms.chunk_by(|a, b| is_type(a) == is_type(b)) {
            let sort = if is_type(&run[0]) { " : Type." } else { " : Prop." };
            list(out, "Variables", run.iter().map(|&number| file.declared(number)), sort)?;
        }
        for &a in formulas {
            out.push("Definition ");
            file.formulas.push(&mut out.text, a);
            out.push(if types.is_empty() { " : Prop := " } else { " := " });
            out.filled(|text| scope.spelt(|it| file.formulas.push_definition(text, a, it)));
            out.line(".")?;
        }
        for number in assumptions {
            let a = Mention::aside(file.program.assumptions[number as usize].formula);
            scope.lay_out(&format!("Hypothesis {} : ", scope.assumption(number)), a, out);
            out.line(".")?;
        }
        for definition in &self.item.definitions {
            printer.definition(definition.start, ["Definition ", "."], scope)?;
        }
        let mut name = format!("{}_proof", self.name);
        while file.taken.contains(&name) {
            name.push('\'');
        }
        printer.out.begin(2, &format!("Definition {name}"));
        scope.lay_out(" : ", Mention::statement(self.claim.conclusion), &mut printer.out);
        printer.out.push(" :=");
        printer.out.gap(Gap::Always);
        printer.term((self.item.term.start, &[]), scope)?;
        printer.out.end();
        printer.out.line(".")?;
        printer.out.line("End Shared.")?;
        scope.close_section(formulas);
        Ok(name)
    }

    /// Writes `fun p x1 q => t_proof p q x1`, with a variable for each premise among the binders.
    /// With no name for the `proof`, the term itself stands in its place.
    fn apply(
        &self,
        proof: Option<&str>,
        needs: Set,
        binders: &[ExtraBinder<'_>],
        scope: &NamingScope<'_, 's>,
        printer: &mut Printer<'_, '_, 's>,
    ) -> Result<(), Error> {
        let (mut pool, mut premises) = (FreshNames::numbered("x", &scope.file.taken), 0);
        let out = &mut printer.out;
        out.begin(2, if binders.is_empty() { "" } else { "fun " });
        for &(place, word) in binders {
            for premise in std::mem::replace(&mut premises, place)..place {
                pool.push(&mut out.text, premise);
                out.gap(Gap::Fill);
            }
            out.push(word);
            out.gap(Gap::Fill);
        }
        out.push(if binders.is_empty() { "" } else { "=> " });
        if let Some(proof) = proof {
            out.push(proof);
            out.words(scope.arguments_for(needs));
        } else {
            out.push("((");
            printer.term((self.item.term.start, &[]), scope)?;
            scope.lay_out(") : ", Mention::statement(self.claim.conclusion), &mut printer.out);
            printer.out.push(")");
        }
        for premise in 0..premises {
            printer.out.gap(Gap::Fill);
            pool.push(&mut printer.out.text, premise);
        }
        printer.out.end();
        Ok(())
    }
}
