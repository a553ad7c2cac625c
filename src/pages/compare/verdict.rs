//! What the comparison comes to, in one or two sentences.

use crate::design::Design;
use crate::jobs::Engine;
use crate::math::Survival;
use crate::model::measures::RELIABILITY;
use crate::model::row::{Row, RowValues};
use crate::model::schemes::{Fidelity, SIMPLEX, TMR};
use crate::pages::sweep::MeasureJob;
use crate::text::units::{Reading, format};

/// Those of `rows` that fit, the most reliable first. `None` while any is being computed.
pub fn ranking(
    place: &str,
    rows: impl IntoIterator<Item = RowValues>,
    engine: &mut Engine,
) -> Option<Vec<(RowValues, Survival)>> {
    let (mut ranked, mut is_complete) = (Vec::new(), true);
    for row in rows {
        let job = MeasureJob::new(row.scheme, RELIABILITY, &row.parameters);
        match engine.answer((place, row.key), job).filter(|answer| !answer.is_stale) {
            Some(answer) if let Ok(Reading::Chance(survival)) = *answer.value => ranked.push((row, survival)),
            Some(_) => {}
            None => is_complete = false,
        }
    }
    ranked.sort_by(|a, b| a.1.hazard().total_cmp(&b.1.hazard()));
    is_complete.then_some(ranked)
}

/// Which scheme is the most reliable, by how much, and whether that is enough.
pub fn verdict(design: &Design, engine: &mut Engine) -> String {
    let Some(ranked) = ranking("ranking", design.row_values(), engine) else {
        return engine.placeholder().into();
    };
    let title = |row: &RowValues| design.title_of(row.key);
    let mission = design.mission();
    let (best, survival) = match ranked.first() {
        None if design.rows.is_empty() => return "Tick a scheme to compare it.".into(),
        None => return "The parameters fit none of the schemes shown.".into(),
        Some((_, best)) if best.r() == 0.0 => return format!("No scheme shown survives {mission}."),
        Some(&best) => best,
    };
    let ties = ranked[1..].iter().filter(|(_, other)| other.hazard() <= survival.hazard() * (1.0 + 1e-9));
    let aside = match (ties.count(), best.scheme.fidelity) {
        (1, _) => format!(", tied with “{}”", title(&ranked[1].0)),
        (ties @ 2.., _) => format!(", tied with {ties} others"),
        (0, Fidelity::Idealisation) => ", an idealisation".into(),
        (0, Fidelity::Approximation) => ", an approximation".into(),
        (0, Fidelity::Real) => String::new(),
    };
    let baseline = if best.scheme == TMR { SIMPLEX } else { TMR };
    let lead = match ranked.get(1).filter(|_| design.rows.iter().all(|row| row.scheme != baseline)) {
        Some((next, other)) => lead(survival, &format!("the next best, “{}”,", title(next)), *other),
        None => {
            // As for its MTI, a row is compared with a baseline of its own modules.
            let baseline = Row::from(baseline).values(&best.parameters);
            let Some(baselines) = ranking("baseline", [baseline], engine) else {
                return engine.placeholder().into();
            };
            baselines
                .first()
                .and_then(|(_, other)| lead(survival, &name_of_baseline(baseline, design), *other))
        }
    };
    format!(
        "At {mission}, “{}” ({}{aside}) {} is the most reliable{}.",
        title(&best),
        best.scheme.voting(&best.parameters),
        if survival.meets(design.parameters.mission.target) {
            "meets the target and"
        } else {
            "misses the target, but"
        },
        lead.unwrap_or_default()
    )
}

fn name_of_baseline(baseline: RowValues, design: &Design) -> String {
    let name = if baseline.scheme == TMR { "TMR" } else { "simplex" };
    let of_sliders = RowValues { parameters: design.parameters, ..baseline };
    if baseline.trimmed() == of_sliders.trimmed() {
        name.into()
    } else {
        format!("{name} with the same values")
    }
}

fn lead(best: Survival, name: &str, other: Survival) -> Option<String> {
    match other.q() / best.q() {
        factor if !factor.is_normal() || (0.99..1.01).contains(&factor) => None,
        factor if factor > 1.0 => {
            Some(format!(": {name} is {} times as likely to fail", format::short(factor, 3)))
        }
        factor => Some(format!(
            " shown, but {} times as likely to fail as {name}",
            format::short(factor.recip(), 3)
        )),
    }
}
