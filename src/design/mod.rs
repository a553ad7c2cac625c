//! The document: everything that is saved, and that undo covers.

mod edit;

mod history;
mod lab;
mod node;
mod plot;
mod read;
mod rows;
mod system;
mod write;

pub use edit::{CircuitEdit, Edit, Field, LabEdit, MonteCarlo, PlotEdit};

pub use crate::model::row::LONGEST_NAME;
pub use history::History;
pub use lab::{Lab, TooManySteps};
pub use plot::{BadFamily, CurveFamily, Plot, View};
pub use rows::{BadRowEdit, MOST_ROWS, RowEdit};

use crate::math::Trials;
use crate::model::diversity::DiversitySetup;
use crate::model::id::{Identity, SubjectKey};
use crate::model::measures::{M_MAX, MTI_VS_TMR, RELIABILITY, SWITCH_EFFICIENCY, XAxis};
use crate::model::network::Network;
use crate::model::parameters::{ALPHA, COVERAGE, MISSION_TIME, Parameters, Quantity, TEST_INTERVAL};
use crate::model::row::Row;
use crate::model::schemes::{
    CHECKER, H_HAMMING, H_RADIAL, H_SIMPLEX, H_TMR_SV, H_TMR_TV, SELF_PURGING, SIMPLEX, Scheme, TMR,
};
use crate::model::system::System;
use crate::text::files::{self, FileError};

use crate::text::units::{Unit, Units, format};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The version of the file format that this program writes.
const VERSION: u64 = 2;
pub const MOST_PINS: usize = 6;
pub const MOST_ARRANGEMENTS: usize = 8;

pub const LONGEST_NOTES: usize = 1_000_000;

/// The rows of a new design.
pub static USUAL_SCHEMES: [&Scheme; 9] =
    [SIMPLEX, TMR, H_SIMPLEX, H_TMR_SV, H_TMR_TV, H_HAMMING, H_RADIAL, CHECKER, SELF_PURGING];

#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub name: String,
    pub notes: String,
    pub parameters: Parameters,
    /// The rows shown.
    pub rows: Vec<Row>,
    /// Rows that stay in the table, but are not shown.
    pub unticked: Vec<Row>,
    pub units: Units,
    pub plots: [Plot; 4],
    pub pins: Vec<Pin>,
    /// `None` until the user has made one; the example stands in for it.
    pub system: Option<Arc<System>>,
    /// What the system is plotted against.
    pub system_axis: XAxis,
    /// The M and P of each arrangement on the Maintenance tab, and what their mean is plotted against.
    pub arrangements: Vec<(u32, u32)>,
    pub maintenance_axis: XAxis,
    /// `None` as for the system.
    pub network: Option<Arc<Network>>,
    pub network_trials: Trials,
    /// The row that the Choose tab looks at closely; without one, the recommended.
    pub focus: Option<SubjectKey>,
    /// What lies across its map, and what up it.
    pub map_axes: [XAxis; 2],
    /// The two circuits whose diversity is measured.
    pub circuits: DiversitySetup,
    /// Whether the duplex models take their d from those circuits.
    pub uses_measured_spread: bool,
    pub lab: Lab,
    /// The runs and the seed of the Fault lab's simulation.
    pub missions: Trials,
}

/// Curves kept from an earlier state of the design, or from another design.
#[derive(Clone, Debug, PartialEq)]
pub struct Pin {
    pub id: Identity,
    pub name: String,
    pub parameters: Parameters,
    pub rows: Vec<Row>,
    pub system: Option<Arc<System>>,
}

impl Default for Design {
    fn default() -> Self {
        Self {
            name: String::new(),
            notes: String::new(),
            parameters: Parameters::default(),
            rows: USUAL_SCHEMES.map(Row::from).into(),
            unticked: Vec::new(),
            units: Units::default(),
            plots: [RELIABILITY, M_MAX, MTI_VS_TMR, SWITCH_EFFICIENCY].map(Plot::new),
            pins: Vec::new(),
            system: None,
            system_axis: XAxis::Parameter(COVERAGE),
            arrangements: vec![(1, 1), (1, 2), (2, 2), (2, 3), (1, 3)],
            maintenance_axis: XAxis::Parameter(TEST_INTERVAL),
            network: None,
            network_trials: Trials::default(),
            focus: None,
            map_axes: [XAxis::Parameter(ALPHA), XAxis::Time],
            circuits: DiversitySetup::default(),
            uses_measured_spread: false,
            lab: Lab::default(),
            missions: Trials::default(),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}, {error}", path.display())]
    Content { path: PathBuf, error: node::FormatError },
}

#[derive(Debug, thiserror::Error)]
#[error("a design holds at most {MOST_PINS} pins")]
pub struct TooManyPins;

impl Design {
    pub fn open(path: &Path) -> Result<Self, OpenError> {
        Self::from_file_text(&files::read_text(path)?, path)
    }

    pub fn from_file_text(text: &str, path: &Path) -> Result<Self, OpenError> {
        let mut design =
            Self::from_text(text).map_err(|error| OpenError::Content { path: path.into(), error })?;
        for circuit in design.circuits.paths_mut() {
            let beside = folder_of(path).join(&circuit);
            if beside.exists() {
                *circuit = beside;
            }
        }
        Ok(design)
    }

    /// Returns the text written. Circuits in the design's folder are named from there, so that it can be moved.
    pub fn save(&self, path: &Path) -> Result<String, FileError> {
        let mut design = self.clone();
        for circuit in design.circuits.paths_mut() {
            if let Ok(relative) = circuit.strip_prefix(folder_of(path)) {
                *circuit = relative.into();
            }
        }
        match design.to_text() {
            // It could not be opened again.
            text if text.len() as u64 > files::SIZE_LIMIT => Err(FileError::TooLarge { path: path.into() }),
            text => files::write_whole(path, text.as_bytes()).map(|()| text),
        }
    }

    pub fn system(&self) -> &Arc<System> {
        self.system.as_ref().unwrap_or_else(|| System::example())
    }

    pub fn network(&self) -> &Arc<Network> {
        self.network.as_ref().unwrap_or_else(|| Network::example())
    }

    /// The unit of all times in this design's tables and plots.
    pub fn time_unit(&self) -> Unit {
        self.units.time.suiting(self.parameters.mission.time)
    }

    /// A moment of the mission, in that unit.
    pub fn time(&self, hours: f64) -> String {
        self.time_unit().show(hours, |time| format::short(time, 4))
    }

    /// The mission time, with its unit.
    pub fn mission(&self) -> String {
        Quantity::Time.show(self.parameters.get(MISSION_TIME), &self.parameters, self.units)
    }

    /// This design's curves, under `name`.
    pub fn as_pin(&self, name: &str) -> Pin {
        Pin {
            id: Identity::unique(),
            system: self.system.clone(),
            name: name.into(),
            parameters: self.parameters,
            rows: self.rows.clone(),
        }
    }

    pub fn add_pin(&mut self, pin: Pin) -> Result<(), TooManyPins> {
        (self.pins.len() < MOST_PINS).then(|| self.pins.push(pin)).ok_or(TooManyPins)
    }
}

fn folder_of(file: &Path) -> PathBuf {
    std::path::absolute(file).ok().and_then(|file| Some(file.parent()?.into())).unwrap_or_default()
}

impl Pin {
    /// The design in a file, under its own name or else the file's.
    pub fn open(path: &Path) -> Result<Self, OpenError> {
        let design = Design::open(path)?;
        let file_name = path.file_stem().unwrap_or_default().to_string_lossy();
        Ok(design.as_pin(if design.name.is_empty() { &file_name } else { &design.name }))
    }
}

#[cfg(test)]
mod tests;
