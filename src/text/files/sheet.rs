//! Tables as spreadsheets save them: any usual separator, columns in any order and letter case,
//! blank rows, and a title above the header.

use crate::text::names::excerpt;
use csv::{ReaderBuilder, StringRecord, Trim};

/// The header must be within this many rows of the top.
const HEADER_SEARCH: usize = 50;
/// A spreadsheet takes text that begins with one of these for a formula.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

pub struct Sheet<const N: usize> {
    /// Each row's line in the file, and its fields in the order asked for.
    pub rows: Vec<(usize, [String; N])>,
    /// The unit in brackets after each heading, or nothing.
    pub units: [String; N],
    /// The headings of the columns that were not asked for.
    pub others: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum SheetError {
    #[error("no row has the headings {wanted}; `{missing}` was not found")]
    NoHeader { wanted: String, missing: &'static str },
    #[error("row {row}: the column `{heading}` is given twice")]
    RepeatedColumn { row: usize, heading: &'static str },
    #[error(
        "row {row}: `{field}` stands under no heading; a value with the separator in it, such as a decimal comma, needs quotes"
    )]
    StrayField { row: usize, field: String },
    #[error(
        "row {0}: a quote is opened and not closed, so the rows after it would be taken for part of one cell"
    )]
    UnclosedQuote(usize),
}

/// The rows, each with its line. The reader is lenient, so text in memory gives it no errors.
fn records(text: &str, separator: u8) -> impl Iterator<Item = (usize, StringRecord)> {
    let reader = ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .from_reader(text.as_bytes());
    reader.into_records().flatten().map(|record| {
        // A record's position is that of the blank lines before it.
        let (line, start) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        (line + text[start..].bytes().take_while(|&byte| byte == b'\n').count(), record)
    })
}

/// The line of the first cell that opens a quote and runs on into later rows, because the quote is
/// never closed, or only by one in the middle of a later cell.
fn unclosed_quote(text: &str, separator: u8) -> Option<usize> {
    let (ends_cell, mut rest) = ([char::from(separator), '\n'], text);
    loop {
        if let Some(quoted) = rest.strip_prefix('"') {
            let mut after = quoted.split_once('"').map(|(_, after)| after);
            while let Some(inside) = after.and_then(|after| after.strip_prefix('"')) {
                after = inside.split_once('"').map(|(_, after)| after);
            }
            let cell = &quoted[..quoted.len() - after.map_or(0, str::len)];
            let is_closed = |after: &&str| {
                !cell.contains('\n')
                    || after
                        .trim_start_matches(' ')
                        .chars()
                        .next()
                        .is_none_or(|next| ends_cell.contains(&next))
            };
            match after.filter(is_closed) {
                Some(after) => rest = after,
                None => return Some(1 + text[..text.len() - rest.len()].matches('\n').count()),
            }
        }
        rest = rest.split_once(ends_cell)?.1;
    }
}

/// `Failure rate (FIT)` is `failurerate` with the unit `FIT`.
fn key_and_unit(heading: &str) -> (String, &str) {
    let (name, unit) = heading.split_once(['(', '[']).unwrap_or((heading, ""));
    (
        name.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect(),
        unit.trim_end_matches([')', ']']),
    )
}

impl<const N: usize> Sheet<N> {
    pub fn read(text: &str, headings: [&'static str; N]) -> Result<Self, SheetError> {
        let places = |row: &StringRecord, heading| -> Vec<usize> {
            let is_it = |field| key_and_unit(field).0 == key_and_unit(heading).0;
            (0..row.len()).filter(|&place| is_it(&row[place])).collect()
        };
        let candidates = [b'|', b'\t', b';', b','].into_iter().flat_map(|separator| {
            records(text, separator).take(HEADER_SEARCH).map(move |(line, row)| (separator, line, row))
        });
        let found =
            |row: &StringRecord| headings.iter().filter(|heading| !places(row, heading).is_empty()).count();
        let best = candidates.max_by_key(|(_, line, row)| (found(row), std::cmp::Reverse(*line)));
        let (separator, header_line, header) = best.unwrap_or((b',', 0, StringRecord::new()));

        if let Some(row) = unclosed_quote(text, separator) {
            return Err(SheetError::UnclosedQuote(row));
        }
        let mut columns = [0; N];
        for (column, heading) in columns.iter_mut().zip(headings) {
            *column = match places(&header, heading)[..] {
                [place] => place,
                [] => return Err(SheetError::NoHeader { wanted: headings.join(", "), missing: heading }),
                _ => return Err(SheetError::RepeatedColumn { row: header_line, heading }),
            };
        }
        let mut rows = Vec::new();
        for (row, fields) in records(text, separator).filter(|(line, _)| *line > header_line) {
            let is_stray = |(place, field): &(usize, &str)| {
                !field.is_empty() && header.get(*place).is_none_or(str::is_empty)
            };
            // A first column with no heading is the row numbers that some tools add.
            if let Some((_, field)) = fields.iter().enumerate().skip(1).find(is_stray) {
                return Err(SheetError::StrayField { row, field: excerpt(field) });
            }
            let fields =
                columns.map(|column| unguarded(fields.get(column).unwrap_or_default().trim()).to_owned());
            if fields.iter().any(|field| !field.is_empty()) {
                rows.push((row, fields));
            }
        }
        let others = header
            .iter()
            .enumerate()
            .filter(|(place, heading)| !columns.contains(place) && !heading.is_empty());
        let others = others.map(|(_, heading)| excerpt(heading)).collect();
        Ok(Self { rows, units: columns.map(|column| key_and_unit(&header[column]).1.into()), others })
    }
}

/// A user's text, such that no spreadsheet runs it as a formula.
pub fn guarded(text: &str) -> String {
    if text.trim_start_matches('\'').starts_with(FORMULA_STARTS) { format!("'{text}") } else { text.into() }
}

fn unguarded(field: &str) -> &str {
    field
        .strip_prefix('\'')
        .filter(|rest| rest.trim_start_matches('\'').starts_with(FORMULA_STARTS))
        .unwrap_or(field)
}

/// Rows of text with `separator` between the fields, quoted where they need it.
pub fn delimited(rows: impl IntoIterator<Item = Vec<String>>, separator: u8) -> String {
    let mut writer = csv::WriterBuilder::new().delimiter(separator).flexible(true).from_writer(Vec::new());
    rows.into_iter().try_for_each(|row| writer.write_record(row)).expect("writing to memory cannot fail");
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
}
