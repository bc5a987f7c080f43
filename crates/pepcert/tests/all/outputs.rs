//! No output replaces an input or another output, and results in one folder do not replace each other.

use crate::shell::{HELP, bash, printed, run};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// `top.pep` imports `middle.pep`, which imports `parts/deep.pep`. Likewise `tuned.pep`, which has tunables.
fn project() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"set -e
        mkdir parts
        ln -s parts linked
        pepcert show gd > parts/deep.pep
        printf 'method middle\nimport "parts/deep.pep"\n' > middle.pep
        printf 'method top\nimport "middle.pep"\n' > top.pep
        pepcert show gd-schedule > parts/schedule.pep
        printf 'method tuned\nimport "parts/schedule.pep"\n' > tuned.pep
        printf '1,0\n0,2\n1,1\n' > data.csv
        printf '1\n2\n3\n' > target.csv
        pepcert design gd-schedule -N 1 --local --out parts/start.json"#;
    run(&folder, script);
    folder
}

fn contents(folder: impl AsRef<Path>) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter_map(|path| Some((path.clone(), fs::read(path).ok()?))).collect()
}

fn names(folder: &TempDir, inner: &str) -> Vec<String> {
    let name = |path: PathBuf| path.file_name().unwrap().to_string_lossy().into_owned();
    contents(folder.path().join(inner)).into_keys().map(name).collect()
}

fn read(folder: &TempDir, path: &str) -> String {
    fs::read_to_string(folder.path().join(path)).unwrap()
}

/// The command ends with status 2 and this cause, before it has printed a result or changed a file.
fn assert_refused(folder: &TempDir, line: &str, cause: &str) {
    let all = || [contents(folder), contents(folder.path().join("parts"))];
    let before = all();
    let output = bash(folder, line).output().unwrap();
    assert!(output.status.code() == Some(2) && printed(&output).contains(cause), "{line}: {}", printed(&output));
    assert!(output.stdout.is_empty() && all() == before, "{line}: {}", printed(&output));
}

/// Each option that names a file to write, at the end of a command, with what that command reads.
const WRITERS: &[(&str, &[&str])] = &[
    ("bound top.pep -N 1 --out", &["top.pep", "parts/deep.pep"]),
    ("bound gd top.pep -N 1 --csv", &["middle.pep", "parts/deep.pep"]),
    ("bound top.pep -N 1-2 --plot", &["parts/deep.pep"]),
    ("design tuned.pep -N 1 --start parts/start.json --out", &["parts/schedule.pep", "parts/start.json"]),
    ("design tuned.pep -N 1 --start top.pep --pep", &["parts/schedule.pep", "parts/deep.pep"]),
    ("design tuned.pep -N 1 --start parts/start.json --checkpoint", &["tuned.pep", "parts/start.json"]),
    ("discover top.pep --out", &["top.pep", "parts/deep.pep"]),
    ("discover top.pep --range h=0.5:1:2 --plot", &["parts/deep.pep"]),
    ("structure top.pep --plot", &["parts/deep.pep"]),
    ("run top.pep@h=1 --problem ridge --csv", &["top.pep", "parts/deep.pep"]),
    ("run restart-adaptive:top.pep --problem ridge --plot", &["parts/deep.pep"]),
    ("run gd --problem ridge --data data.csv --target target.csv --solution", &["data.csv", "target.csv"]),
    ("explain top.pep --out", &["parts/deep.pep"]),
    ("explain parts/start.json --out", &["parts/start.json"]),
];

#[test]
fn no_option_writes_to_an_input_through_a_link() {
    let folder = project();
    for (command, inputs) in WRITERS {
        for input in *inputs {
            for link in ["ln -sf", "ln -f"] {
                run(&folder, &format!("rm -f link.svg && {link} {input} link.svg"));
                assert_refused(&folder, &format!("pepcert {command} link.svg"), "which is an input");
            }
        }
    }
}

/// A new option that names a file has to be entered here, and so be tried if it writes.
#[test]
fn every_option_that_names_a_file_is_tried() {
    let mut known = BTreeSet::from(["run --data", "run --target", "verify --out"].map(String::from));
    for (command, _) in WRITERS {
        let words: Vec<&str> = command.split(' ').collect();
        known.insert(format!("{} {}", words[0], words[words.len() - 1]));
    }
    let mut found = BTreeSet::new();
    for (command, help) in HELP.iter() {
        let words: Vec<&str> = help.split_whitespace().collect();
        let options =
            words.windows(2).filter(|pair| pair[0].starts_with("--") && ["<FILE>", "<DIR>"].contains(&pair[1]));
        found.extend(options.map(|pair| format!("{} {}", command.trim_start_matches("pepcert "), pair[0])));
    }
    assert_eq!(found, known);
}

#[test]
fn an_input_is_known_under_any_spelling() {
    let folder = project();
    for path in ["parts/deep.pep", "./parts/../parts/deep.pep", "linked/deep.pep", "$PWD/linked/../middle.pep"] {
        for command in ["discover top.pep --out", "bound top.pep -N 1 --csv", "run top.pep --problem ridge --csv"] {
            assert_refused(&folder, &format!("pepcert {command} {path}"), "which is an input");
        }
    }
    assert_refused(&folder, "pepcert bound /dev/stdin -N 1 --csv parts/deep.pep < parts/deep.pep", "is an input");
    assert_refused(&folder, "pepcert bound top.pep -N 1 --csv /dev/stdout >> middle.pep", "is an input");
    run(&folder, "mkdir site && ln -s ../middle.pep site/top.html");
    assert_refused(&folder, "pepcert explain . --out site", "is an input");
}

#[test]
fn two_outputs_do_not_share_a_file() {
    let folder = project();
    run(&folder, "ln -s parts/new.svg dangling.svg");
    for line in [
        "bound gd -N 1 --out parts/new.svg --csv linked/new.svg",
        "bound gd -N 1 --plot parts/new.svg --csv dangling.svg",
        "run gd --problem ridge --csv new.csv --solution parts/../new.csv",
        "design gd-schedule -N 1 --out new.json --checkpoint ./new.json",
    ] {
        assert_refused(&folder, &format!("pepcert {line}"), "also writes something else");
    }
    run(&folder, "pepcert run gd --problem ridge --csv /dev/null --solution /dev/null");
    run(&folder, "pepcert bound gd -N 1-2 --out all --csv all/gd-gap-1.json");
    assert!(read(&folder, "all/gd-gap-1.json").starts_with("method,"));
    assert!(run(&folder, "pepcert verify all/gd-gap-1-2.json").contains("<= 1/6"));
}

#[test]
fn a_result_in_a_folder_passes_over_an_input_and_a_file_of_another_kind() {
    let folder = project();
    run(&folder, "mkdir all && ln -s ../middle.pep all/top-gap-1.json && echo mine > all/top-gap-2.json");
    run(&folder, "cp parts/start.json all/gd-schedule-gap-1.json");
    let before = contents(folder.path().join("all"));
    let notes = run(&folder, "pepcert bound top.pep -N 1-2 --out all");
    assert!(notes.contains("so this is all/top-gap-1-2.json") && notes.contains("so this is all/top-gap-2-2.json"));
    run(&folder, "sed -i.bak 's/\"format\"/ \"format\"/' all/gd-schedule-gap-1.json");
    let start = read(&folder, "all/gd-schedule-gap-1.json");
    run(&folder, "pepcert design gd-schedule -N 1-1 --local --start all/gd-schedule-gap-1.json --out all --pep all");
    assert_eq!(read(&folder, "all/gd-schedule-gap-1.json"), start);
    assert!(read(&folder, "all/gd-schedule-gap-1-2.pep").contains("h[0] = 3/2"));
    let after = contents(folder.path().join("all"));
    assert!(before.iter().filter(|own| !own.0.ends_with("gd-schedule-gap-1.json")).all(|own| after[own.0] == *own.1));
}

#[test]
fn other_settings_and_measures_get_other_names() {
    let folder = tempfile::tempdir().unwrap();
    for options in ["--set L=2", "", "--set L=2 --set h=1/2", "--set L=2", ""] {
        let words = run(&folder, &format!("pepcert bound gd -N 1-1 --out all {options}"));
        assert!(!words.contains("note:"), "{words}");
    }
    assert_eq!(names(&folder, "all"), ["gd-gap-1-L=2,h=1_2.json", "gd-gap-1-L=2.json", "gd-gap-1.json"]);
    assert!(run(&folder, "pepcert verify all/gd-gap-1.json").contains("<= 1/6"));
    assert!(run(&folder, "pepcert verify all/gd-gap-1-L=2.json").contains("<= 1/3"));

    for last in [1, 2] {
        run(&folder, &format!("pepcert bound gd -N 1-1 --out long --set L=1{}{last}", "0".repeat(70)));
    }
    assert!(matches!(&names(&folder, "long")[..], [first, second] if first.len() < 100 && !second.contains("old")));

    for options in ["--set L=2", ""] {
        run(&folder, &format!("pepcert design gd-schedule -N 1-1 --local --out found --pep found {options}"));
    }
    let stems = ["gd-schedule-gap-1-L=2", "gd-schedule-gap-1"];
    assert_eq!(names(&folder, "found"), stems.map(|stem| [format!("{stem}.json"), format!("{stem}.pep")]).concat());
}

#[test]
fn another_method_of_one_name_gets_a_number_and_an_edited_one_keeps_its_name() {
    for (command, stem) in [("verify", "gd"), ("bound -N 1-1", "gd-gap-1")] {
        let folder = tempfile::tempdir().unwrap();
        run(&folder, "mkdir a b && pepcert show gd > a/gd.pep && (cat a/gd.pep; echo '# other') > b/gd.pep");
        let save = |file: &str| run(&folder, &format!("pepcert {command} {file} --out all"));
        save("a/gd.pep");
        let first = read(&folder, &format!("all/{stem}.json"));
        for _ in 0..2 {
            assert!(save("b/gd.pep").contains(&format!("so this is all/{stem}-2.json")));
        }
        assert_eq!(read(&folder, &format!("all/{stem}.json")), first);

        run(&folder, "echo '# edited' >> a/gd.pep");
        assert!(save("./a/gd.pep").contains(&format!("which is now all/{stem}-old-1.json")));
        assert_eq!(read(&folder, &format!("all/{stem}-old-1.json")), first);
        assert!(read(&folder, &format!("all/{stem}.json")).contains("# edited"));
        assert_eq!(names(&folder, "all").len(), 3);
    }
}

#[test]
fn verifying_a_folder_into_itself_leaves_its_certificates() {
    let folder = tempfile::tempdir().unwrap();
    run(&folder, "pepcert show gd > gd.pep && pepcert verify . --out . && pepcert verify . --out .");
    assert_eq!(names(&folder, "."), ["gd.json", "gd.pep"]);
    let first = read(&folder, "gd.json");
    run(&folder, "echo '# edited' >> gd.pep && pepcert verify . --out .");
    assert!(read(&folder, "gd.json") == first && read(&folder, "gd-2.json").contains("# edited"));
}
