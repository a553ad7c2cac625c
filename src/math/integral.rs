//! Double-exponential quadrature (Takahasi and Mori, 1974).

/// The integral over t > 0 of a function that falls from 1 to 0 on about the time scale `scale`.
pub fn area_under_decay(falling: impl Fn(f64) -> f64, scale: f64) -> f64 {
    // With t = scale · exp(s − e^−s) both tails vanish so fast that the trapezoid rule in s
    // doubles its digits each time the step is halved.
    const FIRST: f64 = -3.5;
    let integrand = |s: f64| {
        let relative_time = (s - (-s).exp()).exp();
        falling(scale * relative_time) * relative_time * (1.0 + (-s).exp())
    };

    let mut step = 0.25;
    let (mut sum, mut points) = (0.0, 0);
    loop {
        let s = FIRST + f64::from(points) * step;
        let term = integrand(s);
        (sum, points) = (sum + term, points + 1);
        if s > 0.0 && term <= 1e-13 * sum || s > 200.0 {
            break;
        }
    }
    for _ in 0..9 {
        let middle = |point| integrand(FIRST + (f64::from(point) + 0.5) * step);
        let between: f64 = (0..points).map(middle).sum();
        let converged = (between - sum).abs() <= 1e-10 * sum;
        (sum, points, step) = (sum + between, points * 2, step / 2.0);
        if converged {
            break;
        }
    }
    sum * step * scale
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;
    use statrs::function::gamma::gamma;

    #[test]
    fn a_weibull_life_has_the_mean_of_the_gamma_function() {
        for shape in [0.2, 1.0, 3.3, 10.0] {
            let area = area_under_decay(|t| (-t.powf(shape)).exp(), 0.5);
            assert_close(area, gamma(1.0 + 1.0 / shape), 1e-10);
        }
    }
}
