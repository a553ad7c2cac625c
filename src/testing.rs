//! What the tests share.

use crate::parameters::{self, Parameters};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::time::{Duration, Instant};

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs(), "found {found:e}, expected {expected:e}");
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1973), failure_persistence: None, ..Default::default() }
}

/// The default parameters, changed by `key=value` pairs with spaces between them.
pub fn parameters(settings: &str) -> Parameters {
    let assignments: Vec<_> = settings.split_whitespace().map(|text| text.parse().unwrap()).collect();
    Parameters::default().with_assignments(&assignments, Default::default()).unwrap()
}

/// Any position of every slider, ends often, with few enough modules to be quick.
pub fn any_sliders() -> impl Strategy<Value = Parameters> {
    let position = prop_oneof![1 => Just(0.0), 1 => Just(1.0), 6 => 0.0..=1.0];
    (prop::collection::vec(position, parameters::all().count()), 1..=7_u32, 1..=3_u32, any::<bool>())
        .prop_map(|(positions, modules, threshold, is_constant_rate)| {
            let slide = |p: Parameters, (parameter, position): (&parameters::Parameter, f64)| {
                p.with(
                    parameter,
                    parameter.slider.value(position, |number| {
                        if parameter.quantity == parameters::Quantity::Count {
                            number.round()
                        } else {
                            number
                        }
                    }),
                )
            };
            // Of the voter's two forms the later one holds, so the order chooses between them.
            let mut sliders: Vec<_> = parameters::all().zip(positions).collect();
            if modules % 2 == 1 {
                sliders.reverse();
            }
            let p = sliders.into_iter().fold(Parameters::default(), slide);
            Parameters {
                modules,
                threshold,
                weibull_shape: if is_constant_rate { 1.0 } else { p.weibull_shape },
                ..p
            }
        })
}

/// Waits for another thread or process. The limit only ends a test that would hang.
#[track_caller]
pub fn wait_until(mut is_done: impl FnMut() -> bool) {
    let started = Instant::now();
    while !is_done() {
        assert!(started.elapsed() < Duration::from_secs(120), "gave up waiting");
        std::thread::sleep((started.elapsed() / 2).min(Duration::from_millis(200)));
    }
}
