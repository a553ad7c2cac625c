//! `duplex`: how secure and how available a duplex system is.

use super::CliError;
use super::eval::Args;
use super::output::{OutputFormat, json_as_csv, summary_text};
use super::reply::{Basis, Reply};
use crate::jobs::Engine;
use crate::pages::diversity::DuplexStudy;

pub fn run(args: &Args) -> Result<Reply, CliError> {
    let design = args.design.load()?;
    let is_used = |parameter| DuplexStudy::uses(&design, parameter);
    let basis = Basis::new(&design, is_used, args.design.unused_by_study(&design, is_used));
    let study = DuplexStudy::new(&design, &mut Engine::blocking());
    if let Some(why) = study.fallback_reason {
        return Err(CliError::NoSpread(why));
    }
    let (secure, available, latency) = study.figures();
    let reply = serde_json::json!({
        "secure": secure.r(),
        "insecure": secure.q(),
        "availability": available.r(),
        "unavailability": available.q(),
        "corruption_latency": latency,
    });
    Ok(match args.format {
        OutputFormat::Json => basis.json(reply),
        OutputFormat::Csv => basis.bare(json_as_csv(
            &[reply],
            &["secure", "insecure", "availability", "unavailability", "corruption_latency"],
        )),
        OutputFormat::Markdown | OutputFormat::Latex => {
            basis.bare(args.format.markup([study.security_summary().texts()]))
        }
        OutputFormat::Table => basis.table(&format!(
            "{}\n{}\n",
            summary_text(&study.security_summary()),
            study.repair_summary().sentence
        )),
    })
}
