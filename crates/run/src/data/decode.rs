//! From bytes to text: byte-order marks, UTF-16, UTF-32, legacy code pages and line ends.

use super::ReadResult;

const OTHER_FORMATS: [(&[u8], &str); 7] = [
    (b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"),
    (b"PK\x03\x04", "a zip archive inside another; unpack it first"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (b"PAR1", "a Parquet file; save it as CSV"),
    (b"\x89HDF", "an HDF5 file; save it as CSV or .npy"),
    (b"MATLAB ", "a MATLAB file; save it as CSV or Matrix Market"),
];

const TAR_MARK_AT: usize = 257;

/// The file's text, with `\n` as its only line end.
pub fn text(bytes: Vec<u8>) -> ReadResult<String> {
    if let Some((_, what)) = OTHER_FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(format!("the file is {what}"));
    }
    if bytes.get(TAR_MARK_AT..).is_some_and(|rest| rest.starts_with(b"ustar")) && bytes[..TAR_MARK_AT].contains(&0) {
        return Err("the file is a tar archive; unpack it and name one of its files".into());
    }
    let mut text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => utf32(&bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(&bytes, u16::from_be_bytes)?,
        // Numbers are the same in every code page, so reading it as Latin-1 can only misspell a name.
        _ => {
            String::from_utf8(bytes).unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect())
        }
    };
    // Old editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    if text.contains('\0') {
        return Err("the file is binary, and is none of LIBSVM, Matrix Market, CSV, TSV, .npy and .npz".into());
    }
    // In place, since the text may be large. Joined files have byte-order marks in the middle too.
    if text.contains('\u{feff}') {
        text.retain(|c| c != '\u{feff}');
    }
    if text.contains("\r\n") {
        text.retain(|c| c != '\r');
    } else if text.contains('\r') {
        text = text.replace('\r', "\n");
    }
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> ReadResult<String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().map(|&pair| unit(pair))).collect::<Result<_, _>>().ok();
    text.filter(|_| rest.is_empty()).ok_or_else(|| "the file starts like UTF-16 text, but is cut off or binary".into())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> ReadResult<String> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&four| char::from_u32(unit(four))).collect();
    text.filter(|_| rest.is_empty()).ok_or_else(|| "the file starts like UTF-32 text, but is cut off or binary".into())
}
