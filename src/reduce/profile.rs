//! The profile of a run: how many of its steps are of each kind, and what they do to the size.
//!
//! It is read off the [log](super::log). A segment occurs in the run as often as the segments that
//! contain it do together, so one pass from the root gives each step its multiplicity:
//!
//! ```text
//! times(root) = 1      times(x) = Σ times(y), over the segments y of which x is a half
//! added(group) = Σ times(x) · added(x), over the steps x of the group
//! ```

use std::convert::Infallible;

use derive_more::Display;
use strum::IntoStaticStr;

use super::log::{Log, Logged, Segment, SegmentId};
use super::{Contraction, Reducer};
use crate::memory::estimates::NODE_BYTES;
use crate::support::{
    Count, Limits, Map, Meter, Natural, Stack, Stop, Table, Walk, longest_passing,
};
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
    /// How the run ends, or what stopped it. Then the rows are for the steps that it had taken, or for
    /// the first of those, if the later sizes have too many digits to be worked out.
    pub ending: Result<Ending, Stop>,
}

/// The units of work, and the bytes, that the rows of a stopped run may take however short it was.
const LEAST_AFTER_STOP: u64 = 1 << 22;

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
                let (work, held) = (store.meter.work() - start, store.bytes_held());
                (*memos, self.counter) = Default::default();
                let spare = (most_nodes * NODE_BYTES).saturating_sub(held);
                let room = (held - store.bytes_held()) / 2 + spare.max(held / 8 + LEAST_AFTER_STOP);
                Profile {
                    rows: rows_after_stop(store, log, steps, by, (work, room)),
                    ending: Err(stop),
                }
            }
        }
    }
}

/// The rows for the `steps` of a run that was stopped after so much `work`. The store's limits would
/// stop these too, so they get a few times that work of their own, and `room` for so many bytes.
///
/// The sizes of waiting grafts can have more digits than that allows. Then it finds the longest
/// beginning of the run whose sizes do not, by bisection.
fn rows_after_stop<'s>(
    store: &Store<'s>,
    log: &mut Log<'s>,
    steps: SegmentId,
    by: GroupBy,
    (work, room): (u64, u64),
) -> Vec<ProfileRow<'s>> {
    let mut best = Vec::new();
    let mut attempt = |last: usize, work: u64| {
        let (steps, limits) = (log.beginning(store, steps, last as u32), Limits::default());
        let meter = Meter::new(limits.store_memory(room));
        let rows = meter.within(work + LEAST_AFTER_STOP, || rows(store, &meter, log, steps, by));
        rows.ok().flatten().map(|rows| best = rows).is_some()
    };
    if !attempt(steps as usize, 8 * work) {
        let Ok(_) =
            longest_passing(steps as usize, |last| Ok::<_, Infallible>(attempt(last, work / 8)));
    }
    best
}

/// The sums of at most this many groups are found [one at a time](Summing::upwards) if need be.
const FEW_GROUPS: usize = 32;

/// The steps, the rules added and the rules removed.
type Sums = [Count; 3];

/// The segments of a run, each after its halves, and the place of each step's group.
struct Summing<'a, 's> {
    store: &'a Store<'s>,
    meter: &'a Meter,
    segments: Vec<(&'a Log<'s>, SegmentId)>,
    group_of: Table<u32>,
}

impl Summing<'_, '_> {
    /// The sums of all the `groups`, by multiplicities. If those are huge, they and the sizes would be
    /// worked out in opposite orders, and all be held at once. For few groups it gives up then.
    fn downwards(&self, groups: usize) -> Result<Option<Vec<Natural>>, Stop> {
        let (store, mut times) = (self.store, Table::<Count>::default());
        self.segments.last().into_iter().for_each(|&root| times.set(root, Count::ONE));
        for &(log, id) in self.segments.iter().rev() {
            self.meter.tick()?;
            match log.segment(id) {
                Segment::Then(halves) => halves
                    .into_iter()
                    .for_each(|it| times.set(it, store.add(times.get(it), times.get(id)))),
                _ if groups <= FEW_GROUPS && times.get(id).is_recorded() => return Ok(None),
                _ => {}
            }
        }
        let (mut sums, mut partial) =
            (Stack::from_iter(vec![Sums::default(); groups]), Stack::default());
        for &(log, id) in &self.segments {
            self.meter.tick()?;
            let Segment::Step { added, removed, .. } = log.segment(id) else { continue };
            let sums = &mut sums[self.group_of.get(id) as usize];
            for (sum, each) in sums.iter_mut().zip([Count::ONE, added, removed]) {
                *sum = store.add(*sum, store.times(times.get(id), each));
                partial.extend(sum.is_recorded().then_some(*sum));
            }
        }
        store.counts.evaluate(&partial, sums.as_flattened(), self.meter).map(Some)
    }

    /// The sums of one group, by adding up those of the halves of each segment.
    fn upwards(&self, group: u32) -> Result<Vec<Natural>, Stop> {
        let (mut sums, mut last, mut partial) =
            (Table::<Sums>::default(), Sums::default(), Stack::default());
        for &(log, id) in &self.segments {
            self.meter.tick()?;
            last = match log.segment(id) {
                Segment::Step { added, removed, .. } if self.group_of.get(id) == group => {
                    [Count::ONE, added, removed]
                }
                Segment::Step { .. } => Sums::default(),
                Segment::Then([x, y]) => {
                    [0, 1, 2].map(|at| self.store.add(sums.get(x)[at], sums.get(y)[at]))
                }
            };
            sums.set(id, last);
            partial.extend(last.into_iter().filter(|sum| sum.is_recorded()));
        }
        self.store.counts.evaluate(&partial, &last, self.meter)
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
    let (segments, mut group_of) = (Walk::all([(log, root)], meter)?, Table::default());
    let (mut places, mut groups) = (Map::default(), Stack::default());
    for &(_, id) in &segments {
        meter.tick()?;
        let Segment::Step { cut, made, .. } = log.segment(id) else { continue };
        let group = match by {
            GroupBy::Contraction => Group::Contraction(Contraction::of(cut).expect("it is a cut")),
            GroupBy::Degree => Group::Degree(store.value_of(store.degree(cut))),
            GroupBy::Formula => Group::Formula(store.cut_formula(cut)),
        };
        let place = *places.entry(group).or_insert_with_key(|group| {
            groups.push((group.clone(), 0));
            groups.len() - 1
        });
        groups[place].1 += u64::from(made);
        group_of.set(id, place as u32);
    }
    let _temporaries = store.counts.temporaries();
    let summing = Summing { store, meter, segments, group_of };
    let one_by_one = (0..groups.len() as u32).map(|group| summing.upwards(group));
    let mut sums = match summing.downwards(groups.len())? {
        Some(sums) => sums.into_iter(),
        None => one_by_one.collect::<Result<Vec<_>, _>>()?.concat().into_iter(),
    };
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
