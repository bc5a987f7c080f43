//! Errors as people read them: the file, the line, an excerpt and the likely name.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use pepcert_method::{Error, Sources};
use std::ops::Range;

const MOST_LISTED: usize = 12;
const MAX_EXCERPT_BYTES: usize = 5_000;

/// The known name nearest to a mistyped one, if any is near.
pub fn likely<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lower = name.to_lowercase();
    let distance = |other: &str| strsim::damerau_levenshtein(&lower, &other.to_lowercase());
    let length = name.chars().count();
    let near = |other: &&str| {
        let related = length > 2 && other.len() > 2 && (other.starts_with(name) || name.starts_with(other));
        length <= 100 && (related || distance(other) <= (length / 3).max(1).min(length.max(other.len()) - 1))
    };
    known.into_iter().filter(near).min_by_key(|other| distance(other))
}

/// A stretch of one source text.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The path as it was given, that of a file in the catalogue, or `<text>`.
    pub file: String,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The character of that line at which it starts, from 1.
    pub column: usize,
    /// Its bytes in the text, as that is in UTF-8 with `\n` for each line end.
    pub range: Range<usize>,
}

/// The whole lines around a location.
#[derive(Clone, Debug)]
struct Excerpt {
    text: String,
    first_line: usize,
    marked: Range<usize>,
}

/// What is wrong and where, in a form that outlives the sources.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub message: String,
    pub location: Option<Location>,
    /// There is none if the lines are too long to show.
    excerpt: Option<Excerpt>,
}

impl Diagnostic {
    /// One that points into no text.
    pub fn plain(message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic { message: message.to_string(), location: None, excerpt: None }
    }

    /// Locates an error, and adds the likely name if it is about an unknown one.
    pub fn new(sources: &Sources, error: &Error) -> Diagnostic {
        let unknown = error.unknown.as_deref();
        let known = unknown.map(|unknown| pepcert_script::candidates(sources, &unknown.wanted)).unwrap_or_default();
        let suggestion = unknown.and_then(|unknown| likely(&unknown.name, known.iter().map(String::as_str)));
        let mut message = error.message.clone();
        if let Some(name) = suggestion {
            message += &format!("; did you mean `{name}`?");
        }
        let range = error.span.start..error.span.end;
        let Some(file) = sources.0.get(error.span.file).filter(|file| file.text.get(range.clone()).is_some()) else {
            // With no excerpt to look at, a short list of the choices helps.
            if suggestion.is_none() && (1..=MOST_LISTED).contains(&known.len()) {
                message += &format!("; the choices are `{}`", known.join("`, `"));
            }
            return Diagnostic::plain(message);
        };
        let excerpt = Excerpt::around(&file.text, &range);
        let line = line_at(&file.text, range.start);
        let column = 1 + file.text[..range.start].chars().rev().take_while(|&letter| letter != '\n').count();
        Diagnostic { message, location: Some(Location { file: file.name.clone(), line, column, range }), excerpt }
    }

    /// The message after a label such as `error`, and then the excerpt.
    pub fn render(&self, label: Option<&str>) -> String {
        let heading = match label {
            Some(label) => format!("{label}: {}", self.message),
            None => self.message.clone(),
        };
        let Some(location) = &self.location else { return heading };
        let Some(excerpt) = &self.excerpt else {
            return format!("{heading}\n --> {}:{}", location.file, location.line);
        };
        let mark = AnnotationKind::Primary.span(excerpt.marked.clone());
        let snippet = Snippet::source(&excerpt.text).line_start(excerpt.first_line).path(&location.file);
        let title = Level::ERROR.with_name(label).primary_title(&self.message);
        Renderer::plain().render(&[title.element(snippet.annotation(mark))])
    }
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.render(Some("error")))
    }
}

impl Excerpt {
    /// Only the lines in question are kept, since a file may be long and have many errors.
    fn around(text: &str, range: &Range<usize>) -> Option<Excerpt> {
        let start = text[..range.start].trim_end_matches('\n').rfind('\n').map_or(0, |at| at + 1);
        let end = text[range.end..].find('\n').map_or(text.len(), |at| range.end + at + 1);
        if end - start > MAX_EXCERPT_BYTES {
            return None;
        }
        let marked = range.start - start..range.end - start;
        Some(Excerpt { text: text[start..end].into(), first_line: line_at(text, start), marked })
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text[..offset].bytes().filter(|&byte| byte == b'\n').count()
}
