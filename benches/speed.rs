//! `cargo bench`. `docs/performance.md` has the figures, and those of the peers.

mod circuits;

use divan::{Bencher, bench};
use redundancy_explorer::workloads;

fn main() {
    divan::main();
}

/// As the peer solves it: up to one mean life, with a perfect voter and no common mode.
#[bench(args = [5, 8, 16, 24], max_time = 3)]
fn self_purging_curve(bencher: Bencher, modules: u32) {
    let fields = format!("modules: {modules}, voter_reliability: 1, common_mode: 0, schemes: [self_purging]");
    bencher.bench_local(workloads::plot(&fields, "reliability"));
}

#[bench(args = [20_000, 100_000, 1_000_000], max_time = 5)]
fn self_purging_m_max_curve(bencher: Bencher, hours: u32) {
    bencher.bench_local(workloads::plot(&format!("mission_time: {hours}, schemes: [self_purging]"), "m_max"));
}

#[bench]
fn default_plots_and_table(bencher: Bencher) {
    bencher.bench_local(workloads::compare_tab());
}

const MEASURES: [&str; 3] = ["reliability", "unreliability", "mti_vs_tmr"];
const FIFTEEN_YEARS: &str = r#"mission_time: "15 y", voter_reliability: 1, common_mode: 0"#;

#[bench(args = MEASURES)]
fn repair_1e10_times_faster(bencher: Bencher, measure: &'static str) {
    bencher.bench_local(workloads::plot(
        &format!("{FIFTEEN_YEARS}, repair_rate: 1e5, schemes: [repaired]"),
        measure,
    ));
}

#[bench(args = MEASURES)]
fn scrub_every_second(bencher: Bencher, measure: &'static str) {
    let fields = format!(r#"{FIFTEEN_YEARS}, scrub_interval: "1 s", schemes: [tmr_scrubbed]"#);
    bencher.bench_local(workloads::plot(&fields, measure));
}

/// The pages, each by one of its charts.
#[cfg(feature = "window")]
const PAGES: [&str; 17] = [
    "compare",
    "choose_front",
    "choose_causes",
    "choose_map",
    "choose_reliability",
    "purge_models",
    "purge_transients",
    "purge_bursts",
    "slices",
    "network_reliability",
    "clock_cost",
    "diversity_histogram",
    "duplex_secure",
    "duplex_availability",
    "schematic",
    "simulation",
    "switches",
];

#[cfg(feature = "window")]
#[bench(args = PAGES, sample_count = 300)]
fn frame_while_dragging(bencher: Bencher, page: &str) {
    bencher.bench_local(workloads::drag_frame("", page));
}

#[cfg(feature = "window")]
#[bench(args = ["compare", "schematic"], sample_count = 300)]
fn frame_with_fifty_modules(bencher: Bencher, page: &str) {
    bencher.bench_local(workloads::drag_frame("modules: 50", page));
}

#[bench(args = [2000, 20_000], max_time = 3)]
fn exact_network(bencher: Bencher, units: usize) {
    bencher.bench_local(workloads::exact_network(units));
}

#[bench(max_time = 3)]
fn a_million_network_runs() {
    workloads::network_runs(1_000_000);
}

/// Takes its two files from `CIRCUIT_A` and `CIRCUIT_B`, or else makes a pair.
#[bench(max_time = 5)]
fn diversity(bencher: Bencher) {
    let [a, b] = circuits::pair();
    eprintln!("{} pairs of faults in {} and {}", workloads::diversity(&a, &b), a.display(), b.display());
    bencher.bench_local(|| workloads::diversity(&a, &b));
}

#[bench(args = ["choose_front", "choose_map", "choose_unreliability"], max_time = 3)]
fn choose(chart: &'static str) {
    workloads::named_chart(chart);
}

#[bench(args = ["self_purging", "h_radial", "tmr_partitioned", "repaired"], max_time = 3)]
fn a_million_missions(machine: &'static str) {
    workloads::missions(machine, 1_000_000);
}
