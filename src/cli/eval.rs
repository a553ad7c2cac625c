//! `eval`: the comparison table.

use super::output::{OutputFormat, aligned};
use super::{CliError, DesignArgs};
use crate::design::Design;
use crate::engine::Engine;
use crate::export::tables;
use crate::measures::{self, Group};
use crate::studies::{Comparison, caveats, columns, verdict};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    pub design: DesignArgs,
    /// How to print it
    #[arg(long, value_enum, default_value = "table")]
    pub format: OutputFormat,
}

pub fn run(args: &Args) -> Result<String, CliError> {
    let design = args.design.load()?;
    let engine = &mut Engine::blocking();
    let every_column = || measures::all().filter(|measure| measure.group != Group::PlotOnly).collect();
    Ok(match args.format {
        OutputFormat::Table => for_reading(&design, engine),
        OutputFormat::Csv => tables::comparison_csv(&Comparison::new(&design, every_column(), None, engine)),
        OutputFormat::Json => {
            let schemes = tables::comparison_json(&Comparison::new(&design, every_column(), None, engine));
            let warnings: Vec<_> = caveats(&design)
                .into_iter()
                .filter(|caveat| caveat.is_warning)
                .map(|caveat| caveat.text)
                .collect();
            format!(
                "{:#}\n",
                serde_json::json!({ "schemes": schemes, "verdict": verdict(&design, engine), "warnings": warnings })
            )
        }
    })
}

fn for_reading(design: &Design, engine: &mut Engine) -> String {
    let mut parts = vec![verdict(design, engine) + "\n"];
    for group in [Group::Main, Group::CrossOvers] {
        let table = Comparison::new(design, columns(group, &design.schemes), design.pins.last(), engine);
        if !table.columns.is_empty() {
            parts.push(aligned(&table.texts(), 1));
        }
    }
    parts.extend(
        design.pins.last().map(|pin| format!("In brackets: the change since the pin “{}”.\n", pin.name)),
    );
    parts.extend(
        caveats(design).into_iter().map(|caveat| {
            format!("{}: {}\n", if caveat.is_warning { "Warning" } else { "Note" }, caveat.text)
        }),
    );
    parts.join("\n")
}
