//! A run holds each parameter and each tunable to its range, unless its caller supplies them.

use crate::compile;
use pepcert_algebra::integer;
use pepcert_fixed::unroll::{Enclosures, Scalars, Settings, Unrolled};
use pepcert_method::ErrorKind;

const NUMBERS: Scalars<Enclosures> = Scalars(Enclosures { bits: 64 });
const METHOD: &str = "param a = 1 where a > 0; tunable h = 1 where h > 0, h < 2; b = a + h";

#[test]
fn a_setting_outside_its_range_is_refused() {
    let program = compile(METHOD).unwrap();
    for (name, value) in [("a", 0), ("h", 0), ("h", 2)] {
        let settings = Settings::from([(name.into(), integer(value))]);
        let error = Unrolled::new(&program, NUMBERS, 0, &settings).err().unwrap();
        assert!(error.message.contains(&format!("`{name}` is outside its range")), "{error}");
        assert_eq!(error.kind, ErrorKind::OutOfRange(name.into()));
    }
}

#[test]
fn an_error_says_whether_more_precision_may_help() {
    let tiny = "(sqrt(2 + 1/10^60) - sqrt(2))";
    let kind = |text: &str, bits: u64| {
        let program = compile(text).unwrap();
        Unrolled::new(&program, Scalars(Enclosures { bits }), 0, &Settings::new()).err().map(|error| error.kind)
    };
    for text in [format!("a = 1/{tiny}"), format!("if {tiny} > 0 {{ a = 1 }}"), format!("param a = {tiny} where a > 0")]
    {
        assert_eq!(kind(&text, 64), Some(ErrorKind::Undecided), "{text}");
        assert_eq!(kind(&text, 512), None, "{text}");
    }
    assert_eq!(kind("a[0] = 1; b = a[N + 1]", 64), Some(ErrorKind::Other));
}

#[test]
fn a_caller_sees_each_input_with_its_setting_and_may_replace_it() {
    let program = compile(METHOD).unwrap();
    let mut run = Unrolled::start(&program, NUMBERS, 0);
    let mut seen = Vec::new();
    let executed = run.execute_with(&Settings::from([("a".into(), integer(3))]), &mut |run, input, value| {
        seen.push((input.element.to_string(), input.is_tunable, input.range.len(), value.exact().cloned()));
        run.set(input, integer(5).into())
    });
    assert_eq!(executed, Ok(()));
    assert_eq!(seen, [("a".into(), false, 1, Some(integer(3))), ("h".into(), true, 2, Some(integer(1)))]);
    assert_eq!(run.scalar(&program.read(&[], "b").unwrap()).unwrap().exact(), Some(&integer(10)));
}
