//! The method files that must be accepted and those that must not. `tests/reject/README.md` describes their headers.

use crate::common::{File, certificate, for_each_file, replay, verified_twice};
use crate::experiments::{Finding, test_claims};

/// What follows `# KEY` on a line of the header.
fn header<'a>(file: &'a File, key: &str) -> Option<&'a str> {
    file.text.lines().find_map(|line| line.strip_prefix("# ")?.strip_prefix(key))
}

fn without_comments(file: &File) -> String {
    file.text.lines().filter(|line| !line.starts_with('#')).flat_map(|line| [line, "\n"]).collect()
}

/// `rejected NAME: MESSAGE`, `unknown NAME: MESSAGE` or `error: MESSAGE`, for the first thing that is not verified.
fn first_failure(file: &File) -> Result<String, String> {
    let program = match file.compile(&without_comments(file)) {
        Ok(program) => program,
        Err(message) => return Ok(message.lines().next().unwrap().into()),
    };
    let proved = match pepcert_prove::prove(&program.sources) {
        Ok(proved) => proved,
        Err(error) => return Ok(format!("error: {error}")),
    };
    let unproved = proved.outcomes.into_iter().find_map(|outcome| outcome.result.err()).ok_or("IT IS VERIFIED")?;
    assert!(proved.certificate.is_none(), "{} has a certificate", file.name());
    let status = if unproved.definite { "rejected" } else { "unknown" };
    Ok(format!("{status} {}: {}", unproved.statement.name, unproved.cause))
}

#[test]
fn each_faulty_file_fails_for_its_stated_reason() {
    for_each_file("tests/reject", |file| {
        let (verdict, piece) = header(file, "expect ").and_then(|line| line.split_once(": ")).ok_or("no `expect`")?;
        let found = first_failure(file)?;
        let fits = found.strip_prefix(verdict).is_some_and(|rest| rest.starts_with(": ") && rest.contains(piece));
        if fits { Ok(()) } else { Err(format!("expected `{verdict}: ... {piece} ...`, found `{found}`")) }
    });
}

#[test]
fn each_repaired_file_verifies_and_its_proof_does_not_carry_over() {
    for_each_file("tests/reject", |file| {
        let (part, change) = header(file, "repair the ").and_then(|line| line.split_once(": ")).ok_or("no `repair`")?;
        let (wrong, right) = change.split_once(" => ").ok_or("no `=>`")?;
        let text = without_comments(file);
        if text.matches(wrong).count() != 1 {
            return Err(format!("`{wrong}` must occur once"));
        }
        let evidence = certificate(&file.compile(&text.replace(wrong, right))?)?.evidence;
        let Ok(faulty) = file.compile(&text) else { return Ok(()) };
        let claim = header(file, "expect ").unwrap().split([' ', ':']).nth(1).unwrap();
        let mut verified = replay(&faulty.sources, &evidence).into_iter();
        if part != "proof" && verified.any(|statement| claim.is_empty() || statement.name == claim) {
            return Err("THE CHECKER VERIFIES THE FAULTY STATEMENT".into());
        }
        Ok(())
    });
}

#[test]
fn each_sound_file_verifies_with_its_stated_assumptions_and_holds_on_concrete_members() {
    for_each_file("tests/accept", |file| {
        let program = file.compile(&file.text)?;
        let statements = verified_twice(&program)?;
        let assumed = statements.last().unwrap().assumptions.join("; ");
        if assumed != header(file, "the last claim assumes ").unwrap_or("") {
            return Err(format!("the last claim assumes `{assumed}`"));
        }
        match test_claims(&program, &statements).into_iter().find(|finding| !matches!(finding, Finding::Holds)) {
            Some(finding) => Err(format!("{finding:?}")),
            None => Ok(()),
        }
    });
}
