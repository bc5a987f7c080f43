//! Every way of saving one small data set must give the same numbers, and every damage must be named.

use pepcert_run::data::{Dataset, ReadOptions};

pub const FEATURES: [[f64; 2]; 3] = [[1.5, 0.0], [-2.25, 1000.5], [0.0, 3.0]];
pub const TARGET: [f64; 3] = [1.0, -1.0, 0.5];
pub const CSV: &str = "1.5,0,1\n-2.25,1000.5,-1\n0,3,0.5\n";

pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Dataset, String> {
    Dataset::parse(bytes.as_ref().to_vec(), &ReadOptions::default()).map_err(|error| error.to_string())
}

pub fn read_pair(data: impl AsRef<[u8]>, target: impl AsRef<[u8]>) -> Result<Dataset, String> {
    let folder = tempfile::tempdir().unwrap();
    let (data_path, target_path) = (folder.path().join("a"), folder.path().join("b"));
    std::fs::write(&data_path, data).unwrap();
    std::fs::write(&target_path, target).unwrap();
    Dataset::read(&data_path, Some(&target_path), &ReadOptions::default()).map_err(|error| error.to_string())
}

pub fn rows(data: &Dataset) -> Vec<Vec<f64>> {
    let row = |i| {
        let (mut unit, mut row) = (vec![0.0; data.matrix.rows()], vec![0.0; data.matrix.columns()]);
        unit[i] = 1.0;
        data.matrix.apply_transposed(&unit, &mut row);
        row
    };
    (0..data.matrix.rows()).map(row).collect()
}

pub fn assert_sample(data: Result<Dataset, String>, source: &str) {
    let data = data.unwrap_or_else(|error| panic!("{source:?}: {error}"));
    assert_eq!((rows(&data), &data.target[..]), (FEATURES.map(Vec::from).to_vec(), &TARGET[..]), "{source:?}");
}

pub fn npy(descr: &str, fortran: &str, shape: &str, cells: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n");
    b"\x93NUMPY\x01\x00"
        .iter()
        .copied()
        .chain((header.len() as u16).to_le_bytes())
        .chain(header.bytes())
        .chain(cells)
        .collect()
}

#[test]
fn text_as_people_save_it() {
    for text in [
        CSV,
        "a,b,c\r\n1.5,0,1\r\n-2.25,1000.5,-1\r\n0,3,0.5",
        "1.5,0,1\r-2.25,1000.5,-1\r0,3,0.5\r\u{1a}",
        "\u{feff}1.5\t0\t1\n-2.25\t1000.5\t-1\n0\t3\t.5\n",
        "1,5;0;1\n-2,25;1000,5;-1\n0;3;0,5\n",
        "sep=;\nx;z;w\n1,5;0;1\n\u{2212}2,25;1.000,5;-1\n0;3;0,5\n",
        "Measurements, May 2024\n\na,b,c\n1.5,0,1\n\n,,\n-2.25,1000.5,-1\n0,3,0.5\n\n\n",
        "Report;2024;\nlength, m;mass, kg;c\nm;kg;s\n1,5;0;1;\n-2,25;1\u{a0}000,5;-1;\n0;3;0,5;\n",
        "\"a\",\"b\",\"c\"\n\"1.5\",\"0\",\"+1\"\n\"-2.25\",\"1,000.5\",\"-1\"\n\"0\", \"3\", \"5E-1\"\n",
        "\"1,5\",0,1\n\"-2,25\",\"1000,5\",-1\n0,3,\"0,5\"\n",
        "My own small data set\n  1.5   0  1\n-2.25 1.0005D+03 -1\n# checked\n0 3 0.5\n",
        "1,5 0 1\n-2,25 1000,5 -1\n0 3 0,5\n",
        "# a,b,c\n1.5, 0, 1\n-2.25, 1000.5, -1\n0, 3, 0.5\n",
        ",a,b,c\n0,1.5,0,1\n1,-2.25,1000.5,-1\n2,0,3,0.5\n",
        ",0,1,2\n0,1.5,0,1\n1,-2.25,1000.5,-1\n2,0,3,0.5\n",
        "0,1,target\n1.5,0,1\n-2.25,1000.5,-1\n0,3,0.5\n",
        "\"a\" \"b\" \"c\"\n\"1\" 1.5 0 1\n\"2\" -2.25 1000.5 -1\n\"3\" 0 3 0.5\n",
        "Target,a,b\n1,1.5,0\n-1,-2.25,1000.5\n0.5,0,3\n",
        "+1 1:1.5\n-1 2:1000.5 1:-2.25 # note\n\n0.5 2:3 \n",
        "Exported at 10:30\r\n1 qid:1 0:1.5\r\n-1 qid:1 0:-2.25 1:1000.5\r\n0.5 qid:2 1:3\r\n",
    ] {
        assert_sample(parse(text), text);
        for mark in
            ["", "\u{feff}"].into_iter().filter(|mark| !mark.is_empty() || text.starts_with(|c: char| c.is_ascii()))
        {
            let units = || mark.encode_utf16().chain(text.encode_utf16());
            assert_sample(parse(units().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), text);
            assert_sample(parse(units().flat_map(u16::to_be_bytes).collect::<Vec<_>>()), text);
        }
    }
    assert_sample(parse([b"L\xe4nge,b,c\n", CSV.as_bytes()].concat()), "Latin-1");
}

#[test]
fn a_matrix_and_a_target_in_two_files() {
    let by_rows = || FEATURES.into_iter().flatten();
    let by_columns = || (0..2).flat_map(|j| FEATURES.map(|row| row[j] as f32));
    let matrices = [
        b"%%MatrixMarket matrix coordinate real general\n% c\n3 2 4\n3 2 3\n1 1 1.5\n2 1 -2.25\n2 2 1000.5\n".to_vec(),
        b"%%MatrixMarket matrix array real general\r\n3 2\r\n1.5\r\n-2.25\r\n0\r\n0\r\n1000.5\r\n3\r\n".to_vec(),
        b"a;b\n1,5;0\n-2,25;1000,5\n0;3\n".to_vec(),
        npy("<f8", "False", "(3, 2)", by_rows().flat_map(f64::to_le_bytes)),
        npy(">f4", "True", "(3, 2)", by_columns().flat_map(f32::to_be_bytes)),
    ];
    let targets = [
        b"%%MatrixMarket matrix array real general\n3 1\n1\n-1\n0.5\n".to_vec(),
        b"y\n1\n-1\n0.5\n".to_vec(),
        b"1,0\n-1,0\n0,5\n".to_vec(),
        b"1,-1,0.5\n".to_vec(),
        b",0\n0,1\n1,-1\n2,0.5\n".to_vec(),
        npy("<f8", "False", "(3,)", TARGET.into_iter().flat_map(f64::to_le_bytes)),
    ];
    for (matrix, target) in matrices.iter().flat_map(|matrix| targets.iter().map(move |target| (matrix, target))) {
        assert_sample(read_pair(matrix, target), &String::from_utf8_lossy(&[&matrix[..], target].concat()));
    }
    assert!(read_pair("1,2\n3,4\n", "1\n2\n3\n").unwrap_err().contains("has 2 rows, but"));
}

#[test]
fn symmetry_patterns_and_integers() {
    let read = |matrix: &[u8]| rows(&read_pair(matrix, "1\n2\n").unwrap());
    assert_eq!(
        read(b"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n"),
        [[1.0, 1.0], [1.0, 0.0]]
    );
    assert_eq!(read(b"%%MatrixMarket matrix array integer skew-symmetric\n2 2\n5\n"), [[0.0, -5.0], [5.0, 0.0]]);
    assert_eq!(
        read(&npy("<i2", "False", "(2, 1)", [-3i16, 300].into_iter().flat_map(i16::to_le_bytes))),
        [[-3.0], [300.0]]
    );
}

#[test]
fn the_target_can_be_named_or_numbered() {
    let with = |column: &str| {
        let mut options = ReadOptions::default();
        options.target_column = Some(column.into());
        Dataset::parse(b"a,price,b\n1.5,1,0\n-2.25,-1,1000.5\n0,0.5,3\n".to_vec(), &options)
            .map_err(|error| error.to_string())
    };
    assert_sample(with("price"), "by name");
    assert_sample(with("2"), "by number");
    assert!(with("cost").unwrap_err().contains("the columns are a, price, b"));
}

#[test]
fn a_column_of_text_is_left_out_only_on_request() {
    let text = "name,a,price,b\nAda,1.5,1,0\n\"B, C\",-2.25,-1,1000.5\nD,0,0.5,3\n";
    assert!(parse(text).unwrap_err().ends_with("is not a number; if this column is not data, pass --ignore-column 1"));
    for (ignored, target) in [("name", "price"), ("1", "3")] {
        let mut options = ReadOptions::default();
        (options.ignored_columns, options.target_column) = (vec![ignored.into()], Some(target.into()));
        assert_sample(Dataset::parse(text.into(), &options).map_err(|error| error.to_string()), ignored);
    }
}

#[test]
fn a_target_that_is_too_short_names_the_rows_that_were_skipped() {
    for (target, cause) in [("y\n1\n\n3\n", "row 3 has no value"), ("y\nabout 1\n2\n3\n", "`about 1`")] {
        assert!(read_pair(CSV, target).unwrap_err().contains(cause), "{target:?}");
    }
    assert!(read_pair(CSV, "y\ninf\n2\n3\n").unwrap_err().contains("row 2, column 1 (`y`): `inf` is not a finite"));
}

#[test]
fn whatever_is_skipped_is_reported() {
    let notes = parse("Title\n,a,b\n0,1,2\n# remark\n1,3,4\n").unwrap().notes.join("\n");
    for part in ["row 1 is skipped as a title", "row 2 is read as the header", "row 4", "column 1 has no name", "(`b`)"]
    {
        assert!(notes.contains(part), "{notes}");
    }
}

#[test]
fn damage_is_named_by_row_and_column() {
    for (text, message) in [
        ("a,b,c\n1,2,3\n\n\n4,,6\n", "row 5, column 2 (`b`): the value is missing"),
        ("a,b,c\r\n1,2,3\r\n4,5\r\n", "row 3, column 3 (`c`): the value is missing"),
        ("a,b,c\n1,2,\n4,5,\n", "row 2, column 3 (`c`): the value is missing"),
        ("1,2,3\n4,five,6\n", "row 2, column 2: `five` is not a number"),
        ("x,2,3\n4,5,6\n", "row 1, column 1: `x` is not a number"),
        ("x,,3\n4,5,6\n7,8,9\n", "row 1, column 1: `x` is not a number"),
        ("a,b,c\nx,y,z\n4,5,6\n7,8,9\nq,r,s\n", "row 5, column 1 (`a`): `q` is not a number"),
        ("NA,NA,NA\n4,5,6\n", "row 1, column 1: the value is missing"),
        ("1,2,3\n#N/A,5,6\n", "row 2, column 1: the value is missing"),
        ("1,2,3\n4,NaN,6\n", "row 2, column 2: the value is missing"),
        ("1,2,3\n4,1e999,6\n", "row 2, column 2: `1e999` is not a finite number"),
        ("1,2,3\n4,5,6\n7,8,9,10\n", "row 3, column 4: the row has 4 cells"),
        ("1,2,3\n4,5,6\nTotal,7,9\n", "row 3, column 1: `Total` is not a number"),
        ("1,5;2,5\n3.5;4,5\n", "row 2, column 1: `3.5` has another decimal mark"),
        ("1,234\t2\n5\t6\n", "row 1, column 1: the comma in `1,234` may mark decimals or thousands"),
        ("1 1:2 2:3\n-1 1:2 2:x\n", "row 2, column 2: `x` is not a number"),
        ("1 1:2 2:3\n1:2 2:3\n", "row 2, column 1 (the label): the value is missing"),
        ("1 1:2 1:3\n", "row 1, column 1: the index occurs twice"),
        ("1 1:2 4000000000:3\n", "the limit is"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 abc\n", "(row 2, column 1): `abc` is not a number"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1\n", "announces 2 entries, but the file has 1"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n3 1 1\n", "line 3: the row `3`"),
        ("%%MatrixMarket matrix coordinate complex general\n", "only real ones"),
        ("%%MatrixMarket matrix array real general\n1 1\n1\n", "--target FILE"),
        ("PK\x03\x04", "zip archive"),
        ("only,words\n", "no rows of numbers"),
        ("\n", "empty"),
    ] {
        let error = parse(text).map(|data| data.notes).expect_err(text);
        assert!(error.contains(message), "{text:?}: {error}");
    }
    let cells = [1.0, 2.0, f64::NAN, 4.0].into_iter().flat_map(f64::to_le_bytes);
    assert!(parse(npy("<f8", "False", "(2, 2)", cells)).unwrap_err().contains("row 2, column 1: the value is missing"));
    assert!(parse(npy("<f8", "False", "(2, 2)", [0; 9])).unwrap_err().contains("takes 32 bytes"));
}
