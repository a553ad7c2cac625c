//! Why each scheme fails, and which parameters matter.

use super::answer::mean_rate;
use crate::chart::{Axis, Chart, Colour, Patch, Scale, Style, View};
use crate::choice::{self, Cause, Swing};
use crate::design::Design;
use crate::engine::{Engine, Job, Lane};
use crate::measures::Case;
use crate::parameters::Parameters;
use crate::probability::{Solver, Survival};
use crate::schemes::{Cost, Scheme};
use crate::studies::Summary;
use crate::studies::blank::{self, plain_axis};
use crate::units::{Form, Unit, format, percent};

const CAUSE_COLOURS: [Colour; 4] = [Colour::Purple, Colour::Blue, Colour::Green, Colour::Orange];
const MOST_SWINGS: usize = 14;

#[derive(Clone, PartialEq)]
struct Apportion(&'static Scheme, Parameters);

impl Job for Apportion {
    type Output = Option<[f64; 4]>;

    fn lane(&self) -> Lane {
        if self.0.cost == Cost::Formula { Lane::Quick } else { Lane::Slow }
    }

    fn run(&self, solver: &Solver, _: &dyn Fn(f32)) -> Self::Output {
        choice::shares(&Case::new(self.0, self.1, solver))
    }
}

#[derive(Clone, PartialEq)]
struct Shake(&'static Scheme, Parameters);

impl Job for Shake {
    type Output = Vec<Swing>;

    fn lane(&self) -> Lane {
        Lane::Slowest
    }

    fn run(&self, solver: &Solver, _: &dyn Fn(f32)) -> Vec<Swing> {
        choice::swings(&Case::new(self.0, self.1, solver))
    }
}

/// Each scheme that fits, with its −ln R and each cause's share of that.
fn apportioned(design: &Design, engine: &mut Engine) -> Vec<(&'static Scheme, f64, [f64; 4])> {
    let of = |&scheme: &&'static Scheme| {
        let parts = (*engine
            .answer(
                scheme.id,
                Apportion(scheme, design.parameters.keeping(|parameter| scheme.uses(parameter))),
            )?
            .value)?;
        let whole = Some(parts.iter().sum()).filter(|whole: &f64| whole.is_normal())?;
        Some((scheme, whole, parts.map(|part| part / whole)))
    };
    design
        .schemes
        .iter()
        .filter(|scheme| scheme.misfit(&design.parameters).is_none())
        .filter_map(of)
        .collect()
}

fn bar_chart(x: Axis, names: Vec<String>, design: &Design, view: View) -> Chart {
    let note =
        names.is_empty().then(|| "There is nothing to show: no scheme has an R between 0 and 1.".into());
    Chart { settings: super::settings(design, &[]), note, ..blank::bar_chart(x, names, view) }
}

pub fn stacked_shares(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let rows = apportioned(design, engine);
    let x =
        Axis { unit: Unit::PERCENT, ..plain_axis("share", "Share of −ln R", Form::Percent, Scale::Linear) };
    let mut chart = bar_chart(x, rows.iter().map(|(scheme, ..)| scheme.name.into()).collect(), design, view);
    chart
        .table
        .push(["id", "hazard"].into_iter().chain(Cause::ALL.map(Cause::key)).map(String::from).collect());
    for (row, (scheme, whole, shares)) in (0..).map(f64::from).zip(rows) {
        let mut filled = 0.0;
        for ((cause, colour), share) in Cause::ALL.into_iter().zip(CAUSE_COLOURS).zip(shares) {
            let x = if share < 0.0 { [share, 0.0] } else { [filled, filled + share] };
            filled += share.max(0.0);
            let text = format!("{}\n{}: {}", scheme.name, cause.name(), percent(share));
            chart.add_patch(
                cause.name(),
                Patch {
                    x,
                    y: [row - 0.35, row + 0.35],
                    subject: cause.key(),
                    style: Style::area(colour, 0.85),
                    text,
                },
            );
        }
        chart.table.push(
            [scheme.id.into()]
                .into_iter()
                .chain([whole].into_iter().chain(shares).map(format::exact))
                .collect(),
        );
    }
    let ends = || chart.patches.iter().flat_map(|patch| patch.x);
    chart.x.range = view.x.unwrap_or([ends().fold(0.0, f64::min), ends().fold(1.0, f64::max)]);
    chart
}

pub fn tornado(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let focus = super::focus(design, engine);
    let answer = focus.and_then(|scheme| {
        engine.answer(scheme.id, Shake(scheme, design.parameters.keeping(|parameter| scheme.uses(parameter))))
    });
    let swings: Vec<&Swing> =
        answer.iter().flat_map(|answer| answer.value.iter()).take(MOST_SWINGS).collect();
    let name = |swing: &&Swing| {
        format!("{}{}", if swing.is_of_complement() { "1 − " } else { "" }, swing.parameter.title())
    };
    let x = plain_axis("ratio", "Factor on 1 − R(T)", Form::Factor, Scale::Log);
    let mut chart =
        Chart { marker: Some(1.0), ..bar_chart(x, swings.iter().map(name).collect(), design, view) };
    chart.settings.splice(..0, focus.map(|focus| format!("For “{}”", focus.name)));
    chart.table.push(["key", "halved", "doubled"].map(String::from).into());
    for (row, swing) in (0..).map(f64::from).zip(&swings) {
        let sides = [
            ("halved", "Halved", Colour::Sky, [row - 0.38, row]),
            ("doubled", "Doubled", Colour::Vermilion, [row, row + 0.38]),
        ];
        for ((subject, side, colour, y), ratio) in
            sides.into_iter().zip(swing.ratios).filter_map(|(side, ratio)| Some((side, ratio?)))
        {
            let text = format!("{}\n{side}: Q × {}", name(swing), format::fixed(ratio, 3));
            chart.add_patch(
                side,
                Patch { x: [1.0, ratio], y, subject, style: Style::area(colour, 0.85), text },
            );
        }
        chart.table.push(
            [swing.parameter.key.into()]
                .into_iter()
                .chain(swing.ratios.map(|ratio| ratio.map(format::exact).unwrap_or_default()))
                .collect(),
        );
    }
    chart.x.range = view.x.unwrap_or_else(|| Scale::Log.fit(chart.patches.iter().flat_map(|patch| patch.x)));
    chart
}

pub fn causes_summary(design: &Design, engine: &mut Engine) -> Summary {
    let (schemes, focus) = (apportioned(design, engine), super::focus(design, engine));
    let chief = |shares: &[f64; 4]| Cause::ALL.into_iter().zip(*shares).max_by(|a, b| a.1.total_cmp(&b.1));
    let sentence =
        schemes.iter().find(|(scheme, ..)| Some(*scheme) == focus).and_then(|(scheme, _, shares)| {
            let (cause, share) = chief(shares)?;
            Some(format!(
                "The largest part of the risk of “{}” is “{}”, with {}.",
                scheme.name,
                cause.name(),
                percent(share)
            ))
        });
    let row = |(scheme, whole, shares): (&'static Scheme, f64, [f64; 4])| {
        (
            Some(scheme.emblem()),
            [scheme.name.into()]
                .into_iter()
                .chain(shares.map(percent))
                .chain(mean_rate(scheme, Survival::after_hazard(whole), design))
                .collect(),
        )
    };
    let headings =
        &["Scheme", "Common mode", "Out of modules", "Voter", "Switch", "Mean rate", "IEC 61508 band"];
    Summary { sentence: sentence.unwrap_or_default(), headings, rows: schemes.into_iter().map(row).collect() }
}
