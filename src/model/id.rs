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
