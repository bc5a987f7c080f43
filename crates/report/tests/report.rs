//! Figures and files.

use std::fs;

use pepcert_report::{Destination, Guard, HeatMap, Plot, PlotError, Series, WriteError};
use std::path::PathBuf;

fn reserve(path: PathBuf) -> Result<Destination, WriteError> {
    Guard::new([""; 0]).file(&path)
}

fn rates() -> Plot {
    let curve = |power: i32| (1..=200).map(move |k| (f64::from(k), f64::from(k).powi(-power)));
    Plot::new("Rates", "iteration", "gap")
        .log_y()
        .with(Series::line("slow", curve(1)))
        .with(Series::line("fast", curve(2)))
        .with(Series::dashed("bound", curve(2).map(|(k, gap)| (k, 4.0 * gap))).style(1))
        .with(Series::markers("points", curve(3).step_by(20)).labelled(["a", "b"]))
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    rates().save(&reserve(folder.path().join("a.PNG")).unwrap()).unwrap();
    let picture = image::open(folder.path().join("a.PNG")).unwrap().into_rgb8();
    assert!(picture.pixels().filter(|pixel| pixel.0 == [0, 114, 178]).count() > 300);
    rates().save(&reserve(folder.path().join("a.svg")).unwrap()).unwrap();
    assert!(fs::read_to_string(folder.path().join("a.svg")).unwrap().contains("10⁻⁴"));
    assert!(matches!(rates().save(&reserve(folder.path().join("a.pdf")).unwrap()), Err(PlotError::UnknownFormat(_))));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn user_text_stays_text() {
    let svg = Plot::new("<b>&\u{1}", "", "").with(Series::line("</text>", [(0.0, 1.0)])).to_svg().unwrap();
    assert!(svg.contains("&lt;b&gt;&amp;") && svg.contains("&lt;/text&gt;") && !svg.contains('\u{1}'));
}

#[test]
fn degenerate_data_is_drawn() {
    for values in [vec![], vec![0.0], vec![1.0, 1.0], vec![f64::NAN, -1.0, f64::INFINITY], vec![1e-320, f64::MAX]] {
        let plot = Plot::new("title", "", "").with(Series::dashed("", values.iter().map(|&value| (value, value))));
        let map = HeatMap::new("title", vec![values]);
        let figures =
            [plot.to_svg(), plot.clone().equal_aspect().to_svg(), plot.log_x().log_y().to_svg(), map.to_svg()];
        for svg in figures.map(Result::unwrap) {
            assert!(svg.contains("title") && !svg.contains("NaN"));
        }
    }
}

#[test]
fn a_heat_map_spans_its_colour_scale() {
    let svg = HeatMap::new("", vec![vec![1.0, 0.0], vec![100.0]]).log_scale().to_svg().unwrap();
    // Each end of the scale occurs in one cell and once in the colour bar.
    assert_eq!((svg.matches("#440154").count(), svg.matches("#FDE725").count()), (2, 2));
}

#[test]
fn writing_replaces_a_file_and_names_a_missing_folder() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt");
    reserve(path.clone()).unwrap().write("old").unwrap();
    reserve(path.clone()).unwrap().write("new").unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    let error = reserve(folder.path().join("absent/out.txt")).unwrap_err();
    assert!(error.to_string().contains("absent/out.txt: its folder does not exist"), "{error}");
}

#[test]
fn a_name_is_one_cell_of_text() {
    let cells = ["gd", "=1+1", " @SUM(A1)", "-x,\"y\"", "a\n=b", "a;=b"].map(pepcert_report::csv_cell);
    assert_eq!(cells, ["gd", "'=1+1", "' @SUM(A1)", "\"'-x,\"\"y\"\"\"", "a =b", "\"a;=b\""]);
}
