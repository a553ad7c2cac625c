//! The jobs behind a network's page, and their results in words.

use crate::design::Design;
use crate::engine::{Answer, Crew, Engine, Job, Lane, Status};
use crate::named::{Named, excerpt};
use crate::network::{Analysis, Layout, Network, Tally, TooEntangled, VoterRates, Voters};
use crate::probability::{Solver, Trials};
use crate::studies::verdict;
use crate::units::format;
use std::sync::Arc;

pub const KEYS: &[&str] = &["mission_time", "voter_reliability", "shared_voter"];

/// A result with the network that it is for, which an edit may since have replaced.
pub type For<T> = (Arc<Network>, T);

#[derive(Clone, PartialEq)]
struct Analyse {
    network: Arc<Network>,
    hours: f64,
    voters: VoterRates,
}

impl Job for Analyse {
    type Output = For<Result<Analysis, TooEntangled>>;

    fn lane(&self) -> Lane {
        Lane::Slow
    }

    fn run(&self, _: &Solver, _: &dyn Fn(f32)) -> Self::Output {
        (self.network.clone(), Analysis::of(&self.network, self.hours, self.voters))
    }
}

#[derive(Clone, PartialEq)]
struct Play(Arc<Network>, Trials);

impl Job for Play {
    type Output = Tally;

    fn lane(&self) -> Lane {
        Lane::Slowest
    }

    fn run(&self, solver: &Solver, progress: &dyn Fn(f32)) -> Tally {
        Tally::play(&self.0, self.1, |share| Crew { solver, progress }.go_on(share))
    }
}

#[derive(Clone, PartialEq)]
struct Arrange(Arc<Network>);

impl Job for Arrange {
    type Output = For<Layout>;

    fn lane(&self) -> Lane {
        Lane::Quick
    }

    fn run(&self, _: &Solver, _: &dyn Fn(f32)) -> For<Layout> {
        (self.0.clone(), Layout::of(&self.0))
    }
}

pub fn layout(design: &Design, engine: &mut Engine) -> Option<Arc<For<Layout>>> {
    engine.answer((), Arrange(design.network().clone())).map(|answer| answer.value)
}

/// The game does not depend on the mission time, so a drag never starts it again.
pub(super) fn tally(design: &Design, engine: &mut Engine) -> Option<Answer<Tally>> {
    engine.answer((), Play(design.network().clone(), design.games))
}

/// What is known of the design's network so far.
pub struct NetworkReport<'a> {
    design: &'a Design,
    analysis: Option<Arc<For<Result<Analysis, TooEntangled>>>>,
    pub tally: Option<Arc<Tally>>,
    /// Of the games.
    pub status: Status,
    placeholder: &'static str,
    /// Whether the exact results are those of the design as it stands.
    pub is_current: bool,
}

impl<'a> NetworkReport<'a> {
    pub fn new(design: &'a Design, engine: &mut Engine) -> Self {
        let tally = tally(design, engine).map(|answer| answer.value);
        Self { tally, status: engine.status::<Play>(), ..Self::without_games(design, engine) }
    }

    /// Stops the games that are being played, or plays them after all.
    pub fn set_stopped(engine: &mut Engine, is_stopped: bool) {
        engine.set_stopped::<Play>(is_stopped);
    }

    pub fn without_games(design: &'a Design, engine: &mut Engine) -> Self {
        let p = &design.parameters;
        let job =
            Analyse { network: design.network().clone(), hours: p.mission_time, voters: VoterRates::of(p) };
        let answer = engine.answer((), job);
        Self {
            design,
            placeholder: engine.placeholder(),
            is_current: answer.as_ref().is_some_and(|answer| answer.is_current),
            analysis: answer.map(|answer| answer.value),
            tally: None,
            status: Status::Done,
        }
    }

    /// The exact results, and the network that they are for.
    pub fn exact(&self) -> Option<(&Arc<Network>, &Analysis)> {
        let (network, analysis) = self.analysis.as_deref()?;
        Some((network, analysis.as_ref().ok()?))
    }

    pub fn verdict(&self) -> String {
        let (mission, hours) = (verdict::mission(self.design), self.design.parameters.mission_time);
        match self.analysis.as_deref() {
            None => self.placeholder.into(),
            Some((_, Err(TooEntangled))) => {
                "The network is too entangled to solve exactly, so only the game gives a result.".into()
            }
            Some((network, Ok(Analysis { survival, .. }))) => {
                let others = network.yardsticks();
                let [q, unprotected, ideal] =
                    [*survival, others.unprotected(hours), others.even_slices(hours)]
                        .map(|survival| format::scientific(survival.q(), 3));
                format!(
                    "At {mission}, the network fails with {q}, against {unprotected} unprotected and {ideal} in ideal even slices."
                )
            }
        }
    }

    pub fn game_result(&self) -> Option<String> {
        let estimate = self.tally.as_ref()?.unreliability(self.design.parameters.mission_time);
        let [value, low, high] =
            [estimate.value, estimate.low, estimate.high].map(|q| format::scientific(q, 4));
        Some(format!("The game gives {value}, with a 95 % interval from {low} to {high}."))
    }

    /// The `count` most important units, each with its share.
    pub fn ranking(&self, count: usize) -> Option<String> {
        let (network, Analysis { importance, ranking, .. }) = self.exact()?;
        let entry = |&unit: &usize| {
            format!(
                "{} {} %",
                excerpt(&network.units()[unit].name),
                format::short(100.0 * importance[unit], 2)
            )
        };
        let entries: Vec<_> =
            ranking.iter().take(count).filter(|&&unit| importance[unit] > 0.0).map(entry).collect();
        (!entries.is_empty()).then(|| {
            format!("Most important, by the risk that would go if it never failed: {}.", entries.join(", "))
        })
    }

    pub fn advice(&self) -> Option<String> {
        let (network, analysis) = self.exact()?;
        let scope = match analysis.units_tried {
            all if all == network.units().len() => String::new(),
            1 => " of the one unit tried".into(),
            some => format!(" among the {some} units tried"),
        };
        let Some(advice) = &analysis.advice else {
            return Some(format!("No single change of kind{scope} helps."));
        };
        let Design { parameters: p, units, .. } = self.design;
        let VoterRates { at_input, in_bank } = VoterRates::of(p);
        let [at_input, in_bank] = [at_input, in_bank]
            .map(|rate| units.rate.proportional().show(rate, |rate| format::short(rate, 3)));
        let voters = match advice.voters {
            Voters::None => String::new(),
            Voters::AtInputs => {
                format!(", with voters of {at_input} (from the voter reliability) in the units that it feeds")
            }
            Voters::Bank => {
                format!(", with a bank of voters of {in_bank} (from the voter reliability and S)")
            }
        };
        let (name, kind) = (excerpt(&network.units()[advice.unit].name), advice.kind.key());
        Some(format!(
            "Best single change{scope}: make {name} kind {kind}{voters}. It then fails with {}.",
            format::scientific(advice.survival.q(), 3)
        ))
    }
}
