//! Figures as SVG or PNG. The font is embedded, so no system library is needed.

mod axis;
mod canvas;
mod heat_map;
mod lines;
mod series;

use std::path::{Path, PathBuf};

pub use heat_map::HeatMap;
pub use lines::Plot;
pub use series::Series;

/// Why a figure was not made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PlotError {
    /// The file name ends in neither `.svg` nor `.png`.
    #[error("cannot tell the image format of {}: use a name that ends in .svg or .png", .0.display())]
    UnknownFormat(PathBuf),
    /// Drawing or encoding failed.
    #[error("cannot draw the plot: {0}")]
    Drawing(String),
    /// The file could not be written.
    #[error(transparent)]
    Write(#[from] crate::WriteError),
}

/// The file formats of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImageFormat {
    /// Scalable vector graphics, in which text stays text.
    Svg,
    /// Portable network graphics.
    Png,
}

impl ImageFormat {
    /// The format that the extension of `path` names. Call it early, to reject a bad name before long work.
    pub fn of(path: &Path) -> Result<Self, PlotError> {
        match path.extension().and_then(|extension| extension.to_str()).map(str::to_ascii_lowercase).as_deref() {
            Some("svg") => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            _ => Err(PlotError::UnknownFormat(path.to_path_buf())),
        }
    }
}
