//! `eval`: the comparison table.

use super::output::{OutputFormat, aligned};
use super::{CliError, DesignArgs};
use crate::design::Design;
use crate::engine::Engine;
use crate::export::tables;
use crate::measures::{self, Group};
use crate::studies::{Comparison, Row, caveats, columns, verdict};
use std::iter::once;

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
            let headings =
                once("Scheme".into()).chain((0..table.columns.len()).map(|column| table.heading(column)));
            let rows = table.rows.iter().map(|row| row_texts(&table, row));
            parts.push(aligned(&once(headings.collect()).chain(rows).collect::<Vec<_>>(), 1));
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

fn row_texts(table: &Comparison, row: &Row) -> Vec<String> {
    let cell = |(column, cell)| match table.change(column, cell) {
        Some(change) => format!("{} ({change})", table.text(column, cell)),
        None => table.text(column, cell),
    };
    match row.misfit {
        Some(misfit) => vec![row.scheme.name.into(), format!("Not applicable: {misfit}")],
        None => once(row.scheme.name.into()).chain(row.cells.iter().enumerate().map(cell)).collect(),
    }
}
