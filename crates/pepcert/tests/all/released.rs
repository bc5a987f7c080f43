//! Each released statement of the catalogue keeps its name and its meaning, and what a file gains harms no importer.
//! tests/compatibility/README.md describes the list.

use crate::shell::repository;
use pepcert_catalogue::{entries, find, load_entry, load_text};
use pepcert_method::describe::{class_lines, listed, scope};
use pepcert_method::resolve::SEPARATOR;
use pepcert_method::{Action, Claim, Condition, Expr, Kind, Loop, Name, Program, Source, Sources, Statement, Var};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;

const LIST: &str = "tests/compatibility/statements.tsv";
const TO_EXTEND: &str = "cargo test --workspace --test all -- --ignored list_new_statements";
const LOCAL: &str = "local ";

/// A text or its digest, by a title such as `lemma growth`.
type Titled = BTreeMap<String, String>;

/// FNV-1a.
fn digest(text: &str) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

/// By method.
fn released() -> BTreeMap<String, Titled> {
    let mut methods: BTreeMap<String, Titled> = BTreeMap::new();
    for line in fs::read_to_string(repository().join(LIST)).unwrap().lines() {
        let [method, title, digest] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let earlier = methods.entry(method.into()).or_default().insert(title.into(), digest.into());
        assert!(earlier.is_none(), "{LIST} has `{title}` of {method} twice");
    }
    methods
}

/// A method that imports this one, and says nothing else.
fn importer_of(program: &Program) -> Program {
    let imports = BTreeMap::from([("it".to_string(), 1)]);
    let mut sources = vec![Source { name: String::new(), text: "method importer\nimport it".into(), imports }];
    for mut source in program.sources.0.iter().cloned() {
        source.imports.values_mut().for_each(|position| *position += 1);
        sources.push(source);
    }
    Program::compile(&Sources(sources)).unwrap()
}

/// The flat form of a method, statement by statement. Its expressions are printed as in certificates, which cannot change.
struct Statements<'a> {
    program: &'a Program,
    importer: &'a Program,
    /// The definitions that importers do not get and that have no index. They are written out, as a `let` is.
    constants: BTreeMap<Name, Expr>,
    /// The parameters, tunables, free points, members and hypotheses: all that makes one run differ from another.
    choices: BTreeSet<String>,
    texts: Titled,
}

impl Statements<'_> {
    fn of(program: &Program, importer: &Program) -> Titled {
        let mut all = Statements {
            program,
            importer,
            constants: BTreeMap::new(),
            choices: BTreeSet::new(),
            texts: Titled::new(),
        };
        all.block(&program.body, &[], &[]);
        all.members();
        all.abbreviations();
        all.measures();
        program.claims.iter().for_each(|claim| all.claim(claim));
        let horizon: BTreeSet<String> = program.horizon.iter().map(|own| program.print_condition(own)).collect();
        let choices = Vec::from_iter(all.choices).join(", ");
        all.texts.insert("setting".into(), format!("{}; {choices}", Vec::from_iter(horizon).join(", ")));
        all.texts.retain(|title, _| !title.contains(SEPARATOR));
        all.texts
    }

    fn written_out(&self, expr: &Expr) -> Expr {
        match &expr.kind {
            Kind::Element(family) if self.constants.contains_key(&family.text) => self.constants[&family.text].clone(),
            _ => expr.with_operands(expr.operands.iter().map(|operand| self.written_out(operand)).collect()),
        }
    }

    fn print(&self, expr: &Expr) -> String {
        self.program.print(&self.written_out(expr))
    }

    fn conditions(&self, conditions: &[Condition]) -> String {
        listed(&|expr| self.print(expr), conditions)
    }

    fn quantifiers(&self, arguments: &[Var], ranges: &[Loop], conditions: &[Condition]) -> String {
        let directions: String = ranges.iter().map(|range| if range.downwards { "down " } else { "up " }).collect();
        directions + &scope(&|expr| self.print(expr), arguments, ranges, conditions)
    }

    fn sum(&self, terms: &[usize]) -> String {
        terms.iter().map(|&term| &*self.program.oracles[term].name).collect::<Vec<_>>().join(" + ")
    }

    fn block(&mut self, body: &[Statement], loops: &[Loop], guards: &[Condition]) {
        for Statement { action, .. } in body {
            let (target, text) = match action {
                Action::For(range, inner) => {
                    self.block(inner, &[loops, std::slice::from_ref(range)].concat(), guards);
                    continue;
                }
                Action::If(conditions, then, otherwise) => {
                    self.block(then, loops, &[guards, conditions].concat());
                    self.block(otherwise, loops, &[guards, &[conditions[0].negated()]].concat());
                    continue;
                }
                Action::Declare(_) | Action::Assume(_) => continue,
                Action::Parameter { target, default, .. } => (target, format!("param = {}", self.print(default))),
                Action::Tunable { target, value, range } => {
                    (target, format!("tunable = {} where {}", self.print(value), self.conditions(range)))
                }
                Action::FreePoint { target } => (target, "point".into()),
                Action::Solution { target, terms, minimizer } => {
                    (target, format!("= {}({})", if *minimizer { "minimizer" } else { "zero" }, self.sum(terms)))
                }
                Action::Define { target, value } => (target, format!("= {}", self.print(value))),
            };
            let Kind::Element(family) = &target.kind else { unreachable!("a target is an element") };
            let is_plain = target.operands.is_empty() && loops.is_empty() && guards.is_empty();
            let is_kept_back = family.text.contains(SEPARATOR) || !self.importer.families.contains_key(&family.text);
            match action {
                Action::Define { value, .. } if is_plain && is_kept_back => {
                    self.constants.insert(family.text.clone(), self.written_out(value));
                    continue;
                }
                Action::Define { .. } => {}
                _ => _ = self.choices.insert(family.text.to_string()),
            }
            let line = format!("{}{} {text}", self.quantifiers(&[], loops, guards), self.print(target));
            let assignments = self.texts.entry(format!("value {}", family.text)).or_default();
            let lines: BTreeSet<&str> = assignments.lines().chain([&*line]).collect();
            *assignments = Vec::from_iter(lines).join("\n");
        }
    }

    fn members(&mut self) {
        for class in &self.program.classes {
            self.texts.insert(format!("class {}", class.name), class_lines(class).join("\n"));
        }
        for oracle in &self.program.oracles {
            let text = match oracle.declared_class() {
                Some((class, values)) => {
                    format!("{class}({})", values.iter().map(|own| self.print(own)).collect::<Vec<_>>().join(", "))
                }
                None => self.sum(&oracle.terms),
            };
            let kind = if oracle.operator { "operator" } else { "function" };
            self.choices.insert(oracle.name.to_string());
            self.texts.insert(format!("{kind} {}", oracle.name), text);
        }
    }

    fn abbreviations(&mut self) {
        for own in pepcert_script::abbreviations(self.program) {
            let names = |variables: &[Var]| variables.iter().map(|own| &*own.name).collect::<Vec<_>>().join(", ");
            let text = format!("[{}]({}) = {}", names(&own.indices), names(&own.arguments), self.print(&own.body));
            self.texts.insert(format!("let {}", own.name), text);
        }
    }

    fn measures(&mut self) {
        for measure in &self.program.measures {
            let per = measure.per.as_ref().map(|per| self.print(per)).unwrap_or_default();
            let text =
                format!("{} per {per} given {}", self.print(&measure.objective), self.conditions(&measure.given));
            self.texts.insert(format!("measure {}", measure.name), text);
        }
        self.texts.extend(self.program.measures.first().map(|first| ("default".into(), first.name.clone())));
        let output = self.program.output.as_ref().map(|point| self.print(point));
        self.texts.extend(output.map(|point| ("output".into(), point)));
    }

    /// A claim of the file itself gets a verdict, so it may not become an imported one.
    fn claim(&mut self, claim: &Claim) {
        let origin = if claim.imported && !claim.kind.is_hypothesis() { "imported " } else { "" };
        let quantifiers = self.quantifiers(&claim.arguments, &claim.ranges, &claim.conditions);
        let text = format!("{origin}{quantifiers}{}", self.conditions(&claim.conclusions));
        if claim.kind.is_hypothesis() {
            self.choices.insert(claim.name.to_string());
        }
        self.texts.insert(format!("{} {}", claim.kind.word(), claim.name), text);
    }
}

/// What importers do not get is marked, so that nothing can be taken from them or passed on to them later.
fn statements(program: &Program) -> Titled {
    let importer = importer_of(program);
    let exported = Statements::of(&importer, &importer);
    let mut statements = Statements::of(program, &importer);
    for (_, text) in statements.iter_mut().filter(|entry| !exported.contains_key(entry.0)) {
        text.insert_str(0, LOCAL);
    }
    statements
}

/// Why a released method may not gain this statement, if it may not.
fn harm(title: &str, text: &str) -> Option<&'static str> {
    match title.split_once(' ') {
        Some(("lemma" | "theorem" | "erratum", name)) => {
            let is_given = ["range_", "step_", "assumption"].iter().any(|start| name.starts_with(start));
            let is_taken = is_given || ["minimum", "telescope"].contains(&name);
            is_taken.then_some("has a name that proofs may use for something else")
        }
        Some(("value" | "let" | "measure", _)) if text.starts_with(LOCAL) => None,
        Some(("value" | "let" | "measure", _)) => Some("is new, so list it as `local`"),
        None if title == "default" => None,
        _ => Some("is new, and changes what the method means"),
    }
}

fn complaints(program: &Program, released: &Titled) -> Vec<String> {
    let found = statements(program);
    let mut complaints = Vec::new();
    for (title, stored) in released {
        match found.get(title) {
            None => complaints.push(format!("`{title}` is gone")),
            Some(text) if digest(text) != *stored => complaints.push(format!("`{title}` has changed to: {text}")),
            Some(_) => {}
        }
    }
    for (title, text) in found.iter().filter(|entry| !released.contains_key(entry.0)) {
        complaints.extend(harm(title, text).map(|harm| format!("`{title}` {harm}")));
    }
    complaints
}

#[test]
fn the_catalogue_keeps_each_released_statement() {
    let released = released();
    let mut all = Vec::new();
    for (method, statements) in &released {
        match entries().iter().find(|entry| entry.name() == method) {
            Some(entry) => {
                let complaints = complaints(&load_entry(entry).unwrap(), statements);
                all.extend(complaints.into_iter().map(|complaint| format!("{method}: {complaint}")));
            }
            None => all.push(format!("{method} is gone")),
        }
    }
    assert!(all.is_empty(), "{}", all.join("\n"));

    let first_list = fs::read_to_string(repository().join("tests/compatibility/catalogue.tsv")).unwrap();
    let earlier = first_list.lines().filter_map(|line| line.split('\t').next());
    let mut methods = earlier.chain(entries().iter().map(|entry| entry.name()));
    assert_eq!(methods.find(|method| !released.contains_key(*method)), None, "it is not listed; run `{TO_EXTEND}`");
}

/// It only adds lines, and none for a method that has a complaint.
#[test]
#[ignore = "it writes to tests/compatibility"]
fn list_new_statements() {
    let released = released();
    let mut list = fs::OpenOptions::new().append(true).open(repository().join(LIST)).unwrap();
    for entry in entries() {
        let program = load_entry(entry).unwrap();
        let known = released.get(entry.name());
        if let Some(known) = known {
            assert_eq!(complaints(&program, known), [""; 0], "{}", entry.name());
        }
        for (title, text) in statements(&program) {
            if known.is_none_or(|known| !known.contains_key(&title)) {
                writeln!(list, "{}\t{title}\t{}", entry.name(), digest(&text)).unwrap();
            }
        }
    }
}

#[test]
fn a_file_may_grow_and_nothing_else() {
    let text = &find("fgm").unwrap().text;
    let released = &released()["fgm"];
    let about = |text: &str| complaints(&load_text("fgm.pep", text, None).unwrap(), released).join("\n");
    let helpers = "let W = V[0]\nfor k = 0 to N { B[k] = 2*A[k] }\nmeasure far: norm(z[N] - xs)^2 per W";
    for gained in ["lemma more: L > 0 by {}".to_string(), format!("local W, B, far\n{helpers}")] {
        assert_eq!(about(&format!("{text}{gained}")), "");
    }
    assert_eq!(about(&text.replace("A[0] = 0", "local A0\nA0 = 0\nA[0] = A0")), "");
    for (gained, complaint) in [
        (helpers, "`let W` is new"),
        (helpers, "`value B` is new"),
        (helpers, "`measure far` is new"),
        ("x[N+1] = x[N]", "`value x` has changed"),
        ("local small\nassume small: L <= 1", "`setting` has changed"),
        ("local u\npoint u", "`setting` has changed"),
        ("lemma range_h: L > 0 by {}", "`lemma range_h` has a name"),
        ("local V", "`let V` has changed"),
        ("local gap", "`measure gap` has changed"),
        ("local growth", "`lemma growth` has changed"),
    ] {
        let found = about(&format!("{text}{gained}"));
        assert!(found.contains(complaint), "{gained} gives\n{found}");
    }
    for (old, new, complaint) in [
        ("k^2 / 4", "k^2 / 5", "`lemma growth` has changed"),
        ("theorem rate", "theorem bound", "`theorem rate` is gone"),
        ("rate if N >= 1", "rate if N >= 2", "`theorem rate` has changed"),
        ("L/2 * norm", "L * norm", "`let V` has changed"),
        ("param L = 1", "param L = 2", "`value L` has changed"),
        ("L > 0", "L > 1/2", "`param range_L` has changed"),
        ("smooth_convex(L)", "smooth_convex(2*L)", "`function f` has changed"),
        ("output x[N]", "output z[N]", "`output` has changed"),
        ("method fgm", "method fgm if N >= 1", "`setting` has changed"),
        ("measure gap", "local far\nmeasure far: 0 given 0 <= 1\nmeasure gap", "`default` has changed"),
    ] {
        let found = about(&text.replace(old, new));
        assert!(found.contains(complaint), "{new} gives\n{found}");
    }
}
