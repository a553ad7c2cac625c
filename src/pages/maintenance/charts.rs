//! The Maintenance tab's three charts.

use super::findings::{Findings, arrangements};
use crate::chart::{Axis, Chart, Colour, Patch, Style};
use crate::design::{Design, Plot, View};
use crate::jobs::Engine;
use crate::math::Scale;
use crate::model::assessment::Assessment;
use crate::model::measures::{MEAN_UNAVAILABILITY, UNAVAILABILITY_AT_END};
use crate::pages::empty_chart::{bar_chart, plain_axis};
use crate::pages::plot::Plotter;
use crate::pages::settings_where;
use crate::text::units::{Form, Unit, format, percent};

const CAUSE_COLOURS: [Colour; 4] = [Colour::Sky, Colour::Orange, Colour::Brown, Colour::Purple];

fn curves(plot: Plot, design: &Design, engine: &mut Engine) -> Chart {
    let (against, subjects) = (plot.against, arrangements(design, &design.parameters));
    let mut chart = Plotter { design, plot, subjects, pinned: Vec::new(), shows_target: false }
        .chart("maintenance", engine);
    chart.settings =
        settings_where(design, |parameter| super::uses(design, parameter) && !against.varies(parameter));
    chart.series.iter_mut().for_each(|series| series.id = series.name.clone());
    if design.parameters.hardware.diagnostic_coverage.q() == 0.0 {
        chart.y.name = "Unavailability".into();
    }
    chart
}

pub fn over_time(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let view =
        View { x: view.x.or(Some(Scale::Linear.or_ordinary([0.0, design.parameters.mission.time]))), ..view };
    Chart { marker: None, ..curves(Plot { view, ..Plot::new(UNAVAILABILITY_AT_END) }, design, engine) }
}

pub fn sweep(design: &Design, view: View, engine: &mut Engine) -> Chart {
    curves(Plot { view, against: super::axis(design), ..Plot::new(MEAN_UNAVAILABILITY) }, design, engine)
}

pub fn causes(design: &Design, view: View, engine: &mut Engine) -> Chart {
    let findings = Findings::of_arrangements(design, engine);
    let x = Axis {
        unit: Unit::PERCENT,
        ..plain_axis("share", "Share of the down time", Form::Percent, Scale::Linear)
    };
    let mut chart = bar_chart(x, findings.assessed().map(|(row, _)| row.name.clone()).collect(), view);
    chart.table.push(
        ["voting"].into_iter().chain(Assessment::CAUSES.map(|(key, _)| key)).map(String::from).collect(),
    );
    for (place, (row, own)) in (0..).map(f64::from).zip(findings.assessed()) {
        // Where common mode lowers the mean, it is no cause, and the others share the whole.
        let parts = own.causes.map(|part| part.max(0.0));
        let (whole, mut filled) = (parts.iter().sum::<f64>(), 0.0);
        for (((key, name), colour), share) in Assessment::CAUSES
            .into_iter()
            .zip(CAUSE_COLOURS)
            .zip(parts.map(|part| part / whole))
            .filter(|(_, share)| *share > 1e-9)
        {
            let text = format!("{}\n{name}: {}", row.name, percent(share));
            chart.add_patch(
                name,
                Patch {
                    x: [filled, filled + share],
                    y: [[place - 0.35, place + 0.35]; 2],
                    subject: key.into(),
                    style: Style::area(colour, 0.85),
                    text,
                },
            );
            filled += share;
        }
        chart.table.push([row.name.clone()].into_iter().chain(own.causes.map(format::exact)).collect());
    }
    (chart.x.range, chart.settings) =
        (view.x.unwrap_or([0.0, 1.0]), settings_where(design, |parameter| super::uses(design, parameter)));
    chart
}
