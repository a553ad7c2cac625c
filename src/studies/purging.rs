//! The Self-purging tab: how good is this switch, and which simple model can be trusted?

use super::Summary;
use super::charts::{Content, FixedPlot, NamedChart, Page};
use super::sweep::Probe;
use crate::chart::Chart;
use crate::design::Design;
use crate::engine::Engine;
use crate::measures::{self, Absent};
use crate::schemes::{self, Standing};
use crate::units::{Reading, format};

const EXACT: &[&str] = &["self_purging"];
const MODELS: &[&str] = &[
    "self_purging",
    "self_purging_lower",
    "self_purging_upper",
    "self_purging_series",
    "self_purging_lumped",
    "self_purging_coverage",
];

const fn sweep(measure: &'static str, against: &'static str, schemes: &'static [&'static str]) -> Content {
    Content::Sweep(FixedPlot::new(measure, against, schemes))
}

pub static PURGING_PAGES: [Page; 3] = [
    Page {
        name: "Which model to trust",
        charts: &[
            NamedChart {
                key: "purge_models",
                title: "The exact model and five simpler ones",
                about: "Losq's two bounds and three approximations beside the exact chain.",
                content: sweep("unreliability", "time", MODELS),
            },
            NamedChart {
                key: "purge_errors",
                title: "Error of the simpler models",
                about: "Above 1 a model overstates the risk, which is safe. Below 1 it understates it.",
                content: Content::Sweep(FixedPlot {
                    remark: Some(where_no_bound),
                    ..FixedPlot::new("model_error", "time", MODELS)
                }),
            },
        ],
    },
    Page {
        name: "What the switches cost",
        charts: &[
            NamedChart {
                key: "purge_switch_cost",
                title: "Extra failures due to the switches",
                about: "The switches matter most where the system is most reliable (Losq, Fig. 7).",
                content: sweep("switch_penalty", "allowed_failure", EXACT),
            },
            NamedChart {
                key: "purge_transients",
                title: "The most that transients add",
                about: "Transients matter in short missions alone (Losq, Fig. 6).",
                content: sweep("transient_penalty", "time", EXACT),
            },
            NamedChart {
                key: "purge_stuck_at_one",
                title: "Effect of the stuck-at-one share",
                about: "A module stuck at zero looks purged. One stuck at one needs its switch to work.",
                content: sweep("unreliability", "module_stuck_one", &["self_purging", "m_of_p"]),
            },
            NamedChart {
                key: "purge_dormancy",
                title: "Against a hybrid with idle spares",
                about: "A hybrid gains from cold spares and loses by its coverage, which Losq sets to 1 − α/2 (Fig. 9).",
                content: sweep("unreliability", "dormancy", &["self_purging", "h_coverage"]),
            },
        ],
    },
    Page {
        name: "Threshold and outputs",
        charts: &[
            NamedChart {
                key: "purge_threshold",
                title: "Best threshold for each P",
                about: "With many modules, stuck ones swamp a low threshold before the modules run out.",
                content: Content::Sweep(FixedPlot {
                    // The chains of more modules are slow, so they are solved only if the design has as many.
                    x_range: Some(|p| [1.7, f64::from(p.modules.max(14)) + 0.3]),
                    ..FixedPlot::new("best_threshold", "modules", EXACT)
                }),
            },
            NamedChart {
                key: "purge_bursts",
                title: "Recovery from a burst",
                about: "A threshold near half of the good modules survives the most bursts.",
                content: sweep("burst_recovery", "threshold", EXACT),
            },
            NamedChart {
                key: "purge_outputs",
                title: "Type I against Type II",
                about: "A detector on each output saves the outputs of a module that still work.",
                content: sweep("unreliability", "outputs", &["self_purging_type_i", "self_purging_type_ii"]),
            },
        ],
    },
];

fn where_no_bound(errors: &Chart) -> Option<String> {
    let lower = errors.series.iter().find(|series| series.subject == "self_purging_lower")?;
    let mut broken =
        lower.points.iter().filter(|point| point.y.is_some_and(|ratio| ratio.number() < 1.0 - 1e-9));
    let first = broken.next()?;
    let [from, to] =
        [first, broken.next_back().unwrap_or(first)].map(|point| errors.x.show(Reading::Number(point.x)));
    Some(format!("From {from} to {to} the “lower bound” is not one: it lies above the exact R."))
}

/// One sentence on the switch and the models, and a row for each model.
pub fn purging_summary(design: &Design, engine: &mut Engine) -> Summary {
    let mut read = |id, key| {
        let probe = Probe::new(schemes::known(id), measures::known(key), &design.parameters);
        engine.answer(("purging", id, key), probe).map(|answer| answer.value.map(Reading::number))
    };
    let mut errors = Vec::new();
    let mut row = |id| {
        let scheme = schemes::known(id);
        let unreliability =
            read(id, "unreliability").and_then(Result::ok).map_or("–".into(), |q| format::scientific(q, 3));
        let judgement = match read(id, "model_error") {
            None => "…".into(),
            Some(Err(reason)) => format!("Not available: {reason}"),
            Some(Ok(_)) if scheme.standing == Standing::Real => "The exact chain".into(),
            Some(Ok(ratio)) => {
                errors.push((scheme, ratio));
                let is_no_bound = id == "self_purging_lower" && ratio < 1.0 - 1e-9;
                format!("{}{}", error_in_words(ratio), if is_no_bound { ": not a bound here" } else { "" })
            }
        };
        (Some(scheme.emblem()), vec![scheme.name.into(), unreliability, judgement])
    };
    let rows = MODELS.iter().map(|&id| row(id)).collect();

    let safe =
        errors.into_iter().filter(|(_, ratio)| *ratio >= 1.0 - 1e-9).min_by(|a, b| a.1.total_cmp(&b.1));
    let advice = safe.map_or(String::new(), |(scheme, ratio)| {
        let name = scheme.name.trim_start_matches("Self-purging, ");
        format!("; the closest safe model is the {name}, {}", error_in_words(ratio).to_lowercase())
    });
    let sentence = match read("self_purging", "switch_penalty") {
        None => engine.placeholder().into(),
        Some(Err(Absent::Misfit(misfit))) => format!("There is no exact result: {misfit}."),
        Some(Err(_)) => "The probability of failure is too small to compute.".into(),
        Some(Ok(extra)) => {
            let verb = if extra < 0.0 { "lower" } else { "raise" };
            let (mission, percent) = (super::verdict::mission(design), format::short(100.0 * extra.abs(), 3));
            format!("At {mission}, the switches {verb} the probability of failure by {percent} %{advice}.")
        }
    };
    Summary { sentence, headings: &["Model", "1 − R(T)", "Against the exact value"], rows }
}

fn error_in_words(ratio: f64) -> String {
    let percent = format::short(100.0 * (ratio - 1.0).abs(), 3);
    match ratio {
        _ if (ratio - 1.0).abs() <= 1e-9 => "Right to nine digits".into(),
        2.0.. => format!("Pessimistic by a factor of {}", format::short(ratio, 3)),
        1.0.. => format!("Pessimistic by {percent} %"),
        0.5.. => format!("Optimistic by {percent} %"),
        _ => format!("Optimistic by a factor of {}", format::short(ratio.recip(), 3)),
    }
}
