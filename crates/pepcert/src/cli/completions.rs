//! `pepcert completions`.

use super::output::{Exit, Output};
use crate::run::problems::Kind;
use crate::{Error, Method};
use clap::builder::PossibleValuesParser;
use clap::{Arg, CommandFactory, ValueHint};
use clap_complete::Shell;

/// Print a script that makes a shell complete commands, options and names
#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(pepcert completions bash)
  pepcert completions zsh > _pepcert
  pepcert completions fish > pepcert.fish

Put the first line in ~/.bashrc, _pepcert in a folder of $fpath, or pepcert.fish in ~/.config/fish/completions.")]
pub struct CompletionsCommand {
    /// The shell
    shell: Shell,
}

impl CompletionsCommand {
    /// Adds the names that the parser leaves to be checked later.
    fn with_names(&self, argument: Arg) -> Arg {
        let is_method =
            argument.is_positional() && argument.get_value_names().is_some_and(|own| own[0].contains("METHOD"));
        match self.shell {
            _ if argument.get_id() == "problem" => {
                argument.value_parser(PossibleValuesParser::new(Kind::ALL.iter().map(|(name, _)| name)))
            }
            // Only bash falls back on files where no name fits.
            Shell::Bash if is_method => argument.value_parser(PossibleValuesParser::new(Method::catalogue())),
            _ if is_method => argument.value_hint(ValueHint::AnyPath),
            _ => argument,
        }
    }

    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        let mut command = super::Arguments::command().mut_subcommands(|own| own.mut_args(|arg| self.with_names(arg)));
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "pepcert", &mut script);
        let script = String::from_utf8_lossy(&script);
        if !output.json {
            output.say(script.trim());
        }
        output.json(&serde_json::json!({ "shell": self.shell.to_string(), "script": script }));
        Ok(Exit::Done)
    }
}
