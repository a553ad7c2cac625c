//! How firm a result is, when its inputs are known only to within a factor.

use crate::math::{JobContext, Survival, stream};
use crate::model::id::SubjectKey;
use crate::model::measures::Case;
use crate::model::parameters::{ALPHA, BETA, COMMON_MODE, FAILURE_RATE, Parameters, VOTER_RELIABILITY};
use crate::model::row::RowValues;
use crate::model::schemes::Scheme;
use crate::text::names::distinct;
use rand::seq::SliceRandom;
use statrs::distribution::{ContinuousCDF, Normal};

pub const SAMPLES: usize = 2000;
const SAMPLES_OF_AN_ESTIMATE: usize = 100;

pub struct UncertaintyResult {
    pub row: SubjectKey,
    /// The 5th, 50th and 95th percentile of the risk at the mission's end, and at each time asked for.
    pub at_end: [Survival; 3],
    pub over_time: Vec<[Survival; 3]>,
    pub meets_target: f64,
    pub is_best: f64,
}

/// A quantile of the log-normal law with this median and error factor, cut off at `most`.
fn log_normal(median: f64, error_factor: f64, most: f64, quantile: f64) -> f64 {
    let normal = Normal::standard();
    let sigma = error_factor.ln() / normal.inverse_cdf(0.95);
    if median == 0.0 || sigma == 0.0 {
        return median;
    }
    let below_most = normal.cdf((most.ln() - median.ln()) / sigma);
    (median * (sigma * normal.inverse_cdf(quantile * below_most)).exp()).clamp(f64::MIN_POSITIVE, most)
}

/// The parameters as they may really be. This is a Latin hypercube: each of the five takes every
/// one of its quantiles once, in an order of its own.
pub(super) fn drawn(p: &Parameters) -> Vec<Parameters> {
    let [rate, alpha, beta, voter, common_mode] = [0, 1, 2, 3, 4].map(|input| {
        let mut quantiles: Vec<_> = (0..SAMPLES).map(|rank| (rank as f64 + 0.5) / SAMPLES as f64).collect();
        quantiles.shuffle(&mut stream(p.uncertainty.uncertainty_seed.into(), input));
        quantiles
    });
    let sample = |at: usize| {
        p.with(
            FAILURE_RATE,
            log_normal(p.hardware.failure_rate, p.uncertainty.failure_rate_error, f64::MAX, rate[at]),
        )
        .with(ALPHA, log_normal(p.hardware.alpha, p.uncertainty.alpha_error, 10.0, alpha[at]))
        .with(BETA, log_normal(p.hardware.beta, p.uncertainty.beta_error, 10.0, beta[at]))
        .with(
            VOTER_RELIABILITY,
            Survival::failing(log_normal(
                p.voter_reliability().q(),
                p.uncertainty.voter_error,
                1.0,
                voter[at],
            )),
        )
        .with(
            COMMON_MODE,
            log_normal(p.hardware.common_mode, p.uncertainty.common_mode_error, 1.0, common_mode[at]),
        )
    };
    (0..SAMPLES).map(sample).collect()
}

/// For each of `rows`, whose parameters must fit. All meet the same samples: each input is off by the same quantile in all.
pub fn uncertainty_results(
    rows: &[RowValues],
    times: &[f64],
    context: &JobContext,
) -> Vec<UncertaintyResult> {
    let count = if context.solver.is_estimating() { SAMPLES_OF_AN_ESTIMATE } else { SAMPLES };
    let medians = distinct(rows.iter().map(|row| row.parameters));
    let draws: Vec<_> = medians.iter().map(drawn).collect();
    let draws_of =
        |row: &RowValues| &draws[medians.iter().position(|p| *p == row.parameters).unwrap_or_default()];
    let rows_with_draws: Vec<_> = rows.iter().map(|row| (row.scheme, draws_of(row))).collect();
    // For each sample and row, the hazard at the mission's end and then at each time.
    let samples: Vec<Vec<Vec<f64>>> = context.map(&Vec::from_iter(0..count), 16, |&sample, solver| {
        let hazards = |&(scheme, draws): &(&'static Scheme, &Vec<Parameters>)| {
            let p = draws[sample];
            // From the last time down, a pruned chain is solved least often.
            let case = Case::new(scheme, p, solver);
            let mut hazards: Vec<_> = [&p.mission.time]
                .into_iter()
                .chain(times)
                .rev()
                .map(|&hours| case.survival(hours).hazard())
                .collect();
            hazards.reverse();
            hazards
        };
        rows_with_draws.iter().map(hazards).collect()
    });
    let result = |(index, row): (usize, &RowValues)| {
        let percentiles = |time: usize| {
            let mut hazards: Vec<f64> = samples.iter().map(|sample| sample[index][time]).collect();
            [5, 50, 95].map(|percent| match hazards.len() {
                0 => Survival::CERTAIN,
                count => Survival::after_hazard(
                    *hazards.select_nth_unstable_by(count * percent / 100, f64::total_cmp).1,
                ),
            })
        };
        let mean = |of: &dyn Fn(&[Vec<f64>]) -> f64| {
            samples.iter().map(|sample| of(sample)).sum::<f64>() / samples.len() as f64
        };
        let share_of_win = |sample: &[Vec<f64>]| {
            let least = sample.iter().map(|hazards| hazards[0]).fold(f64::INFINITY, f64::min);
            let wins = |hazards: &&Vec<f64>| hazards[0] <= least * (1.0 + 1e-9);
            f64::from(wins(&&sample[index])) / sample.iter().filter(wins).count() as f64
        };
        let meets_target =
            mean(&|sample| f64::from(sample[index][0] <= row.parameters.mission.target.hazard()));
        UncertaintyResult {
            row: row.key,
            at_end: percentiles(0),
            over_time: (1..=times.len()).map(percentiles).collect(),
            meets_target,
            is_best: mean(&share_of_win),
        }
    };
    rows.iter().enumerate().map(result).collect()
}
