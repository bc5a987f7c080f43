//! What texts mean, judged by the values of their scalars.

use crate::compile;
use pepcert_algebra::parse_rational;
use pepcert_fixed::unroll::{Enclosures, Scalars, Unrolled};
use pepcert_method::{Program, Source, Sources, decode};

#[track_caller]
fn assert_value(program: &Program, text: &str, expected: &str) {
    let mut run = Unrolled::new(program, Scalars(Enclosures { bits: 64 }), 3, &Default::default()).unwrap();
    let value = run.scalar(&program.read(&[], text).unwrap()).unwrap();
    assert_eq!(value.exact(), parse_rational(expected).as_ref(), "{text}");
}

#[test]
fn operators_bind_as_in_mathematics() {
    let program = compile("").unwrap();
    for (text, expected) in [
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2^-1 * 4", "2"),
        ("8 / 4 / 2", "1"),
        ("1/2*N", "3/2"),
        ("8 - 4 - 2", "2"),
        ("0.1 + 0.2", "3/10"),
        ("0^0", "1"),
        ("2**3 \u{2212} 1", "7"),
        ("sum(j = 5 to N, j) + product(j = 5 to N, j)", "1"),
        ("max(j = 0 to N, j * (N - j))", "2"),
    ] {
        assert_value(&program, text, expected);
    }
}

#[test]
fn an_abbreviation_captures_no_name_of_the_place_where_it_is_used() {
    let program = compile("j = 10; let S(c) = sum(j = 0 to N, c * j); let T[k] = j + k").unwrap();
    assert_value(&program, "S(j)", "60");
    assert_value(&program, "sum(j = 1 to 2, S(j))", "18");
    assert_value(&program, "sum(j = 1 to 2, T[j])", "23");
}

#[test]
fn statement_words_can_be_names() {
    assert_value(&compile("lemma = 1; point[0] = 2; min = 3").unwrap(), "min(lemma + point[0], min + 1)", "3");
}

#[test]
fn each_import_has_its_own_horizon_and_values() {
    let source = |text: &str| Source { name: "test".into(), text: text.into(), imports: [("m".into(), 1)].into() };
    let main = "method main\nimport m as one with c = 2\nimport m as two with N = 2*N, c = one.a[N]";
    let other = "method m\nparam c = 1\na[0] = 0\nfor k = 0 to N-1 {\na[k+1] = a[k] + c\n}\nlet last = a[N]";
    let program = Program::compile(&Sources(vec![source(main), source(other)])).unwrap();
    assert_value(&program, "one.last", "6");
    assert_value(&program, "two.last", "36");
}

#[test]
fn files_are_read_as_editors_save_them() {
    let (plain, saved) = ("method m\n# \u{3bc}\n", "\u{feff}method m\r\n# \u{3bc}\r");
    let wide = |unit: fn(u16) -> [u8; 2]| saved.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for bytes in [saved.as_bytes().to_vec(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
        assert_eq!(decode(&bytes).as_deref(), Ok(plain));
    }
    assert!(decode(b"method m\n# \xb5").unwrap_err().contains("line 2"));
}
