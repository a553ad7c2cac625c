use super::*;
use crate::chart::Shape;
use crate::design::{Edit, Lab};
use crate::jobs::Engine;
use crate::model::simulation::{Action, Fault, Part};
use crate::pages::ChartId;
use crate::testing::parameters;
use crate::text::names::Named;

fn under(scenario: &Scenario) -> Design {
    let mut design = Design::default();
    design.apply(Edit::SetParameters(scenario.settings)).unwrap();
    design
}

/// The sentence after each step of the scenario whose name has `words`.
fn narration(words: &str) -> Vec<String> {
    let scenario = SCENARIOS.iter().find(|scenario| scenario.name.contains(words)).unwrap();
    let lab = scenario.lab().unwrap();
    let design = under(scenario);
    let at = |position| {
        Replay::sentence_of(&Replay::new(&Design { lab: Lab { position, ..lab.clone() }, ..design.clone() }))
    };
    (1..=lab.script.len()).map(at).collect()
}

#[test]
fn each_scenario_shows_what_its_name_says() {
    let step_table = [
        ("that is survived", "3 good modules are left and the voter needs 2, less 1 input stuck at 1", false),
        ("that is fatal", "2 false ones reach the voter's threshold of 2", true),
        ("opposite faults", "1 good module is left, but opposite faults cancel", false),
        ("own switch", "Module 2 disagreed and was switched out, and module 4 came in", true),
        ("wastes", "Module 2 was set aside; 1 good module is left", false),
        ("misses a fault", "the fault was not found", true),
        (
            "transient costs",
            "Module 3 disagreed and was purged; 4 good modules are left and the voter needs 2",
            false,
        ),
        ("Retry", "Module 3 disagreed once and is retried; 5 good modules are left", false),
        ("burst overrules", "Modules 1, 4 and 5 disagreed and were purged", true),
        (
            "survives that burst",
            "Modules 2 and 3 disagreed and were purged; 3 good modules are left and the voter needs 2",
            false,
        ),
        ("Duplicated", "needs 4 inputs, two from each, less 2 inputs stuck at 1", false),
    ];
    assert_eq!(step_table.len(), SCENARIOS.len());
    for (name, words, is_fatal) in step_table {
        let narration = narration(name).join("\n");
        assert!(
            narration.contains(words) && narration.contains("output is wrong") == is_fatal,
            "{name}:\n{narration}"
        );
    }
    assert!(CONDITIONS.iter().all(|condition| condition.lab().is_none()));
    assert_eq!(under(&CONDITIONS[0]).parameters.disturbances.transient_rate, 2e-5);
    assert!(CONDITIONS.iter().all(|condition| under(condition).parameters.hardware.modules == 5));
}

#[test]
fn every_part_of_every_machine_is_drawn_once_within_bounds_and_can_be_broken() {
    for settings in
        ["modules=1 threshold=1 slice_modules=1", "modules=5", "modules=12 threshold=3 partitions=15"]
    {
        for model in <&SimulationModel>::all() {
            let design = Design {
                parameters: parameters(settings),
                lab: Lab::new(model, Vec::new()),
                ..Design::default()
            };
            let chart =
                ChartId::Named(Named::known("schematic")).chart(&design, None, &mut Engine::blocking());
            let drawing = chart.drawing.unwrap();
            let part_groups = (model.structure)(&design.parameters).part_groups(&design.parameters);
            let parts: Vec<_> =
                drawing.handles.iter().map(|handle| Part::parse(&handle.key).unwrap()).collect();
            assert_eq!(
                parts.len() as f64,
                part_groups.iter().map(|group| group.count()).sum::<f64>(),
                "{model:?}"
            );
            assert_eq!(
                crate::text::names::distinct(drawing.handles.iter().map(|handle| &handle.name)).len(),
                parts.len()
            );
            for shape in &drawing.shapes {
                if let Shape::Line { through: points, .. } | Shape::Convex { corners: points, .. } = shape {
                    assert!(
                        points.iter().all(|at| (0..2).all(|i| (0.0..=drawing.size[i]).contains(&at[i]))),
                        "{model:?}"
                    );
                }
            }
            for part in parts {
                let mut design = design.clone();
                design.lab.action(Action::Fail(part, Fault::Wrong)).unwrap();
                assert!(
                    Replay::sentence_of(&Replay::new(&design)).contains(" failed; "),
                    "{model:?}, {part}"
                );
            }
        }
    }
}

#[test]
fn a_step_on_a_part_that_is_gone_is_passed_over_and_said_so() {
    let lab =
        Lab { position: 1, ..Lab::new(Named::known("nmr"), vec!["module 5 stuck at 1".parse().unwrap()]) };
    let design = Design { parameters: parameters("modules=3"), lab, ..Design::default() };
    assert_eq!(
        Replay::sentence_of(&Replay::new(&design)),
        "“module 5 stuck at 1” names no part of this machine; 3 good modules are left and the voter needs 2."
    );
}
