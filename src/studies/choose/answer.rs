//! The cheapest design that meets the target, in words and among its rivals.

use crate::chart::{Chart, Colour, Dash, Level, Mark, Pen, Point, Scale, Series, Style, Tip, Trace, View};
use crate::choice::{self, Candidate, Cause, Need, Search};
use crate::design::Design;
use crate::engine::{self, Crew, Engine, Job, Lane};
use crate::measures::{self, Case};
use crate::parameters::{Parameter, Parameters, Value};
use crate::probability::{Solver, Survival};
use crate::schemes::{Scheme, Shared};
use crate::studies::blank::{beta_factor, plain_axis, settings_where};
use crate::studies::warnings::warnings_about;
use crate::studies::{Summary, plot, verdict};
use crate::units::{Form, Reading, format};

const LIMITS: &[&str] = &["min_threshold", "max_modules", "max_threshold"];

pub struct Answer {
    pub search: Search,
    /// What stands in the way of the most reliable candidate, if none meets the target.
    needs: Vec<Need>,
}

#[derive(Clone, PartialEq)]
struct Seek(Vec<&'static Scheme>, Parameters);

impl Job for Seek {
    type Output = Answer;

    fn lane(&self) -> Lane {
        Lane::Slow
    }

    fn run(&self, solver: &Solver, progress: &dyn Fn(f32)) -> Answer {
        let search = Search::of(&self.0, &self.1, &Crew { solver, progress });
        let closest = search.front.last().filter(|_| search.best.is_none());
        let needs = closest
            .map(|closest| choice::needs(&Case::new(closest.scheme, closest.applied_to(self.1), solver)));
        Answer { search, needs: needs.unwrap_or_default() }
    }
}

/// The search sets P and M itself, so applying a candidate starts no new one.
pub fn search_uses(design: &Design, parameter: &Parameter) -> bool {
    match parameter.key {
        "modules" | "threshold" => false,
        key => LIMITS.contains(&key) || design.uses(parameter),
    }
}

impl Answer {
    pub fn of(design: &Design, engine: &mut Engine) -> Option<engine::Answer<Self>> {
        let parameters = design.parameters.keeping(|parameter| search_uses(design, parameter));
        engine.answer((), Seek(design.schemes.clone(), parameters))
    }

    /// About the recommended design, or the closest if none meets the target.
    pub fn warnings(&self, design: &Design, engine: &mut Engine) -> Vec<String> {
        let leader = self.search.best.or(self.search.front.last().copied());
        warnings_about(
            leader.map(|leader| (leader.scheme, leader.applied_to(design.parameters))),
            design,
            engine,
        )
    }

    pub fn sentence(&self, design: &Design) -> String {
        let (target, mission) = (format::chance(design.parameters.target, 6), verdict::mission(design));
        let fails = |candidate: &Candidate| format::scientific(candidate.survival.q(), 3);
        match (&self.search.best, self.search.front.last()) {
            (Some(best), _) => format!(
                "The cheapest design that holds {target} for {mission} is {}. It takes the hardware of {} modules, and fails with {}.",
                best.title(),
                format::fixed(best.hardware, 3),
                fails(best)
            ),
            (None, Some(closest)) => {
                let needs: String = self.needs.iter().map(|need| need_in_words(need, design)).collect();
                format!("Nothing holds {target} for {mission}. The closest is {}, which fails with {}.{needs}", closest.title(), fails(closest))
            }
            (None, None) => "There is nothing to choose from: show a scheme that is a real machine, and that fits within the limits.".into(),
        }
    }

    /// The front around the winner, or its far end if there is none.
    pub fn summary(&self, design: &Design, most_rows: usize) -> Summary {
        let Search { front, best, .. } = &self.search;
        let centre =
            front.iter().position(|candidate| Some(candidate) == best.as_ref()).unwrap_or(front.len());
        let first = centre.saturating_sub(most_rows / 3).min(front.len().saturating_sub(most_rows));
        let row = |candidate: &Candidate| {
            let meets = candidate.survival.meets(design.parameters.target);
            let standing = if Some(candidate) == best.as_ref() {
                "the cheapest that meets it"
            } else if meets {
                "meets it"
            } else {
                "misses it"
            };
            let figures = [
                candidate.modules.to_string(),
                candidate.threshold.to_string(),
                format::fixed(candidate.hardware, 3),
                format::scientific(candidate.survival.q(), 3),
            ];
            let texts = [candidate.scheme.name.into()]
                .into_iter()
                .chain(figures)
                .chain(mean_rate(candidate.scheme, candidate.survival, design))
                .chain([standing.into()]);
            (Some(candidate.scheme.emblem()), texts.collect())
        };
        let headings =
            &["On the front", "P", "M", "Hardware", "1 − R(T)", "Mean rate", "IEC 61508 band", "The target"];
        Summary {
            sentence: self.sentence(design),
            headings,
            rows: front.iter().skip(first).take(most_rows).map(row).collect(),
        }
    }
}

fn need_in_words(Need { cause, failure, values }: &Need, design: &Design) -> String {
    let subject = match cause {
        Cause::CommonMode => "Common mode alone fails it",
        Cause::Modules => "It runs out of modules",
        Cause::Voter => "The voter alone fails",
        Cause::Switch => "The switch fails it",
    };
    let bound = |(parameter, value): &(&Parameter, Value)| {
        let side = if matches!(value, Value::Chance(_)) { "least" } else { "most" };
        format!(
            "{} must be at {side} {}",
            parameter.label.to_lowercase(),
            parameter.quantity.show_as_number(*value, design.units)
        )
    };
    format!(
        " {subject} with {}; the {}.",
        format::scientific(*failure, 2),
        values.iter().map(bound).collect::<Vec<_>>().join(", and the ")
    )
}

/// −ln R(T)/T, and the band of dangerous failures an hour that it lies in, with the β-factor in effect.
pub(super) fn mean_rate(scheme: &Scheme, survival: Survival, design: &Design) -> [String; 2] {
    let rate = survival.hazard() / design.parameters.mission_time;
    let level = [1e-5, 1e-6, 1e-7, 1e-8].iter().filter(|&&limit| rate < limit).count();
    let rate = if rate.is_finite() { format!("{} /h", format::scientific(rate, 3)) } else { "–".into() };
    let band = match level {
        0 => "none".into(),
        _ if scheme.shared == Shared::Nothing => format!("SIL {level}"),
        _ => format!("SIL {level} at b = {}", beta_factor(&design.parameters)),
    };
    [rate, band]
}

pub fn mean_rate_note() -> &'static str {
    "The mean rate is −ln R(T)/T. Its band (SIL 1 to 4: below 1e-5, 1e-6, 1e-7 and 1e-8 an hour) is an indication, not an assessment. b is the β-factor in effect."
}

/// Its tips are the search's candidates, in their order.
pub fn front(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let x = plain_axis("hardware", "Hardware (modules)", Form::Plain, Scale::Linear);
    let mut chart = Chart::new(String::new(), x, plot::y_axis(measures::known("unreliability"), design));
    chart.level = Some(Level::target(design.parameters.target));
    chart.settings = settings_where(design, |parameter| search_uses(design, parameter));
    if let Some(engine::Answer { value: answer, is_stale, .. }) = Answer::of(design, engine) {
        let Search { candidates, front, best } = &answer.search;
        let point = |candidate: &Candidate| Point {
            x: candidate.hardware,
            y: Some(Reading::Number(candidate.survival.q())),
        };
        let corners = front
            .windows(2)
            .flat_map(|pair| [Point { x: pair[1].hardware, ..point(&pair[0]) }, point(&pair[1])]);
        let points = front.first().map(point).into_iter().chain(corners).collect();
        chart.add(Series {
            points,
            is_stale,
            ..Series::new("front", "Pareto front", Pen(Colour::Grey, Dash::Solid))
        });

        let mut scatter = |series: Series, mark, of: &mut dyn Iterator<Item = &Candidate>| {
            let style = Style { mark: Some(mark), is_line: false, ..series.style };
            chart.add(Series {
                points: of.map(point).collect(),
                style,
                trace: Trace::Scatter,
                is_stale,
                ..series
            });
        };
        for (index, scheme) in choice::real(&design.schemes).into_iter().enumerate() {
            scatter(
                Series::new(scheme.id, scheme.name, scheme.pen),
                Mark::scattered(index),
                &mut candidates.iter().filter(|candidate| candidate.scheme == scheme),
            );
        }
        if best.is_some() {
            scatter(Series::new("best", "The cheapest", Pen::PLAIN), Mark::RING, &mut best.iter());
        }
        let tip = |candidate: &Candidate| {
            let [hardware, q] =
                [format::fixed(candidate.hardware, 4), format::scientific(candidate.survival.q(), 3)];
            Tip {
                x: candidate.hardware,
                y: candidate.survival.q(),
                text: format!("{}\nHardware {hardware}, fails with {q}", candidate.title()),
            }
        };
        chart.tips = candidates.iter().map(tip).collect();
        let row = |candidate: &Candidate| {
            let numbers = [
                candidate.modules.into(),
                candidate.threshold.into(),
                candidate.survival.q(),
                front.contains(candidate).into(),
            ]
            .map(format::exact);
            [format::exact(candidate.hardware), candidate.scheme.id.into()]
                .into_iter()
                .chain(numbers)
                .collect()
        };
        let headings =
            ["hardware", "id", "modules", "threshold", "unreliability", "on_front"].map(String::from).into();
        if !engine.is_live() {
            chart.table = [headings].into_iter().chain(candidates.iter().map(row)).collect();
        }
    }
    chart.x.range = view.x.unwrap_or_else(|| Scale::Linear.fit(chart.tips.iter().map(|tip| tip.x)));
    chart.fit_y(view);
    chart
}
