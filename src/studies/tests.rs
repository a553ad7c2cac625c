use super::*;
use crate::chart::Chart;
use crate::design::{Against, Design, Plot};
use crate::engine::Engine;
use crate::export::Figure;
use crate::measures::{self, Case, Group};
use crate::named::Named;
use crate::parameters::{Parameters, Value};
use crate::probability::Solver;
use crate::probability::Trials;
use crate::schemes;
use crate::testing::{any_sliders, seeded};
use crate::testing::{assert_close, parameters};
use proptest::prelude::*;

fn design(settings: &str, ids: &[&'static str]) -> Design {
    Design {
        parameters: parameters(settings),
        schemes: ids.iter().copied().map(schemes::known).collect(),
        ..Design::default()
    }
}

fn chart(mut design: Design, plot: Plot) -> Chart {
    design.plots[0] = plot;
    ChartId::Compare(0).chart(&design, None, &mut Engine::blocking())
}

fn plot(measure: &'static str, against: &'static str) -> Plot {
    Plot::new(measures::known(measure)).along(Against::known(against))
}

#[test]
fn every_measure_can_be_plotted_against_every_axis() {
    let design = design("modules=4", &["tmr", "h_radial", "repaired", "self_purging_lumped"]);
    for (measure, against) in
        measures::all().flat_map(|measure| Against::all().map(move |against| (measure, against)))
    {
        let chart = chart(design.clone(), Plot::new(measure).along(against));
        let is_drawn = (0..chart.series.len()).any(|index| !chart.lines(index).is_empty());
        assert!(is_drawn || chart.note.is_some(), "{measure:?} against {against:?}");
        assert!(chart.marker_share().is_some() && chart.y.scale.can_show(chart.y.range));
    }
}

#[test]
fn time_keeps_the_voters_rate_and_mission_time_keeps_its_reliability() {
    let design = design("failure_rate=1e-30 voter_reliability=0.9", &["tmr"]);
    let last = |against| {
        chart(design.clone(), plot("reliability", against)).series[0]
            .points
            .last()
            .unwrap()
            .y
            .unwrap()
            .number()
    };
    assert_close(last("time"), 0.9_f64.powi(5), 1e-12);
    assert_close(last("mission_time"), 0.9, 1e-12);
}

#[test]
fn the_coarse_to_fine_m_max_curve_equals_a_search_at_every_point() {
    let design = design("mission_time=2000", &["self_purging"]);
    for point in &chart(design.clone(), plot("m_max", "alpha")).series[0].points {
        let parameters = Parameters { alpha: point.x, ..design.parameters };
        assert_eq!(
            point.y,
            measures::known("m_max").of(&Case::new(design.schemes[0], parameters, &Solver::default())).ok()
        );
    }
}

#[test]
fn a_family_draws_a_curve_for_each_value_of_schemes_that_use_it() {
    let family = plot("reliability", "time")
        .for_each(Named::known("modules"), vec![Value::Number(3.0), Value::Number(9.0)]);
    let chart = chart(design("", &["tmr", "nmr"]), family.unwrap());
    assert_eq!(
        chart.series.iter().map(|series| series.id.as_str()).collect::<Vec<_>>(),
        ["tmr", "nmr modules=3", "nmr modules=9"]
    );
    assert_close(
        chart.series[1].points[50].y.unwrap().number(),
        chart.series[0].points[50].y.unwrap().number(),
        1e-14,
    );
    assert_ne!(chart.series[1].points, chart.series[2].points);
}

#[test]
fn the_verdict_names_the_best_scheme_and_its_lead() {
    let say = |design: &Design| verdict(design, &mut Engine::blocking());
    let expected = "At 20 000 h, “Hybrid, radial logic” (2 of 5) is the most reliable: TMR is 17.7 times as likely to fail. It meets the target.";
    assert_eq!(say(&Design::default()), expected);
    assert!(say(&design("modules=3", &["tmr", "nmr"])).contains("tied with"));
    assert!(
        say(&design("", &["tmr"]))
            .ends_with("simplex is 2.09 times as likely to fail. It misses the target.")
    );
    assert_eq!(say(&design("failure_rate=1", &["tmr"])), "No scheme shown survives 20 000 h.");
    assert_eq!(say(&design("modules=1", &["h_radial"])), "The parameters fit none of the schemes shown.");
    assert!(
        warnings(&design("mission_time=1", &["tmr"]), &mut Engine::blocking())[0]
            .contains("more often than a module")
    );
}

#[test]
fn sorting_tells_apart_reliabilities_that_round_to_one() {
    let design = design(
        "mission_time=1e-9 voter_reliability=1 common_mode=0 threshold=3",
        &["nmr", "tmr", "h_simplex"],
    );
    let mut table =
        Comparison::new(&design, columns(Group::Main, &design.schemes), None, &mut Engine::blocking());
    table.sort(0, false);
    assert_eq!(table.rows.iter().map(|row| row.scheme.id).collect::<Vec<_>>(), ["h_simplex", "tmr", "nmr"]);
}

#[test]
fn the_self_purging_tab_says_where_the_lower_bound_is_none() {
    let errors = |settings| {
        ChartId::Named(Named::known("purge_errors")).chart(
            &design(settings, &[]),
            None,
            &mut Engine::blocking(),
        )
    };
    assert_eq!(errors("").note, None);
    assert!(errors("modules=7 threshold=3").note.unwrap().contains("is not one"));
    let Summary { rows, .. } =
        purging_summary(&design("modules=7 threshold=3 mission_time=1e5", &[]), &mut Engine::blocking());
    assert!(rows[1].1[2].starts_with("Optimistic") && rows[1].1[2].ends_with("not a bound here"));
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn every_tabs_charts_can_be_drawn_wherever_the_sliders_stand(p in any_sliders()) {
        let parameters = Parameters { max_modules: 5, partitions: p.partitions.min(99), ..p };
        let trials = Trials { runs: 20, seed: 1 };
        let design = Design { parameters, games: trials, missions: trials, ..design("", &["tmr", "checker"]) };
        for named in <&NamedChart>::all().filter(|chart| chart.key != "purge_threshold") {
            let charts = vec![ChartId::Named(named).chart(&design, None, &mut Engine::blocking())];
            let svg = Figure { name: String::new(), charts }.svg(Default::default());
            prop_assert!(!svg.contains("NaN") && !svg.contains("inf "), "{named:?}");
        }
    }
}
