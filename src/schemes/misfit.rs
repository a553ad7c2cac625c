//! What schemes ask of the parameters, and the reason given when they don't get it.

use crate::parameters::Parameters;

/// Beyond this the exact self-purging chain grows too large to be live.
pub const MOST_EXACT_MODULES: u32 = 24;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Misfit {
    #[error("M = {threshold} is more than the P = {modules} modules")]
    ThresholdAboveModules { threshold: u32, modules: u32 },
    #[error("its voted core needs P ≥ 2M − 1 = {core}")]
    NoRoomForCore { core: u32 },
    #[error("its model needs a constant failure rate, k = 1")]
    ChangingRate,
    #[error("this bound needs M ≥ 2")]
    ThresholdOfOne,
    #[error("the exact chain stops at {MOST_EXACT_MODULES} modules; use its bounds")]
    ChainTooLarge,
}

pub type Need = fn(&Parameters) -> Option<Misfit>;

/// 2M − 1, the modules that a hybrid votes on.
pub fn voted_core(p: &Parameters) -> u32 {
    2 * p.threshold - 1
}

pub fn enough_modules(&Parameters { threshold, modules, .. }: &Parameters) -> Option<Misfit> {
    (threshold > modules).then_some(Misfit::ThresholdAboveModules { threshold, modules })
}

pub fn room_for_core(p: &Parameters) -> Option<Misfit> {
    (p.modules < voted_core(p)).then(|| Misfit::NoRoomForCore { core: voted_core(p) })
}

pub fn constant_rate(p: &Parameters) -> Option<Misfit> {
    (p.weibull_shape != 1.0).then_some(Misfit::ChangingRate)
}

pub fn threshold_above_one(p: &Parameters) -> Option<Misfit> {
    (p.threshold == 1).then_some(Misfit::ThresholdOfOne)
}

pub fn small_chain(p: &Parameters) -> Option<Misfit> {
    (p.modules > MOST_EXACT_MODULES).then_some(Misfit::ChainTooLarge)
}
