//! Seeded fuzzing of the data readers. A mutant that draws a new message is mutated further.
//!
//! `PEPCERT_FUZZ=ROUNDS,SEED cargo test -p pepcert-run fuzz` runs it for longer. A mutant that fails is printed.

use crate::data_packed::{PACKERS, XZ_SAMPLE, sparse_samples, zip};
use pepcert_run::data::{Dataset, ReadOptions};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::HashSet;

const TEXTS: [&str; 19] = [
    "1.5,0,1\n-2.25,1000.5,-1\n0,3,0.5\n",
    "sep=;\nA title\n;a;b;target\n;m;s;kg\n0;1,5;\"1.000,5\";1\n1;2;3;4\n# note\n",
    "# a b y\n1 2 3\n4\t5  6e-1\n",
    "\"x\"\t\"y\"\n\"1\"\t=\"2\"\t'3\n\"2\"\t4\t−5\n",
    "1,5\n2,5\n\n3\n",
    "title\n+1 qid:3 1:1.5 3:2 # note\n-1 2:1\n",
    "1 0:1\n2 1:1,5\n",
    "%%MatrixMarket matrix coordinate real general\n% note\n3 2 2\n1 1 1.5\n3 2 -1\n",
    "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n",
    "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
    "%%MatrixMarket matrix array integer general\n2 1\n1\n2\n",
    "%%MatrixMarket vector coordinate unsigned-integer general\n3 1\n2 7\n",
    "0,1\n0.5,True\n1.5,False\n",
    ",Unnamed: 0,index,a,b,y\n0,0,4,1,yes,M\n1,1,2,2,no,R\n",
    "\"a b\" \"y\"\n\"Car 4\" 1.5 T\n\"7\" 2 F\n",
    "label\nM\nR\nM\n",
    "0\n1\n0\n1\n",
    "a,b\nTRUE,FALSE\nFALSE,FALSE\n",
    "1,2 1:1\n3 2:1\n",
];
const PIECES: &str = "\n~\r~\t~ ~,~;~|~:~.~\"~'~#~%~-~0~1~e~nan~inf~1e999~99999~4294967296~18446744073709551615~é~\u{feff}~\0~(~)~[~]~sep=~True~M~Unnamed: 0";

fn npy(header: &str, cells: usize) -> Vec<u8> {
    let length = u16::try_from(header.len() + 1).unwrap().to_le_bytes();
    [b"\x93NUMPY\x01\x00", &length[..], header.as_bytes(), b"\n", &vec![1; cells]].concat()
}

fn array(descr: &str, shape: &str, cells: usize) -> Vec<u8> {
    npy(&format!("{{'descr': {descr}, 'fortran_order': False, 'shape': {shape}, }}"), cells)
}

fn mutate(rng: &mut ChaCha8Rng, bytes: &mut Vec<u8>, other: &[u8]) {
    let (before, at, from) = (bytes.len(), rng.random_range(0..=bytes.len()), rng.random_range(0..=other.len()));
    let added = match rng.random_range(0..8) {
        0 => Vec::new(),
        1 => vec![rng.random()],
        2 => other[from..].iter().copied().take(rng.random_range(1..30)).collect(),
        3 => bytes[at..].iter().copied().take(rng.random_range(1..30)).collect(),
        4 if rng.random_bool(0.2) => return bytes.truncate(at),
        _ => PIECES.split('~').collect::<Vec<_>>().choose(rng).unwrap().as_bytes().to_vec(),
    };
    bytes.splice(at..before.min(at + rng.random_range(0..3)), added);
    // An edit in a .npy header mostly keeps its announced length right.
    if bytes.starts_with(b"\x93NUMPY\x01") && bytes.len() > 10 && (10..10 + usize::from(bytes[8])).contains(&at) {
        bytes[8] = bytes[8].wrapping_add(bytes.len().wrapping_sub(before) as u8);
    }
}

/// A sparse matrix in which one array is changed or gone. The archive's checksums are right, so the change is read.
fn mutated_archive(rng: &mut ChaCha8Rng, other: &[u8]) -> Vec<u8> {
    let mut members = sparse_samples().choose(rng).unwrap().clone();
    let at = rng.random_range(0..members.len());
    let bytes = &mut members[at].1;
    match rng.random_range(0..10) {
        0 => drop(members.remove(at)),
        1..4 => mutate(rng, bytes, other),
        _ => {
            let place = bytes.len() - rng.random_range(1..=24);
            bytes[place] = *[0, 1, 2, 3, 0xff].choose(rng).unwrap();
        }
    }
    zip(&members, rng.random())
}

fn said(result: Result<Dataset, pepcert_run::Error>) -> String {
    match result {
        Ok(data) => {
            assert!(data.target.len() == data.matrix.rows() && data.target.iter().all(|value| value.is_finite()));
            data.notes.concat()
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn mutated_files_are_read_or_refused() {
    let asked = std::env::var("PEPCERT_FUZZ").unwrap_or("5000,0".into());
    let [rounds, seed] = asked.split(',').map(|part| part.parse().unwrap()).collect::<Vec<u64>>()[..] else {
        panic!("PEPCERT_FUZZ is ROUNDS,SEED");
    };
    let mut corpus: Vec<Vec<u8>> = TEXTS.map(Vec::from).into();
    corpus.extend([array("'<f8'", "(2, 2)", 32), array("'>i2'", "(3,)", 6), array("'|b1'", "(1, 2)", 2)]);
    corpus.push(TEXTS[0].encode_utf16().flat_map(u16::to_le_bytes).collect());
    corpus.extend([array("'<f2'", "(1, 2)", 4), array("'<f16'", "(1, 2)", 32), array("'<U1'", "(2,)", 8)]);
    corpus.extend(PACKERS.map(|(_, pack)| pack(TEXTS[0].as_bytes())));
    corpus.extend([XZ_SAMPLE.to_vec(), zip(&sparse_samples()[0], true)]);
    let (mut rng, mut seen, originals) = (ChaCha8Rng::seed_from_u64(seed), HashSet::new(), corpus.len());
    let [file, target] = [(); 2].map(|()| tempfile::NamedTempFile::new().unwrap());
    for _ in 0..rounds {
        let pool = &corpus[..if rng.random_bool(0.5) { originals } else { corpus.len() }];
        let (mut bytes, other) = (pool.choose(&mut rng).unwrap().clone(), pool.choose(&mut rng).unwrap());
        (0..rng.random_range(1..4)).for_each(|_| mutate(&mut rng, &mut bytes, other));
        match rng.random_range(0..20) {
            0 => bytes = PACKERS.choose(&mut rng).unwrap().1(&bytes),
            1..4 => bytes = mutated_archive(&mut rng, other),
            _ => {}
        }
        let mut options = ReadOptions::default();
        if rng.random_bool(0.3) {
            let column =
                |rng: &mut ChaCha8Rng| ["1", "2", "0", "a"].get(rng.random_range(0..8)).map(|name| name.to_string());
            (options.target_column, options.ignored_columns) =
                (column(&mut rng), (0..2).filter_map(|_| column(&mut rng)).collect());
            options.delimiter = b",; ".get(rng.random_range(0..9)).copied();
            options.decimal = [',', '.'].get(rng.random_range(0..6)).copied();
            options.header = [true, false].get(rng.random_range(0..4)).copied();
        }
        let labels = rng.random_bool(0.3).then(|| if rng.random() { &bytes } else { other });
        let read = || match labels {
            Some(labels) => {
                std::fs::write(&file, &bytes).unwrap();
                std::fs::write(&target, labels).unwrap();
                said(Dataset::read(file.path(), Some(target.path()), &options))
            }
            None => said(Dataset::parse(bytes.clone(), &options)),
        };
        let said = std::panic::catch_unwind(read).unwrap_or_else(|_| {
            let labels = labels.map(|labels| labels.escape_ascii().to_string());
            panic!("with {options:?} and the target {labels:?}, this fails: {}", bytes.escape_ascii())
        });
        let said = said.replace(&*file.path().to_string_lossy(), "").replace(&*target.path().to_string_lossy(), "");
        let kind: String =
            said.split('`').step_by(2).flat_map(str::chars).filter(|c| c.is_alphabetic()).take(70).collect();
        if seen.insert(kind) && bytes.len() < 2_000 {
            corpus.push(bytes);
        }
    }
    println!("{rounds} mutants of {originals} files drew {} kinds of message", seen.len());
    assert!(seen.len() > 50, "the mutants are too much alike");
}

#[test]
fn a_small_file_that_asks_for_much_is_refused() {
    let nested = format!("{}'<f8'{}", "[(".repeat(2_000), ",)]".repeat(1_500));
    let wide = format!("{}y\n{}", "a,".repeat(200_000), "1,2\n".repeat(200_000));
    for (bytes, cause) in [
        (b"\x93NUMPY\x02\x00\xff\xff\xff\xff{".to_vec(), "the limit is 10000"),
        (array(&nested, "(1,)", 8), "not numeric"),
        (array("'<f8'", "(4294967296, 4294967296)", 8), "past the limit"),
        (array("'<f8'", "(100000000, 100000000)", 8), "but the file has 8"),
        (wide.into(), "the value is missing"),
    ] {
        let said = said(Dataset::parse(bytes, &ReadOptions::default()));
        assert!(said.contains(cause), "{said}");
    }
}
