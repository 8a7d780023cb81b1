//! From a builder's DAG to the items of a program, with the check that every variable is bound.
//!
//! Each item gets its own copy of the terms below it, since it has its own formulas. A term is copied
//! once for an item, and so has one formula there. One with several uses is marked as shared, with
//! what is free in it. So is a large part of one in which less is free, since that part can stay the
//! same where the whole has to be built again.
//!
//! ```text
//! free(x)            = {x}
//! free(x bound in m) = free(m) without x
//! free(rule(m, n))   = free(m) and free(n)
//! ```

use super::error::{Error, ErrorKind};
use super::graph::{Graph, origin_of, place_of};
use super::handles::Variable;
use crate::named::node::{Case, FreeSets, ItemId, Node, TermId, VariableId};
use crate::named::program::Program;
use crate::support::{Leaf, Map, Set, Stop, Table, Walk};
use crate::term::Logic;

/// A part with more nodes than this, outside its own shared parts, is worth a memo.
const SMALL: u32 = 16;

/// The node of the program that a builder's term was copied to, for one item.
#[derive(Clone, Copy)]
struct Copied {
    item: ItemId,
    term: TermId,
    free: FreeSets,
    /// How many nodes building it goes through, where a shared term counts as one.
    size: u32,
}

/// The state of copying the terms of a builder's [`Graph`] into a [`Program`], item by item.
#[derive(Default)]
pub(super) struct Copier {
    /// The latest copy of each term.
    copies: Table<Option<Copied>>,
    /// The program's variable for each assumption of the graph.
    pub(super) assumptions: Map<TermId, VariableId>,
}

impl Copier {
    /// Adds the term at `root` to the program, as its next item. The second result tells whether the
    /// item is self-contained: no term below `root` whose formula is inferred has a use outside it.
    pub(super) fn item<'s>(
        &mut self,
        graph: &Graph<'s>,
        program: &mut Program<'_, 's>,
        root: TermId,
    ) -> Result<(ItemId, bool), Error> {
        let (item, meter) = (program.next_item(), &program.store.meter);
        let (mut all_uses, mut inner_uses) = (0u64, 0u64);
        let mut walk = Walk::from((graph, root));
        while let Some((_, place)) =
            walk.next(meter, |at| self.copies.get(at).is_some_and(|copy| copy.item == item))?
        {
            program.tick()?;
            let vertex = graph.vertex(place);
            if matches!(vertex.node, Node::Raa(..)) && program.store.logic() == Logic::Nj {
                let message = "`raa` is not a rule of NJ".into();
                return Err(graph.error(ErrorKind::Classical, place, message));
            }
            let free = self.free(graph, program, vertex.node)?;
            if place != root && vertex.is_inferred() {
                all_uses += u64::from(vertex.uses);
            }
            let mut size = 1u32;
            for child in graph.children(vertex.node) {
                inner_uses += u64::from(graph.vertex(child).is_inferred());
                let part = self.copy(child);
                if vertex.is_repeated && part.size > SMALL && part.free != free {
                    self.share(program, child);
                }
                size = size.saturating_add(self.copy(child).size);
            }
            let term = self.node(graph, program, place);
            self.copies.set(place, Some(Copied { item, term, free, size }));
            if vertex.uses > 1 && !matches!(vertex.node, Node::Variable(_) | Node::Assumption(..)) {
                self.share(program, place);
            }
        }
        let Copied { term, free, .. } = self.copy(root);
        if let Some(&leaf) = program.sets.members(free.variables).first() {
            return Err(self.out_of_scope(graph, program, root, leaf));
        }
        Ok((program.end_item(Some(term)), inner_uses == all_uses))
    }

    fn copy(&self, place: TermId) -> Copied {
        self.copies.get(place).expect("premises are copied first")
    }

    /// Makes the later uses of a copy go through a memo.
    fn share(&mut self, program: &mut Program<'_, '_>, place: TermId) {
        let copy = self.copy(place);
        let term = program.shared(copy.term, copy.free);
        self.copies.set(place, Some(Copied { term, size: 1, ..copy }));
    }

    fn variable(&self, x: VariableId) -> VariableId {
        VariableId(self.copy(x.term()).term)
    }

    /// Adds the node at `place` to the program, with each premise replaced by its copy.
    fn node<'s>(&self, graph: &Graph<'s>, program: &mut Program<'_, 's>, place: TermId) -> TermId {
        let (at, vertex) = (origin_of(place), graph.vertex(place));
        let term = |m| self.copy(m).term;
        let branch = |(x, m)| (self.variable(x), term(m));
        match vertex.node {
            Node::Variable(formula) => program.variable(at, formula).term(),
            Node::Assumption(..) => program.occurrence(at, self.assumptions[&place]),
            Node::Cite(item, _) => {
                let instance = program.cite(at, item);
                program.cast(instance, vertex.proved)
            }
            Node::Abs(x, m) => program.abs(at, self.variable(x), term(m)),
            Node::App(m, n) => program.app(at, term(m), term(n)),
            Node::Let(n, x, m) => program.cut(at, self.variable(x), term(n), term(m)),
            Node::Pair(m, n) => program.pair(at, term(m), term(n)),
            Node::Fst(m) => program.fst(at, term(m)),
            Node::Snd(m) => program.snd(at, term(m)),
            Node::Left(m, _) => program.left(at, term(m)),
            Node::Right(m, _) => program.right(at, term(m)),
            Node::Case(case, _) => {
                let Case { main, left, right } = graph.cases[case.0 as usize];
                program.case(at, term(main), branch(left), branch(right))
            }
            Node::Emp(m, _) => program.emp(at, term(m)),
            Node::Raa(k, m) => program.raa(at, self.variable(k), term(m)),
            Node::Cast(m, a) => program.push(at, Node::Cast(term(m), a)),
            _ => unreachable!("a builder makes no other node"),
        }
    }

    /// What is free in the copy of `node` that is made next.
    fn free<'s>(
        &self,
        graph: &Graph<'s>,
        program: &mut Program<'_, 's>,
        node: Node<'s>,
    ) -> Result<FreeSets, Stop> {
        let (store, mut free) = (program.store, FreeSets::NOTHING);
        match node {
            Node::Variable(_) => free.variables = Set::only(VariableId(program.next_id()).leaf()),
            Node::Assumption(a, _) => free.assumptions = store.open_set(store.ass(a))?,
            Node::Cite(item, _) => free.assumptions = program.assumed_by(item)?,
            _ => {}
        }
        let sets = &mut program.sets;
        for (bound, premise) in graph.premises(node) {
            let FreeSets { variables, assumptions } = self.copy(premise).free;
            let variables =
                bound.map_or(variables, |x| sets.without(variables, self.variable(x).leaf()));
            free.variables = sets.union(free.variables, variables);
            free.assumptions = sets.union(free.assumptions, assumptions);
        }
        Ok(free)
    }

    /// The error for a variable that is free in the term at `root`. It names a term that has the
    /// variable for a premise, on a path that passes none of its binders.
    #[cold]
    fn out_of_scope(
        &self,
        graph: &Graph<'_>,
        program: &Program<'_, '_>,
        root: TermId,
        leaf: Leaf,
    ) -> Error {
        let variable = place_of(program.origin(VariableId::of_leaf(leaf).term()));
        let is_free = |premise| program.sets.contains(self.copy(premise).free.variables, leaf);
        let below = |&place: &TermId| {
            let mut premises = graph.premises(graph.vertex(place).node);
            let (_, premise) =
                premises.find(|&(x, m)| x != Some(VariableId(variable)) && is_free(m))?;
            (premise != variable).then_some(premise)
        };
        let user = std::iter::successors(Some(root), below).last().unwrap_or(root);
        let message = format!(
            "the variable made at {} is used outside its scope",
            graph.vertex(variable).location
        );
        graph.error(ErrorKind::OutOfScope(Variable(graph.term(variable))), user, message)
    }
}
