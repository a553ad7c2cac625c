//! The arguments by which every command is given its design.

use super::CliError;
use crate::design::{Design, Pin};
use crate::files::has_extension;
use crate::named::{Named, distinct, excerpt};
use crate::network::Network;
use crate::parameters::Parameter;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct DesignArgs {
    /// A design (.ron) or a network (.csv); without one, the default design
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// Set a parameter, with its unit if it has one (repeatable)
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Show these schemes instead of the design's (repeatable)
    #[arg(long, value_name = "ID")]
    pub scheme: Vec<String>,
    /// Add another design's curves as a pin (repeatable)
    #[arg(long, value_name = "OTHER.ron")]
    pin: Vec<PathBuf>,
    /// Whether a file with neither extension holds a network.
    #[arg(skip)]
    pub expects_network: bool,
}

/// The parameter and the text of `KEY=VALUE`.
pub fn assignment(text: &str) -> Result<(&'static Parameter, String), CliError> {
    let (key, value) = text.split_once('=').ok_or_else(|| CliError::NoValue(excerpt(text)))?;
    Ok((Named::find(key.trim())?, value.into()))
}

impl DesignArgs {
    /// The file, unless it holds a network.
    pub fn design_file(&self) -> Option<&Path> {
        let is_network =
            |file: &Path| has_extension(file, "csv") || self.expects_network && !has_extension(file, "ron");
        self.file.as_deref().filter(|file| !is_network(file))
    }

    pub fn has_changes(&self) -> bool {
        !(self.set.is_empty() && self.scheme.is_empty() && self.pin.is_empty())
            || self.file.as_deref() != self.design_file()
    }

    pub fn load(&self) -> Result<Design, CliError> {
        let mut design = self.design_file().map(Design::open).transpose()?.unwrap_or_default();
        let texts = self.set.iter().map(|text| assignment(text)).collect::<Result<Vec<_>, _>>()?;
        design.parameters = design.parameters.with_texts(&texts, design.units).map_err(|(_, bad)| bad)?;
        if let Some(path) = self.file.as_deref().filter(|_| self.design_file().is_none()) {
            let (network, remark) = Network::open(path, &design.parameters)?;
            remark.map(|remark| writeln!(std::io::stderr(), "note: {remark}"));
            design.network = Some(network.into());
        }
        if !self.scheme.is_empty() {
            let named = distinct(self.scheme.iter()).into_iter().map(|id| Named::find(id));
            (design.schemes, design.unticked) = (named.collect::<Result<_, _>>()?, Vec::new());
        }
        for path in &self.pin {
            design.add_pin(Pin::open(path)?)?;
        }
        Ok(design)
    }
}
