//! What all commands share: help, completions, colour, and output that cannot be written.

use crate::shell::{HELP, bash, printed, run};
use std::process::Stdio;
use tempfile::{TempDir, tempdir};

/// A quick use of each command, with its exit status.
const USES: [(&str, i32); 16] = [
    ("pepcert list", 0),
    ("pepcert show gd --json", 0),
    ("pepcert verify gd", 0),
    ("pepcert verify false.json", 1),
    ("pepcert bound gd -N 1", 0),
    ("pepcert bound missing -N 1", 2),
    ("pepcert design gd-schedule -N 1 --local", 0),
    ("pepcert discover gd-sc --history 0", 0),
    ("pepcert structure gd", 0),
    ("pepcert run gd --problem ellipse -N 2 --csv -", 0),
    ("pepcert explain gd", 0),
    ("pepcert completions bash", 0),
    ("pepcert --help", 0),
    ("pepcert --unknown", 2),
    ("pepcert-check --text true.json", 0),
    ("pepcert-check false.json", 1),
];

fn with_certificates() -> TempDir {
    let folder = tempdir().unwrap();
    run(&folder, "pepcert bound gd -N 1 --out true.json && sed 's|1/6|1/7|' true.json > false.json");
    folder
}

fn closed_pipe() -> Stdio {
    std::io::pipe().unwrap().1.into()
}

#[test]
fn each_help_has_examples_that_run() {
    for (command, help) in HELP.iter() {
        let section = help.lines().skip_while(|line| !line.starts_with("Example")).skip(1);
        let (examples, folder): (Vec<_>, _) =
            (section.take_while(|line| !line.is_empty()).collect(), tempdir().unwrap());
        assert!(examples.iter().any(|line| line.contains(command)), "{command} has no example");
        examples.iter().for_each(|line| drop(run(&folder, line)));
        assert!(USES.iter().any(|(line, _)| line.starts_with(command)), "add {command} to USES");
    }
}

#[test]
fn bash_completes_commands_options_and_names() {
    let complete = |typed: &str| {
        let call = r#"COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _pepcert pepcert "${COMP_WORDS[@]: -1}" "${COMP_WORDS[@]: -2:1}""#;
        run(
            ".",
            &format!(r#"eval "$(pepcert completions bash)"; COMP_WORDS=({typed}); {call}; echo ${{COMPREPLY[@]}}"#),
        )
    };
    assert_eq!(complete("pepcert ver"), "verify\n");
    assert_eq!(complete("pepcert bound gd --eng"), "--engine\n");
    assert_eq!(complete("pepcert bound gd --engine s"), "structured\n");
    assert_eq!(complete("pepcert show fista-fis"), "fista-fista-g\n");
    assert_eq!(complete("pepcert run gd --problem las"), "lasso\n");
    for shell in ["zsh", "fish", "elvish", "powershell"] {
        assert!(run(".", &format!("pepcert completions {shell}")).contains("checkpoint"), "{shell}");
    }
}

#[test]
fn no_color_wins_over_a_terminal_that_has_colour() {
    let folder = with_certificates();
    let has_colour = |line: &str, no_color: &str| {
        let output = bash(&folder, line).env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color).output().unwrap();
        printed(&output).contains('\x1b')
    };
    assert!(has_colour("pepcert --help", "") && has_colour("pepcert --unknown", ""));
    USES.iter().for_each(|(line, _)| assert!(!has_colour(line, "1"), "{line}"));
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_verdict() {
    let folder = with_certificates();
    for (line, status) in USES {
        let ended = bash(&folder, line).stdout(closed_pipe()).stderr(closed_pipe()).status().unwrap();
        assert_eq!(ended.code(), Some(status), "{line}");
    }
    for line in ["pepcert show gd", "pepcert-check true.json"] {
        assert_eq!(printed(&bash(&folder, line).stdout(closed_pipe()).output().unwrap()), "");
    }
}

#[test]
fn a_closed_pipe_ends_a_list_unless_a_file_waits_for_it() {
    let folder = tempdir().unwrap();
    let status = |line: &str| bash(&folder, line).stdout(closed_pipe()).output().unwrap().status.code();
    assert_eq!(status("pepcert bound gd -N 1-3"), Some(141));
    assert_eq!(status("pepcert design gd-schedule -N 1-3 --local"), Some(141));
    assert_eq!(status("pepcert run gd --problem ellipse -N 1-3"), Some(141));
    assert_eq!(status("pepcert bound gd -N 1-3 --csv all.csv"), Some(0));
    assert_eq!(std::fs::read_to_string(folder.path().join("all.csv")).unwrap().lines().count(), 4);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = with_certificates();
    for line in ["pepcert show gd", "pepcert verify gd --json", "pepcert --help", "pepcert-check true.json"] {
        let output = bash(&folder, &format!("{line} > /dev/full")).output().unwrap();
        assert!(
            output.status.code() == Some(2) && printed(&output).contains("cannot write to standard output"),
            "{line}"
        );
    }
}

#[test]
fn a_catalogue_that_cannot_be_read_is_an_error() {
    let folder = tempdir().unwrap();
    for line in ["PEPCERT_CATALOGUE=missing pepcert verify", "PEPCERT_CATALOGUE=. pepcert verify"] {
        let output = bash(&folder, line).output().unwrap();
        assert!(output.status.code() == Some(2) && printed(&output).contains("PEPCERT_CATALOGUE"), "{line}");
    }
    run(&folder, "PEPCERT_CATALOGUE= pepcert show gd > mine.pep && PEPCERT_CATALOGUE=. pepcert verify mine");
}
