//! NumPy's `.npy` format: an array of floats, integers, booleans or strings.

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar, TypeStr};

use super::{ReadResult, excerpt, number, words};
use crate::Matrix;
use crate::matrix::check_shape;

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// NumPy's own limit.
const MAX_HEADER_BYTES: usize = 10_000;
/// That of an array of numbers has one pair of braces and one of parentheses.
const MAX_BRACKETS: usize = 6;

/// The library allots what a header announces, parses it recursively and multiplies its sizes unchecked.
fn check_header(bytes: &[u8]) -> ReadResult<()> {
    let (length, rest) = match *bytes.strip_prefix(MAGIC).ok_or("the bytes are not in the .npy format")? {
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

/// An array whose bytes are as many as its header announces.
pub struct Array {
    shape: Vec<usize>,
    order: Order,
    element: TypeStr,
    /// The bytes of one element.
    size: usize,
    bytes: Vec<u8>,
}

impl Array {
    pub fn new(mut bytes: Vec<u8>) -> ReadResult<Self> {
        check_header(&bytes)?;
        let mut rest = &bytes[..];
        let header = NpyHeader::from_reader(&mut rest).map_err(|error| {
            format!("the .npy header cannot be read, or the array is not numeric: {}", excerpt(&error.to_string(), 120))
        })?;
        let DType::Plain(element) = header.dtype() else { return Err(unsupported(&header.dtype().descr())) };
        let size = element.num_bytes().filter(|&size| size > 0).ok_or_else(|| unsupported(&element.to_string()))?;
        let shape: Vec<usize> = header.shape().iter().map(|&length| length as usize).collect();
        let needed = shape.iter().fold(size, |product, &length| product.saturating_mul(length));
        let found = rest.len();
        if found != needed {
            return Err(format!(
                "an array of shape {shape:?} takes {needed} bytes, but the file has {found} after its header"
            ));
        }
        bytes.drain(..bytes.len() - found);
        Ok(Self { shape, order: header.order(), element, size, bytes })
    }

    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    /// The bytes of each element, with the last index running fastest.
    fn cells(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.bytes.len() / self.size).map(|position| &self.bytes[self.place(position) * self.size..][..self.size])
    }

    /// Where an element is stored. In Fortran's order the first index runs fastest.
    fn place(&self, mut position: usize) -> usize {
        if self.order == Order::C {
            return position;
        }
        let mut place = 0;
        for &length in self.shape.iter().rev() {
            place = place * length + position % length;
            position /= length;
        }
        place
    }

    fn bits(&self, cell: &[u8]) -> u128 {
        let append = |bits: u128, byte: &u8| bits << 8 | u128::from(*byte);
        match self.element.endianness() {
            Endianness::Big => cell.iter().fold(0, append),
            _ => cell.iter().rev().fold(0, append),
        }
    }

    /// The elements, which may be infinite or NaN.
    pub fn numbers(&self) -> ReadResult<Vec<f64>> {
        let convert: fn(u128, usize) -> f64 = match (self.element.type_char(), self.size) {
            (TypeChar::Float, 12 | 16) => return self.long_doubles(),
            (TypeChar::Float, 8) => |bits, _| f64::from_bits(bits as u64),
            (TypeChar::Float, 4) => |bits, _| f64::from(f32::from_bits(bits as u32)),
            (TypeChar::Float, 2) => |bits, _| half(bits as u16),
            (TypeChar::Uint | TypeChar::Bool, 1..=8) => |bits, _| bits as u64 as f64,
            (TypeChar::Int, 1..=8) => |bits, size| ((bits as i64) << (64 - 8 * size) >> (64 - 8 * size)) as f64,
            (TypeChar::Complex, _) => return Err("the entries are complex, and only real ones can be used".into()),
            _ => return Err(unsupported(&self.element.to_string())),
        };
        Ok(self.cells().map(|cell| convert(self.bits(cell), self.size)).collect())
    }

    /// The header does not say which machine's `long double` this is. That of x86 is read. Those of others give
    /// invalid numbers, or keep all their digits in what is padding on x86.
    fn long_doubles(&self) -> ReadResult<Vec<f64>> {
        let numbers: Option<Vec<f64>> = self.cells().map(|cell| extended(self.bits(cell))).collect();
        let is_blank = self.bytes.iter().all(|&byte| byte == 0);
        numbers.filter(|numbers| is_blank || numbers.iter().any(|&number| number != 0.0)).ok_or_else(|| {
            "the long doubles are not those of x86, or not all in the range of float64; save them as float64".into()
        })
    }

    /// The elements, if they are strings: bytes, or UTF-32, padded with zeros.
    pub fn texts(&self) -> Option<Vec<String>> {
        let unit = match self.element.type_char() {
            TypeChar::ByteStr => 1,
            TypeChar::UnicodeStr => 4,
            _ => return None,
        };
        let letter = |unit: &[u8]| char::from_u32(self.bits(unit) as u32).unwrap_or(char::REPLACEMENT_CHARACTER);
        Some(self.cells().map(|cell| cell.chunks(unit).map(letter).take_while(|&c| c != '\0').collect()).collect())
    }

    fn rows_and_columns(&self) -> ReadResult<(usize, usize)> {
        let (rows, columns) = match self.shape[..] {
            [rows] => (rows, 1),
            [rows, columns] => (rows, columns),
            _ => return Err(format!("the array has {} dimensions, and 1 or 2 are needed", self.shape.len())),
        };
        check_shape(rows, columns).map_err(|error| error.to_string())?;
        Ok((rows, columns))
    }

    fn finite_numbers(&self, columns: usize) -> ReadResult<Vec<f64>> {
        let numbers = self.numbers()?.into_iter().enumerate();
        numbers.map(|(at, value)| number::finite(value, at / columns, at % columns)).collect()
    }

    pub fn matrix(&self) -> ReadResult<Matrix> {
        let (rows, columns) = self.rows_and_columns()?;
        Matrix::from_rows(rows, columns, self.finite_numbers(columns)?).map_err(|error| error.to_string())
    }

    /// The numbers of an array with one dimension, or the classes that its strings name.
    pub fn target(&self, notes: &mut Vec<String>) -> ReadResult<Vec<f64>> {
        self.rows_and_columns()?;
        let Some(texts) = self.texts() else { return self.finite_numbers(1) };
        let cells = || texts.iter().map(String::as_str);
        let code = match words::booleans(cells()) {
            Some(code) => code,
            None => words::classes(cells())?,
        };
        notes.push(code.to_string());
        Ok(cells().map(|cell| code.value(cell)).collect())
    }
}

fn unsupported(element: &str) -> String {
    format!("the array's type {} is not supported; save it as float64", excerpt(element, 40))
}

/// A sign, an exponent of 5 bits with the bias 15, and 10 binary places.
fn half(bits: u16) -> f64 {
    let sign = if bits >> 15 == 1 { -1.0 } else { 1.0 };
    let fraction = f64::from(bits & 0x3ff) / 1024.0;
    match i32::from(bits >> 10 & 0x1f) {
        0 => sign * fraction * 2f64.powi(-14),
        0x1f if fraction == 0.0 => sign * f64::INFINITY,
        0x1f => f64::NAN,
        exponent => sign * (1.0 + fraction) * 2f64.powi(exponent - 15),
    }
}

/// x86's 80 bits: a sign, an exponent of 15 bits with the bias 16383, and 64 binary digits of which the first is 1.
fn extended(bits: u128) -> Option<f64> {
    let digits = bits as u64;
    let exponent = (bits >> 64) as i32 & 0x7fff;
    let sign = if bits >> 79 & 1 == 1 { -1.0 } else { 1.0 };
    if digits == 0 && exponent == 0 {
        return Some(0.0);
    }
    let value = sign * (digits as f64 / 2f64.powi(63)) * 2f64.powi(exponent - 16383);
    Some(value).filter(|value| digits >> 63 == 1 && value.is_normal())
}
