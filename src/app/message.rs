//! Everything that a widget, a shortcut or another thread can ask for.

use super::dialogs::Dialog;
use super::help::Topic;
use super::screen::Tab;
use crate::chart::View;

use crate::choice::Candidate;
use crate::design::{Edit, Example, Lab};
use crate::id::Id;

use crate::export::{Options, Picture};
use crate::measures::{Group, Measure};

use crate::parameters::Parameters;

use crate::simulation::Wanted;
use crate::studies::ChartId;
use crate::studies::lab::Scenario;

use std::path::PathBuf;

pub type Outbox = Vec<Message>;

pub enum Message {
    Edit(Edit),
    /// It is applied only if the search for the design as it now stands has found it.
    ApplyCandidate(Candidate),
    Undo,
    Redo,
    File(FileMessage),
    Lab(LabMessage),
    Show(Show),
    Zoom(ChartId, View),
    Ask(Box<Dialog>),
    EditDetails,
    /// Opens the export dialog for this chart, or for the first in view.
    Export(Option<ChartId>),
    CloseDialog,
    CopyPicture(Vec<ChartId>),
    PictureReady(Picture),
    CopyTable,
    /// Stops a long piece of work, or starts it afresh.
    Stop(Work, bool),
    TextReady(String),
    Notice(String),
    Error(String),
}

pub enum LabMessage {
    Scenario(&'static Scenario),
    Fly(Wanted),
    /// The mission with this number is ready to be played, if these are still the parameters.
    Flown(u64, Lab, Box<Parameters>),
    Play(bool),
}

/// A change of what is in view, which is not part of the design.
pub enum Show {
    Tab(Tab),
    Page(usize),
    Enlarged(Option<ChartId>),
    Columns(Group),
    SortBy(Option<&'static Measure>),
    ComparedPin(Id),
    Notes(bool),
    Help(Option<Topic>),
    OwnFileDialog(bool),
}

pub enum FileMessage {
    /// Leave the design, asking first if it has unsaved changes.
    Leave(Intent),
    /// The same without asking.
    Proceed(Intent),
    Save {
        then: Option<Intent>,
    },
    Choose(Purpose),
    /// Choose in the window's own dialog.
    ChooseHere(Purpose),
    /// The native dialog with this number has ended.
    NativeAnswer(u64, super::dialogs::NativeAnswer),
    /// A file has been named, and may replace one that exists.
    Named(Purpose, PathBuf),
    Use(Purpose, PathBuf),
    Recover(Box<super::recovery::Orphan>),
    ClearRecent,
    /// A file that was being written on another thread is complete, or has failed.
    Written(PathBuf, Result<(), String>),
    /// Close the window, though a file is still being written.
    QuitNow,
}

/// What replaces the open design.
#[derive(Clone)]
pub enum Intent {
    New,
    /// With no path, the user is asked for one.
    Open(Option<PathBuf>),
    Example(&'static Example),
    Quit,
}

/// What a file is being chosen for.
#[derive(Clone)]
pub enum Purpose {
    Open,
    OpenAsPin,
    ImportNetwork,
    ExportNetwork,
    Report,
    Circuit(CircuitFile),
    Save { then: Option<Intent> },
    Export { charts: Vec<ChartId>, options: Options, extension: &'static str },
}

#[derive(Clone, Copy)]
pub enum CircuitFile {
    A,
    B,
    Trace,
}

#[derive(Clone, Copy)]
pub enum Work {
    Games,
    Measurement,
    Missions,
}

impl From<Edit> for Message {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

impl From<Show> for Message {
    fn from(show: Show) -> Self {
        Self::Show(show)
    }
}

impl From<FileMessage> for Message {
    fn from(message: FileMessage) -> Self {
        Self::File(message)
    }
}

impl From<LabMessage> for Message {
    fn from(message: LabMessage) -> Self {
        Self::Lab(message)
    }
}

impl From<Dialog> for Message {
    fn from(dialog: Dialog) -> Self {
        Self::Ask(dialog.into())
    }
}
