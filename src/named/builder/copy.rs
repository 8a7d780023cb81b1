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
use super::graph::{Constructor, Graph, Scoped, VertexId, VertexRef};
use super::handles::Variable;
use crate::named::node::{Branch, FreeSets, ItemId, Label, Node, Origin, TermId, VariableId};
use crate::named::program::Program;
use crate::support::{Leaf, Map, Set, Stop, Table, Walk};
use crate::term::{Formula, Logic};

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
    assumptions: Map<u32, VariableId>,
}

impl Copier {
    pub(super) fn assume<'s>(
        &mut self,
        program: &mut Program<'_, 's>,
        term: VertexId,
        label: Option<Label>,
        formula: Formula<'s>,
    ) -> Result<(), Stop> {
        self.assumptions.insert(term.0, program.assume(Origin(term.0), label, formula)?);
        Ok(())
    }

    /// Adds the term at `root` to the program, as its next item. The second result tells whether the
    /// item is self-contained: no term below `root` whose formula is inferred has a use outside it.
    pub(super) fn item<'s>(
        &mut self,
        graph: &Graph<'s>,
        program: &mut Program<'_, 's>,
        root: VertexId,
    ) -> Result<(ItemId, bool), Error> {
        let (item, meter) = (program.next_item(), &program.store.meter);
        let (mut all_uses, mut inner_uses) = (0u64, 0u64);
        let mut walk = Walk::from(VertexRef(graph, root));
        while let Some(VertexRef(_, place)) =
            walk.next(meter, |at| self.copies.get(at).is_some_and(|copy| copy.item == item))?
        {
            program.tick()?;
            let vertex = graph.vertex(place);
            if matches!(vertex.call, Constructor::Raa(_)) && program.store.logic() == Logic::Nj {
                let message = "`raa` is not a rule of NJ".into();
                return Err(graph.error(ErrorKind::Classical, place, message));
            }
            let free = self.free(program, vertex.call)?;
            if place != root && vertex.call.is_inferred() {
                all_uses += u64::from(vertex.uses);
            }
            let mut size = 1u32;
            for child in vertex.call.children() {
                inner_uses += u64::from(graph.vertex(child).call.is_inferred());
                let part = self.copy(child);
                if vertex.is_repeated && part.size > SMALL && part.free != free {
                    self.share(program, child);
                }
                size = size.saturating_add(self.copy(child).size);
            }
            let term = self.node(program, place, vertex.call);
            self.copies.set(place, Some(Copied { item, term, free, size }));
            if vertex.uses > 1
                && !matches!(vertex.call, Constructor::Variable(_) | Constructor::Assume(_))
            {
                self.share(program, place);
            }
        }
        let Copied { term, free, .. } = self.copy(root);
        if let Some(&leaf) = program.sets.members(free.variables).first() {
            return Err(self.out_of_scope(graph, program, root, leaf));
        }
        Ok((program.end_item(Some(term)), inner_uses == all_uses))
    }

    fn copy(&self, place: VertexId) -> Copied {
        self.copies.get(place).expect("premises are copied first")
    }

    /// Makes the later uses of a copy go through a memo.
    fn share(&mut self, program: &mut Program<'_, '_>, place: VertexId) {
        let copy = self.copy(place);
        let term = program.shared(copy.term, copy.free);
        self.copies.set(place, Some(Copied { term, size: 1, ..copy }));
    }

    fn branch(&self, Scoped { variable, body }: Scoped) -> Branch {
        (VariableId(self.copy(variable).term), self.copy(body).term)
    }

    /// Makes the node for a call whose premises have been copied.
    fn node<'s>(
        &self,
        program: &mut Program<'_, 's>,
        place: VertexId,
        call: Constructor<'s>,
    ) -> TermId {
        let (at, term) = (Origin(place.0), |premise| self.copy(premise).term);
        match call {
            Constructor::Variable(formula) => program.variable(at, formula).term(),
            Constructor::Assume(_) => program.occurrence(at, self.assumptions[&place.0]),
            Constructor::Cite(item) => program.cite(at, item),
            Constructor::Abs(m) => {
                let (x, body) = self.branch(m);
                program.abs(at, x, body)
            }
            Constructor::App(m, n) => program.app(at, term(m), term(n)),
            Constructor::Pair(m, n) => program.pair(at, term(m), term(n)),
            Constructor::Fst(m) => program.fst(at, term(m)),
            Constructor::Snd(m) => program.snd(at, term(m)),
            Constructor::Left(m) => program.left(at, term(m)),
            Constructor::Right(m) => program.right(at, term(m)),
            Constructor::Case(main, m, n) => {
                program.case(at, term(main), self.branch(m), self.branch(n))
            }
            Constructor::Emp(m) => program.emp(at, term(m)),
            Constructor::Raa(m) => {
                let (k, body) = self.branch(m);
                program.raa(at, k, body)
            }
            Constructor::Let(value, m) => {
                let (x, body) = self.branch(m);
                program.cut(at, x, term(value), body)
            }
            Constructor::Stated(m, formula) => program.push(at, Node::Cast(term(m), formula)),
            Constructor::Proved(item, formula) => {
                let instance = program.cite(at, item);
                program.cast(instance, Some(formula))
            }
        }
    }

    /// What is free in the node that is made next, for this call.
    fn free<'s>(
        &self,
        program: &mut Program<'_, 's>,
        call: Constructor<'s>,
    ) -> Result<FreeSets, Stop> {
        let node = program.next_id();
        let (store, mut free) = (program.store, FreeSets::NOTHING);
        match call {
            Constructor::Variable(_) => free.variables = Set::only(VariableId(node).leaf()),
            Constructor::Assume(formula) => {
                free.assumptions = store.open_set(store.ass(formula))?
            }
            Constructor::Cite(item) | Constructor::Proved(item, _) => {
                free.assumptions = program.assumed_by(item)?
            }
            _ => {}
        }
        let (sets, (plain, scoped)) = (&mut program.sets, call.premises());
        let scoped = scoped.map(|it| (it.body, Some(self.branch(it).0)));
        for (premise, bound) in plain.map(|premise| (premise, None)).chain(scoped) {
            let FreeSets { variables, assumptions } = self.copy(premise).free;
            let variables = bound.map_or(variables, |x| sets.without(variables, x.leaf()));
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
        root: VertexId,
        leaf: Leaf,
    ) -> Error {
        let variable = VertexId(program.origin(VariableId::of_leaf(leaf).term()).0);
        let below = |&place: &VertexId| {
            let (plain, scoped) = graph.vertex(place).call.premises();
            let bodies = scoped.filter(|it| it.variable != variable).map(|it| it.body);
            let is_free = |&premise: &VertexId| {
                program.sets.contains(self.copy(premise).free.variables, leaf)
            };
            plain.chain(bodies).find(is_free).filter(|&premise| premise != variable)
        };
        let user = std::iter::successors(Some(root), below).last().unwrap_or(root);
        let message = format!(
            "the variable made at {} is used outside its scope",
            graph.vertex(variable).location
        );
        graph.error(ErrorKind::OutOfScope(Variable(graph.term(variable))), user, message)
    }
}
