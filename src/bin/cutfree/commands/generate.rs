//! `gen`: writes a member of a family, or random proofs.

use cutfree::generate::{Seed, random};
use cutfree::{Logic, Proof, Stop, Store, Theorem, write};

use crate::args::{Gen, GeneratorFlags, GeneratorKind};
use crate::report::{Exit, Failure};
use crate::session::Session;

pub(super) fn run(session: &Session, args: &Gen) -> Result<(), Failure> {
    let (generator, n, count) = (&args.generator, args.n.get(), args.count.get());
    if count > 1 && !matches!(generator.kind, GeneratorKind::Random) {
        return Err(Failure::Message(Exit::Usage, "--count is for `gen random`".into()));
    }
    let logic = generator.logic(session)?;
    let output = session.output()?;
    Store::scope_in(logic, session.flags.calculus.unwrap_or_default(), |store| {
        let (mut seed, mut theorems) = (Seed::new(generator.seed), Vec::new());
        for number in 1..=count {
            store.set_limits(session.limits());
            let proof = generator
                .build(store, n, &mut seed)
                .map_err(|stop| Failure::Stopped(stop, "generating"))?;
            let suffix = if count > 1 { format!("_{number}") } else { String::new() };
            theorems.push(Theorem::new(&(generator.name(n) + &suffix), proof));
        }
        store.set_limits(session.memory_limit());
        output.write(|out| write::theorems(store, &theorems, &args.target.options(session), out))
    })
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
            GeneratorKind::Family(family) => family.build(store, n),
            GeneratorKind::Random => random(store, n.try_into().unwrap_or(usize::MAX), seed),
        }
    }
}
