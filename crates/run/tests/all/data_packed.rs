//! Compressed files, zip archives and SciPy's sparse matrices.

use crate::data::{CSV, FEATURES, TARGET, assert_sample, npy, parse, read_pair, rows};
use std::io::{Cursor, Read, Write};

/// `CSV` three times over, as `xz` compresses it.
pub const XZ_SAMPLE: &[u8] = b"\
    \xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x16\x00\x00\x00\x74\x2f\xe5\xa3\xe0\x00\x5f\x00\
    \x23\x5d\x00\x18\x8b\x83\x0f\x33\x49\x5a\x25\x96\x42\x5f\x3a\xcf\x89\xbe\x55\x76\x16\x58\xfe\x10\x27\x09\xbe\x14\
    \x87\xde\x3f\x92\xcb\x93\x0e\xc5\x00\x00\x00\x00\xf4\x75\x91\x8d\x32\xd1\xdd\x24\x00\x01\x3f\x60\x4f\xfe\xea\x35\
    \x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a";

type Packer = fn(&[u8]) -> Vec<u8>;
pub const PACKERS: [(&str, Packer); 3] = [("gzip", gzip), ("bzip2", bzip2), ("xz", xz)];

type Member = (&'static str, Vec<u8>);

fn all_of(mut stream: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    bytes
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    all_of(flate2::read::GzEncoder::new(bytes, flate2::Compression::fast()))
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    all_of(bzip2::read::BzEncoder::new(bytes, bzip2::Compression::fast()))
}

/// An xz stream that stores up to 64 KiB as they are, so that no encoder has to be compiled.
fn xz(bytes: &[u8]) -> Vec<u8> {
    let crc = |bytes: &[u8]| {
        let mut crc = flate2::Crc::new();
        crc.update(bytes);
        crc.sum().to_le_bytes().to_vec()
    };
    let checked = |bytes: &[u8]| [bytes, &crc(bytes)].concat();
    let padded = |bytes: &[u8]| [bytes, &vec![0; bytes.len().next_multiple_of(4) - bytes.len()]].concat();
    let integer = |value: usize| match value {
        ..128 => vec![value as u8],
        _ => vec![value as u8 | 128, u8::try_from(value >> 7).unwrap()],
    };
    let flags = [0, 1];
    let mut block = checked(&[2, 0, 0x21, 1, 0, 0, 0, 0]);
    if let Some(last) = bytes.len().checked_sub(1) {
        block.extend([&[1], &u16::try_from(last).unwrap().to_be_bytes()[..], bytes].concat());
    }
    block.push(0);
    let index = checked(&padded(&[vec![0, 1], integer(block.len() + 4), integer(bytes.len())].concat()));
    let footer = [&(index.len() as u32 / 4 - 1).to_le_bytes()[..], &flags].concat();
    [b"\xfd7zXZ\0".to_vec(), checked(&flags), padded(&block), crc(bytes), index, crc(&footer), footer, b"YZ".to_vec()]
        .concat()
}

pub fn zip(members: &[Member], is_compressed: bool) -> Vec<u8> {
    let method = if is_compressed { zip::CompressionMethod::Deflated } else { zip::CompressionMethod::Stored };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default().compression_method(method)).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn integers(values: &[i32]) -> Vec<u8> {
    npy("<i4", "False", &format!("({},)", values.len()), values.iter().flat_map(|value| value.to_le_bytes()))
}

fn floats(shape: &str, values: &[f64]) -> Vec<u8> {
    npy("<f8", "False", shape, values.iter().flat_map(|value| value.to_le_bytes()))
}

fn sparse<const K: usize>(format: &str, shape: &[i64], data: Vec<u8>, places: [Member; K]) -> Vec<Member> {
    let shape =
        npy("<i8", "False", &format!("({},)", shape.len()), shape.iter().flat_map(|length| length.to_le_bytes()));
    let format = npy("|S3", "False", "()", format.bytes());
    places.into_iter().chain([("format.npy", format), ("shape.npy", shape), ("data.npy", data)]).collect()
}

fn lines(starts: &[i32], indices: &[i32]) -> [Member; 2] {
    [("indptr.npy", integers(starts)), ("indices.npy", integers(indices))]
}

/// `FEATURES` in each of SciPy's formats.
pub fn sparse_samples() -> Vec<Vec<Member>> {
    let values = || floats("(4,)", &[1.5, -2.25, 1000.5, 3.0]);
    let coordinates = npy(">u2", "True", "(2, 4)", [0u16, 0, 1, 0, 1, 1, 2, 1].into_iter().flat_map(u16::to_be_bytes));
    let blocks = floats("(3, 1, 2)", FEATURES.as_flattened());
    let diagonals = floats("(3, 2)", &[1.5, 1000.5, -2.25, 3.0, f64::NAN, 0.0]);
    vec![
        sparse("csr", &[3, 2], values(), lines(&[0, 1, 3, 4], &[0, 0, 1, 1])),
        sparse("csc", &[3, 2], values(), lines(&[0, 2, 4], &[0, 1, 1, 2])),
        sparse("coo", &[3, 2], values(), [("row.npy", integers(&[0, 1, 1, 2])), ("col.npy", integers(&[0, 0, 1, 1]))]),
        sparse("coo", &[3, 2], values(), [("coords.npy", coordinates)]),
        sparse("bsr", &[3, 2], blocks, lines(&[0, 1, 2, 3], &[0, 0, 0])),
        sparse("dia", &[3, 2], diagonals, [("offsets.npy", integers(&[0, -1, 1]))]),
    ]
}

#[test]
fn every_format_may_be_compressed_in_one_member_or_several() {
    let market = b"%%MatrixMarket matrix array real general\n3 2\n1.5\n-2.25\n0\n0\n1000.5\n3\n".to_vec();
    let matrices = [market, floats("(3, 2)", FEATURES.as_flattened()), zip(&sparse_samples()[0], false)];
    for (format, pack) in PACKERS {
        for text in [CSV, "1 1:1.5\n-1 1:-2.25 2:1000.5\n0.5 2:3\n"] {
            let (start, end) = text.as_bytes().split_at(11);
            assert_sample(parse(pack(text.as_bytes())), format);
            assert_sample(parse([pack(start), pack(b""), pack(end)].concat()), format);
            assert_sample(parse(gzip(&pack(text.as_bytes()))), format);
        }
        for matrix in &matrices {
            assert_sample(read_pair(pack(matrix), pack(b"1\n-1\n0.5\n")), format);
        }
        assert!(parse(pack(b"")).unwrap_err().contains("empty"), "{format}");
    }
    assert_eq!(parse(XZ_SAMPLE).unwrap().target, TARGET.repeat(3));
    assert!(parse((0..4).fold(CSV.into(), |bytes: Vec<u8>, _| gzip(&bytes))).unwrap_err().contains("3 times over"));
    assert_sample(parse(format!("BZh9,b,c\n{CSV}")), "a header that starts like bzip2");
}

#[test]
fn a_stream_that_is_cut_or_changed_never_gives_other_numbers() {
    for (format, pack) in PACKERS {
        let member = pack(CSV.as_bytes());
        let whole = member.repeat(2);
        for length in (6..whole.len()).filter(|&length| length != member.len()) {
            let error = parse(&whole[..length]).map(|data| data.target).expect_err(&format!("{format}, {length}"));
            assert!(error.contains(&format!("the {format} data is cut off or damaged")), "{length}: {error}");
        }
        for place in 6..whole.len() {
            let mut changed = whole.clone();
            changed[place] ^= 4;
            // Some bytes, such as gzip's date, mean nothing to the data.
            if let Ok(data) = parse(changed) {
                assert_eq!((rows(&data), data.target), (vec![FEATURES.map(Vec::from); 2].concat(), TARGET.repeat(2)));
            }
        }
    }
}

#[test]
fn each_sparse_format_of_scipy_is_read() {
    let vectors = [
        sparse("coo", &[3], floats("(3,)", &TARGET), [("coords.npy", integers(&[0, 1, 2]))]),
        sparse("csr", &[3], floats("(3,)", &TARGET), lines(&[0, 3], &[0, 1, 2])),
    ];
    for (at, members) in sparse_samples().iter().enumerate() {
        for is_compressed in [false, true] {
            assert_sample(read_pair(zip(members, is_compressed), zip(&vectors[at % 2], true)), &at.to_string());
        }
        assert!(parse(zip(members, true)).unwrap_err().contains("--target FILE"));
    }
    let square = sparse("bsr", &[2, 4], floats("(1, 2, 2)", &[1.0, 2.0, 3.0, 4.0]), lines(&[0, 1], &[1]));
    assert_eq!(rows(&read_pair(zip(&square, true), "1\n2\n").unwrap()), [[0.0, 0.0, 1.0, 2.0], [0.0, 0.0, 3.0, 4.0]]);
    let repeated = sparse("csr", &[1, 2], integers(&[5, 1, 2]), lines(&[0, 3], &[1, 0, 1]));
    let data = read_pair(zip(&repeated, true), "1\n").unwrap();
    assert_eq!(rows(&data), [[1.0, 7.0]]);
    assert!(data.notes[0].contains("1 entries repeat"));
}

#[test]
fn a_sparse_matrix_whose_arrays_disagree_is_refused() {
    for (name, bytes, cause) in [
        ("indptr.npy", integers(&[0, 3, 1, 4]), "`indptr` does not fit"),
        ("indptr.npy", integers(&[0, 1, 3, 5]), "`indptr` does not fit"),
        ("indptr.npy", integers(&[0, 4]), "`indptr` does not fit"),
        ("indices.npy", integers(&[0, 0, 1]), "`indices` does not fit"),
        ("indices.npy", integers(&[0, 0, 2, 1]), "outside the 3 x 2 matrix"),
        ("indices.npy", integers(&[0, 0, -1, 1]), "no index"),
        ("data.npy", floats("(4,)", &[1.0, 1.0, f64::NAN, 1.0]), "row 2, column 2: the value is missing"),
        ("data.npy", npy("<c8", "False", "(4,)", [0; 32]), "complex"),
        ("shape.npy", integers(&[3, 2, 1]), "3 dimensions"),
        ("shape.npy", integers(&[3, 2_000_000_000]), "the limit is"),
        ("format.npy", npy("<U1", "False", "()", *b"x\0\0\0"), "`x` is none of"),
        ("format.npy", b"csr".to_vec(), "in `format`, the bytes are not in the .npy format"),
    ] {
        let mut members = sparse_samples().remove(0);
        members.iter_mut().find(|member| member.0 == name).unwrap().1 = bytes;
        let error = read_pair(zip(&members, true), "1\n2\n3\n").unwrap_err();
        assert!(error.contains(cause), "{cause}: {error}");
    }
    assert!(parse(zip(&sparse_samples()[0][1..], true)).unwrap_err().contains("lacks its array `indptr`"));
}

#[test]
fn other_archives_are_read_if_their_content_is_plain() {
    let matrix = || floats("(3, 2)", FEATURES.as_flattened());
    assert_sample(parse(zip(&[("d.csv", CSV.into()), ("__MACOSX/._d.csv", vec![0])], true)), "one file");
    assert_sample(parse(zip(&[("y.npy", floats("(3,)", &TARGET)), ("X.npy", matrix())], true)), "two arrays");
    assert_sample(read_pair(zip(&[("arr_0.npy", matrix())], false), "1\n-1\n0.5\n"), "one array");

    let mut changed = zip(&[("d.csv", CSV.into())], false);
    let place = changed.windows(4).position(|bytes| bytes == b"2.25").unwrap();
    changed[place] = b'7';
    for (bytes, cause) in [
        (changed, "cut off or damaged"),
        (zip(&[("a.csv", CSV.into()), ("b.csv", CSV.into())], true), "several files (a.csv, b.csv)"),
        (zip(&[("a.npy", matrix()), ("b.npy", matrix())], true), "neither a sparse matrix"),
        (zip(&[("[Content_Types].xml", Vec::new())], true), "workbook"),
        (gzip(&[&b"a.mtx"[..], &[0; 252], b"ustar"].concat()), "tar archive"),
    ] {
        assert!(parse(bytes).unwrap_err().contains(cause), "{cause}");
    }
}

#[test]
fn arrays_of_every_width_and_of_labels() {
    let target =
        |descr, cells: &[u8]| read_pair("1\n2\n", npy(descr, "False", "(2,)", cells.to_vec())).map(|data| data.target);
    assert_eq!(target("<f2", &[0x00, 0xc1, 0x01, 0x00]).unwrap(), [-2.5, 2f64.powi(-24)]);
    assert!(target("<f2", &[0, 0, 0x00, 0x7c]).unwrap_err().contains("not a finite number"));
    assert_eq!(target("|i1", &[0xff, 0x7f]).unwrap(), [-1.0, 127.0]);
    assert_eq!(target("|u1", &[0xff, 0x7f]).unwrap(), [255.0, 127.0]);
    assert_eq!(target("|S2", b"R\0MM").unwrap(), [1.0, -1.0]);

    let wide = |numbers: [u128; 2]| target("<f16", numbers.map(u128::to_le_bytes).as_flattened());
    assert_eq!(wide([0xdead_c000_a000_0000_0000_0000, 0]).unwrap(), [-2.5, 0.0]);
    let quadruple_one = 0x3fff << 112;
    assert!(wide([quadruple_one; 2]).unwrap_err().contains("not those of x86"));
}
