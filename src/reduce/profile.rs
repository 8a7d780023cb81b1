//! The profile of a run: how many of its steps are of each kind, and what they do to the size.

use std::convert::Infallible;

use derive_more::Display;
use strum::IntoStaticStr;

use super::log::{Log, Logged, Segment, SegmentId};
use super::summing::Summing;
use super::{Contraction, Reducer};
use crate::memory::estimates::NODE_BYTES;
use crate::support::{Limits, Map, Meter, Natural, Stack, Stop, Table, longest_passing};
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
    /// Whether the rows of a stopped run are for only the first of those steps, since the later sizes
    /// have too many digits to be worked out.
    pub omits_steps: bool,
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
            log.unfinished.push(end.steps);
            let ending = match self.extent(end.proof)?.height.exceeds(most_nodes) {
                _ if !end.proof.is_normal() => Ending::Partial,
                true => Ending::Counted,
                false => Ending::Normal,
            };
            Ok((rows(store, &store.meter, log, &[end.steps], by)?, ending))
        });
        match whole {
            Ok((rows, ending)) => {
                log.unfinished.clear();
                self.logged = Some(logged);
                Profile { rows, ending: Ok(ending), omits_steps: false }
            }
            Err(stop) => {
                let (work, held) = (store.meter.work() - start, store.bytes_held());
                (*memos, self.counter) = Default::default();
                let spare = (most_nodes * NODE_BYTES).saturating_sub(held);
                let room = (held - store.bytes_held()) / 2 + spare.max(held / 8 + LEAST_AFTER_STOP);
                stopped_profile(store, log, by, stop, (work, room))
            }
        }
    }
}

/// The profile of a run that was stopped after so much `work`. The store's limits would stop its rows
/// too, so they get a few times that work of their own, and `room` for so many bytes.
///
/// The sizes of waiting grafts can have more digits than that allows. Then it finds the longest
/// beginning of the run whose sizes do not, by bisection.
fn stopped_profile<'s>(
    store: &Store<'s>,
    log: &Log<'s>,
    by: GroupBy,
    stop: Stop,
    (work, room): (u64, u64),
) -> Profile<'s> {
    let attempt = |last: usize, work: u64| {
        let (steps, meter) =
            (log.taken_by(last as u32), Meter::new(Limits::default().store_memory(room)));
        meter.within(work + LEAST_AFTER_STOP, || rows(store, &meter, log, &steps, by)).ok()?
    };
    let all = attempt(log.len(), 8 * work);
    let omits_steps = all.is_none();
    let rows = all.or_else(|| {
        let passes = |last| Ok::<_, Infallible>(attempt(last, work / 8).is_some());
        attempt(longest_passing(log.len(), passes).ok()?, work / 8)
    });
    Profile { rows: rows.unwrap_or_default(), ending: Err(stop), omits_steps }
}

/// The rows for some successive segments of the log.
pub(super) fn rows<'s>(
    store: &Store<'s>,
    meter: &Meter,
    log: &Log<'s>,
    roots: &[SegmentId],
    by: GroupBy,
) -> Result<Vec<ProfileRow<'s>>, Stop> {
    let (parts, mut group_of) = (log.parts(roots, meter)?, Table::default());
    // Each group has one of its cuts, and its nodes made.
    let (mut places, mut groups) = (Map::default(), Stack::default());
    for &id in parts.iter() {
        meter.tick()?;
        let Segment::Step { cut, made, .. } = log.segment(id) else { continue };
        let key = match by {
            GroupBy::Contraction => (Contraction::of(cut), None, None),
            GroupBy::Degree => (None, Some(store.degree(cut)), None),
            GroupBy::Formula => (None, None, Some(store.cut_formula(cut))),
        };
        let place = *places.entry(key).or_insert_with(|| {
            groups.push((cut, 0));
            groups.len() - 1
        });
        groups[place].1 += u64::from(made);
        group_of.set(id, place as u32);
    }
    let summing = Summing { store, meter, log, roots, parts, group_of };
    let mut sums = summing.of_all(groups.len())?.into_iter();
    let mut rows = Vec::from_iter(groups.into_vec().into_iter().map(|(cut, nodes_made)| {
        let group = match by {
            GroupBy::Contraction => Group::Contraction(Contraction::of(cut).expect("it is a cut")),
            GroupBy::Degree => Group::Degree(store.value_of(store.degree(cut))),
            GroupBy::Formula => Group::Formula(store.cut_formula(cut)),
        };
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
