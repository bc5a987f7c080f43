//! A short notation for methods and evidence.

use pepcert_elaborate::stored::{StoredDerivation, StoredProof, StoredStep, StoredSummand};
use pepcert_kernel::Direction;
use pepcert_method::Sources;

/// A method whose lines are parted by `; `.
pub fn sources(body: &str) -> Sources {
    Sources::single("test", &format!("method test\n{}", body.replace("; ", "\n")))
}

/// The text with each `$sound$faulty$` replaced by one of its two parts.
pub fn variant(text: &str, faulty: bool) -> String {
    let dropped = if faulty { 1 } else { 2 };
    text.split('$').enumerate().filter(|(at, _)| at % 3 != dropped).map(|part| part.1).collect()
}

/// Steps parted by `|`, each a word and its parts, parted by `~`. A summand is `WEIGHT @ FACT`, and `end` closes a
/// `refute`.
pub fn direct(text: &str) -> StoredProof {
    let (mut derivation, mut open) = (StoredDerivation::default(), Vec::new());
    for step in text.split('|').map(str::trim).filter(|step| !step.is_empty()) {
        let (word, rest) = step.split_once(' ').unwrap_or((step, ""));
        let mut parts = rest.split('~').map(|part| part.trim().to_string()).filter(|part| !part.is_empty());
        let summand = |text: String| match text.split_once(" @ ") {
            Some((weight, fact)) => StoredSummand { weight: weight.into(), fact: Some(fact.into()) },
            None => StoredSummand { weight: text, fact: None },
        };
        let StoredDerivation { fix, unfold, unfold_first, steps } = &mut derivation;
        match word {
            "fix" => fix.extend(parts),
            "unfold" => unfold.extend(parts),
            "unfold_first" => unfold_first.extend(parts),
            "given" => steps.extend(parts.map(StoredStep::Given)),
            "use" => steps.extend(parts.map(StoredStep::Use)),
            "show" => steps.push(StoredStep::Show { that: parts.next().unwrap(), by: parts.map(summand).collect() }),
            "rewrite" => {
                steps.push(StoredStep::Rewrite { equation: parts.next().unwrap(), unknown: parts.next().unwrap() })
            }
            "conclude" => steps.push(StoredStep::Conclude(parts.map(summand).collect())),
            "refute" => open.push((rest.to_string(), std::mem::take(steps))),
            "end" => {
                let (that, outer) = open.pop().unwrap();
                let inner = std::mem::replace(steps, outer);
                steps.push(StoredStep::Refute { that, steps: inner });
            }
            _ => panic!("unknown step `{step}`"),
        }
    }
    StoredProof::Direct(derivation)
}

/// `up k // BASE // STEP`, `down k // BASE // STEP`, `if CONDITION // HOLDS // FAILS`, or a direct proof.
pub fn proof(text: &str) -> StoredProof {
    let [head, first, second] = text.split("//").map(str::trim).collect::<Vec<_>>()[..] else { return direct(text) };
    let (first, second) = (Box::new(direct(first)), Box::new(direct(second)));
    match head.split_once(' ').unwrap() {
        ("if", condition) => StoredProof::Cases { condition: condition.into(), holds: first, fails: second },
        (direction, index) => {
            let direction = if direction == "up" { Direction::Up } else { Direction::Down };
            StoredProof::Induction { index: index.into(), direction, base: first, step: second }
        }
    }
}
