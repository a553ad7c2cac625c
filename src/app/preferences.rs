//! What is remembered between runs. egui itself keeps the window's size, the theme and the zoom.

use crate::export::{Format, Options};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const RECENT_KEPT: usize = 8;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// The newest first.
    pub recent: Vec<PathBuf>,
    pub export_options: Options,
    pub export_format: Format,
    pub uses_own_file_dialog: bool,
}

impl Preferences {
    pub fn remember(&mut self, path: &Path) {
        // A path that is not Unicode cannot be stored, and would take the rest with it.
        if path.to_str().is_some() {
            self.recent.retain(|other| other != path);
            self.recent.insert(0, path.into());
            self.recent.truncate(RECENT_KEPT);
        }
    }
}
