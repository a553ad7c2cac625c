//! The machines: one for each scheme that can be built, and Losq's improved switches.

use super::{Detection, Improvement, Plan, Purging, Sliced, Switch, Switched};
use crate::chart::{Colour::*, Dash::*, Pen};
use crate::named::{Named, catalogue};
use crate::parameters::{Parameter, Parameters};
use crate::schemes::{self, Misfit, Scheme};

/// A scheme, set up to be run.
pub struct Rig {
    pub id: &'static str,
    pub plan: fn(&Parameters) -> Plan,
    pub(super) upkeep: Option<Upkeep>,
    /// A variant of self-purging has no scheme, and so no formula.
    variant: Option<Variant>,
}

struct Variant {
    name: &'static str,
    about: &'static str,
    pen: Pen,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Upkeep {
    /// One module at a time.
    Repair,
    /// All modules, at fixed times.
    Scrub,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum NotSimulated {
    #[error("the Fault lab has no machine for it")]
    NoMachine,
    #[error(transparent)]
    Misfit(#[from] Misfit),
    #[error("one mission has over a million faults, too many to follow")]
    TooEventful,
}

fn voted(modules: u32) -> Switched {
    let threshold = modules / 2 + 1;
    Switched { modules, core: modules, threshold, has_voter: true, detection: Detection::Lamps, switch: None }
}

fn perfectly_switched(modules: u32, threshold: u32) -> Plan {
    Plan::Switched(Switched { threshold, detection: Detection::Ideal, ..voted(modules) })
}

fn with_spares(p: &Parameters, detection: Detection) -> Switched {
    Switched { modules: p.modules, detection, ..voted(2 * p.threshold - 1) }
}

fn hybrid(p: &Parameters, switch: Switch) -> Plan {
    // A vote of one finds no fault, and the model takes it that something does.
    let detection = if p.threshold == 1 { Detection::Ideal } else { Detection::Vote };
    Plan::Switched(Switched { switch: Some(switch), ..with_spares(p, detection) })
}

fn one_active(modules: u32, detection: Detection, switch: Option<Switch>) -> Plan {
    Plan::Switched(Switched { modules, has_voter: false, detection, switch, ..voted(1) })
}

fn sliced(p: &Parameters, has_voter_a_lane: bool) -> Plan {
    Plan::Sliced(Sliced { slices: p.partitions, lanes: p.slice_modules, has_voter_a_lane })
}

fn purging(p: &Parameters, improvement: Option<Improvement>) -> Plan {
    Plan::Purging(Purging { modules: p.modules, threshold: p.threshold, improvement })
}

const fn rig(id: &'static str, plan: fn(&Parameters) -> Plan) -> Rig {
    Rig { id, plan, upkeep: None, variant: None }
}

static RIGS: &[Rig] = &[
    rig("simplex", |_| one_active(1, Detection::Lamps, None)),
    rig("tmr", |_| Plan::Switched(voted(3))),
    rig("nmr", |p| Plan::Switched(voted(p.modules))),
    rig("m_of_p", |p| perfectly_switched(p.modules, p.threshold)),
    rig("tmr_321", |_| perfectly_switched(3, 1)),
    rig("tmr_simplex", |_| Plan::Switched(Switched { detection: Detection::VoteThenSimplex, ..voted(3) })),
    rig("tmr_partitioned", |p| sliced(p, true)),
    rig("tmr_partitioned_single_voter", |p| sliced(p, false)),
    rig("h_simplex", |p| hybrid(p, Switch::Plain)),
    rig("h_tmr_sv", |p| hybrid(p, Switch::TmrOneVoter)),
    rig("h_tmr_tv", |p| hybrid(p, Switch::TmrThreeVoters)),
    rig("h_hamming", |p| hybrid(p, Switch::Hamming)),
    rig("h_radial", |p| hybrid(p, Switch::Radial)),
    rig("checker", |p| one_active(p.modules, Detection::Checkers, Some(Switch::Plain))),
    rig("standby", |p| one_active(p.modules, Detection::Coverage, None)),
    rig("h_coverage", |p| Plan::Switched(with_spares(p, Detection::Coverage))),
    Rig { upkeep: Some(Upkeep::Repair), ..rig("repaired", |p| perfectly_switched(p.modules, p.threshold)) },
    Rig { upkeep: Some(Upkeep::Scrub), ..rig("tmr_scrubbed", |_| Plan::Switched(voted(3))) },
    rig("self_purging", |p| purging(p, None)),
    Rig {
        variant: Some(Variant {
            name: "Self-purging with retry",
            about: "A module is purged only if it disagrees twice within four cycles, so a transient leaves it in. \
                    The counter adds nothing to the switch's size.",
            pen: Pen(Blue, Dashed),
        }),
        ..rig("self_purging_retry", |p| purging(p, Some(Improvement::Retry)))
    },
    Rig {
        variant: Some(Variant {
            name: "Self-purging, duplicated switches",
            about: "Each module feeds two switches, and the threshold is 2M, so one switch stuck at one does half \
                    the harm. The wider voter fails no more often.",
            pen: Pen(Green, Chained),
        }),
        ..rig("self_purging_duplicated", |p| purging(p, Some(Improvement::Duplicated)))
    },
    Rig {
        variant: Some(Variant {
            name: "Self-purging, threshold of half",
            about: "The threshold is half of the modules not yet purged, rounded up, and at least 2, whatever M \
                    is. The circuit that counts them never fails.",
            pen: Pen(Purple, Dotted),
        }),
        ..rig("self_purging_half", |p| purging(p, Some(Improvement::HalfThreshold)))
    },
];

catalogue!(Rig, "machine", id, RIGS.iter());

impl Rig {
    pub fn of(scheme: &Scheme) -> Result<&'static Self, NotSimulated> {
        RIGS.iter().find(|rig| rig.id == scheme.id).ok_or(NotSimulated::NoMachine)
    }

    /// The plain self-purging machine, and then its variants.
    pub fn purging() -> impl Iterator<Item = &'static Self> {
        <&Self>::all().filter(|rig| rig.is_purging())
    }

    /// The improved switches, which are no schemes.
    pub fn variants() -> impl Iterator<Item = &'static Self> {
        <&Self>::all().filter(|rig| rig.variant.is_some())
    }

    fn is_purging(&self) -> bool {
        self.base().id == "self_purging"
    }

    /// The scheme that it is, or is a variant of.
    pub fn base(&self) -> &'static Scheme {
        schemes::known(if self.variant.is_some() { "self_purging" } else { self.id })
    }

    /// The scheme whose formula it should agree with.
    pub fn scheme(&self) -> Option<&'static Scheme> {
        self.variant.is_none().then(|| self.base())
    }

    pub fn name(&self) -> &'static str {
        self.variant.as_ref().map_or(self.base().name, |variant| variant.name)
    }

    pub fn about(&self) -> &'static str {
        self.variant.as_ref().map_or(self.base().about, |variant| variant.about)
    }

    pub fn pen(&self) -> Pen {
        self.variant.as_ref().map_or(self.base().pen, |variant| variant.pen)
    }

    pub fn fits(&self, p: &Parameters) -> Result<(), NotSimulated> {
        self.base()
            .misfit(p)
            .filter(|&misfit| misfit != Misfit::ChainTooLarge)
            .map_or(Ok(()), |misfit| Err(misfit.into()))
    }

    /// Whether its missions meet transients or bursts, which no formula allows for.
    pub fn is_disturbed(&self, p: &Parameters) -> bool {
        self.is_purging() && p.transient_rate + p.burst_rate > 0.0
    }

    pub fn uses(&self, parameter: &Parameter) -> bool {
        match parameter.key {
            "target" => false,
            "transient_rate" | "burst_rate" | "burst_ratio" => self.is_purging(),
            _ => self.base().uses(parameter),
        }
    }
}
