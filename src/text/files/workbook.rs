//! The cells of an xlsx or ods workbook, as text.

use super::sheet::{Rows, thousands_warning};
use super::{FileError, has_extension, read_bytes};
use calamine::{Data, DataType, Ods, Reader, Xlsx};
use std::io::Cursor;
use std::path::Path;

/// A small file may unpack to any size, so its cells are limited too.
const MOST_CELLS: usize = 2_000_000;
const MOST_COLUMNS: usize = 200;

type Failure = Box<dyn std::error::Error>;

pub fn is_workbook(path: &Path) -> bool {
    ["xlsx", "xlsm", "ods"].iter().any(|extension| has_extension(path, extension))
}

/// A formula gives the value that was saved with it.
pub fn read(path: &Path) -> Result<Sheets, FileError> {
    let bytes = Cursor::new(read_bytes(path)?);
    let sheets =
        std::panic::catch_unwind(|| if has_extension(path, "ods") { ods(bytes) } else { xlsx(bytes) });
    let refuse = |cause: String| FileError::NotWorkbook { path: path.into(), cause };
    sheets.map_err(|_| refuse("it is damaged".into()))?.map_err(|cause| refuse(cause.to_string()))
}

/// Cell by cell, as a sheet with one far cell would not fit in memory as a grid.
fn xlsx(bytes: Cursor<Vec<u8>>) -> Result<Sheets, Failure> {
    let (mut workbook, mut sheets) = (Xlsx::new(bytes)?, Sheets::default());
    for name in workbook.sheet_names() {
        sheets.rows.push(Rows::new());
        let mut cells = match workbook.worksheet_cells_reader(&name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
            cells => cells?,
        };
        while let Some(cell) = cells.next_cell()? {
            let (row, column) = cell.get_position();
            sheets.add(row as usize, column as usize, &cell.get_value().clone().into())?;
        }
    }
    Ok(sheets)
}

fn ods(bytes: Cursor<Vec<u8>>) -> Result<Sheets, Failure> {
    let (mut workbook, mut sheets) = (Ods::new(bytes)?, Sheets::default());
    for name in workbook.sheet_names() {
        sheets.rows.push(Rows::new());
        let range = workbook.worksheet_range(&name)?;
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, value)| {
            sheets.add(top as usize + row, left as usize + column, value)
        })?;
    }
    Ok(sheets)
}

#[derive(Default)]
pub struct Sheets {
    pub rows: Vec<Rows>,
    /// About the first cell that holds, as text, what may be a number with a point between its thousands.
    pub warning: Option<String>,
    cells: usize,
}

impl Sheets {
    fn add(&mut self, row: usize, column: usize, value: &Data) -> Result<(), Failure> {
        let text = match value {
            Data::Empty => return Ok(()),
            Data::Float(number) => crate::text::units::format::exact(*number),
            // Its number of days would pass for a value.
            Data::DateTime(_) => "a date or a time of day".into(),
            value => value.to_string().trim().into(),
        };
        if value.is_string() && self.warning.is_none() {
            self.warning = thousands_warning(row + 1, &text);
        }
        let Some(rows) = self.rows.last_mut() else { return Ok(()) };
        if rows.last().is_none_or(|(line, _)| *line != row + 1) {
            rows.push((row + 1, Vec::new()));
        }
        let last = rows.len() - 1;
        let fields = &mut rows[last].1;
        self.cells += (column + 1).saturating_sub(fields.len()).max(1);
        if column >= MOST_COLUMNS || self.cells > MOST_CELLS {
            return Err(format!("it has more than {MOST_COLUMNS} columns or {MOST_CELLS} cells").into());
        }
        fields.resize(fields.len().max(column + 1), String::new());
        fields[column] = text;
        Ok(())
    }
}

#[test]
fn only_text_that_may_have_thousands_is_warned_of() {
    let warns = |value: Data| {
        let mut sheets = Sheets::default();
        sheets.add(0, 0, &value).unwrap();
        sheets.warning.is_some()
    };
    assert!(["4.000", "12.500 FIT"].iter().all(|text| warns(Data::String(text.to_string()))));
    assert!(!["0.125", "4.5", "1234.567"].iter().any(|text| warns(Data::String(text.to_string()))));
    assert!(!warns(Data::Float(4.125)));
}
