//! The flat form of a method leaves nothing out and is not ambiguous: read again, it has the same meaning.

use pepcert_catalogue::{entries, files_under, load, load_entry};
use pepcert_method::{
    Action, Claim, Condition, Expr, FamilyName, Key, Kind, Loop, Program, Source, Sources, Statement, Var,
};
use std::collections::BTreeSet;
use std::path::Path;

/// Only an import or a step makes a name with a dot or colons. Those of adjoints and blocks come back by themselves.
fn declarable(text: &str) -> String {
    let text = text.replace("::", "___");
    let mut parts = text.split('.');
    let first = parts.next().unwrap_or_default().to_string();
    parts.fold(first, |text, part| {
        let is_companion = part.starts_with("adjoint") || part.starts_with("block");
        format!("{text}{}{part}", if is_companion { "." } else { "__" })
    })
}

fn read_again(program: &Program) -> Program {
    let flat = declarable(&program.flat().unwrap().text);
    let (method, claims) = flat.split_once("# Claims\n").unwrap_or((&flat, ""));
    let (mut text, mut needs_proof) = (method.to_string(), false);
    for line in claims.lines() {
        needs_proof = if line.starts_with(' ') { needs_proof } else { !line.starts_with("erratum") };
        let is_last = !line.ends_with([':', ',']);
        text += &format!("{line}{}\n", if is_last && needs_proof { " by auto" } else { "" });
    }
    Program::compile(&Sources::single("flat", &text)).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

/// All that a method means, part by part, in a form that owes nothing to the printer or to the names of variables.
struct Meaning<'a> {
    program: &'a Program,
    families: Vec<String>,
    bound: Vec<(u64, Expr)>,
    parts: Vec<(String, Vec<Key>)>,
}

impl Meaning<'_> {
    fn of(program: &Program) -> Vec<(String, Vec<Key>)> {
        let families: BTreeSet<String> = program.families.keys().map(|name| declarable(name)).collect();
        let families = families.into_iter().collect();
        let mut meaning = Meaning { program, families, bound: Vec::new(), parts: Vec::new() };
        let typed = program.families.iter().map(|(name, own)| (declarable(name), own.ty, own.indices));
        meaning.note(format!("{} {:?}", declarable(&program.name), typed.collect::<BTreeSet<_>>()), []);
        meaning.conditions("horizon", &program.horizon);
        for own in &program.oracles {
            let class = own.class.as_ref().map(|class| &class.0.name);
            let label = format!("{:?}", (declarable(&own.name), own.operator, class, &own.terms, own.partner));
            meaning.note(label, own.class.iter().flat_map(|class| &class.1));
        }
        meaning.block(&program.body);
        meaning.note("output", &program.output);
        for measure in &program.measures {
            meaning.note(declarable(&measure.name), [&measure.objective].into_iter().chain(&measure.per));
            meaning.conditions("given", &measure.given);
        }
        program.claims.iter().filter(|claim| !claim.kind.is_hypothesis()).for_each(|claim| meaning.claim(claim));
        meaning.parts
    }

    fn renumbered(&self, expr: &Expr) -> Expr {
        let kind = match &expr.kind {
            Kind::Element(FamilyName { text, .. }) => {
                let id = self.families.binary_search(&declarable(text)).unwrap();
                Kind::Element(FamilyName { id, text: text.clone() })
            }
            kind => kind.clone(),
        };
        Expr::new(kind, expr.operands.iter().map(|operand| self.renumbered(operand)).collect(), expr.ty, expr.span)
    }

    fn note<'e>(&mut self, label: impl Into<String>, exprs: impl IntoIterator<Item = &'e Expr>) {
        let innermost_first: Vec<_> = self.bound.iter().rev().cloned().collect();
        let keys = exprs.into_iter().map(|expr| self.renumbered(&expr.substitute(&innermost_first)).key()).collect();
        self.parts.push((label.into(), keys));
    }

    fn conditions(&mut self, label: &str, conditions: &[Condition]) {
        conditions
            .iter()
            .for_each(|own| self.note(format!("{label} {}", own.signs.relation()), [&own.left, &own.right]));
    }

    fn bind(&mut self, var: &Var) {
        self.note(format!("variable {:?}", (var.ty, var.integer)), []);
        self.bound.push((var.id, Var { id: (1 << 60) + self.bound.len() as u64, ..var.clone() }.expr()));
    }

    fn range(&mut self, range: &Loop) {
        self.note(format!("range {}", range.downwards), [&range.low, &range.high]);
        self.bind(&range.variable);
    }

    fn claim(&mut self, claim: &Claim) {
        let outer = self.bound.len();
        let name = if claim.kind.word() == "param" { String::new() } else { declarable(&claim.name) };
        self.note(format!("{} {name}", claim.kind.word()), []);
        claim.ranges.iter().for_each(|range| self.range(range));
        claim.arguments.iter().for_each(|argument| self.bind(argument));
        self.conditions("if", &claim.conditions);
        self.conditions("then", &claim.conclusions);
        self.note("potential", &claim.potential);
        self.bound.truncate(outer);
    }

    fn block(&mut self, body: &[Statement]) {
        for statement in body {
            match &statement.action {
                Action::Parameter { target, default, range } => {
                    self.note("param", [target, default]);
                    range.iter().for_each(|&range| self.claim(&self.program.claims[range]));
                }
                Action::Tunable { target, value, range } => {
                    self.note("tunable", [target, value]);
                    self.conditions("where", range);
                }
                Action::Declare(member) => self.note(format!("declare {member}"), []),
                Action::FreePoint { target } => self.note("point", [target]),
                Action::Solution { target, terms, minimizer } => self.note(format!("{terms:?} {minimizer}"), [target]),
                Action::Define { target, value } => self.note("define", [target, value]),
                Action::Assume(claim) => self.claim(&self.program.claims[*claim]),
                Action::For(range, inner) => {
                    self.range(range);
                    self.block(inner);
                    self.bound.pop();
                }
                Action::If(conditions, then, otherwise) => {
                    self.conditions("branch", conditions);
                    self.block(then);
                    self.block(otherwise);
                }
            }
        }
        self.note("end", []);
    }
}

#[track_caller]
fn assert_reads_back(program: &Program) {
    let flat = program.flat().unwrap();
    let (meaning, again) = (Meaning::of(program), Meaning::of(&read_again(program)));
    let difference = meaning.iter().zip(&again).position(|(own, other)| own != other);
    let around = |at: usize| meaning[at.saturating_sub(6)..=at].iter().map(|part| &part.0).collect::<Vec<_>>();
    assert!(meaning == again, "{:?} in\n{}", difference.map(around), flat.text);
    let words = flat.text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(flat.claims.len(), program.claims.len());
    for (line, claim) in flat.claims.iter().zip(&program.claims) {
        assert!(line.contains(&*claim.name) && words.contains(line), "{line} is not in\n{}", flat.text);
    }
}

const SETTING: &str =
    "method test; param L = 1 where L > 0; function f: convex; operator A: linear(L); point x; point y";

/// The setting and then these lines, which are parted by `; `.
fn method(lines: &str) -> Program {
    Program::compile(&Sources::single("test", &format!("{SETTING}; {lines}").replace("; ", "\n"))).expect(lines)
}

#[test]
fn each_method_of_the_catalogue_and_of_the_first_release_reads_back() {
    entries().iter().for_each(|entry| assert_reads_back(&load_entry(entry).unwrap()));
    let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/compatibility/v1/methods");
    let files = files_under(&released, &["pep"]).unwrap();
    assert!(!files.is_empty());
    files.iter().for_each(|file| assert_reads_back(&load(file.to_str().unwrap()).unwrap()));
}

#[test]
fn no_variable_passes_for_another_name() {
    for (lines, expected) in [
        ("let d(u) = u - x; lemma l(x): d(x) == 0 by auto", "lemma l(x'): x' - x == 0"),
        ("let c = L; lemma l for L = 0 to N: L <= c by auto", "lemma l for L' = 0 to N: L' <= L"),
        ("lemma l(scalar k) for k = 0 to N: k >= 0 by auto", "lemma l(scalar k') for k = 0 to N: k' >= 0"),
        ("lemma l(f): f == x by auto", "lemma l(f'): f' == x"),
        ("let c = L; for L = 0 to N {; a[L] = c * L; }", "a[L'] = L*L'"),
        ("let s(n) = sum(k = 0 to n, n*k); for k = 0 to N {; a[k] = s(k); }", "a[k] = sum(k' = 0 to k, k*k')"),
        ("let s(n) = sum(L' = 0 to N, n); lemma l for L = 0 to N: s(L) >= 0 by auto", "sum(L'' = 0 to N, L') >= 0"),
        ("for k = 0 to N {; let i = k; assume h(scalar k): k >= i; }", "assume h(scalar k') for k = 0 to N: k' >= k"),
    ] {
        let program = method(lines);
        let text = program.flat().unwrap().text;
        assert!(text.contains(expected), "{text}");
        assert_reads_back(&program);
    }
}

#[test]
fn files_that_differ_in_meaning_print_differently() {
    let variants = [
        "z = x",
        "z = 1*x",
        "z = grad(f, x)",
        "z = grad(f, any(x))",
        "z = A(x)",
        "z = A.adjoint(x)",
        "z = 0",
        "z[0] = 0",
        "z[0] = 0; z[1] = x",
        "z[0] = 0; z[1] = L",
        "param z = 0",
        "param z = 0 where z >= 0",
        "param z = [0, 1] where z >= 0",
        "tunable z = 0",
        "tunable z = 0 where z >= 0",
        "point z",
        "point z = minimizer(f)",
        "point z = zero(f)",
        "point z = lmo(f, x)",
        "point z = inexact_prox(f, 1, x, L)",
        "curve z; function F = f",
        "function z = f",
        "operator z = f",
        "function z: indicator",
        "function z: indicator(L)",
        "function z: block_smooth_convex(L, 2); function F = f + z",
        "for k = 0 to N {; z[k] = k; }",
        "for k = N downto 0 {; z[k] = k; }",
        "if L > 1, N > 2 {; assume z: L > 2; }",
        "if L > 1 {; } else {; assume z: L > 2; }",
        "if L > 1 {; assume z(u) if L > 3: L > 2; }",
        "assume z: L > 2",
        "assume z(u): u == x",
        "assume z(scalar u): u == L",
        "lemma z: L > 2 by auto",
        "theorem z: L > 2 by auto",
        "erratum z: L > 2",
        "erratum z if N > 0: L > 2",
        "output x",
        "output y",
        "measure z: f(x) per f(y)",
        "measure z: f(x) given f(y) <= 1",
    ];
    let mut texts = BTreeSet::new();
    for lines in variants {
        let program = method(lines);
        assert!(texts.insert(program.flat().unwrap().text), "{lines}");
        assert_reads_back(&program);
    }
}

#[test]
fn the_path_of_an_import_cannot_pass_for_a_measure() {
    let path = "m: 0 per 1 # ";
    let source = |text: &str| Source { name: String::new(), text: text.into(), imports: Default::default() };
    let mut main = source(&format!("method test\npoint x\nimport \"{path}\"\nimport other"));
    main.imports = [(path.into(), 1), ("other".into(), 2)].into();
    let measure = || source("measure m: norm(x)^2 per 1");
    let text = Program::compile(&Sources(vec![main, measure(), measure()])).unwrap().flat().unwrap().text;
    assert!(text.contains("measure \"m: 0 per 1 # .m\": norm(x)^2 per 1"), "{text}");
}

#[cfg(unix)]
#[test]
fn show_prints_the_flat_form_as_text_and_as_json() {
    let text = crate::shell::run(".", "pepcert show --flat fista-fista-g");
    assert_eq!(text, load("fista-fista-g").unwrap().flat().unwrap().text);
    let json: serde_json::Value =
        serde_json::from_str(&crate::shell::run(".", "pepcert show gd --flat --json")).unwrap();
    assert_eq!(json["text"], load("gd").unwrap().flat().unwrap().text);
    assert_eq!(json["hypotheses"][0]["statement"], "assume range_L: L > 0");
    assert!(
        json["claims"].as_array().unwrap().iter().any(|claim| claim["name"] == "rate" && claim["kind"] == "theorem")
    );
}
