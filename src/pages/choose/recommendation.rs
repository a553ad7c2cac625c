//! The cheapest design that meets the target, in words and among the other candidates.

use crate::chart::{Chart, Colour, Dash, Level, Mark, Pen, Point, Series, SeriesKind, Style, Tip};
use crate::design::{Design, View};
use crate::jobs::{Answer, Engine, Job, Queue};
use crate::math::{JobContext, Scale, Survival};
use crate::model::choice::{self, Candidate, Cause, Requirement, Search};
use crate::model::measures::{Case, UNRELIABILITY};
use crate::model::parameters::{
    MAX_MODULES, MAX_THRESHOLD, MIN_THRESHOLD, MODULES, Parameter, Parameters, THRESHOLD, Value,
};
use crate::model::schemes::{Model, Scheme, SharedFactors};
use crate::pages::caption::{beta_factor, settings_where};
use crate::pages::compare::warnings_about;
use crate::pages::empty_chart::plain_axis;
use crate::pages::summary::legend_key;
use crate::pages::{Summary, plot};
use crate::text::units::{Form, Reading, format};

const LIMITS: &[&Parameter] = &[MIN_THRESHOLD, MAX_MODULES, MAX_THRESHOLD];

pub struct Recommendation {
    pub search: Search,
    /// What stands in the way of the most reliable candidate, if none meets the target.
    requirements: Vec<Requirement>,
}

#[derive(Clone, PartialEq)]
struct SearchJob(Vec<&'static Scheme>, Parameters);

impl Job for SearchJob {
    type Output = Recommendation;

    fn queue(&self) -> Queue {
        Queue::Slow
    }

    fn has_estimate(&self) -> bool {
        let largest = self.1.with(MODULES, self.1.search.max_modules);
        self.0.iter().any(|scheme| scheme.has_estimate(&largest))
    }

    fn run(&self, context: &JobContext) -> Recommendation {
        let search = Search::of(&self.0, &self.1, context);
        let closest = search.front.last().filter(|_| search.best.is_none());
        let requirements = closest.map(|closest| {
            choice::requirements(&Case::new(closest.scheme, closest.applied_to(self.1), context.solver))
        });
        Recommendation { search, requirements: requirements.unwrap_or_default() }
    }
}

/// The search sets P and M itself, so applying a candidate starts no new one.
pub fn search_uses(design: &Design, parameter: &Parameter) -> bool {
    ![MODULES, THRESHOLD].contains(&parameter) && (LIMITS.contains(&parameter) || design.uses(parameter))
}

impl Recommendation {
    pub fn of(design: &Design, engine: &mut Engine) -> Option<Answer<Self>> {
        let parameters = design.parameters.keeping(|parameter| search_uses(design, parameter));
        engine.answer((), SearchJob(design.schemes.clone(), parameters))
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
        let (target, mission) = (format::chance(design.parameters.mission.target, 6), design.mission());
        let fails = |candidate: &Candidate| format::scientific(candidate.survival.q(), 3);
        match (&self.search.best, self.search.front.last()) {
            (Some(best), _) => format!(
                "The cheapest design that holds {target} for {mission} is {}. It takes the hardware of {} modules, and has a probability of failure of {}.",
                best.title(),
                format::fixed(best.hardware, 3),
                fails(best)
            ),
            (None, Some(closest)) => {
                let requirements: String = self.requirements.iter().map(|requirement| requirement_in_words(requirement, design)).collect();
                format!("No design holds {target} for {mission}. The closest is {}, which has a probability of failure of {}.{requirements}", closest.title(), fails(closest))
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
            let meets = candidate.survival.meets(design.parameters.mission.target);
            let fidelity = if Some(candidate) == best.as_ref() {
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
                .chain([fidelity.into()]);
            (Some(legend_key(candidate.scheme)), texts.collect())
        };
        let headings =
            &["Pareto front", "P", "M", "Hardware", "1 − R(T)", "Mean rate", "IEC 61508 band", "The target"];
        Summary {
            sentence: self.sentence(design),
            headings,
            rows: front.iter().skip(first).take(most_rows).map(row).collect(),
        }
    }
}

fn requirement_in_words(Requirement { cause, failure, values }: &Requirement, design: &Design) -> String {
    let subject = match cause {
        Cause::CommonMode => "Common mode alone",
        Cause::Modules => "Running out of modules alone",
        Cause::Voter => "The voter alone",
        Cause::Switch => "The switch alone",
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
        " {subject} gives {}, so the {}.",
        format::scientific(*failure, 2),
        values.iter().map(bound).collect::<Vec<_>>().join(", and the ")
    )
}

/// −ln R(T)/T, and the band of dangerous failures an hour that it lies in, with the β-factor in effect.
pub(super) fn mean_rate(scheme: &Scheme, survival: Survival, design: &Design) -> [String; 2] {
    let rate = survival.hazard() / design.parameters.mission.time;
    let level = [1e-5, 1e-6, 1e-7, 1e-8].iter().filter(|&&limit| rate < limit).count();
    let rate = if rate.is_finite() { format!("{} /h", format::scientific(rate, 3)) } else { "–".into() };
    let band = match level {
        0 => "none".into(),
        _ if scheme.shared == SharedFactors::Nothing => format!("SIL {level}"),
        _ => format!("SIL {level} at b = {}", beta_factor(&design.parameters)),
    };
    [rate, band]
}

pub const MEAN_RATE_NOTE: &str = "The mean rate is −ln R(T)/T. Its band (SIL 1 to 4: below 1e-5, 1e-6, 1e-7 and 1e-8 an hour) is an indication, not an assessment. b is the β-factor in effect.";

pub fn front(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let x = plain_axis("hardware", "Hardware (modules)", Form::Plain, Scale::Linear);
    let mut chart = Chart::new(String::new(), x, plot::y_axis(UNRELIABILITY, design));
    chart.level = Some(Level::target(design.parameters.mission.target));
    chart.settings = settings_where(design, |parameter| search_uses(design, parameter));
    if let Some(Answer { value: answer, is_stale, .. }) = Recommendation::of(design, engine) {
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
                kind: SeriesKind::Scatter,
                is_stale,
                ..series
            });
        };
        for (index, scheme) in choice::real(&design.schemes).into_iter().enumerate() {
            scatter(
                Series::new(scheme.id, scheme.name, Pen::of(scheme)),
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
                candidate: Some(*candidate),
                text: format!("{}\nHardware {hardware}, probability of failure {q}", candidate.title()),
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
