//! The `cutfree` command: arguments, streams, progress and signals around the library.

mod args;
mod commands;
mod destination;
mod guard;
mod memory;
mod output;
mod plot;
mod progress;
mod replacement;
mod report;
mod rows;
mod session;
mod signals;

use std::process::ExitCode;

use clap::Parser;

use args::Cli;
use session::Session;

fn main() -> ExitCode {
    let Cli { command, shared } = Cli::parse();
    let session = Session::start(shared);
    if let Err(failure) = commands::run(&session, command) {
        session.report(failure);
    }
    session.finish()
}
