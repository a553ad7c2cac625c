//! Ready-made scripts, and the conditions under which the improved switches differ.

use crate::design::Lab;
use crate::named::Named;

pub struct Scenario {
    pub name: &'static str,
    machine: &'static str,
    /// Keys and values.
    pub settings: &'static [(&'static str, &'static str)],
    /// Steps, with commas between them.
    script: &'static str,
}

const TWO_OF_FIVE: &[(&str, &str)] = &[("modules", "5"), ("threshold", "2")];
const TRANSIENTS: &[(&str, &str)] =
    &[("modules", "5"), ("threshold", "2"), ("transient_rate", "2e-5"), ("burst_rate", "0")];
const BURSTS: &[(&str, &str)] = &[
    ("modules", "5"),
    ("threshold", "2"),
    ("transient_rate", "0"),
    ("burst_rate", "1e-5"),
    ("burst_ratio", "0.3"),
];
const GLITCH: &str = "module 3 glitch, clock, clock";
const BURST: &str = "module 2 stuck at 1, module 3 stuck at 1, clock, clock";
const TWO_STUCK_GATES: &str = "gate 1 stuck at 1, clock, clock, gate 2 stuck at 1, clock, clock";

pub static SCENARIOS: &[Scenario] = &[
    Scenario {
        name: "Losq's three faults, in an order that is survived",
        machine: "self_purging",
        settings: TWO_OF_FIVE,
        script: "module 2 stuck at 1, clock, clock, module 1 stuck at 1, clock, clock, switch 1 stuck at 1, clock, clock",
    },
    Scenario {
        name: "The same three faults, in an order that is fatal",
        machine: "self_purging",
        settings: TWO_OF_FIVE,
        script: "module 1 stuck at 1, clock, clock, switch 1 stuck at 1, clock, clock, module 2 stuck at 1, clock, clock",
    },
    Scenario {
        name: "TMR masks two opposite faults",
        machine: "tmr",
        settings: &[],
        script: "module 1 stuck at 1, clock, module 2 stuck at 0, clock, clock",
    },
    Scenario {
        name: "A hybrid dies of its own switch",
        machine: "h_simplex",
        settings: TWO_OF_FIVE,
        script: "module 2 stuck at 1, clock, clock, cell 5 stuck at 0",
    },
    Scenario {
        name: "A failed checker wastes a good module",
        machine: "checker",
        settings: &[("modules", "3")],
        script: "module 1 stuck at 1, clock, checker 2 stuck at 0, clock",
    },
    Scenario {
        name: "Standby misses a fault",
        machine: "standby",
        settings: &[("modules", "3"), ("weibull_shape", "1")],
        script: "module 1 stuck at 1, clock, detector always wrong, module 2 stuck at 0",
    },
    Scenario {
        name: "A transient costs a good module",
        machine: "self_purging",
        settings: TRANSIENTS,
        script: GLITCH,
    },
    Scenario {
        name: "Retry keeps that module",
        machine: "self_purging_retry",
        settings: TRANSIENTS,
        script: GLITCH,
    },
    Scenario { name: "A burst swamps the voter", machine: "self_purging", settings: BURSTS, script: BURST },
    Scenario {
        name: "A threshold of half survives that burst",
        machine: "self_purging_half",
        settings: BURSTS,
        script: BURST,
    },
    Scenario {
        name: "Duplicated switches survive two gates stuck at 1",
        machine: "self_purging_duplicated",
        settings: TWO_OF_FIVE,
        script: TWO_STUCK_GATES,
    },
];

/// These set parameters alone.
pub static CONDITIONS: &[Scenario] = &[
    condition("Under transients", TRANSIENTS),
    condition("Under bursts", BURSTS),
    condition("With large switches", &[("alpha", "0.22"), ("transient_rate", "0"), ("burst_rate", "0")]),
    condition("Undisturbed", &[("transient_rate", "0"), ("burst_rate", "0")]),
];

const fn condition(name: &'static str, settings: &'static [(&'static str, &'static str)]) -> Scenario {
    Scenario { name, machine: "", settings, script: "" }
}

impl Scenario {
    pub fn lab(&self) -> Option<Lab> {
        let steps = self.script.split(',').map(|step| step.parse().ok()).collect::<Option<_>>()?;
        Some(Lab::new(Named::known(self.machine), steps))
    }
}
