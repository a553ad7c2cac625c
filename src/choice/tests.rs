use super::*;
use crate::engine::Crew;
use crate::measures::Case;
use crate::parameters::{Parameter, Value};
use crate::probability::Solver;
use crate::schemes;
use crate::testing::{any_sliders, assert_close, parameters, seeded};
use proptest::prelude::*;

fn known(ids: &'static str) -> Vec<&'static Scheme> {
    ids.split(' ').map(Named::known).collect()
}

fn every_scheme() -> Vec<&'static Scheme> {
    schemes::all().collect()
}

fn with_crew<T>(work: impl FnOnce(&Crew) -> T) -> T {
    work(&Crew { solver: &Solver::default(), progress: &|_| {} })
}

fn hazard(scheme: &'static Scheme, p: Parameters) -> f64 {
    Case::new(scheme, p, &Solver::default()).survival(p.mission_time).hazard()
}

/// The size and the hazard of every machine within the limits, by three plain loops.
fn brute_force(p: Parameters) -> Vec<(f64, f64)> {
    let ideal = "m_of_p tmr_321 tmr_partitioned_estimate self_purging_lower self_purging_upper \
                 self_purging_series self_purging_lumped self_purging_coverage \
                 self_purging_type_i self_purging_type_ii";
    let mut machines = Vec::new();
    for scheme in every_scheme().into_iter().filter(|scheme| !known(ideal).contains(scheme)) {
        for modules in 1..=p.max_modules {
            for threshold in 1..=p.max_threshold {
                let p = Parameters { modules, threshold, ..p };
                if can_be_built(scheme, &p)
                    && (scheme.counts)(&p).1 >= p.min_threshold
                    && scheme.hardware(&p).is_finite()
                {
                    machines.push((scheme.hardware(&p), hazard(scheme, p)));
                }
            }
        }
    }
    machines
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_search_agrees_with_brute_force(p in any_sliders()) {
        let p = Parameters { max_modules: 6, min_threshold: 1 + p.min_threshold % 3, max_threshold: 3, ..p };
        let (search, machines) = (with_crew(|crew| Search::of(&every_scheme(), &p, crew)), brute_force(p));
        let figures = |candidate: &Candidate| (candidate.hardware, candidate.survival.hazard());
        let is_as_good = |a: (f64, f64), b: (f64, f64)| a.0 <= b.0 * (1.0 + 1e-12) && a.1 <= b.1 * (1.0 + 1e-9);
        let front: Vec<_> = search.front.iter().map(figures).collect();
        for &machine in &machines {
            prop_assert!(front.iter().any(|&point| is_as_good(point, machine)), "{machine:?} beats the front");
        }
        prop_assert!(front.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 > pair[1].1));
        let cheapest = machines.into_iter().filter(|machine| machine.1 <= p.target.hazard()).min_by(|a, b| a.partial_cmp(b).unwrap());
        prop_assert_eq!(search.best.is_some(), cheapest.is_some());
        if let Some((best, cheapest)) = search.best.zip(cheapest) {
            prop_assert!(is_as_good(figures(&best), cheapest));
            assert_close(hazard(best.scheme, best.applied_to(p)), best.survival.hazard(), 1e-9);
        }
    }

    #[test]
    fn the_causes_sum_to_the_whole(p in any_sliders()) {
        for scheme in every_scheme().into_iter().filter(|scheme| scheme.misfit(&p).is_none()) {
            if let Some(parts) = shares(&Case::new(scheme, p, &Solver::default())) {
                let (whole, largest) = (hazard(scheme, p), parts.iter().fold(0.0, |most, part| part.abs().max(most)));
                prop_assert!((parts.iter().sum::<f64>() - whole).abs() <= 1e-9 * largest, "{}", scheme.id);
            }
        }
    }

    #[test]
    fn the_values_asked_for_reach_the_target(p in any_sliders()) {
        for scheme in real(&every_scheme()).into_iter().filter(|scheme| can_be_built(scheme, &p)) {
            let asked: Vec<_> = needs(&Case::new(scheme, p, &Solver::default())).into_iter().flat_map(|need| need.values).collect();
            if hazard(scheme, p) > p.target.hazard() && !asked.is_empty() {
                let eased = asked.into_iter().fold(p, |p, (parameter, value)| p.with(parameter, value));
                prop_assert!(hazard(scheme, eased) <= p.target.hazard() * (1.0 + 1e-9), "{}", scheme.id);
            }
        }
    }
}

#[test]
fn no_idealisation_and_no_vote_of_one_is_a_candidate() {
    let found = |ids| {
        let search = with_crew(|crew| Search::of(&known(ids), &parameters("max_modules=4"), crew));
        search.candidates.iter().map(|c| (c.scheme.id, c.modules, c.threshold)).collect::<Vec<_>>()
    };
    assert_eq!(found("m_of_p tmr_321 self_purging_upper self_purging_series"), []);
    assert_eq!(
        found("simplex tmr h_radial"),
        [("simplex", 1, 1), ("tmr", 3, 2), ("h_radial", 3, 2), ("h_radial", 4, 2)]
    );
    assert_eq!(found("checker")[..2], [("checker", 1, 1), ("checker", 2, 1)]);
    assert!(found("self_purging nmr h_coverage").iter().all(|(.., threshold)| *threshold >= 2));
}

#[test]
fn the_causes_of_a_plain_hybrid_are_its_factors() {
    let p =
        parameters("modules=3 failure_rate=1e-5 mission_time=1e4 diversity=0.5 common_mode=0.2 alpha=0.1");
    let [common_mode, modules, voter, switch] =
        shares(&Case::new(Named::known("h_simplex"), p, &Solver::default())).unwrap();
    // A tenth of the hazard of 0.1 strikes all modules alike.
    let r = (-0.09_f64).exp();
    assert_close(common_mode, 0.01, 1e-12);
    assert_close(modules, -(3.0 * r * r - 2.0 * r * r * r).ln(), 1e-12);
    assert_close(voter, -0.9999_f64.ln(), 1e-9);
    assert_close(switch, 3.0 * 0.1 * 0.1, 1e-12);
}

#[test]
fn a_weak_voter_is_named_with_the_value_it_needs() {
    // The modules of this TMR fail it with 3x² = 7.5e-7, which leaves the voter 9.25e-6.
    let p = parameters("failure_rate=5e-8 mission_time=1e4 common_mode=0 target=0.99999");
    let [need] = &needs(&Case::new(Named::known("tmr"), p, &Solver::default()))[..] else {
        panic!("one cause")
    };
    let [(parameter, Value::Chance(voter))] = need.values[..] else { panic!("one value") };
    assert_eq!((need.cause, parameter.key), (Cause::Voter, "voter_reliability"));
    assert_close(need.failure, 1e-4, 1e-12);
    assert_close(voter.q(), 9.2e-6, 1e-12);
}

#[test]
fn the_tornado_shows_the_power_that_each_parameter_has() {
    let ratios = |id, settings, key| {
        let swings = swings(&Case::new(Named::known(id), parameters(settings), &Solver::default()));
        swings.iter().find(|swing| swing.parameter == <&Parameter>::known(key)).map(|swing| swing.ratios)
    };
    let quadratic = "failure_rate=1e-15 voter_reliability=1 common_mode=0";
    for (settings, key, expected) in
        [(quadratic, "failure_rate", [0.25, 4.0]), ("failure_rate=1e-20", "voter_reliability", [0.5, 2.0])]
    {
        for (found, expected) in ratios("tmr", settings, key).unwrap().into_iter().zip(expected) {
            assert_close(found.unwrap(), expected, 1e-9);
        }
    }
    assert_eq!(ratios("tmr", "", "alpha"), None);
    assert_eq!(ratios("self_purging", "", "threshold").unwrap()[0], None, "M = 1 is no vote");
}

#[test]
fn the_band_of_simplex_is_the_closed_form() {
    // R = exp(−λt), so the percentiles of its hazard are λt/3, λt and 3λt. The target is the top one.
    let p = parameters("failure_rate=1e-9 mission_time=1000 target=1-3e-6");
    let [outlook] = &with_crew(|crew| outlooks(&known("simplex"), &p, &[1e7], crew))[..] else {
        panic!("one scheme")
    };
    for (band, median) in [(outlook.at_end, 1e-6), (outlook.over_time[0], 1e-2)] {
        for (found, factor) in band.into_iter().zip([1.0 / 3.0, 1.0, 3.0]) {
            assert_close(found.hazard(), factor * median, 0.002);
        }
    }
    assert_close(outlook.meets_target, 0.95, 0.001);
    assert_eq!(outlook.is_best, 1.0);
}

#[test]
fn samples_are_seeded_and_stay_in_range() {
    let p = parameters(
        "common_mode=0.9 alpha=9 beta=0 voter_reliability=0.2 common_mode_error=100 alpha_error=100",
    );
    let samples = uncertainty::drawn(&p);
    for sample in &samples {
        assert!(crate::parameters::all().all(|parameter| parameter.allows(sample.get(parameter))));
        assert!(
            sample.common_mode < 1.0 && sample.alpha < 10.0 && sample.beta == 0.0,
            "cut off, not heaped at the limit"
        );
    }
    assert!(samples == uncertainty::drawn(&p));
    assert_ne!(samples[0].alpha, uncertainty::drawn(&Parameters { uncertainty_seed: 2, ..p })[0].alpha);
    // Independent inputs are both above their medians a quarter of the time.
    let both = uncertainty::drawn(&Parameters::default())
        .iter()
        .filter(|p| p.failure_rate > 1e-5 && p.alpha > 0.022)
        .count();
    assert_close(both as f64, SAMPLES as f64 / 4.0, 0.1);
}

#[test]
fn the_chances_of_being_best_sum_to_one_and_equals_share() {
    let chances = |ids, settings| {
        let outlooks = with_crew(|crew| outlooks(&known(ids), &parameters(settings), &[], crew));
        outlooks.iter().map(|outlook| outlook.is_best).collect::<Vec<_>>()
    };
    assert_eq!(chances("tmr nmr", "modules=3"), [0.5, 0.5]);
    // TMR beats simplex exactly while λT < ln 2.
    for chance in
        chances("simplex tmr", "failure_rate=6.931e-5 mission_time=1e4 voter_reliability=1 common_mode=0")
    {
        assert_close(chance, 0.5, 0.002);
    }
}
