//! What is normalized.

use std::path::{Path, PathBuf};

use cutfree::generate::Family;
use cutfree::{Calculus, Proof, Store, read};

use crate::inputs::outside;
use crate::shapes::{CLASHING, SHAPES, Shape};

const N: usize = 100_000;

pub(crate) enum Workload {
    Family(Family, u64),
    Shape(Shape),
    /// A file, and one theorem of it or all.
    File(PathBuf, Option<&'static str>),
}

impl Workload {
    /// The same list in every process of a run.
    pub(crate) fn all() -> Vec<Workload> {
        let church = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/lambda/church.lam");
        let numerals = ["nat_5M", "nat_10M", "tree_22", "unused"];
        let mut all =
            Vec::from_iter(numerals.map(|name| Workload::File(church.clone(), Some(name))));
        all.push(Workload::Family(Family::Power, 22));
        let families =
            [Family::Lets, Family::Cases, Family::Sharing, Family::Reductio, Family::Deep];
        all.extend(families.map(|family| Workload::Family(family, N as u64)));
        all.extend(SHAPES.into_iter().chain(CLASHING).map(Workload::Shape));
        let files = [
            ("CUTFREE_COQ", "de_bruijn_3.txt", None),
            ("CUTFREE_COQ", "equivalences_4.txt", None),
            ("CUTFREE_CORPUS", "principia.nd", None),
            ("CUTFREE_CORPUS", "iset-inlined.nd", None),
            ("CUTFREE_METAMATH", "set.mm", Some("cadan")),
        ];
        let found =
            |(variable, name, theorem)| Some(Workload::File(outside(variable, name)?, theorem));
        all.extend(files.into_iter().filter_map(found));
        all
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Workload::Family(family, n) => format!("{family} {n}"),
            Workload::Shape((name, _)) => format!("{name} {N}"),
            Workload::File(_, Some(theorem)) => theorem.to_string(),
            Workload::File(path, None) => path.file_stem().unwrap().to_string_lossy().into(),
        }
    }

    /// Whether the paper's calculus, which reads it as it stands, is the peer that matters.
    pub(crate) fn is_hilbert(&self) -> bool {
        matches!(self, Workload::File(path, _) if path.extension().is_some_and(|it| it == "nd" || it == "mm"))
    }

    pub(crate) fn open<R>(
        &self,
        calculus: Calculus,
        work: impl for<'s> FnOnce(&Store<'s>, Vec<Proof<'s>>) -> R,
    ) -> R {
        let options = read::Options::default().calculus(calculus).inline(true);
        match self {
            Workload::Family(family, n) => Store::scope_in(family.logic(), calculus, |store| {
                work(store, vec![family.build(store, *n).unwrap()])
            }),
            Workload::Shape((_, text)) => {
                read::with_stream("shape.lam", text(N).as_bytes(), &options, |input| {
                    on_theorems(input, work)
                })
                .unwrap()
            }
            Workload::File(path, theorem) => {
                let options = theorem.iter().fold(options, |options, name| options.theorem(name));
                read::with_file(path, &options, |input| on_theorems(input, work)).unwrap()
            }
        }
    }
}

fn on_theorems<R>(
    input: &read::Input<'_, '_>,
    work: impl for<'s> FnOnce(&Store<'s>, Vec<Proof<'s>>) -> R,
) -> R {
    assert_eq!(input.errors(), []);
    let proofs = input.theorems().map(|theorem| theorem.unwrap().proof()).collect();
    work(input.store(), proofs)
}
