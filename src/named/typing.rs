//! The typing rules: the type of a node from those of its premises, and the equations between them.

use super::infer::{Equation, Halt, Inference};
use super::program::{Id, Node, Program, Role};
use crate::read::lam::{Dialect, Fault};
use crate::support::{Stop, Table, Type, Unifier, Walk};
use crate::term::Connective::{self, And, Implies, Or};
use crate::term::Formula;

impl<'s> Inference<'_, '_, '_, 's> {
    pub(crate) fn type_node(&mut self, id: Id) -> Result<Type, Halt> {
        let falsum = self.pace.store.falsum();
        Ok(match self.program.nodes[id as usize] {
            Node::Binder(Some(a), _) => self.written(a)?,
            Node::Binder(..) | Node::Open(..) | Node::Alias(_) => self.unifier.unknown(),
            Node::Var(variable) => match self.program.nodes[variable as usize] {
                Node::Open(Some(a), _) => self.unifier.known(a),
                _ => self.of(variable),
            },
            Node::Cite(item, _) => self.instance(id, item as usize)?,
            Node::Abs(x, m) => self.unifier.binary(Implies, self.of(x), self.of(m)),
            Node::App(m, n) => self.applied(m, self.of(m), n, self.of(n))?,
            Node::Pair(m, n) => self.unifier.binary(And, self.of(m), self.of(n)),
            Node::Fst(m) => self.sides(m, self.of(m), And, Role::Premise)?.0,
            Node::Snd(m) => self.sides(m, self.of(m), And, Role::Premise)?.1,
            Node::Uncurry(f, c) => {
                let (a, b) = self.sides(c, self.of(c), And, Role::Premise)?;
                let partly = self.applied(f, self.of(f), c, a)?;
                self.applied(f, partly, c, b)?
            }
            node @ (Node::Inl(m, _) | Node::Inr(m, _)) => {
                let (own, other) = (self.of(m), self.unifier.unknown());
                let (a, b) = if let Node::Inl(..) = node { (own, other) } else { (other, own) };
                self.unifier.binary(Or, a, b)
            }
            Node::Abort(m, _) => {
                self.demand(m, falsum, Role::Premise)?;
                self.unifier.unknown()
            }
            Node::Raa(function) => {
                let ((k, m), a) = (self.parts(function), self.unifier.unknown());
                let falsum = self.demand(m, falsum, Role::Premise)?;
                let negation = self.unifier.binary(Implies, a, falsum);
                self.equate(k, self.of(k), negation, Role::Premise)?;
                a
            }
            Node::Case(c, _) => {
                let ((x, m), (y, n)) = (self.parts(id - 2), self.parts(id - 1));
                let disjunction = self.unifier.binary(Or, self.of(x), self.of(y));
                self.equate(c, self.of(c), disjunction, Role::Premise)?;
                self.equate(n, self.of(n), self.of(m), Role::Arm)?
            }
            Node::Cast(m, a) => self.demand(m, a, Role::Stated)?,
            Node::Same(m, n, role) => self.equate(m, self.of(m), self.of(n), role)?,
        })
    }

    #[inline]
    pub(crate) fn of(&self, node: Id) -> Type {
        self.types[(node - self.first) as usize]
    }

    fn parts(&self, function: Id) -> (Id, Id) {
        self.program.abstraction(function)
    }

    fn applied(&mut self, m: Id, function: Type, n: Id, argument: Type) -> Result<Type, Halt> {
        if let Some((a, b)) = self.unifier.sides(function, Implies) {
            return self.equate(n, argument, a, Role::Argument).map(|_| b);
        }
        let result = self.unifier.unknown();
        let wanted = self.unifier.binary(Implies, argument, result);
        self.equate(m, function, wanted, Role::Function).map(|_| result)
    }

    fn sides(
        &mut self,
        m: Id,
        own: Type,
        by: Connective,
        role: Role,
    ) -> Result<(Type, Type), Halt> {
        if let Some(sides) = self.unifier.sides(own, by) {
            return Ok(sides);
        }
        let (a, b) = (self.unifier.unknown(), self.unifier.unknown());
        let wanted = self.unifier.binary(by, a, b);
        self.equate(m, own, wanted, role).map(|_| (a, b))
    }

    fn demand(&mut self, m: Id, a: Formula<'s>, role: Role) -> Result<Type, Halt> {
        let wanted = self.written(a)?;
        self.equate(m, self.of(m), wanted, role)
    }

    fn equate(&mut self, node: Id, found: Type, wanted: Type, role: Role) -> Result<Type, Halt> {
        if self.solved == self.pause {
            return Err(Halt::Paused(Equation { node, found, wanted, role }));
        }
        if !self.unifier.unify(found, wanted)? {
            return Err(Halt::Clash);
        }
        self.solved += 1;
        Ok(wanted)
    }

    /// The type of a formula in the text.
    fn written(&mut self, a: Formula<'s>) -> Result<Type, Stop> {
        if self.program.dialect == Dialect::Lam {
            return Ok(self.unifier.known(a));
        }
        let (mut walk, meter) = (Walk::from(a), &self.pace.store.meter);
        while let Some(part) = walk.next(meter, |part| self.written.contains_key(&part))? {
            let own = match part.binary() {
                Some((by, a, b)) => self.unifier.binary(by, self.written[&a], self.written[&b]),
                None if crate::read::lam::coq::is_unknown(part) => self.unifier.unknown(),
                None => self.unifier.known(part),
            };
            self.written.insert(part, own);
        }
        Ok(self.written[&a])
    }

    /// The formula of an item, with new unknowns for its atoms that are not fixed.
    fn instance(&mut self, id: Id, item: usize) -> Result<Type, Halt> {
        let Program { items, fixed, starts, nodes, images: settled, .. } = &mut *self.program;
        let inherited = || Halt::Fault(Fault::Inherited(starts[id as usize], Some(item)));
        let (formula, time) = (items[item].typing.ok_or_else(inherited)?.formula, items[item].time);
        fixed.begin_round();
        fixed.list(self.pace.store, formula, time)?;
        self.pace.spend(fixed.parts().len())?;
        let next = |images: &[_]| (settled.len() + images.len()) as u32;
        let first = next(&self.images);
        let copy = |unifier: &mut Unifier<'_, _>, copies: &Table<Type>, a| {
            if fixed.holds(a, time) { unifier.known(a) } else { copies.get(a) }
        };
        for &part in fixed.parts() {
            let own = match part.binary() {
                Some((by, a, b)) => {
                    let [a, b] = [a, b].map(|side| copy(&mut self.unifier, &self.copies, side));
                    self.unifier.binary(by, a, b)
                }
                None => {
                    let unknown = self.unifier.unknown();
                    self.images.push((part, unknown));
                    unknown
                }
            };
            self.copies.set(part, own);
        }
        nodes[id as usize] = Node::Cite(item as u32, [first, next(&self.images)]);
        Ok(copy(&mut self.unifier, &self.copies, formula))
    }
}
