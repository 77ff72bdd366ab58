//! Plain-text tables.

/// Lays out `rows` under `header`. A column whose cells are all numbers is right-aligned.
pub fn render<const N: usize>(header: [&str; N], rows: &[[String; N]]) -> String {
    let columns: [(usize, bool); N] = std::array::from_fn(|column| {
        let cells = rows.iter().map(|row| row[column].as_str());
        let width = cells.clone().chain([header[column]]).map(|cell| cell.chars().count()).max();
        let is_number =
            |cell: &str| cell == "-" || cell.trim_end_matches('%').parse::<f64>().is_ok();
        (width.unwrap_or(0), cells.clone().all(is_number))
    });
    let line = |cells: [&str; N]| {
        let padded = cells.iter().zip(columns).map(|(cell, (width, is_numeric))| {
            if is_numeric { format!("{cell:>width$}") } else { format!("{cell:width$}") }
        });
        padded.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    let body = rows.iter().map(|row| line(row.each_ref().map(String::as_str)));
    [line(header)].into_iter().chain(body).collect::<Vec<_>>().join("\n")
}
