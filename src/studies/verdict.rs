//! What the comparison comes to, in words.

use super::sweep::Probe;
use crate::design::Design;
use crate::engine::Engine;
use crate::measures;
use crate::named::Named;
use crate::parameters::{Quantity, Value};
use crate::probability::Survival;
use crate::schemes::{self, Scheme, Standing};
use crate::units::{Reading, format};

pub(super) fn mission(design: &Design) -> String {
    Quantity::Time.show(Value::Number(design.parameters.mission_time), &design.parameters, design.units)
}

/// One sentence: which scheme fails least often, by how much, and whether that is enough.
pub fn verdict(design: &Design, engine: &mut Engine) -> String {
    let mut is_waiting = false;
    let mut survival = |scheme: &'static Scheme| {
        let probe = Probe::new(scheme, measures::known("reliability"), &design.parameters);
        let answer = engine.answer(("verdict", scheme.id), probe);
        is_waiting |= answer.as_ref().is_none_or(|answer| answer.is_stale);
        match *answer?.value {
            Ok(Reading::Chance(chance)) => Some((scheme, chance)),
            _ => None,
        }
    };
    let mut ranked: Vec<_> = design.schemes.iter().filter_map(|&scheme| survival(scheme)).collect();
    ranked.sort_by(|a, b| a.1.hazard().total_cmp(&b.1.hazard()));
    let yardstick = if ranked.first().is_some_and(|(best, _)| best.id == "tmr") { "simplex" } else { "tmr" };
    let yardstick = survival(schemes::known(yardstick));

    let mission = mission(design);
    match (ranked.first(), yardstick) {
        _ if is_waiting => "Computing…".into(),
        _ if design.schemes.is_empty() => "Tick a scheme to compare it.".into(),
        (Some((_, best)), _) if best.r() == 0.0 => format!("No scheme shown survives {mission}."),
        (Some(&(best, chance)), Some(yardstick)) => {
            let ties = ranked[1..]
                .iter()
                .filter(|(_, other)| other.hazard() <= chance.hazard() * (1.0 + 1e-9))
                .count();
            let aside = match (ties, best.standing) {
                (1, _) => format!(" (tied with “{}”)", ranked[1].0.name),
                (2.., _) => format!(" (tied with {ties} others)"),
                (0, Standing::Idealisation) => " (an idealisation)".into(),
                (0, Standing::Approximation) => " (an approximation)".into(),
                (0, Standing::Real) => String::new(),
            };
            let target = if chance.meets(design.parameters.target) { "and meets" } else { "but misses" };
            format!(
                "At {mission}, “{}”{aside} fails least often{} {target} the target.",
                best.name,
                lead(chance, yardstick)
            )
        }
        _ => "The parameters fit none of the schemes shown.".into(),
    }
}

fn lead(best: Survival, (yardstick, chance): (&Scheme, Survival)) -> String {
    let name = if yardstick.id == "tmr" { "TMR" } else { "simplex" };
    match chance.q() / best.q() {
        factor if !factor.is_normal() || (0.99..1.01).contains(&factor) => String::new(),
        factor if factor > 1.0 => format!(", {} times less than {name},", format::short(factor, 3)),
        factor => format!(", though {} times more than {name},", format::short(factor.recip(), 3)),
    }
}

pub struct Caveat {
    pub text: &'static str,
    pub is_warning: bool,
}

/// What the reader of the table must be told.
pub fn caveats(design: &Design) -> Vec<Caveat> {
    let shows = |wanted: fn(&Scheme) -> bool| design.schemes.iter().any(|scheme| wanted(scheme));
    let note = |applies: bool, text| applies.then_some(Caveat { text, is_warning: false });
    let weak_voter = note(
        design.parameters.voter_size() > 1.0
            && shows(|scheme| scheme.uses(Named::known("voter_reliability"))),
        "The voter is set to fail more often than a module that it protects. Raise the voter reliability.",
    );
    let caveats = [
        weak_voter.map(|caveat| Caveat { is_warning: true, ..caveat }),
        note(
            shows(|scheme| scheme.id == "self_purging") && shows(|scheme| scheme.source.starts_with("Ingle")),
            "The hybrid models count any switch failure as fatal; the self-purging model follows what each really does.",
        ),
        note(
            shows(|scheme| scheme.id == "tmr_321"),
            "TMR, 3-2-1 assumes that the last good module can be told from the bad one.",
        ),
        note(
            shows(|scheme| scheme.id == "repaired"),
            "Availability leaves out the voter and common mode, and has repair go on while the system is down.",
        ),
    ];
    caveats.into_iter().flatten().collect()
}
