//! A system's unavailability, as a sentence and two charts.

use super::report::Setup;
use crate::chart::{Axis, Chart, Colour, Dash, Level, Patch, Pen, Series, Style};
use crate::design::{Design, View};
use crate::jobs::{Answer, Engine, Job, Queue};
use crate::math::{JobContext, Range, Scale};
use crate::model::assessment::Sil;
use crate::model::measures::{UNAVAILABILITY_AT_END, sawtooth};
use crate::model::system::Availability;
use crate::pages::empty_chart::{against_time, bar_chart, plain_axis};
use crate::pages::maintenance::downtime;
use crate::pages::plot::{ENVELOPE_NOTE, sil_zones};
use crate::pages::sweep::Curve;
use crate::pages::{Summary, settings_where};
use crate::text::files::sheet::guarded;
use crate::text::units::{Form, Unit, format, percent};

const MOST_BARS: usize = 12;

#[derive(Clone, PartialEq)]
struct MeanJob(Setup);

impl Job for MeanJob {
    type Output = Result<(Setup, Availability), String>;

    fn queue(&self) -> Queue {
        Queue::Slow
    }

    fn has_estimate(&self) -> bool {
        self.0.has_estimate()
    }

    fn run(&self, context: &JobContext) -> Self::Output {
        self.0.problem().map_or(Ok(()), Err)?;
        let availability = Availability::of(&self.0.system, &self.0.shared, context.solver);
        Ok((
            self.0.clone(),
            availability.map_err(|reason| format!("There is no mean unavailability: {reason}."))?,
        ))
    }
}

pub fn availability(
    design: &Design,
    engine: &mut Engine,
) -> Option<Answer<Result<(Setup, Availability), String>>> {
    engine.answer((), MeanJob(Setup::of(design)))
}

pub fn has_maintained_block(design: &Design) -> bool {
    design.system().maintained(&design.parameters).next().is_some()
}

pub fn availability_summary(design: &Design, engine: &mut Engine) -> Summary {
    let sentence = match availability(design, engine).as_ref().map(|answer| answer.value.as_ref()) {
        _ if !has_maintained_block(design) => "No block is maintained, so the system stays down once it is lost. Give a block the scheme “Maintained M of P”.".into(),
        None => engine.placeholder().into(),
        Some(Err(problem)) => problem.clone(),
        Some(Ok((Setup { system, shared }, Availability { mean, pfh, .. }))) => {
            let (allowed, is_safety) = (design.parameters.mission.allowed_unavailability, !system.test_intervals(shared).is_empty());
            let band = is_safety.then(|| format!(" As a PFDavg, it is in the band of {}.", Sil::of_pfd(*mean)));
            let pfh = pfh.filter(|_| is_safety).map(|pfh| {
                let band = (*mean <= 0.1).then(|| format!(" ({})", Sil::of_pfh(pfh)));
                format!(" The PFH is {}{}.", format::scientific(pfh, 3), band.unwrap_or_default())
            });
            format!(
                "The mean unavailability is {}, or {} a year, which {} the allowed {}.{}{}",
                format::scientific(*mean, 3),
                downtime(*mean),
                if *mean <= allowed { "is within" } else { "is above" },
                format::scientific(allowed, 2),
                band.unwrap_or_default(),
                pfh.unwrap_or_default()
            )
        }
    };
    Summary { sentence, headings: &[], rows: Vec::new() }
}

#[derive(Clone, PartialEq)]
struct SawtoothJob(Setup, Range);

impl Job for SawtoothJob {
    type Output = Option<Curve>;

    fn queue(&self) -> Queue {
        Queue::Slow
    }

    fn has_estimate(&self) -> bool {
        self.0.has_estimate()
    }

    fn run(&self, &JobContext { solver, .. }: &JobContext) -> Option<Curve> {
        let Setup { system, shared } = &self.0;
        let mttr = system.maintained(shared).map(|p| p.repair_rate.recip()).fold(0.0, f64::max);
        let teeth = || {
            sawtooth(self.1, &system.test_intervals(shared), mttr, |hours| {
                system.availabilities(shared, hours, solver).whole.q()
            })
        };
        Some(Curve::of_teeth(&self.0.problem().is_none().then(|| solver.attempt(teeth))??))
    }
}

pub fn over_time(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let (p, view) =
        (&design.parameters, View { x: view.x.or(Some([0.0, design.parameters.mission.time])), ..view });
    let settings = settings_where(design, |parameter| design.system().follows(parameter));
    let mut chart = Chart {
        settings,
        marker: None,
        level: Some(Level::allowed(p)),
        ..against_time(UNAVAILABILITY_AT_END, design, view, &[])
    };
    if !design.system().test_intervals(p).is_empty() {
        chart.zones = sil_zones(UNAVAILABILITY_AT_END);
    }
    if let Some(Answer { value, is_stale, .. }) =
        engine.answer((), SawtoothJob(Setup::of(design), chart.x.range))
        && let Some(Curve { points, band, .. }) = value.as_ref()
    {
        chart.note = (!band.is_empty()).then(|| ENVELOPE_NOTE.into());
        chart.add(Series {
            points: points.clone(),
            band: band.clone(),
            is_stale,
            ..Series::new("system", "System", Pen(Colour::Blue, Dash::Solid))
        });
    }
    chart.fit_y(view);
    chart
}

/// The top level is in series, so its rows' own means add up to the system's, while they are small.
pub fn shares(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let answer = availability(design, engine);
    let mut rows = Vec::new();
    if let Some(Ok((Setup { system, .. }, Availability { means, .. }))) =
        answer.as_ref().map(|answer| answer.value.as_ref())
    {
        let all = system.top().iter().map(|&index| means[index]).sum::<f64>().max(f64::MIN_POSITIVE);
        rows.extend(
            system
                .top()
                .iter()
                .map(|&index| (&system.entries()[index].name, means[index], means[index] / all)),
        );
    }
    rows.sort_by(|a, b| b.1.total_cmp(&a.1));
    let x = Axis {
        unit: Unit::PERCENT,
        ..plain_axis("share", "Share of the unavailability", Form::Percent, Scale::Linear)
    };
    let mut chart =
        bar_chart(x, rows.iter().take(MOST_BARS).map(|(name, ..)| format::elided(name, 22)).collect(), view);
    for (place, (name, mean, share)) in (0..).map(f64::from).zip(rows.iter().take(MOST_BARS)) {
        let text = format!(
            "{}: {}, with a mean of {}",
            format::elided(name, 60),
            percent(*share),
            format::scientific(*mean, 3)
        );
        chart.patches.push(Patch {
            x: [0.0, *share],
            y: [[place - 0.35, place + 0.35]; 2],
            subject: "block".into(),
            style: Style::area(Colour::Vermilion, 0.85),
            text,
        });
    }
    let lines = rows
        .iter()
        .filter(|_| !engine.is_live())
        .map(|(name, mean, share)| vec![guarded(name), format::exact(*mean), format::exact(*share)]);
    chart.table = [["name", "mean_unavailability", "share"].map(String::from).into()]
        .into_iter()
        .chain(lines)
        .collect();
    (chart.x.range, chart.settings) = (
        view.x.unwrap_or([0.0, 1.0]),
        settings_where(design, |parameter| design.system().follows(parameter)),
    );
    chart
}
