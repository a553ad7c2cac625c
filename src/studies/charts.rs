//! Every chart of the app, by one name for the window and for `export`.

use super::plot::Plotter;
use super::purging::PURGING_PAGES;
use crate::chart::{Chart, Range, View};
use crate::design::{Design, Plot};
use crate::engine::Engine;
use crate::named::catalogue;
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
    /// A measure against an axis, for the schemes with these ids.
    Sweep {
        measure: &'static str,
        against: &'static str,
        schemes: &'static [&'static str],
        /// A shorter x range than the usual, where the rest would be slow.
        x_range: Option<fn(&Parameters) -> Range>,
        /// What the finished curves call for the reader to be told.
        remark: Option<fn(&Chart) -> Option<String>>,
    },
}

catalogue!(NamedChart, "chart", key, PURGING_PAGES.iter().flat_map(|page| page.charts));

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ChartId {
    /// One of the design's four plots.
    Compare(usize),
    Named(&'static NamedChart),
}

impl NamedChart {
    fn with_plotter<T>(&self, design: &Design, view: View, then: impl FnOnce(Plotter) -> T) -> T {
        let Content::Sweep { measure, against, schemes, x_range, .. } = self.content;
        let view = View { x: view.x.or(x_range.map(|range| range(&design.parameters))), ..view };
        let plot = Plot {
            against: crate::named::Named::known(against),
            view,
            ..Plot::new(crate::measures::known(measure))
        };
        let schemes: Vec<_> = schemes.iter().copied().map(crate::schemes::known).collect();
        then(Plotter { design, plot: &plot, schemes: &schemes, pins: &[], shows_target: false })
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
            Self::Named(named) => {
                let Content::Sweep { remark, .. } = named.content;
                let chart = named.with_plotter(design, view.unwrap_or_default(), |plotter| {
                    plotter.chart(named.key, engine)
                });
                let note = chart.note.clone().or_else(|| remark?(&chart));
                Chart { title: named.title.into(), note, ..chart }
            }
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
            Self::Named(named) => {
                named.with_plotter(design, View::default(), |plotter| plotter.uses(parameter))
            }
        }
    }
}
