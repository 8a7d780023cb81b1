//! `normalize` and `convert`: the commands that write the theorems of their input.

use cutfree::read::{self, Input};
use cutfree::write::{self, Format};
use cutfree::{ClaimError, Limits, Stop, Store, Theorem, Theorems};

use crate::args::{Convert, Normalize, Source, Target};
use crate::batch::Batch;
use crate::output::Output;
use crate::progress::Progress;
use crate::report::Failure;
use crate::session::Session;

pub(super) fn normalize(session: &Session, args: &Normalize) -> Result<(), Failure> {
    let input = session.read(&args.source)?;
    let mut writer = Writer::new(session, &input, &args.source, &args.target)?;
    let batch = Batch::new(session, &input);
    let results = batch.all(session, "normalizing", |store, reducer, theorem, (): &mut ()| {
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
    writer.kept = results.kept;
    let stopped = results.outcomes.iter().filter_map(|o| Some((o.index, Some(o.halt?.stop))));
    writer.finish(batch, stopped.collect())
}

pub(super) fn convert(session: &Session, args: &Convert) -> Result<(), Failure> {
    let input = session.read(&args.source)?;
    let writer = Writer::new(session, &input, &args.source, &args.target)?;
    let all = (0..input.names().len()).map(|index| (index, None));
    writer.finish(Batch::new(session, &input), all.collect())
}

struct Writer<'a> {
    session: &'a Session,
    input: &'a Input,
    source: &'a Source,
    target: &'a Target,
    output: Output,
    kept: Vec<(Vec<usize>, Theorems)>,
}

impl<'a> Writer<'a> {
    /// Opens the output, so that a wrong one is found out before the work.
    fn new(
        session: &'a Session,
        input: &'a Input,
        source: &'a Source,
        target: &'a Target,
    ) -> Result<Self, Failure> {
        let output = match target.format(session).unwrap_or_default() {
            Format::Nd if input.is_whole() => Output::open(session.flags.output.as_deref())?,
            _ => source.other_output(session)?,
        };
        Ok(Writer { session, input, source, target, output, kept: Vec::new() })
    }

    /// Writes what was kept, and the `others` as they came in, each with what stopped it.
    fn finish(
        mut self,
        batch: Batch<'_>,
        others: Vec<(usize, Option<Stop>)>,
    ) -> Result<(), Failure> {
        let is_import = self.input.format() != read::Format::Nd;
        if is_import {
            self.build(batch, &Vec::from_iter(others.iter().map(|&(index, _)| index)))?;
        }
        let Writer { session, input, target, output, kept, .. } = self;
        Store::scope(input.logic(), |store| {
            // Results on the terminal would run into the progress line.
            let _progress = session
                .flags
                .output
                .is_some()
                .then(|| Progress::show("writing", None, &session.control));
            let unbounded = "the store has no limits yet";
            let mut slots: Vec<Option<Theorem<'_>>> = vec![None; input.names().len()];
            for (indices, theorems) in kept {
                for (index, theorem) in
                    indices.into_iter().zip(theorems.load(store).expect(unbounded))
                {
                    slots[index] = Some(theorem);
                }
            }
            let mut builder = input.builder(store);
            for (index, stop) in others {
                let theorem = match is_import {
                    true => slots[index].take(),
                    false => Some(builder.theorem(index).expect(unbounded)),
                };
                slots[index] =
                    theorem.map(|theorem| stop.into_iter().fold(theorem, Theorem::stopped_by));
            }
            drop(builder);
            let theorems = Vec::from_iter(slots.into_iter().flatten());
            if theorems.is_empty() {
                return Err(Failure::Silent);
            }
            // Room for `.nd` was set aside, and it is what keeps a stopped run from losing anything.
            if target.format(session).unwrap_or_default() != Format::Nd {
                store.set_limits(Limits::default().memory(session.max_memory));
            }
            output.write(|out| write::theorems(store, &theorems, &target.options(session), out))
        })
    }

    /// Builds theorems of an import. Those that are too much for the limits are left out.
    fn build(&mut self, batch: Batch<'_>, indices: &[usize]) -> Result<(), Failure> {
        let (session, names) = (self.session, self.input.names());
        // After an interrupt, only inlining would take too long.
        let limits = match self.source.inline {
            true => session.limits(),
            false => Limits::default().memory(session.max_memory),
        };
        let built = batch.with_limits(limits).some(
            session,
            "building",
            indices,
            |_, _, theorem, (): &mut ()| Ok(Some(theorem)),
        );
        self.kept.extend(built.kept);
        let mut is_whole = true;
        for outcome in built.outcomes {
            if let Some(halt) = outcome.halt {
                let (name, why) = (names[outcome.index], session.describe(halt.stop));
                session.error(
                    halt.stop.into(),
                    &format!("theorem `{name}` is left out: building it was {why}"),
                );
                is_whole = false;
            }
        }
        match &session.flags.output {
            Some(path) if !is_whole => Output::refuse_input(&self.source.file, path),
            _ => Ok(()),
        }
    }
}
