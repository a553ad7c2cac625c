//! The simulation's charts: Q(t) with its band, and what ended the missions.

use super::missions::{ENOUGH_FAILURES, flown};
use crate::chart::{Chart, Colour, Dash, Patch, Pen, Point, Scale, Series, Style, View};
use crate::design::{Against, Design};
use crate::engine::Engine;
use crate::named::Named;
use crate::probability::{Estimate, Trials};
use crate::simulation::{Deaths, Killer, Rig};
use crate::studies::blank::{against_time, bar_chart, plain_axis, settings_where};
use crate::studies::sweep::Sweep;
use crate::studies::x_axis;
use crate::units::{Form, Reading, format};

const NOT_FLOWN: &str = "The missions have not been flown yet.";

/// In the order of [`Killer::ALL`]. The first four are as on the Choose tab.
const KILLER_COLOURS: [Colour; 9] = {
    use Colour::*;
    [Purple, Blue, Green, Orange, Vermilion, Brown, Ink, Sky, Grey]
};

fn settings(rig: &Rig, design: &Design) -> Vec<String> {
    let Trials { runs, seed } = design.missions;
    let mut settings = settings_where(design, |parameter| rig.uses(parameter));
    settings.push(format!("{} missions with seed {seed}", format::count(runs)));
    settings
}

/// The improved switches read what the plain one does.
fn switch_settings(design: &Design) -> Vec<String> {
    settings(Named::known("self_purging"), design)
}

/// Adds the estimate for `rig`. Where too few missions have failed, only the band is drawn.
fn add_estimate(chart: &mut Chart, rig: &'static Rig, series: Series, design: &Design, engine: &mut Engine) {
    let times: Vec<f64> = x_axis::samples(&chart.x);
    let Some(answer) = flown(rig, design, &times, engine) else {
        chart.note = Some(NOT_FLOWN.into());
        return;
    };
    match answer.value.as_ref() {
        Err(reason) => chart.note = Some(format!("Not simulated: {reason}.")),
        Ok(Deaths { over_time, .. }) => {
            let at = |&(x, failures, Estimate { value, low, high }): &(f64, u64, Estimate)| {
                (Point { x, y: (failures >= ENOUGH_FAILURES).then_some(Reading::Number(value)) }, [low, high])
            };
            let (points, band): (Vec<_>, _) = over_time.iter().map(at).unzip();
            if points.iter().any(|point| point.y.is_none()) {
                chart.note.get_or_insert("Where there is only a band, too few missions failed to tell; its top is the upper limit.".into());
            }
            chart.add(Series { points, band, is_stale: answer.is_stale, ..series });
        }
    }
}

pub fn against_formula(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let (rig, p) = (design.lab.rig, &design.parameters);
    let mut chart =
        Chart { settings: settings(rig, design), ..against_time("unreliability", design, view, &[]) };
    chart.settings.insert(0, format!("For “{}”", rig.name()));
    if let Some(scheme) = rig.scheme() {
        let sweep = Sweep::new(scheme, Named::known("unreliability"), p, Against::Time, &chart.x);
        if let Some(curve) = engine.answer(("lab", scheme.id), sweep) {
            let (points, is_stale) = (curve.value.points.clone(), curve.is_stale);
            chart.add(Series { points, is_stale, ..Series::new("formula", "Formula", scheme.pen) });
        }
        chart.note = rig.is_disturbed(p).then(|| "The formula knows of no transients or bursts.".into());
    }
    let colour = if matches!(rig.pen().0, Colour::Ink | Colour::Grey) { Colour::Orange } else { Colour::Ink };
    add_estimate(
        &mut chart,
        rig,
        Series::new("simulated", "Simulated, 95 %", Pen(colour, Dash::Dotted)),
        design,
        engine,
    );
    chart.fit_y(view);
    chart
}

pub fn switches(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let mut chart =
        Chart { settings: switch_settings(design), ..against_time("unreliability", design, view, &[]) };
    for rig in Rig::purging() {
        add_estimate(&mut chart, rig, Series::new(rig.id, rig.name(), rig.pen()), design, engine);
    }
    chart.fit_y(view);
    chart
}

pub fn killers(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let rig = design.lab.rig;
    let answer = flown(rig, design, &[], engine);
    let deaths = answer.as_ref().and_then(|answer| answer.value.as_ref().as_ref().ok());
    let has_killed = |row: &(Killer, &str, &str)| deaths.is_some_and(|deaths| deaths.killed_by(row.0) > 0);
    let bars = Killer::ALL.into_iter().filter(has_killed).filter_map(|(killer, _, name)| {
        let count = deaths?.killed_by(killer);
        Some((format!("{name}: {}", format::count(count)), vec![(killer, count)]))
    });
    let mut chart = stacked(bars.collect(), view);
    // The bars have their names beside them.
    chart.legend.clear();
    chart.settings = [vec![format!("For “{}”", rig.name())], settings(rig, design)].concat();
    chart.table = counts_table(deaths.map(|deaths| (rig, deaths)));
    chart
}

pub fn switch_killers(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let answers: Vec<_> =
        Rig::purging().filter_map(|rig| Some((rig, flown(rig, design, &[], engine)?.value))).collect();
    let counted =
        || answers.iter().filter_map(|(rig, outcome)| Some((*rig, outcome.as_ref().as_ref().ok()?)));
    let bar = |(rig, deaths): (&Rig, &Deaths)| {
        let name = rig.name().split_once([',', ' ']).map_or("plain", |(_, rest)| rest.trim());
        (format::capitalised(name), Killer::ALL.map(|(killer, ..)| (killer, deaths.killed_by(killer))).into())
    };
    Chart {
        settings: switch_settings(design),
        table: counts_table(counted()),
        ..stacked(counted().map(bar).collect(), view)
    }
}

fn stacked(bars: Vec<(String, Vec<(Killer, u64)>)>, view: View) -> Chart {
    let x = plain_axis("missions", "Missions that failed by T", Form::Count, Scale::Whole);
    let mut chart = bar_chart(x, bars.iter().map(|(name, _)| name.clone()).collect(), view);
    for (row, (_, counts)) in (0..).map(f64::from).zip(bars) {
        let mut filled = 0.0;
        for (killer, count) in counts.into_iter().filter(|(_, count)| *count > 0) {
            let ((_, subject, name), start) = (Killer::ALL[killer as usize], filled);
            filled += count as f64;
            let (style, text) =
                (Style::area(KILLER_COLOURS[killer as usize], 0.85), format!("{name}: {count}"));
            chart.add_patch(
                name,
                Patch { x: [start, filled], y: [row - 0.3, row + 0.3], subject, style, text },
            );
        }
    }
    chart.note = chart.patches.is_empty().then(|| "No failed mission has been counted.".into());
    chart.x.range =
        view.x.unwrap_or([0.0, 1.04 * chart.patches.iter().map(|patch| patch.x[1]).fold(1.0, f64::max)]);
    chart
}

fn counts_table<'a>(counted: impl IntoIterator<Item = (&'static Rig, &'a Deaths)>) -> Vec<Vec<String>> {
    let headings =
        ["id", "runs"].into_iter().chain(Killer::ALL.map(|(_, key, _)| key)).map(String::from).collect();
    let row = |(rig, deaths): (&Rig, &Deaths)| {
        let counts =
            [deaths.runs].into_iter().chain(Killer::ALL.map(|(killer, ..)| deaths.killed_by(killer)));
        [rig.id.into()].into_iter().chain(counts.map(|count| count.to_string())).collect()
    };
    [headings].into_iter().chain(counted.into_iter().map(row)).collect()
}
