//! The Fault lab: see a scheme work, and check its formula by simulation.

mod bench;
mod estimates;
mod missions;
mod scenarios;
mod schematic;
mod story;

pub use bench::Bench;
pub use missions::{Finding, Line, missions_summary};
pub use scenarios::{CONDITIONS, SCENARIOS, Scenario};

use super::charts::{Content, NamedChart, Page};
use crate::design::Design;
use crate::parameters::Parameter;
use crate::simulation::Rig;

pub static LAB_PAGES: [Page; 3] = [
    Page {
        name: "Watch it work",
        charts: &[NamedChart {
            key: "schematic",
            title: "Schematic",
            about: "The machine in one clock cycle, with the value on each wire.",
            content: Content::Testing(bench::chart, uses_of_machine),
        }],
    },
    Page {
        name: "Check the formula",
        charts: &[
            NamedChart {
                key: "simulation",
                title: "The formula and the simulation",
                about: "The one never calls the other. The band is a 95 % interval.",
                content: Content::Testing(estimates::against_formula, uses_of_table),
            },
            NamedChart {
                key: "simulation_causes",
                title: "What ends missions",
                about: "The cause that made the output wrong, in each mission that failed by T.",
                content: Content::Testing(estimates::killers, uses_of_machine),
            },
        ],
    },
    Page {
        name: "Better switches",
        charts: &[
            NamedChart {
                key: "switches",
                title: "Losq's improved switches",
                about: "They have no formula, so they are measured, each with its 95 % interval.",
                content: Content::Testing(estimates::switches, uses_of_switches),
            },
            NamedChart {
                key: "switches_causes",
                title: "What ends missions, for each switch",
                about: "Retry answers transients, duplicates answer stuck ones, and the threshold of half answers bursts.",
                content: Content::Testing(estimates::switch_killers, uses_of_switches),
            },
        ],
    },
];

fn uses_of_machine(design: &Design, parameter: &Parameter) -> bool {
    design.lab.rig.uses(parameter)
}

/// The table under the chart has the design's schemes too.
fn uses_of_table(design: &Design, parameter: &Parameter) -> bool {
    Line::of_design(design).iter().any(|line| line.uses(parameter))
}

fn uses_of_switches(_: &Design, parameter: &Parameter) -> bool {
    Rig::purging().any(|rig| rig.uses(parameter))
}

#[cfg(test)]
mod tests;
