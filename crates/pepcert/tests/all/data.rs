//! Data that comes to `pepcert run` through standard input.

use crate::shell::{bash, printed, run};
use std::fs;

/// A is the identity, so one step of gradient descent ends at b.
const RUN: &str = "pepcert run gd --problem least-squares -N 1 --solution x.csv";
const TABLE: &str = "u,v,b\n1,0,3\n0,1,-2\n";

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("both.csv", TABLE), ("A.csv", "1,0\n0,1\n"), ("b.csv", "3\n-2\n")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn the_data_or_the_target_may_come_from_a_pipe() {
    for (input, options) in [
        ("both.csv", "--data -"),
        ("both.csv", "--data - --target b"),
        ("A.csv", "--data - --target b.csv"),
        ("b.csv", "--data A.csv --target -"),
    ] {
        let folder = folder();
        run(&folder, &format!("cat {input} | {RUN} {options}"));
        let solution = fs::read_to_string(folder.path().join("x.csv")).unwrap();
        let solution: Vec<f64> = solution.lines().skip(1).map(|line| line.parse().unwrap()).collect();
        assert!((solution[0] - 3.0).abs() < 1e-6 && (solution[1] + 2.0).abs() < 1e-6, "{options}: {solution:?}");
    }
}

#[test]
fn standard_input_is_named_in_errors_and_its_file_is_not_overwritten() {
    let folder = folder();
    let mut refusals = vec![
        ("--data - < /dev/null", "standard input: the file is empty"),
        ("--data - --target - < both.csv", "cannot both come from standard input"),
    ];
    if cfg!(target_os = "linux") {
        refusals.push(("--data - --csv both.csv < both.csv", "cannot write both.csv"));
    }
    for (options, cause) in refusals {
        let output = bash(&folder, &format!("{RUN} {options}")).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{options}");
        assert!(printed(&output).contains(cause), "{}", printed(&output));
    }
    assert_eq!(fs::read_to_string(folder.path().join("both.csv")).unwrap(), TABLE);
}
