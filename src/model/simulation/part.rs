//! The parts of a machine, and the ways in which one fails.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PartKind {
    /// What all modules share. Its fault is a common-mode failure.
    Input,
    Module,
    Voter,
    /// The XOR and flip-flop of a purging switch.
    Switch,
    /// The AND gate of a purging switch.
    Gate,
    /// A cell of a hybrid's switch, or one copy, signal or gate of it.
    Cell,
    CellVoter,
    Checker,
    /// What finds a failed module where coverage stands for the switch.
    Detector,
    SliceVoter,
}

impl PartKind {
    pub const ALL: [(Self, &str); 10] = [
        (Self::Input, "input"),
        (Self::Module, "module"),
        (Self::Voter, "voter"),
        (Self::Switch, "switch"),
        (Self::Gate, "gate"),
        (Self::Cell, "cell"),
        (Self::CellVoter, "cell voter"),
        (Self::Checker, "checker"),
        (Self::Detector, "detector"),
        (Self::SliceVoter, "slice voter"),
    ];

    pub fn noun(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn part(self, row: u32, copy: u32) -> Part {
        Part { kind: self, row, copy }
    }

    /// The part of a kind that a machine has once.
    pub fn sole(self) -> Part {
        self.part(0, 0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub kind: PartKind,
    /// The module that it goes with, from 0 to 63.
    pub row: u32,
    /// Which of the row's parts of this kind it is, or which slice it is in.
    pub copy: u32,
}

/// `voter`, `module 3`, or `cell 3.2` for a further copy.
impl std::fmt::Display for Part {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let noun = self.kind.noun();
        match (self.kind, self.row + 1, self.copy + 1) {
            (PartKind::Input | PartKind::Voter | PartKind::Detector, 1, 1) => f.write_str(noun),
            (_, row, 1) => write!(f, "{noun} {row}"),
            (_, row, copy) => write!(f, "{noun} {row}.{copy}"),
        }
    }
}

impl Part {
    /// The inverse of its `Display`.
    pub fn parse(text: &str) -> Option<Self> {
        let (noun, numbers) = text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len()));
        let (kind, _) = PartKind::ALL.into_iter().find(|(_, known)| *known == noun.trim())?;
        let (row, copy) =
            numbers.split_once('.').unwrap_or((if numbers.is_empty() { "1" } else { numbers }, "1"));
        let index = |number: &str| number.parse::<u32>().ok()?.checked_sub(1);
        Some(kind.part(index(row).filter(|&row| row < u64::BITS)?, index(copy)?))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    StuckAtZero,
    StuckAtOne,
    /// The opposite of the right value in every cycle, as most of the formulas assume.
    Wrong,
    /// The opposite for one cycle.
    Glitch,
}

impl Fault {
    pub const ALL: [Self; 4] = [Self::StuckAtZero, Self::StuckAtOne, Self::Wrong, Self::Glitch];

    pub fn words(self) -> &'static str {
        ["stuck at 0", "stuck at 1", "always wrong", "glitch"][self as usize]
    }
}
