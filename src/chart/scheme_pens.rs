//! The colour and dash of each scheme.

use super::Colour::{self, *};
use super::Dash::{self, *};
use super::Pen;
use crate::model::schemes::{self, Scheme};
use crate::model::simulation::{DUPLICATED, HALF_THRESHOLD, RETRY, SimulationModel};

static USUAL: &[(&Scheme, Pen)] = &[
    (schemes::SIMPLEX, Pen(Grey, Dotted)),
    (schemes::TMR, Pen(Ink, Solid)),
    (schemes::NMR, Pen(Ink, Dashed)),
    (schemes::M_OF_P, Pen(Grey, Dashed)),
    (schemes::TMR_321, Pen(Ink, Chained)),
    (schemes::TMR_SIMPLEX, Pen(Purple, Solid)),
    (schemes::TMR_PARTITIONED, Pen(Blue, Chained)),
    (schemes::TMR_PARTITIONED_SINGLE_VOTER, Pen(Vermilion, Chained)),
    (schemes::TMR_PARTITIONED_ESTIMATE, Pen(Ink, Dotted)),
    (schemes::H_SIMPLEX, Pen(Orange, Solid)),
    (schemes::H_TMR_SV, Pen(Sky, Dashed)),
    (schemes::H_TMR_TV, Pen(Blue, Dashed)),
    (schemes::H_HAMMING, Pen(Purple, Chained)),
    (schemes::H_RADIAL, Pen(Green, Solid)),
    (schemes::CHECKER, Pen(Brown, Chained)),
    (schemes::STANDBY, Pen(Brown, Solid)),
    (schemes::H_COVERAGE, Pen(Orange, Dashed)),
    (schemes::REPAIRED, Pen(Blue, Solid)),
    (schemes::TMR_SCRUBBED, Pen(Sky, Solid)),
    (schemes::SELF_PURGING, Pen(Vermilion, Solid)),
    (schemes::SELF_PURGING_LOWER, Pen(Blue, Dotted)),
    (schemes::SELF_PURGING_UPPER, Pen(Green, Dashed)),
    (schemes::SELF_PURGING_SERIES, Pen(Orange, Chained)),
    (schemes::SELF_PURGING_LUMPED, Pen(Sky, Chained)),
    (schemes::SELF_PURGING_COVERAGE, Pen(Purple, Dashed)),
    (schemes::SELF_PURGING_TYPE_I, Pen(Vermilion, Dashed)),
    (schemes::SELF_PURGING_TYPE_II, Pen(Green, Chained)),
];

impl Pen {
    pub fn of_machine(model: &SimulationModel) -> Self {
        let variants = [
            (RETRY, Pen(Blue, Dashed)),
            (DUPLICATED, Pen(Green, Chained)),
            (HALF_THRESHOLD, Pen(Purple, Dotted)),
        ];
        variants
            .into_iter()
            .find(|(variant, _)| *variant == model)
            .map_or(Self::of(model.base), |(_, pen)| pen)
    }

    /// A scheme that is not listed above takes the next pen that is free.
    pub fn of(scheme: &Scheme) -> Self {
        let usual = |scheme: &Scheme| USUAL.iter().find(|(listed, _)| *listed == scheme).map(|(_, pen)| *pen);
        usual(scheme).unwrap_or_else(|| {
            let unlisted_before =
                schemes::all().take_while(|other| *other != scheme).filter(|other| usual(other).is_none());
            let pens = Dash::ALL.into_iter().flat_map(|dash| Colour::ALL.map(|colour| Self(colour, dash)));
            let mut free = pens.filter(|pen| USUAL.iter().all(|(_, taken)| taken != pen));
            free.nth(unlisted_before.count()).unwrap_or(Self::PLAIN)
        })
    }
}
