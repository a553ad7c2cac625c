//! A computer cut into m equal slices, each voted on its own.

use super::{Moment, ROW, Scheme, Shared, Standing, majority_of};
use crate::chart::{Colour::*, Dash::*, Pen};
use crate::parameters::Parameters;
use crate::probability::Survival;

/// r^(1/m).
fn slice_module(at: &Moment) -> Survival {
    Survival::after_hazard(at.own_age() / f64::from(at.partitions))
}

fn majority(at: &Moment, lane: Survival) -> Survival {
    lane.at_least(at.slice_modules / 2 + 1, at.slice_modules)
}

/// Lyons and Vanderkulk, eq. 7.
fn voter_in_each_lane(at: &Moment) -> Survival {
    majority(at, at.voter().and(slice_module(at))).in_series(at.partitions)
}

/// Shooman, eq. 4.18.
fn one_voter_a_slice(at: &Moment) -> Survival {
    at.voter().and(majority(at, slice_module(at))).in_series(at.partitions)
}

/// Lyons and Vanderkulk, eq. 15, with eqs. 10 and 11 put in so that it holds for a perfect voter too.
fn first_order_estimate(at: &Moment) -> Survival {
    let lane = at.own_age() / f64::from(at.partitions) + at.voter().hazard();
    Survival::after_hazard(3.0 * f64::from(at.partitions) * lane * lane)
}

fn size(p: &Parameters, modules: u32, voters_a_slice: u32) -> f64 {
    f64::from(modules) + f64::from(voters_a_slice) * f64::from(p.partitions) * p.voter_size()
}

const SLICED: Scheme = Scheme {
    shared: Shared::CommonMode,
    uses: &["partitions", "slice_modules", "voter_reliability"],
    counts: |p| majority_of(p.slice_modules),
    ..ROW
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "tmr_partitioned",
        name: "Slices, a voter a lane",
        about: "The computer is cut into m slices. Each is triplicated, with a voter for each of its modules, so it \
                survives one fault in every slice.",
        formula: "C · trio(V · r^(1/m))^m; with more modules a slice, their majority stands for trio",
        assumptions: "The slices are equal and fail independently. A failed voter spoils its own lane alone. The \
                      last vote is taken outside the computer.",
        source: "Lyons and Vanderkulk (1962), eq. 7",
        pen: Pen(Blue, Chained),
        model: voter_in_each_lane,
        size: |p| size(p, p.slice_modules, p.slice_modules),
        ..SLICED
    },
    Scheme {
        id: "tmr_partitioned_single_voter",
        name: "Slices, one voter each",
        about: "The computer is cut into m slices. Each is triplicated and has a single voter.",
        formula: "C · (V · trio(r^(1/m)))^m; with more modules a slice, their majority stands for trio",
        assumptions: "The slices are equal and fail independently. Any voter's failure is fatal.",
        source: "Shooman (2002), eq. 4.18",
        pen: Pen(Vermilion, Chained),
        model: one_voter_a_slice,
        size: |p| size(p, p.slice_modules, 1),
        ..SLICED
    },
    Scheme {
        id: "tmr_partitioned_estimate",
        name: "Slices, Lyons's estimate",
        about: "The paper's estimate for slices of three modules with a voter a lane.",
        formula: "C · R_max^(1 + (m − m₀)² / (4 m m₀)), with R_max = exp(−12 ln V ln r) and m₀ = ln r / ln V",
        assumptions: "Keeps only the leading term of ln R, so it is pessimistic, and much so for few slices.",
        source: "Lyons and Vanderkulk (1962), eqs. 10, 11 and 15",
        pen: Pen(Ink, Dotted),
        standing: Standing::Approximation,
        uses: &["partitions", "voter_reliability"],
        model: first_order_estimate,
        counts: |_| (3, 2),
        size: |p| size(p, 3, 3),
        ..SLICED
    },
];
