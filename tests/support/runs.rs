//! Holds each strategy and each measure of a run against the reference, which takes the steps one by one.

use std::collections::BTreeMap;

use cutfree::generate::Choices;
use cutfree::reduce::{Ending, Group, GroupBy, Kind, Reading, Reducer, Strategy};
use cutfree::{Calculus, Natural, Proof, Store};

use super::unfold::{formula, tree};
use super::variables::Naming;
use super::{compare, reference};

/// The reference is not asked to follow a run beyond this many rules or steps.
const LARGEST: u64 = 500;

const GROUPINGS: [GroupBy; 3] = [GroupBy::Contraction, GroupBy::Degree, GroupBy::Formula];

/// The steps, rules added and rules removed, for the name of each group.
type Sums = BTreeMap<String, [u64; 3]>;

/// Any strategy, and any set of kinds to leave standing.
pub fn strategy(choices: &mut impl Choices) -> Strategy {
    let kinds = Kind::ALL.iter().copied().filter(|_| choices.below(3) == 1).collect();
    [Strategy::Paper, Strategy::Innermost, Strategy::Outermost, Strategy::Without(kinds)]
        [choices.below(4)]
}

pub fn naive(strategy: Strategy) -> reference::Strategy {
    match strategy {
        Strategy::Paper => reference::Strategy::Paper,
        Strategy::Innermost => reference::Strategy::Innermost(Vec::new()),
        Strategy::Outermost => reference::Strategy::Outermost,
        Strategy::Without(kinds) => reference::Strategy::Innermost(
            Kind::ALL.iter().filter(|&&it| kinds.contains(it)).map(|it| it.name()).collect(),
        ),
        _ => panic!("the reference lacks {strategy}"),
    }
}

/// Compares each step and jump, and then the measures of the whole run. Returns whether the
/// reference could follow the run to its end.
pub fn check<'s>(
    store: &Store<'s>,
    start: Proof<'s>,
    reading: Reading,
    strategy: Strategy,
) -> bool {
    let mut reducer = Reducer::new(store, reading).with_strategy(strategy);
    let (reference, mut naming) = (compare::reference(reading), Naming::new(store));
    let (mut run, mut sums) = (vec![start], <[Sums; 3]>::default());
    loop {
        let (proof, count) = (run[run.len() - 1], run.len() as u64 - 1);
        if store.size(proof).unwrap() > LARGEST.into() || count > LARGEST {
            return false;
        }
        assert_eq!(
            reducer.jump(start, &count.into()),
            Ok(proof),
            "{strategy:?} to {count}: {start}"
        );
        let (before, step) = (tree(proof), reducer.step(proof).unwrap());
        let path = naive(strategy).choose(&before);
        let position = step.as_ref().map(|step| Vec::from_iter(step.position.premises()));
        assert_eq!(position, path, "{strategy:?} on {proof}");
        let Some((step, path)) = step.zip(path) else { break };
        let (cut, after) = (before.at(&path), tree(step.proof));
        match store.calculus() {
            Calculus::Paper => assert_eq!(after, reference.contract_at(&before, &path)),
            Calculus::Lambda => {
                let term = naming.named(proof).contract_at(&path);
                assert_eq!(step.proof, naming.indexed(&term), "{strategy:?} on {proof}");
            }
        }
        let name = reference.contract(cut).1;
        assert_eq!(step.contraction.name(), name);
        let groups = [name.into(), cut.cut().0.to_string(), format!("{:?}", cut.cut_formula())];
        for (sums, group) in sums.iter_mut().zip(groups) {
            let [steps, added, removed] = sums.entry(group).or_default();
            *steps += 1;
            *added += after.size().saturating_sub(before.size());
            *removed += before.size().saturating_sub(after.size());
        }
        run.push(step.proof);
    }
    let context = format!("{strategy:?}, {reading:?}: {start}");
    measures(&mut reducer, &run, &sums, &context);
    if strategy == Strategy::Paper {
        degrees(&mut reducer, &run, &context);
    }
    true
}

fn measures<'s>(reducer: &mut Reducer<'_, 's>, run: &[Proof<'s>], sums: &[Sums; 3], context: &str) {
    let (start, end, steps) = (run[0], run[run.len() - 1], run.len() as u64 - 1);
    assert_eq!(reducer.normal_size(start), Ok(tree(end).size().into()), "{context}");
    assert_eq!(reducer.normal_height(start), Ok(tree(end).height().into()), "{context}");
    assert_eq!(reducer.normalize(start), Ok(end), "{context}");
    assert_eq!(reducer.step_count(start), Ok(steps.into()), "{context}");
    assert_eq!(reducer.jump(start, &(steps + 7).into()), Ok(end), "{context}");
    let peak = run.iter().map(|&proof| tree(proof).size()).max().unwrap();
    assert_eq!(reducer.peak(start), Ok(peak.into()), "{context}");
    let ending = if tree(end).rank() == (0, 0) { Ending::Normal } else { Ending::Partial };
    for (by, expected) in GROUPINGS.into_iter().zip(sums) {
        let profile = reducer.profile(start, by);
        assert_eq!(profile.ending, Ok(ending), "{context}");
        assert!(profile.rows.is_sorted_by(|a, b| (&a.added, &a.steps) >= (&b.added, &b.steps)));
        assert_eq!(profile.rows.len(), expected.len(), "{context}");
        let rows = profile.rows.into_iter().map(|row| {
            let group = match row.group {
                Group::Formula(a) => format!("{:?}", formula(a)),
                group => group.to_string(),
            };
            (group, [row.steps, row.added, row.removed].map(|it| it.to_u64().unwrap()))
        });
        assert_eq!(&Sums::from_iter(rows), expected, "{context}");
    }
}

fn degrees<'s>(reducer: &mut Reducer<'_, 's>, run: &[Proof<'s>], context: &str) {
    let degrees = Vec::from_iter(run.iter().map(|&proof| tree(proof).rank().0));
    for most in [run.len(), run.len() / 2] {
        let falls =
            (0..run.len()).filter(|&at| at == 0 || at <= most && degrees[at] < degrees[at - 1]);
        let expected = Vec::from_iter(falls.map(|at| Ok((Natural::from(at as u64), run[at]))));
        let steps = Some(Natural::from(most as u64)).filter(|_| most < run.len());
        let rows = Vec::from_iter(reducer.by_degree(run[0], steps.as_ref()).unwrap());
        assert_eq!(rows, expected, "{context}");
    }
    for degree in 0..=degrees[0] + 1 {
        let first = degrees.iter().position(|&it| it <= degree).unwrap();
        assert_eq!(reducer.normalize_to(run[0], &degree.into()), Ok(run[first]), "{context}");
    }
}
