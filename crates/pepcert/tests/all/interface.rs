//! The library and the command line give one answer to one request.

use crate::shell::bash;
use pepcert::discover::Range;
use pepcert::run::problems::{Kind, Recipe};
use pepcert::{Method, bound, design, discover, list, run, show, structure};
use serde::Serialize;
use serde_json::{Value, json};
use std::sync::{Arc, Mutex};

fn printed(arguments: &str) -> Value {
    let output = bash(".", &format!("pepcert {arguments} --json")).output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap()
}

/// By way of text, which is how the floats of the command line have come.
fn serialised(result: impl Serialize) -> Value {
    serde_json::from_str(&serde_json::to_string(&result).unwrap()).unwrap()
}

fn load(name: &str) -> Method {
    Method::load(name).unwrap()
}

fn options<T: serde::de::DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

#[test]
fn a_result_serialises_as_its_command_prints_it() {
    assert_eq!(serialised(list::all().unwrap()), printed("list"));
    assert_eq!(serialised(load("gd").show(&show::Options::default().flat(true)).unwrap()), printed("show gd --flat"));
    assert_eq!(serialised(Method::load("missing").unwrap_err()), printed("show missing"));

    let asked = options(json!({ "set": { "L": "2" }, "multipliers": true, "proved_rate": true, "time": 600 }));
    let worst = load("gd").bound(2, &asked).unwrap();
    assert_eq!(serialised([worst]), printed("bound gd -N 2-2 --set L=2 --multipliers"));

    let design = load("gd-schedule").design(1, &options(json!({ "local": true, "seed": u64::MAX }))).unwrap();
    assert_eq!(serialised(design), printed(&format!("design gd-schedule -N 1 --local --seed {}", u64::MAX)));

    assert_eq!(serialised(load("gd").discover(&options(json!({}))).unwrap()), printed("discover gd"));
    let structure = load("ogm").structure(&options(json!({ "horizon": 6 }))).unwrap();
    assert_eq!(serialised(structure), printed("structure ogm -N 6"));
}

#[test]
fn a_report_and_a_run_are_part_of_what_their_commands_print() {
    let assert_within = |part: &Value, whole: &Value| {
        for (name, value) in part.as_object().unwrap().iter().filter(|field| field.0 != "seconds") {
            assert_eq!(whole[name], *value, "{name}");
        }
    };
    let report = serialised(load("fgm").verify().unwrap());
    assert_within(&report, &printed("explain fgm"));
    assert_within(&report["results"][0], &printed("verify fgm")["results"][0]);

    let problem = Recipe::new(Kind::Ellipse).build(None).unwrap().problem;
    let run = run::Plan::load("gd").unwrap().run(&problem, &run::Options::new(3)).unwrap();
    let mut part = serialised(run);
    part.as_object_mut().unwrap().remove("distance");
    assert_within(&part, &printed("run gd --problem ellipse -N 3")["runs"][0]);
}

#[test]
fn a_range_keeps_the_points_that_the_method_refuses() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let seen = reports.clone();
    let asked = discover::Options::default().history(0).progress(move |_, rate| seen.lock().unwrap().push(rate));
    let points = load("gd-sc").discover_over(&[Range::new("mu", "1/2", "2", Some(2)).unwrap()], &asked).unwrap();
    assert!(points[0].outcome.as_ref().unwrap().theorem.is_some() && points[1].outcome.is_err());
    assert_eq!(reports.lock().unwrap().len(), 2);
    assert_eq!(serialised(points), printed("discover gd-sc --range mu=1/2:2:2 --history 0"));
    assert!(load("gd-sc").discover_over(&[], &asked).is_err() && Range::new("mu", "1", "1", None).is_err());
}

#[test]
fn options_refuse_what_they_do_not_know() {
    for wrong in
        [json!({ "sparce": true }), json!({ "time": 0 }), json!({ "set": { "L": "two" } }), json!({ "engine": "x" })]
    {
        assert!(serde_json::from_value::<bound::Options>(wrong.clone()).is_err(), "{wrong}");
    }
    assert!(serde_json::from_value::<design::Options>(json!({ "engine": "auto" })).is_err());
    assert!(serde_json::from_value::<structure::Options>(json!({ "N": 6 })).is_err());
}

#[test]
fn a_proved_rate_is_there_only_on_request() {
    let gd = load("gd");
    let plain = gd.bound(5, &bound::Options::default()).unwrap();
    assert!(plain.proved_rate().is_none() && serialised(&plain).get("proved_rate").is_none());
    let rate = gd.bound(5, &bound::Options::default().proved_rate(true)).unwrap().proved_rate().unwrap();
    assert!((1.0 / 22.0..=0.1 + 1e-12).contains(&rate), "{rate}");
}

#[test]
fn an_estimate_has_a_run_that_attains_its_value() {
    // The second measure has a constant, so the solver's point has to be scaled.
    let measures = "measure plain: f(x[N]) - f(xs) per norm(x[0] - xs)^2
        measure shifted: f(x[N]) - f(xs) - 1/100 per norm(x[0] - xs)^2";
    let text = format!("method m\nimport gd with h = 1\nassume norm(x[0] - xs)^2 <= 4\n{measures}");
    let method = Method::parse(&text).unwrap();
    for (measure, shift) in [("plain", 0.0), ("shifted", 0.01)] {
        let estimate = method.estimate(1, &bound::Options::default().measure(measure)).unwrap().unwrap();
        let coordinates = estimate.vectors["x[0]"].iter().zip(&estimate.vectors["xs"]);
        let distance: f64 = coordinates.map(|(start, solution)| (start - solution).powi(2)).sum();
        let gap = estimate.scalars["f(x[1])"] - estimate.scalars["f(xs)"];
        for value in [estimate.value, estimate.bound, (gap - shift) / distance] {
            assert!((value - (1.0 / 6.0 - shift / 4.0)).abs() < 1e-6, "{measure}: {estimate:?}");
        }
    }
}

#[test]
fn a_method_travels_as_json_and_names_its_tunables() {
    let method = Method::from_json(&load("gd-schedule").to_json()).unwrap();
    let tunables = method.tunables(11, &design::Options::default().set("h[2]", "1.5").unwrap()).unwrap();
    assert!(tunables.iter().map(|own| own.0.clone()).eq((0..11).map(|k| format!("h[{k}]"))));
    assert_eq!(tunables[2].1, "3/2");
}
