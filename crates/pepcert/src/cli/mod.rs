//! The command line, for a program that wants to offer it. It needs the feature `cli`, which is on by default.

mod bound;
mod catalogue_page;
mod completions;
mod design;
mod discover;
mod explain;
mod folder;
mod guard;
mod interrupt;
mod list;
mod memory;
mod options;
mod output;
mod run;
mod show;
mod structure;
mod verify;

use crate::{Error, ErrorKind};
use clap::{Parser, Subcommand};
use output::{Exit, Output};
use std::ffi::OsString;

/// Verify, bound, design and run first-order optimization methods, with exact certificates.
#[derive(Parser)]
#[command(name = "pepcert", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Write one JSON value to standard output, and all else to standard error
    #[arg(long, global = true)]
    json: bool,
}

const AFTER_HELP: &str = "METHOD is a .pep file or a name from `pepcert list`.

Exit status: 0 done, 1 rejected or refuted, 2 bad input or past a limit, 3 undecided.

Examples:
  pepcert list
  pepcert verify fgm
  pepcert bound gd -N 5";

#[derive(Subcommand)]
enum Command {
    List(list::ListCommand),
    Show(show::ShowCommand),
    Verify(verify::VerifyCommand),
    Bound(Box<bound::BoundCommand>),
    Design(Box<design::DesignCommand>),
    Discover(discover::DiscoverCommand),
    Structure(structure::StructureCommand),
    Run(Box<run::RunCommand>),
    Explain(explain::ExplainCommand),
    Completions(completions::CompletionsCommand),
}

impl Command {
    fn execute(self, output: Output) -> Result<Exit, Error> {
        pepcert_catalogue::check_override().map_err(Error::loading)?;
        match self {
            Command::List(command) => command.execute(output),
            Command::Show(command) => command.execute(output),
            Command::Verify(command) => command.execute(output),
            Command::Bound(command) => command.execute(output),
            Command::Design(command) => command.execute(output),
            Command::Discover(command) => command.execute(output),
            Command::Structure(command) => command.execute(output),
            Command::Run(command) => command.execute(output),
            Command::Explain(command) => command.execute(output),
            Command::Completions(command) => command.execute(output),
        }
    }
}

/// Runs the program, the first argument being its name, and returns the exit status.
///
/// It acts as the owner of the process: it may take over Ctrl-C, size the pool of threads and tune the allocator.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let words: Vec<OsString> = arguments.into_iter().collect();
    let parsed = Arguments::try_parse_from(&words);
    let json = parsed.as_ref().map_or_else(|_| words.iter().any(|word| word == "--json"), |parsed| parsed.json);
    let output = Output { json };
    memory::fit_threads();
    let status = match parsed {
        Ok(arguments) => Error::catching_faults(|| arguments.command.execute(output)).unwrap_or_else(|error| {
            output.warn(&error);
            output.json(&error);
            Exit::of_error(&error)
        }),
        Err(error) if error.use_stderr() => {
            let _ = error.print();
            output.json(&serde_json::json!({ "error": error.to_string(), "kind": ErrorKind::Request, "span": null }));
            Exit::BadInput
        }
        Err(help) => {
            output::written(help.print());
            Exit::Done
        }
    };
    output.finish(status) as u8
}
