//! A proof laid out as trees of inferences, with discharge tags: what `tree`, `latex` and `html` draw.

use super::draft::Draft;
use super::heading::Heading;
use super::line::{Above, FigureLine};
use crate::support::Stop;
use crate::term::{Calculus, Formula};
use crate::write::formulas::Spelling;
use crate::write::names::Abbreviations;
use crate::write::{OutputTheorem, Request};

/// No tree is more inferences high than this.
const HIGHEST: usize = 24;

/// A proof laid out as trees of inferences, with discharge tags, for a terminal, LaTeX or a web
/// page.
pub(super) struct Figure<'s> {
    heading: Heading<'s>,
    pub(super) formulas: Abbreviations<Formula<'s>>,
    pub(super) lines: Vec<FigureLine<'s>>,
    /// The last line of the whole proof, then that of each part.
    pub(super) roots: Vec<usize>,
    /// The discharge tag of each variable.
    tags: Vec<String>,
    calculus: Calculus,
}

impl<'s> Figure<'s> {
    /// Lays a theorem's proof out. Formulas of more than about `longest` characters get a name.
    pub(super) fn new(
        Request { store, options, .. }: Request<'_, 's>,
        output: &OutputTheorem<'_, 's>,
        longest: usize,
    ) -> Result<Self, Stop> {
        let (heading, mut draft) =
            (Heading::new(store, output.theorem)?, Draft::new(store, output, options.labels)?);
        let (roots, lines) = (draft.roots(), std::mem::take(&mut draft.lines));
        let drawn = lines.iter().map(|line| line.formula);
        let formulas = Heading::names(std::slice::from_ref(&heading), drawn, longest, store)?;
        let calculus = store.calculus();
        let mut figure = Figure { heading, formulas, lines, roots, tags: Vec::new(), calculus };
        figure.split((usize::MAX, 0), |_, _| (0, 0));
        figure.tags = draft.tags(&figure.lines, output.theorem);
        Ok(figure)
    }

    /// Moves subtrees into parts of their own until no tree is too high or wider than `widest`, and
    /// says whether that could be done. Premises are `gap` apart. For a line of the figure,
    /// `widths` gives the width of its middle and the width of its labels.
    pub(super) fn split(
        &mut self,
        (widest, gap): (usize, usize),
        widths: impl Fn(&Self, &FigureLine<'s>) -> (usize, usize),
    ) -> bool {
        let (mut extents, mut fits) = (vec![(0, 0); self.lines.len()], true);
        for at in (0..self.lines.len()).rev() {
            let (middle, labels) = widths(self, &self.lines[at]);
            loop {
                let premises = &self.lines[at].premises;
                let above = premises.iter().map(|&premise| extents[premise]);
                let (across, up) = above.fold((0, 0), |(x, y), (w, h)| (x + w + gap, y.max(h)));
                extents[at] = (across.saturating_sub(gap).max(middle) + labels, up + 1);
                let is_high = up >= HIGHEST;
                let movable = premises.iter().filter(|&&p| !self.lines[p].premises.is_empty());
                let worst =
                    movable.max_by_key(|&&p| if is_high { extents[p].1 } else { extents[p].0 });
                match worst {
                    Some(&premise) if is_high || extents[at].0 > widest => {
                        self.detach(premise);
                        extents[premise] = (widths(self, &self.lines[premise]).0, 2);
                    }
                    _ => break,
                }
            }
            fits &= extents[at].0 <= widest;
        }
        self.renumber();
        fits
    }

    fn detach(&mut self, at: usize) {
        let reference = FigureLine::bare(self.lines[at].formula, Above::Part(self.roots.len()));
        let moved = std::mem::replace(&mut self.lines[at], reference);
        self.roots.push(self.lines.len());
        self.lines.push(moved);
    }

    /// Numbers the parts in the order in which a reader meets them, and puts each line before its
    /// premises again.
    fn renumber(&mut self) {
        let (mut lines, mut roots) = (Vec::<FigureLine<'s>>::new(), Vec::new());
        let (mut order, mut numbers) = (vec![0], vec![0; self.roots.len()]);
        while let Some(&part) = order.get(roots.len()) {
            roots.push(lines.len());
            let mut stack = vec![(self.roots[part], None::<usize>)];
            while let Some((old, below)) = stack.pop() {
                let (mut line, at) = (self.lines[old].clone(), lines.len());
                stack.extend(line.premises.drain(..).rev().map(|premise| (premise, Some(at))));
                if let Above::Part(part) = &mut line.above {
                    if numbers[*part] == 0 {
                        numbers[*part] = order.len();
                        order.push(*part);
                    }
                    *part = numbers[*part];
                }
                if let Some(below) = below {
                    lines[below].premises.push(at);
                }
                lines.push(line);
            }
        }
        (self.lines, self.roots) = (lines, roots);
    }

    /// The judgement, with `comma` between the assumptions.
    pub(super) fn judgement(
        &self,
        spelling: &Spelling<'_, 's>,
        comma: &str,
        turnstile: &str,
    ) -> String {
        self.heading.text((&self.formulas, spelling), comma, turnstile)
    }

    /// The tags of a line's variables, with commas between them.
    pub(super) fn tags(&self, line: &FigureLine<'s>) -> String {
        let mut tags = Vec::from_iter(line.variables.iter().map(|&x| &*self.tags[x]));
        tags.dedup();
        tags.join(",")
    }

    /// `[z := x, w := y]`, if the variables of the line's part stand for different ones at different
    /// uses. In the paper's calculus their tags are the same anyway.
    pub(super) fn substitution(
        &self,
        line: &FigureLine<'s>,
        tag: impl Fn(&str) -> String,
    ) -> String {
        if line.passed.is_empty() || self.calculus == Calculus::Paper {
            return String::new();
        }
        let pair = |&(x, y): &(usize, usize)| [x, y].map(|x| tag(&self.tags[x])).join(" := ");
        format!("[{}]", Vec::from_iter(line.passed.iter().map(pair)).join(", "))
    }
}
