//! Schemes whose failed modules come back, by repair or by scrubbing.

use super::applicability::{constant_rate, enough_modules};
use super::{Cost, ModelInput, ROW, Scheme, TRIO};
use crate::math::{Markov, Survival};
use crate::model::parameters::{MODULES, REPAIR_RATE, SCRUB_INTERVAL, THRESHOLD};
use crate::text::names::rows;

/// The birth-death chain of Shooman, section 4.7.
fn repaired(at: &ModelInput) -> Survival {
    let failure = at.own_share().r() * at.failure_rate;
    // Counting time in the faster of the two rates keeps every rate of the chain finite.
    let pace = failure.max(at.repair_rate).max(f64::MIN_POSITIVE);
    let (failure, repair) = (failure / pace, at.repair_rate / pace);
    at.solver.stiff(Repaired { modules: at.modules, needed: at.threshold, failure, repair }, at.hours * pace)
}

#[derive(PartialEq)]
struct Repaired {
    modules: u32,
    needed: u32,
    failure: f64,
    repair: f64,
}

impl Markov for Repaired {
    /// The modules that work.
    type State = u32;

    fn start(&self) -> u32 {
        self.modules
    }

    fn moves(&self, working: u32, mut report: impl FnMut(f64, Option<u32>)) {
        report(f64::from(working) * self.failure, (working > self.needed).then(|| working - 1));
        if working < self.modules {
            report(self.repair, Some(working + 1));
        }
    }
}

fn scrubbed(at: &ModelInput) -> Survival {
    let tmr_for = |hours| at.at(hours).module().two_of_three();
    let since_last_scrub = at.hours % at.scrub_interval;
    let scrubs = ((at.hours - since_last_scrub) / at.scrub_interval).round();
    tmr_for(at.scrub_interval).in_series(scrubs).and(tmr_for(since_last_scrub))
}

rows!(
    pub static REPAIRED: &Scheme = &Scheme {
        id: "repaired",
        name: "M of P with repair",
        about: "Works while M of the P modules work, and failed modules are repaired while it runs.",
        formula: "V · C · chain: with f failed, one more fails at rate (P − f)(1 − b)λ and one returns at rate ρ",
        assumptions: "Faults are found at once and repaired one at a time, with no switch to fail. The voter is \
                      not repaired. Rates are constant.",
        source: "Shooman (2002), section 4.7",
        cost: Cost::Chain,
        uses: &[MODULES, THRESHOLD, REPAIR_RATE],
        preconditions: &[enough_modules, constant_rate],
        model: repaired,
        ..ROW
    };

    pub static TMR_SCRUBBED: &Scheme = &Scheme {
        id: "tmr_scrubbed",
        name: "TMR with scrubbing",
        about: "TMR whose modules are made new every τ, as when an FPGA's configuration is rewritten.",
        formula: "V · C · trio(r(τ))^n · trio(r(t − nτ)), with n = ⌊t/τ⌋",
        assumptions: "A scrub is instant, never fails and cures every module fault, so it suits upsets and not \
                      lasting damage. The voter is not scrubbed. The failure rate is constant.",
        source: "TMR, renewed at each scrub",
        uses: &[SCRUB_INTERVAL],
        preconditions: &[constant_rate],
        renewal: Some(|p| p.scrub_interval),
        model: scrubbed,
        ..TRIO
    };
);
