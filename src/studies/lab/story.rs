//! What happens in a machine, in words.

use crate::simulation::{
    Act, Detection, Fault, Improvement, Killer, Kind, Machine, Part, Plan, Switch, ones, rows_in,
};

/// `module 3`, `copy 2 of cell 3`, or `the voter`.
pub fn name(part: Part, plan: Plan) -> String {
    let (noun, row, copy) = (part.kind.noun(), part.row + 1, part.copy + 1);
    let piece = match (plan, part.kind) {
        (_, Kind::Input | Kind::Voter | Kind::Detector) => return format!("the {noun}"),
        (Plan::Sliced(plan), Kind::SliceVoter) if !plan.has_voter_a_lane => {
            return format!("the voter of slice {copy}");
        }
        (Plan::Sliced(_), _) => {
            return format!("{} {row} of slice {copy}", noun.trim_start_matches("slice "));
        }
        (Plan::Purging(plan), Kind::Switch | Kind::Gate) if plan.copies() > 1 => Some("copy"),
        (Plan::Switched(plan), Kind::Cell | Kind::CellVoter) => match (plan.switch, part.kind) {
            (Some(Switch::Hamming), _) => Some("signal"),
            (Some(Switch::Radial), _) => Some("gate"),
            (Some(Switch::TmrThreeVoters), _) | (Some(Switch::TmrOneVoter), Kind::Cell) => Some("copy"),
            _ => None,
        },
        _ => None,
    };
    piece.map_or(format!("{noun} {row}"), |piece| format!("{piece} {copy} of {noun} {row}"))
}

/// `module 3 was …`, or `modules 1, 2 and 4 were …`; nothing for no rows.
fn modules(rows: u64, of_one: &str, of_many: &str) -> Option<String> {
    let numbers: Vec<_> = rows_in(rows).map(|row| (row + 1).to_string()).collect();
    Some(match numbers.split_last()? {
        (only, []) => format!("module {only} {of_one}"),
        (_, others) if others.len() > 4 => format!("{} modules {of_many}", numbers.len()),
        (last, others) => format!("modules {} and {last} {of_many}", others.join(", ")),
    })
}

fn counted(count: u32, one: &str, many: &str) -> String {
    match count {
        0 => format!("no {one}"),
        1 => format!("1 {one}"),
        _ => format!("{count} {many}"),
    }
}

/// What `act` has done.
pub fn event(act: Act, before: &Machine, after: &Machine) -> Option<String> {
    let Some(part) = act.part() else { return latched(before, after) };
    let happening = match after.health.fault(part) {
        None => "was repaired".into(),
        Some(Fault::Wrong) => "failed".into(),
        Some(Fault::Glitch) => "glitched".into(),
        Some(stuck) if part.kind == Kind::Module && (stuck == Fault::StuckAtOne) == after.right => {
            format!("is {}, which is right for now", stuck.words())
        }
        Some(stuck) => format!("is {}", stuck.words()),
    };
    Some(format!("{} {happening}", name(part, after.plan)))
}

/// What a tick of the clock has done to the flip-flops.
fn latched(before: &Machine, after: &Machine) -> Option<String> {
    let gone = after.flip_flops.out[0] & !before.flip_flops.out[0];
    let clauses = match after.plan {
        Plan::Purging(plan) => {
            let (unstoppable, warned) = (plan.enabled(after, 0), after.flip_flops.disagreed[0]);
            [
                modules(gone & !unstoppable, "disagreed and was purged", "disagreed and were purged"),
                modules(gone & unstoppable, "disagreed, but its switch cannot purge it", "cannot be purged"),
                modules(warned, "disagreed once and is retried", "disagreed once and are retried"),
            ]
        }
        Plan::Switched(plan) => {
            let dissent = before.dissent() & plan.approved(before, before.right);
            let brought_in = plan.connected(after, after.right) & !plan.connected(before, before.right);
            [
                modules(gone & dissent, "disagreed and was switched out", "disagreed and were switched out"),
                modules(gone & !dissent, "was set aside", "were set aside"),
                modules(brought_in, "came in", "came in"),
            ]
        }
        Plan::Sliced(_) => [None, None, None],
    };
    clauses.into_iter().flatten().reduce(|first, next| format!("{first}, and {next}"))
}

/// What the wires show in this cycle, and what the machine has left.
pub fn state(machine: &Machine) -> Vec<String> {
    let (right, other) = (machine.right, !machine.right);
    if !machine.is_right() {
        vec![format!("the output is wrong, as {}", downfall(machine, right))]
    } else if machine.output(other) != other {
        vec![format!(
            "the output is right only by luck: it will be wrong for a {}, as {}",
            u8::from(other),
            downfall(machine, other)
        )]
    } else {
        masking(machine).into_iter().chain([reserves(machine)]).collect()
    }
}

fn masking(machine: &Machine) -> Option<String> {
    let dissent = machine.dissent();
    match machine.plan {
        Plan::Purging(_) => modules(dissent & !machine.flip_flops.out[0], "is outvoted", "are outvoted"),
        Plan::Switched(plan) => {
            let refused =
                ones(plan.modules) & !plan.approved(machine, machine.right) & !machine.flip_flops.out[0];
            match plan.detection {
                Detection::Lamps => modules(
                    dissent,
                    "is outvoted, and its lamp is lit",
                    "are outvoted, and their lamps are lit",
                ),
                Detection::Vote | Detection::VoteThenSimplex => {
                    modules(dissent & plan.connected(machine, machine.right), "is outvoted", "are outvoted")
                }
                _ => modules(refused, "fails its check and is passed over", "fail their checks"),
            }
        }
        Plan::Sliced(_) => None,
    }
}

fn reserves(machine: &Machine) -> String {
    let good = |in_service: u64| (machine.sound_modules() & in_service).count_ones();
    let left = |good| format!("{} left", counted(good, "good module is", "good modules are"));
    match machine.plan {
        Plan::Purging(plan) => {
            let in_vote = (0..plan.copies()).fold(0, |any, copy| {
                any | plan.ballots(machine, copy, true) & !plan.ballots(machine, copy, false)
            });
            let of_inputs =
                if plan.improvement == Some(Improvement::Duplicated) { " inputs, two from each" } else { "" };
            let stuck = match plan.stuck_ones(machine) {
                0 => String::new(),
                count => format!(", less {}", counted(count, "input stuck at 1", "inputs stuck at 1")),
            };
            format!("{} and the voter needs {}{of_inputs}{stuck}", left(good(in_vote)), plan.needed(machine))
        }
        Plan::Switched(plan) => match (good(plan.available(machine, machine.right)), plan.needed(machine)) {
            (good, _) if !plan.has_voter => left(good),
            (good, needed) if good >= needed => format!("{} and the voter needs {needed}", left(good)),
            (good, _) => format!("{}, but opposite faults cancel", left(good)),
        },
        Plan::Sliced(plan) => format!("every slice has the {} right lanes that it needs", plan.needed()),
    }
}

/// Why the output is wrong when the right answer is `right`.
fn downfall(machine: &Machine, right: bool) -> String {
    let after_slice = |slice: Option<u32>| slice.map_or(0, |slice| slice + 1);
    match (machine.killer(right), machine.plan) {
        (Killer::CommonMode, _) => "all modules share the fault and agree on it".into(),
        (Killer::Voter, _) if machine.health.fault(Kind::Voter.sole()).is_some() => {
            "nothing outvotes the voter".into()
        }
        (Killer::Voter, Plan::Sliced(plan)) if !plan.has_voter_a_lane => {
            "nothing outvotes a slice's one voter".into()
        }
        (_, Plan::Sliced(plan)) => {
            format!(
                "slice {} has fewer than {} right lanes",
                after_slice(plan.first_wrong(machine, right)),
                plan.needed()
            )
        }
        (Killer::Swamped, Plan::Purging(plan)) => format!(
            "{} the voter's threshold of {}",
            counted(plan.count(machine, right), "false one reaches", "false ones reach"),
            plan.needed(machine)
        ),
        (_, Plan::Purging(plan)) => {
            format!(
                "the voter gets {} and needs {}",
                counted(plan.count(machine, right), "one", "ones"),
                plan.needed(machine)
            )
        }
        (Killer::Switch, _) => "the switch has lost a stage, however many modules are good".into(),
        (Killer::MissedFault, _) => "the fault was not found and no spare came in".into(),
        (Killer::Checkers, _) => "the checkers pass no good module".into(),
        (_, Plan::Switched(plan)) if plan.needed(machine) == 1 => "no good module is in service".into(),
        (_, Plan::Switched(plan)) => {
            format!("the voter lacks the {} right modules that it needs", plan.needed(machine))
        }
    }
}
