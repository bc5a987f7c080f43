//! Recognising a file's format, and what the file then holds.

use super::archive::{self, Archive};
use super::columns::Columns;
use super::first_row::Doubt;
use super::npy::{self, Array};
use super::unpack::Unpacker;
use super::{ReadOptions, ReadResult, decode, excerpt, libsvm, market, table};
use crate::Matrix;

/// What a file is read for.
#[derive(Clone, Copy, PartialEq)]
pub enum FilePurpose {
    Features,
    Target,
    Both,
}

pub enum Content {
    Table(Matrix, Columns),
    /// A matrix, none of whose columns is a target.
    Matrix(Matrix),
    /// A matrix and its labels.
    Labelled(Matrix, Vec<f64>),
}

pub struct DataFile<'o> {
    options: &'o ReadOptions,
    role: FilePurpose,
    content: Content,
    notes: Vec<String>,
    /// With the table's text, so that it can be read the other way.
    doubt: Option<(Doubt, String)>,
}

impl<'o> DataFile<'o> {
    pub fn read(bytes: Vec<u8>, options: &'o ReadOptions, role: FilePurpose) -> ReadResult<Self> {
        let mut notes = Vec::new();
        let mut unpacker = Unpacker::new();
        let mut bytes = unpacker.unpack(bytes)?;
        let content = 'format: {
            if archive::recognises(&bytes) {
                match archive::read(bytes, &mut unpacker, &mut notes)? {
                    Archive::Arrays(content) => break 'format content,
                    Archive::File(name, inside) => {
                        notes.push(format!("the archive's only file is read: `{}`", excerpt(&name, 60)));
                        bytes = unpacker.unpack(inside)?;
                    }
                }
            }
            if bytes.starts_with(npy::MAGIC) {
                break 'format array_content(&Array::new(bytes)?, role, &mut notes)?;
            }
            let text = decode::text(bytes)?;
            if text.trim().is_empty() {
                return Err("the file is empty".into());
            } else if market::recognises(&text) {
                Content::Matrix(market::read(text, &mut notes)?)
            } else if libsvm::recognises(&text) {
                let (matrix, labels) = libsvm::read(&text, options.decimal, &mut notes)?;
                Content::Labelled(matrix, labels)
            } else {
                let table = table::read(&text, options, role, &mut notes)?;
                let content = Content::Table(table.matrix, table.columns);
                return Ok(Self { options, role, content, notes, doubt: table.doubt.map(|doubt| (doubt, text)) });
            }
        };
        if !options.ignored_columns.is_empty() {
            return Err("only the columns of a CSV or TSV file can be left out".into());
        }
        Ok(Self { options, role, content, notes, doubt: None })
    }

    fn samples(&self) -> usize {
        match &self.content {
            Content::Table(matrix, _) | Content::Matrix(matrix) if self.is_target_row(matrix) => matrix.columns(),
            Content::Table(matrix, _) | Content::Matrix(matrix) | Content::Labelled(matrix, _) => matrix.rows(),
        }
    }

    fn is_target_row(&self, matrix: &Matrix) -> bool {
        self.role == FilePurpose::Target && self.options.target_column.is_none() && matrix.rows() == 1
    }

    /// Reads a doubtful first row the other way, if that is as asked. Returns whether it did.
    fn reread(&mut self, as_header: bool) -> bool {
        let Some((doubt, text)) = self.doubt.as_ref().filter(|(doubt, _)| doubt.is_header != as_header) else {
            return false;
        };
        let options = ReadOptions { header: Some(as_header), ..self.options.clone() };
        let role = if as_header { "the header" } else { "data" };
        let mut notes = vec![format!("row {} is taken for {role}, so that both files have as many rows", doubt.line)];
        let Ok(table) = table::read(text, &options, self.role, &mut notes) else { return false };
        self.content = Content::Table(table.matrix, table.columns);
        self.notes = notes;
        self.doubt = None;
        true
    }

    /// The content and the notes, with one on any doubt that is left.
    pub fn finish(mut self) -> (Content, Vec<String>) {
        self.notes.extend(self.doubt.map(|(doubt, _)| doubt.to_string()));
        (self.content, self.notes)
    }

    /// The only row or column, or the chosen column of a table.
    pub fn into_target(self) -> ReadResult<(Vec<f64>, Vec<String>)> {
        let wanted = self.options.target_column.as_deref();
        let (content, notes) = self.finish();
        let (matrix, names) = match content {
            Content::Labelled(_, labels) => {
                return Ok((labels, [notes, vec!["only the labels are used".into()]].concat()));
            }
            Content::Table(matrix, names) => (matrix, names),
            Content::Matrix(matrix) => {
                let names = Columns::unnamed(matrix.columns());
                (matrix, names)
            }
        };
        let (rows, columns) = (matrix.rows(), matrix.columns());
        let chosen = match wanted {
            Some(wanted) => names.find(wanted)?,
            None if columns == 1 => 0,
            None if rows == 1 => {
                let mut values = vec![0.0; columns];
                matrix.for_each_entry(|_, j, value| values[j] = value);
                return Ok((values, notes));
            }
            None => {
                return Err(format!("a target has one column, but this is {rows} x {columns}; use --target-column"));
            }
        };
        let mut values = vec![0.0; rows];
        matrix.for_each_entry(|i, j, value| values[i] += if j == chosen { value } else { 0.0 });
        Ok((values, notes))
    }
}

fn array_content(array: &Array, role: FilePurpose, notes: &mut Vec<String>) -> ReadResult<Content> {
    let matrix = match *array.shape() {
        [rows] if role == FilePurpose::Target => {
            Matrix::from_rows(rows, 1, array.target(notes)?).map_err(|error| error.to_string())?
        }
        _ => array.matrix()?,
    };
    let columns = Columns::unnamed(matrix.columns());
    Ok(Content::Table(matrix, columns))
}

/// The data and the target have as many rows, which can settle whether a first row such as `0,1` is a header.
pub fn match_rows(data: &mut DataFile<'_>, target: &mut DataFile<'_>) {
    if data.samples() == target.samples() + 1 && !data.reread(true) {
        target.reread(false);
    } else if target.samples() == data.samples() + 1 && !target.reread(true) {
        data.reread(false);
    }
    if data.samples() == target.samples() && (data.doubt.is_none() || target.doubt.is_none()) {
        data.doubt = None;
        target.doubt = None;
    }
}
