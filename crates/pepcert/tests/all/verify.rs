//! `pepcert verify`, and the stored certificates of the headline theorems.

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::{TempDir, tempdir};

const HEADLINES: &str = "gd fgm fgm-sc ogm item tmm fista ppm halpern ogm-g fista-g fista-fista-g";
const GD: &str = include_str!("../../../../tests/methods/gd-one-theorem.pep");

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Outcome {
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// `NAME STATUS` for each result.
    fn verdicts(&self) -> Vec<String> {
        let verdict = |result: &Value| format!("{} {}", result["name"], result["status"]).replace('"', "");
        self.json()["results"].as_array().unwrap().iter().map(verdict).collect()
    }
}

fn verify(folder: impl AsRef<Path>, arguments: &str) -> Outcome {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_pepcert"));
    let output = command.current_dir(folder).arg("verify").args(arguments.split_whitespace()).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap(), stdout, stderr }
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

#[test]
fn every_claim_of_the_test_methods_verifies_as_written() {
    let outcome = verify(repository(), "tests/methods --json");
    let files = pepcert_catalogue::files_under(&repository().join("tests/methods"), &["pep"]).unwrap();
    let text: String = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let claims = text.lines().filter(|line| line.starts_with("lemma ") || line.starts_with("theorem ")).count();
    assert_eq!((outcome.status, outcome.verdicts().len()), (0, claims), "{}", outcome.stderr);
    assert!(outcome.verdicts().iter().all(|verdict| verdict.ends_with(" verified")));
}

#[test]
fn a_theorem_is_printed_with_its_setting_and_its_assumptions() {
    let text = "method m if N >= 2\nparam h = 1 where h > 0\npoint e\nassume small: norm(e)^2 <= h\ncite A-Thm1\n\
                theorem t: norm(e)^2 <= 2*h by { small }";
    let folder = folder_with(&[("m.pep", text)]);
    let printed = verify(&folder, "m.pep").stdout;
    for piece in ["N >= 2; h > 0", "verified  theorem t: norm(e)^2 <= 2*h", "A-Thm1", "norm(e)^2 <= h", "1 verified"] {
        assert!(printed.contains(piece), "{piece} is not in\n{printed}");
    }
    let result = &verify(&folder, "m.pep --json").json()["results"][0];
    let fields = ["file", "name", "kind", "status", "cites"].map(|field| result[field].to_string().replace('"', ""));
    assert_eq!(fields, ["m.pep", "t", "theorem", "verified", "[A-Thm1]"]);
    assert!(result["assumptions"].to_string().contains("norm(e)^2 <= h"));
}

#[test]
fn the_exit_status_tells_the_worst_outcome() {
    let folder = folder_with(&[
        ("verified.pep", GD),
        ("rejected.pep", &GD.replace("h * convex", "(h + 1) * convex")),
        ("refuted.pep", &GD.replace("<= L/(2*h*N)", "<= L/(20*h*N)")),
        ("unknown.pep", "method m\ntheorem t: floor(N/2) <= N by auto"),
        ("faulty.pep", "method m\nparam"),
    ]);
    for (files, status, verdict) in [
        ("verified.pep", 0, "rate verified"),
        ("rejected.pep", 1, "decrease rejected"),
        ("refuted.pep", 1, "rate refuted"),
        ("verified.pep unknown.pep", 3, "t unknown"),
        ("unknown.pep rejected.pep", 1, "t unknown"),
        ("faulty.pep rejected.pep verified.pep", 2, "rate verified"),
        ("missing.pep verified.pep", 2, "rate verified"),
    ] {
        let outcome = verify(&folder, &format!("{files} --json"));
        assert!(
            outcome.status == status && outcome.verdicts().contains(&verdict.into()),
            "{files}: {}",
            outcome.stdout
        );
    }
    assert_eq!(verify(&folder, "--no-such-flag").status, 2);
}

#[test]
fn a_failed_proof_says_where_and_what_is_left_and_hides_no_independent_claim() {
    let text = GD.replace("h * convex", "convex") + "theorem other: f(x[N]) >= f(xs) by { convex(f, x[N], xs) }\n";
    let folder = folder_with(&[("gd.pep", &text)]);
    let outcome = verify(&folder, "gd.pep --json --out saved");
    assert_eq!(outcome.verdicts(), ["decrease rejected", "rate rejected", "other verified"]);
    for piece in ["does not cancel, coefficient", "gd.pep:20:", "| lemma decrease for", "rests on `decrease`"] {
        assert!(outcome.stderr.contains(piece), "{piece} is not in\n{}", outcome.stderr);
    }
    assert!(!folder.path().join("saved/gd.json").exists());
}

#[test]
fn a_mistyped_name_is_pointed_at_with_the_likely_one() {
    for (right, wrong, meant, place) in [
        ("smooth_convex", "smooth_covex", "smooth_convex", "m.pep:6:13"),
        ("h/L * grad", "h/L * gard", "grad", "m.pep:11:27"),
        ("h * convex", "h * convx", "convex", "m.pep:21:9"),
        ("theorem", "theorm", "theorem", "m.pep:25:1"),
        ("telescope(decrease)", "telescope(decrese)", "decrease", "m.pep:26:25"),
    ] {
        let folder = folder_with(&[("m.pep", &GD.replace(right, wrong))]);
        let Outcome { status, stderr, .. } = verify(&folder, "m.pep");
        assert!(
            status == 2 && stderr.contains(&format!("did you mean `{meant}`")) && stderr.contains(place),
            "{stderr}"
        );
    }
    assert!(verify(repository(), "halpren").stderr.contains("did you mean `halpern`"));
}

#[test]
fn a_written_certificate_checks_without_its_files_and_not_once_it_is_changed() {
    let main = "method main\nimport \"parts/gd.pep\" with h = 1\ntheorem t: V[N] <= V[0] by { telescope(decrease) }";
    let folder = folder_with(&[("main.pep", main), ("parts/gd.pep", GD)]);
    assert_eq!(verify(&folder, "main.pep --out new/folder").status, 0);
    let json = fs::read_to_string(folder.path().join("new/folder/main.json")).unwrap();
    let longer = json.replace("x[k] - h/L", "x[k] - 3*h/L");
    let elsewhere = folder_with(&[("same.json", &json), ("longer.json", &longer), ("cut.json", &json[..200])]);
    assert_eq!(verify(&elsewhere, "same.json --json").verdicts(), ["t verified"]);
    assert!(verify(&elsewhere, "longer.json --json").verdicts().contains(&"t rejected".into()));
    assert_eq!(["same", "longer", "cut"].map(|name| verify(&elsewhere, &format!("{name}.json")).status), [0, 1, 2]);
}

#[test]
fn a_folder_is_searched_in_depth_and_files_with_one_name_keep_both_certificates() {
    let folder =
        folder_with(&[("in/a/gd.pep", GD), ("in/b/gd.pep", GD), ("in/other.json", "{}"), ("none/notes.txt", "")]);
    assert_eq!(verify(&folder, "in --out out --json").verdicts().len(), 4);
    assert_eq!(fs::read_dir(folder.path().join("out")).unwrap().count(), 2);
    assert_eq!(verify(&folder, "out --json").verdicts().len(), 4);
    let empty = verify(&folder, "none");
    assert!(empty.status == 2 && empty.stderr.contains("no .pep file"), "{}", empty.stderr);
}

#[test]
fn the_stored_certificates_of_the_headline_theorems_are_current() {
    let advice = format!("make them again with `cargo run -- verify {HEADLINES} --out certificates/theorems`");
    let texts = |sources: &pepcert_method::Sources| Vec::from_iter(sources.0.iter().map(|source| source.text.clone()));
    for name in HEADLINES.split(' ') {
        let path = repository().join(format!("certificates/theorems/{name}.json"));
        let json = fs::read_to_string(path).unwrap_or_else(|_| panic!("{name} has no certificate; {advice}"));
        let stored = pepcert_check::Certificate::from_json(&json).unwrap();
        let current = pepcert_catalogue::load_entry(pepcert_catalogue::find(name).unwrap()).unwrap();
        assert!(texts(&stored.sources) == texts(&current.sources), "the text of {name} has changed; {advice}");
    }
    let outcome = verify(repository(), "certificates/theorems");
    assert!(outcome.status == 0, "{}\nsome no longer check; {advice}", outcome.stdout);
}
