//! Errors as people read them: the file, the line, an excerpt and the likely name.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use pepcert_method::{Error, Sources};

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

/// The message, starting with `error:`, with an excerpt if the error has a place in one of the sources.
pub fn render(sources: &Sources, error: &Error) -> String {
    let unknown = error.unknown.as_deref();
    let known = unknown.map(|unknown| pepcert_script::candidates(sources, &unknown.wanted)).unwrap_or_default();
    let suggestion = unknown.and_then(|unknown| likely(&unknown.name, known.iter().map(String::as_str)));
    let mut message = error.message.clone();
    if let Some(name) = suggestion {
        message += &format!("; did you mean `{name}`?");
    }
    let span = error.span;
    let Some(file) = sources.0.get(span.file).filter(|file| file.text.get(span.start..span.end).is_some()) else {
        // With no excerpt to look at, a short list of the choices helps.
        if suggestion.is_none() && (1..=MOST_LISTED).contains(&known.len()) {
            message += &format!("; the choices are `{}`", known.join("`, `"));
        }
        return format!("error: {message}");
    };
    // Only the lines in question are laid out, since a file may be long and have many errors.
    let (before, after) = (&file.text[..span.start], &file.text[span.end..]);
    let start = before.trim_end_matches('\n').rfind('\n').map_or(0, |at| at + 1);
    let end = after.find('\n').map_or(file.text.len(), |at| span.end + at + 1);
    let line = |end: usize| 1 + file.text[..end].bytes().filter(|&byte| byte == b'\n').count();
    if end - start > MAX_EXCERPT_BYTES {
        return format!("error: {message}\n --> {}:{}", file.name, line(span.start));
    }
    let place = AnnotationKind::Primary.span(span.start - start..span.end - start);
    let excerpt = Snippet::source(&file.text[start..end]).line_start(line(start)).path(&file.name).annotation(place);
    Renderer::plain().render(&[Level::ERROR.primary_title(&message).element(excerpt)])
}
