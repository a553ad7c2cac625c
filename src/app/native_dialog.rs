//! The desktop's own file dialog, where it has one.

use std::path::PathBuf;
use std::time::{Duration, Instant};

/// rfd answers "nothing" both when the user cancels and when there is no dialog to show. Nobody
/// cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);

pub struct FileRequest {
    pub title: &'static str,
    pub folder: PathBuf,
    /// Empty if any file will do.
    pub extension: &'static str,
    /// The name to offer; `None` if a file is to be opened.
    pub name_to_save: Option<String>,
}

/// Blocks until the dialog ends.
pub type Wait = Box<dyn FnOnce() -> Option<PathBuf> + Send>;

/// Opens a dialog. It is called on the window's thread, as macOS demands, and waited for on another.
pub type NativeDialog = Box<dyn Fn(&FileRequest) -> Wait>;

/// With the window as its parent, the dialog stays in front of it.
pub fn rfd_dialog(window: &eframe::CreationContext) -> NativeDialog {
    let blank = rfd::AsyncFileDialog::new().set_parent(window);
    Box::new(move |request| open(blank.clone(), request))
}

fn open(dialog: rfd::AsyncFileDialog, request: &FileRequest) -> Wait {
    fn wait(chosen: impl Future<Output = Option<rfd::FileHandle>> + Send + 'static) -> Wait {
        Box::new(|| pollster::block_on(chosen).map(PathBuf::from))
    }
    let dialog = dialog.set_title(request.title).set_directory(&request.folder);
    let dialog = match request.extension {
        "" => dialog,
        extension => dialog.add_filter(format!("{} files", extension.to_uppercase()), &[extension]),
    };
    match &request.name_to_save {
        Some(name) => wait(dialog.set_file_name(name).save_file()),
        None => wait(dialog.pick_file()),
    }
}

pub enum NativeAnswer {
    Chosen(PathBuf),
    Cancelled,
    NoDialog,
}

impl NativeAnswer {
    pub fn of(wait: Wait) -> Self {
        let started = Instant::now();
        match wait() {
            Some(path) => Self::Chosen(path),
            None if started.elapsed() < QUICKEST_CANCEL => Self::NoDialog,
            None => Self::Cancelled,
        }
    }
}
