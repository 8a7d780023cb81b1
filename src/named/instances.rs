//! The instances of items: what tells them apart, their proofs, and the formulas of their nodes.

use super::atoms::NewAtoms;
use super::binders::Binders;
use super::node::{ItemId, Span, TermId};
use super::program::Program;
use crate::support::{Keyed, Map, Stack, Stop, Table};
use crate::term::{Formula, Proof};

/// The memo key of an instance of an item: all that the proof of a citation depends on.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct InstanceKey<'s> {
    item: ItemId,
    /// The atoms that change, and what they become.
    images: Box<[(Formula<'s>, Formula<'s>)]>,
    /// The item's assumed formulas that have dischargers around, each with how many.
    shifts: Box<[(Formula<'s>, u32)]>,
}

impl<'s> InstanceKey<'s> {
    fn is_plain(&self) -> bool {
        self.images.is_empty() && self.shifts.is_empty()
    }

    fn youngest(&self) -> Option<Formula<'s>> {
        self.images.iter().map(|&(_, image)| image).max_by_key(|image| image.key())
    }
}

/// An instance that is being built.
struct ActiveInstance<'s> {
    key: InstanceKey<'s>,
    /// Where its formulas begin in [`Instances::formulas`], unless they are the item's own: one for
    /// each node, then one for each image.
    base: Option<usize>,
    /// A number that no other instance has.
    serial: u64,
}

/// The instances that have been built, and those that are being built, each inside the one before.
pub(super) struct Instances<'a, 's> {
    /// For each item, its proof as it stands. Most instances are that.
    plain: Vec<Option<Proof<'s>>>,
    /// As in the store, the first instance made at a formula is found from that formula, and only
    /// later ones need the hash table. This has one more than its place in `firsts`.
    first_at: Table<u32>,
    firsts: Stack<(InstanceKey<'s>, Proof<'s>)>,
    others: Map<InstanceKey<'s>, Proof<'s>>,
    active: Stack<ActiveInstance<'s>>,
    /// The serial number of the instance that was begun last.
    begun: u64,
    formulas: Stack<Formula<'s>>,
    /// What a subformula becomes, and in which instance.
    results: Table<(u64, Option<Formula<'s>>)>,
    atoms: NewAtoms<'a, 's>,
    /// The most new atoms that any theorem shows. Hidden ones are moved past them, to stay apart.
    most_shown: u32,
}

impl<'a, 's> Instances<'a, 's> {
    pub(super) fn new(items: usize, atoms: NewAtoms<'a, 's>, most_shown: u32) -> Self {
        Instances {
            plain: vec![None; items],
            first_at: Table::default(),
            firsts: Stack::default(),
            others: Map::default(),
            active: Stack::default(),
            begun: 0,
            formulas: Stack::default(),
            results: Table::default(),
            atoms,
            most_shown,
        }
    }

    /// The formula of a node that keeps one, in the instance being built.
    #[inline]
    pub(super) fn formula(&self, program: &Program<'_, 's>, id: TermId) -> Formula<'s> {
        match self.active.last() {
            Some(&ActiveInstance { base: Some(base), key: InstanceKey { item, .. }, .. }) => {
                self.formulas[base + (id.key() - program[item].nodes.places().start)]
            }
            _ => program[id].formula().expect("it has been inferred"),
        }
    }

    /// The serial number of the instance being built.
    pub(super) fn serial(&self) -> u64 {
        self.active.last().map_or(0, |active| active.serial)
    }

    /// What a citation puts for an atom, in the instance being built.
    fn image(&self, program: &Program<'_, 's>, place: usize) -> Formula<'s> {
        let Some(&ActiveInstance { base: Some(base), key: InstanceKey { item, .. }, .. }) =
            self.active.last()
        else {
            return program.images[place].1;
        };
        let item = &program[item];
        let first = item.typing.expect("it has been inferred").images.places().start;
        self.formulas[base + item.nodes.places().len() + (place - first)]
    }

    /// The key of a citation with these images, under these binders.
    pub(super) fn key(
        &self,
        program: &mut Program<'_, 's>,
        binders: &Binders<'s>,
        item: ItemId,
        images: Span,
    ) -> Result<InstanceKey<'s>, Stop> {
        let images = images.places().map(|at| (program.images[at].0, self.image(program, at)));
        let images = images.filter(|(atom, image)| atom != image).collect();
        if !binders.shadows_an_assumption() || !program[item].uses.assumption {
            return Ok(InstanceKey { item, images, shifts: Box::default() });
        }
        let assumed = program.assumed_by(item)?;
        let (shifts, work) = binders.assumption_shifts(program.store, &program.sets, assumed);
        program.budget.spend(work)?;
        Ok(InstanceKey { item, images, shifts: shifts.into() })
    }

    /// The proof of an instance that has been built.
    pub(super) fn built(&self, key: &InstanceKey<'s>) -> Option<Proof<'s>> {
        if key.is_plain() {
            return self.plain[key.item.key()];
        }
        if let Some(youngest) = key.youngest() {
            let (first, proof) = &self.firsts[self.first_at.get(youngest).checked_sub(1)? as usize];
            if first == key {
                return Some(*proof);
            }
        }
        self.others.get(key).copied()
    }

    /// Works out the formulas of an instance, and makes it the one being built.
    pub(super) fn begin(
        &mut self,
        program: &mut Program<'_, 's>,
        key: InstanceKey<'s>,
    ) -> Result<(), Stop> {
        self.begun += 1;
        let (item, serial) = (key.item, self.begun);
        let typing = program[item].typing.expect("it has been inferred");
        program.budget.spend(program[item].nodes.places().len())?;
        let moved = self.most_shown + typing.hidden_below;
        let hidden = if moved == typing.shown { 0 } else { typing.hidden };
        if key.images.is_empty() && hidden == 0 {
            self.active.push(ActiveInstance { key, base: None, serial });
            return Ok(());
        }
        for &(atom, image) in &key.images {
            self.results.set(atom, (self.begun, Some(image)));
        }
        for index in 0..hidden {
            program.store.tick()?;
            let [atom, image] = [typing.shown, moved].map(|from| self.atoms.get(from + index));
            self.results.set(atom, (self.begun, Some(image)));
        }
        self.active.push(ActiveInstance { key, base: Some(self.formulas.len()), serial });
        program.fixed.begin_round();
        for place in program[item].nodes.places() {
            let formula = match program.nodes[place].formula() {
                Some(a) => self.substitute(program, item, a)?,
                None => program.store.falsum(),
            };
            self.formulas.push(formula);
        }
        for place in typing.images.places() {
            let formula = self.substitute(program, item, program.images[place].1)?;
            self.formulas.push(formula);
        }
        Ok(())
    }

    /// A formula of an item, with the `results` of the last instance for its atoms.
    fn substitute(
        &mut self,
        program: &mut Program<'_, 's>,
        item: ItemId,
        a: Formula<'s>,
    ) -> Result<Formula<'s>, Stop> {
        let time = program[item].time;
        program.fixed.list(program.store, a, time)?;
        program.budget.spend(program.fixed.parts().len())?;
        for &part in program.fixed.parts() {
            if let Some((by, a, b)) = part.binary() {
                let made = program.store.connect(by, self.result(a), self.result(b));
                self.results.set(part, (self.begun, Some(made)));
            }
        }
        Ok(self.result(a))
    }

    #[inline]
    fn result(&self, a: Formula<'s>) -> Formula<'s> {
        match self.results.get(a) {
            (serial, Some(result)) if serial == self.begun => result,
            _ => a,
        }
    }

    /// Ends the instance being built, and keeps its proof.
    pub(super) fn end(&mut self, proof: Proof<'s>) {
        let ActiveInstance { key, base, .. } =
            self.active.pop().expect("an instance is being built");
        if let Some(base) = base {
            self.formulas.truncate(base);
        }
        if key.is_plain() {
            self.plain[key.item.key()] = Some(proof);
        } else if let Some(youngest) = key.youngest().filter(|&a| self.first_at.get(a) == 0) {
            self.firsts.push((key, proof));
            self.first_at.set(youngest, self.firsts.len() as u32);
        } else {
            self.others.insert(key, proof);
        }
    }
}
