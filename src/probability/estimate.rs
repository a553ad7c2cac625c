//! Monte Carlo: seeded streams of random numbers, and an estimate with its 95 % interval.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

/// The standard normal's 97.5th percentile.
pub const Z_95: f64 = 1.959_963_984_540_054;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// The mean of `runs` samples from 0 to `most`, given as values with their counts; the rest are 0.
    ///
    /// As in the interval of Agresti and Coull (1998), about two samples are added at each end.
    /// It then allows for a large value so rare that no run met it.
    pub fn of_mean(samples: impl IntoIterator<Item = (f64, u64)>, runs: u64, most: f64) -> Self {
        if most == 0.0 {
            return Self { value: 0.0, low: 0.0, high: 0.0 };
        }
        // In shares of `most`, so that no square underflows.
        let add = |(sum, squares), (value, count): (f64, u64)| {
            (sum + count as f64 * value / most, squares + count as f64 * (value / most).powi(2))
        };
        let (sum, squares) = samples.into_iter().fold((0.0, 0.0), add);
        let (mean, padded_runs, padding) = (sum / runs as f64, runs as f64 + Z_95 * Z_95, Z_95 * Z_95 / 2.0);
        let centre = (sum + padding) / padded_runs;
        let reach =
            Z_95 * (((squares + padding) / padded_runs - centre * centre).max(0.0) / padded_runs).sqrt();
        let [value, low, high] = [mean, (centre - reach).min(mean), (centre + reach).max(mean)]
            .map(|share| most * share.clamp(0.0, 1.0));
        Self { value, low, high }
    }
}

/// The generator of one numbered piece of work, so that a result does not depend on who does which.
pub fn stream(seed: u64, number: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ number.rotate_left(32))
}
