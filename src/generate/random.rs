//! Random well-formed proofs, with few atoms so that assumptions clash, and with many cuts.

use crate::support::{Stack, Stop};
use crate::term::FormulaView::{And, Implies, Or};
use crate::term::{Formula, Logic, Proof, Rule, Store};

/// Where [`random`] gets its decisions from.
pub trait Choices {
    /// A number below `n`, or 0 if there is none. Lower numbers lead to simpler proofs.
    fn below(&mut self, n: usize) -> usize;
}

/// Pseudo-random decisions (SplitMix64), the same on every machine.
#[derive(Clone, Debug)]
pub struct Seed(u64);

impl Seed {
    /// The sequence for this seed.
    pub fn new(seed: u64) -> Seed {
        Seed(seed)
    }
}

impl Choices for Seed {
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % n.max(1) as u64) as usize
    }
}

/// One decision for each byte, and zeros after the last. This is for fuzzers and for property
/// tests: as they shrink the bytes, the proof shrinks.
impl Choices for &[u8] {
    fn below(&mut self, n: usize) -> usize {
        self.split_off_first().map_or(0, |&byte| usize::from(byte) % n.max(1))
    }
}

/// A well-formed proof of about `rules` rules, in the store's logic.
///
/// ```
/// use cutfree::generate::{Seed, random};
/// use cutfree::{Logic, Store};
///
/// Store::scope(Logic::Nk, |store| {
///     let [one, again] = [7, 7].map(|seed| random(store, 50, &mut Seed::new(seed)));
///     assert_eq!(one, again);
/// });
/// ```
pub fn random<'s>(
    store: &Store<'s>,
    rules: usize,
    choices: &mut impl Choices,
) -> Result<Proof<'s>, Stop> {
    let mut generator = ProofGenerator { store, choices, scope: Stack::default() };
    let conclusion = generator.formula(2);
    let (mut tasks, mut proofs) = (Stack::default(), Stack::default());
    tasks.push(Task::Prove(RandomGoal { conclusion, rules, bound: None, main: false }));
    while let Some(task) = tasks.pop() {
        store.tick()?;
        match task {
            Task::Prove(goal) => {
                let depth = generator.scope.len();
                if let Some(a) = goal.bound {
                    generator.scope.push(a);
                }
                let (rule, premises) = generator.last_rule(goal);
                tasks.push(Task::Conclude(rule, goal.conclusion, depth));
                tasks.extend(premises.into_iter().map(Task::Prove));
            }
            Task::Conclude(rule, conclusion, depth) => {
                generator.scope.truncate(depth);
                let premises = [0, 1, 2].map(|i| (i < rule.arity()).then(|| proofs.pop())?);
                proofs.push(store.node(rule, conclusion, premises));
            }
        }
    }
    Ok(proofs[0])
}

/// An entry of the explicit stack of [`random`].
enum Task<'s> {
    Prove(RandomGoal<'s>),
    Conclude(Rule, Formula<'s>, usize),
}

/// A random subproof that is still to be made: its conclusion, and about how many rules it has.
#[derive(Clone, Copy)]
struct RandomGoal<'s> {
    conclusion: Formula<'s>,
    rules: usize,
    /// What the rule below discharges in it.
    bound: Option<Formula<'s>>,
    /// Whether it is a main premise, which should often make a cut.
    main: bool,
}

/// The generator of one random proof, with the source of its choices of formulas and rules.
struct ProofGenerator<'a, 's, C> {
    store: &'a Store<'s>,
    choices: &'a mut C,
    /// The formulas discharged below the current goal.
    scope: Stack<Formula<'s>>,
}

impl<'s, C: Choices> ProofGenerator<'_, 's, C> {
    /// The next decision, which is below `n` even if the caller's [`Choices`] err.
    fn below(&mut self, n: usize) -> usize {
        self.choices.below(n).min(n - 1)
    }

    fn formula(&mut self, depth: u8) -> Formula<'s> {
        let store = self.store;
        match self.below(if depth == 0 { 3 } else { 8 }) {
            0 => store.atom("p"),
            1 => store.atom("q"),
            2 => store.falsum(),
            3 => store.not(self.formula(depth - 1)),
            4 => store.and(self.formula(depth - 1), self.formula(depth - 1)),
            5 => store.or(self.formula(depth - 1), self.formula(depth - 1)),
            _ => store.implies(self.formula(depth - 1), self.formula(depth - 1)),
        }
    }

    /// A formula that was discharged lately, or else a small one.
    fn side_formula(&mut self) -> Formula<'s> {
        self.recent().filter(|a| a.size().saturated() < 8).unwrap_or_else(|| self.formula(1))
    }

    fn recent(&mut self) -> Option<Formula<'s>> {
        let back = self.below(5);
        self.scope.iter().rev().nth(back).copied()
    }

    /// A rule that concludes the goal, and the goals for its premises.
    fn last_rule(&mut self, goal: RandomGoal<'s>) -> (Rule, Vec<RandomGoal<'s>>) {
        let (store, c, nk) = (self.store, goal.conclusion, self.store.logic() == Logic::Nk);
        if goal.rules <= 1 {
            return (Rule::Ass, Vec::new());
        }
        let plain = |conclusion| RandomGoal { conclusion, rules: 1, bound: None, main: false };
        let main = |a| RandomGoal { main: true, ..plain(a) };
        let under = |bound, a| RandomGoal { bound: Some(bound), ..plain(a) };
        let choice = match self.below(12) {
            0..6 if goal.main => 0,
            choice => choice,
        };
        let (rule, mut premises) = match (choice, c.view()) {
            (0..3, Implies(a, b)) => (Rule::Abs, vec![under(a, b)]),
            (0..3, And(a, b)) => (Rule::Pair, vec![plain(a), plain(b)]),
            (0..3, Or(a, b)) => match self.below(2) {
                0 => (Rule::Left, vec![plain(a)]),
                _ => (Rule::Right, vec![plain(b)]),
            },
            (3, _) => (Rule::Fst, vec![main(store.and(c, self.side_formula()))]),
            (4, _) => (Rule::Snd, vec![main(store.and(self.side_formula(), c))]),
            (6, _) if !nk => (Rule::Emp, vec![plain(store.falsum())]),
            (6..9, _) if nk && (choice == 6 || !c.is_false()) => {
                (Rule::Raa, vec![under(store.not(c), store.falsum())])
            }
            (7..9, _) => {
                let (a, b) = (self.side_formula(), self.side_formula());
                (Rule::Case, vec![main(store.or(a, b)), under(a, c), under(b, c)])
            }
            // Applying what was discharged is what gives grafts and eliminators work.
            _ => match self.recent().map(|f| (f, f.view())) {
                Some((f, Implies(a, b))) if b == c && choice < 10 => {
                    let argument = RandomGoal { rules: goal.rules - 2, ..plain(a) };
                    return (Rule::App, vec![plain(f), argument]);
                }
                _ => {
                    let a = self.side_formula();
                    (Rule::App, vec![main(store.implies(a, c)), plain(a)])
                }
            },
        };
        let (mut left, count) = (goal.rules - 1, premises.len());
        for (place, premise) in premises.iter_mut().enumerate() {
            let share = if place + 1 == count { 8 } else { 2 + self.below(5) };
            premise.rules = left / 8 * share + (left % 8 * share).div_ceil(8);
            left -= premise.rules;
        }
        (rule, premises)
    }
}
