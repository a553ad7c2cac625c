//! How Q answers when each parameter is halved and doubled.

use crate::math::{Solver, Survival};
use crate::model::measures::Case;
use crate::model::parameters::{self, MODULES, Parameter, Parameters, Quantity, THRESHOLD};
use crate::model::schemes::{Model, Scheme};
use crate::model::system::System;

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
            let changed = case.with_parameters(scaled(&case.parameters, parameter, factor)?);
            case.model
                .as_scheme()
                .is_none_or(|scheme| super::can_be_built(scheme, &changed.parameters))
                .then(|| q(changed) / present)
                .filter(|ratio| ratio.is_normal())
        };
        Sensitivity { parameter, ratios: [0.5, 2.0].map(ratio) }
    };
    widest_first(
        parameters::of_schemes()
            .filter(|parameter| case.model.uses(parameter) && case.parameters.is_given(parameter))
            .map(sensitivity),
    )
}

/// The same for a system, where a parameter changes in every block that has it, held or not. P and M stay.
pub fn system_sensitivities(system: &System, shared: &Parameters, solver: &Solver) -> Vec<Sensitivity> {
    let q = |change: &dyn Fn(&Scheme, Parameters) -> Option<Parameters>| {
        let mut is_valid = true;
        let survivals = solver.attempt(|| {
            system.combine(|_, entry| {
                let changed = change(entry.scheme(), entry.parameters(shared))
                    .filter(|p| entry.scheme().not_applicable(p).is_none());
                is_valid &= changed.is_some();
                changed
                    .map_or(Survival::LOST, |p| Case::new(entry.scheme(), p, solver).survival(p.mission.time))
            })
        });
        survivals.filter(|_| is_valid).map(|survivals| survivals.whole.q())
    };
    let present = q(&|_, p| Some(p));
    let sensitivity = |parameter: &'static Parameter| {
        let has_it = |scheme: &Scheme, p: &Parameters| {
            scheme.uses(parameter) && p.is_given(parameter) && p.hardware.failure_rate > 0.0
        };
        let ratio = |factor| {
            Some(
                q(&|scheme, p| if has_it(scheme, &p) { scaled(&p, parameter, factor) } else { Some(p) })?
                    / present?,
            )
        };
        Sensitivity {
            parameter,
            ratios: [0.5, 2.0].map(|factor| ratio(factor).filter(|ratio| ratio.is_normal())),
        }
    };
    let is_used = |parameter: &&Parameter| {
        ![MODULES, THRESHOLD].contains(parameter)
            && system.blocks().any(|(_, entry)| entry.scheme().uses(parameter))
    };
    widest_first(parameters::of_schemes().filter(is_used).map(sensitivity))
}

fn scaled(p: &Parameters, parameter: &Parameter, factor: f64) -> Option<Parameters> {
    let round = |size: f64| if parameter.quantity == Quantity::Count { size.round() } else { size };
    let value = p.get(parameter).changed(|size| round(factor * size));
    parameter.allows(value).then(|| p.with(parameter, value))
}

fn widest_first(sensitivities: impl Iterator<Item = Sensitivity>) -> Vec<Sensitivity> {
    let mut sensitivities: Vec<_> = sensitivities.filter(|sensitivity| sensitivity.width() > 1e-9).collect();
    sensitivities.sort_by(|a, b| b.width().total_cmp(&a.width()));
    sensitivities
}
