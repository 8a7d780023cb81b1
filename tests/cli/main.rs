//! The binary, as scripts and people use it.
#![cfg(unix)]

mod calculus;
#[path = "../support/command.rs"]
mod command;
mod commands;
mod growth;
#[path = "../support/ladder.rs"]
mod ladder;
mod lean;
mod limits;
mod manual;
mod named;
mod output;
mod rows;
mod runs;
mod short;
mod signals;
