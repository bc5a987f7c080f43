//! `pepcert run`, as a user calls it.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

struct Ended {
    status: i32,
    out: String,
    err: String,
}

impl Ended {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }

    fn numbers(&self, field: &str) -> Vec<f64> {
        self.json()["runs"].as_array().unwrap().iter().map(|run| run[field].as_f64().unwrap()).collect()
    }
}

fn run(folder: impl AsRef<Path>, arguments: &str) -> Ended {
    let output = cargo_bin_cmd!("pepcert").current_dir(folder).arg("run").args(arguments.split(' ')).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ended { status: output.status.code().unwrap(), out, err }
}

/// With orthonormal columns the lasso shrinks A^T b = (3, -0.5) by lambda, to (2, 0).
#[test]
fn a_lasso_from_a_file_gives_the_table_and_every_output() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| fs::read(folder.path().join(name)).unwrap();
    fs::write(folder.path().join("data"), "\u{feff}b;u;v\r\n3;1;0\r\n-0,5;0;1\r\n2;0;0\r\n").unwrap();
    let common = "ista fista --problem lasso --data data --target-column b --lambda 1 -N 4";
    let ended = run(&folder, &format!("{common} --csv t.csv --solution x.csv --plot p.svg --bounds"));
    assert_eq!(ended.status, 0, "{}", ended.err);
    for word in ["objective", "gap", "gradient mapping", "gradients", "time", " 4.625 ", "fista, theorem rate"] {
        assert!(ended.out.contains(word), "{word}: {}", ended.out);
    }
    let [trace, solution, plot] = ["t.csv", "x.csv", "p.svg"].map(|name| String::from_utf8(read(name)).unwrap());
    assert!(trace.lines().count() == 11 && trace.contains("\nfista,4,0,6.625,"), "{trace}");
    let cells = solution.lines().skip(1).flat_map(|line| line.split(',')).map(|cell| cell.parse::<f64>().unwrap());
    assert_eq!(cells.map(|x| (1e9 * x).round()).collect::<Vec<_>>(), [2e9, 2e9, 0.0, 0.0]);
    assert!(plot.contains("fista") && plot.contains("objective − optimum"));

    let ended = run(&folder, &format!("{common} --json --plot p.png"));
    assert_eq!((&ended.json()["runs"][1]["method"], ended.numbers("iterations")), (&"fista".into(), vec![4.0; 2]));
    assert!((ended.numbers("objective")[1] - 4.625).abs() < 1e-12 && read("p.png").starts_with(b"\x89PNG"));
    assert_eq!(run(&folder, &format!("{common} --csv data")).status, 2, "an input is never overwritten");
}

#[test]
fn a_method_that_fails_does_not_stop_the_others() {
    let ended = run(ROOT, "gd@h=3 tmm gd --problem least-squares --size 10x20 -N 200 --json");
    let statuses = [0, 1, 2].map(|at| ended.json()["runs"][at]["status"].clone());
    assert_eq!((ended.status, statuses), (2, ["diverged", "refused", "finished"].map(Value::from)));
    assert!(ended.err.contains("gd@h=3 diverged by iteration") && ended.err.contains("needs strong convexity"));
    assert_eq!(run(ROOT, "gd@h=3 gd --problem ridge").status, 0);
}

#[test]
fn bad_usage_names_its_cause() {
    for (arguments, cause) in [
        ("fist --problem lasso", "did you mean `fista`?"),
        ("gd --problem ridge --set step=1", "no method here has a parameter `step`"),
        ("fgm@h=1 gd --problem ridge", "fgm has no parameter `h`"),
        ("gd --problem ridge --set h=-1", "outside its range"),
        ("gd --problem huber --lambda 1", "takes no --lambda"),
        ("gd --problem ridge --data absent.csv", "cannot read absent.csv"),
        ("gd --problem ridge --plot p.pdf", ".svg or .png"),
        ("cg:gd --problem ridge", "does not wrap"),
    ] {
        let ended = run(ROOT, arguments);
        assert!(ended.status == 2 && ended.err.contains(cause), "{arguments}: {}", ended.err);
    }
}

#[test]
fn gradient_descent_meets_its_worst_case_for_each_n() {
    let all = run(ROOT, "gd --problem huber --smoothness 3 -N 1,5,20 --json").json();
    for (at, n) in [1.0, 5.0, 20.0].into_iter().enumerate() {
        assert!((all[at]["runs"][0]["objective"].as_f64().unwrap() - 3.0 / (4.0 * n + 2.0)).abs() < 1e-14);
    }
}

/// With a line of its proof removed the statement is still true, and still holds on the run.
#[test]
fn only_a_verified_theorem_is_shown_as_a_bound() {
    let folder = tempfile::tempdir().unwrap();
    let text = fs::read_to_string(format!("{ROOT}/tests/methods/fgm-one-theorem.pep")).unwrap();
    let bounds = |text: &str| {
        fs::write(folder.path().join("mine.pep"), text).unwrap();
        let ended = run(&folder, "mine.pep --problem ridge -N 9 --bounds --plot p.svg --json");
        let is_drawn = fs::read_to_string(folder.path().join("p.svg")).unwrap().contains("proved bound");
        (ended.json()["runs"][0]["bounds"][0]["holds"].as_bool(), is_drawn, ended.err.contains("rate is not verified"))
    };
    assert_eq!(bounds(&text), (Some(true), true, false));
    assert_eq!(bounds(&text.replace("A[k] * convex(f, x[k], y[k])", "")), (None, false, true));
}

/// The commands of docs/run.md.
#[test]
fn the_experiments_of_lee_park_and_ryu() {
    for problem in ["lasso --size 200x500 --lambda 1", "nuclear --lambda 10"] {
        let methods = "ista fista fpgm-m fista-g@N=499 fista-fista-g@N=249";
        let ended = run(ROOT, &format!("{methods} -N 500 --problem {problem} --no-gap --json"));
        let [ista, fista, fpgm, fista_g, both] = ended.numbers("residual")[..] else { panic!("{}", ended.err) };
        assert!(fista.max(fpgm) < ista / 10.0 && fista_g.max(both) < fista.min(fpgm) / 4.0, "{}", ended.out);
        assert!((0..5).all(|at| ended.json()["runs"][at]["calls"]["gradients"] == 500));
    }
}

#[test]
fn the_figure_of_ahn() {
    let methods = "proximal.pep lower-model.pep upper-model.pep alternating.pep";
    let ended = run(format!("{ROOT}/examples/ahn"), &format!("{methods} --problem ellipse -N 6 --json"));
    let [proximal, lower, upper, alternating] = ended.numbers("objective")[..] else { panic!("{}", ended.err) };
    assert!(lower > 110.0 && upper > 5.0 * proximal && alternating < proximal, "{}", ended.out);
}

/// The table has the algorithms, figures and statements of the five papers that are covered by running.
#[test]
fn each_row_of_the_coverage_table_has_a_method_that_runs_and_a_test() {
    let table = fs::read_to_string(format!("{ROOT}/tests/coverage/run.tsv")).unwrap();
    let files = ["run", "pepcert"]
        .into_iter()
        .flat_map(|name| fs::read_dir(format!("{ROOT}/crates/{name}/tests/all")).unwrap());
    let tests: String = files.filter_map(|file| fs::read_to_string(file.unwrap().path()).ok()).collect();
    let (mut keys, mut commands) = (BTreeSet::new(), BTreeSet::new());
    for row in table.lines().skip(1) {
        let [key, method, problem, test, _scope] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        assert!(keys.insert(key), "{key} is listed twice");
        assert!(tests.contains(&format!("#[test]\nfn {test}(")), "{key}: there is no test {test}");
        let size = if problem == "ellipse" { "" } else { " --size 30x9" };
        commands.insert(format!("{method} --problem {problem}{size} -N 20 --json"));
    }
    for command in commands {
        let ended = run(ROOT, &command);
        assert!(ended.json()["runs"][0]["status"] == "finished", "{command}: {}", ended.err);
    }
}
