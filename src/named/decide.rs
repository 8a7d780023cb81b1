//! The arms of a `match`, compiled to `case`, `fst` and `snd`.
//!
//! A pattern is a list of tests, from the left, each of which asks a part of the value for its side.
//!
//! ```text
//! decide(rows, known) = the arm of the first row that no known side contradicts, if all its tests
//!                       are known; otherwise case on its first test that is not, with
//!                       decide(rows, known + left) and decide(rows, known + right)
//! ```
//!
//! An arm that is reached more than once becomes a function, bound by a cut. So no term is ever
//! copied, however deep such matches nest.

use super::program::{Id, Node};
use crate::read::lam::Fault;
use crate::read::lam::matches::Row;
use crate::read::lam::parser::Parser;
use crate::read::lam::pattern::IN_PATTERN;
use crate::support::Stack;

/// A chain of `fst` and `snd` is built anew at each use, so it gets a variable at this length.
const LONGEST_CHAIN: u8 = 8;

/// A part of the value. The whole is the first.
struct Part {
    term: Id,
    /// The parts below it by `fst`, `snd`, `inl` and `inr`. 0 stands for none.
    below: [usize; 4],
    /// The nearest part at or above it that `case` binds, or else the whole.
    bound: usize,
    chain: u8,
    /// The long chains from this part, each with its variable.
    chains: Vec<(Id, Id)>,
    /// Its side, where that is known: 0 or 1.
    side: Option<usize>,
}

impl Part {
    fn new(term: Id, bound: usize, chain: u8) -> Part {
        Part { term, below: [0; 4], bound, chain, chains: Vec::new(), side: None }
    }
}

/// A row, taken apart.
#[derive(Default)]
struct Clause {
    /// Parts and sides.
    tests: Vec<(usize, usize)>,
    /// Binders and parts, in the order of the binders.
    variables: Vec<(Id, usize)>,
    /// The first row of its arm.
    arm: usize,
}

/// A node of the decision tree.
#[derive(Clone, Copy)]
enum Decision {
    Row(usize),
    Case(usize),
}

enum Step {
    /// Goes on with the first row in play, from this one.
    Seek(usize),
    /// Goes on with a row that is in play, from one of its tests.
    Test(usize, usize),
    Know(usize, Option<usize>),
    Join(usize),
}

impl Parser<'_, '_, '_> {
    pub(crate) fn compile(&mut self, start: u32, value: Id, rows: &[Row]) -> Result<Id, Fault> {
        let node = |id: Id| self.program.nodes[id as usize];
        match *rows {
            [] => return Ok(self.push(start, Node::Abort(value, None))),
            [a, b] if a.body != b.body => match (node(a.pattern), node(b.pattern), a, b) {
                (Node::Inl(x, _), Node::Inr(y, _), m, n)
                | (Node::Inr(y, _), Node::Inl(x, _), n, m)
                    if matches!((node(x), node(y)), (Node::Binder(..), Node::Binder(..))) =>
                {
                    return Ok(self.case(start, value, [(x, m.body), (y, n.body)]));
                }
                _ => {}
            },
            _ => {}
        }
        // Anything but a variable gets one. So does a name that could otherwise vanish from the
        // judgement, or that could turn out to stand for a chain.
        let is_plain = matches!(node(value), Node::Var(x) if self.is_abstracted(x));
        let whole = if is_plain { value } else { self.variable(start) };
        let mut parts = vec![Part::new(whole, 0, 0)];
        let mut clauses: Vec<Clause> = Vec::with_capacity(rows.len());
        for (index, row) in rows.iter().enumerate() {
            let follows = index > 0 && rows[index - 1].body == row.body;
            let arm = if follows { clauses[index - 1].arm } else { index };
            clauses.push(Clause { arm, ..self.clause(start, row.pattern, &mut parts)? });
        }
        let tree = self.decide(start, &clauses, &mut parts)?;
        let term = self.assemble(start, &tree, rows, &clauses, &parts)?;
        Ok(if is_plain { term } else { self.cut(start, whole, value, term) })
    }

    /// Whether a variable is a declared assumption, or belongs to no pattern.
    fn is_abstracted(&self, variable: Id) -> bool {
        match self.program.nodes[variable as usize] {
            Node::Binder(_, number) => number != IN_PATTERN,
            _ => variable < self.current.first_node,
        }
    }

    fn clause(&mut self, start: u32, pattern: Id, parts: &mut Vec<Part>) -> Result<Clause, Fault> {
        let (mut clause, mut stack) = (Clause::default(), vec![(pattern, 0)]);
        while let Some((pattern, part)) = stack.pop() {
            self.store.tick()?;
            match self.program.nodes[pattern as usize] {
                Node::Pair(a, b) => {
                    let [first, second] =
                        [0, 1].map(|way| self.part_below(start, parts, part, way));
                    stack.extend([(b, second), (a, first)]);
                }
                node @ (Node::Inl(inner, _) | Node::Inr(inner, _)) => {
                    let side = usize::from(matches!(node, Node::Inr(..)));
                    let below = [2, 3].map(|way| self.part_below(start, parts, part, way));
                    clause.tests.push((part, side));
                    stack.push((inner, below[side]));
                }
                Node::Same(inner, name, _) => stack.extend([(inner, part), (name, part)]),
                Node::Var(binder) => clause.variables.push((binder, part)),
                Node::Binder(_, IN_PATTERN) => clause.variables.push((pattern, part)),
                _ => {}
            }
        }
        clause.variables.sort_unstable();
        Ok(clause)
    }

    fn part_below(&mut self, start: u32, parts: &mut Vec<Part>, above: usize, way: usize) -> usize {
        if parts[above].below[way] == 0 {
            let Part { term, bound, chain, .. } = parts[above];
            let mut part = match way {
                0 => Part::new(self.push(start, Node::Fst(term)), bound, chain + 1),
                1 => Part::new(self.push(start, Node::Snd(term)), bound, chain + 1),
                _ => Part::new(self.variable(start), parts.len(), 0),
            };
            if part.chain == LONGEST_CHAIN {
                let variable = self.variable(start);
                parts[bound].chains.push((variable, part.term));
                (part.term, part.chain) = (variable, 0);
            }
            parts[above].below[way] = parts.len();
            parts.push(part);
        }
        parts[above].below[way]
    }

    /// The decision tree, branches first.
    fn decide(
        &self,
        start: u32,
        clauses: &[Clause],
        parts: &mut [Part],
    ) -> Result<Stack<Decision>, Fault> {
        let (mut tree, mut steps) = (Stack::default(), vec![Step::Seek(0)]);
        while let Some(step) = steps.pop() {
            self.pace.spend(1)?;
            match step {
                Step::Seek(row) => {
                    let Some(Clause { tests, .. }) = clauses.get(row) else {
                        return Err(self.missing_arm(start, &example(parts, 0, 0)));
                    };
                    self.pace.spend(tests.len())?;
                    let is_out =
                        tests.iter().any(|&(part, side)| parts[part].side == Some(1 - side));
                    steps.push(if is_out { Step::Seek(row + 1) } else { Step::Test(row, 0) });
                }
                Step::Test(row, test) => match clauses[row].tests.get(test) {
                    None => tree.push(Decision::Row(row)),
                    Some(&(part, _)) if parts[part].side.is_some() => {
                        steps.push(Step::Test(row, test + 1));
                    }
                    Some(&(part, wanted)) => {
                        steps.extend([Step::Join(part), Step::Know(part, None)]);
                        for side in [1, 0] {
                            let fits = side == wanted;
                            let next =
                                if fits { Step::Test(row, test + 1) } else { Step::Seek(row + 1) };
                            steps.extend([next, Step::Know(part, Some(side))]);
                        }
                    }
                },
                Step::Know(part, side) => parts[part].side = side,
                Step::Join(part) => tree.push(Decision::Case(part)),
            }
        }
        Ok(tree)
    }

    fn assemble(
        &mut self,
        start: u32,
        tree: &[Decision],
        rows: &[Row],
        clauses: &[Clause],
        parts: &[Part],
    ) -> Result<Id, Fault> {
        let mut reached = vec![0usize; rows.len()];
        for decision in tree {
            if let &Decision::Row(row) = decision {
                reached[clauses[row].arm] += 1;
            }
        }
        let functions: Vec<_> =
            reached.iter().map(|&count| (count > 1).then(|| self.variable(start))).collect();
        let mut terms = Vec::new();
        for &decision in tree {
            self.tick()?;
            let term = match decision {
                Decision::Row(row) => {
                    let mut function = functions[clauses[row].arm];
                    for &(binder, part) in &clauses[row].variables {
                        self.pace.spend(1)?;
                        match function {
                            Some(f) => {
                                function = Some(self.push(start, Node::App(f, parts[part].term)))
                            }
                            None => {
                                self.program.nodes[binder as usize] = Node::Alias(parts[part].term)
                            }
                        }
                    }
                    function.unwrap_or(rows[row].body)
                }
                Decision::Case(part) => {
                    let (right, left) = terms.pop().zip(terms.pop()).expect("it has two branches");
                    let [x, y] = [2, 3].map(|way| &parts[parts[part].below[way]]);
                    let (m, n) =
                        (self.with_chains(start, x, left)?, self.with_chains(start, y, right)?);
                    self.case(start, parts[part].term, [(x.term, m), (y.term, n)])
                }
            };
            terms.push(term);
        }
        let mut term = self.with_chains(start, &parts[0], terms[0])?;
        for (row, function) in functions.into_iter().enumerate() {
            let Some(function) = function else { continue };
            let abs = |body, &(binder, _): &(Id, usize)| self.push(start, Node::Abs(binder, body));
            let value = clauses[row].variables.iter().rfold(rows[row].body, abs);
            term = self.cut(start, function, value, term);
        }
        Ok(term)
    }

    fn with_chains(&mut self, start: u32, part: &Part, body: Id) -> Result<Id, Fault> {
        self.pace.spend(part.chains.len())?;
        Ok(part.chains.iter().rfold(body, |body, &(x, chain)| self.cut(start, x, chain, body)))
    }
}

/// A pattern for the values of which all that is known holds. The recursion is bounded.
fn example(parts: &[Part], part: usize, depth: usize) -> String {
    let below = |way: usize| example(parts, parts[part].below[way], depth + 1);
    match parts[part].side {
        _ if depth > 6 => "…".into(),
        Some(side) => {
            let (rule, inner) = (["inl", "inr"][side], below(2 + side));
            if inner.starts_with('i') {
                format!("{rule} ({inner})")
            } else {
                format!("{rule} {inner}")
            }
        }
        None if parts[part].below[0] != 0 => format!("({}, {})", below(0), below(1)),
        None => "_".into(),
    }
}
