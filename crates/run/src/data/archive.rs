//! Zip archives: the `.npz` files of SciPy and NumPy, and an archive around one data file.

use std::collections::BTreeMap;
use std::io::Cursor;

use super::content::Content;
use super::npy::Array;
use super::unpack::Unpacker;
use super::{ReadResult, excerpt, scipy};

/// SciPy writes at most six arrays.
const MAX_MEMBERS: usize = 8;

pub enum Archive {
    /// The name and the bytes of its only file.
    File(String, Vec<u8>),
    Arrays(Content),
}

pub fn recognises(bytes: &[u8]) -> bool {
    // An archive starts with a member or, if it is empty, with the end of its directory.
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub fn read(bytes: Vec<u8>, unpacker: &mut Unpacker, notes: &mut Vec<String>) -> ReadResult<Archive> {
    let unreadable = |error: zip::result::ZipError| {
        format!("the zip archive is cut off, damaged or of an unusual kind ({})", excerpt(&error.to_string(), 80))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut names = Vec::new();
    for name in archive.file_names() {
        names.push(name.map_err(unreadable)?.into_owned());
    }
    // macOS stores a file's attributes beside it.
    names.retain(|name| !name.ends_with('/') && !name.starts_with("__MACOSX/"));
    if names.iter().any(|name| name == "[Content_Types].xml" || name == "content.xml") {
        return Err("the file is a workbook, such as .xlsx or .ods; save the table as CSV".into());
    }
    let mut member = |name: &str| unpacker.read("zip", archive.by_name(name).map_err(unreadable)?);
    let listed = excerpt(&names.join(", "), 200);
    match &names[..] {
        [] => return Err("the zip archive is empty".into()),
        [name] => return Ok(Archive::File(name.clone(), member(name)?)),
        _ if names.len() <= MAX_MEMBERS && names.iter().all(|name| name.ends_with(".npy")) => {}
        _ => return Err(format!("the zip archive holds several files ({listed}); unpack it and name one")),
    }
    let mut arrays = BTreeMap::new();
    for file in &names {
        let name = file.trim_end_matches(".npy");
        let array = Array::new(member(file)?).map_err(|message| format!("in `{}`, {message}", excerpt(name, 40)))?;
        arrays.insert(name, array);
    }
    if arrays.contains_key("format") {
        return Ok(Archive::Arrays(Content::Matrix(scipy::read(&arrays, notes)?)));
    }
    let mut arrays: Vec<_> = arrays.iter().collect();
    arrays.sort_by_key(|(_, array)| array.shape().len());
    match arrays[..] {
        [(target_name, target), (matrix_name, matrix)] if is_pair(matrix, target) => {
            let [matrix_name, target_name] = [matrix_name, target_name].map(|name| excerpt(name, 40));
            notes.push(format!("the array `{matrix_name}` is the matrix, and `{target_name}` the target"));
            Ok(Archive::Arrays(Content::Labelled(matrix.matrix()?, target.target(notes)?)))
        }
        _ => Err(format!(
            "its arrays ({listed}) are neither a sparse matrix of SciPy nor a matrix and a vector with a value for \
             each row; save the matrix and the target as .npy"
        )),
    }
}

fn is_pair(matrix: &Array, target: &Array) -> bool {
    matches!((matrix.shape(), target.shape()), ([rows, _], [length]) if rows == length)
}
