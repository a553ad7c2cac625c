//! Everything that a widget, a shortcut or another thread can ask for.

use super::dialogs::Dialog;
use super::help::Topic;
use super::screen::Tab;
use crate::chart::View;
use crate::choice::Candidate;
use crate::design::{Example, Lab, Plot};
use crate::diversity::Setup;
use crate::export::{Options, Picture};
use crate::measures::{Group, Measure};
use crate::network::Network;
use crate::parameters::{Parameter, Value};
use crate::probability::Trials;
use crate::schemes::Scheme;
use crate::simulation::{Act, Wanted};
use crate::studies::ChartId;
use crate::studies::lab::Scenario;
use crate::units::Units;
use std::path::PathBuf;
use std::sync::Arc;

pub type Outbox = Vec<Message>;

pub enum Message {
    Edit(Edit),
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

/// A change of the design.
pub enum Edit {
    Set(&'static Parameter, Value),
    ResetParameters,
    Tick(&'static Scheme, bool),
    RemoveScheme(&'static Scheme),
    Plot(usize, Plot),
    Units(Units),
    /// The gates in a module. Switch and checker keep their gates, so α and β change.
    ModuleGates(std::num::NonZeroU32),
    Details {
        name: String,
        notes: String,
    },
    Pin,
    RenamePin(usize, String),
    RestorePin(usize),
    RemovePin(usize),
    Network(Arc<Network>),
    Games(Trials),
    /// Gives the design a candidate's P and M, and puts its scheme in focus.
    TakeUp(Candidate),
    Focus(Option<&'static Scheme>),
    MapAxes([&'static Parameter; 2]),
    Circuits(Setup),
    UseMeasuredSpread(bool),
    Lab(Lab),
    Act(Act),
    Missions(Trials),
}

pub enum LabMessage {
    Scenario(&'static Scenario),
    Fly(Wanted),
    /// The mission with this number is ready to be played.
    Flown(u64, Lab),
    Seek(usize),
    Play(bool),
}

/// A change of what is in view, which is not part of the design.
pub enum Show {
    Tab(Tab),
    Page(usize),
    Enlarged(Option<ChartId>),
    Columns(Group),
    SortBy(Option<&'static Measure>),
    ComparedPin(usize),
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
