//! Plain-text tables.

use super::cells::is_number;

/// Lays out `rows` under `header`. A column whose cells are all numbers is right-aligned.
pub fn render<const N: usize>(header: [&str; N], rows: &[[String; N]]) -> String {
    render_any(&header, &rows.iter().map(|row| &row[..]).collect::<Vec<_>>())
}

/// The same for a number of columns that is not known beforehand.
pub fn render_any(header: &[impl AsRef<str>], rows: &[impl AsRef<[String]>]) -> String {
    let mut lines = vec![String::new(); rows.len() + 1];
    for (column, title) in header.iter().enumerate() {
        let body = rows.iter().map(|row| row.as_ref()[column].as_str());
        let cells = [title.as_ref()].into_iter().chain(body.clone());
        let width = cells.clone().map(|cell| cell.chars().count()).max().unwrap_or(0);
        let is_numeric = body.clone().all(is_number);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line +=
                &if is_numeric { format!("{cell:>width$}  ") } else { format!("{cell:width$}  ") };
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}
