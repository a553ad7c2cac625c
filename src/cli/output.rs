//! How a command's reply is laid out.

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum OutputFormat {
    Table,
    Csv,
    Json,
}

/// Rows in columns, of which the first `text_columns` are flush left and the rest flush right.
/// A row shorter than the first ends in a remark, which runs on across the columns.
pub fn aligned(rows: &[Vec<String>], text_columns: usize) -> String {
    let columns = rows.first().map_or(0, Vec::len);
    let is_remark = |row: &[String], column: usize| row.len() < columns && column + 1 == row.len();
    let width = |column: usize| {
        let fields = rows.iter().filter(|row| !is_remark(row, column)).filter_map(|row| row.get(column));
        fields.map(|field| field.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..columns).map(width).collect();
    let line = |row: &Vec<String>| {
        let pad = |(column, (field, &width)): (usize, (&String, &usize))| match column < text_columns
            || is_remark(row, column)
        {
            true => format!("{field:<width$}"),
            false => format!("{field:>width$}"),
        };
        row.iter().zip(&widths).enumerate().map(pad).collect::<Vec<_>>().join("  ").trim_end().to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}
