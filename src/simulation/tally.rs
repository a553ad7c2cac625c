//! Many missions: when they failed, and of what.

use super::mission::{Death, Pilot};
use super::{Killer, NotSimulated, Rig};
use crate::parameters::Parameters;
use crate::probability::{Estimate, Trials, in_rounds};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Deaths {
    pub runs: u64,
    /// Each time that was asked for, with the missions that had failed by then, and Q.
    pub over_time: Vec<(f64, u64, Estimate)>,
    /// The missions that had failed by T, in the order of [`Killer::ALL`].
    killed: Vec<u64>,
}

impl Deaths {
    /// Flies the missions on all cores, up to T and the last of `times`, which rise. `go_on` hears
    /// what share is done, and ends the work by saying no.
    pub fn count(
        rig: &Rig,
        p: &Parameters,
        trials: Trials,
        times: &[f64],
        go_on: impl FnMut(f32) -> bool,
    ) -> Result<Self, NotSimulated> {
        rig.fits(p)?;
        let (horizon, killers) = (times.iter().copied().fold(p.mission_time, f64::max), Killer::ALL.len());
        // One count for each killer, one for each stretch between times, and one for all that is later.
        let fly = |numbers: Range<u64>| {
            let (mut pilot, mut counts) = (Pilot::new(rig, p), vec![0; killers + times.len() + 1]);
            for number in numbers {
                if let Some(Death { hours, killer }) = pilot.fly(trials.seed, number, horizon)? {
                    counts[killer as usize] += u64::from(hours <= p.mission_time);
                    counts[killers + times.partition_point(|&time| time < hours)] += 1;
                }
            }
            Ok::<_, NotSimulated>(counts)
        };
        let (mut killed, runs) = in_rounds(trials.runs, fly, go_on)?;
        let so_far = killed.split_off(killers).into_iter().scan(0, |sum, count| {
            *sum += count;
            Some(*sum)
        });
        Ok(Self {
            runs,
            over_time: times
                .iter()
                .zip(so_far)
                .map(|(&time, count)| (time, count, Estimate::of_count(count, runs)))
                .collect(),
            killed,
        })
    }

    /// The missions that had failed by T.
    pub fn failures(&self) -> u64 {
        self.killed.iter().sum()
    }

    pub fn killed_by(&self, killer: Killer) -> u64 {
        self.killed[killer as usize]
    }

    /// Of Q(T).
    pub fn estimate(&self) -> Estimate {
        Estimate::of_count(self.failures(), self.runs)
    }
}
