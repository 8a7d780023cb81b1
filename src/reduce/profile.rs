//! The profile of a run: how many of its steps are of each kind, and what they do to the size.
//!
//! It is read off the [log](super::log). A segment occurs in the run as often as the segments that
//! contain it do together, so one pass from the root gives each step its multiplicity.

use derive_more::Display;
use strum::IntoStaticStr;

use super::log::{Log, Logged, Segment, SegmentId};
use super::{Contraction, Reducer};
use crate::support::{Count, Limits, Map, Meter, Natural, Stack, Stop, Table, Walk};
use crate::term::{Formula, Proof, Store};

/// What the steps of a [`Profile`] are grouped by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum GroupBy {
    /// The [`Contraction`] that a step makes.
    #[default]
    Contraction,
    /// The degree of its cut.
    Degree,
    /// Its cut formula. A lemma `A` that is used to prove `C` is a cut on `A -> C`.
    Formula,
}

impl GroupBy {
    /// `contraction`, `degree` or `formula`.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// What the steps of a [`ProfileRow`] have in common. There is a variant for each [`GroupBy`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Display)]
#[allow(missing_docs)]
pub enum Group<'s> {
    Contraction(Contraction),
    Degree(Natural),
    Formula(Formula<'s>),
}

/// The steps of a run that belong to one [`Group`]. All but `nodes_made` is exact, and is for the run
/// on the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProfileRow<'s> {
    /// What they have in common.
    pub group: Group<'s>,
    /// How many there are.
    pub steps: Natural,
    /// The sum of the rules by which a contractum is larger than its cut.
    pub added: Natural,
    /// The sum of the rules by which a contractum is smaller than its cut.
    pub removed: Natural,
    /// About the nodes that those contractions made on the DAG. A graft that is delayed makes one, and
    /// the rest go to the step that needs its result, if any does.
    pub nodes_made: u64,
}

/// The kind of proof in which a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Ending {
    /// A normal form.
    Normal,
    /// A normal form that is [too high](Reducer::is_too_high) to be built.
    Counted,
    /// A proof with cuts that were [left standing](super::Strategy::Without).
    Partial,
}

impl Ending {
    /// `normal`, `counted` or `partial`.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// Which steps a run consists of, as [`Reducer::profile`] gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile<'s> {
    /// The groups, by what they add and then by their steps, the greatest first. Contractions that tie
    /// go by name, degrees by value, and formulas by what they remove.
    pub rows: Vec<ProfileRow<'s>>,
    /// How the run ends, or what stopped it. Then the rows are for the steps that it had taken.
    pub ending: Result<Ending, Stop>,
}

/// After a stop, the rows may take this many times the run's work and this fraction of its memory,
/// and in both cases this much more.
const AFTER_STOP: (u64, u64, u64) = (8, 8, 1 << 24);

impl<'s> Reducer<'_, 's> {
    /// The profile of the run from `proof`. It does not build the normal form.
    pub fn profile(&mut self, proof: Proof<'s>, by: GroupBy) -> Profile<'s> {
        let mut logged = self.logged.take().unwrap_or_default();
        let (store, Logged { log, memos }) = (self.store, &mut *logged);
        let (start, most_nodes) = (store.meter.work(), store.meter.most_nodes());
        let whole = self.whole_run(memos, log, proof).and_then(|end| {
            log.unfinished = end.steps;
            let ending = match self.extent(end.proof)?.height.exceeds(most_nodes) {
                _ if !end.proof.is_normal() => Ending::Partial,
                true => Ending::Counted,
                false => Ending::Normal,
            };
            Ok(Profile { rows: rows(store, &store.meter, log, end.steps, by)?, ending: Ok(ending) })
        });
        let steps = std::mem::take(&mut log.unfinished);
        match whole {
            Ok(profile) => {
                self.logged = Some(logged);
                profile
            }
            Err(stop) => {
                // The store's limits would stop the rows too, so they get a meter of their own.
                let (times, fraction, more) = AFTER_STOP;
                let (work, held) = (store.meter.work() - start, store.bytes_held());
                (*memos, self.counter) = Default::default();
                let room = held - store.bytes_held() + held / fraction + more;
                let meter = Meter::new(Limits::default().store_memory(room));
                let rows =
                    meter.within(times * work + more, || rows(store, &meter, log, steps, by));
                Profile { rows: rows.ok().flatten().unwrap_or_default(), ending: Err(stop) }
            }
        }
    }
}

/// The rows for the segment `root` of the log.
fn rows<'s>(
    store: &Store<'s>,
    meter: &Meter,
    log: &Log<'s>,
    root: SegmentId,
    by: GroupBy,
) -> Result<Vec<ProfileRow<'s>>, Stop> {
    let (order, mut times) = (Walk::all([(log, root)], meter)?, Table::<Count>::default());
    times.set(root, Count::ONE);
    for &(_, id) in order.iter().rev() {
        meter.tick()?;
        if let Segment::Then(parts) = log.segment(id) {
            parts.into_iter().for_each(|it| times.set(it, store.add(times.get(it), times.get(id))));
        }
    }
    // Each group's place, its nodes made, and its steps, added and removed.
    let (mut places, mut groups) = (Map::default(), Stack::default());
    let (mut sums, mut partial_sums) = (Stack::<[Count; 3]>::default(), Stack::default());
    for (_, id) in order {
        meter.tick()?;
        let Segment::Step { cut, added, removed, made } = log.segment(id) else { continue };
        let group = match by {
            GroupBy::Contraction => Group::Contraction(Contraction::of(cut).expect("it is a cut")),
            GroupBy::Degree => Group::Degree(store.value_of(store.degree(cut))),
            GroupBy::Formula => Group::Formula(store.cut_formula(cut)),
        };
        let place = *places.entry(group).or_insert_with_key(|group| {
            groups.push((group.clone(), 0));
            sums.push([Count::ZERO; 3]);
            sums.len() - 1
        });
        groups[place].1 += u64::from(made);
        for (sum, each) in sums[place].iter_mut().zip([Count::ONE, added, removed]) {
            *sum = store.add(*sum, store.times(times.get(id), each));
            partial_sums.extend(sum.place().map(|_| *sum));
        }
    }
    let mut sums = store.counts.evaluate(&partial_sums, sums.as_flattened(), meter)?.into_iter();
    let mut rows = Vec::from_iter(groups.into_vec().into_iter().map(|(group, nodes_made)| {
        let [steps, added, removed] = [(); 3].map(|()| sums.next().expect("each group has three"));
        ProfileRow { group, steps, added, removed, nodes_made }
    }));
    rows.sort_by(|a, b| {
        let by_group = || match (&a.group, &b.group) {
            (Group::Contraction(a), Group::Contraction(b)) => a.name().cmp(b.name()),
            (Group::Degree(a), Group::Degree(b)) => a.cmp(b),
            _ => b.removed.cmp(&a.removed),
        };
        (&b.added, &b.steps).cmp(&(&a.added, &a.steps)).then_with(by_group)
    });
    Ok(rows)
}
