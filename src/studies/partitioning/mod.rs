//! The Partitioning tab: into how many slices, and which parts need voters at all?

mod clock;
mod network;
mod network_charts;
mod slices;

pub use clock::clock_summary;
pub use network::{KEYS as NETWORK_KEYS, NetworkReport, layout};
pub use slices::slices_summary;

use super::Summary;
use super::blank::{against_time, plain_axis, settings};
use super::charts::{Content, FixedPlot, NamedChart, Page};

pub static PARTITIONING_PAGES: [Page; 3] = [
    Page {
        name: "Even slices",
        charts: &[
            NamedChart {
                key: "slices",
                title: "Probability of failure against slices",
                about: "Finer slices survive more faults, until their voters fail more than their logic.",
                content: Content::Sweep(FixedPlot {
                    shows_target: true,
                    x_range: Some(slices::slice_range),
                    ..FixedPlot::new("unreliability", "partitions", &slices::SCHEMES)
                }),
            },
            NamedChart {
                key: "slices_trade",
                title: "Size against probability of failure",
                about: "Most of the gain comes from the first few voters; the optimum doubles the size.",
                content: Content::Own(slices::trade, slices::KEYS),
            },
        ],
    },
    Page {
        name: "A real network",
        charts: &[
            NamedChart {
                key: "network_reliability",
                title: "Reliability",
                about: "The exact R(t) and the game's, between no protection and the ideal even partition.",
                content: Content::Own(
                    |design, view, engine| network_charts::over_time("reliability", design, view, engine),
                    network::KEYS,
                ),
            },
            NamedChart {
                key: "network_unreliability",
                title: "Probability of failure",
                about: "The same on log axes. Lone modules rule short missions, where the curve has a slope of 1.",
                content: Content::Own(
                    |design, view, engine| network_charts::over_time("unreliability", design, view, engine),
                    network::KEYS,
                ),
            },
            NamedChart {
                key: "network_fatal_draw",
                title: "Which failure is fatal",
                about: "The chance that the computer dies of its k-th module failure: the paper's P_k.",
                content: Content::Own(network_charts::fatal_draw, &[]),
            },
        ],
    },
    Page {
        name: "A shared clock",
        charts: &[
            NamedChart {
                key: "clock_wirings",
                title: "Four ways to wire a shared clock",
                about: "Lyons and Vanderkulk's equations 17 to 20.",
                content: Content::Own(clock::unreliability, clock::KEYS),
            },
            NamedChart {
                key: "clock_cost",
                title: "What each wiring adds to a perfect clock",
                about: "Where two curves cross, the better wiring changes.",
                content: Content::Own(clock::added_hazard, clock::KEYS),
            },
        ],
    },
];
