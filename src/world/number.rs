use std::cmp::Ordering;

use serde::Serialize;

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(untagged)]
pub enum Number {
    Whole(i64),
    Decimal(f64),
}

impl Number {
    /// `None` if it does not fit in 64 bits.
    pub fn read(text: &str) -> Option<Self> {
        if text.contains('.') {
            text.parse().ok().filter(|decimal: &f64| decimal.is_finite()).map(Self::Decimal)
        } else {
            text.parse().ok().map(Self::Whole)
        }
    }

    pub fn approximate(self) -> f64 {
        match self {
            Self::Whole(whole) => whole as f64,
            Self::Decimal(decimal) => decimal,
        }
    }

    pub fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Whole(left), Self::Whole(right)) => left.cmp(&right),
            _ => self.approximate().partial_cmp(&other.approximate()).unwrap_or(Ordering::Equal),
        }
    }
}

impl std::fmt::Display for Number {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Whole(whole) => whole.fmt(out),
            Self::Decimal(decimal) => decimal.fmt(out),
        }
    }
}
