//! Tables as pandas and R write them, words that stand for numbers, and the files in `tests/data`.

use crate::common::ROOT;
use crate::data::{assert_sample, parse, read_pair, rows};
use pepcert_run::data::{Dataset, ReadOptions};

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(format!("{ROOT}/tests/data/{name}")).unwrap()
}

#[track_caller]
fn assert_note(data: &Dataset, part: &str) {
    assert!(data.notes.iter().any(|note| note.contains(part)), "{part}: {:?}", data.notes);
}

#[test]
fn the_stored_tables_have_their_rows_and_columns() {
    for (name, height, first_row, first_targets, note) in [
        ("pandas-two-columns.csv", 8, &[0.126][..], [-0.132, -0.536, 0.947], "row 1 is read as the header"),
        ("pandas-twice.csv", 8, &[0.126, -0.132, 0.64], [0.903, 0.094, -0.743], "(`Unnamed: 0`) labels the rows"),
        ("r-row-names.txt", 3, &[1.5, 2.0], [3.0, 7.0, 1.0], "column 1 has no name and labels the rows"),
        ("labels-strings.csv", 8, &[0.126, -0.132, 0.64], [-1.0, -1.0, 1.0], "`R` is +1 and `M` is -1"),
        ("bool-column.csv", 8, &[0.126, -0.132, 1.0], [0.903, 0.094, -0.743], "`true` is read as 1"),
    ] {
        let data = parse(stored(name)).unwrap();
        assert_eq!(data.matrix.rows(), height, "{name}");
        assert_eq!(rows(&data)[0], first_row, "{name}");
        assert_eq!(data.target[..3], first_targets, "{name}");
        assert_note(&data, note);
    }
    let pair = read_pair(stored("X.csv"), stored("y-series.csv")).unwrap();
    assert_eq!(rows(&pair)[7], [1.366, -0.665, 0.352]);
    assert_eq!(pair.target, [0.903, 0.094, -0.743, -0.922, -0.458, 0.22, -1.01, -0.209]);
}

#[test]
fn headers_and_row_labels_of_pandas_and_r() {
    let values = ["1.5,0.0,1.0", "-2.25,1000.5,-1.0", "0.0,3.0,0.5"];
    let none = ["", "", ""];
    let counted = ["0,", "1,", "2,"];
    let twice = ["0,7,", "1,2,", "2,4,"];
    let picked = ["2,", "5,", "6,"];
    for (header, labels) in [
        ("0,1,2", none),
        ("0,1,0", none),
        ("\"2019\",\"2020\",\"2021\"", none),
        (",0,1,0", picked),
        (",2019,2020,2021", counted),
        ("Unnamed: 0,0,1,2", picked),
        (",Unnamed: 0,0,1,2", twice),
        ("Unnamed: 0.1,Unnamed: 0,a,b,c", twice),
        (",UNNAMED: 0,a,b,c", ["0.0,7.0,", "1.0,2.0,", "2.0,4.0,"]),
        (",,a,b,c", ["u,1,", "u,2,", "v,1,"]),
        (",index,a,b,c", twice),
        ("index,a,b,c", counted),
        ("...1,a,b,c", picked),
        ("\"\",\"X\",\"a\",\"b\",\"c\"", twice),
        ("a,b,y", picked),
        ("a,b,y", ["Fiat,", "Opel,", "Saab,"]),
        ("\"a\",\"b\",\"y\"", ["\"2\",", "\"2.1\",", "\"2.2\","]),
        ("\"the a\",\"b\",\"y\"", ["\"Fiat 128\",", "\"Opel\",", "\"Saab 9 5\","]),
    ] {
        let lines = labels.iter().zip(values).map(|(label, row)| format!("{label}{row}\n"));
        let text = format!("{header}\n{}", lines.collect::<String>());
        let delimiters = if header.starts_with(',') || header.contains(':') { ",\t;" } else { ",\t; " };
        for text in delimiters.chars().map(|delimiter| text.replace(',', &delimiter.to_string())) {
            assert_sample(parse(&text), &text);
        }
    }
    assert_sample(parse("target,0,1\n1,1.5,0\n-1,-2.25,1000.5\n0.5,0,3\n"), "the target first");
    assert_sample(parse("a,b,Unnamed: 0,c\n1.5,0,0,1\n-2.25,1000.5,1,-1\n0,3,2,0.5\n"), "joined tables");
    assert_sample(parse("a,,b,c\n1.5,0,0,1\n-2.25,1,1000.5,-1\n0,2,3,0.5\n"), "moved columns");
}

#[test]
fn data_that_only_resembles_a_header_or_row_labels_is_kept() {
    for (text, first_row, note) in [
        ("0,1\n1,3\n2,5\n", &[0.0][..], "but is read as data; if it holds names, pass --header"),
        ("0,1\n0.5,1.6\n1,2.7\n", &[0.0], "but is read as data"),
        ("0,0\n0.5,0.25\n1.5,2.25\n", &[0.0], "the target is column 2"),
        ("0,1,M\n0.5,1.5,R\n2.5,0.5,M\n", &[0.0, 1.0], "`R` is +1"),
        ("2019,2020\n0.1,0.2\n0.3,0.4\n0.5,0.6\n0.7,0.8\n0.9,1.5\n", &[2019.0], "only row 1 has whole numbers"),
        (",X,Y,Z\n1,1,5,6\n2,2,7,8\n", &[1.0, 5.0], "column 1 has no name and labels"),
        ("My data\n1 2 0\n4 5 1\n", &[1.0, 2.0], "the target is column 3"),
        ("index,a,b\n7,1,2\n3,4,5\n", &[7.0, 1.0], "and is used as data"),
        (",a,b\n0.5,1,2\n1.5,4,5\n", &[0.5, 1.0], "has no name, and is used as data"),
    ] {
        let data = parse(text).unwrap();
        assert_eq!(rows(&data)[0], first_row, "{text}");
        assert_note(&data, note);
    }
}

#[test]
fn the_other_file_settles_whether_a_first_row_is_a_header() {
    let named = "a,b\n1,2\n3,4\n5,6\n";
    for (matrix, target, expected) in [
        (named, "0\n1\n0\n1\n", [1.0, 0.0, 1.0]),
        (named, "0\n1\n0\n", [0.0, 1.0, 0.0]),
        (named, "0\n1.5\n2.5\n", [0.0, 1.5, 2.5]),
        ("0,1\n1,2\n3,4\n5,6\n", "0\n0.5\n1.5\n2.5\n", [0.5, 1.5, 2.5]),
        ("0,1\n1.0,2.0\n3.0,4.0\n5.0,6.0\n", "0\n0\n0\n1\n", [0.0, 0.0, 1.0]),
        (named, "0,0.5\n1,1.5\n2,2.5\n", [0.5, 1.5, 2.5]),
        (named, "\"x\"\n\"2\" 0.5\n\"5\" 1.5\n\"6\" 2.5\n", [0.5, 1.5, 2.5]),
        (named, "0,1,2\n", [0.0, 1.0, 2.0]),
    ] {
        let data = read_pair(matrix, target).unwrap();
        assert_eq!(rows(&data), [[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]], "{matrix}");
        assert_eq!(data.target, expected, "{target}");
        assert!(!data.notes.concat().contains("pass --"), "{:?}", data.notes);
    }
    assert!(read_pair(named, "7\n1.5\n2.5\n3.5\n").unwrap_err().contains("has 3 rows, but"));
}

#[test]
fn booleans_and_classes_in_a_table_or_a_file_of_their_own() {
    let booleans = [("True", "False"), ("TRUE", "FALSE"), ("T", "F"), ("yes", "no"), ("Y", "N"), ("WAHR", "FALSCH")];
    let classes = [("R", "M"), ("spam", "not spam"), (">50K", "<=50K"), ("+", "-"), ("class_1", "class_0")];
    let pairs = booleans.map(|pair| (pair, 0.0)).into_iter().chain(classes.map(|pair| (pair, -1.0)));
    for ((high, low), other) in pairs {
        let expected = [1.0, other, other];
        for header in ["", "a,b\n", "0,1\n"] {
            let text = format!("{header}1.5,{high}\n2.5,{low}\n3.5,{low}\n");
            assert_eq!(parse(&text).unwrap().target, expected, "{text}");
        }
        let plain = ["", "y\n", "0\n", "\"x\"\n"].map(|header| format!("{header}{high}\n{low}\n{low}\n"));
        for target in plain.into_iter().chain([format!(",0\n4,{high}\n2,{low}\n9,{low}\n")]) {
            assert_eq!(read_pair("1\n2\n3\n", &target).unwrap().target, expected, "{target}");
        }
    }
    for header in ["", "p,q,r\n", "0,1,2\n"] {
        let data = parse(format!("{header}True,False,True\nFalse,False,False\n")).unwrap();
        assert_eq!(rows(&data), [[1.0, 0.0], [0.0, 0.0]], "{header}");
        assert_eq!(data.target, [1.0, 0.0], "{header}");
    }
}

#[test]
fn other_words_are_refused_with_advice_that_fits() {
    for (text, cause) in [
        ("1,2,a\n3,4,b\n5,6,c\n", "must name two classes, but its words are `a`, `b`, `c`; if it is not the target"),
        ("1,2,a\n3,4,a\n", "must name two classes"),
        ("1,2,M\n3,4,R\n5,6,?\n", "row 3, column 3: the value is missing (`?`)"),
        ("1,True,2\n3,,4\n5,False,6\n", "row 2, column 2: the value is missing"),
        ("1,2,5%\n3,4,7%\n", "row 1, column 3: `5%` is not a number"),
        ("M,1,2\nF,3,4\n", "if this column is the target, pass --target-column 1"),
        ("F,1,2\nF,3,4\n", "`F` is not a number"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
        assert!(!error.contains("--ignore-column 3"), "{text}: {error}");
    }
}

#[test]
fn several_labels_are_not_a_number_with_a_comma() {
    let twins = ["1,2,5 1:1\n", "1, 2 1:1\n", "3 1:1\n0,1 2:1\n", "1,2,3\n1 1:1\n", "1.0,2.0 1:0.5\n"];
    for bytes in twins.map(Vec::from).into_iter().chain([stored("multilabel.svm")]) {
        assert!(parse(&bytes).unwrap_err().contains("has several labels"), "{}", bytes.escape_ascii());
    }
    assert_eq!(parse("1,2 1:0,5\n").unwrap().target, [1.2]);
    let mut options = ReadOptions::default();
    options.decimal = Some(',');
    assert_eq!(Dataset::parse(stored("multilabel.svm"), &options).unwrap().target, [1.2]);
}

#[test]
fn unsigned_entries_and_vectors_of_matrix_market() {
    for (matrix, target) in [
        (stored("unsigned.mtx"), "%%MatrixMarket vector array real general\n2\n0\n7\n"),
        (
            b"%%MatrixMarket matrix coordinate unsigned-integer general\n2 1 2\n1 1 1\n2 1 2\n".to_vec(),
            "%%MatrixMarket vector coordinate unsigned-integer general\n2 1\n2 7\n",
        ),
    ] {
        let data = read_pair(matrix, target).unwrap();
        assert_eq!(rows(&data), [[1.0], [2.0]]);
        assert_eq!(data.target, [0.0, 7.0]);
    }
}
