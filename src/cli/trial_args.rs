//! The arguments of the commands that run a Monte Carlo estimate.

use super::DesignArgs;
use super::output::OutputFormat;
use crate::math::Trials;
use crate::model::parameters::parse_count;

#[derive(clap::Args)]
pub struct TrialArgs {
    #[command(flatten)]
    pub design: DesignArgs,
    /// How many runs to make [default: the design's, or 100 000; fewer for a CSV file of over 200 units]
    #[arg(long, value_name = "N", value_parser = |text: &str| parse_count(text, Trials::RUNS))]
    runs: Option<u64>,
    /// The same seed gives the same runs [default: the design's, or 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How to print it
    #[arg(long, value_enum, default_value = "table")]
    pub format: OutputFormat,
}

impl TrialArgs {
    pub fn trials_or(&self, usual: Trials) -> Trials {
        Trials { runs: self.runs.unwrap_or(usual.runs), seed: self.seed.unwrap_or(usual.seed) }
    }
}
