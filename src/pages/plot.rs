//! The chart of a measure against an axis: a curve for each subject, pin and value of a family.

use super::caption::settings_where;
use super::sweep::{ModelRef, SweepJob, matters};
use super::x_axis;
use crate::chart::{Axis, Chart, Colour, Dash, LegendEntry, Level, Mark, Pen, Series, SeriesKind, Style};
use crate::design::{Design, Plot};
use crate::jobs::Engine;
use crate::math::Scale;
use crate::model::measures::{MODEL_ERROR, Measure, UNRELIABILITY, XAxis};
use crate::model::parameters::{Parameter, Parameters, TARGET, Value};
use crate::model::schemes::Scheme;
use crate::text::names::distinct;
use crate::text::units::{Form, Reading};
use std::hash::Hash;

/// Something that has an R(t), with the parameters and the look of its curves.
pub struct Subject<M> {
    pub id: &'static str,
    pub name: String,
    pub pen: Pen,
    pub model: M,
    pub parameters: Parameters,
}

impl Subject<&'static Scheme> {
    pub fn of_scheme(scheme: &'static Scheme, parameters: Parameters) -> Self {
        Self { id: scheme.id, name: scheme.name.into(), pen: Pen::of(scheme), model: scheme, parameters }
    }
}

/// A plot of some subjects. `pinned` has those of each of the design's pins, or is empty.
pub struct Plotter<'a, M> {
    pub design: &'a Design,
    pub plot: Plot,
    pub subjects: Vec<Subject<M>>,
    pub pinned: Vec<Vec<Subject<M>>>,
    /// Whether a plot of 1 − R has a line at the target, and so is stretched to hold it.
    pub shows_target: bool,
}

/// What one curve of a chart is computed from.
struct CurveSource<'a, M> {
    subject: &'a Subject<M>,
    /// The index of the pin that it belongs to.
    pin: Option<usize>,
    /// Its index in the family, and the family's parameter with its value.
    member: Option<(usize, &'static Parameter, Value)>,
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
    Some(Level { y, above: "", below: "limit of the search" })
}

impl<M: ModelRef> Plotter<'_, M> {
    /// The chart, with the curves that `engine` has so far. `place` tells it from other charts.
    pub fn chart(&self, place: impl Hash + Copy, engine: &mut Engine) -> Chart {
        let Plot { measure, against, .. } = self.plot;
        let mut chart = Chart::new(
            measure.name.into(),
            x_axis::axis(&self.plot, self.design),
            y_axis(measure, self.design),
        );
        let (mut absent, mut is_waiting) = (None, false);
        for source @ &CurveSource { subject, pin, member } in &self.sources() {
            let parameters = member.map_or(subject.parameters, |(_, parameter, value)| {
                subject.parameters.with(parameter, value)
            });
            let sweep = SweepJob::new(subject.model.clone(), measure, &parameters, against, &chart.x);
            match engine.answer(
                (place, measure.key, against, subject.id, pin, member.map(|(index, ..)| index)),
                sweep,
            ) {
                Some(curve) => {
                    absent = absent.or(curve.value.absent);
                    let points = curve.value.points.clone();
                    chart.series.push(Series {
                        points,
                        is_stale: curve.is_stale,
                        ..self.series(source, &chart.x)
                    });
                }
                None => is_waiting = true,
            }
        }
        chart.level = self.level().or_else(|| limit_of_search(&chart));
        chart.fit_y(self.plot.view);
        chart.legend = self.legend(&chart);
        chart.marker = Some(against.present(&self.design.parameters));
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
    pub fn uses(&self, parameter: &Parameter) -> bool {
        let Plot { measure, against, .. } = self.plot;
        let draws_target = against == XAxis::AllowedFailure || self.shows_target && measure == UNRELIABILITY;
        against.varies(parameter)
            || parameter == TARGET && draws_target
            || self.subjects.iter().any(|subject| {
                measure.applies_to(&*subject.model) && matters(&*subject.model, measure, against, parameter)
            })
    }

    /// Pinned curves come first, so that the others are drawn over them.
    fn sources(&self) -> Vec<CurveSource<'_, M>> {
        let Plot { measure, against, ref family, .. } = self.plot;
        let pinned = self
            .pinned
            .iter()
            .enumerate()
            .flat_map(|(pin, subjects)| subjects.iter().map(move |subject| (subject, Some(pin))));
        let all = pinned.chain(self.subjects.iter().map(|subject| (subject, None)));
        let mut sources = Vec::new();
        for (subject, pin) in all.filter(|(subject, _)| measure.applies_to(&*subject.model)) {
            match family
                .as_ref()
                .filter(|family| matters(&*subject.model, measure, against, family.parameter))
            {
                Some(family) => sources.extend(family.values.iter().enumerate().map(|(index, &value)| {
                    CurveSource { subject, pin, member: Some((index, family.parameter, value)) }
                })),
                None => sources.push(CurveSource { subject, pin, member: None }),
            }
        }
        sources
    }

    /// Marks tell the values of a family apart, or else the pins if there are several.
    fn pin_mark(&self, index: usize) -> Option<Mark> {
        (self.plot.family.is_none() && self.pinned.len() > 1).then_some(Mark(index))
    }

    fn member_name(&self, parameter: &Parameter, value: Value) -> String {
        parameter.equation(value, &self.design.parameters, self.design.units)
    }

    /// A curve's series, without its points.
    fn series(&self, &CurveSource { subject, pin, member }: &CurveSource<M>, x: &Axis) -> Series {
        let mut series = Series::new(subject.id, &subject.name, subject.pen);
        if let Some(index) = pin {
            series.id += &format!(" (pin {})", self.design.pins[index].name);
            series.name += &format!(" ({})", self.design.pins[index].name);
            series.style = Style { mark: self.pin_mark(index), is_pinned: true, ..series.style };
        }
        if let Some((index, parameter, value)) = member {
            series.id += &format!(" {}={}", parameter.key, value.exact());
            series.name += &format!(", {}", self.member_name(parameter, value));
            series.style.mark = Some(Mark(index));
        }
        series.kind = match (x.scale, self.plot.measure.form) {
            (Scale::Whole, _) => SeriesKind::Dots,
            (_, Form::Count) => SeriesKind::Steps,
            _ => SeriesKind::Curve,
        };
        series
    }

    fn legend(&self, chart: &Chart) -> Vec<LegendEntry> {
        let has_curve = |subject: &&Subject<M>| {
            chart.series.iter().any(|series| {
                series.subject == subject.id && series.points.iter().any(|point| point.y.is_some())
            })
        };
        let entry = |subject: &Subject<M>| LegendEntry {
            name: subject.name.clone(),
            subject: subject.id,
            style: subject.pen.into(),
        };
        let mut legend =
            distinct(self.subjects.iter().chain(self.pinned.iter().flatten()).filter(has_curve).map(entry));
        let mut explain = |name, mark, is_pinned| {
            let pen = Pen(if is_pinned { Colour::Ink } else { Colour::Grey }, Dash::Solid);
            legend.push(LegendEntry { name, subject: "", style: Style { mark, is_pinned, ..pen.into() } });
        };
        if let Some(family) = &self.plot.family {
            for (index, &value) in family.values.iter().enumerate() {
                explain(self.member_name(family.parameter, value), Some(Mark(index)), false);
            }
        }
        for (index, pin) in self.design.pins.iter().enumerate().take(self.pinned.len()) {
            explain(format!("Pinned: {}", pin.name), self.pin_mark(index), true);
        }
        legend
    }

    fn level(&self) -> Option<Level> {
        if self.plot.measure == MODEL_ERROR {
            Some(Level { y: Reading::Number(1.0), above: "pessimistic", below: "optimistic" })
        } else {
            (self.plot.measure == UNRELIABILITY && self.shows_target)
                .then(|| Level::target(self.design.parameters.mission.target))
        }
    }

    /// The values that the curves depend on, and how each pin's differ from them.
    fn settings(&self) -> Vec<String> {
        let Design { parameters: values, units, pins, .. } = self.design;
        let family = self.plot.family.as_ref().map(|family| XAxis::Parameter(family.parameter));
        let is_varied = |parameter| {
            self.plot.against.varies(parameter) || family.is_some_and(|family| family.varies(parameter))
        };
        let is_fixed = |parameter| self.uses(parameter) && !is_varied(parameter);
        let mut settings = settings_where(self.design, is_fixed);
        for (name, pinned) in pins.iter().take(self.pinned.len()).map(|pin| (&pin.name, &pin.parameters)) {
            let changed = pinned.given().filter(|&p| is_fixed(p) && pinned.get(p) != values.get(p));
            let changes: Vec<_> = changed.map(|p| p.equation(pinned.get(p), pinned, *units)).collect();
            if !changes.is_empty() {
                settings.push(format!("pinned “{name}”: {}", changes.join(", ")));
            }
        }
        settings
    }
}
