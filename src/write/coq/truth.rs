//! Coq's `True`, which for us is `~false`.
//!
//! A statement can have both `True` and `~ False`, and a proof may have used one for the other. So
//! the proof is converted as a whole. For a formula `A` with `True` in it, and `A°` with `~false` instead:
//!
//! ```text
//! into(True)   = \_. I                            from(True) = \_ x. x
//! into(A -> B) = \f a. into(B) (f (from(A) a))
//! into(A & B)  = \c. (into(A) (fst c), into(B) (snd c))
//! into(A | B)  = \c. match c with inl a => inl (into(A) a) | inr b => inr (into(B) b) end
//! ```
//!
//! `into(A)` proves `A° -> A`, and `from(A)`, which is alike, proves `A -> A°`. Here `True` is the atom
//! [`TRUTH`], and `I` is any assumption of it.

use crate::support::{Map, Stop, Walk};
use crate::term::{Connective, Formula, Proof, Rule, Store};
use crate::theorem::TRUTH;

/// The functions between a formula and its other form: `into`, and then `from`. There are none where
/// the two forms are the same.
type Conversions<'s> = Option<[Proof<'s>; 2]>;

const INTO: usize = 0;
const FROM: usize = 1;

const FITS: &str = "the premises were made for the rule";

/// Converts a proof of `A°` into one of `A`.
pub(super) fn with_truth<'s>(
    store: &Store<'s>,
    a: Formula<'s>,
    proof: Proof<'s>,
) -> Result<Proof<'s>, Stop> {
    Ok(convert(store, conversions(store, a)?, INTO, proof))
}

/// Converts a proof of `A` into one of `A°`.
pub(super) fn without_truth<'s>(store: &Store<'s>, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
    Ok(convert(store, conversions(store, proof.conclusion())?, FROM, proof))
}

fn convert<'s>(
    store: &Store<'s>,
    conversions: Conversions<'s>,
    way: usize,
    proof: Proof<'s>,
) -> Proof<'s> {
    conversions.map_or(proof, |both| store.app(both[way], proof).expect(FITS))
}

fn conversions<'s>(store: &Store<'s>, a: Formula<'s>) -> Result<Conversions<'s>, Stop> {
    let mut made = Map::<Formula<'s>, Conversions<'s>>::default();
    Walk::fold(a, &store.meter, &mut made, |part, made| {
        Ok(match part.binary() {
            Some((by, a, b)) if made[&a].or(made[&b]).is_some() => {
                let [into, from] = [INTO, FROM]
                    .map(|way| conversion(store, by, [(a, made[&a]), (b, made[&b])], way));
                Some([into?, from?])
            }
            None if part.atom_name() == Some(TRUTH) => {
                let identity = store.abs(store.falsum(), store.ass(store.falsum()));
                Some([store.abs(identity.conclusion(), store.ass(part)), store.abs(part, identity)])
            }
            _ => None,
        })
    })
}

/// One of the conversions of a binary formula, given its sides with theirs.
fn conversion<'s>(
    store: &Store<'s>,
    by: Connective,
    sides: [(Formula<'s>, Conversions<'s>); 2],
    way: usize,
) -> Result<Proof<'s>, Stop> {
    let [(a, new_a), (b, new_b)] =
        sides.map(|(side, both)| both.map_or((side, side), |both| both[way].conclusion().sides()));
    let (given, [(_, of_a), (_, of_b)]) = (store.ass(store.connect(by, a, b)), sides);
    let body = match by {
        Connective::Implies => {
            let argument =
                convert(store, of_a, if way == INTO { FROM } else { INTO }, store.ass(new_a));
            store.abs(new_a, convert(store, of_b, way, store.app(given, argument).expect(FITS)))
        }
        Connective::And => store.pair(
            convert(store, of_a, way, store.fst(given).expect(FITS)),
            convert(store, of_b, way, store.snd(given).expect(FITS)),
        ),
        Connective::Or => {
            let left = store.left(new_b, convert(store, of_a, way, store.ass(a)));
            let right = store.right(new_a, convert(store, of_b, way, store.ass(b)));
            store.translated(Rule::Case, left.conclusion(), [given, left, right].map(Some))?
        }
    };
    Ok(store.abs(given.conclusion(), body))
}
