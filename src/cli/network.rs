//! `network`: a network's reliability, exactly and by the Monte Carlo game.

use super::output::{OutputFormat, json_as_csv, with_progress};
use super::reply::{Basis, Reply};
use super::{CliError, TrialArgs};
use crate::design::Design;
use crate::engine::Engine;
use crate::named::Named;
use crate::network::{Tally, TooEntangled};
use crate::parameters::Parameter;
use crate::probability::Trials;
use crate::studies::partitioning::{NETWORK_KEYS, NetworkReport};
use serde_json::{Value, json};

pub fn run(mut args: TrialArgs) -> Result<Reply, CliError> {
    args.design.expects_network = true;
    let design = args.design.load()?;
    let mut report = NetworkReport::without_games(&design, &mut Engine::blocking());
    // Beside an exact result the games are only a check, and should not be the longer wait.
    let enough = match (args.design.design_file(), report.exact()) {
        (None, Some(_)) => (20_000_000 / design.network().units().len() as u64).max(1000),
        _ => u64::MAX,
    };
    let games = args.trials_or(Trials { runs: design.games.runs.min(enough), ..design.games });
    report.tally = Some(with_progress(|go_on| Tally::play(design.network(), games, go_on)).into());

    let reply = as_json(&design, games, &report);
    let is_used = |parameter: &Parameter| NETWORK_KEYS.contains(&parameter.principal().key);
    let basis = Basis::new(&design, is_used, args.design.unused_by_study(&design, is_used));
    Ok(match args.format {
        OutputFormat::Json => basis.json(reply),
        OutputFormat::Csv => basis.csv(json_as_csv(
            &[reply],
            &[
                "reliability",
                "unreliability",
                "monte_carlo/unreliability",
                "monte_carlo/low",
                "monte_carlo/high",
            ],
        )),
        OutputFormat::Table => {
            let exact = report
                .exact()
                .map(|(_, exact)| format!("R(T) = {}", crate::units::format::chance(exact.survival, 9)));
            let played = report.game_result().map(|result| {
                format!(
                    "{result} It was played {} times, with seed {}.",
                    crate::units::format::count(games.runs),
                    games.seed
                )
            });
            let lines = [Some(report.verdict()), exact, played, report.ranking(10), report.advice()];
            basis.table(&lines.into_iter().flatten().collect::<Vec<_>>().join("\n"))
        }
    })
}

fn as_json(design: &Design, games: Trials, report: &NetworkReport) -> Value {
    let (units, hours) = (design.network().units(), design.parameters.mission_time);
    let (exact, yardsticks) = (report.exact().map(|(_, exact)| exact), design.network().yardsticks());
    let monte_carlo = report.tally.as_ref().map(|tally| {
        let (q, p_k) = (tally.unreliability(hours), tally.fatal_draws.iter().map(|p| p.value).collect::<Vec<_>>());
        json!({ "unreliability": q.value, "low": q.low, "high": q.high, "runs": games.runs, "seed": games.seed, "p_k": p_k })
    });
    let importance = exact.map(|exact| {
        let entry = |&unit: &usize| json!({ "name": units[unit].name, "share": exact.importance[unit] });
        exact.ranking.iter().map(entry).collect::<Vec<_>>()
    });
    let best_change = exact.and_then(|exact| exact.advice.as_ref()).map(|advice| {
        json!({ "name": units[advice.unit].name, "kind": advice.kind.key(), "unreliability": advice.survival.q(), "text": report.advice() })
    });
    json!({
        "reliability": exact.map(|exact| exact.survival.r()),
        "unreliability": exact.map(|exact| exact.survival.q()),
        "not_exact": exact.is_none().then(|| TooEntangled.to_string()),
        "monte_carlo": monte_carlo,
        "unprotected_unreliability": yardsticks.unprotected(hours).q(),
        "even_slices_unreliability": yardsticks.even_slices(hours).q(),
        "best_change": best_change,
        "importance": importance,
    })
}
