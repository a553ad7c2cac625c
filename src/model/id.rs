//! The identity of a thing that the user can add, move and remove.

use std::sync::atomic::{AtomicU64, Ordering};

/// It stays with its thing through edits and undo. It is not saved, and takes no part in comparing designs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id(u64);

impl Id {
    pub fn unique() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// What a curve or a line of a table is about: `tmr`, or `tmr#2` for a second row of that scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SubjectKey {
    pub key: &'static str,
    pub number: u32,
}

impl From<&'static str> for SubjectKey {
    fn from(key: &'static str) -> Self {
        Self { key, number: 1 }
    }
}

impl PartialEq<&str> for SubjectKey {
    fn eq(&self, key: &&str) -> bool {
        self.key == *key && self.number == 1
    }
}

impl std::fmt::Display for SubjectKey {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.number == 1 { f.write_str(self.key) } else { write!(f, "{}#{}", self.key, self.number) }
    }
}

/// An [`Id`] as a field of something that is compared by its content alone.
#[derive(Clone, Copy, Debug)]
pub struct Identity(pub Id);

impl Identity {
    pub fn unique() -> Self {
        Self(Id::unique())
    }
}

impl PartialEq for Identity {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
