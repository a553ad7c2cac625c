//! A computer cut into m equal slices, each voted on its own.

use super::{Fidelity, ModelInput, ROW, Scheme, SharedFactors, majority_of};
use crate::math::Survival;
use crate::model::parameters::{PARTITIONS, Parameters, SLICE_MODULES, VOTER_RELIABILITY};
use crate::text::names::rows;

/// r^(1/m): the chance that one slice's module has survived.
pub(super) fn slice_module(at: &ModelInput) -> Survival {
    Survival::after_hazard(at.own_cumulative_hazard() / f64::from(at.partitions))
}

fn majority(at: &ModelInput, lane: Survival) -> Survival {
    lane.at_least(at.slice_modules / 2 + 1, at.slice_modules)
}

/// Lyons and Vanderkulk, eq. 7.
fn voter_in_each_lane(at: &ModelInput) -> Survival {
    majority(at, at.voter().and(slice_module(at))).in_series(at.partitions)
}

/// Shooman, eq. 4.18.
fn one_voter_per_slice(at: &ModelInput) -> Survival {
    at.voter().and(majority(at, slice_module(at))).in_series(at.partitions)
}

/// Lyons and Vanderkulk, eq. 15, with eqs. 10 and 11 put in so that it holds for a perfect voter too.
fn first_order_estimate(at: &ModelInput) -> Survival {
    let lane = at.own_cumulative_hazard() / f64::from(at.partitions) + at.voter().hazard();
    Survival::after_hazard(3.0 * f64::from(at.partitions) * lane * lane)
}

pub(super) fn sliced_size(p: &Parameters, modules: u32, voters_per_slice: u32) -> f64 {
    f64::from(modules) + f64::from(voters_per_slice) * f64::from(p.hardware.partitions) * p.voter_size()
}

const SLICED: Scheme = Scheme {
    shared: SharedFactors::CommonMode,
    uses: &[PARTITIONS, SLICE_MODULES, VOTER_RELIABILITY],
    counts: |p| majority_of(p.slice_modules),
    ..ROW
};

rows!(
    pub static TMR_PARTITIONED: &Scheme = &Scheme {
        id: "tmr_partitioned",
        name: "Partitioned TMR, three voters",
        about: "The computer is cut into m slices. Each is triplicated, with a voter for each of its modules, so it \
                survives one fault in every slice.",
        formula: "C · trio(V · r^(1/m))^m; with more modules a slice, their majority stands for trio",
        assumptions: "The slices are equal and fail independently. A failed voter corrupts its own lane alone. The \
                      last vote is taken outside the computer.",
        source: "Lyons and Vanderkulk (1962), eq. 7",
        model: voter_in_each_lane,
        size: |p| sliced_size(p, p.hardware.slice_modules, p.hardware.slice_modules),
        ..SLICED
    };

    pub static TMR_PARTITIONED_SINGLE_VOTER: &Scheme = &Scheme {
        id: "tmr_partitioned_single_voter",
        name: "Partitioned TMR, one voter",
        about: "The computer is cut into m slices. Each is triplicated and has a single voter.",
        formula: "C · (V · trio(r^(1/m)))^m; with more modules a slice, their majority stands for trio",
        assumptions: "The slices are equal and fail independently. Any voter's failure is fatal.",
        source: "Shooman (2002), eq. 4.18",
        model: one_voter_per_slice,
        size: |p| sliced_size(p, p.hardware.slice_modules, 1),
        ..SLICED
    };

    pub static TMR_PARTITIONED_ESTIMATE: &Scheme = &Scheme {
        id: "tmr_partitioned_estimate",
        name: "Partitioned TMR, estimate",
        about: "The paper's estimate for slices of three modules with three voters each.",
        formula: "C · R_max^(1 + (m − m₀)² / (4 m m₀)), with R_max = exp(−12 ln V ln r) and m₀ = ln r / ln V",
        assumptions: "Keeps only the leading term of ln R, so it is pessimistic, and much so for few slices.",
        source: "Lyons and Vanderkulk (1962), eqs. 10, 11 and 15",
        fidelity: Fidelity::Approximation,
        uses: &[PARTITIONS, VOTER_RELIABILITY],
        model: first_order_estimate,
        counts: |_| (3, 2),
        size: |p| sliced_size(p, 3, 3),
        ..SLICED
    };
);
