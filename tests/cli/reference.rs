//! The models against values computed independently with 150 digits.

use serde_json::Value;

fn tolerance(key: &str) -> f64 {
    match key {
        "time_to_target" | "mti_vs_simplex" | "mti_vs_tmr" | "switch_efficiency" | "mttf" => 1e-8,
        _ => 1e-9,
    }
}

fn check(cases: &str) {
    let folder = tempfile::tempdir().unwrap();
    let cases: Vec<Value> = serde_json::from_str(cases).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let settings = case["set"]
            .as_object()
            .unwrap()
            .iter()
            .map(|(key, value)| format!(" --set {key}={value}").replace('"', ""));
        let command = match case["csv"].as_str() {
            Some(csv) => std::fs::write(folder.path().join("n.csv"), csv)
                .map(|()| "network n.csv --runs 1".into())
                .unwrap(),
            None if case["command"] == "duplex" => "duplex".into(),
            None => format!("eval --scheme {}", case["scheme"].as_str().unwrap()),
        };
        let arguments = command + &settings.collect::<String>();
        let reply = super::json(folder.path(), &arguments);
        let reply = reply.pointer("/schemes/0").unwrap_or(&reply);
        for (key, expected) in case["expect"].as_object().unwrap() {
            let (found, expected) = (reply[key].as_f64().unwrap(), expected.as_f64().unwrap());
            assert!(
                (found - expected).abs() <= tolerance(key) * expected,
                "{key} is {found}, not {expected}: {arguments}"
            );
        }
    }
}

#[test]
fn voting_hybrids_and_self_purging() {
    check(include_str!("../reference/core.json"));
}

#[test]
fn spares_repair_and_scrubbing() {
    check(include_str!("../reference/more.json"));
}

#[test]
fn bounds_and_approximations_of_self_purging() {
    check(include_str!("../reference/purge.json"));
}

#[test]
fn partitioned_computers() {
    check(include_str!("../reference/partitioned.json"));
}

#[test]
fn networks() {
    check(include_str!("../reference/network.json"));
}

#[test]
fn duplex_systems() {
    check(include_str!("../reference/duplex.json"));
}
