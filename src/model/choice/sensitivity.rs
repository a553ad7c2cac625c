//! How Q answers to a step down and a step up in each parameter.

use crate::math::{Solver, Survival};
use crate::model::measures::Case;
use crate::model::parameters::{self, MODULES, Parameter, Parameters, Quantity, THRESHOLD, WEIBULL_SHAPE};
use crate::model::schemes::{Model, Scheme};
use crate::model::system::System;

#[derive(Clone, Copy)]
pub enum Step {
    FactorOfTwo,
    /// For an exponent, which a factor of two would change beyond any real doubt.
    Tenth,
    One,
}

impl Step {
    pub fn of(parameter: &Parameter) -> Self {
        match parameter {
            _ if parameter == WEIBULL_SHAPE => Self::Tenth,
            _ if parameter == MODULES || parameter == THRESHOLD => Self::One,
            _ => Self::FactorOfTwo,
        }
    }

    /// The usual step needs none.
    pub fn label(self) -> Option<&'static str> {
        match self {
            Self::FactorOfTwo => None,
            Self::Tenth => Some("±10 %"),
            Self::One => Some("±1"),
        }
    }

    /// `sign` is −1 for the step down.
    fn taken(self, size: f64, sign: f64) -> f64 {
        match self {
            Self::FactorOfTwo => size * sign.exp2(),
            Self::Tenth => size * (1.0 + sign / 10.0),
            Self::One => size + sign,
        }
    }
}

pub struct Sensitivity {
    pub parameter: &'static Parameter,
    /// Q over the present Q, after each step; `None` where that is no valid design.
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
        let ratio = |sign: f64| {
            let changed = case.with_parameters(stepped(&case.parameters, parameter, sign)?);
            case.model
                .as_scheme()
                .is_none_or(|scheme| super::can_be_built(scheme, &changed.parameters))
                .then(|| q(changed) / present)
                .filter(|ratio| ratio.is_normal())
        };
        Sensitivity { parameter, ratios: [-1.0, 1.0].map(ratio) }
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
        let ratio = |sign| {
            Some(
                q(&|scheme, p| if has_it(scheme, &p) { stepped(&p, parameter, sign) } else { Some(p) })?
                    / present?,
            )
        };
        Sensitivity {
            parameter,
            ratios: [-1.0, 1.0].map(|sign| ratio(sign).filter(|ratio| ratio.is_normal())),
        }
    };
    let is_used = |parameter: &&Parameter| {
        ![MODULES, THRESHOLD].contains(parameter)
            && system.blocks().any(|(_, entry)| entry.scheme().uses(parameter))
    };
    widest_first(parameters::of_schemes().filter(is_used).map(sensitivity))
}

fn stepped(p: &Parameters, parameter: &Parameter, sign: f64) -> Option<Parameters> {
    let round = |size: f64| if parameter.quantity == Quantity::Count { size.round() } else { size };
    let value = p.get(parameter).changed(|size| round(Step::of(parameter).taken(size, sign)));
    parameter.allows(value).then(|| p.with(parameter, value))
}

fn widest_first(sensitivities: impl Iterator<Item = Sensitivity>) -> Vec<Sensitivity> {
    let mut sensitivities: Vec<_> = sensitivities.filter(|sensitivity| sensitivity.width() > 1e-9).collect();
    sensitivities.sort_by(|a, b| b.width().total_cmp(&a.width()));
    sensitivities
}
