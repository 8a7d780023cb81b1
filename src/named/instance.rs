//! The instances of items: what tells them apart, and the formulas of their nodes.

use super::atoms::NewAtoms;
use super::build::Builder;
use super::program::{Id, Node, Program, places};
use crate::support::{Keyed, Map, Set, Sets, Stack, Stop, Table};
use crate::term::{Formula, Proof};

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Key<'s> {
    item: u32,
    /// The atoms that change, and what they become.
    images: Box<[(Formula<'s>, Formula<'s>)]>,
    /// Its assumptions that have dischargers around, and how many.
    shifts: Box<[(Formula<'s>, u32)]>,
}

impl<'s> Key<'s> {
    fn is_plain(&self) -> bool {
        self.images.is_empty() && self.shifts.is_empty()
    }

    fn youngest(&self) -> Option<Formula<'s>> {
        self.images.iter().map(|&(_, image)| image).max_by_key(|image| image.key())
    }
}

/// An instance that is being built.
#[derive(Clone, Copy)]
struct Active {
    /// Where its formulas begin in `Instances::formulas`, unless they are the item's own: one for
    /// each node, then one for each image.
    base: Option<usize>,
    item: u32,
}

#[derive(Default)]
pub(crate) struct Instances<'s> {
    /// For each item, its proof as it stands. Most instances are that.
    plain: Vec<Option<Proof<'s>>>,
    /// As in the store, the first instance made at a formula is found from that formula, and only
    /// later ones need the hash table. This has one more than its place in `firsts`.
    first_at: Table<u32>,
    firsts: Stack<(Key<'s>, Proof<'s>)>,
    others: Map<Key<'s>, Proof<'s>>,
    active: Stack<Active>,
    formulas: Stack<Formula<'s>>,
    /// What a subformula becomes, and in which round of substitution.
    results: Table<(u64, Option<Formula<'s>>)>,
    round: u64,
    atoms: NewAtoms<'s>,
    /// The most new atoms that any item shows. Hidden ones are moved past them, to stay apart.
    most_shown: u32,
    /// The formulas that each item assumes, as far as that has been needed.
    open: Stack<Set>,
    sets: Sets,
}

impl<'s> Instances<'s> {
    pub(crate) fn new(program: &Program<'_, 's>, atoms: NewAtoms<'s>) -> Self {
        let shown = program.outputs().filter_map(|item| Some(program.items[item].typing?.shown));
        let (plain, most_shown) = (vec![None; program.items.len()], shown.max().unwrap_or(0));
        Instances { plain, atoms, most_shown, ..Instances::default() }
    }

    pub(crate) fn built(&self, key: &Key<'s>) -> Option<Proof<'s>> {
        if key.is_plain() {
            return self.plain[key.item as usize];
        }
        if let Some(youngest) = key.youngest() {
            let (first, proof) = &self.firsts[self.first_at.get(youngest).checked_sub(1)? as usize];
            if first == key {
                return Some(*proof);
            }
        }
        self.others.get(key).copied()
    }

    /// Ends the instance being built.
    pub(crate) fn end(&mut self, key: Key<'s>, proof: Proof<'s>) {
        if let Some(base) = self.active.pop().and_then(|active| active.base) {
            self.formulas.truncate(base);
        }
        if key.is_plain() {
            self.plain[key.item as usize] = Some(proof);
        } else if let Some(youngest) = key.youngest().filter(|&a| self.first_at.get(a) == 0) {
            self.firsts.push((key, proof));
            self.first_at.set(youngest, self.firsts.len() as u32);
        } else {
            self.others.insert(key, proof);
        }
    }
}

impl<'s> Builder<'_, '_, '_, 's> {
    /// The formula of a node, in the instance being built.
    #[inline]
    pub(crate) fn formula(&self, id: Id) -> Formula<'s> {
        match self.instances.active.last() {
            Some(&Active { base: Some(base), item }) => {
                let first = self.program.items[item as usize].nodes.start;
                self.instances.formulas[base + (id - first) as usize]
            }
            _ => {
                let mut node = self.program.nodes[id as usize];
                node.slot().and_then(|slot| *slot).expect("it has been inferred")
            }
        }
    }

    /// What a citation puts for an atom, in the instance being built.
    fn image(&self, place: usize) -> Formula<'s> {
        let Some(&Active { base: Some(base), item }) = self.instances.active.last() else {
            return self.program.images[place].1;
        };
        let item = &self.program.items[item as usize];
        let first = item.typing.expect("it has been inferred").images[0] as usize;
        self.instances.formulas[base + item.nodes.len() + (place - first)]
    }

    /// The key of a citation at this place.
    pub(crate) fn key(&mut self, item: u32, [first, end]: [u32; 2]) -> Result<Key<'s>, Stop> {
        let images = places(first, end).map(|at| (self.program.images[at].0, self.image(at)));
        let images = images.filter(|(atom, image)| atom != image).collect();
        let mut shifts = Vec::new();
        if !self.shadowed.is_empty() && self.program.items[item as usize].is_open {
            let (open, store) = (self.assumed_by(item as usize)?, self.store);
            let sets = &self.instances.sets;
            // Either of the two may be huge, so the smaller is gone through.
            if usize::from(sets.len(open)) < self.shadowed.len().min(u16::MAX.into()) {
                sets.any(open, &mut |leaf| {
                    shifts.push((store.leaf_proof(leaf).conclusion(), 0));
                    false
                });
            } else {
                let is_open = |a: &&Formula<'s>| a.leaf().is_some_and(|it| sets.contains(open, it));
                shifts.extend(self.shadowed.iter().filter(is_open).map(|&a| (a, 0)));
            }
            self.pace.spend(usize::from(sets.len(open)).min(self.shadowed.len()))?;
            shifts.iter_mut().for_each(|(a, shift)| *shift = self.depth.get(*a));
            shifts.retain(|&(_, shift)| shift > 0);
            shifts.sort_unstable_by_key(|(a, _)| a.key());
        }
        Ok(Key { item, images, shifts: shifts.into() })
    }

    fn assumed_by(&mut self, wanted: usize) -> Result<Set, Stop> {
        let (Instances { open, sets, .. }, program) = (&mut self.instances, &self.program);
        for item in &program.items[open.len().min(wanted + 1)..=wanted] {
            let mut all = Set::EMPTY;
            for node in &program.nodes[places(item.nodes.start, item.nodes.end)] {
                self.store.tick()?;
                let own = match *node {
                    Node::Cite(cited, _) => open[cited as usize],
                    Node::Var(x) => match program.nodes[x as usize] {
                        Node::Open(Some(a), _) => self.store.open_set(self.store.ass(a))?,
                        _ => continue,
                    },
                    _ => continue,
                };
                all = sets.union(all, own);
            }
            open.push(all);
        }
        Ok(open[wanted])
    }

    /// Works out the formulas of an instance, and makes it the one being built.
    pub(crate) fn begin_instance(&mut self, key: &Key<'s>) -> Result<(), Stop> {
        let (it, program, store) = (&mut self.instances, &mut *self.program, self.store);
        let item = &program.items[key.item as usize];
        let typing = item.typing.expect("it has been inferred");
        self.pace.spend(item.nodes.len())?;
        let moved = it.most_shown + typing.hidden_below;
        let hidden = if moved == typing.shown { 0 } else { typing.hidden };
        let base = (!key.images.is_empty() || hidden > 0).then_some(it.formulas.len());
        it.active.push(Active { base, item: key.item });
        if base.is_none() {
            return Ok(());
        }
        it.round += 1;
        program.fixed.begin_round();
        for &(atom, image) in &key.images {
            it.results.set(atom, (it.round, Some(image)));
        }
        for index in 0..hidden {
            store.tick()?;
            let [atom, image] = [typing.shown, moved]
                .map(|from| it.atoms.get(store, &program.formulas, from + index));
            it.results.set(atom, (it.round, Some(image)));
        }
        let nodes = program.nodes[places(item.nodes.start, item.nodes.end)].iter();
        let of_nodes = nodes.map(|&node| { node }.slot().and_then(|slot| *slot));
        let images = program.images[places(typing.images[0], typing.images[1])].iter();
        let result = |results: &Table<(u64, Option<Formula<'s>>)>, a| match results.get(a) {
            (round, Some(result)) if round == it.round => result,
            _ => a,
        };
        for a in of_nodes.chain(images.map(|&(_, image)| Some(image))) {
            let a = a.unwrap_or(store.falsum());
            program.fixed.list(store, a, item.time)?;
            self.pace.spend(program.fixed.parts().len())?;
            for &part in program.fixed.parts() {
                if let Some((by, a, b)) = part.binary() {
                    let made = store.connect(by, result(&it.results, a), result(&it.results, b));
                    it.results.set(part, (it.round, Some(made)));
                }
            }
            it.formulas.push(result(&it.results, a));
        }
        Ok(())
    }
}
