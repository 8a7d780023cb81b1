//! How much can be drawn.

use crate::memory::estimates::to_draw_name;
use crate::support::{Stop, Table, Walk};
use crate::term::Store;
use crate::write::{Error, OutputTheorem, Request};

/// The most distinct subproofs and subformulas in the picture of one proof.
pub(super) const MOST_IN_ONE: usize = 10_000;

/// The most distinct subproofs and subformulas in all the pictures of a document.
const MOST_IN_ALL: usize = 300_000;

/// Names that take fewer bytes than this are drawn without a look at the limits.
const LITTLE: usize = 8 << 20;

const INSTEAD: &str = "Write it as nd, coq or lean instead, or draw less: one theorem, a shrunk normal form, or fewer steps";

pub(super) fn too_large(what: &str, size: usize, most: usize) -> Error {
    Error::TooLarge(format!(
        "{what} is too large to draw: it has {size} distinct subproofs and subformulas, and the most is {most}. {INSTEAD}"
    ))
}

/// Whether a theorem is small enough to be drawn alone. That takes bounded work.
pub(in crate::write) fn is_drawable<'s>(
    store: &Store<'s>,
    output: &OutputTheorem<'_, 's>,
) -> Result<bool, Stop> {
    // The walk takes a few units of work for each node.
    let size = || size_of(store, std::slice::from_ref(output));
    Ok(store.meter.within(16 * MOST_IN_ONE as u64, size)?.is_some_and(|size| size <= MOST_IN_ONE))
}

/// Refuses what is too large to draw proof by proof.
pub(super) fn check_size(Request { store, outputs, .. }: Request<'_, '_>) -> Result<(), Error> {
    let mut total = 0;
    for (index, output) in outputs.iter().enumerate() {
        let size = size_of(store, std::slice::from_ref(output))?;
        total += size;
        if size > MOST_IN_ONE {
            return Err(too_large(&format!("`{}`", output.title()), size, MOST_IN_ONE));
        }
        if total > MOST_IN_ALL {
            let what = format!("the document, by proof {} of its {},", index + 1, outputs.len());
            return Err(too_large(&what, total, MOST_IN_ALL));
        }
    }
    Ok(())
}

/// The distinct subproofs and subformulas of some theorems. It fails if the memory limit has no room
/// to draw their names.
pub(super) fn size_of<'s>(
    store: &Store<'s>,
    outputs: &[OutputTheorem<'_, 's>],
) -> Result<usize, Stop> {
    let (mut size, mut seen) = (0, Table::<bool>::default());
    let claims = outputs.iter().filter_map(|output| output.theorem.claim());
    let mut formulas: Vec<_> = claims.flat_map(|claim| claim.assumptions.iter().copied()).collect();
    Walk::each(outputs.iter().map(|output| output.theorem.proof()), &store.meter, |proof| {
        size += 1;
        if !std::mem::replace(seen.slot(proof.conclusion()), true) {
            formulas.push(proof.conclusion());
        }
    })?;
    // An assumption's name is drawn at each of its leaves, and any other once.
    let assumptions =
        outputs.iter().flat_map(|it| it.theorem.open_names()).flat_map(|(_, names)| names);
    let longest = assumptions.max_by_key(|name| name.len());
    let mut bytes = longest.map_or(0, |name| to_draw_name(name) * size.min(MOST_IN_ONE));
    bytes += outputs.iter().map(|output| to_draw_name(output.name())).sum::<usize>();
    Walk::each(formulas, &store.meter, |a| {
        size += 1;
        bytes += a.atom_name().map_or(0, to_draw_name);
    })?;
    if size <= MOST_IN_ONE && bytes > LITTLE {
        store.meter.check_limits(bytes)?;
    }
    Ok(size)
}
