//! What a name means where several files declare it, and that a file can grow without harm to its importers.

use crate::meaning::{assert_verdict, load, report};
use pepcert::bound;
use pepcert::verify::{Status, check};

/// The first of the texts gets the theorem `t`. It must be verified, by a certificate too.
#[track_caller]
fn holds(texts: &[&str], claim: &str) {
    let main = format!("{}; theorem t{claim}", texts[0]);
    let report = report(&[&[&*main], &texts[1..]].concat()).unwrap();
    assert!(report.results.iter().all(|finding| finding.status == Status::Verified), "{:#?}", report.results);
    assert!(report.not_carried_over.is_empty(), "{:#?}", report.not_carried_over);
    let checked = check(&report.certificate().unwrap()).unwrap();
    assert!(checked.results.iter().all(|finding| finding.status == Status::Verified), "{:#?}", checked.results);
}

#[track_caller]
fn fails(texts: &[&str], claim: &str, start: &str, piece: &str) {
    let main = format!("{}; theorem t{claim}", texts[0]);
    assert_verdict(&[&[&*main], &texts[1..]].concat(), start, piece);
}

#[test]
fn an_own_name_hides_an_imported_one_which_keeps_its_meaning() {
    for imported in ["let c = 1", "c = 1"] {
        let helper = format!("{imported}; d = c; let e = c; lemma one: c == 1 by {{}}");
        for own in ["let c = 2", "c = 2", "param c = 2 where c == 2", "tunable c = 2"] {
            let mut mains = vec![format!("{own}; import a")];
            if !own.starts_with("param") {
                mains.push(format!("import a; {own}"));
            }
            for main in mains {
                holds(&[&main, &helper], ": c >= 2, d == 1, e == 1, a::c == 1 by {}");
                fails(&[&main, &helper], ": c <= 1 by { one }", "refuted", "");
                fails(&[&main, &helper], ": d >= 2 by {}", "refuted", "");
                for (outer, prefix) in [("import b", ""), ("import b as q", "q.")] {
                    let claim = format!(": {prefix}c >= 2, {prefix}e == 1, {prefix}a::c == 1 by {{}}");
                    holds(&[outer, &helper, &main], &claim);
                }
            }
        }
    }
    holds(&["import a; let x[k] = 5", "x[0] = 1; y = x[0]"], ": x[0] == 5, y == 1 by {}");
    holds(&["import a; x[0, 0] = 5", "x[0] = 1; y = x[0]"], ": x[0, 0] == 5, a::x[0] == 1 by {}");
    holds(&["function g: convex; import a", "let g = 1; y = g"], ": y == 1 by {}");
    fails(&["point u; import a", "point u; v = u"], ": u == v by {}", "refuted", "");
}

#[test]
fn a_name_has_one_meaning_in_a_file() {
    for main in ["import a; d = c; let c = 2", "import a; let c = c + 1"] {
        fails(&[main, "let c = 1"], ": 0 <= 1 by {}", "error", "unknown name `c`");
    }
    holds(&["import a; let c = a::c + 1", "let c = 1"], ": c == 2 by {}");
    fails(&["import a; let c = 2; let c = 3", "let c = 1"], ": 0 <= 1 by {}", "error", "already in use");
    for main in ["import a; let a::d = 2", "import a; a::x[1] = 2", "import a; lemma a::e: 0 <= 1 by {}"] {
        fails(&[main, "x[0] = 1"], ": 0 <= 1 by {}", "error", "cannot be declared");
    }
    fails(&["d = 1; import a", "c = 1"], ": a::d == 1 by {}", "error", "unknown name");
}

#[test]
fn the_setting_is_never_hidden() {
    for own in ["param h = 2", "h = 2", "let h = 2", "function f: convex", "point xs", "let xs = 1"] {
        fails(&[&format!("import gd; {own}")], ": 0 <= 1 by {}", "error", "");
    }
    // It hides no name that is in use before it, unless that is local.
    fails(&["import a; param c = 2", "let c = 1"], ": 0 <= 1 by {}", "error", "already in use");
    holds(&["import a; param c = 2 where c >= 2", "local c; let c = 1"], ": c >= 2 by {}");
    fails(&["import gd with h = 1; h = 2"], ": 0 <= 1 by {}", "error", "assigned twice");
    for helper in ["local h; param h = 1", "local f; import gd", "local L; import gd as q"] {
        fails(&["import a", helper], ": 0 <= 1 by {}", "error", "can be `local`");
    }
    holds(&["let c = 2; import a", "param c = 1; d = c"], ": d == 2 by {}");
    holds(&["point u; import a with u = u", "point u; v = u"], ": u == v by {}");
    let nested = ["point u; import a", "point u; import b with u = u", "import c as q", "point u"];
    fails(&nested, ": q.u == u by {}", "error", "");
    holds(&["import a; import b with c = c", "let c = 2", "param c = 1; d = c"], ": d == 2 by {}");
    holds(&["import a; import b as q", "let c = 2", "param c = 1 where c <= 1"], ": c == 2, q.c <= 1 by {}");
}

#[test]
fn files_still_build_one_sequence_together() {
    holds(&["import a; s[1] = s[0] + 1", "s[0] = 1"], ": s[1] == 2 by {}");
    holds(&["s[0] = 1; let c = 3; import a", "s[1] = s[0] + c"], ": s[1] == 4 by {}");
    holds(&["import a; import b", "s[0] = 1", "s[1] = s[0] + 1"], ": s[1] == 2 by {}");
    holds(&["import a; if N >= 1 { c = 2 }", "if N == 0 { c = 1 }"], " if N >= 1: c == 2 by {}");
    holds(&["point x[0]; import a with x[0] = x[0]", "point x[0]; x[1] = x[0]"], ": x[1] == x[0] by {}");
    let free = "for k = 0 to N { param s[k] = 1 where s <= 1 }; d = s[N]";
    let taken = ["for k = 0 to N { s[k] = 2 }; import a with s[k] = s[k]", free];
    holds(&taken, ": d == 2 by {}");
    fails(&taken, ": d <= 1 by {}", "refuted", "");
    // A file without a name of its own takes that of its importer, and not that of one further out.
    holds(&["let c = 1; import a", "let c = 2; import b", "d = c"], ": d == 2 by {}");
}

#[test]
fn an_import_may_start_from_another_element() {
    let helper = "s[0] = 1; for k = 0 to N { s[k+1] = 2*s[k] }; c = 1; lemma first: s[1] == 2 by {}";
    for (main, name) in [
        ("import a with s[0] = 3", "s"),
        ("s[0] = 3; import a with s[0] = s[0]", "s"),
        ("import a as q with s[0] = 3", "q.s"),
    ] {
        fails(&[main, helper], &format!(": {name}[1] == 2 by {{}}"), "refuted", "");
        let report = report(&[&format!("{main}; theorem t: {name}[1] == 6 by {{}}"), helper]).unwrap();
        assert_eq!((report.results[0].status, report.not_carried_over.len()), (Status::Verified, 1));
    }
    for main in ["import a with s[k+1] = 0", "import a with c = 2", "import b with s[0] = 3"] {
        fails(&[main, helper, "import a"], ": 0 <= 1 by {}", "error", "declares no such");
    }
}

#[test]
fn a_name_from_two_imports_is_an_error_only_where_it_is_used() {
    let setting = ["import b; import a", "let c = 1; d = c", "param c = 2 where c == 2; e = c"];
    holds(&setting, ": d == 1, e >= 2, a::c == 1, b::c >= 2 by {}");
    fails(&setting, ": c >= 0 by {}", "error", "more than one import");
    for second in ["let c = 2; e = c", "c = 2; e = c", "tunable c = 2; e = c"] {
        for main in ["import a; import b", "import b; import a"] {
            let texts = [main, "let c = 1; d = c", second];
            holds(&texts, ": d == 1, e >= 2, a::c == 1, b::c >= 2 by {}");
            fails(&texts, ": c >= 0 by {}", "error", "more than one import");
            fails(&texts, ": d == e by {}", "refuted", "");
        }
    }
    let any = ["point x; import a; import b", "let any(u) = 2*u", "let any(u) = 3*u"];
    fails(&any, ": any(x) == x by {}", "error", "more than one import");

    // Both import c. One hides its name, and the other still means it.
    let shared = ["import a; import b", "import c; let w = 2; d = w", "import c; e = w", "let w = 1"];
    holds(&shared, ": d == 2, e == 1, c::w == 1, b::w == 1, a::w == 2 by {}");
    fails(&shared, ": w >= 0 by {}", "error", "more than one import");
}

#[test]
fn a_hidden_claim_proves_only_what_it_states() {
    let helper = "point u; point v; assume near: norm(u)^2 <= 1; lemma small: norm(u)^2 <= 2 by { near }";
    let main = "import a; assume near: norm(v)^2 <= 1; lemma small: norm(v)^2 <= 2 by { near }";
    holds(&[main, helper], ": norm(u)^2 + norm(v)^2 <= 4 by {; small; a::small; }");
    fails(&[main, helper], ": norm(u)^2 <= 2 by { small }", "rejected", "");
    fails(
        &["import a; lemma small: norm(v)^2 <= 2 by { a::small }", helper],
        ": norm(v)^2 <= 2 by { small }",
        "refuted",
        "",
    );

    // A false claim gains nothing from a true namesake, in either direction.
    let faulty = "point u; lemma small: norm(u)^2 <= 0 by {}; lemma uses: norm(u)^2 <= 0 by { small }";
    let verdicts = report(&["lemma small: 0 <= 1 by {}; import a", faulty]).unwrap().results;
    let verdicts: Vec<_> = verdicts.iter().map(|finding| (&*finding.name, finding.status)).collect();
    assert_eq!(verdicts, [("small", Status::Verified), ("a::small", Status::Refuted), ("uses", Status::Refuted)]);

    let main = format!("{main}; theorem t: norm(u)^2 <= 2 by {{ a::small }}");
    let certificate = report(&[&main, helper]).unwrap().certificate().unwrap();
    let forged = check(&certificate.replace("\"a::small\"", "\"small\"")).unwrap();
    assert!(forged.results.iter().any(|finding| finding.name == "t" && finding.status == Status::Rejected));
}

#[test]
fn a_proof_outlives_any_lemma_that_an_import_gains() {
    let helper = "point u; assume near: norm(u)^2 <= 1; lemma small: norm(u)^2 <= 2 by { near }";
    for gained in ["lemma small: 0 <= 1 by {}", "lemma small for k = 0 to N: 0 <= k by {}"] {
        for main in ["import a; import b", "import b; import a"] {
            holds(&[main, helper, gained], ": norm(u)^2 <= 2 by { small }");
            fails(&[main, helper, gained], ": norm(u)^2 <= 1/2 by { small }", "refuted", "");
        }
    }
    let main = "function f: smooth_convex(1); point xs = minimizer(f); point x; import a";
    holds(&[main, "lemma convex(u): norm(u)^2 >= 0 by {}"], ": f(x) >= f(xs) by { convex(f, x, xs) }");
}

#[test]
fn what_is_local_never_meets_a_name_of_an_importer() {
    let grown = "local s, c, m; s[0] = 1; s[1] = 2; let c = 3; d = s[1] + c; measure m: d given 0 <= 1";
    holds(&["import a; s[1] = 7", grown], ": s[1] == 7, d == 5, a::s[1] == 2 by {}");
    holds(&["point s[0]; import a", grown], ": d == 5 by {}");
    fails(&["import a", grown], ": c == 3 by {}", "error", "unknown name `c`");
    holds(&["import a as q", grown], ": q.d == 5, q.a::c == 3 by {}");

    let other = "s[0] = 8; let c = 9; measure m: c given 0 <= 1";
    for main in ["import a; import b", "import b; import a"] {
        holds(&[main, grown, other], ": s[0] == 8, c == 9, d == 5 by {}");
        let worst = load(&[main, grown, other]).unwrap().bound(0, &bound::Options::default().measure("m")).unwrap();
        assert_eq!(worst.upper().unwrap(), "9");
    }
    holds(&["import a; import gd as q", "local h; h = -1; d = h"], ": h > 0, d == -1 by {}");

    // It covers what the file imports, such as a parameter that it has replaced.
    for main in ["param c = 5 where c >= 5; import a", "import a; param c = 5 where c >= 5"] {
        holds(&[main, "local c; import b with c = 0", "param c = 1; d = c"], ": c >= 5, d == 0 by {}");
    }
    holds(&["local = 1"], ": local == 1 by {}");
}

#[test]
fn two_methods_with_one_name_stay_apart() {
    let texts = ["import a; import b", "let w = 1", "method a; let w = 2; import c", "method a; let w = 3"];
    holds(&texts, ": a::w == 1, a'::w == 2, a''::w == 3 by {}");
    holds(&["import a; import b", "let w = 1", "import c; d = a::w", "method a; let w = 3"], ": d == 3 by {}");
}

#[test]
fn a_replacement_reaches_only_what_the_importer_gets_by_the_name() {
    let inner = "point y; assume small: norm(y)^2 <= 1";
    let kept = format!("local y; {inner}");
    for helper in [inner, &kept] {
        for (main, prefix) in [("point z; import a with y = z", ""), ("point z; import a as q with y = z", "q.")] {
            let texts = [main, "import b; point y", helper];
            holds(&texts, &format!(": {prefix}y == z by {{}}"));
            holds(&texts, &format!(": norm({prefix}b::y)^2 <= 1 by {{ {prefix}small }}"));
            fails(&texts, ": norm(z)^2 <= 1 by {}", "refuted", "");
        }
    }
    fails(&["point y; import a with y = y", "import b; point y", &kept], ": b::y == y by {}", "refuted", "");
    holds(&["import a with y = 2", "tunable y = 1; import b", inner], ": y == 2 by {}");
    let sequences = ["point z; import a with x[0] = z", "import b; point x[0]", "local x; point x[0]"];
    fails(&sequences, ": b::x[0] == z by {}", "refuted", "");

    for main in ["point z; import a with y = z", "point y; import a with y = y"] {
        for helper in [&*kept, "local y; import b"] {
            fails(&[main, helper, inner], ": 0 <= 1 by {}", "error", "declares no such");
        }
    }
    let main = "point z; import a with y = z";
    // One chain of imports keeps it back, and another hands it on.
    holds(&[main, "import b; import c", "local y; import c", inner], ": norm(z)^2 <= 1 by { small }");
    fails(&[main, "import b; let y = 1", inner], ": 0 <= 1 by {}", "error", "declares no such");
    fails(&[main, "import b; import c", inner, "point y"], ": 0 <= 1 by {}", "error", "more than one import");
    fails(&["import a with s[0] = 2", "local s; s[0] = 1"], ": 0 <= 1 by {}", "error", "declares no such");

    // This has had a meaning since before a name could be hidden.
    holds(&["point y; import a with y = y", "import b; point y", inner], ": norm(y)^2 <= 1 by { small }");
}

#[test]
fn a_file_that_uses_its_importers_name_is_not_shared_by_importers_that_differ_on_it() {
    let texts = ["import a; import b", "let w = 1; import c", "let w = 2; import c; e = d", "d = w"];
    fails(&texts, ": e == 1 by {}", "error", "means something else by `w`");
    let same = ["let w = 3; import a; import b", "import c", "import c; e = d", "d = w"];
    holds(&same, ": e == 3 by {}");
    // An argument of that name is no use of it.
    holds(&[texts[0], texts[1], texts[2], "let twice(w) = 2*w; d = twice(2)"], ": e == 4 by {}");
}

#[test]
fn a_measure_is_inherited_by_any_chain_of_imports_that_does_not_keep_it() {
    let method = load(&["import a; import b", "local m; import b", "measure m: 9 given 0 <= 1"]).unwrap();
    assert_eq!(method.bound(0, &bound::Options::default().measure("m")).unwrap().upper().unwrap(), "9");
}

#[test]
fn no_declaration_under_a_prefix_is_passed_over() {
    let both = "import a as q; import b as q";
    let parameter = "param c = 2 where c >= 2; d = c";
    for earlier in ["let c = 1", "c = 1"] {
        fails(&["import a as q", &format!("{earlier}; {parameter}")], ": q.d == 1 by {}", "error", "in use as `q.c`");
        for main in [both.to_string(), format!("param c = 2 where c >= 2; {both}")] {
            fails(&[&main, earlier, parameter], ": q.d == 1 by {}", "error", "in use as `q.c`");
        }
    }
    let classes =
        [&*format!("import c; {both}"), "function f: convex", "function f: smooth(1)", "function f: smooth(1)"];
    fails(&classes, ": 0 <= 1 by {}", "error", "in use as `q.f`");
    holds(&[both, "param c = 2 where c >= 2", parameter], ": q.d == c by {}");
    holds(&["import a as q with c = 3; import b as q", "param c = 2 where c >= 2", parameter], ": q.d == 3 by {}");
}
