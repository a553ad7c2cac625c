//! `simulate`: each scheme's Q(T) by Monte Carlo, beside its formula.

use super::output::{OutputFormat, json_as_csv, summary_text, with_progress};
use super::reply::{Basis, Reply};
use super::{CliError, TrialArgs};
use crate::design::Design;
use crate::engine::Engine;
use crate::named::{Named, UnknownName};
use crate::parameters::Parameter;
use crate::schemes;
use crate::simulation::{Deaths, Killer, Rig};
use crate::studies::lab::{Finding, Line, missions_summary};
use serde_json::{Map, Value, json};

pub fn run(mut args: TrialArgs) -> Result<Reply, CliError> {
    // The improved switches may be named too, and they are no schemes of a design.
    let named = std::mem::take(&mut args.design.scheme);
    let mut design = args.design.load()?;
    design.missions = args.trials_or(design.missions);
    let lines: Vec<_> = match named.is_empty() {
        true => design.schemes.iter().map(|scheme| Line::of_scheme(scheme)).collect(),
        false => {
            crate::named::distinct(named.iter()).into_iter().map(|id| line(id)).collect::<Result<_, _>>()?
        }
    };

    let findings: Vec<_> = with_progress(|go_on| {
        let finding = |(index, line): (usize, &Line)| {
            let go_on = |share| go_on((index as f32 + share) / lines.len() as f32);
            let outcome =
                line.rig.and_then(|rig| Deaths::count(rig, &design.parameters, design.missions, &[], go_on));
            line.finding_with(Some(outcome.into()), &design, &mut Engine::blocking())
        };
        lines.iter().enumerate().map(finding).collect()
    });
    // The warnings name the schemes that are simulated.
    let simulated = Design {
        schemes: lines.iter().filter_map(|line| line.rig.ok()).map(Rig::base).collect(),
        ..design.clone()
    };
    let is_used = |parameter: &Parameter| lines.iter().any(|line| line.uses(parameter));
    let unused = args.design.unused(&simulated, is_used).into_iter().chain(args.design.unused_pins());
    let basis = Basis::new(&design, is_used, unused.collect());
    let rows: Vec<_> = findings.iter().map(as_json).collect();
    Ok(match args.format {
        OutputFormat::Table => basis.table(&summary_text(&missions_summary(&findings, &design))),
        OutputFormat::Json => basis.json(json!({ "schemes": rows, "seed": design.missions.seed })),
        OutputFormat::Csv => {
            let causes = Killer::ALL.map(|(_, key, _)| format!("causes/{key}"));
            let figures = ["id", "unreliability", "low", "high", "runs", "failures", "formula"];
            let paths =
                figures.into_iter().chain(causes.iter().map(String::as_str)).chain(["not_applicable"]);
            basis.csv(json_as_csv(&rows, &paths.collect::<Vec<_>>()))
        }
    })
}

fn line(id: &str) -> Result<Line, UnknownName> {
    let ids = || schemes::all().map(Named::key).chain(Rig::variants().map(Named::key));
    let of_variant = |_| Named::find(id).map(Line::of_rig);
    Named::find(id).map(Line::of_scheme).or_else(of_variant).map_err(|_| match schemes::voting_advice(id) {
        Some(advice) => UnknownName::with_advice("scheme", id, advice),
        None => UnknownName::new("scheme", id, ids()),
    })
}

fn as_json(finding: &Finding) -> Value {
    let deaths = finding.deaths();
    let estimate = deaths.map(Deaths::estimate);
    let causes = |deaths: &Deaths| {
        Map::from_iter(Killer::ALL.map(|(killer, key, _)| (key.into(), deaths.killed_by(killer).into())))
    };
    let reason = finding.outcome.as_deref().and_then(|outcome| outcome.as_ref().err());
    json!({
        "id": finding.line.id,
        "name": finding.line.name,
        "unreliability": estimate.map(|estimate| estimate.value).filter(|&q| q > 0.0),
        "low": estimate.map(|estimate| estimate.low),
        "high": estimate.map(|estimate| estimate.high),
        "runs": deaths.map_or(0, |deaths| deaths.runs),
        "failures": deaths.map(Deaths::failures),
        "formula": finding.formula,
        "causes": deaths.map(causes),
        "not_applicable": reason.map(ToString::to_string),
    })
}
