//! How Q answers when each parameter is halved and doubled.

use crate::model::measures::Case;
use crate::model::parameters::{self, Parameter, Quantity};

pub struct Sensitivity {
    pub parameter: &'static Parameter,
    /// Q over the present Q, halved and doubled; `None` where that is no valid design.
    pub ratios: [Option<f64>; 2],
}

impl Sensitivity {
    /// Whether it is the parameter's distance from 1 that changes.
    pub fn is_of_complement(&self) -> bool {
        self.parameter.quantity == Quantity::Chance
    }

    fn width(&self) -> f64 {
        let logs = self.ratios.map(|ratio| ratio.map_or(0.0, f64::ln));
        logs[0].max(logs[1]).max(0.0) - logs[0].min(logs[1]).min(0.0)
    }
}

/// For the parameters that have any effect, the widest first.
pub fn sensitivities(case: &Case) -> Vec<Sensitivity> {
    let q = |case: Case| case.survival(case.parameters.mission.time).q();
    let present = q(*case);
    let sensitivity = |parameter: &'static Parameter| {
        let ratio = |factor: f64| {
            let round = |size: f64| if parameter.quantity == Quantity::Count { size.round() } else { size };
            let value = case.parameters.get(parameter).changed(|size| round(factor * size));
            let changed = parameter.allows(value).then(|| case.with(parameter, value))?;
            case.model
                .as_scheme()
                .is_none_or(|scheme| super::can_be_built(scheme, &changed.parameters))
                .then(|| q(changed) / present)
                .filter(|ratio| ratio.is_normal())
        };
        Sensitivity { parameter, ratios: [0.5, 2.0].map(ratio) }
    };
    let mut sensitivities: Vec<_> = parameters::of_schemes()
        .filter(|parameter| case.model.uses(parameter) && case.parameters.is_given(parameter))
        .map(sensitivity)
        .filter(|sensitivity| sensitivity.width() > 1e-9)
        .collect();
    sensitivities.sort_by(|a, b| b.width().total_cmp(&a.width()));
    sensitivities
}
