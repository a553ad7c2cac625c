//! Schemes that wait for a fault to be detected and then bring in a spare.

use super::hybrid::{HYBRID, with_cells};
use super::misfit::{constant_rate, room_for_core, voted_core};
use super::{Cost, Moment, Scheme, Shared};
use crate::chart::{Colour::*, Dash::*, Pen};
use crate::probability::{Markov, Survival};

/// Ingle and Siewiorek, eq. 7.
fn checker_redundant(at: &Moment) -> Survival {
    let checked_module = at.module().and(at.part(at.beta));
    checked_module.at_least(1, at.modules).and(at.cell().in_series(at.modules))
}

fn hybrid_with_coverage(at: &Moment) -> Survival {
    spared(at, voted_core(at), at.threshold)
}

fn standby(at: &Moment) -> Survival {
    spared(at, 1, 1)
}

fn spared(at: &Moment, core: u32, needed: u32) -> Survival {
    let system = Spared { modules: at.modules, core, needed, coverage: at.coverage, dormancy: at.dormancy };
    at.solver.wearing_out(system, at.own_age())
}

/// `core` active modules, of which `needed` must work, and idle spares.
#[derive(PartialEq)]
struct Spared {
    modules: u32,
    core: u32,
    needed: u32,
    coverage: Survival,
    dormancy: f64,
}

impl Markov for Spared {
    /// The modules that work, spares included.
    type State = u32;

    fn start(&self) -> u32 {
        self.modules
    }

    fn moves(&self, working: u32, mut report: impl FnMut(f64, Option<u32>)) {
        if working > self.core {
            let (core, spares) = (f64::from(self.core), f64::from(working - self.core));
            report(core * self.coverage.r() + spares * self.dormancy, Some(working - 1));
            report(core * self.coverage.q(), None);
        } else {
            report(working.into(), (working > self.needed).then(|| working - 1));
        }
    }
}

const ONE_ACTIVE: Scheme = Scheme {
    shared: Shared::CommonMode,
    module_range: Some(|_| 1..=64),
    counts: |p| (p.modules, 1),
    ..HYBRID
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "checker",
        name: "Checker-redundant",
        about: "One module is active. Each has a checker, and a switch moves on to the next when it finds a fault.",
        formula: "C · cell^P · (1 − (1 − r · exp(−βx))^P)",
        assumptions: "A working checker finds every fault; a failed one loses its module. Any fault in the \
                      switch is fatal. Spares are hot.",
        source: "Ingle and Siewiorek (1973), eq. 7",
        pen: Pen(Brown, Chained),
        uses: &["modules", "alpha", "beta"],
        needs: &[],
        model: checker_redundant,
        size: |p| with_cells(p, 1.0) + f64::from(p.modules) * p.beta,
        ..ONE_ACTIVE
    },
    Scheme {
        id: "standby",
        name: "Standby spares",
        about: "One module is active and P − 1 wait, perhaps unpowered, to take its place.",
        formula: "C · chain: with s spares, one goes at rate c + sδ and the system fails at rate 1 − c",
        assumptions: "All faults of detection and switching are in the coverage c; α counts only as hardware. \
                      The failure rate is constant.",
        source: "Coverage after Bouricius, Carter and Schneider, as used by Losq (1976)",
        pen: Pen(Brown, Solid),
        cost: Cost::Chain,
        uses: &["modules", "alpha", "coverage", "dormancy"],
        needs: &[constant_rate],
        model: standby,
        ..ONE_ACTIVE
    },
    Scheme {
        id: "h_coverage",
        name: "Hybrid with coverage",
        about: "A voted core of N = 2M − 1 modules with idle spares, where a replacement may go wrong.",
        formula: "V · C · chain: with s spares, one goes at rate Nc + sδ and the system fails at rate N(1 − c); \
                  then M of N",
        assumptions: "All faults of the switch are in the coverage c, and a missed fault is fatal; α counts only \
                      as hardware. The failure rate is constant. Losq takes c = 1 − α/2.",
        source: "Losq (1976), Fig. 9",
        pen: Pen(Orange, Dashed),
        cost: Cost::Chain,
        uses: &["modules", "threshold", "alpha", "coverage", "dormancy"],
        needs: &[room_for_core, constant_rate],
        model: hybrid_with_coverage,
        ..HYBRID
    },
];
