//! Plots, and the guard through which pepcert writes every file.
//!
//! ```
//! use pepcert_report::{Plot, Series};
//!
//! let rate = (1..=20).map(|n| (f64::from(n), 1.0 / f64::from(4 * n + 2)));
//! let svg = Plot::new("Gradient descent", "N", "worst case").log_y().with(Series::line("1/(4N+2)", rate)).to_svg()?;
//! assert!(svg.contains("1/(4N+2)"));
//! # Ok::<(), pepcert_report::PlotError>(())
//! ```

mod atomic;
mod cell;
mod guard;
mod plot;

pub use cell::csv_cell;
pub use guard::{Destination, Guard, WriteError, is_same_file};
pub use plot::{HeatMap, ImageFormat, Plot, PlotError, Series};
