//! The principal formula of each item, and of the nodes that need theirs to be built.
//!
//! The nodes are typed in order, each from its premises. When that fails, the first equation with
//! no finite solution is found by bisection, so the common case pays for one occurs check.

use super::atoms::NewAtoms;
use super::program::{Id, Node, Program, Role, Typing, places};
use crate::read::Source;
use crate::read::lam::{Dialect, Fault, MOST_ERRORS, Pace};
use crate::support::{Map, Stack, Stop, Table, Type, Unifier, count_solvable};
use crate::term::Formula;

pub(crate) struct Inference<'i, 't, 'a, 's> {
    source: &'t Source,
    pub(crate) pace: &'a Pace<'a, 's>,
    pub(crate) program: &'i mut Program<'t, 's>,
    atoms: &'i mut NewAtoms<'s>,
    pub(crate) unifier: Unifier<'a, Formula<'s>>,
    /// The item's first node, and the type of each from there on.
    pub(crate) first: Id,
    pub(crate) types: Stack<Type>,
    /// What is put for the atoms of cited items, in the order of [`Program::images`].
    pub(crate) images: Stack<(Formula<'s>, Type)>,
    /// The copies of the subformulas of the item being cited.
    pub(crate) copies: Table<Type>,
    /// The types of written formulas, in Coq, where those have unknowns.
    pub(crate) written: Map<Formula<'s>, Type>,
    /// How many equations have been solved, and after how many to pause.
    pub(crate) solved: usize,
    pub(crate) pause: usize,
    /// How many unknowns have become atoms.
    named: u32,
}

/// The term at `node` has the formula `found`, and needs `wanted`.
pub(crate) struct Equation {
    pub(crate) node: Id,
    pub(crate) found: Type,
    pub(crate) wanted: Type,
    pub(crate) role: Role,
}

/// Why a run over an item's nodes ended early.
pub(crate) enum Halt {
    Clash,
    Paused(Equation),
    Fault(Fault),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Halt::Fault(stop.into())
    }
}

pub(crate) fn infer<'t, 's>(
    source: &'t Source,
    pace: &Pace<'_, 's>,
    program: &mut Program<'t, 's>,
    atoms: &mut NewAtoms<'s>,
) -> Result<(), Stop> {
    let (types, images, copies, written, first, solved, pause, named) = Default::default();
    let unifier = Unifier::new(&pace.store.meter);
    #[rustfmt::skip]
    let mut inference = Inference {
        source, pace, program, atoms, unifier, first, types, images, copies, written, solved, pause,
        named,
    };
    let mut faults = 0;
    for item in 0..inference.program.items.len() {
        if inference.program.items[item].nodes.is_empty() {
            continue;
        }
        match inference.item(item) {
            Ok(typing) => inference.program.items[item].typing = Some(typing),
            Err(fault) => {
                fault.unless_stopped()?;
                faults += usize::from(matches!(fault, Fault::Error(_)));
                inference.program.faults.push((item, fault));
                if faults > MOST_ERRORS && inference.program.dialect == Dialect::Lam {
                    break;
                }
            }
        }
    }
    Ok(())
}

impl<'s> Inference<'_, '_, '_, 's> {
    fn item(&mut self, item: usize) -> Result<Typing<'s>, Fault> {
        let is_clash = match self.run(item, usize::MAX) {
            Ok(()) if self.unifier.is_finite()? => return Ok(self.settle(item)?),
            Err(Halt::Fault(fault)) => return Err(fault),
            outcome => outcome.is_err(),
        };
        let last = self.solved;
        let solvable = count_solvable(last + usize::from(is_clash), |count| {
            self.paused(item, count)?;
            Ok::<_, Fault>(self.unifier.is_finite()?)
        })?;
        let equation = self.paused(item, solvable)?;
        Err(self.report(&equation, is_clash && solvable == last)?)
    }

    /// Solves the first `count` equations, and returns the next.
    fn paused(&mut self, item: usize, count: usize) -> Result<Equation, Fault> {
        match self.run(item, count) {
            Err(Halt::Paused(equation)) => Ok(equation),
            Err(Halt::Fault(fault)) => Err(fault),
            _ => unreachable!("an earlier run went further"),
        }
    }

    fn run(&mut self, item: usize, pause: usize) -> Result<(), Halt> {
        let nodes = self.program.items[item].nodes.clone();
        (self.first, self.solved, self.pause, self.named) = (nodes.start, 0, pause, 0);
        self.unifier.clear();
        self.types.clear();
        self.images.clear();
        if !self.written.is_empty() {
            self.written = Map::default();
        }
        for id in nodes {
            self.pace.store.tick()?;
            self.unifier.has_room()?;
            let own = self.type_node(id)?;
            self.types.push(own);
        }
        Ok(())
    }

    fn formula(&mut self, own: Type) -> Result<Formula<'s>, Stop> {
        self.unifier.ground(own, |part| match part {
            Some((by, a, b)) => Ok(self.pace.store.connect(by, a, b)),
            None => {
                self.named += 1;
                Ok(self.atoms.get(self.pace.store, &self.program.formulas, self.named - 1))
            }
        })
    }

    /// Gives the nodes their formulas, after those of the judgement have had their atoms.
    fn settle(&mut self, item: usize) -> Result<Typing<'s>, Stop> {
        let (nodes, free) =
            (self.program.items[item].nodes.clone(), &self.program.items[item].free);
        for place in places(free.start, free.end) {
            self.formula(self.of(self.program.free[place].1))?;
        }
        let formula = self.formula(self.of(nodes.end - 1))?;
        let (shown, mut hidden_below) = (self.named, 0);
        for id in nodes {
            let mut node = self.program.nodes[id as usize];
            if let Some(slot) = node.slot() {
                *slot = Some(self.formula(self.of(id))?);
                self.program.nodes[id as usize] = node;
            } else if let Node::Cite(cited, _) = node {
                let cited = self.program.items[cited as usize].typing.expect("it was cited");
                hidden_below = hidden_below.max(cited.hidden_below + cited.hidden);
            }
        }
        let first = self.program.images.len();
        for place in 0..self.images.len() {
            let (atom, image) = self.images[place];
            let image = self.formula(image)?;
            self.program.images.push((atom, image));
        }
        let end = u32::try_from(self.program.images.len()).map_err(|_| Stop::Memory)?;
        let hidden = self.named - shown;
        Ok(Typing { formula, images: [first as u32, end], shown, hidden, hidden_below })
    }

    #[cold]
    fn report(&mut self, equation: &Equation, is_clash: bool) -> Result<Fault, Stop> {
        let (found, wanted) = (self.formula(equation.found)?, self.formula(equation.wanted)?);
        let start = self.program.starts[equation.node as usize];
        let (message, help) =
            super::clash::wording(equation.role, found, wanted, is_clash, self.named > 0);
        let error = crate::read::lam::error_at(self.source, self.program.dialect, start, message);
        Ok(error.with_help(help).into())
    }
}
