//! The arguments by which every command is given its design.

use super::CliError;
use crate::design::{Design, Pin};
use crate::named::{Named, excerpt};
use crate::parameters::Parameter;
use crate::schemes::Scheme;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct DesignArgs {
    /// A design file; without one, the default design
    #[arg(value_name = "FILE.ron")]
    pub file: Option<PathBuf>,
    /// Set a parameter, with its unit if it has one (repeatable)
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Show these schemes instead of the design's (repeatable)
    #[arg(long, value_name = "ID")]
    scheme: Vec<String>,
    /// Add another design's curves as a pin (repeatable)
    #[arg(long, value_name = "OTHER.ron")]
    pin: Vec<PathBuf>,
}

/// The parameter and the text of `KEY=VALUE`.
pub fn assignment(text: &str) -> Result<(&'static Parameter, String), CliError> {
    let (key, value) = text.split_once('=').ok_or_else(|| CliError::NoValue(excerpt(text)))?;
    Ok((Named::find(key.trim())?, value.into()))
}

impl DesignArgs {
    pub fn has_changes(&self) -> bool {
        !(self.set.is_empty() && self.scheme.is_empty() && self.pin.is_empty())
    }

    pub fn load(&self) -> Result<Design, CliError> {
        let mut design = self.file.as_deref().map(Design::open).transpose()?.unwrap_or_default();
        let texts = self.set.iter().map(|text| assignment(text)).collect::<Result<Vec<_>, _>>()?;
        design.parameters = design.parameters.with_texts(&texts, design.units).map_err(|(_, bad)| bad)?;
        if !self.scheme.is_empty() {
            (design.schemes, design.unticked) = Default::default();
        }
        for id in &self.scheme {
            let scheme = <&Scheme>::find(id)?;
            if !design.schemes.contains(&scheme) {
                design.schemes.push(scheme);
            }
        }
        for path in &self.pin {
            design.add_pin(Pin::open(path)?)?;
        }
        Ok(design)
    }
}
