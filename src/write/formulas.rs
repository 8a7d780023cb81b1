//! Formulas as text, with names for those that are shared or long.

use smallvec::SmallVec;

use super::names::{Abbreviations, Census};
use crate::support::{Dag, Meter, Stop, Table, push_name};
use crate::term::{Formula, FormulaView, Notation, Precedence, WithIff, push_formula};

/// How a format spells formulas.
pub(super) struct Spelling<'a, 's> {
    pub(super) notation: &'a Notation,
    /// Writes an atom, given its name.
    pub(super) atom: &'a dyn Fn(&mut String, Formula<'s>, &str),
    /// Writes the name of a formula, given its number.
    pub(super) name: &'a dyn Fn(&mut String, Formula<'s>, &str),
}

impl<'s> Spelling<'_, 's> {
    pub(super) const ND: Self = Spelling {
        notation: &Notation::ND,
        atom: &|out, _, name| push_name(out, name, false),
        name: &|out, _, number| out.extend(["F", number]),
    };
    pub(super) const UNICODE: Self = Spelling { notation: &Notation::UNICODE, ..Self::ND };

    /// Writes a formula with no names in it.
    pub(super) fn push_in_full(&self, out: &mut String, placed: (Formula<'s>, Precedence)) {
        push_formula(out, placed, self.notation, &|_, _| false, &|out, a| {
            if let Some(name) = a.atom_name() {
                (self.atom)(out, a, name);
            }
        });
    }
}

/// How many symbols a formula has, if that is at most `most`. `<->` is one, and an atom is one more
/// for each thousand bytes of its name.
pub(super) fn symbols(a: Formula<'_>, most: usize) -> Option<usize> {
    let (mut stack, mut count) = (SmallVec::<[_; 16]>::from_elem(WithIff(a), 1), 0);
    while let Some(a) = stack.pop().filter(|_| count <= most) {
        count += 1 + a.0.atom_name().map_or(0, |name| name.len() / 1000);
        stack.extend(a.children());
    }
    Some(count).filter(|&count| count <= most)
}

/// How many connectives deep a formula is, where `<->` is one. It takes time in the formula's [`symbols`].
pub(super) fn depth(a: Formula<'_>) -> usize {
    let (mut level, mut depth) = (Vec::from_iter(WithIff(a).children()), 0);
    while !level.is_empty() {
        level = level.into_iter().flat_map(Dag::children).collect();
        depth += 1;
    }
    depth
}

/// About how many characters a formula's outermost symbol takes.
fn own_length(a: Formula<'_>) -> usize {
    match a.view() {
        FormulaView::Atom(name) => name.chars().count().max(1),
        FormulaView::False => 1,
        _ if a.negated().is_some() => 1,
        _ => 4,
    }
}

impl<'s> Abbreviations<Formula<'s>> {
    /// Names the formulas that are longer than `long`, or shared and longer than `shared`.
    pub(super) fn of_formulas(census: Census<Formula<'s>>, shared: usize, long: usize) -> Self {
        let atoms: Vec<_> = census.nodes.iter().filter_map(|&a| a.atom_name()).collect();
        Abbreviations::choose(census, ("F", atoms.into_iter()), own_length, |_, length, uses| {
            length > if uses.is_shared() { shared } else { long }
        })
    }

    /// Names formulas as [`of_formulas`](Self::of_formulas) does, for a notation that has `<->`. No
    /// name is among `taken`, and a formula whose text would be more than `deepest` connectives
    /// deep gets one too.
    pub(super) fn of_formulas_with_iff<'n>(
        groups: impl IntoIterator<Item = impl IntoIterator<Item = Formula<'s>>>,
        (shared, long): (usize, usize),
        deepest: Option<usize>,
        taken: impl Iterator<Item = &'n str>,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        let groups = groups.into_iter().map(|group| group.into_iter().map(WithIff));
        let (census, length) = (Census::new(groups, meter)?, |a: WithIff<'s>| own_length(a.0));
        let mut depths = Table::<usize>::default();
        let names = Abbreviations::choose(census, ("F", taken), length, |a, length, uses| {
            let is_long = length > if uses.is_shared() { shared } else { long };
            let Some(deepest) = deepest else { return is_long };
            let depth = a.children().map(|side| depths.get(side) + 1).max().unwrap_or(0);
            let is_named = is_long || depth > deepest;
            depths.set(a, if is_named { 0 } else { depth });
            is_named
        });
        Ok(names.map(|a| a.0))
    }

    /// Writes a formula where it is used.
    #[inline]
    pub(super) fn push_use(&self, out: &mut String, a: Formula<'s>, spelling: &Spelling<'_, 's>) {
        self.push_spelt(out, (a, Precedence::Least), None, spelling);
    }

    /// Writes what a named formula stands for.
    pub(super) fn push_definition(
        &self,
        out: &mut String,
        a: Formula<'s>,
        spelling: &Spelling<'_, 's>,
    ) {
        self.push_spelt(out, (a, Precedence::Least), Some(a), spelling);
    }

    pub(super) fn text(&self, a: Formula<'s>, spelling: &Spelling<'_, 's>) -> String {
        let mut text = String::new();
        self.push_use(&mut text, a, spelling);
        text
    }

    /// `F1 = p & q`, for each named formula.
    pub(super) fn definitions(&self, spelling: &Spelling<'_, 's>) -> impl Iterator<Item = String> {
        self.all().map(|a| {
            let mut text = self.text(a, spelling) + " = ";
            self.push_definition(&mut text, a, spelling);
            text
        })
    }

    /// Writes a formula with names for its named parts, other than the `opened` one.
    #[inline]
    pub(super) fn push_spelt(
        &self,
        out: &mut String,
        placed: (Formula<'s>, Precedence),
        opened: Option<Formula<'s>>,
        spelling: &Spelling<'_, 's>,
    ) {
        let is_named = |a, _| self.has(a) && Some(a) != opened;
        push_formula(out, placed, spelling.notation, &is_named, &|out, a| match a.view() {
            FormulaView::Atom(name) if !is_named(a, 0) => (spelling.atom)(out, a, name),
            _ if self.instalment.is_first() => {
                (spelling.name)(out, a, itoa::Buffer::new().format(self.number(a)))
            }
            _ => {
                let mut number = String::new();
                self.instalment.push_number(&mut number, self.number(a) as usize);
                (spelling.name)(out, a, &number)
            }
        });
    }
}
