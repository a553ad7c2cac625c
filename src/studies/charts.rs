//! Every chart of the app, by one name for the window and for `export`.

use super::choose::CHOOSE_PAGES;
use super::diversity::DIVERSITY_PAGES;
use super::lab::LAB_PAGES;
use super::partitioning::PARTITIONING_PAGES;
use super::plot::Plotter;
use super::purging::PURGING_PAGES;
use crate::chart::{Chart, Range, View};
use crate::design::{Against, Design, Plot};
use crate::engine::Engine;
use crate::named::{Named, catalogue};
use crate::parameters::{Parameter, Parameters};

/// A chart of a tab other than Compare, whose content the user does not choose.
pub struct NamedChart {
    pub key: &'static str,
    pub title: &'static str,
    /// What to see in it.
    pub about: &'static str,
    pub(super) content: Content,
}

pub(super) enum Content {
    Sweep(FixedPlot),
    /// Any other chart, with the keys that it depends on.
    Own(fn(&Design, View, &mut Engine) -> Chart, &'static [&'static str]),
    /// The same, which depends on all that the design's schemes use besides.
    OfSchemes(fn(&Design, View, &mut Engine) -> Chart, &'static [&'static str]),
    /// The same, with a test of whether it depends on a parameter.
    Testing(fn(&Design, View, &mut Engine) -> Chart, fn(&Design, &Parameter) -> bool),
}

/// A measure against an axis, for the schemes with these ids.
#[derive(Clone, Copy)]
pub(super) struct FixedPlot {
    pub measure: &'static str,
    pub against: &'static str,
    pub schemes: &'static [&'static str],
    pub shows_target: bool,
    /// Another x range than the usual.
    pub x_range: Option<fn(&Parameters) -> Range>,
    /// What the finished curves call for the reader to be told.
    pub remark: Option<fn(&Chart) -> Option<String>>,
}

/// The charts that a tab shows together.
pub struct Page {
    pub name: &'static str,
    pub charts: &'static [NamedChart],
}

catalogue!(
    NamedChart,
    "chart",
    key,
    CHOOSE_PAGES
        .iter()
        .chain(&PURGING_PAGES)
        .chain(&PARTITIONING_PAGES)
        .chain(&DIVERSITY_PAGES)
        .chain(&LAB_PAGES)
        .flat_map(|page| page.charts)
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ChartId {
    /// One of the design's four plots.
    Compare(usize),
    Named(&'static NamedChart),
}

pub type Zoomed = (ChartId, Option<[Against; 2]>);

impl FixedPlot {
    pub const fn new(measure: &'static str, against: &'static str, schemes: &'static [&'static str]) -> Self {
        Self { measure, against, schemes, shows_target: false, x_range: None, remark: None }
    }

    fn with_plotter<T>(self, design: &Design, view: View, then: impl FnOnce(Plotter) -> T) -> T {
        let view = View { x: view.x.or(self.x_range.map(|range| range(&design.parameters))), ..view };
        let plot =
            Plot { against: Named::known(self.against), view, ..Plot::new(Named::known(self.measure)) };
        let schemes: Vec<_> = self.schemes.iter().copied().map(Named::known).collect();
        then(Plotter { design, plot: &plot, schemes: &schemes, pins: &[], shows_target: self.shows_target })
    }
}

impl NamedChart {
    fn chart(&self, design: &Design, view: View, engine: &mut Engine) -> Chart {
        let mut chart = match self.content {
            Content::Own(chart, _) | Content::OfSchemes(chart, _) | Content::Testing(chart, _) => {
                chart(design, view, engine)
            }
            Content::Sweep(plot) => {
                let chart = plot.with_plotter(design, view, |plotter| plotter.chart(self.key, engine));
                Chart { note: chart.note.clone().or_else(|| plot.remark?(&chart)), ..chart }
            }
        };
        if chart.drawing.is_none() {
            chart.title = self.title.into();
        }
        chart
    }

    fn uses(&self, design: &Design, parameter: &'static Parameter) -> bool {
        match self.content {
            Content::OfSchemes(_, keys) => {
                keys.contains(&parameter.principal().key) || design.uses(parameter)
            }
            Content::Testing(_, uses) => uses(design, parameter),
            Content::Own(_, keys) => keys.contains(&parameter.principal().key),
            Content::Sweep(plot) => {
                plot.with_plotter(design, View::default(), |plotter| plotter.uses(parameter))
            }
        }
    }
}

impl ChartId {
    pub const COMPARE: [Self; 4] = [Self::Compare(0), Self::Compare(1), Self::Compare(2), Self::Compare(3)];

    /// Its name for `export --plot`.
    pub fn key(self, design: &Design) -> &'static str {
        match self {
            Self::Compare(index) => design.plots[index].measure.key,
            Self::Named(named) => named.key,
        }
    }

    /// The chart with the axes that the user chose for it, in whose units a zoom is.
    pub fn with_axes(self, design: &Design) -> Zoomed {
        (self, (self.key(design) == "choose_map").then_some(design.map_axes))
    }

    pub fn title(self, design: &Design) -> &'static str {
        match self {
            Self::Compare(index) => design.plots[index].measure.name,
            Self::Named(named) => named.title,
        }
    }

    /// The chart, zoomed to `view` if there is one, with the curves that `engine` has so far.
    pub fn chart(self, design: &Design, view: Option<View>, engine: &mut Engine) -> Chart {
        match self {
            Self::Compare(index) => {
                let plot = &design.plots[index];
                let plot = Plot { view: view.unwrap_or(plot.view), ..plot.clone() };
                Plotter {
                    design,
                    plot: &plot,
                    schemes: &design.schemes,
                    pins: &design.pins,
                    shows_target: true,
                }
                .chart(index, engine)
            }
            Self::Named(named) => named.chart(design, view.unwrap_or_default(), engine),
        }
    }

    /// Whether the chart may change with `parameter`.
    pub fn uses(self, design: &Design, parameter: &'static Parameter) -> bool {
        match self {
            Self::Compare(index) => Plotter {
                design,
                plot: &design.plots[index],
                schemes: &design.schemes,
                pins: &[],
                shows_target: true,
            }
            .uses(parameter),
            Self::Named(named) => named.uses(design, parameter),
        }
    }
}
