//! From a builder's graph to theorems: copying, inference, and the way into the store.

use rustc_hash::FxHashSet;

use super::copy::Copier;
use super::error::{Error, ErrorKind};
use super::graph::{Declaration, Graph, origin_of, place_of};
use crate::named::budget::ReadBudget;
use crate::named::node::{ItemId, Label, Node, Role, Span, TermId};
use crate::named::program::Program;
use crate::named::theorems::{AssumptionOrder, TheoremMaker};
use crate::named::typing::{Inference, InferenceError};
use crate::support::{Keyed, Stop, visible};
use crate::term::{Store, atom_names};
use crate::theorem::Theorem;

pub(super) fn theorems<'s>(
    store: &Store<'s>,
    mut graph: Graph<'s>,
) -> Result<Vec<Theorem<'s>>, Error> {
    if u32::try_from(graph.vertices.len()).is_err() {
        return Err(Stop::Memory.into());
    }
    let (taken, declarations) =
        (stated_atoms(store, &graph)?, std::mem::take(&mut graph.declarations));
    graph.mark_repeated();
    let mut program = Program::new(ReadBudget::for_input(store, None, 0));
    let (mut inference, mut copier) = (Inference::new(&mut program, &taken), Copier::default());
    let (mut theorems, mut names, mut named) = (Vec::new(), Vec::new(), FxHashSet::default());
    for declaration in declarations.iter() {
        store.tick()?;
        match declaration {
            Declaration::Assumption { term, name, formula } => {
                // A writer takes two assumptions with one name and one formula for the same.
                let label = named.insert((name, formula)).then_some(Label(names.len() as u32));
                names.push(name.as_str());
                let variable = inference.program.assume(origin_of(*term), label, *formula)?;
                copier.assumptions.insert(*term, variable);
            }
            Declaration::Item { term, name } => {
                let item = add_item(&mut graph, &mut copier, &mut inference, *term)
                    .map_err(|error| in_theorem(error, name.as_deref()))?;
                if let Some(name) = name {
                    theorems.push((item, name.as_str()));
                }
            }
        }
    }
    drop((inference, copier));
    let items = theorems.iter().map(|&(item, _)| item);
    let mut maker = TheoremMaker::new(&mut program, &taken, items, AssumptionOrder::FirstUse);
    let mut made = Vec::with_capacity(theorems.len());
    for &(item, name) in &theorems {
        made.push(maker.theorem(item, name, |Label(place)| names[place as usize])?);
        if let Some(origin) = maker.captured() {
            let message = "the paper's calculus cannot tell this from another assumption of its \
                           formula; a store for the lambda calculus can";
            let error = graph.error(ErrorKind::Captured, place_of(origin), message.into());
            return Err(in_theorem(error, Some(name)));
        }
    }
    Ok(made)
}

/// Copies the term at `root` into the program as an item, and infers its formulas.
fn add_item<'s>(
    graph: &mut Graph<'s>,
    copier: &mut Copier,
    inference: &mut Inference<'_, '_, 's>,
    root: TermId,
) -> Result<ItemId, Error> {
    let (item, is_self_contained) = copier.item(graph, inference.program, root)?;
    match inference.infer(item) {
        Ok(()) => {}
        Err(InferenceError::Clash(clash)) => {
            let kind = if clash.is_circular { ErrorKind::Circular } else { ErrorKind::Mismatch };
            let place = place_of(inference.program.origin(clash.rule));
            let premise = place_of(inference.program.origin(clash.term));
            let subject = name_premise(graph.vertex(place).node, premise, clash.role);
            return Err(graph.error(kind, place, clash.describe_as(subject, "it needs")));
        }
        Err(InferenceError::WrongCitation(..)) => {
            unreachable!("the first wrong item ends the work")
        }
        Err(InferenceError::Stopped(stop)) => return Err(stop.into()),
    }
    // A copy in a later item would then get the same formula again, and affect no other term.
    let typing = inference.program[item].typing.expect("it has been inferred");
    let vertex = &mut graph.vertices[root.key()];
    if is_self_contained && typing.shown == 0 && vertex.is_inferred() {
        vertex.node = Node::Cite(item, Span::default());
        vertex.proved = Some(typing.formula);
    }
    Ok(item)
}

/// What an error calls the premise of a node that has the wrong formula.
fn name_premise(node: Node<'_>, premise: TermId, role: Role) -> &'static str {
    match (node, role) {
        (Node::App(..), Role::Function) => "the function of this `app`",
        (Node::App(..), _) => "the argument of this `app`",
        (Node::Fst(_), _) => "the premise of this `fst`",
        (Node::Snd(_), _) => "the premise of this `snd`",
        (Node::Case(..), Role::Arm) => "the second branch of this `case`",
        (Node::Case(..), _) => "the main premise of this `case`",
        (Node::Emp(..), _) => "the premise of this `emp`",
        (Node::Raa(k, _), _) if premise == k.term() => "the variable of this `raa`",
        (Node::Raa(..), _) => "the body of this `raa`",
        (Node::Let(..), _) => "the value of this `let_in`",
        _ => "the term that is given to `stated`",
    }
}

/// The names of the atoms in the formulas that the caller has stated.
fn stated_atoms<'s>(store: &Store<'s>, graph: &Graph<'s>) -> Result<FxHashSet<&'s str>, Stop> {
    let stated = graph.vertices.iter().filter_map(|vertex| match vertex.node {
        Node::Variable(Some(a)) | Node::Assumption(a, _) | Node::Cast(_, a) => Some(a),
        _ => None,
    });
    Ok(FxHashSet::from_iter(atom_names(stated, &store.meter)?))
}

fn in_theorem(error: Error, name: Option<&str>) -> Error {
    match name.filter(|_| error.term.is_some()) {
        Some(name) => {
            Error { message: format!("theorem `{}`: {}", visible(name), error.message), ..error }
        }
        None => error,
    }
}
