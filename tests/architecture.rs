//! The order of the folders in `src`, and the absence of import cycles within each.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each may use only those before it.
const FOLDERS: [&str; 10] =
    ["math", "text", "model", "design", "jobs", "chart", "pages", "export", "app", "cli"];

type ModulePath = Vec<String>;

/// Every module but the tests, with its code.
fn modules(folder: &Path, parent: &[String]) -> Vec<(ModulePath, String)> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = if name == "mod" { parent.into() } else { [parent, &[name.into()]].concat() };
        if path.is_dir() && name != "tests" {
            found.extend(modules(&path, &module));
        } else if path.is_file() && !name.ends_with("tests") && !["laws", "papers"].contains(&name) {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            found.push((module, lines.filter(|line| !line.trim().starts_with("//")).collect()));
        }
    }
    found
}

/// The paths that begin with `crate::` or `super::` in a module, made absolute. `a::{b, c}` gives both.
fn imports(module: &[String], code: &str) -> Vec<ModulePath> {
    let is_in_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
    let mut found = Vec::new();
    for (start, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        let (path, rest) = code[start..].split_at(code[start..].find(|c| !is_in_path(c)).unwrap());
        let base = if path.starts_with("crate") { &[] } else { &module[..module.len() - 1] };
        let list = rest
            .strip_prefix('{')
            .filter(|_| path.ends_with("::"))
            .map_or("", |list| list.split('}').next().unwrap());
        for last in list.split(',') {
            let steps =
                path.split("::").skip(1).chain(last.trim().split("::")).filter(|step| !step.is_empty());
            found.push(base.iter().cloned().chain(steps.map(String::from)).collect());
        }
    }
    found
}

#[test]
fn each_folder_uses_only_those_before_it_and_egui_and_clap_have_one_user() {
    let place = |name: &str| FOLDERS.iter().position(|folder| *folder == name);
    let modules = modules(Path::new("src"), &[]);
    assert!(modules.len() > 100);
    for (module, code) in modules {
        let Some(own) = place(&module[0]) else {
            assert!(
                ["lib", "main", "allocator", "api", "testing", "workloads"].contains(&module[0].as_str()),
                "{module:?}"
            );
            continue;
        };
        for import in imports(&module, &code) {
            assert!(place(&import[0]).is_some_and(|used| used <= own), "{module:?} uses {import:?}");
        }
        assert!(module[0] == "app" || !code.contains("egui"), "{module:?} uses egui");
        assert!(module[0] == "cli" || !code.contains("clap"), "{module:?} uses clap");
    }
}

#[test]
fn no_modules_of_one_folder_import_each_other_in_a_cycle() {
    let modules = modules(Path::new("src"), &[]);
    let mut edges = BTreeMap::<ModulePath, BTreeSet<ModulePath>>::new();
    for (module, code) in &modules {
        for import in imports(module, code) {
            if let Some(fork) = module.iter().zip(&import).position(|(own, used)| own != used) {
                edges.entry(module[..=fork].into()).or_default().insert(import[..=fork].into());
            }
        }
    }
    assert!(edges.len() > 100);
    // Modules that import nothing that is left are taken away, until only cycles remain.
    while let Some(leaf) = edges.iter().find(|(_, used)| used.iter().all(|used| !edges.contains_key(used))) {
        edges.remove(&leaf.0.clone());
    }
    assert!(edges.is_empty(), "{:?}", edges.keys());
}

/// `cargo install` leaves the dev-dependencies out, and then fails on a feature that names one.
#[test]
fn no_feature_names_a_dev_dependency() {
    let manifest = fs::read_to_string("Cargo.toml").unwrap();
    let section = |name| manifest.split_once(name).unwrap().1.split("\n[").next().unwrap();
    let names: Vec<_> =
        section("[dev-dependencies]").lines().filter_map(|line| line.split_once(" = ")).collect();
    assert!(!names.is_empty() && names.iter().all(|(name, _)| !section("[features]").contains(name)));
}
