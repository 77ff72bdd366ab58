//! Points that cannot be reached, each with its reason. docs/coverage.md has the format.

use std::cmp::Ordering;

use crate::script::{Config, Core};
use crate::{Error, Result};

/// Finds a core by its name.
type Cores = fn(&str) -> Result<&'static Core>;

#[derive(Default)]
pub struct Waivers(Vec<Rule>);

#[derive(Clone)]
pub struct Rule {
    pub pattern: String,
    pub reason: String,
    /// Its file and line.
    pub origin: String,
    pub is_built_in: bool,
    /// Its points do not count even if they are hit.
    pub excludes: bool,
    scope: Scope,
}

#[derive(Clone)]
struct Scope {
    cores: Vec<String>,
    /// How parameters must compare with values.
    conditions: Vec<(String, Ordering, u32)>,
}

impl Waivers {
    /// The reason for waiving `point`, if there is one.
    pub fn reason(&self, config: &Config, point: &str) -> Option<&str> {
        self.of(config).into_iter().find(|rule| rule.matches(point)).map(|rule| &*rule.reason)
    }

    /// Adds those in `text`, from the file `name`.
    pub(crate) fn read(&mut self, name: &str, text: &str, cores: Cores) -> Result<()> {
        let (mut scope, mut unexplained) = (None, self.0.len());
        for (number, line) in (1..).zip(text.lines().map(str::trim)) {
            let origin = format!("{name}:{number}");
            let fault = |message: &str| Error::Usage(format!("{origin}: {message}"));
            let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            let (rest, awaits_reason) = (rest.trim(), unexplained < self.0.len());
            match word {
                _ if word.is_empty() || word.starts_with('#') => {}
                "for" | "waive" | "exclude" | "because" if rest.is_empty() => {
                    return Err(fault(&format!("nothing follows `{word}`")));
                }
                "for" if awaits_reason => break,
                "for" => {
                    scope = Some(Scope::parse(rest, cores).map_err(|message| fault(&message))?)
                }
                "waive" | "exclude" => {
                    let scope =
                        scope.clone().ok_or_else(|| fault("a `for` line must come first"))?;
                    let (pattern, reason) = (rest.to_owned(), String::new());
                    let (is_built_in, excludes) = (false, word == "exclude");
                    self.0.push(Rule { pattern, reason, origin, is_built_in, excludes, scope });
                }
                "because" if awaits_reason => {
                    self.0[unexplained..].iter_mut().for_each(|rule| rule.reason = rest.to_owned());
                    unexplained = self.0.len();
                }
                "because" => return Err(fault("a `waive` line must come first")),
                _ => {
                    return Err(fault(
                        "a line starts with `for`, `waive`, `exclude`, `because` or `#`",
                    ));
                }
            }
        }
        match self.0.get(unexplained) {
            Some(rule) => {
                Err(Error::Usage(format!("{}: this waiver lacks its `because`", rule.origin)))
            }
            None => Ok(()),
        }
    }

    pub(crate) fn into_built_in(mut self) -> Self {
        self.0.iter_mut().for_each(|rule| rule.is_built_in = true);
        self
    }

    pub(super) fn of(&self, config: &Config) -> Vec<&Rule> {
        self.0.iter().filter(|rule| rule.scope.holds(config)).collect()
    }
}

impl Scope {
    fn parse(text: &str, find_core: Cores) -> std::result::Result<Self, String> {
        let signs = [('<', Ordering::Less), ('=', Ordering::Equal), ('>', Ordering::Greater)];
        let (mut cores, mut conditions) = (Vec::new(), Vec::new());
        for word in text.split_whitespace() {
            match signs.into_iter().find_map(|(sign, order)| Some((word.split_once(sign)?, order)))
            {
                Some(((name, value), order)) => {
                    let value = value.parse().map_err(|_| format!("`{value}` is not a number"))?;
                    conditions.push((name.to_owned(), order, value));
                }
                None => cores.push(find_core(word).map_err(|error| error.to_string())?),
            }
        }
        if cores.is_empty() {
            return Err("`for` names no core".to_owned());
        }
        for (name, ..) in &conditions {
            if let Some(core) = cores.iter().find(|core| core.parameter(name).is_none()) {
                return Err(format!("{} has no parameter {name}", core.name));
            }
        }
        Ok(Self { cores: cores.iter().map(|core| core.name.to_owned()).collect(), conditions })
    }

    fn holds(&self, config: &Config) -> bool {
        self.cores.iter().any(|core| core == config.core.name)
            && self
                .conditions
                .iter()
                .all(|(name, order, value)| config.value(name).cmp(value) == *order)
    }
}

impl Rule {
    pub fn with_pattern(&self, pattern: String) -> Self {
        Self { pattern, ..self.clone() }
    }

    /// The pattern must match all of `point`; a `*` stands for any text.
    pub fn matches(&self, point: &str) -> bool {
        let mut parts = self.pattern.split('*');
        let Some(rest) = parts.next().and_then(|first| point.strip_prefix(first)) else {
            return false;
        };
        let Some(last) = parts.next_back() else { return rest.is_empty() };
        let rest = parts.try_fold(rest, |rest, part| Some(rest.split_once(part)?.1));
        rest.is_some_and(|rest| rest.ends_with(last))
    }
}
