//! What has been released keeps working. tests/compatibility/README.md describes the files.

#[path = "../../../../tests/compatibility/v1/library.rs"]
mod library;

use crate::shell::{HELP, bash, flags, printed, repository, run};
use serde_json::Value;
use std::collections::BTreeSet;
use std::fs;
use tempfile::{TempDir, tempdir};

fn read(name: &str) -> String {
    fs::read_to_string(repository().join("tests/compatibility").join(name)).unwrap()
}

/// So that no command can change the stored files.
fn copy_of_version_1() -> TempDir {
    let folder = tempdir().unwrap();
    run(repository(), &format!("cp -R tests/compatibility/v1/. '{}'", folder.path().display()));
    folder
}

fn json(folder: &TempDir, line: &str) -> Value {
    let output = bash(folder, line).output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("`{line}` gave\n{}", printed(&output)))
}

#[test]
fn stored_files_keep_their_verdicts() {
    let folder = copy_of_version_1();
    let report = json(&folder, "pepcert verify methods certificates --json");
    assert_eq!(report["errors"], serde_json::json!([]));
    let row =
        |result: &Value| ["file", "kind", "name", "status"].map(|field| result[field].as_str().unwrap()).join("\t");
    let (found, stored): (Vec<_>, _) =
        (report["results"].as_array().unwrap().iter().map(row).collect(), read("v1/verdicts.tsv"));
    found.iter().zip(stored.lines()).for_each(|(found, stored)| assert_eq!(found, stored));
    assert_eq!(found.len(), stored.lines().count());

    for file in fs::read_dir(folder.path().join("certificates")).unwrap() {
        let name = format!("certificates/{}", file.unwrap().file_name().display());
        let mut verdicts = stored.lines().filter(|line| line.starts_with(&name));
        let is_accepted = verdicts.all(|line| line.ends_with("verified") || line.contains("\terratum\t"));
        let status = bash(&folder, &format!("pepcert-check {name}")).output().unwrap().status;
        assert_eq!(status.code(), Some(i32::from(!is_accepted)), "{name}");
    }
}

#[test]
fn a_stored_search_resumes() {
    let folder = copy_of_version_1();
    let stages = || {
        let checkpoint = json(&folder, "cat checkpoint.json");
        checkpoint["stages"].as_object().unwrap().clone()
    };
    let before = stages();
    let design =
        json(&folder, "pepcert design gd-schedule -N 3 --seed 7 --patience 1 --checkpoint checkpoint.json --json");
    assert!(design["status"] == "certified" && design["value"].as_f64().unwrap() < 0.0429, "{design}");
    let after = stages();
    assert!(after.len() > before.len() && before.iter().all(|(name, stage)| after[name] == *stage));
}

#[test]
fn each_option_is_released_and_none_is_gone() {
    let (stored, mut released) = (read("options.txt"), BTreeSet::new());
    for line in stored.lines() {
        let (command, rest) = line.split_at(line.find(" -").unwrap());
        let (_, help) = HELP.iter().find(|own| own.0 == command).unwrap_or_else(|| panic!("`{command}` is gone"));
        let mut words = rest.split_whitespace();
        let flag = words.next().unwrap();
        assert!(flags(help).contains(flag), "`{command} {flag}` is gone");
        // The parser names what it takes when it refuses a word.
        let known =
            std::cell::LazyCell::new(|| printed(&bash(".", &format!("{command} {flag} '?'")).output().unwrap()));
        for word in words {
            assert!(known.split([' ', ',', ']', '\n']).any(|own| own == word), "`{command} {flag} {word}` is gone");
        }
        released.insert((command, flag));
    }
    for (command, help) in HELP.iter() {
        let new = flags(help).into_iter().find(|flag| !released.contains(&(command, flag)));
        assert_eq!(new, None, "add this option of `{command}` to tests/compatibility/options.txt");
    }
}

/// Each value within, as `.runs[].calls.values:number`, and also without its type.
fn list_fields(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(items) => {
            items.iter().for_each(|item| list_fields(item, &format!("{path}[]"), found));
            "array"
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(name, field)| list_fields(field, &format!("{path}.{name}"), found));
            "object"
        }
    };
    found.extend([path.into(), format!("{path}:{kind}")]);
}

#[test]
fn no_json_field_is_gone_or_has_changed_its_type() {
    let (folder, stored) = (copy_of_version_1(), read("v1/fields.txt"));
    assert!(stored.starts_with("$ "));
    for (line, fields) in stored.split("$ ").skip(1).map(|entry| entry.split_once('\n').unwrap()) {
        let mut found = BTreeSet::new();
        list_fields(&json(&folder, line), "", &mut found);
        let gone: Vec<_> = fields.split_whitespace().filter(|field| !found.contains(*field)).collect();
        assert!(gone.is_empty(), "`{line}` lacks {gone:?}");
    }
}

#[test]
fn csv_files_keep_their_columns() {
    let folder = tempdir().unwrap();
    run(&folder, "pepcert bound gd -N 1 --csv bound.csv && pepcert run gd --problem ellipse -N 1 --csv run.csv");
    assert!(run(&folder, "cat bound.csv").starts_with("method,measure,N,status,value,lower,upper,proved_rate"));
    let columns = "method,N,iteration,objective,gap,residual,distance,gradients,proxes,values,seconds";
    assert!(run(&folder, "cat run.csv").starts_with(columns));
}
