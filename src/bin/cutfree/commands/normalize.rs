//! `normalize` and `convert`: the commands that write the theorems of their input.

use std::convert::Infallible;

use cutfree::batch::Batch;
use cutfree::read::{self, Input};
use cutfree::short::Method;
use cutfree::write::Format;
use cutfree::{Stop, Theorem};

use crate::args::{Convert, InputFlags, Normalize, OutputFlags};
use crate::guard::Loss;
use crate::output::Output;
use crate::progress::Progress;
use crate::report::Failure;
use crate::session::Session;
use crate::signals;

/// About the bytes that writing takes for each node of a result, beside the node itself.
const TO_WRITE: u64 = 30;
/// The same estimate as [`TO_WRITE`], for `.lam`, Coq and Lean.
const TO_WRITE_TERM: u64 = 180;
/// The most that a theorem takes whose term is small enough to be written whole, though it is shared.
const TO_WRITE_WHOLE: u64 = 16 << 10;

pub(super) fn normalize(
    session: &Session,
    args: &Normalize,
    input: &Input<'_, '_>,
) -> Result<(), Failure> {
    let mut writer = TheoremWriter::new(session, input, &args.source, &args.target)?;
    if args.steps.is_none() && !args.shrink {
        session.will_normalize(input.store().calculus(), true);
    }
    // In a proof assistant, a shorter proof is not worth an axiom.
    let method = match args.target.written(session) {
        Format::Coq | Format::Lean => Method::Constructive,
        _ => Method::Adaptive,
    };
    let mut stops = Vec::new();
    session.each_in(
        &writer.batch(),
        input,
        "normalizing",
        |worker, theorem, (): &mut ()| {
            Ok(Some(match &args.steps {
                Some(steps) => worker.reducer().jump(theorem.proof(), steps)?,
                None if args.shrink => worker.shorten_by(method, theorem.proof())?,
                None => worker.normalize(theorem.proof())?,
            }))
        },
        |_, outcome| {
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
            (read::Format::Nd, Format::Nd) if input.is_whole() => Loss::Nothing,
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
        let is_term = self.target.writes_terms(self.session);
        self.session.batch().reserve(if is_term { TO_WRITE_TERM } else { TO_WRITE })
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
        // The formats that a stopped run is taken up from get the room that they need.
        match target.written(session) {
            Format::Nd => {}
            // Linear shapes take up to twice the estimate, so only a quadratic one is left out.
            Format::Lam => {
                let linear =
                    2 * nodes_read * TO_WRITE_TERM + theorems.len() as u64 * TO_WRITE_WHOLE;
                let more = session.max_memory.saturating_add(linear);
                input.store().set_limits(session.writing_limit(more));
            }
            _ => input.store().set_limits(session.writing_limit(0)),
        }
        let options = target.options(session);
        output.write(|out| session.write_theorems(input.store(), &theorems, &options, out))
    }

    /// Adds the theorems that have no result, as they came in. Those of an import have to be built,
    /// and are left out if that is too much for the limits.
    fn add_missing(&mut self) {
        let (session, names) = (self.session, self.input.names());
        let missing = Vec::from_iter((0..names.len()).filter(|&at| self.kept[at].is_none()));
        if self.input.is_built() {
            let mut builder = self.input.builder();
            for index in missing {
                self.kept[index] = Some(builder.theorem(index).expect("it is already built"));
            }
            return;
        }
        // An earlier interrupt spares what is quick to build: all that has no lemma to inline.
        let is_quick = !self.source.inline && self.input.stopped_lemmas().is_empty();
        let is_spared = is_quick && session.control.is_cancelled();
        let limits = if is_spared { session.memory_limit() } else { session.limits() };
        let progress = Progress::show("building", Some(missing.len() as u64), &session.control);
        let mut failed = Vec::new();
        let Ok(()) = self.batch().limits(limits).only(missing).run(
            self.input,
            |_, theorem, (): &mut ()| Ok(Some(theorem.proof())),
            |outcome| {
                progress.advance();
                match outcome.result {
                    Ok(theorem) => self.kept[outcome.index] = theorem,
                    Err(halt) => failed.push((names[outcome.index], halt.stop)),
                }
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
