//! Pattern-match compilation: the arms of a `match` become a decision tree of `case`, `fst` and
//! `snd`.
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

use super::node::{Branch, Node, Origin, PatternId, TermId, VariableId};
use super::pattern::MatchRow;
use super::program::Program;
use crate::support::{Stack, Stop};

/// A `match` after compilation to `case`, `fst` and `snd`.
pub(crate) struct CompiledMatch {
    pub(crate) term: TermId,
    /// The first pattern of each arm that no value reaches.
    pub(crate) unreachable: Vec<PatternId>,
}

impl CompiledMatch {
    fn with_all_arms(term: TermId) -> Self {
        CompiledMatch { term, unreachable: Vec::new() }
    }
}

/// Why a match could not be compiled.
#[derive(derive_more::From)]
pub(crate) enum MatchError {
    /// No row fits the values of this pattern.
    MissingArm(String),
    #[from]
    Stopped(Stop),
}

/// A chain of `fst` and `snd` is built anew at each use, so it gets a variable at this length.
const LONGEST_CHAIN: u8 = 8;

/// A part of the value that is matched, such as the left side of its first component. In the list
/// of parts, the whole value is the first.
struct ValuePart {
    term: TermId,
    /// The parts below it by `fst`, `snd`, `inl` and `inr`. 0 stands for none.
    below: [usize; 4],
    /// The nearest part at or above it that `case` binds, or else the whole.
    bound: usize,
    /// How many `fst` and `snd` lead to it from the nearest variable.
    chain: u8,
    /// The long chains from this part, each with its variable.
    chains: Vec<(VariableId, TermId)>,
    /// Its side, where that is known: 0 or 1.
    side: Option<usize>,
}

impl ValuePart {
    fn new(term: TermId, bound: usize, chain: u8) -> ValuePart {
        ValuePart { term, below: [0; 4], bound, chain, chains: Vec::new(), side: None }
    }
}

/// A pattern of a `match`, taken apart into the tests that it makes and the variables that it
/// binds.
#[derive(Default)]
struct RowTests {
    /// Each part that is tested, with the side that it must have.
    tests: Vec<(usize, usize)>,
    /// Each variable with the part that it stands for, in the order of the variables.
    variables: Vec<(VariableId, usize)>,
    /// The first row of its arm.
    arm: usize,
}

/// A node of the decision tree.
#[derive(Clone, Copy)]
enum Decision {
    MatchRow(usize),
    Case(usize),
}

/// An entry of the explicit stack of `decide`.
enum Task {
    /// Goes on with the first row in play, from this one.
    Seek(usize),
    /// Goes on with a row that is in play, from one of its tests.
    Test(usize, usize),
    /// Notes the side of a part, or forgets it.
    Know(usize, Option<usize>),
    /// Joins the last two decisions by a `case` on this part.
    Join(usize),
}

impl Program<'_, '_> {
    /// The term that takes the first of the `rows` that fits `value`.
    pub(crate) fn compile_match(
        &mut self,
        start: Origin,
        value: TermId,
        rows: &[MatchRow],
    ) -> Result<CompiledMatch, MatchError> {
        if rows.is_empty() {
            return Ok(CompiledMatch::with_all_arms(self.emp(start, value)));
        }
        if let [a, b] = *rows
            && a.body != b.body
            && let Some((left, right)) = self.branches(a, b).or_else(|| self.branches(b, a))
        {
            return Ok(CompiledMatch::with_all_arms(self.case(start, value, left, right)));
        }
        // Anything but a variable gets one. So does a name that could otherwise vanish from the
        // judgement, or that could turn out to stand for a chain.
        let is_plain = matches!(self[value], Node::Occurrence(x)
            if matches!(self[x.term()], Node::Variable(_) | Node::Assumption(..)));
        let variable = (!is_plain).then(|| self.variable(start, None));
        let mut parts = vec![ValuePart::new(variable.map_or(value, VariableId::term), 0, 0)];
        let mut clauses: Vec<RowTests> = Vec::with_capacity(rows.len());
        for (index, row) in rows.iter().enumerate() {
            let follows = index > 0 && rows[index - 1].body == row.body;
            let arm = if follows { clauses[index - 1].arm } else { index };
            clauses.push(RowTests { arm, ..self.clause(start, row.pattern, &mut parts)? });
        }
        let tree = self.decide(&clauses, &mut parts)?;
        let CompiledMatch { term, unreachable } =
            self.assemble(start, &tree, rows, &clauses, &parts)?;
        let term = variable.map_or(term, |x| self.cut(start, x, value, term));
        Ok(CompiledMatch { term, unreachable })
    }

    /// The branches of a `case`, if the rows are `inl x` and `inr y`.
    fn branches(&self, left: MatchRow, right: MatchRow) -> Option<(Branch, Branch)> {
        let (Node::Left(x, _), Node::Right(y, _)) = (self[left.pattern.0], self[right.pattern.0])
        else {
            return None;
        };
        (self.is_variable(x) && self.is_variable(y))
            .then_some(((VariableId(x), left.body), (VariableId(y), right.body)))
    }

    fn clause(
        &mut self,
        start: Origin,
        pattern: PatternId,
        parts: &mut Vec<ValuePart>,
    ) -> Result<RowTests, Stop> {
        let (mut clause, mut stack) = (RowTests::default(), vec![(pattern.0, 0)]);
        while let Some((pattern, part)) = stack.pop() {
            self.store.tick()?;
            match self[pattern] {
                Node::Pair(a, b) => {
                    let [first, second] =
                        [0, 1].map(|way| self.part_below(start, parts, part, way));
                    stack.extend([(b, second), (a, first)]);
                }
                node @ (Node::Left(inner, _) | Node::Right(inner, _)) => {
                    let side = usize::from(matches!(node, Node::Right(..)));
                    let below = [2, 3].map(|way| self.part_below(start, parts, part, way));
                    clause.tests.push((part, side));
                    stack.push((inner, below[side]));
                }
                Node::Same(inner, name, _) => stack.extend([(inner, part), (name, part)]),
                Node::Occurrence(binder) => clause.variables.push((binder, part)),
                Node::PatternVariable(_) => clause.variables.push((VariableId(pattern), part)),
                _ => {}
            }
        }
        clause.variables.sort_unstable();
        Ok(clause)
    }

    fn part_below(
        &mut self,
        start: Origin,
        parts: &mut Vec<ValuePart>,
        above: usize,
        way: usize,
    ) -> usize {
        if parts[above].below[way] == 0 {
            let ValuePart { term, bound, chain, .. } = parts[above];
            let mut part = match way {
                0 => ValuePart::new(self.fst(start, term), bound, chain + 1),
                1 => ValuePart::new(self.snd(start, term), bound, chain + 1),
                _ => ValuePart::new(self.variable(start, None).term(), parts.len(), 0),
            };
            if part.chain == LONGEST_CHAIN {
                let variable = self.variable(start, None);
                parts[bound].chains.push((variable, part.term));
                (part.term, part.chain) = (variable.term(), 0);
            }
            parts[above].below[way] = parts.len();
            parts.push(part);
        }
        parts[above].below[way]
    }

    /// The decision tree, branches first.
    fn decide(
        &self,
        clauses: &[RowTests],
        parts: &mut [ValuePart],
    ) -> Result<Stack<Decision>, MatchError> {
        let (mut tree, mut tasks) = (Stack::default(), vec![Task::Seek(0)]);
        while let Some(task) = tasks.pop() {
            self.budget.spend(1)?;
            match task {
                Task::Seek(row) => {
                    let Some(RowTests { tests, .. }) = clauses.get(row) else {
                        return Err(MatchError::MissingArm(example(parts, 0, 0)));
                    };
                    self.budget.spend(tests.len())?;
                    let is_out =
                        tests.iter().any(|&(part, side)| parts[part].side == Some(1 - side));
                    tasks.push(if is_out { Task::Seek(row + 1) } else { Task::Test(row, 0) });
                }
                Task::Test(row, test) => match clauses[row].tests.get(test) {
                    None => tree.push(Decision::MatchRow(row)),
                    Some(&(part, _)) if parts[part].side.is_some() => {
                        tasks.push(Task::Test(row, test + 1));
                    }
                    Some(&(part, wanted)) => {
                        tasks.extend([Task::Join(part), Task::Know(part, None)]);
                        for side in [1, 0] {
                            let fits = side == wanted;
                            let next =
                                if fits { Task::Test(row, test + 1) } else { Task::Seek(row + 1) };
                            tasks.extend([next, Task::Know(part, Some(side))]);
                        }
                    }
                },
                Task::Know(part, side) => parts[part].side = side,
                Task::Join(part) => tree.push(Decision::Case(part)),
            }
        }
        Ok(tree)
    }

    fn assemble(
        &mut self,
        start: Origin,
        tree: &[Decision],
        rows: &[MatchRow],
        clauses: &[RowTests],
        parts: &[ValuePart],
    ) -> Result<CompiledMatch, Stop> {
        let mut reached = vec![0usize; rows.len()];
        for decision in tree {
            if let &Decision::MatchRow(row) = decision {
                reached[clauses[row].arm] += 1;
            }
        }
        let functions: Vec<_> =
            reached.iter().map(|&count| (count > 1).then(|| self.variable(start, None))).collect();
        let mut terms = Vec::new();
        for &decision in tree {
            self.tick()?;
            let term = match decision {
                Decision::MatchRow(row) => {
                    let mut function = functions[clauses[row].arm].map(VariableId::term);
                    for &(binder, part) in &clauses[row].variables {
                        self.budget.spend(1)?;
                        match function {
                            Some(f) => function = Some(self.app(start, f, parts[part].term)),
                            None => self[binder.term()] = Node::Alias(parts[part].term),
                        }
                    }
                    function.unwrap_or(rows[row].body)
                }
                Decision::Case(part) => {
                    let (right, left) = terms.pop().zip(terms.pop()).expect("it has two branches");
                    let [x, y] = [2, 3].map(|way| &parts[parts[part].below[way]]);
                    let (m, n) =
                        (self.with_chains(start, x, left)?, self.with_chains(start, y, right)?);
                    self.case(
                        start,
                        parts[part].term,
                        (VariableId(x.term), m),
                        (VariableId(y.term), n),
                    )
                }
            };
            terms.push(term);
        }
        let mut term = self.with_chains(start, &parts[0], terms[0])?;
        for (row, function) in functions.into_iter().enumerate() {
            let Some(function) = function else { continue };
            let abs = |body, &(binder, _): &(VariableId, usize)| self.abs(start, binder, body);
            let value = clauses[row].variables.iter().rfold(rows[row].body, abs);
            term = self.cut(start, function, value, term);
        }
        let unreached = (0..rows.len()).filter(|&row| clauses[row].arm == row && reached[row] == 0);
        Ok(CompiledMatch { term, unreachable: unreached.map(|row| rows[row].pattern).collect() })
    }

    fn with_chains(
        &mut self,
        start: Origin,
        part: &ValuePart,
        body: TermId,
    ) -> Result<TermId, Stop> {
        self.budget.spend(part.chains.len())?;
        Ok(part.chains.iter().rfold(body, |body, &(x, chain)| self.cut(start, x, chain, body)))
    }
}

/// The text of a pattern for the values that have all the sides known so far. The recursion is
/// bounded.
fn example(parts: &[ValuePart], part: usize, depth: usize) -> String {
    let below = |way: usize| example(parts, parts[part].below[way], depth + 1);
    let operand = |way| match below(way) {
        injection if injection.starts_with("in") => format!("({injection})"),
        other => other,
    };
    match parts[part].side {
        _ if depth > 6 => "…".into(),
        Some(0) => format!("inl {}", operand(2)),
        Some(_) => format!("inr {}", operand(3)),
        None if parts[part].below[0] != 0 => format!("({}, {})", below(0), below(1)),
        None => "_".into(),
    }
}
