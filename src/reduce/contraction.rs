//! The contractions: 14 in NJ and 11 in NK.

use strum::{Display, IntoStaticStr};

use super::context::Elimination;
use super::{Eliminator, Reducer};
use crate::support::Stop;
use crate::term::{Premises, Proof, Rule, View};

/// A line of the table of contractions. `E<_>` is the cut's elimination around its main premise,
/// and `C` is the cut's conclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Display, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Contraction {
    /// `app(abs[A](m), n)` becomes `m[A := n]`.
    AppAbs,
    /// `fst(pair(m, n))` becomes `m`.
    FstPair,
    /// `snd(pair(m, n))` becomes `n`.
    SndPair,
    /// `case(left[B](x), m, n)` becomes `m[A := x]`.
    CaseLeft,
    /// `case(right[A](x), m, n)` becomes `n[B := x]`.
    CaseRight,
    /// NJ: `emp[false](m)` becomes `m`.
    EmpFalse,
    /// NJ: `app(emp[A](m), n)` becomes `emp[C](m)`.
    AppEmp,
    /// NJ: `fst(emp[A](m))` becomes `emp[C](m)`.
    FstEmp,
    /// NJ: `snd(emp[A](m))` becomes `emp[C](m)`.
    SndEmp,
    /// NJ: `case(emp[A](x), m, n)` becomes `emp[C](x)`.
    CaseEmp,
    /// NJ: `E<case(c, m, n)>` becomes `case(c, E<m>, E<n>)`, for `app`.
    AppCase,
    /// NJ: the same for `fst`.
    FstCase,
    /// NJ: the same for `snd`.
    SndCase,
    /// NJ: the same for `case`.
    CaseCase,
    /// NK: `raa[false](m)` becomes `m{false, _}`.
    RaaFalse,
    /// NK: `raa[~A](m)` becomes `abs[A](m{~A, app(_, ass[A])})`.
    RaaNot,
    /// NK: `E<raa[A](m)>` becomes `raa[C](m{A, app(ass[~C], E<_>)})`, for `app`.
    AppRaa,
    /// NK: the same for `fst`.
    FstRaa,
    /// NK: the same for `snd`.
    SndRaa,
    /// NK: `E<raa[A](m)>` becomes `m{A, E<_>}`, for `case`.
    CaseRaa,
}

impl Contraction {
    /// The contraction for the root of `proof`, if that is a cut.
    pub fn of(proof: Proof<'_>) -> Option<Contraction> {
        Contraction::with_first(proof, proof.slot(0))
    }

    /// The contraction for the root of `proof`, with this `first` premise in place of its own.
    pub(super) fn with_first(proof: Proof<'_>, first: Option<Proof<'_>>) -> Option<Contraction> {
        use {Contraction::*, Rule::*};
        let c = proof.conclusion();
        Some(match (proof.rule(), first?.rule()) {
            (App, Abs) => AppAbs,
            (Fst, Pair) => FstPair,
            (Snd, Pair) => SndPair,
            (Case, Left) => CaseLeft,
            (Case, Right) => CaseRight,
            (Emp, _) if c.is_false() => EmpFalse,
            (App, Emp) => AppEmp,
            (Fst, Emp) => FstEmp,
            (Snd, Emp) => SndEmp,
            (Case, Emp) => CaseEmp,
            (App, Case) => AppCase,
            (Fst, Case) => FstCase,
            (Snd, Case) => SndCase,
            (Case, Case) => CaseCase,
            (Raa, _) if c.is_false() => RaaFalse,
            (Raa, _) if c.negated().is_some() => RaaNot,
            (App, Raa) => AppRaa,
            (Fst, Raa) => FstRaa,
            (Snd, Raa) => SndRaa,
            (Case, Raa) => CaseRaa,
            _ => return None,
        })
    }

    /// The name used in traces, such as `app-abs`.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

impl<'s> Reducer<'_, 's> {
    /// The contractum of the cut at the root of `proof`, if its root is one.
    pub fn contract(&mut self, proof: Proof<'s>) -> Result<Option<Proof<'s>>, Stop> {
        if Contraction::of(proof).is_none() {
            return Ok(None);
        }
        let contractum = self.contractum(proof, &proof.slots())?;
        self.settle(contractum).map(Some)
    }

    /// The contractum of `cut` with these premises in place of its own. Its grafts may still wait.
    ///
    /// What moves under a new discharger is lifted, which in the paper's calculus changes nothing.
    pub(super) fn contractum(
        &mut self,
        cut: Proof<'s>,
        premises: &Premises<'s>,
    ) -> Result<Proof<'s>, Stop> {
        let (store, c) = (self.store, cut.conclusion());
        let premise = |place: usize| premises[place].expect("the rule has this premise");
        let unary = |rule, m| store.node(rule, c, [Some(m), None, None]);
        match (cut.rule(), c.negated()) {
            (Rule::Emp, _) => return Ok(premise(0)),
            (Rule::Raa, None) => return self.eliminate(premise(0), Eliminator::falsum()),
            (Rule::Raa, Some(a)) => {
                let m = store.lift(premise(0), a)?;
                return Ok(store.abs(a, self.eliminate(m, Eliminator::negation(a))?));
            }
            _ => {}
        }
        let e = || Elimination { rule: cut.rule(), conclusion: c, premises: *premises };
        // The last rule of a delayed graft can only be taken apart once the graft is made.
        let main =
            if premise(0).waiting().is_some() { self.settle(premise(0))? } else { premise(0) };
        Ok(match (cut.rule(), main.view()) {
            (Rule::App, View::Abs(_, m)) => self.graft_or_wait(m, premise(1))?,
            (Rule::Fst, View::Pair(m, _)) => m,
            (Rule::Snd, View::Pair(_, n)) => n,
            (Rule::Case, View::Left(_, x)) => self.graft_or_wait(premise(1), x)?,
            (Rule::Case, View::Right(_, x)) => self.graft_or_wait(premise(2), x)?,
            (_, View::Emp(_, m)) => unary(Rule::Emp, m),
            (_, View::Case(x, m, n)) => {
                let (a, b) = x.conclusion().sides();
                let (m, n) =
                    (e().under(store, a)?.around(store, m), e().under(store, b)?.around(store, n));
                store.node(Rule::Case, c, [x, m, n].map(Some))
            }
            (Rule::Case, View::Raa(_, m)) => self.eliminate(m, Eliminator::of(e()))?,
            (_, View::Raa(_, m)) => {
                let (m, e) = (store.lift(m, store.not(c))?, e().under(store, store.not(c))?);
                unary(Rule::Raa, self.eliminate(m, Eliminator::of(e))?)
            }
            _ => unreachable!("only cuts are contracted"),
        })
    }
}
