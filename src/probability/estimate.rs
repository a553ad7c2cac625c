//! A Monte Carlo estimate with its 95 % interval.

/// The standard normal's 97.5th percentile.
pub const Z_95: f64 = 1.959_963_984_540_054;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// The chance of what happened in `hits` of `runs`, with the interval of Clopper and Pearson, which
    /// holds for rare events too. Its ends are found by Pratt's approximation (1968).
    pub fn of_count(hits: u64, runs: u64) -> Self {
        let (n, z) = (runs as f64, Z_95);
        // The odds against the interval's upper end.
        let odds = |hits: u64| {
            let (a, b) = (hits as f64 + 1.0, (runs - hits) as f64);
            let above = 81.0 * a * b
                - 9.0 * n
                - 8.0
                - 3.0 * z * (9.0 * a * b * (9.0 * n + 5.0 - z * z) + n + 1.0).sqrt();
            let below = 81.0 * a * a - 9.0 * a * (2.0 + z * z) + 1.0;
            match hits {
                0 => (40_f64.ln() / n).exp_m1().recip(),
                _ if hits == runs => 0.0,
                _ => (a / b).powi(2) * (above / below).powi(3),
            }
        };
        let (against_high, for_low) = (odds(hits), odds(runs - hits));
        Self { value: hits as f64 / n, low: for_low / (1.0 + for_low), high: 1.0 / (1.0 + against_high) }
    }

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
