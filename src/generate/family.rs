//! The families of proofs used for blow-up and for speed.

use strum::{Display, IntoStaticStr, VariantArray};

use crate::support::Stop;
use crate::term::{Formula, Logic, Proof, Rule, Store};
use crate::theorem::BuildError;

/// A family of proofs, one for each `N` from 1.
///
/// ```
/// use cutfree::{Store, generate::Family};
///
/// let nodes = Store::scope(Family::Power.logic(), |store| {
///     store.nodes(store.normalize(Family::Power.build(store, 10).unwrap())?)
/// });
/// assert_eq!(nodes, Ok(1028));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Family {
    /// Formulas, degrees and step counts that double: 2^N - 1 steps.
    Doubling,
    /// Grafts that duplicate their argument.
    Sharing,
    /// Case permutations that duplicate their branches.
    Cases,
    /// A chain of lemmas, each grafted through all that follows.
    Lets,
    /// One `raa` applied to N arguments, so that an eliminator runs N times. It needs NK.
    Reductio,
    /// One cut under N rules.
    Deep,
    /// A normal form that sharing cannot compress: 2^N + 4 nodes.
    Power,
    /// Non-elementary growth: the normal form for N = 5 fits in no machine.
    Tower,
    /// Statman's tautologies, in Buss's form: the normal tree triples at each N.
    Statman,
    /// Each lemma cites the two before it, after Gordeev and Haeusler.
    Fibonacci,
    /// Peirce's law nested in itself, after Haeusler: one assumption is needed 2^N times.
    Peirce,
}

impl Family {
    /// Every family.
    pub const ALL: &[Family] = Self::VARIANTS;

    /// The name on the command line, such as `doubling`.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The logic that the family is defined in.
    pub fn logic(self) -> Logic {
        if self == Family::Reductio { Logic::Nk } else { Logic::Nj }
    }

    /// The member for `n`, where 0 counts as 1. An NK store gets the translation of an NJ family.
    pub fn build<'s>(self, store: &Store<'s>, n: u64) -> Result<Proof<'s>, BuildError> {
        if !store.holds(self.logic()) {
            return Err(BuildError::Classical);
        }
        Ok(self.member(store, n)?)
    }

    fn member<'s>(self, store: &Store<'s>, n: u64) -> Result<Proof<'s>, Stop> {
        let (b, n) = (FamilyBuilder(store), n.max(1));
        let (p, q) = (store.atom("p"), store.atom("q"));
        match self {
            Family::Doubling => b.repeat(0..n, b.ass(p), |_, proof| {
                let a = proof.conclusion();
                b.app(store.abs(a, store.pair(b.ass(a), b.ass(a))), proof)
            }),
            Family::Sharing => {
                let both = b.app(b.assuming(b.ass(p), store.implies(p, p)), b.ass(p));
                b.repeat(0..n, b.assuming(b.ass(q), p), |_, proof| b.app(store.abs(p, both), proof))
            }
            Family::Cases => {
                let d = |i| store.or(b.numbered('a', i), b.numbered('b', i));
                (0..n).try_fold(b.ass(d(0)), |proof, i| {
                    b.tick()?;
                    let branch = |side| Some(b.assuming(b.ass(b.numbered(side, i)), d(i + 1)));
                    let premises = [Some(proof), branch('a'), branch('b')];
                    store.translated(Rule::Case, d(i + 1), premises)
                })
            }
            Family::Lets => b.repeat((1..=n).rev(), b.ass(b.numbered('a', n)), |i, proof| {
                let (before, a) = (b.numbered('a', i - 1), b.numbered('a', i));
                b.app(store.abs(a, proof), b.assuming(b.ass(before), a))
            }),
            Family::Reductio => {
                let t = b.repeat(0..n, p, |_, t| store.implies(q, t))?;
                let k = b.ass(store.not(t));
                let absurd = b.app(b.assuming(k, store.not(k.conclusion())), k);
                let raa = store.raa(t, absurd).expect("the premise concludes false");
                b.repeat(0..n, raa, |_, proof| b.app(proof, b.ass(q)))
            }
            Family::Deep => {
                let cut = store.fst(store.pair(b.ass(p), b.ass(q))).expect("it is a pair");
                b.repeat(0..n, cut, |_, proof| b.assuming(proof, p))
            }
            Family::Power => Ok(b.app(b.numeral(store.implies(p, p), n)?, b.numeral(p, 2)?)),
            Family::Tower => {
                let top = b.repeat(1..n, p, |_, t| store.implies(t, t))?;
                let (mut t, mut proof) = (top, b.numeral(top, 2)?);
                while t != p {
                    t = t.sides().0;
                    proof = b.app(proof, b.numeral(t, 2)?);
                }
                Ok(proof)
            }
            Family::Statman => b.statman(n),
            Family::Fibonacci => b.fibonacci(n),
            Family::Peirce => b.peirce(n),
        }
    }
}

/// Shorthands for building the families' proofs in a store.
#[derive(Clone, Copy)]
struct FamilyBuilder<'a, 's>(&'a Store<'s>);

impl<'s> FamilyBuilder<'_, 's> {
    fn ass(self, a: Formula<'s>) -> Proof<'s> {
        self.0.ass(a)
    }

    fn app(self, m: Proof<'s>, n: Proof<'s>) -> Proof<'s> {
        self.0.app(m, n).expect("the families are well-formed")
    }

    /// `app(ass[A -> B], n)`, where `n` concludes `A`.
    fn assuming(self, n: Proof<'s>, b: Formula<'s>) -> Proof<'s> {
        self.app(self.ass(self.0.implies(n.conclusion(), b)), n)
    }

    fn numbered(self, letter: char, i: u64) -> Formula<'s> {
        self.0.atom(&format!("{letter}{i}"))
    }

    /// The Church numeral for `k`, on `A`.
    fn numeral(self, a: Formula<'s>, k: u64) -> Result<Proof<'s>, Stop> {
        let body = self.repeat(0..k, self.ass(a), |_, proof| self.assuming(proof, a))?;
        Ok(self.0.abs(self.0.implies(a, a), self.0.abs(a, body)))
    }

    /// Statman's family: a proof of `cN | dN`, by lemmas `Fi = (c1 | d1) & … & (ci | di)`. Each is
    /// used three times in the next.
    fn statman(self, n: u64) -> Result<Proof<'s>, Stop> {
        let (store, atoms) = (self.0, |i| (self.numbered('c', i), self.numbered('d', i)));
        let first = self.ass(store.or(atoms(1).0, atoms(1).1));
        let all = (2..=n).try_fold(first, |proof, i| {
            self.tick()?;
            let (f, (c, d)) = (proof.conclusion(), atoms(i));
            let x = self.ass(f);
            let either = self.ass(store.or(store.implies(f, c), store.implies(f, d)));
            let (m, n) = (store.left(d, self.assuming(x, c)), store.right(c, self.assuming(x, d)));
            let case = store.translated(Rule::Case, store.or(c, d), [either, m, n].map(Some))?;
            Ok(self.app(store.abs(f, store.pair(x, case)), proof))
        })?;
        Ok(if n == 1 { all } else { store.snd(all).expect("it is a conjunction") })
    }

    /// The Fibonacci family: a proof of `a(N+1)`, by lemmas `ai` that each follow from the two
    /// before.
    fn fibonacci(self, n: u64) -> Result<Proof<'s>, Stop> {
        let (store, a) = (self.0, |i| self.numbered('a', i));
        self.repeat((0..n).rev(), self.ass(a(n.saturating_add(1))), |i, rest| {
            let (first, second, next) = (a(i), a(i + 1), a(i.saturating_add(2)));
            let step = self.assuming(self.ass(first), store.implies(second, next));
            self.app(store.abs(next, rest), self.app(step, self.ass(second)))
        })
    }

    /// The Peirce family: a proof of `GN -> p0`, by lemmas
    /// `Gi = (((pi -> G(i-1)) -> pi) -> pi) -> G(i-1)`. Each is used twice to get the one before.
    fn peirce(self, n: u64) -> Result<Proof<'s>, Stop> {
        let store = self.0;
        let last = self.repeat(1..=n, self.numbered('p', 0), |i, g| {
            let p = self.numbered('p', i);
            store.implies(store.implies(store.implies(store.implies(p, g), p), p), g)
        })?;
        let all = self.repeat(0..n, self.ass(last), |_, proof| {
            let g = proof.conclusion();
            let (f, p) = g.sides().0.sides();
            let h = |m| self.app(self.ass(g), store.abs(f, m));
            let twice = h(self.app(self.ass(f), store.abs(p, h(self.ass(p)))));
            self.app(store.abs(g, twice), proof)
        })?;
        Ok(store.abs(last, all))
    }

    fn repeat<T>(
        self,
        mut indices: impl Iterator<Item = u64>,
        first: T,
        next: impl Fn(u64, T) -> T,
    ) -> Result<T, Stop> {
        indices.try_fold(first, |last, i| self.tick().map(|()| next(i, last)))
    }

    /// Counts the few nodes of one level.
    fn tick(self) -> Result<(), Stop> {
        self.0.meter.charge(8);
        self.0.tick()
    }
}
