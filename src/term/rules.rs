//! The rules of NJ and NK, as constructors that check them.

use super::FormulaView::{And, Implies, Or};
use super::{Calculus, Formula, Logic, MOST_INDEX, Premises, Proof, Rule, Store};
use crate::support::{Leaf, Stop};

/// A rule was given premises that it does not take, or is not in the store's logic.
///
/// ```
/// use cutfree::{Logic, Store};
///
/// let error = Store::scope(Logic::Nj, |store| store.fst(store.ass(store.atom("p"))).unwrap_err());
/// assert_eq!(error.to_string(), "fst expects premise 1 to conclude a conjunction, but it concludes `p`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct RuleError {
    kind: RuleErrorKind,
    rule: Rule,
    premise: Option<usize>,
    message: String,
}

/// How a rule was misused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RuleErrorKind {
    /// The main premise does not conclude an implication, a conjunction or a disjunction, whichever
    /// the rule takes apart.
    WrongConnective,
    /// A premise concludes another formula than the one that the rule demands of it.
    WrongFormula,
    /// The store's logic lacks the rule: `raa` in NJ, and in NK `emp` or a `case` that does not
    /// conclude `false`.
    NotInLogic,
    /// The index of a leaf is too large, or the store's calculus has none.
    WrongIndex,
}

impl RuleError {
    /// How the rule was misused.
    pub fn kind(&self) -> RuleErrorKind {
        self.kind
    }

    /// The rule that was misused.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// The premise at fault, counted from 0. `None` when the logic lacks the rule.
    pub fn premise(&self) -> Option<usize> {
        self.premise
    }

    #[cold]
    fn shape(rule: Rule, premise: usize, expected: &str, found: Formula<'_>) -> Self {
        let number = premise + 1;
        let message = format!(
            "{rule} expects premise {number} to conclude {expected}, but it concludes `{found}`"
        );
        RuleError { kind: RuleErrorKind::WrongConnective, rule, premise: Some(premise), message }
    }

    fn unless_equal<'s>(
        rule: Rule,
        premise: usize,
        expected: Formula<'s>,
        found: Formula<'s>,
    ) -> Result<(), Self> {
        if expected == found {
            return Ok(());
        }
        let mut error = RuleError::shape(rule, premise, &format!("`{expected}`"), found);
        error.message += &super::show::first_difference(expected, found);
        Err(RuleError { kind: RuleErrorKind::WrongFormula, ..error })
    }
}

/// A proof, or why its last rule could not be applied.
type RuleResult<'s> = Result<Proof<'s>, RuleError>;

/// Rules. One that discharges `A` closes every open `ass[A]` above it, and takes 1 from the open
/// indices of the others.
impl<'s> Store<'s> {
    /// `ass[A]` assumes `A`.
    #[inline]
    pub fn ass(&self, a: Formula<'s>) -> Proof<'s> {
        self.leaf_proof(self.leaf_of(a))
    }

    /// The number of `ass[A]`, which is made if need be.
    #[inline]
    pub(crate) fn leaf_of(&self, a: Formula<'s>) -> Leaf {
        a.leaf().unwrap_or_else(|| self.first_assumed(a))
    }

    #[inline(never)]
    fn first_assumed(&self, a: Formula<'s>) -> Leaf {
        let mut leaves = self.leaves.borrow_mut();
        let leaf = Leaf::at(leaves.len());
        a.set_leaf(leaf);
        leaves.push(self.new_leaf(a, leaf));
        leaf
    }

    /// `ass[A]@k` assumes `A`, and passes over the `k` nearest dischargers of `A`. Only the lambda
    /// calculus has an index other than 0, and none is 2^31 or more.
    pub fn ass_at(&self, a: Formula<'s>, k: u32) -> RuleResult<'s> {
        let refuse = |message| RuleError {
            kind: RuleErrorKind::WrongIndex,
            rule: Rule::Ass,
            premise: None,
            message,
        };
        if k > 0 && self.calculus() == Calculus::Paper {
            return Err(refuse("the paper's calculus has no indices".into()));
        }
        self.indexed(a, k).map_err(|_| refuse(format!("an index is at most {MOST_INDEX}")))
    }

    /// `abs[A](m)` concludes `A -> B` from `B`, and discharges `A`.
    pub fn abs(&self, a: Formula<'s>, m: Proof<'s>) -> Proof<'s> {
        self.node(Rule::Abs, self.implies(a, m.conclusion()), [Some(m), None, None])
    }

    /// `app(m, n)` concludes `B` from `A -> B` and `A`.
    pub fn app(&self, m: Proof<'s>, n: Proof<'s>) -> RuleResult<'s> {
        let Implies(a, b) = m.conclusion().view() else {
            return Err(RuleError::shape(Rule::App, 0, "an implication", m.conclusion()));
        };
        RuleError::unless_equal(Rule::App, 1, a, n.conclusion())?;
        Ok(self.node(Rule::App, b, [Some(m), Some(n), None]))
    }

    /// `pair(m, n)` concludes `A & B` from `A` and `B`.
    pub fn pair(&self, m: Proof<'s>, n: Proof<'s>) -> Proof<'s> {
        self.node(Rule::Pair, self.and(m.conclusion(), n.conclusion()), [Some(m), Some(n), None])
    }

    /// `fst(m)` concludes `A` from `A & B`.
    pub fn fst(&self, m: Proof<'s>) -> RuleResult<'s> {
        let (a, _) = conjuncts(Rule::Fst, m)?;
        Ok(self.node(Rule::Fst, a, [Some(m), None, None]))
    }

    /// `snd(m)` concludes `B` from `A & B`.
    pub fn snd(&self, m: Proof<'s>) -> RuleResult<'s> {
        let (_, b) = conjuncts(Rule::Snd, m)?;
        Ok(self.node(Rule::Snd, b, [Some(m), None, None]))
    }

    /// `left[B](m)` concludes `A | B` from `A`.
    pub fn left(&self, b: Formula<'s>, m: Proof<'s>) -> Proof<'s> {
        self.node(Rule::Left, self.or(m.conclusion(), b), [Some(m), None, None])
    }

    /// `right[A](m)` concludes `A | B` from `B`.
    pub fn right(&self, a: Formula<'s>, m: Proof<'s>) -> Proof<'s> {
        self.node(Rule::Right, self.or(a, m.conclusion()), [Some(m), None, None])
    }

    /// `case(c, m, n)` concludes `C` from `A | B`, `C` and `C`, and discharges `A` in `m` and `B`
    /// in `n`. In NK, `C` must be `false`.
    pub fn case(&self, c: Proof<'s>, m: Proof<'s>, n: Proof<'s>) -> RuleResult<'s> {
        check_case(c, m, n)?;
        if self.logic() == Logic::Nk && !m.conclusion().is_false() {
            let error = RuleError::shape(Rule::Case, 1, "`false` in NK", m.conclusion());
            return Err(RuleError { kind: RuleErrorKind::NotInLogic, ..error });
        }
        Ok(self.node(Rule::Case, m.conclusion(), [Some(c), Some(m), Some(n)]))
    }

    /// `emp[A](m)` concludes `A` from `false`. NJ only.
    pub fn emp(&self, a: Formula<'s>, m: Proof<'s>) -> RuleResult<'s> {
        self.absurd(Rule::Emp, Logic::Nj, a, m)
    }

    /// `raa[A](m)` concludes `A` from `false`, and discharges `~A`. NK only.
    pub fn raa(&self, a: Formula<'s>, m: Proof<'s>) -> RuleResult<'s> {
        self.absurd(Rule::Raa, Logic::Nk, a, m)
    }

    fn absurd(&self, rule: Rule, logic: Logic, a: Formula<'s>, m: Proof<'s>) -> RuleResult<'s> {
        if self.logic() != logic {
            let message = format!("{rule} is not a rule of {}", self.logic());
            return Err(RuleError {
                kind: RuleErrorKind::NotInLogic,
                rule,
                premise: None,
                message,
            });
        }
        RuleError::unless_equal(rule, 0, self.falsum(), m.conclusion())?;
        Ok(self.node(rule, a, [Some(m), None, None]))
    }

    /// Applies a rule given as data, with its formula in brackets if it has one. In NK, the two
    /// rules that only NJ has are translated.
    #[inline]
    pub(crate) fn apply(
        &self,
        rule: Rule,
        bracket: Option<Formula<'s>>,
        premises: Premises<'s>,
    ) -> Result<RuleResult<'s>, Stop> {
        let a = || bracket.expect("the rule has a formula");
        let at = |place: usize| premises[place].expect("the rule has this premise");
        Ok(match rule {
            Rule::Ass => Ok(self.ass(a())),
            Rule::Abs => Ok(self.abs(a(), at(0))),
            Rule::App => self.app(at(0), at(1)),
            Rule::Pair => Ok(self.pair(at(0), at(1))),
            Rule::Fst => self.fst(at(0)),
            Rule::Snd => self.snd(at(0)),
            Rule::Left => Ok(self.left(a(), at(0))),
            Rule::Right => Ok(self.right(a(), at(0))),
            Rule::Raa => self.raa(a(), at(0)),
            Rule::Emp => {
                match RuleError::unless_equal(rule, 0, self.falsum(), at(0).conclusion()) {
                    Ok(()) => Ok(self.translated(rule, a(), premises)?),
                    Err(error) => Err(error),
                }
            }
            Rule::Case => match check_case(at(0), at(1), at(2)) {
                Ok(()) => Ok(self.translated(rule, at(1).conclusion(), premises)?),
                Err(error) => Err(error),
            },
        })
    }

    /// The node for a rule that is known to fit its premises, like [`node`](Self::node). In NK,
    /// `emp` and a `case` that does not conclude `false` are translated, by `raa`.
    #[inline]
    pub(crate) fn translated(
        &self,
        rule: Rule,
        c: Formula<'s>,
        of: Premises<'s>,
    ) -> Result<Proof<'s>, Stop> {
        let raa = |m| Ok(self.node(Rule::Raa, c, [Some(m), None, None]));
        match (self.logic(), rule, of) {
            (Logic::Nk, Rule::Emp, [Some(m), ..]) => raa(self.lift(m, self.not(c))?),
            (Logic::Nk, Rule::Case, [Some(main), Some(m), Some(n)]) if !c.is_false() => {
                let (not_c, (a, b)) = (self.not(c), main.conclusion().sides());
                let refute = |x, discharged| {
                    // A branch's own discharger stands between it and the new `raa`.
                    let k = u32::from(discharged == not_c && self.calculus() == Calculus::Lambda);
                    let (not_c, x) = (self.indexed(not_c, k)?, self.lift_from(x, not_c, k)?);
                    Ok(Some(self.node(Rule::App, self.falsum(), [Some(not_c), Some(x), None])))
                };
                let premises = [Some(self.lift(main, not_c)?), refute(m, a)?, refute(n, b)?];
                raa(self.node(Rule::Case, self.falsum(), premises))
            }
            _ => Ok(self.node(rule, c, of)),
        }
    }
}

fn conjuncts(rule: Rule, m: Proof<'_>) -> Result<(Formula<'_>, Formula<'_>), RuleError> {
    match m.conclusion().view() {
        And(a, b) => Ok((a, b)),
        _ => Err(RuleError::shape(rule, 0, "a conjunction", m.conclusion())),
    }
}

fn check_case<'s>(c: Proof<'s>, m: Proof<'s>, n: Proof<'s>) -> Result<(), RuleError> {
    match c.conclusion().view() {
        Or(..) => RuleError::unless_equal(Rule::Case, 2, m.conclusion(), n.conclusion()),
        _ => Err(RuleError::shape(Rule::Case, 0, "a disjunction", c.conclusion())),
    }
}
