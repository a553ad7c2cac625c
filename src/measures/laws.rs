//! Properties that every measure must have.

use super::*;
use crate::parameters::{self, Parameters, Voter};
use crate::probability::Solver;
use crate::testing::{any_sliders, assert_close, parameters, seeded};
use proptest::prelude::*;

pub fn outcome(key: &'static str, id: &'static str, p: Parameters) -> Outcome {
    known(key).of(&Case::new(schemes::known(id), p, &Solver::default()))
}

fn assert_all_sane(p: Parameters) {
    let solver = Solver::default();
    for (scheme, measure) in schemes::all().flat_map(|scheme| all().map(move |measure| (scheme, measure))) {
        if let Ok(reading) = measure.of(&Case::new(scheme, p, &solver)) {
            let may_be_negative = measure.form == Form::Percent;
            assert!(
                may_be_negative || reading.number().is_sign_positive(),
                "{measure:?} of {scheme:?} is {reading:?}"
            );
        } else if scheme.misfit(&p).is_none() {
            assert!(
                !["reliability", "unreliability"].contains(&measure.key),
                "no {measure:?} for {scheme:?}"
            );
        }
    }
}

#[test]
fn the_ends_of_the_valid_ranges_give_numbers_or_reasons() {
    for settings in [
        "failure_rate=1e308 mission_time=1e308",
        "failure_rate=1e-307 mission_time=1e-307",
        "failure_rate=1e-300 mission_time=1e300 weibull_shape=0.2 target=1-1e-300",
        "failure_rate=1e300 weibull_shape=10 target=1e-300 voter_reliability=1e-300",
        "common_mode=1 diversity=0 purge_gate=0 repair_rate=0",
        "alpha=10 beta=10 cell_voter=10 purge_switch=10 purge_gate=10 coverage=0",
        "repair_rate=1e308 scrub_interval=1e-307 voter_reliability=1 common_mode=0 burst_ratio=1e-300",
        "modules=1 threshold=64 scrub_interval=1e308",
    ] {
        assert_all_sane(parameters(settings));
    }
}

#[test]
fn m_max_at_its_limits() {
    let m_max = |id, settings| outcome("m_max", id, parameters(settings));
    assert_eq!(m_max("h_simplex", "alpha=0"), Ok(Reading::AtLeast(64.0)));
    assert_eq!(m_max("checker", "alpha=0 mission_time=1e-9"), Ok(Reading::AtLeast(64.0)));
    assert_eq!(m_max("self_purging", "alpha=0 mission_time=1e-20"), Ok(Reading::AtLeast(24.0)));
    assert!(matches!(m_max("h_radial", "alpha=1 mission_time=2.5e6"), Err(Absent::Because(_))));
    // Cold spares level off: Q tends to 1 − e^−(1−c)x, and the ninth module is the first within 1e-9.
    assert_eq!(m_max("standby", "dormancy=0"), Ok(Reading::Number(9.0)));
}

#[test]
fn scrubbed_tmr_has_the_mttf_of_a_renewal_process() {
    for scrub in [1e-7_f64, 0.01, 1.0, 30.0, 1e4] {
        let p = Parameters {
            scrub_interval: scrub,
            ..parameters("failure_rate=1 voter_reliability=1 common_mode=0")
        };
        let q = -(-scrub).exp_m1();
        let one_period = -1.5 * (-2.0 * scrub).exp_m1() + 2.0 / 3.0 * (-3.0 * scrub).exp_m1();
        assert_close(
            outcome("mttf", "tmr_scrubbed", p).unwrap().number(),
            one_period / (q * q * (3.0 - 2.0 * q)),
            1e-9,
        );
    }
}

#[test]
fn downtime_is_that_of_the_birth_death_chain() {
    // With λ/ρ = 1e-10, the states weigh 1, 3e-10, 6e-20 and 6e-30.
    let p = parameters("modules=3 failure_rate=1e-10 repair_rate=1 common_mode=0");
    let expected = (6e-20 + 6e-30) / (1.0 + 3e-10);
    assert_close(outcome("downtime_per_year", "repaired", p).unwrap().number(), 8760.0 * expected, 1e-12);
    assert_eq!(outcome("availability", "repaired", parameters("repair_rate=0")).unwrap().number(), 0.0);
}

#[test]
fn a_burst_is_survived_as_counted_by_hand() {
    // P = 4, M = 2: one fault always; two unless both stick at one; three or four never.
    let recovery = outcome("burst_recovery", "self_purging", parameters("modules=4")).unwrap();
    assert_close(recovery.number(), (1.0 + 0.1 * 0.75) / 1.111, 1e-14);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn no_slider_position_gives_nan_or_a_negative_figure(p in any_sliders()) {
        // Long missions send the search for m_max to chains of 24 modules, which take a while.
        assert_all_sane(Parameters { mission_time: p.mission_time.min(p.hours_at_age(0.3)), ..p });
    }

    #[test]
    fn no_measure_reads_a_parameter_that_it_does_not_declare(p in any_sliders(), other in any_sliders()) {
        let p = Parameters { failure_rate: 0.1 / p.mission_time, ..p };
        for (scheme, measure) in schemes::all().flat_map(|scheme| all().map(move |measure| (scheme, measure))) {
            let unread = parameters::all().filter(|parameter| !measure.depends_on(scheme, parameter));
            let changed = unread.fold(p, |changed, parameter| changed.with(parameter, other.get(parameter)));
            let [before, after] = [p, changed].map(|p| outcome(measure.key, scheme.id, p).ok());
            prop_assert_eq!(before, after, "{:?} of {:?}", measure, scheme);
        }
    }

    #[test]
    fn the_best_counts_are_those_of_a_full_search(p in any_sliders(), age in 0.001..0.4, guess in 1.0..12.0) {
        let p = Parameters { failure_rate: age / p.mission_time, weibull_shape: 1.0, alpha: p.alpha.max(1e-3), ..p };
        let solver = Solver::default();
        let first_best = |hazards: Vec<(u32, f64)>| {
            let least = hazards.iter().map(|(_, hazard)| *hazard).fold(f64::MAX, f64::min);
            hazards.into_iter().find(|(_, hazard)| *hazard <= least * (1.0 + 1e-9)).map(|(count, _)| f64::from(count))
        };
        for scheme in schemes::all().filter(|scheme| scheme.module_range.is_some()) {
            let case = Case { guess: Some(guess), ..Case::new(scheme, p, &solver) };
            let found = known("m_max").of(&case).unwrap().number();
            let range = scheme.module_range.unwrap()(&p).filter(|&count| scheme.id != "self_purging" || f64::from(count) < found + 4.0);
            let hazards = range.map(|count| (count, case.with(|p| p.modules = count).own_hazard(p.mission_time)));
            prop_assert_eq!(Some(found), first_best(hazards.collect()), "{:?}", scheme);
        }
        let case = Case::new(schemes::known("self_purging"), p, &solver);
        let hazards = (1..=p.modules).map(|count| (count, case.with(|p| p.threshold = count).own_hazard(p.mission_time)));
        prop_assert_eq!(known("best_threshold").of(&case).ok().map(Reading::number), first_best(hazards.collect()));
    }

    #[test]
    fn no_number_of_slices_beats_the_best(p in any_sliders(), other in 1..3000_u32) {
        for id in ["tmr_partitioned", "tmr_partitioned_single_voter"] {
            let hazard = |partitions| Case::new(schemes::known(id), Parameters { partitions, ..p }, &Solver::default()).survival(p.mission_time).hazard();
            let least = outcome("best_partitions", id, p).map_or(f64::INFINITY, |best| hazard(best.number() as u32));
            prop_assert!([1, 2, other].iter().all(|&count| hazard(count) >= least * (1.0 - 1e-9)), "{id}");
        }
    }

    #[test]
    fn at_each_cross_over_the_two_schemes_are_equal(p in any_sliders(), age in 0.001..0.6) {
        let p = Parameters { failure_rate: age / p.mission_time, ..p };
        let hazard = |id, p, hours| Case::new(schemes::known(id), p, &Solver::default()).survival(hours).hazard();
        for id in schemes::all().map(|scheme| scheme.id) {
            if let Ok(alpha) = outcome("break_even_alpha", id, p) {
                let p = Parameters { alpha: alpha.number(), ..p };
                assert_close(hazard(id, p, p.mission_time), hazard("tmr", p, p.mission_time), 1e-9);
            }
            if let Ok(Reading::Chance(voter_reliability)) = outcome("least_voter_reliability", id, p) {
                assert_close(hazard(id, Parameters { voter: Voter::Reliability(voter_reliability), ..p }, p.mission_time), p.age(p.mission_time), 1e-9);
            }
            if let Ok(Reading::Number(hours)) = outcome("time_below_simplex", id, p) {
                assert_close(hazard(id, p, hours), p.age(hours), 1e-9);
            }
            if let Ok(Reading::Number(hours)) = outcome("time_to_target", id, p) {
                assert_close(hazard(id, p, hours), p.target.hazard(), 1e-9);
            }
        }
    }
}
