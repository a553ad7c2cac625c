//! The figures of a voter, which depend on both the hardware and the mission.

use super::{Parameters, Voter};
use crate::math::Survival;

impl Parameters {
    /// w, a voter's size in modules, taking size as proportional to failure rate.
    pub fn voter_size(&self) -> f64 {
        match self.voter_hazard(self.mission.time) {
            0.0 => 0.0,
            hazard => hazard / self.hardware.cumulative_hazard(self.mission.time),
        }
    }

    /// −ln V: a voter's cumulative hazard after `hours`.
    fn voter_hazard(&self, hours: f64) -> f64 {
        match self.hardware.voter {
            Voter::Rate(rate) => rate * hours,
            Voter::Reliability(over_mission) if over_mission.q() == 0.0 => 0.0,
            Voter::Reliability(over_mission) => over_mission.hazard() * (hours / self.mission.time),
        }
    }

    /// V: the chance that a voter survives `hours`.
    pub fn voter_survival(&self, hours: f64) -> Survival {
        Survival::after_hazard(self.voter_hazard(hours))
    }

    /// V(T), exactly as it was given if it was.
    pub fn voter_reliability(&self) -> Survival {
        match self.hardware.voter {
            Voter::Reliability(over_mission) => over_mission,
            Voter::Rate(_) => self.voter_survival(self.mission.time),
        }
    }

    /// A voter's failure rate, per hour.
    pub fn voter_rate(&self) -> f64 {
        match self.hardware.voter {
            Voter::Rate(rate) => rate,
            Voter::Reliability(over_mission) => over_mission.hazard() / self.mission.time,
        }
    }
}
