//! Whose design it is that gets checked.

use std::collections::BTreeSet;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Renorm,
    /// Our top module, with some of the user's in it.
    Mixed,
    User,
}

impl Owner {
    pub fn name(self) -> &'static str {
        match self {
            Self::Renorm => "renorm",
            Self::Mixed => "mixed",
            Self::User => "user",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Subject {
    pub top: String,
    pub owner: Owner,
    /// The user's modules that are in the design.
    pub user_modules: BTreeSet<String>,
    /// Our core's top module, if the user's is built around it.
    pub wrapped: Option<String>,
}

impl Subject {
    pub fn new(top: &str, user_modules: BTreeSet<String>) -> Self {
        let owner = match (user_modules.contains(top), user_modules.is_empty()) {
            (true, _) => Owner::User,
            (false, false) => Owner::Mixed,
            (false, true) => Owner::Renorm,
        };
        Self { top: top.to_owned(), owner, user_modules, wrapped: None }
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { top, user_modules, wrapped, .. } = self;
        match (self.owner, wrapped, user_modules.first().filter(|_| user_modules.len() == 1)) {
            (Owner::Renorm, ..) => write!(f, "{top} (ours)"),
            (Owner::User, None, _) => write!(f, "{top} (yours)"),
            (Owner::User, Some(ours), _) => write!(f, "{top} (yours, around our {ours})"),
            (Owner::Mixed, _, Some(only)) => write!(f, "{top} (ours, with your {only})"),
            (Owner::Mixed, ..) => {
                write!(f, "{top} (ours, with {} of your modules)", user_modules.len())
            }
        }
    }
}
