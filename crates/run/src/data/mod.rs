//! Reading a matrix and a target from LIBSVM, Matrix Market, CSV, TSV, `.npy` and `.npz` files, which may be
//! compressed with gzip, bzip2 or xz. The format is recognised by content.

mod archive;
mod cells;
mod columns;
mod content;
mod decode;
mod first_row;
mod header;
mod layout;
mod libsvm;
mod market;
mod npy;
mod number;
mod row_labels;
mod scipy;
mod table;
mod unpack;
mod words;

use std::io::Read;
use std::path::Path;

use crate::{Error, Matrix};
use content::{Content, DataFile, FilePurpose};

/// A matrix and a target with one value for each row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Dataset {
    /// A, with one row for each sample.
    pub matrix: Matrix,
    /// b
    pub target: Vec<f64>,
    /// Everything that the reader skipped or inferred, for the user to see.
    pub notes: Vec<String>,
}

/// Answers for what a table may leave open. `None` lets the reader infer it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The name of the target's column, or its number from 1.
    pub target_column: Option<String>,
    /// The names or the numbers of the data table's columns that are to be left out.
    pub ignored_columns: Vec<String>,
    /// The character between cells. A space stands for any run of white space.
    pub delimiter: Option<u8>,
    /// The decimal mark, `.` or `,`.
    pub decimal: Option<char>,
    /// Whether the first row holds names.
    pub header: Option<bool>,
}

/// The readers report plain text, to which the file's name is added once.
type ReadResult<T> = Result<T, String>;

impl Dataset {
    /// A data set from its parts.
    pub fn new(matrix: Matrix, target: Vec<f64>) -> Self {
        Self { matrix, target, notes: Vec::new() }
    }

    /// Reads a file. The target comes from the file `target` if there is one, and otherwise from `path` too.
    /// The path `-` stands for standard input.
    pub fn read(path: &Path, target: Option<&Path>, options: &ReadOptions) -> Result<Self, Error> {
        let Some(target_path) = target else { return Self::split(load(path)?, options).map_err(in_file(path)) };
        if is_standard_input(path) && is_standard_input(target_path) {
            return Err(Error::Data("the data and the target cannot both come from standard input".into()));
        }
        let target_options = ReadOptions { ignored_columns: Vec::new(), ..options.clone() };
        let mut data = DataFile::read(load(path)?, options, FilePurpose::Features).map_err(in_file(path))?;
        let mut labels =
            DataFile::read(load(target_path)?, &target_options, FilePurpose::Target).map_err(in_file(target_path))?;
        content::match_rows(&mut data, &mut labels);
        let (content, mut notes) = data.finish();
        let matrix = match content {
            Content::Table(matrix, _) | Content::Matrix(matrix) => matrix,
            Content::Labelled(matrix, _) => {
                notes.push("its labels are replaced by the target file".into());
                matrix
            }
        };
        let (target, target_notes) = labels.into_target().map_err(in_file(target_path))?;
        notes.extend(target_notes.into_iter().map(|note| format!("in the target file, {note}")));
        if target.len() != matrix.rows() {
            let rows = format!("{} has {} rows", name(path), matrix.rows());
            let values = format!("{} has {} values", name(target_path), target.len());
            // A row that was skipped is the likely cause.
            let notes: String = notes.iter().map(|note| format!("\nnote: {note}")).collect();
            return Err(Error::Data(format!("{rows}, but {values}{notes}")));
        }
        Ok(Self { matrix, target, notes })
    }

    /// Reads the content of one file that holds both the matrix and the target.
    pub fn parse(bytes: Vec<u8>, options: &ReadOptions) -> Result<Self, Error> {
        Self::split(bytes, options).map_err(Error::Data)
    }

    fn split(bytes: Vec<u8>, options: &ReadOptions) -> ReadResult<Self> {
        match DataFile::read(bytes, options, FilePurpose::Both)?.finish() {
            (Content::Matrix(_), _) => {
                Err("it holds only a matrix; give the right-hand side with --target FILE".into())
            }
            (Content::Labelled(..), _) if options.target_column.is_some() => {
                Err("the file keeps its labels apart from the matrix, so no target column can be chosen".into())
            }
            (Content::Labelled(matrix, target), notes) => Ok(Self { matrix, target, notes }),
            (Content::Table(table, _), _) if table.columns() < 2 => {
                Err("it has only one column; a data file needs features and a target, or --target FILE".into())
            }
            (Content::Table(table, columns), mut notes) => {
                let chosen = columns.target(options.target_column.as_deref())?;
                notes.push(format!("the target is {}", columns.describe(chosen)));
                let (mut features, mut target) = (Vec::with_capacity(table.stored()), Vec::new());
                table.for_each_entry(|_, j, value| if j == chosen { target.push(value) } else { features.push(value) });
                let matrix =
                    Matrix::from_rows(table.rows(), table.columns() - 1, features).map_err(|e| e.to_string())?;
                Ok(Self { matrix, target, notes })
            }
        }
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes = if is_standard_input(path) {
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    bytes.map_err(|error| Error::Data(format!("cannot read {}: {error}", name(path))))
}

fn in_file(path: &Path) -> impl Fn(String) -> Error {
    move |message| Error::Data(format!("{}: {message}", name(path)))
}

/// A sparse matrix, with a note if it lists a position twice.
fn from_triplets(
    rows: usize,
    columns: usize,
    triplets: Vec<(u32, u32, f64)>,
    notes: &mut Vec<String>,
) -> ReadResult<Matrix> {
    let listed = triplets.len();
    let matrix = Matrix::from_triplets(rows, columns, triplets).map_err(|error| error.to_string())?;
    if matrix.stored() < listed {
        notes.push(format!("{} entries repeat an earlier position, and are added to it", listed - matrix.stored()));
    }
    Ok(matrix)
}

/// The start of a text from a file, fit for a message.
fn excerpt(text: &str, limit: usize) -> String {
    let shown = text.chars().take(limit).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(limit).map(|_| '…')).collect()
}
