//! The writer of `.nd`.

use std::cell::RefCell;

use super::formulas::Spelling;
use super::names::{Abbreviations, Census};
use super::{Error, OutputTheorem, Request, Sink};
use crate::support::{Keyed, push_name};
use crate::term::{Calculus, Formula, Proof, Rule};
use crate::theorem::Claim;

/// A shared formula or subproof gets a name if its text is longer than about this many characters.
const SHARED: usize = 48;

/// A formula or subproof that is not shared gets a name if its text is longer than about this many
/// characters.
const LONG: usize = 200;

/// The most formulas whose text is cached.
const RECENT: usize = 256;

/// The state of writing one `.nd` file: which formulas and subproofs have names.
struct NdWriter<'s> {
    formulas: Abbreviations<Formula<'s>>,
    proofs: Abbreviations<Proof<'s>>,
    /// The text of formulas used lately, each in the place that its number picks.
    recent: RefCell<Vec<(Option<Formula<'s>>, String)>>,
}

pub(super) fn write<'s>(request: Request<'_, 's>, sink: &mut Sink<'_>) -> Result<(), Error> {
    let Request { store, outputs, .. } = request;
    let names = OutputTheorem::distinct_names(outputs)?;
    let proofs = Census::new(outputs.iter().map(|output| [output.theorem.proof()]), &store.meter)?;
    let mentioned = proofs.groups().zip(outputs).map(|(nodes, output)| {
        let claimed = output.theorem.claim().into_iter().flat_map(Claim::formulas);
        claimed.chain(nodes.iter().filter_map(|node| node.bracket()))
    });
    let formulas = Abbreviations::of_formulas(Census::new(mentioned, &store.meter)?, SHARED, LONG)
        .in_instalment(sink.instalment);
    let length = |node: Proof<'s>| 6 + node.bracket().map_or(0, |a| formulas.length(a));
    let proofs =
        Abbreviations::choose(proofs, ("P", names.into_iter()), length, |node, length, uses| {
            let is_long = uses.is_shared() && length > SHARED || uses.is_inner && length > LONG;
            is_long && node.rule() != Rule::Ass
        })
        .in_instalment(sink.instalment);
    let recent =
        vec![Default::default(); formulas.census.nodes.len().next_power_of_two().min(RECENT)]
            .into();
    NdWriter { formulas, proofs, recent }.file(request, sink)
}

impl<'s> NdWriter<'s> {
    fn file(&self, request: Request<'_, 's>, sink: &mut Sink<'_>) -> Result<(), Error> {
        let Request { store, outputs, .. } = request;
        sink.header(format!("logic {}", store.logic().name()))?;
        if store.calculus() == Calculus::Lambda {
            sink.header("calculus lambda")?;
        }
        let mut was_long = true;
        let groups = self.formulas.census.groups().zip(self.proofs.census.groups());
        for (output, (formulas, proofs)) in outputs.iter().zip(groups) {
            let (mut formulas, mut proofs) =
                (self.formulas.among(formulas).peekable(), self.proofs.among(proofs).peekable());
            let is_long =
                formulas.peek().is_some() || proofs.peek().is_some() || output.remark().is_some();
            if std::mem::replace(&mut was_long, is_long) || is_long {
                sink.line("")?;
            }
            for a in formulas {
                sink.text.push_str("formula ");
                self.formulas.push(&mut sink.text, a);
                sink.text.push_str(" = ");
                self.formulas.push_definition(&mut sink.text, a, &Spelling::ND);
                sink.line("")?;
            }
            for proof in proofs {
                sink.text.push_str("proof ");
                self.proofs.push(&mut sink.text, proof);
                self.term(&mut sink.text, proof, true);
                sink.line("")?;
            }
            if let Some(remark) = output.remark() {
                sink.line(format!("# {remark}"))?;
            }
            self.theorem(&mut sink.text, output);
            sink.line("")?;
        }
        Ok(())
    }

    fn theorem(&self, out: &mut String, output: &OutputTheorem<'_, 's>) {
        let name = output.name();
        out.push_str("theorem ");
        push_name(out, name, name.parse::<Rule>().is_ok());
        if let Some(claim) = output.theorem.claim() {
            for (index, a) in claim.formulas().enumerate() {
                out.push_str(match index {
                    0 => " : ",
                    _ if index == claim.assumptions.len() => " |- ",
                    _ => ", ",
                });
                self.formula(out, a);
            }
        }
        self.term(out, output.theorem.proof(), false);
    }

    #[inline]
    fn formula(&self, out: &mut String, a: Formula<'s>) {
        let mut recent = self.recent.borrow_mut();
        let place = a.key() & (recent.len() - 1);
        let (held, text) = &mut recent[place];
        if held.replace(a) != Some(a) {
            text.clear();
            self.formulas.push_use(text, a, &Spelling::ND);
        }
        out.push_str(text);
    }

    /// Writes ` = ` and the term for `root`. With `opened`, it is written out even if it has a name.
    fn term(&self, out: &mut String, root: Proof<'s>, opened: bool) {
        out.push_str(" = ");
        if self.proofs.has(root) && !opened {
            return self.proofs.push(out, root);
        }
        let (mut node, mut place, mut stack) = (root, 0, Vec::with_capacity(32));
        loop {
            self.piece(out, node, place);
            (node, place) = match node.slot(place) {
                Some(premise) if self.proofs.has(premise) => {
                    self.proofs.push(out, premise);
                    (node, place + 1)
                }
                Some(premise) if premise.rule() == Rule::Ass => {
                    self.piece(out, premise, 0);
                    (node, place + 1)
                }
                Some(premise) => {
                    stack.push((node, place + 1));
                    (premise, 0)
                }
                None => match stack.pop() {
                    Some(parent) => parent,
                    None => return,
                },
            };
        }
    }

    /// Writes what comes before the premise at a `place` of a node, or after the last.
    #[inline]
    fn piece(&self, out: &mut String, node: Proof<'s>, place: usize) {
        if place > 0 {
            return if place < node.rule().arity() { out.push_str(", ") } else { out.push(')') };
        }
        out.push_str(node.rule().name());
        if let Some(a) = node.bracket() {
            out.push('[');
            self.formula(out, a);
            out.push(']');
        }
        if node.rule() != Rule::Ass {
            out.push('(');
        } else if node.index() > 0 {
            out.extend(["@", itoa::Buffer::new().format(node.index())]);
        }
    }
}
