//! From a proof to trees of lines, in which every assumption is known by its variable.
//!
//! A shared subproof is drawn once, as a part, with variables of its own for what it leaves open.
//! Where all uses of the part agree on one of those, it is then replaced by what they agree on.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Labels;
use super::line::{Above, FigureLine};
use crate::support::{Degree, FreshNames, Stop, Table, push_name};
use crate::term::{Calculus, Formula, Proof, Rule, Store};
use crate::theorem::Theorem;
use crate::write::OutputTheorem;
use crate::write::names::{Abbreviations, Census};
use crate::write::variables::{Reference, VariableScopes, Visit};

/// A proof of up to this many rules is drawn as the whole tree.
const UNFOLDED: u64 = 80;

/// In a proof that is too large to unfold, a shared subproof of more rules than this is drawn once.
const REPEATED: usize = 4;

/// One tree of a [`Draft`]: the whole proof, or a shared subproof that is drawn apart.
struct DraftTree {
    lines: std::ops::Range<usize>,
    /// The variables that it leaves open, each with its index there.
    open: Vec<(usize, u32)>,
}

/// The first stage of a picture: a proof as trees of lines, with a variable for each assumption,
/// before they are split to fit a page.
pub(super) struct Draft<'a, 's> {
    store: &'a Store<'s>,
    labels: Labels,
    pub(super) lines: Vec<FigureLine<'s>>,
    variables: VariableScopes<'s>,
    /// The variables that no rule discharges, at some use if they are a part's.
    undischarged: FxHashSet<usize>,
    /// The trees, each after those that it uses, so the whole proof is last.
    trees: Vec<DraftTree>,
    parts: FxHashMap<Proof<'s>, usize>,
    /// The variables that the present tree leaves open, by formula and index.
    open: FxHashMap<(Formula<'s>, u32), usize>,
}

/// An entry of the explicit stack that draws one tree.
enum Task<'s> {
    /// Draws a proof as a premise of a line. The number says how far along the way to the next cut
    /// it is, if it is on that way.
    Draw(Proof<'s>, Option<usize>, Option<usize>),
    Bind(u32),
    Unbind(u32),
}

impl<'a, 's> Draft<'a, 's> {
    pub(super) fn new(
        store: &'a Store<'s>,
        output: &OutputTheorem<'_, 's>,
        labels: Labels,
    ) -> Result<Self, Stop> {
        let proof = output.theorem.proof();
        let is_large = store.size(proof)? > UNFOLDED.into();
        let shared = Abbreviations::choose(
            Census::new([[proof]], &store.meter)?,
            ("", [].into_iter()),
            |_| 1,
            |_, rules, uses| is_large && uses.is_shared() && rules > REPEATED,
        );
        let mut draft = Draft {
            store,
            labels,
            lines: Vec::new(),
            variables: VariableScopes::default(),
            undischarged: FxHashSet::default(),
            trees: Vec::new(),
            parts: FxHashMap::default(),
            open: FxHashMap::default(),
        };
        for part in shared.all() {
            draft.draw(part, None)?;
            draft.parts.insert(part, draft.trees.len());
        }
        let next = output.run_step.and_then(|run_step| run_step.next);
        let way: Option<Vec<_>> = next.map(|step| step.position.premises().collect());
        draft.draw(proof, way.as_deref())?;
        draft.identify();
        Ok(draft)
    }

    /// The last line of the whole proof, then that of each part.
    pub(super) fn roots(&self) -> Vec<usize> {
        let mut roots = Vec::from_iter(self.trees.iter().map(|tree| tree.lines.start));
        roots.rotate_right(1);
        roots
    }

    /// Draws one tree. `way` leads to the next cut.
    fn draw(&mut self, root: Proof<'s>, way: Option<&[usize]>) -> Result<(), Stop> {
        let (start, mut tasks) = (self.lines.len(), vec![Task::Draw(root, None, way.map(|_| 0))]);
        while let Some(task) = tasks.pop() {
            self.store.tick()?;
            let (proof, below, along) = match task {
                Task::Draw(proof, below, along) => (proof, below, along),
                Task::Bind(x) => {
                    self.variables.bind(x);
                    continue;
                }
                Task::Unbind(x) => {
                    self.variables.unbind(x);
                    continue;
                }
            };
            let (at, mut line) =
                (self.lines.len(), FigureLine::bare(proof.conclusion(), Above::Open));
            if proof.rule() == Rule::Ass {
                line.variables.push(self.refer(line.formula, proof.index()));
            } else if let Some(&part) = self.parts.get(&proof).filter(|_| along.is_none()) {
                line.above = Above::Part(part);
                for (own, index) in self.trees[part - 1].open.clone() {
                    line.passed.push((own, self.refer(self.formula(own), index)));
                }
                self.store.meter.charge(line.passed.len());
            } else {
                let onward = along.and_then(|along| Some((along + 1, *way?.get(along)?)));
                line.above = Above::Rule(self.labels.of(proof));
                line.is_cut = self.store.degree(proof) != Degree::ZERO;
                line.is_next = along.is_some() && onward.is_none();
                self.variables.visit_premises(proof, |visit| match visit {
                    Visit::Bind(x) => {
                        line.variables.insert(0, x as usize);
                        tasks.push(Task::Bind(x));
                    }
                    Visit::Premise(premise, place) => {
                        let onward = onward.filter(|&(_, next)| next == place);
                        tasks.push(Task::Draw(premise, Some(at), onward.map(|(along, _)| along)));
                    }
                    Visit::Unbind(x) => tasks.push(Task::Unbind(x)),
                });
            }
            if let Some(below) = below {
                self.lines[below].premises.push(at);
            }
            self.lines.push(line);
        }
        let mut open = Vec::from_iter(self.open.drain().map(|((_, index), x)| (x, index)));
        open.sort_unstable();
        self.trees.push(DraftTree { lines: start..self.lines.len(), open });
        Ok(())
    }

    fn formula(&self, variable: usize) -> Formula<'s> {
        self.variables.all[variable].formula
    }

    /// The variable for `ass[A]@index`.
    fn refer(&mut self, a: Formula<'s>, index: u32) -> usize {
        let variable = match self.variables.resolve(a, index) {
            Reference::Bound(variable) => variable as usize,
            Reference::Parameter { index, .. } | Reference::Open(index) => {
                *self.open.entry((a, index)).or_insert_with(|| {
                    let variable = self.variables.add(a) as usize;
                    self.undischarged.insert(variable);
                    variable
                })
            }
        };
        self.variables.mark_used(variable as u32);
        variable
    }

    /// Replaces each variable of a part by the one that all its uses pass, if there is one. Uses
    /// come first, and those in a part that is itself not used do not count.
    fn identify(&mut self) {
        let mut same = Vec::from_iter(0..self.variables.all.len());
        let mut passed = vec![Vec::new(); same.len()];
        let mut is_used = vec![false; self.trees.len()];
        is_used[self.trees.len() - 1] = true;
        for (number, tree) in self.trees.iter().enumerate().rev() {
            for &(own, _) in &tree.open {
                let all: Vec<usize> = std::mem::take(&mut passed[own]);
                let Some(&first) = all.first() else { continue };
                same[own] = if all.iter().all(|&x| x == first) { first } else { own };
                if !all.iter().any(|x| self.undischarged.contains(x)) {
                    self.undischarged.remove(&own);
                }
            }
            let lines = if is_used[number] { tree.lines.clone() } else { 0..0 };
            for line in &mut self.lines[lines] {
                line.variables.retain(|&x| self.variables.all[x].is_used);
                line.variables.iter_mut().for_each(|x| *x = same[*x]);
                for (own, given) in &mut line.passed {
                    *given = same[*given];
                    passed[*own].push(*given);
                }
                match line.above {
                    Above::Part(part) => is_used[part - 1] = true,
                    Above::Open if !self.undischarged.contains(&line.variables[0]) => {
                        line.above = Above::Discharged;
                    }
                    _ => {}
                }
            }
        }
        self.lines.iter_mut().for_each(|line| line.passed.retain(|&(own, _)| same[own] == own));
    }

    /// The tag of each variable, in the order in which `lines` show them. In the paper's calculus a
    /// formula has one tag, and an open assumption none. In the lambda calculus an open assumption
    /// has its name, or else a tag if its formula does not tell which it is.
    pub(super) fn tags(&self, lines: &[FigureLine<'s>], theorem: &Theorem<'s>) -> Vec<String> {
        let is_lambda = self.store.calculus() == Calculus::Lambda;
        let mut tags = vec![String::new(); self.variables.all.len()];
        let names = FxHashMap::from_iter(theorem.open_names().filter(|_| is_lambda));
        let (mut counts, mut is_plain) = (Table::<u32>::default(), vec![false; tags.len()]);
        let open = self.trees.last().map_or(&[][..], |tree| &tree.open);
        open.iter().for_each(|&(x, _)| *counts.slot(self.formula(x)) += 1);
        for &(x, index) in open {
            let a = self.formula(x);
            match names.get(&a).and_then(|names| names.get(index as usize)) {
                Some(name) if &**name != "_" => push_name(&mut tags[x], name, false),
                _ => is_plain[x] = counts.get(a) == 1,
            }
        }
        let passed =
            |line: &FigureLine<'s>| line.passed.clone().into_iter().flat_map(<[_; 2]>::from);
        lines.iter().flat_map(passed).for_each(|x| is_plain[x] = false);

        let taken = FxHashSet::from_iter(open.iter().map(|&(x, _)| tags[x].clone()));
        let (mut fresh, mut shared) = (FreshNames::new("xyzwuv", &taken), FxHashMap::default());
        for x in lines.iter().flat_map(|line| line.variables.iter().copied().chain(passed(line))) {
            if is_lambda && !is_plain[x] && tags[x].is_empty() {
                tags[x] = fresh.next_name();
            } else if !is_lambda && !self.undischarged.contains(&x) {
                tags[x] =
                    shared.entry(self.formula(x)).or_insert_with(|| fresh.next_name()).clone();
            }
        }
        tags
    }
}
