//! The peak of a run: the greatest size of any proof in it.
//!
//! A segment of the [log](super::log) has a *rise* from the size before it to the greatest size in it,
//! and a *fall* from there to the size after it. With `∸` for subtraction that stops at 0:
//!
//! ```text
//! rise(a step) = the rules that it adds         rise(x, then y) = rise(x) + (rise(y) ∸ fall(x))
//! fall(a step) = the rules that it removes      fall(x, then y) = fall(y) + (fall(x) ∸ rise(y))
//! ```
//!
//! That needs the steps in the run's own order, which for STEP takes a pass for each degree. But its
//! profile gives the size between any two degrees, and a degree rises by no more than it adds. So only
//! those get a pass that could still beat the greatest size known.

use super::log::{Logged, Segment};
use super::order::Order;
use super::profile::rows;
use super::{Group, GroupBy, ProfileRow, Reducer, Strategy};
use crate::support::{Count, Natural, Stack, Stop, Table};
use crate::term::Proof;

impl<'s> Reducer<'_, 's> {
    /// The greatest [size](crate::Store::size) of any proof in the run from `proof`, itself included.
    /// That is what a normalizer on trees would have to hold.
    pub fn peak(&mut self, proof: Proof<'s>) -> Result<Natural, Stop> {
        let (mut logged, size) = (self.logged.take().unwrap_or_default(), self.store.size(proof)?);
        let peak = match self.strategy {
            Strategy::Paper => self.peak_by_degree(&mut logged, proof, size)?,
            _ => &size + &self.rise(&mut logged, proof, self.order(proof))?,
        };
        self.logged = Some(logged);
        Ok(peak)
    }

    /// The peak of STEP's run from `p`, which has this `size`.
    fn peak_by_degree(
        &mut self,
        logged: &mut Logged<'s>,
        mut p: Proof<'s>,
        mut size: Natural,
    ) -> Result<Natural, Stop> {
        let (store, Logged { log, memos }) = (self.store, &mut *logged);
        let steps = self.whole_run(memos, log, p)?.steps;
        let mut degrees = Vec::new();
        for ProfileRow { group, added, removed, .. } in
            rows(store, &store.meter, log, &[steps], GroupBy::Degree)?
        {
            let Group::Degree(degree) = group else { unreachable!("they were asked for") };
            degrees.push((degree, added, removed));
        }
        degrees.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let mut between = size.clone();
        let mut peak = degrees.iter().fold(size.clone(), |peak, (_, added, removed)| {
            between.0 = &between.0 + &added.0 - &removed.0;
            if between > peak { between.clone() } else { peak }
        });
        for (degree, added, removed) in degrees {
            let most = &size + &added;
            if most > peak {
                let e = store.degree_of(degree);
                p = self.lower(p, store.plus(e, 1))?.proof;
                peak = peak.max(&size + &self.rise(logged, p, Order::Clear(e))?);
            }
            size.0 = most.0 - removed.0;
        }
        Ok(peak)
    }

    /// The rise of the run from `p` to the `goal`.
    fn rise(
        &mut self,
        logged: &mut Logged<'s>,
        p: Proof<'s>,
        goal: Order,
    ) -> Result<Natural, Stop> {
        let (store, Logged { log, memos }) = (self.store, logged);
        let steps = self.run(&mut memos.ordered, log, (p, goal))?.steps;
        let _temporaries = store.counts.temporaries();
        let (mut swings, mut partial) = (Table::<[Count; 2]>::default(), Stack::default());
        for &id in log.parts(&[steps], &store.meter)?.iter() {
            store.tick()?;
            match log.segment(id) {
                Segment::Step { added, removed, .. } => swings.set(id, [added, removed]),
                Segment::Then(halves) => {
                    let [[rise_x, fall_x], [rise_y, fall_y]] = halves.map(|it| swings.get(it));
                    let rise = store.add(rise_x, store.excess(rise_y, fall_x));
                    let fall = store.add(fall_y, store.excess(fall_x, rise_y));
                    partial.extend([rise, fall].into_iter().filter(|it| it.is_recorded()));
                    swings.set(id, [rise, fall]);
                }
            }
        }
        Ok(store.counts.evaluate(&partial, &swings.get(steps)[..1], &store.meter)?.remove(0))
    }
}
