//! A proof that is found for an imported claim serves each importer, and the checker judges it in each.

use pepcert_method::{Source, Sources};
use pepcert_prove::AtHome;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The proof of `grows` needs a lemma on the sign of s, which the search has to add.
const HELPER: &str = "method helper
param c = 1 where c >= 1
s[0] = c
for k = 0 to N-1 { s[k+1] = 2*s[k] }
lemma grows for k = 0 to N-1: s[k+1] >= s[k] by {}
lemma first: s[0] >= 1 by {}
";

fn importing(import: &str) -> Sources {
    let imports = BTreeMap::from([("helper".to_string(), 1)]);
    let main = Source { name: "main.pep".into(), text: format!("method main\n{import}\n"), imports };
    Sources([vec![main], Sources::single("helper.pep", HELPER).0].concat())
}

#[test]
fn an_imported_claim_needs_no_second_search() {
    let cancel = Arc::new(AtomicBool::new(false));
    let at_home = AtHome::until(cancel.clone());
    assert!(at_home.prove(&importing("import helper")).unwrap().not_carried_over.is_empty());

    // From here on no search begins.
    cancel.store(true, Ordering::Relaxed);
    assert!(at_home.prove(&Sources::single("helper.pep", HELPER)).unwrap().certificate.is_some());
    for (import, lost) in [
        ("import helper as q", 0),
        ("import helper as q with N = 2*N + 1", 0),
        ("import helper\nlet s = 0", 0),
        ("param c = 1 where c >= 1\nimport helper", 0),
        ("import helper with c = 3", 0),
        ("import helper with c = -1", 2),
    ] {
        let proved = at_home.prove(&importing(import)).unwrap();
        assert_eq!((proved.not_carried_over.len(), proved.failed_imports.len()), (lost, 0), "{import}");
    }
}

#[test]
fn a_certificate_does_not_depend_on_what_was_proved_before() {
    let sources = importing("import helper as q\ntheorem t if N >= 1: q.s[1] >= 1 by {\nq.grows[0]\nq.first\n}");
    let certificate = |at_home: &AtHome| at_home.prove(&sources).unwrap().certificate.unwrap();
    let alone = certificate(&AtHome::default());
    assert!(alone.check().unwrap().1.iter().all(Result::is_ok));

    let at_home = AtHome::default();
    at_home.prove(&importing("import helper with c = 3")).unwrap();
    for _ in 0..2 {
        assert_eq!(certificate(&at_home).to_json(), alone.to_json());
    }
}
