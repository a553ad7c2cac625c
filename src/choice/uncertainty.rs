//! How firm a result is, when its inputs are known only to within a factor.

use crate::engine::Crew;
use crate::measures::Case;
use crate::parameters::Parameters;
use crate::probability::{Survival, stream};
use crate::schemes::Scheme;
use rand::RngExt;
use statrs::distribution::{ContinuousCDF, Normal};

pub const SAMPLES: u64 = 2000;

pub struct Outlook {
    pub scheme: &'static Scheme,
    /// The 5th, 50th and 95th percentile of the risk at the mission's end, and at each time asked for.
    pub at_end: [Survival; 3],
    pub over_time: Vec<[Survival; 3]>,
    pub meets_target: f64,
    pub is_best: f64,
}

/// A log-normal value with this median and error factor, cut off at `most`; `uniform` picks it.
fn log_normal(median: f64, error_factor: f64, most: f64, uniform: f64) -> f64 {
    let normal = Normal::standard();
    let sigma = error_factor.ln() / normal.inverse_cdf(0.95);
    if median == 0.0 || sigma == 0.0 {
        return median;
    }
    let below_most = normal.cdf((most.ln() - median.ln()) / sigma);
    (median * (sigma * normal.inverse_cdf((uniform * below_most).max(1e-17))).exp())
        .clamp(f64::MIN_POSITIVE, most)
}

/// The parameters as they may really be. The five are drawn independently.
pub(super) fn drawn(p: &Parameters, sample: u64) -> Parameters {
    let mut random = stream(p.uncertainty_seed.into(), sample);
    let mut draw = |median, error_factor, most| log_normal(median, error_factor, most, random.random());
    Parameters {
        failure_rate: draw(p.failure_rate, p.failure_rate_error, f64::MAX),
        alpha: draw(p.alpha, p.alpha_error, 10.0),
        beta: draw(p.beta, p.beta_error, 10.0),
        voter_reliability: Survival::failing(draw(p.voter_reliability.q(), p.voter_error, 1.0)),
        common_mode: draw(p.common_mode, p.common_mode_error, 1.0),
        ..*p
    }
}

/// For each of `schemes`, which must fit `p`. All meet the same samples.
pub fn outlooks(schemes: &[&'static Scheme], p: &Parameters, times: &[f64], crew: &Crew) -> Vec<Outlook> {
    // For each sample and scheme, the hazard at the mission's end and then at each time.
    let samples: Vec<Vec<Vec<f64>>> = crew.map(&Vec::from_iter(0..SAMPLES), 16, |&sample, solver| {
        let p = drawn(p, sample);
        let hazards = |&scheme: &&'static Scheme| {
            [&p.mission_time]
                .into_iter()
                .chain(times)
                .map(|&hours| Case::new(scheme, p, solver).survival(hours).hazard())
                .collect()
        };
        schemes.iter().map(hazards).collect()
    });
    let outlook = |(index, &scheme): (usize, &&'static Scheme)| {
        let percentiles = |time: usize| {
            let mut hazards: Vec<f64> = samples.iter().map(|sample| sample[index][time]).collect();
            hazards.sort_unstable_by(f64::total_cmp);
            [5, 50, 95].map(|percent| {
                Survival::after_hazard(
                    hazards.get(hazards.len() * percent / 100).copied().unwrap_or_default(),
                )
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
        let meets_target = mean(&|sample| f64::from(sample[index][0] <= p.target.hazard()));
        Outlook {
            scheme,
            at_end: percentiles(0),
            over_time: (1..=times.len()).map(percentiles).collect(),
            meets_target,
            is_best: mean(&share_of_win),
        }
    };
    schemes.iter().enumerate().map(outlook).collect()
}
