//! `gen`: writes a member of a family, or random proofs.

use std::ops::RangeInclusive;

use cutfree::generate::{Seed, random};
use cutfree::write::Format;
use cutfree::{BuildError, Logic, Proof, Stop, Store, Theorem, internal};

use crate::args::{Gen, GeneratorFlags, GeneratorKind};
use crate::report::{Exit, Failure};
use crate::session::Session;
use crate::signals;

/// Random proofs are made and written in instalments of about this many rules, each in a new store.
const INSTALMENT: u64 = 1 << 17;

/// A theorem takes about the memory of this many rules, beside its proof.
const PER_THEOREM: u64 = 8;

/// A picture is written at once, and is refused unseen if it would have more rules than this.
const MOST_DRAWN: u64 = 1_000_000;

pub(super) fn run(session: &Session, args: &Gen) -> Result<(), Failure> {
    let (generator, n, count) = (&args.generator, args.n.get(), args.count.get());
    if count > 1 && !matches!(generator.kind, GeneratorKind::Random) {
        return Err(Failure::usage("--count is for `gen random`"));
    }
    let (logic, calculus) = (generator.logic(session)?, session.flags.calculus.unwrap_or_default());
    let format = args.target.written(session);
    let at_once = if matches!(format, Format::Nd | Format::Lam | Format::Coq | Format::Lean) {
        (INSTALMENT / n.saturating_add(PER_THEOREM)).max(1)
    } else if count == 1 || count.saturating_mul(n) <= MOST_DRAWN {
        count
    } else {
        let message = format!("{count} proofs of {n} rules are too many to draw; write them as nd");
        return Err(Failure::Message(Exit::Limited, message));
    };
    let (mut output, mut seed) = (session.output()?, Seed::new(generator.seed));
    if count > 1 {
        signals::begin_work();
    }
    let mut written = Ok(());
    for instalment in 0..count.div_ceil(at_once) {
        let first = instalment * at_once + 1;
        let numbers = first..=first.saturating_add(at_once - 1).min(count);
        let stop = Store::scope_in(logic, calculus, |store| {
            let (theorems, stop) = generated(session, args, store, numbers, &mut seed);
            match stop {
                Some(stop) if theorems.is_empty() && instalment == 0 => {
                    return Err(Failure::Stopped(stop, "generating"));
                }
                Some(_) => store.set_limits(session.memory.after_work().into()),
                None => store.set_limits(session.memory.into()),
            }
            signals::begin_work();
            let options = internal::instalment(args.target.options(session), instalment);
            written = session.write_theorems(store, &theorems, &options, &mut output);
            Ok(stop)
        })?;
        if let Some(stop) = stop {
            session.report(Failure::Stopped(stop, "generating"));
        }
        if stop.is_some() || written.is_err() {
            break;
        }
    }
    output.finish(written)
}

/// The theorems with these `numbers`, as far as they get before a stop.
fn generated<'s>(
    session: &Session,
    args: &Gen,
    store: &Store<'s>,
    numbers: RangeInclusive<u64>,
    seed: &mut Seed,
) -> (Vec<Theorem<'s>>, Option<Stop>) {
    let (name, mut theorems) = (args.generator.name(args.n.get()), Vec::new());
    for number in numbers {
        store.set_limits(session.limits());
        match args.generator.build(store, args.n.get(), seed) {
            Ok(proof) if args.count.get() == 1 => theorems.push(Theorem::new(&name, proof)),
            Ok(proof) => theorems.push(Theorem::new(&format!("{name}_{number}"), proof)),
            Err(stop) => return (theorems, Some(stop)),
        }
    }
    (theorems, None)
}

impl GeneratorFlags {
    pub(super) fn name(&self, n: u64) -> String {
        format!("{}_{n}", self.kind.name())
    }

    pub(super) fn logic(&self, session: &Session) -> Result<Logic, Failure> {
        match (self.kind, session.flags.logic) {
            (GeneratorKind::Family(family), Some(Logic::Nj)) if family.logic() == Logic::Nk => {
                let message = format!("the family {family} uses raa, which is not a rule of NJ");
                Err(Failure::Message(Exit::Failed, message))
            }
            (GeneratorKind::Family(family), None) => Ok(family.logic()),
            (_, logic) => Ok(logic.unwrap_or(Logic::Nj)),
        }
    }

    pub(super) fn build<'s>(
        &self,
        store: &Store<'s>,
        n: u64,
        seed: &mut Seed,
    ) -> Result<Proof<'s>, Stop> {
        match self.kind {
            GeneratorKind::Family(family) => family.build(store, n).map_err(|error| match error {
                BuildError::Stopped(stop) => stop,
                _ => unreachable!("`logic` has refused it"),
            }),
            GeneratorKind::Random => random(store, n.try_into().unwrap_or(usize::MAX), seed),
        }
    }
}
