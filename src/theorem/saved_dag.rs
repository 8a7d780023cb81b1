//! A DAG as numbered rows, outside any store.

use crate::support::{Dag, Keyed, Memo, Stop, Table, Walk};
use crate::term::{Connective, Formula, FormulaView, Proof, Rule, Store};

/// Formulas and proofs outside any store, as numbered rows. A row refers to earlier rows only, and
/// rows come in the order of a walk, so equal DAGs have equal rows.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct SavedDag {
    atoms: Vec<Box<str>>,
    formulas: Vec<FormulaRow>,
    proofs: Vec<ProofRow>,
}

/// A saved formula. An atom has the place of its name, and a binary formula the rows of its sides.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FormulaRow {
    Atom(u32),
    False,
    Binary(Connective, u32, u32),
}

/// A saved proof node, which refers to its conclusion and premises by their rows.
#[derive(Clone, Copy, PartialEq, Eq)]
struct ProofRow {
    rule: Rule,
    conclusion: u32,
    /// The rows of the premises. A leaf has its index here instead.
    premises: [u32; 3],
}

impl SavedDag {
    pub(crate) fn len(&self) -> usize {
        self.formulas.len() + self.proofs.len()
    }

    /// Copies all the rows into a store, with `arguments` put for the atoms that were saved first.
    pub(crate) fn load<'s>(
        &self,
        store: &Store<'s>,
        arguments: &[Formula<'s>],
    ) -> Result<Loaded<'s>, Stop> {
        let mut loaded = Loaded::default();
        self.append(store, arguments, &mut loaded).map(|()| loaded)
    }

    /// Like [`load`](Self::load), for rows that continue those that have been `loaded`.
    pub(super) fn append<'s>(
        &self,
        store: &Store<'s>,
        arguments: &[Formula<'s>],
        Loaded { formulas, proofs }: &mut Loaded<'s>,
    ) -> Result<(), Stop> {
        formulas.reserve(self.formulas.len());
        proofs.reserve(self.proofs.len());
        for &row in &self.formulas {
            store.tick()?;
            formulas.push(match row {
                FormulaRow::Atom(atom) if let Some(&a) = arguments.get(atom as usize) => a,
                _ => self.formula(store, row, |side| formulas[side as usize]),
            });
        }
        for row in &self.proofs {
            store.tick()?;
            let conclusion = formulas[row.conclusion as usize];
            proofs.push(row.make(store, conclusion, |at| proofs[at as usize])?);
        }
        Ok(())
    }

    #[inline]
    fn formula<'s>(
        &self,
        store: &Store<'s>,
        row: FormulaRow,
        side: impl Fn(u32) -> Formula<'s>,
    ) -> Formula<'s> {
        match row {
            FormulaRow::Atom(atom) => store.atom(&self.atoms[atom as usize]),
            FormulaRow::False => store.falsum(),
            FormulaRow::Binary(by, a, b) => store.connect(by, side(a), side(b)),
        }
    }
}

/// What each row of a [`SavedDag`] has become in a store.
#[derive(Default)]
pub(crate) struct Loaded<'s> {
    pub(crate) formulas: Vec<Formula<'s>>,
    pub(super) proofs: Vec<Proof<'s>>,
}

impl<'s> Loaded<'s> {
    /// The proof that was saved last.
    pub(crate) fn proof(&self) -> Proof<'s> {
        *self.proofs.last().expect("a proof was saved")
    }
}

impl ProofRow {
    #[inline]
    fn make<'s>(
        self,
        store: &Store<'s>,
        conclusion: Formula<'s>,
        premise: impl Fn(u32) -> Proof<'s>,
    ) -> Result<Proof<'s>, Stop> {
        let premises =
            [0, 1, 2].map(|i| (i < self.rule.arity()).then(|| premise(self.premises[i])));
        store.copy_node((self.rule, self.premises[0]), conclusion, premises)
    }
}

/// A serializer, which copies formulas and proofs out of a store into a [`SavedDag`], each node
/// once.
pub(crate) struct Saver<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(crate) rows: SavedDag,
    /// Each node's row, counted from 1.
    formulas: Table<u32>,
    proofs: Table<u32>,
    /// How many rows of formulas and of proofs have been taken away.
    taken: [usize; 2],
}

impl<'a, 's> Saver<'a, 's> {
    /// A saver whose first rows are the `parameters`: distinct atoms, for which other formulas can
    /// later be put.
    pub(crate) fn new(store: &'a Store<'s>, parameters: &[Formula<'s>]) -> Result<Self, Stop> {
        let mut saver = Saver {
            store,
            rows: SavedDag::default(),
            formulas: Table::default(),
            proofs: Table::default(),
            taken: [0; 2],
        };
        for &atom in parameters {
            saver.formula(atom)?;
        }
        Ok(saver)
    }

    /// The rows of one proof, as [`new`](Self::new) begins them.
    pub(crate) fn rows_of(
        store: &'a Store<'s>,
        parameters: &[Formula<'s>],
        proof: Proof<'s>,
    ) -> Result<SavedDag, Stop> {
        let mut saver = Saver::new(store, parameters)?;
        saver.proof(proof).map(|_| saver.rows)
    }

    /// Takes away the rows so far. Later rows are numbered on from these, and refer to them.
    pub(super) fn take(&mut self) -> SavedDag {
        self.taken[0] += self.rows.formulas.len();
        self.taken[1] += self.rows.proofs.len();
        std::mem::take(&mut self.rows)
    }

    #[inline]
    pub(crate) fn formula(&mut self, formula: Formula<'s>) -> Result<u32, Stop> {
        let (rows, saved) = (&mut self.rows, &mut self.formulas);
        let mut walk = Walk::from(formula);
        while let Some(node) = walk.next(&self.store.meter, |a| saved.get(a) != 0)? {
            rows.formulas.push(match (node.binary(), node.view()) {
                (Some((by, a, b)), _) => FormulaRow::Binary(by, saved.get(a) - 1, saved.get(b) - 1),
                (_, FormulaView::Atom(name)) => {
                    self.store.meter.charge_text(name.len());
                    rows.atoms.push(name.into());
                    FormulaRow::Atom(rows.atoms.len() as u32 - 1)
                }
                _ => FormulaRow::False,
            });
            saved.set(node, (self.taken[0] + rows.formulas.len()) as u32);
        }
        Ok(saved.get(formula) - 1)
    }

    pub(crate) fn proof(&mut self, proof: Proof<'s>) -> Result<u32, Stop> {
        let mut walk = Walk::from(proof);
        while let Some(node) = walk.next(&self.store.meter, |p| self.proofs.get(p) != 0)? {
            let conclusion = self.formula(node.conclusion())?;
            let premises = node.slots().map(|p| p.map_or(node.index(), |p| self.proofs.get(p) - 1));
            self.rows.proofs.push(ProofRow { rule: node.rule(), conclusion, premises });
            self.proofs.set(node, (self.taken[1] + self.rows.proofs.len()) as u32);
        }
        Ok(self.proofs.get(proof) - 1)
    }
}

impl Dag for (&[FormulaRow], u32) {
    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        let sides = match self.0[self.key()] {
            FormulaRow::Binary(_, a, b) => Some([a, b]),
            _ => None,
        };
        sides.into_iter().flatten().map(move |side| (self.0, side))
    }
}

impl Dag for (&[ProofRow], u32) {
    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        let row = &self.0[self.key()];
        row.premises[..row.rule.arity()].iter().map(move |&premise| (self.0, premise))
    }
}

/// A deserializer, which copies the rows of a [`SavedDag`] into a store as they are asked for, each
/// once.
pub(crate) struct Loader<'a, 's> {
    rows: &'a SavedDag,
    store: &'a Store<'s>,
    formulas: Table<Option<Formula<'s>>>,
    proofs: Table<Option<Proof<'s>>>,
}

impl<'a, 's> Loader<'a, 's> {
    pub(super) fn new(rows: &'a SavedDag, store: &'a Store<'s>) -> Self {
        Loader { rows, store, formulas: Table::default(), proofs: Table::default() }
    }

    pub(super) fn proof(&mut self, root: u32) -> Result<Proof<'s>, Stop> {
        let (dag, store) = (self.rows, self.store);
        Walk::fold((&*dag.proofs, root), &store.meter, &mut self.proofs, |at, made| {
            let row = dag.proofs[at.key()];
            let conclusion = Loader::formula_in(dag, store, &mut self.formulas, row.conclusion)?;
            row.make(store, conclusion, |premise| made.of((at.0, premise)))
        })
    }

    pub(super) fn formula(&mut self, root: u32) -> Result<Formula<'s>, Stop> {
        Loader::formula_in(self.rows, self.store, &mut self.formulas, root)
    }

    #[inline]
    fn formula_in(
        dag: &SavedDag,
        store: &Store<'s>,
        made: &mut Table<Option<Formula<'s>>>,
        root: u32,
    ) -> Result<Formula<'s>, Stop> {
        Walk::fold((&*dag.formulas, root), &store.meter, made, |at, made| {
            Ok(dag.formula(store, at.0[at.key()], |side| made.of((at.0, side))))
        })
    }
}
