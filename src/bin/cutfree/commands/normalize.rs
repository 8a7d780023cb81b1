//! `normalize` and `convert`: the commands that write the theorems of their input.

use std::convert::Infallible;

use cutfree::batch::Batch;
use cutfree::read::{self, Input};
use cutfree::short::Method;
use cutfree::write::Format;
use cutfree::{Natural, Stop, Theorem, internal};

use crate::args::{Convert, InputFlags, Normalize, OutputFlags};
use crate::guard::Loss;
use crate::output::Output;
use crate::progress::Progress;
use crate::report::{self, Failure};
use crate::session::Session;
use crate::signals;

pub(super) fn normalize(
    session: &Session,
    args: &Normalize,
    input: &Input<'_, '_>,
) -> Result<(), Failure> {
    let mut writer = TheoremWriter::new(session, input, &args.source, &args.target)?;
    if args.steps.is_none() && args.degree.is_none() && !args.shrink {
        session.will_normalize(input.store().calculus(), true);
    }
    // In a proof assistant, a shorter proof is not worth an axiom.
    let method = match args.target.written(session) {
        Format::Coq | Format::Lean => Method::Constructive,
        _ => Method::Adaptive,
    };
    let mut stops = Vec::new();
    session.each_in(
        &writer.batch().method(method),
        input,
        "normalizing",
        |worker, theorem, height: &mut Option<Natural>| {
            let proof = theorem.proof();
            let result = match (&args.steps, &args.degree) {
                (Some(steps), _) => worker.reducer().jump(proof, steps),
                (_, Some(degree)) => worker.reducer().normalize_to(proof, degree),
                _ if args.shrink => worker.shorten(proof),
                _ => worker.normalize(proof),
            };
            if worker.reducer().is_too_high(proof) {
                *height = Some(worker.reducer().normal_height(proof)?);
            }
            result.map(Some)
        },
        |name, outcome| {
            if let Some(height) = outcome.value.as_ref().map(Natural::abbreviated) {
                report::note(&format!(
                    "the normal form of `{name}` is {height} rules high, so it cannot fit in the \
                     memory; `stats --normalize` counts it"
                ));
            }
            stops.push(outcome.halt().filter(|_| outcome.unfinished.is_none()).map(|it| it.stop));
            writer.kept[outcome.index] = outcome.result.unwrap_or(outcome.unfinished);
            Ok(())
        },
    )?;
    writer.finish(stops.into_iter())
}

pub(super) fn convert(
    session: &Session,
    args: &Convert,
    input: &Input<'_, '_>,
) -> Result<(), Failure> {
    TheoremWriter::new(session, input, &args.source, &args.target)?.finish(std::iter::repeat(None))
}

/// The output of `normalize` or `convert`: the theorems are collected first, and then written.
struct TheoremWriter<'a, 's> {
    session: &'a Session,
    input: &'a Input<'a, 's>,
    source: &'a InputFlags,
    target: &'a OutputFlags,
    output: Output,
    /// The nodes that the input came with.
    nodes_read: u64,
    /// The theorems to be written, by their places in the input.
    kept: Vec<Option<Theorem<'s>>>,
}

impl<'a, 's> TheoremWriter<'a, 's> {
    /// Opens the output, so that a wrong one is found out before the work.
    fn new(
        session: &'a Session,
        input: &'a Input<'a, 's>,
        source: &'a InputFlags,
        target: &'a OutputFlags,
    ) -> Result<Self, Failure> {
        let output = session.output_at(match (input.format(), target.written(session)) {
            (read::Format::Nd, Format::Nd) if !internal::facts(input).is_partial => Loss::Nothing,
            (read::Format::Nd, Format::Nd) => Loss::Because(
                "it has a theorem that is not taken, or a `proof` that no theorem cites",
            ),
            _ => Loss::OTHER_FORMAT,
        })?;
        let (nodes_read, kept) = (input.store().nodes_made(), vec![None; input.names().len()]);
        Ok(TheoremWriter { session, input, source, target, output, nodes_read, kept })
    }

    /// The batch for the work. A result that cannot be written would be left out, so it only keeps
    /// one if there is room for that.
    fn batch(&self) -> Batch {
        internal::leaving_room_for(self.session.batch(), self.target.written(self.session))
    }

    /// Writes each theorem's result, or the theorem as it came in if it has none. `stops` gives, in
    /// order, the limit that left each without a result, if one did.
    fn finish(mut self, stops: impl Iterator<Item = Option<Stop>>) -> Result<(), Failure> {
        signals::begin_work();
        self.add_missing();
        let TheoremWriter { session, input, target, output, nodes_read, kept, .. } = self;
        let noted = |(kept, stop): (Option<Theorem<'s>>, Option<Stop>)| match stop {
            Some(stop) => Some(kept?.stopped_by(stop)),
            None => kept,
        };
        let theorems = Vec::from_iter(kept.into_iter().zip(stops).filter_map(noted));
        if theorems.is_empty() {
            return Err(Failure::Silent);
        }
        // Results on the terminal would run into the progress line.
        let _progress = session
            .flags
            .output
            .is_some()
            .then(|| Progress::show("writing", None, &session.control));
        let format = target.written(session);
        let budget = internal::to_write(session.memory, format, nodes_read, theorems.len());
        input.store().set_limits(budget.into());
        let options = target.options(session);
        output.write(|out| session.write_theorems(input.store(), &theorems, &options, out))
    }

    /// Adds the theorems that have no result, as they came in. Those of an import have to be built,
    /// and are left out if that is too much for the limits.
    fn add_missing(&mut self) {
        let (session, names) = (self.session, self.input.names());
        let missing = Vec::from_iter((0..names.len()).filter(|&at| self.kept[at].is_none()));
        let facts = internal::facts(self.input);
        if let Some(theorems) = facts.built {
            return missing.into_iter().for_each(|at| self.kept[at] = Some(theorems[at].clone()));
        }
        // An earlier interrupt spares what is quick to build: all that has no lemma to inline.
        let is_quick = !self.source.reading.inline && facts.stopped_lemmas.is_empty();
        let is_spared = is_quick && session.control.is_cancelled();
        let limits = if is_spared { session.memory.into() } else { session.limits() };
        let progress = Progress::show("building", Some(missing.len() as u64), &session.control);
        let mut failed = Vec::new();
        let Ok(()) = internal::only(self.batch().limits(limits), missing).run(
            self.input,
            |_, theorem, (): &mut ()| Ok(Some(theorem.proof())),
            |outcome| {
                progress.advance();
                failed.extend(outcome.halt().map(|halt| (names[outcome.index], halt.stop)));
                self.kept[outcome.index] = outcome.result.unwrap_or_default();
                Ok::<(), Infallible>(())
            },
        );
        drop(progress);
        for group in failed.chunk_by(|a, b| a.1 == b.1) {
            let (stop, names) = (group[0].1, group.iter().map(|&(name, _)| name));
            let why = format!("building was {}", session.describe(stop));
            session.report_left_out(stop.into(), &why, names);
        }
    }
}
