//! First-order unification by union-find, on terms that are DAGs.
//!
//! Two classes are joined before their sides are, so each pair of nodes is met once, however large
//! the terms are as trees. The occurs check is made once, for all terms, by [`Unifier::is_finite`].

use super::{Meter, Stack, Stop};

/// A term with no unknown in it, such as a whole formula. The unifier takes it apart on demand.
pub(crate) trait Ground: Copy + Eq {
    /// The function symbols, each of which takes two arguments.
    type Symbol: Copy + Eq;

    /// The symbol and its arguments, unless this is a constant.
    fn split(self) -> Option<(Self::Symbol, Self, Self)>;
}

/// A handle to a term of a [`Unifier`]: a formula that may have unknowns in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Type(u32);

impl Type {
    #[inline]
    fn index(self) -> usize {
        self.0 as usize
    }
}

/// What the terms of one class are known to be.
#[derive(Clone, Copy)]
enum Shape<G: Ground> {
    Unknown,
    Known(G),
    Binary(G::Symbol, Type, Type),
}

/// A term's node in the union-find forest.
#[derive(Clone, Copy)]
enum UnionFindNode<G: Ground> {
    /// The term is the representative of its class.
    Root(Shape<G>),
    /// The term has been unified with this one, its parent.
    Same(Type),
}

/// Terms, and the equations between them that have been solved so far.
pub(crate) struct Unifier<'a, G: Ground> {
    meter: &'a Meter,
    terms: Stack<UnionFindNode<G>>,
    pairs: Stack<(Type, Type)>,
    path: Stack<Type>,
    visits: Stack<SearchMark>,
}

/// A term's colour in the depth-first search of the occurs check.
#[derive(Clone, Copy, PartialEq)]
enum SearchMark {
    Due,
    Begun,
    Done,
}

impl<'a, G: Ground> Unifier<'a, G> {
    pub(crate) fn new(meter: &'a Meter) -> Self {
        Unifier {
            meter,
            terms: Stack::default(),
            pairs: Stack::default(),
            path: Stack::default(),
            visits: Stack::default(),
        }
    }

    /// A unifier with the same terms, in which to try further equations.
    pub(crate) fn copy(&self) -> Result<Self, Stop> {
        self.meter.check_limits(self.len() * 4 * size_of::<UnionFindNode<G>>())?;
        let mut copy = Unifier::new(self.meter);
        copy.terms.edit(|terms| terms.extend_from_slice(&self.terms));
        Ok(copy)
    }

    pub(crate) fn clear(&mut self) {
        self.terms.clear();
        self.pairs.clear();
        self.path.clear();
    }

    fn len(&self) -> usize {
        self.terms.len()
    }

    /// Fails before the terms outgrow their numbers.
    pub(crate) fn has_room(&self) -> Result<(), Stop> {
        if self.len() < 1 << 31 { Ok(()) } else { Err(Stop::Memory) }
    }

    #[inline]
    fn push(&mut self, shape: Shape<G>) -> Type {
        self.terms.push(UnionFindNode::Root(shape));
        Type((self.len() - 1) as u32)
    }

    pub(crate) fn unknown(&mut self) -> Type {
        self.push(Shape::Unknown)
    }

    pub(crate) fn known(&mut self, a: G) -> Type {
        self.push(Shape::Known(a))
    }

    pub(crate) fn binary(&mut self, by: G::Symbol, a: Type, b: Type) -> Type {
        self.push(Shape::Binary(by, a, b))
    }

    /// The representative of the class of `a`, and its shape.
    #[inline]
    fn find(&mut self, mut a: Type) -> (Type, Shape<G>) {
        loop {
            let parent = match self.terms[a.index()] {
                UnionFindNode::Root(shape) => return (a, shape),
                UnionFindNode::Same(parent) => parent,
            };
            if let above @ UnionFindNode::Same(grandparent) = self.terms[parent.index()] {
                self.terms[a.index()] = above;
                a = grandparent;
            } else {
                a = parent;
            }
        }
    }

    /// The sides of `a`, if it is already known to be made by this symbol.
    #[inline]
    pub(crate) fn sides(&mut self, a: Type, by: G::Symbol) -> Option<(Type, Type)> {
        match self.find(a).1 {
            Shape::Binary(own, left, right) if own == by => Some((left, right)),
            Shape::Known(a) => {
                let (_, left, right) = a.split().filter(|it| it.0 == by)?;
                Some((self.known(left), self.known(right)))
            }
            _ => None,
        }
    }

    /// Unifies two terms, without the occurs check, and returns whether that succeeded. If not, the
    /// terms are left in no useful state.
    pub(crate) fn unify(&mut self, a: Type, b: Type) -> Result<bool, Stop> {
        self.pairs.push((a, b));
        while let Some((a, b)) = self.pairs.pop() {
            self.meter.tick()?;
            let (from, to) = match (self.find(a), self.find(b)) {
                ((a, _), (b, _)) if a == b => continue,
                ((from, Shape::Unknown), (to, _)) | ((to, _), (from, Shape::Unknown)) => (from, to),
                ((_, Shape::Known(a)), (_, Shape::Known(b))) if a == b => continue,
                ((from, Shape::Binary(by, left, right)), (to, _))
                | ((to, _), (from, Shape::Binary(by, left, right))) => {
                    let Some(sides) = self.sides(to, by) else { return Ok(false) };
                    self.pairs.extend([(right, sides.1), (left, sides.0)]);
                    (from, to)
                }
                _ => return Ok(false),
            };
            self.terms[from.index()] = UnionFindNode::Same(to);
        }
        Ok(true)
    }

    /// The occurs check, for all terms at once: whether no term contains itself.
    pub(crate) fn is_finite(&mut self) -> Result<bool, Stop> {
        self.visits.clear();
        self.visits.extend(self.terms.iter().map(|term| match term {
            UnionFindNode::Root(Shape::Binary(..)) => SearchMark::Due,
            _ => SearchMark::Done,
        }));
        for root in 0..self.len() {
            if self.visits[root] == SearchMark::Due {
                self.path.push(Type(root as u32));
            }
            while let Some(&top) = self.path.last() {
                self.meter.tick()?;
                self.visits[top.index()] = SearchMark::Begun;
                let UnionFindNode::Root(Shape::Binary(_, a, b)) = self.terms[top.index()] else {
                    unreachable!("only those are due")
                };
                let sides = [a, b].map(|side| self.find(side).0);
                match sides.into_iter().find(|&side| self.visits[side.index()] != SearchMark::Done)
                {
                    Some(side) if self.visits[side.index()] == SearchMark::Begun => {
                        return Ok(false);
                    }
                    Some(side) => self.path.push(side),
                    None => {
                        self.visits[top.index()] = SearchMark::Done;
                        self.path.pop();
                    }
                }
            }
        }
        Ok(true)
    }

    /// Makes a finite term ground, for good. `make` gets each part that is not ground yet, from the
    /// left and sides first: a symbol with its arguments, or `None` for an unknown.
    pub(crate) fn ground(
        &mut self,
        root: Type,
        mut make: impl FnMut(Option<(G::Symbol, G, G)>) -> Result<G, Stop>,
    ) -> Result<G, Stop> {
        let mut next = root;
        loop {
            self.meter.tick()?;
            let (top, shape) = self.find(next);
            let made = match shape {
                Shape::Known(known) => known,
                Shape::Unknown => make(None)?,
                Shape::Binary(by, a, b) => match (self.find(a).1, self.find(b).1) {
                    (Shape::Known(a), Shape::Known(b)) => make(Some((by, a, b)))?,
                    (left, _) => {
                        self.path.push(top);
                        next = if matches!(left, Shape::Known(_)) { b } else { a };
                        continue;
                    }
                },
            };
            self.terms[top.index()] = UnionFindNode::Root(Shape::Known(made));
            match self.path.pop() {
                Some(parent) => next = parent,
                None => return Ok(made),
            }
        }
    }
}
