//! A computer cut into slices, each voted on its own (Lyons and Vanderkulk, 1962).

use super::health::{Health, ones, spread};
use super::lifetime::{Law, Stock};
use super::{Killer, Kind, Machine};
use crate::parameters::Parameters;

#[derive(Clone, Copy)]
pub struct Sliced {
    pub slices: u32,
    pub lanes: u32,
    /// Whether each lane has a voter before its module, or the slice has one after them all.
    pub has_voter_a_lane: bool,
}

impl Sliced {
    pub(super) fn stocks(&self, p: &Parameters) -> Vec<Stock> {
        let in_slices = |kind, rows, law| Stock { copies: self.slices, ..Stock::new(kind, rows, law) };
        let voters = if self.has_voter_a_lane { self.lanes } else { 1 };
        vec![
            in_slices(Kind::Module, self.lanes, Law::Size(p.own_share().r() / f64::from(self.slices))),
            in_slices(Kind::SliceVoter, voters, Law::PerHour(p.voter_rate())),
            Stock::input(p),
        ]
    }

    pub fn needed(&self) -> u32 {
        self.lanes / 2 + 1
    }

    /// What a slice's modules put out when it is given `value`.
    pub fn lane_values(&self, health: &Health, slice: u32, value: bool) -> u64 {
        let given = match self.has_voter_a_lane {
            true => health.column(Kind::SliceVoter, slice).pass(spread(value)),
            false => spread(value),
        };
        health.column(Kind::Module, slice).carry(given, value) & ones(self.lanes)
    }

    /// What the slice hands on. A tie is a failure.
    pub fn result(&self, health: &Health, slice: u32, value: bool) -> bool {
        let erring = (self.lane_values(health, slice, value) ^ spread(value)) & ones(self.lanes);
        let majority = value == (self.lanes - erring.count_ones() >= self.needed());
        match self.has_voter_a_lane {
            true => majority,
            false => health.carry(Kind::SliceVoter, slice, majority, value),
        }
    }

    /// Whether a slice has the faults to give a wrong result.
    pub(super) fn is_in_doubt(&self, health: &Health, slice: u32) -> bool {
        let [modules, voters] =
            [Kind::Module, Kind::SliceVoter].map(|kind| health.column(kind, slice).faulty());
        self.lanes - (modules | voters).count_ones() < self.needed() || !self.has_voter_a_lane && voters != 0
    }

    /// The first slice to go wrong. No later one can mend that.
    pub fn first_wrong(&self, machine: &Machine, right: bool) -> Option<u32> {
        machine
            .suspects
            .iter()
            .copied()
            .filter(|&slice| self.result(&machine.health, slice, right) != right)
            .min()
    }

    pub(super) fn vote(&self, machine: &Machine, right: bool) -> bool {
        if self.first_wrong(machine, right).is_some() { !right } else { machine.input(right) }
    }

    pub(super) fn killer(&self, machine: &Machine, right: bool) -> Killer {
        let failed = |slice| machine.health.column(Kind::Module, slice).faulty().count_ones();
        match self.first_wrong(machine, right) {
            Some(slice) if self.lanes - failed(slice) >= self.needed() => Killer::Voter,
            _ => Killer::Modules,
        }
    }
}
