//! Looking up the rows of a catalogue by the key that files and the command line use.

/// A name that no row has, with the nearest one that exists.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("unknown {kind} `{name}`; did you mean `{nearest}`? The {kind}s are: {allowed}")]
pub struct UnknownName {
    kind: &'static str,
    name: String,
    nearest: &'static str,
    allowed: String,
}

impl UnknownName {
    pub fn new(kind: &'static str, name: &str, keys: impl Iterator<Item = &'static str>) -> Self {
        let name = excerpt(name);
        let keys: Vec<_> = keys.collect();
        let lower = name.to_lowercase();
        let likeness = |key: &str| strsim::jaro_winkler(&lower, key);
        let nearest = keys.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        Self { kind, name, nearest: nearest.copied().unwrap_or_default(), allowed: keys.join(", ") }
    }
}

/// The start of a user's text, short and printable enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let ellipsis = text.chars().nth(LONGEST).map(|_| '…');
    text.chars().take(LONGEST).map(printable).chain(ellipsis).collect()
}

/// Each item once, in the order of their first appearance.
pub fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.fold(Vec::new(), |mut distinct, item| {
        if !distinct.contains(&item) {
            distinct.push(item);
        }
        distinct
    })
}

pub trait Named: Copy + 'static {
    /// What a row is called in messages.
    const KIND: &'static str;

    fn all() -> impl Iterator<Item = Self>;

    fn key(self) -> &'static str;

    /// The row that a user asked for.
    fn find(key: &str) -> Result<Self, UnknownName> {
        Self::all()
            .find(|row| row.key() == key)
            .ok_or_else(|| UnknownName::new(Self::KIND, key, Self::all().map(Self::key)))
    }

    /// The row that the program's own source names.
    fn known(key: &'static str) -> Self {
        Self::find(key).expect("keys in the source are in the catalogue")
    }
}

/// Makes the rows of a static table [`Named`], and equal when their keys are.
macro_rules! catalogue {
    ($row:ty, $kind:literal, $key:ident, $rows:expr) => {
        impl $crate::named::Named for &'static $row {
            const KIND: &'static str = $kind;

            fn all() -> impl Iterator<Item = Self> {
                $rows
            }

            fn key(self) -> &'static str {
                self.$key
            }
        }

        impl PartialEq for $row {
            fn eq(&self, other: &Self) -> bool {
                self.$key == other.$key
            }
        }

        impl Eq for $row {}

        impl std::hash::Hash for $row {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.$key.hash(state);
            }
        }

        impl std::fmt::Debug for $row {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.$key)
            }
        }
    };
}
pub(crate) use catalogue;
