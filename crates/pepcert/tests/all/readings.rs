//! Proofs, counterexamples and the two ends of a bound are held against each other on generated methods.
//! `PEPCERT_FUZZ=ROUNDS,SEED` makes the run longer.

use pepcert::Method;
use pepcert::verify::{Status, check};
use pepcert_algebra::{Rational, parse_rational};
use pepcert_prove::rates::Rates;
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use serde_json::json;

const SETTING: &str = "function g: convex\nfunction h: lipschitz_convex(1)\noperator T: lipschitz(1)\npoint x\n";
const HELPER: &str =
    "method helper\nparam s = 1 where s > 0\nfunction g: convex\npoint start\nend = prox(g, s, start)\n";

struct Generator {
    random: ChaCha8Rng,
    text: String,
    /// Names and expressions of points.
    points: Vec<String>,
    /// Those of `point` statements.
    free: Vec<String>,
}

impl Generator {
    fn pick(&mut self, options: &[&str]) -> String {
        options.choose(&mut self.random).unwrap().to_string()
    }

    fn point(&mut self) -> String {
        self.points.choose(&mut self.random).unwrap().clone()
    }

    /// A way to make a point from `@`.
    fn recipe(&mut self) -> String {
        let other = self.point();
        let (sum, turned) = (format!("(@ + {other})"), format!("({other} - @)"));
        self.pick(&[
            "prox(g, 1, @)",
            "prox(g, 1/2, @)",
            "prox(g, 1, 2*@)",
            "T(@)",
            "(2*@)",
            "any(@)",
            "@",
            &sum,
            &turned,
        ])
    }

    /// Spells a point in one of several ways, some of which make it another point at the same position.
    fn spell(&mut self, point: String) -> String {
        let name = format!("p{}", self.points.len());
        let (statement, spelled) = match self.random.random_range(0..12) {
            0..=4 => (format!("{name} = {point}"), name),
            5 | 6 => (format!("let {name} = {point}"), name),
            7 => (format!("{name} = 2*{point} - {point}"), name),
            8 => (format!("import helper as {name} with start = {point}"), format!("{name}.end")),
            _ => (String::new(), point),
        };
        self.text += &format!("{statement}\n");
        self.points.push(spelled.clone());
        spelled
    }

    /// A question that is asked on the way, a step or a hypothesis.
    fn aside(&mut self, point: &str) {
        let name = format!("a{}", self.text.len());
        self.text += &match self.random.random_range(0..8) {
            0..=3 => format!("{name} = h({point})\n"),
            4 => format!("{name} = grad(h, {point})\n"),
            5 => format!("assume h({point}) <= h(x) + 1\n"),
            6 => {
                self.free.push(name.clone());
                format!("point {name} = inexact({point}, 1)\n")
            }
            _ => String::new(),
        };
    }

    /// Two points that are made by the same recipes, and may or may not be one.
    fn twins(&mut self) -> [String; 2] {
        let mut twins = ["x", "x"].map(String::from);
        for _ in 0..self.random.random_range(1..=2) {
            let recipe = self.recipe();
            twins = twins.map(|twin| self.spell(recipe.replace('@', &twin)));
        }
        twins.iter().for_each(|twin| self.aside(twin));
        twins
    }
}

/// A method whose theorem `t`, erratum `e` and measure `m` compare one number with `limit` times another.
struct Case {
    text: String,
    limit: Rational,
    free: Vec<String>,
    /// Whether the theorem says that two subgradients are one.
    is_about_identity: bool,
}

fn generate(seed: u64) -> Case {
    let mut own = Generator {
        random: ChaCha8Rng::seed_from_u64(seed),
        text: format!("method generated\n{SETTING}"),
        points: vec!["x".into()],
        free: vec!["x".into()],
    };
    let [p, q] = own.twins();
    let apart = format!("norm(grad(h, {p}) - grad(h, {q}))^2");
    let (objective, unit, limit, proof) = match own.random.random_range(0..6) {
        0 => (apart, "1".into(), own.pick(&["4", "3"]), format!("2*bounded(h, {p})\n2*bounded(h, {q})")),
        1 => {
            own.text += &format!("point y\nu = prox(g, 1, {p})\nv = prox(g, 1, y)\n");
            own.free.push("y".into());
            let proof = "2*convex(g, u, v)\n2*convex(g, v, u)".into();
            ("norm(u - v)^2".into(), format!("norm({p} - y)^2"), own.pick(&["1", "9/10"]), proof)
        }
        _ => (apart, "1".into(), "0".into(), String::new()),
    };
    let claim = format!("{objective} <= {limit} * {unit}");
    let claims =
        format!("measure m: {objective} per {unit}\ntheorem t: {claim} by {{\n{proof}\n}}\nerratum e: {claim}\n");
    Case {
        text: own.text + &claims,
        limit: parse_rational(&limit).unwrap(),
        free: own.free,
        is_about_identity: limit == "0",
    }
}

/// Offers the checker counterexamples that no search has filtered: every point is the origin, h is the absolute value,
/// and its subgradients there are drawn from -1 and 1.
fn is_refuted_at_a_kink(case: &Case, random: &mut ChaCha8Rng) -> bool {
    let mut sources = vec![json!({ "name": "main.pep", "text": case.text })];
    if case.text.contains("import") {
        sources[0]["imports"] = json!({ "helper": 1 });
        sources.push(json!({ "name": "helper.pep", "text": HELPER }));
    }
    let points: serde_json::Map<_, _> = case.free.iter().map(|name| (name.clone(), json!([]))).collect();
    let flat = json!({ "formula": { "slope": "0", "turn": "0", "limit": "0", "softness": "0" } });
    // The right number of answers is not known, so each is tried.
    (0..48).any(|attempt| {
        let mut answer = || json!({ "gradient": [if random.random() { "1" } else { "-1" }], "value": "0" });
        let answers: Vec<_> = (0..=attempt % 6).map(|_| answer()).collect();
        let members = json!({ "g": flat, "T": flat, "h": { "answers": answers } });
        let instance = json!({ "dimension": 1, "bits": 64, "points": points, "members": members });
        let evidence = json!({
            "kind": "counterexample", "claim": "e", "horizon": 0, "settings": {}, "variables": {}, "instance": instance,
        });
        let certificate =
            json!({ "format": "pepcert-certificate", "version": 1, "sources": sources, "evidence": evidence });
        check(&certificate.to_string()).unwrap().results[0].status == Status::Refuted
    })
}

#[test]
fn nothing_is_both_verified_and_refuted_and_no_lower_end_exceeds_a_verified_rate() {
    let setting = std::env::var("PEPCERT_FUZZ").unwrap_or("60,0".into());
    let [rounds, start] =
        [0, 1].map(|at| setting.split(',').nth(at).map_or(0, |number| number.parse::<u64>().unwrap()));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("main.pep");
    std::fs::write(folder.path().join("helper.pep"), HELPER).unwrap();
    let (mut verified, mut refuted_at_a_kink, mut lower_ends) = (0, 0, 0);
    for seed in start..start + rounds {
        let case = generate(seed);
        let text = &case.text;
        std::fs::write(&path, text).unwrap();
        let method = Method::load(path.to_str().unwrap()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let results = method.verify().unwrap().results;
        let is_verified = results[0].status == Status::Verified;
        let at_a_kink = is_refuted_at_a_kink(&case, &mut ChaCha8Rng::seed_from_u64(seed));
        let is_refuted = at_a_kink || results.iter().any(|finding| finding.status == Status::Refuted);
        assert!(!(is_verified && is_refuted), "seed {seed} is verified and refuted:\n{text}");

        let worst = method.bound(0, &Default::default()).unwrap();
        let [lower, upper] = [worst.lower(), worst.upper()].map(|end| parse_rational(&end?));
        let is_exceeded = lower.as_ref().is_some_and(|lower| *lower > case.limit);
        assert!(!(is_verified && is_exceeded), "seed {seed} has a lower end above its rate:\n{worst}\n{text}");
        let is_bounded = upper.as_ref().is_some_and(|upper| *upper <= case.limit);
        assert!(!(is_bounded && (is_refuted || is_exceeded)), "seed {seed} is bounded and refuted:\n{worst}\n{text}");
        let program = &pepcert_catalogue::load(path.to_str().unwrap()).unwrap();
        let rate = Rates::new(program, &program.measures[0]).at(0, &Default::default()).map(|rate| rate.value);
        let is_below = rate.zip(lower.as_ref()).is_some_and(|(rate, lower)| rate < *lower);
        assert!(!is_below, "seed {seed} has a lower end above its proved rate:\n{worst}\n{text}");
        if case.is_about_identity {
            let is_one = worst.value().is_some_and(|value| value < 1e-6);
            assert_eq!(is_verified, is_one, "seed {seed} has two identities for one question:\n{worst}\n{text}");
        }
        verified += u64::from(is_verified);
        refuted_at_a_kink += u64::from(at_a_kink);
        lower_ends += u64::from(is_verified && lower.is_some());
    }
    let counts = [verified, refuted_at_a_kink, lower_ends];
    assert!(counts.iter().all(|&count| count >= rounds / 6), "too few cases of some kind: {counts:?}");
}
