//! The Diversity tab: measure D from two circuits, and see what it is worth in a duplex system.

mod duplex;
mod duplex_charts;
mod metric;

pub use duplex::DuplexStudy;
pub use metric::{MetricReport, describe, metric_notes, metric_summary, worst_pairs};

use super::charts::{Content, NamedChart, Page};

pub static DIVERSITY_PAGES: [Page; 3] = [
    Page {
        name: "Two circuits",
        charts: &[NamedChart {
            key: "diversity_histogram",
            title: "Worst-case pairs of faults",
            about: "Each fault of A with its worst partner, leaving out those that act as a stuck output (Mitra, Fig. 4).",
            content: Content::Own(metric::histogram, &[]),
        }],
    },
    Page {
        name: "Is a duplex secure?",
        charts: &[
            NamedChart {
                key: "duplex_kinds",
                title: "Each kind of fault",
                about: "The classical model takes any two faults to give identical errors.",
                content: Content::Own(duplex_charts::by_kind, duplex::SECURE_KEYS),
            },
            NamedChart {
                key: "duplex_secure",
                title: "Fault-secure probability",
                about: "Diversity tells only once 1 − d is about as small as p (Mitra, Figs. 7 and 8).",
                content: Content::Own(duplex_charts::by_diversity, duplex::SECURE_KEYS),
            },
            NamedChart {
                key: "duplex_gain",
                title: "Gain from diversity",
                about: "How many times less likely an undetected error is. It fades in long missions (Fig. 9).",
                content: Content::Own(duplex_charts::gain, duplex::SECURE_KEYS),
            },
        ],
    },
    Page {
        name: "Repair and corruption",
        charts: &[
            NamedChart {
                key: "duplex_availability",
                title: "Availability with repair",
                about: "Mismatches cost repairs early on, and later save the system from silent corruption (Mitra, Fig. 11).",
                content: Content::Own(duplex_charts::availability, duplex::REPAIR_KEYS),
            },
            NamedChart {
                key: "duplex_latency",
                title: "Time to silent corruption",
                about: "The mean wait from a pair of permanent faults to their first identical error (eq. 8).",
                content: Content::Own(duplex_charts::latency, &["identical_error", "cycles"]),
            },
        ],
    },
];
