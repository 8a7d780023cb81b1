//! The commands.

mod blowup;
mod check;
mod curves;
mod families;
mod figures;
mod generate;
mod normalize;
mod outputs;
mod profile;
mod samples;
mod stats;
mod trace;

use clap::CommandFactory;

use crate::args::{Cli, Command};
use crate::report::Failure;
use crate::session::Session;

pub(crate) fn run(session: &Session, command: Command) -> Result<(), Failure> {
    session.admit(session.flags.calculus.unwrap_or_default())?;
    match command {
        Command::Normalize(args) => {
            session.follow(&args.run, args.degree.is_some().then_some("--degree"))?;
            session.read(&args.source, |input| normalize::normalize(session, &args, input))
        }
        Command::Convert(args) => {
            session.read(&args.source, |input| normalize::convert(session, &args, input))
        }
        Command::Check(args) => {
            session.read_leniently(&args.source, |input| check::run(session, &args, input))
        }
        Command::Stats(args) => {
            session.follow(&args.run, None)?;
            session.read(&args.source, |input| stats::run(session, &args, input))
        }
        Command::Trace(args) => {
            session.follow(&args.run, args.by_degree.then_some("--by-degree"))?;
            session.read(&args.source, |input| trace::run(session, &args, input))
        }
        Command::Profile(args) => {
            session.follow(&args.run, None)?;
            session.read(&args.source, |input| profile::run(session, &args, input))
        }
        Command::Gen(args) => generate::run(session, &args),
        Command::Blowup(args) => {
            session.follow(&args.run, None)?;
            blowup::run(session, &args)
        }
        Command::LeanExporter => {
            session.output()?.write(|out| out.write_all(include_bytes!("../Cutfree.lean")))
        }
        Command::Completions { shell } => {
            // The generator panics on a failed write, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "cutfree", &mut script);
            session.output()?.write(|out| out.write_all(&script))
        }
    }
}
