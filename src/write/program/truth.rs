//! Proofs for a language in which `~false` is written as a constant, `True`.
//!
//! That has one proof and is no function. So each subproof of `~false` becomes `abs[false](ass[false])`,
//! which the printer spells as the constant's proof, and `app(m, n)` with such an `m` becomes `n`.

use crate::support::{Stop, Table, Walk};
use crate::term::{Proof, Rule, Store};

pub(super) fn with_one_truth<'s>(store: &Store<'s>, proofs: &mut [Proof<'s>]) -> Result<(), Stop> {
    let truth = store.abs(store.falsum(), store.ass(store.falsum()));
    let mut images = Table::<Option<Proof<'s>>>::default();
    for proof in proofs {
        *proof = Walk::fold(*proof, &store.meter, &mut images, |node, images| {
            let premises = node.slots().map(|premise| images.get(premise?));
            Ok(match premises {
                _ if node.conclusion() == truth.conclusion() => truth,
                [Some(m), Some(n), _] if node.rule() == Rule::App && m == truth => n,
                _ => store.rebuild(node, premises),
            })
        })?;
    }
    Ok(())
}
