//! Checks certificates with the trusted crates alone: no search and no solver is linked.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

use pepcert_check::{Certificate, Evidence, MAX_FILE_BYTES, WordedStatement, setting};
use pepcert_method::{Error, Sources, decode, printable};
use std::io::{Read, Write};
use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "Check pepcert certificates exactly, with no search and no solver

Usage: pepcert-check [--text] [--flat] CERTIFICATE.json...

Options:
      --text     Also print the method that each certificate is about, as it is written
      --flat     Also print that method and each claim in full, with imports, abbreviations and steps written out
  -h, --help     Print help
  -V, --version  Print version

Exit status: 0 all verified, 1 something is rejected or a theorem is refuted, 2 bad input or past a limit.

Example:
  pepcert bound gd -N 5 --out gd-5.json
  pepcert-check --flat gd-5.json";

/// A certificate may come from a stranger, so its control characters never reach the terminal.
/// A closed pipe is no error, and the exit status still gives the verdict.
fn say(text: &str) {
    let written = writeln!(std::io::stdout(), "{}", printable(text));
    if let Some(cause) = written.err().filter(|cause| cause.kind() != std::io::ErrorKind::BrokenPipe) {
        let _ = writeln!(std::io::stderr(), "error: cannot write to standard output: {cause}");
        std::process::exit(2);
    }
}

fn located(sources: &Sources, error: &Error) -> String {
    let place = sources.0.get(error.span.file).and_then(|file| Some((&file.name, file.text.get(..error.span.start)?)));
    place.map_or(error.to_string(), |(name, before)| {
        format!("{name}, line {}: {error}", 1 + before.matches('\n').count())
    })
}

fn show(verdict: &str, WordedStatement { text, assumptions, .. }: &WordedStatement, in_full: Option<&str>) {
    say(&format!("  {verdict}  {}", text.replace('\n', " ")));
    if let Some(claim) = in_full {
        say(&format!("{:12}in full, {claim}", ""));
    }
    assumptions.iter().for_each(|assumption| say(&format!("{:12}assuming {assumption}", "")));
}

/// Returns whether every statement is verified, or is an erratum and refuted.
fn check(path: &Path, with_text: bool, with_flat: bool) -> Result<bool, String> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|cause| cause.to_string())? > MAX_FILE_BYTES {
        return Err("past the limit on file size, 256 MiB".into());
    }
    let certificate = Certificate::from_json(&decode(&bytes)?).map_err(|error| error.to_string())?;
    let (program, verdicts) = certificate.check().map_err(|error| located(&certificate.sources, &error))?;
    let flat = if with_flat { Some(program.flat().map_err(|error| error.to_string())?) } else { None };
    say(&format!("{} ({})\n  for {}", program.name, path.display(), setting(&program).join("; ")));
    for (at, source) in certificate.sources.0.iter().enumerate().filter(|_| with_text) {
        let imports = source.imports.iter().map(|(name, at)| format!("; {name:?} is text {at}"));
        say(&format!("  text {at}{}", imports.collect::<String>()));
        source.text.lines().flat_map(|line| line.split('\r')).for_each(|line| say(&format!("  | {line}")));
    }
    if let Some(flat) = &flat {
        say("  the method, written out; of its claims, only those with a verdict below are judged here");
        flat.text.lines().for_each(|line| say(format!("  | {line}").trim_end()));
    }
    // The text of a bound is already written out.
    let in_full = |statement: &WordedStatement| {
        let claim =
            program.find_claim(&statement.name).filter(|_| !matches!(certificate.evidence, Evidence::Bound(_)))?;
        Some(flat.as_ref()?.claims[claim].as_str())
    };
    let (accepted, is_expected) = match &certificate.evidence {
        Evidence::Counterexample(counterexample) => ("refuted ", counterexample.is_of_erratum(&program)),
        _ => ("verified", true),
    };
    for verdict in &verdicts {
        match verdict {
            Ok(verified) => show(accepted, verified.statement(), in_full(verified.statement())),
            Err(rejection) => {
                show("rejected", &rejection.statement, None);
                say(&format!("{:12}{}", "", located(&certificate.sources, &rejection.cause).replace('\n', " ")));
            }
        }
    }
    Ok(is_expected && verdicts.iter().all(Result::is_ok))
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|word| word.as_encoded_bytes().starts_with(b"-"));
    if flags.iter().any(|flag| flag == "--help" || flag == "-h") {
        say(USAGE);
        return ExitCode::SUCCESS;
    } else if flags.iter().any(|flag| flag == "--version" || flag == "-V") {
        say(concat!("pepcert-check ", env!("CARGO_PKG_VERSION")));
        return ExitCode::SUCCESS;
    } else if let Some(flag) = flags.iter().find(|flag| *flag != "--text" && *flag != "--flat") {
        let _ = writeln!(std::io::stderr(), "error: unknown option {flag:?}\n\n{USAGE}");
        return ExitCode::from(2);
    } else if paths.is_empty() {
        let _ = writeln!(std::io::stderr(), "{USAGE}");
        return ExitCode::from(2);
    }
    let has = |wanted: &str| flags.iter().any(|flag| flag == wanted);
    let status = |path: &Path| match check(path, has("--text"), has("--flat")) {
        Ok(all_verified) => u8::from(!all_verified),
        Err(cause) => {
            let _ = writeln!(std::io::stderr(), "error: {}: {}", path.display(), printable(&cause).replace('\n', " "));
            2
        }
    };
    ExitCode::from(paths.iter().map(|path| status(Path::new(path))).max().unwrap_or(0))
}
