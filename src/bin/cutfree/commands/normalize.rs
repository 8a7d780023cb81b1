//! `normalize` and `convert`: the commands that write the theorems of their input.

use cutfree::read::{self, Input};
use cutfree::write::{self, Format};
use cutfree::{ClaimError, Stop, Theorem};

use crate::args::{Convert, Normalize, Source, Target};
use crate::batch::Batch;
use crate::output::Output;
use crate::progress::Progress;
use crate::report::Failure;
use crate::session::Session;

pub(super) fn normalize(
    session: &Session,
    args: &Normalize,
    input: &Input<'_, '_>,
) -> Result<(), Failure> {
    let mut writer = Writer::new(session, input, &args.source, &args.target)?;
    let outcomes = writer.batch.all("normalizing", |store, reducer, theorem, (): &mut ()| {
        let proof = match &args.steps {
            Some(steps) => reducer.jump(theorem.proof(), steps)?,
            None if args.shrink => store.shrink(reducer.normalize(theorem.proof())?)?,
            None => reducer.normalize(theorem.proof())?,
        };
        match theorem.with_proof(store, proof) {
            Ok(theorem) => Ok(Some(theorem)),
            Err(ClaimError::Stopped(stop)) => Err(stop),
            Err(error) => unreachable!("reduction keeps the judgement, yet {error}"),
        }
    });
    writer.finish(outcomes.iter().map(|outcome| outcome.halt.map(|halt| halt.stop)))
}

pub(super) fn convert(
    session: &Session,
    args: &Convert,
    input: &Input<'_, '_>,
) -> Result<(), Failure> {
    Writer::new(session, input, &args.source, &args.target)?.finish(std::iter::repeat(None))
}

struct Writer<'a, 's> {
    session: &'a Session,
    input: &'a Input<'a, 's>,
    source: &'a Source,
    target: &'a Target,
    output: Output,
    batch: Batch<'a, 's>,
}

impl<'a, 's> Writer<'a, 's> {
    /// Opens the output, so that a wrong one is found out before the work.
    fn new(
        session: &'a Session,
        input: &'a Input<'a, 's>,
        source: &'a Source,
        target: &'a Target,
    ) -> Result<Self, Failure> {
        let output = match target.format(session).unwrap_or_default() {
            Format::Nd if input.is_whole() => Output::open(session.flags.output.as_deref())?,
            _ => source.other_output(session)?,
        };
        Ok(Writer { session, input, source, target, output, batch: Batch::new(session, input) })
    }

    /// Writes what the batch has kept, and the other theorems as they came in, with their `stops`.
    fn finish(mut self, stops: impl Iterator<Item = Option<Stop>>) -> Result<(), Failure> {
        self.add_missing()?;
        let Writer { session, input, target, output, batch, .. } = self;
        let noted = |(kept, stop): (Option<_>, Option<_>)| {
            Some(stop.into_iter().fold(kept?, Theorem::stopped_by))
        };
        let theorems = Vec::from_iter(batch.kept.into_iter().zip(stops).filter_map(noted));
        if theorems.is_empty() {
            return Err(Failure::Silent);
        }
        // Results on the terminal would run into the progress line.
        let _progress = session
            .flags
            .output
            .is_some()
            .then(|| Progress::show("writing", None, &session.control));
        // Room for `.nd` was set aside, and it is what keeps a stopped run from losing anything.
        if target.format(session).unwrap_or_default() != Format::Nd {
            input.store().set_limits(session.writing_limit());
        }
        output.write(|out| write::theorems(input.store(), &theorems, &target.options(session), out))
    }

    /// Those of an import have to be built, and are left out if that is too much for the limits.
    fn add_missing(&mut self) -> Result<(), Failure> {
        let (session, names) = (self.session, self.input.names());
        let missing = Vec::from_iter((0..names.len()).filter(|&at| self.batch.kept[at].is_none()));
        if self.input.format() == read::Format::Nd {
            let mut builder = self.input.builder();
            for index in missing {
                self.batch.kept[index] = Some(builder.theorem(index).expect("it is already built"));
            }
            return Ok(());
        }
        // An earlier interrupt spares what is quick to build: all that has no lemma to inline.
        let is_quick = !self.source.inline && self.input.stopped_lemmas().is_empty();
        let is_spared = is_quick && session.control.is_cancelled();
        let limits = if is_spared { session.memory_limit() } else { session.limits() };
        let built = self
            .batch
            .some("building", &missing, &limits, |_, _, theorem, (): &mut ()| Ok(Some(theorem)));
        let failed =
            Vec::from_iter(built.iter().filter_map(|o| Some((names[o.index], o.halt?.stop))));
        for group in failed.chunk_by(|a, b| a.1 == b.1) {
            let (stop, names) =
                (group[0].1, Vec::from_iter(group.iter().map(|(name, _)| format!("`{name}`"))));
            let message = format!(
                "building was {}, so these are left out: {}",
                session.describe(stop),
                names.join(", ")
            );
            session.error(stop.into(), &message);
        }
        match &session.flags.output {
            Some(path) if !failed.is_empty() => Output::refuse_input(&self.source.file, path),
            _ => Ok(()),
        }
    }
}
