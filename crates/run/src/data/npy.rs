//! NumPy's `.npy` format: one or two dimensions of floats, integers or booleans.

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use super::Reading;
use crate::Matrix;
use crate::matrix::check_shape;

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// NumPy's own limit.
const MAX_HEADER_BYTES: usize = 10_000;
/// That of an array of numbers has one pair of braces and one of parentheses.
const MAX_BRACKETS: usize = 6;

/// The library allots what a header announces, parses it recursively and multiplies its sizes unchecked.
fn check_header(bytes: &[u8]) -> Reading<()> {
    let (length, rest) = match bytes[MAGIC.len()..] {
        [1, _, a, b, ref rest @ ..] => (usize::from(u16::from_le_bytes([a, b])), rest),
        [_, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]) as usize, rest),
        _ => return Ok(()),
    };
    if length > MAX_HEADER_BYTES {
        return Err(format!("the .npy header announces {length} bytes, and the limit is {MAX_HEADER_BYTES}"));
    }
    let header = String::from_utf8_lossy(&rest[..length.min(rest.len())]);
    if header.matches(['(', '[', '{']).count() > MAX_BRACKETS {
        return Err("the array is not numeric: its .npy header describes records; save it as float64".into());
    }
    let mut numbers = header.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    match numbers.try_fold(1_u64, |product, digits| product.checked_mul(digits.parse::<u64>().ok()?.max(1))) {
        Some(_) => Ok(()),
        None => Err("the sizes in the .npy header are past the limit of any file".into()),
    }
}

pub fn read(mut bytes: &[u8]) -> Reading<Matrix> {
    check_header(bytes)?;
    let header = NpyHeader::from_reader(&mut bytes).map_err(|error| {
        format!(
            "the .npy header cannot be read, or the array is not numeric: {}",
            super::excerpt(&error.to_string(), 120)
        )
    })?;
    let (rows, columns) = match *header.shape() {
        [rows] => (rows as usize, 1),
        [rows, columns] => (rows as usize, columns as usize),
        ref shape => return Err(format!("the array has {} dimensions, and 1 or 2 are needed", shape.len())),
    };
    check_shape(rows, columns).map_err(|error| error.to_string())?;
    let unsupported = || format!("the array's type {} is not supported; save it as float64", header.dtype().descr());
    let DType::Plain(element) = header.dtype() else { return Err(unsupported()) };
    let size = element.size_field() as usize;
    let convert: fn(u64, usize) -> f64 = match (element.type_char(), size) {
        (TypeChar::Float, 8) => |bits, _| f64::from_bits(bits),
        (TypeChar::Float, 4) => |bits, _| f64::from(f32::from_bits(bits as u32)),
        (TypeChar::Uint | TypeChar::Bool, 1..=8) => |bits, _| bits as f64,
        (TypeChar::Int, 1..=8) => |bits, size| ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64,
        _ => return Err(unsupported()),
    };
    if bytes.len() != rows * columns * size {
        let (needed, found) = (rows * columns * size, bytes.len());
        return Err(format!(
            "a {rows} x {columns} array takes {needed} bytes, but the file has {found} after its header"
        ));
    }
    let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
    let mut entries = Vec::with_capacity(rows * columns);
    for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
        let place = if header.order() == Order::C { i * columns + j } else { j * rows + i };
        let cell = bytes[place * size..][..size].iter();
        let bits =
            if element.endianness() == Endianness::Big { cell.fold(0, append) } else { cell.rev().fold(0, append) };
        let value = convert(bits, size);
        if !value.is_finite() {
            return Err(format!("row {}, column {}: {}", i + 1, j + 1, super::number::complaint(&value.to_string())));
        }
        entries.push(value);
    }
    Matrix::from_rows(rows, columns, entries).map_err(|error| error.to_string())
}
