//! Text in any ordinary encoding and line ending.

use super::FileError;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fs::File;
use std::io::Read;
use std::path::Path;

pub const SIZE_LIMIT: u64 = 16_000_000;

/// The file's text, with `\n` between its lines.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    decode(&read_bytes(path)?, path)
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)) {
        Ok(size) if size as u64 > SIZE_LIMIT => Err(FileError::TooLarge { path: path.into() }),
        Ok(_) => Ok(bytes),
        Err(cause) => Err(FileError::Read { path: path.into(), cause }),
    }
}

/// The lines that hold more than a `#` comment, each with its number.
pub fn uncommented(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines().map(|line| line.split('#').next().unwrap_or_default().trim()))
        .filter(|(_, line)| !line.is_empty())
}

/// The text in the bytes of the file at `path`.
pub fn decode(bytes: &[u8], path: &Path) -> Result<String, FileError> {
    let (text, encoding, is_garbled) = encoding_without_mark(bytes).decode(bytes);
    if text.contains('\0') {
        return Err(FileError::NotText { path: path.into() });
    }
    if is_garbled && encoding == UTF_8 {
        let line =
            1 + text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default().matches('\n').count();
        return Err(FileError::MixedEncoding { path: path.into(), line });
    }
    // Ctrl-Z is the end-of-file mark of old DOS tools.
    Ok(text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// The encoding to assume if there is no byte-order mark. These files begin with ASCII.
fn encoding_without_mark(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => legacy_encoding(bytes),
    }
}

/// A few bytes above ASCII, such as µ or °, say too little for a guess, and are taken as Windows-1252.
fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    const ENOUGH_LETTERS: usize = 6;
    let has_foreign_word = bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    if !has_foreign_word && bytes.iter().filter(|&&byte| byte >= 0xc0).count() < ENOUGH_LETTERS {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(bytes, true);
    detector.guess(None, false)
}

/// Windows-1252 text makes a valid UTF-8 sequence only by rare chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let wide_characters =
        |chunk: std::str::Utf8Chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count();
    bytes.utf8_chunks().map(wide_characters).sum::<usize>()
        >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251};

    #[test]
    fn legacy_code_pages_are_recognised() {
        for (encoding, text) in [
            (WINDOWS_1252, "name,5 µs at 20 °C"),
            (WINDOWS_1252, "name,Kühlung, Stromversorgung für Geräte, Überwachung der Lüfter und Schütze"),
            (WINDOWS_1250, "name,Řídicí počítač, záložní napájení a přijímač"),
            (WINDOWS_1251, "name,Бортовой компьютер"),
            (SHIFT_JIS, "name,電源ユニットと計算機"),
            (GBK, "name,电源和计算机的备份"),
        ] {
            assert_eq!(decode(&encoding.encode(text).0, "f".as_ref()).unwrap(), text);
        }
    }
}
