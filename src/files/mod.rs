//! The only place that reads and writes the user's files.

mod text;
mod whole;

pub use text::read_text;
pub use whole::write_whole;

use std::io;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("cannot read {}: {cause}", path.display())]
    Read { path: PathBuf, cause: io::Error },
    #[error("cannot write {}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error("{} is too large: the limit is {} MB", path.display(), text::SIZE_LIMIT / 1_000_000)]
    TooLarge { path: PathBuf },
    #[error("{} is not a text file", path.display())]
    NotText { path: PathBuf },
}
