//! The binary, as scripts and people use it.
#![cfg(unix)]

mod calculus;
#[path = "../support/command.rs"]
mod command;
mod commands;
mod growth;
mod lean;
mod limits;
mod manual;
mod named;
mod output;
mod rows;
#[allow(dead_code, unreachable_pub)]
#[path = "../support/shapes.rs"]
mod shapes;
mod short;
mod signals;
