//! The chart of a measure against an axis: a curve for each scheme, pin and value of a family.

use super::blank::settings_where;
use super::sweep::{Sweep, matters};
use super::x_axis;
use crate::chart::{Axis, Chart, Colour, Dash, LegendEntry, Level, Mark, Pen, Scale, Series, Style, Trace};
use crate::design::{Against, Design, Pin, Plot};
use crate::engine::Engine;
use crate::measures::Measure;
use crate::parameters::{Parameter, Parameters, Value};
use crate::schemes::Scheme;
use crate::units::{Form, Reading};
use std::hash::Hash;

/// One curve of a chart.
struct Strand<'a> {
    scheme: &'static Scheme,
    /// The pin that it belongs to and its value in the family, each with its index.
    pin: Option<(usize, &'a Pin)>,
    member: Option<(usize, Value)>,
}

/// A plot of some schemes of a design.
pub struct Plotter<'a> {
    pub design: &'a Design,
    pub plot: &'a Plot,
    pub schemes: &'a [&'static Scheme],
    pub pins: &'a [Pin],
    /// Whether a plot of 1 − R has a line at the target, and so is stretched to hold it.
    pub shows_target: bool,
}

/// The axis of a measure, before it is fitted to any curves.
pub fn y_axis(measure: &Measure, design: &Design) -> Axis {
    Axis::new(
        measure.key,
        measure.heading,
        measure.form,
        measure.form.unit(design.time_unit()),
        measure.scale,
    )
}

/// A curve that runs along the limit of its search would pass for one that has levelled off.
fn limit_of_search(chart: &Chart) -> Option<Level> {
    let readings = chart.series.iter().flat_map(|series| &series.points).filter_map(|point| point.y);
    let y = readings
        .filter(|reading| matches!(reading, Reading::AtLeast(_)))
        .min_by(|a, b| a.number().total_cmp(&b.number()))?;
    Some(Level { y, above: "", below: "a search ends here" })
}

impl Plotter<'_> {
    /// The chart, with the curves that `engine` has so far. `place` tells it from other charts.
    pub fn chart(&self, place: impl Hash + Copy, engine: &mut Engine) -> Chart {
        let Plot { measure, against, .. } = *self.plot;
        let mut chart = Chart::new(
            measure.name.into(),
            x_axis::axis(self.plot, self.design),
            y_axis(measure, self.design),
        );
        let strands = self.strands();
        let (mut absent, mut is_waiting) = (None, false);
        for strand in &strands {
            let sweep = Sweep::new(strand.scheme, measure, &self.parameters(strand), against, &chart.x);
            let indices = (strand.pin.map(|(index, _)| index), strand.member.map(|(index, _)| index));
            match engine.answer((place, measure.key, chart.x.key, strand.scheme.id, indices), sweep) {
                Some(curve) => {
                    absent = absent.or(curve.value.absent);
                    let points = curve.value.points.clone();
                    chart.series.push(Series {
                        points,
                        is_stale: curve.is_stale,
                        ..self.series(strand, &chart.x)
                    });
                }
                None => is_waiting = true,
            }
        }
        chart.level = self.level().or_else(|| limit_of_search(&chart));
        chart.fit_y(self.plot.view);
        chart.legend = self.legend(&chart);
        chart.marker = Some(x_axis::present(against, &self.design.parameters));
        chart.settings = self.settings();
        if chart.series.iter().flat_map(|series| &series.points).all(|point| point.y.is_none()) {
            chart.note = Some(match absent {
                _ if is_waiting => engine.placeholder().into(),
                Some(reason) => format!("Nothing to plot: {reason}."),
                None => "None of the schemes shown has this measure.".into(),
            });
        }
        chart
    }

    /// Whether the chart may change with `parameter`.
    pub fn uses(&self, parameter: &'static Parameter) -> bool {
        let draws_target = self.plot.against == Against::AllowedFailure
            || self.shows_target && self.plot.measure.key == "unreliability";
        self.plot.against.varies(parameter)
            || parameter.key == "target" && draws_target
            || self
                .live_schemes()
                .any(|scheme| matters(scheme, self.plot.measure, self.plot.against, parameter))
    }

    fn live_schemes(&self) -> impl Iterator<Item = &'static Scheme> {
        self.schemes.iter().copied().filter(|scheme| (self.plot.measure.applies)(scheme))
    }

    /// Ghosts come first, so that live curves are drawn over them.
    fn strands(&self) -> Vec<Strand<'_>> {
        let Plot { measure, against, ref family, .. } = *self.plot;
        let is_drawn =
            |scheme: &&&'static Scheme| (measure.applies)(scheme) && !self.design.unticked.contains(scheme);
        let ghosts = self.pins.iter().enumerate().flat_map(|(index, pin)| {
            pin.schemes.iter().filter(is_drawn).map(move |&scheme| (scheme, Some((index, pin))))
        });
        let mut strands = Vec::new();
        for (scheme, pin) in ghosts.chain(self.live_schemes().map(|scheme| (scheme, None))) {
            match family.as_ref().filter(|family| matters(scheme, measure, against, family.parameter)) {
                Some(family) => {
                    let members = family.values.iter().copied().enumerate();
                    strands.extend(members.map(|member| Strand { scheme, pin, member: Some(member) }));
                }
                None => strands.push(Strand { scheme, pin, member: None }),
            }
        }
        strands
    }

    fn parameters(&self, strand: &Strand) -> Parameters {
        let base = strand.pin.map_or(self.design.parameters, |(_, pin)| pin.parameters);
        match (&self.plot.family, strand.member) {
            (Some(family), Some((_, value))) => base.with(family.parameter, value),
            _ => base,
        }
    }

    /// Marks tell the values of a family apart, or else the pins if there are several.
    fn pin_mark(&self, index: usize) -> Option<Mark> {
        (self.plot.family.is_none() && self.pins.len() > 1).then_some(Mark(index))
    }

    fn member_name(&self, parameter: &Parameter, value: Value) -> String {
        parameter.equation(value, &self.design.parameters, self.design.units)
    }

    /// A strand's series, without its points.
    fn series(&self, strand: &Strand, x: &Axis) -> Series {
        let (mut id, mut name) = (strand.scheme.id.to_owned(), strand.scheme.name.to_owned());
        let mut style = Style::from(strand.scheme.pen);
        if let Some((index, pin)) = strand.pin {
            (id, name) = (format!("{id} (pin {})", pin.name), format!("{name} ({})", pin.name));
            style = Style { mark: self.pin_mark(index), is_ghost: true, ..style };
        }
        if let (Some(family), Some((index, value))) = (&self.plot.family, strand.member) {
            id = format!("{id} {}={}", family.parameter.key, value.exact());
            name = format!("{name}, {}", self.member_name(family.parameter, value));
            style.mark = Some(Mark(index));
        }
        let trace = match (x.scale, self.plot.measure.form) {
            (Scale::Whole, _) => Trace::Dots,
            (_, Form::Count) => Trace::Steps,
            _ => Trace::Curve,
        };
        Series { id, name, style, trace, ..Series::new(strand.scheme.id, "", style.pen) }
    }

    fn legend(&self, chart: &Chart) -> Vec<LegendEntry> {
        let has_curve = |scheme: &&Scheme| {
            chart.series.iter().any(|series| {
                series.subject == scheme.id && series.points.iter().any(|point| point.y.is_some())
            })
        };
        let of_scheme = |scheme: &Scheme| LegendEntry {
            name: scheme.name.into(),
            subject: scheme.id,
            style: scheme.pen.into(),
        };
        let mut legend: Vec<_> = crate::schemes::all().filter(has_curve).map(of_scheme).collect();

        let mut explain = |name, mark, is_ghost| {
            let pen = Pen(if is_ghost { Colour::Ink } else { Colour::Grey }, Dash::Solid);
            legend.push(LegendEntry { name, subject: "", style: Style { mark, is_ghost, ..pen.into() } });
        };
        if let Some(family) = &self.plot.family {
            for (index, &value) in family.values.iter().enumerate() {
                explain(self.member_name(family.parameter, value), Some(Mark(index)), false);
            }
        }
        for (index, pin) in self.pins.iter().enumerate() {
            explain(format!("Pinned: {}", pin.name), self.pin_mark(index), true);
        }
        legend
    }

    fn level(&self) -> Option<Level> {
        match self.plot.measure.key {
            "unreliability" if self.shows_target => Some(Level::target(self.design.parameters.target)),
            "model_error" => {
                Some(Level { y: Reading::Number(1.0), above: "pessimistic", below: "optimistic" })
            }
            _ => None,
        }
    }

    /// The values that the curves depend on, and how each pin's differ from them.
    fn settings(&self) -> Vec<String> {
        let Design { parameters: values, units, .. } = self.design;
        let is_varied = |parameter: &Parameter| {
            let family = self.plot.family.as_ref().map(|family| Against::Parameter(family.parameter));
            self.plot.against.varies(parameter) || family.is_some_and(|family| family.varies(parameter))
        };
        let is_fixed = |parameter| self.uses(parameter) && !is_varied(parameter);
        let mut settings = settings_where(self.design, is_fixed);
        for Pin { name, parameters: pinned, .. } in self.pins {
            let changed = pinned.given().filter(|&p| is_fixed(p) && pinned.get(p) != values.get(p));
            let changes: Vec<_> = changed.map(|p| p.equation(pinned.get(p), pinned, *units)).collect();
            if !changes.is_empty() {
                settings.push(format!("pinned “{name}”: {}", changes.join(", ")));
            }
        }
        settings
    }
}
