//! Sets what was reached against the waivers.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;

use renorm_flow::UserFile;

use super::waivers::Rule;
use super::{Coverage, Place, Waivers, moved};
use crate::model::library::Library;
use crate::script::Config;

pub struct Report {
    pub line: Measure,
    pub functional: Measure,
    pub toggle: Measure,
    pub waivers: Vec<Waiver>,
    /// Functional points that were hit although the plan rules them out.
    pub unplanned: Vec<Hole>,
}

#[derive(Default)]
pub struct Measure {
    pub hit: usize,
    pub waived: usize,
    pub holes: Vec<Hole>,
}

pub enum Hole {
    Code { place: Place, source: String },
    Functional { group: &'static str, point: String },
}

/// A waiver, and how many of the points that it matches were missed and hit.
pub struct Waiver {
    pub pattern: String,
    pub reason: String,
    pub origin: String,
    pub waived: usize,
    pub hit: usize,
}

impl Report {
    pub fn new(coverage: &Coverage, library: &Library, config: &Config, waivers: &Waivers) -> Self {
        let design = library.design(config, true);
        let user_files = design.origins.as_ref().map_or(&[][..], |origins| &origins.files);
        let ours = design.sources.iter().map(|file| (&*file.name, &file.text));
        let texts = ours.chain(user_files.iter().map(|file| (&*file.alias, &file.text)));
        let files: HashMap<&str, Vec<&str>> =
            texts.map(|(name, text)| (name, text.lines().collect())).collect();
        let source = |place: &Place| {
            let line = files.get(&*place.file)?.get((place.line as usize).checked_sub(1)?)?;
            Some(line.split_whitespace().collect::<Vec<_>>().join(" "))
        };
        let code = |points: &BTreeMap<Place, bool>, quotes: bool| -> Vec<Point> {
            let point = |(place, &hit): (&Place, &bool)| {
                let source = quotes.then(|| source(place)).flatten().unwrap_or_default();
                let user_file = user_files.iter().find(|file| file.alias == place.file);
                Point::of_code(place, source, hit, user_file, config)
            };
            points.iter().map(point).collect()
        };
        let (mut planned, mut unplanned) = (Vec::new(), Vec::new());
        for cross in &coverage.crosses {
            for point in cross.points() {
                let hole = Hole::Functional { group: cross.name, point: point.name };
                if point.planned {
                    planned.push(Point { texts: vec![hole.to_string()], hole, hit: point.hit });
                } else {
                    unplanned.push(hole);
                }
            }
        }

        let (lines, toggles) =
            (code(&coverage.counters.lines, true), code(&coverage.counters.toggles, false));
        let rules = waivers.of(config).into_iter();
        let mut rules: Vec<_> = rules
            .map(|rule| (follow(rule, lines.iter().chain(&toggles)), Waiver::of(rule)))
            .collect();
        let line = Measure::of(lines, &mut rules);
        let functional = Measure::of(planned, &mut rules);
        let toggle = Measure::of(toggles, &mut rules);
        rules.retain(|(rule, waiver)| {
            waiver.waived + waiver.hit > 0 || !moved::may_be_gone(&rule.pattern)
        });
        // Someone else's core need not have the files that our waivers name.
        if library.is_foreign(config) {
            rules.retain(|(rule, waiver)| !rule.is_built_in || waiver.waived > 0);
        }
        let waivers = rules.into_iter().map(|(_, waiver)| waiver).collect();
        Self { line, functional, toggle, waivers, unplanned }
    }

    pub fn measures(&self) -> [(&'static str, &Measure); 3] {
        [("line", &self.line), ("functional", &self.functional), ("toggle", &self.toggle)]
    }

    /// No line or functional hole is left, and the plan and every waiver hold.
    pub fn is_closed(&self) -> bool {
        self.line.holes.is_empty()
            && self.functional.holes.is_empty()
            && self.unplanned.is_empty()
            && self.waivers.iter().all(|waiver| waiver.waived > 0 && waiver.hit == 0)
    }
}

/// `rule`, or if its line has moved, the same for the one line that now has its text.
fn follow<'a>(rule: &Rule, points: impl Iterator<Item = &'a Point> + Clone) -> Rule {
    let lines = |rule: &Rule| -> BTreeSet<_> {
        let matched = points.clone().filter(|point| point.texts.iter().any(|t| rule.matches(t)));
        let line = |point: &'a Point| match &point.hole {
            Hole::Code { place, .. } => Some((&place.file, place.line)),
            Hole::Functional { .. } => None,
        };
        matched.filter_map(line).collect()
    };
    let loose = moved::on_any_line(&rule.pattern).map(|pattern| rule.with_pattern(pattern));
    loose.filter(|loose| lines(rule).is_empty() && lines(loose).len() == 1).unwrap_or(rule.clone())
}

struct Point {
    /// What it is if it was not hit.
    hole: Hole,
    hit: bool,
    /// A waiver may match any of these.
    texts: Vec<String>,
}

impl Point {
    fn of_code(
        place: &Place,
        source: String,
        hit: bool,
        user_file: Option<&UserFile>,
        config: &Config,
    ) -> Self {
        let named = |file: String, source: &str| Hole::Code {
            place: Place { file, ..place.clone() },
            source: source.to_owned(),
        };
        let Some(UserFile { path, position, .. }) = user_file else {
            let hole = named(place.file.clone(), &source);
            let former = moved::former_path(config.core.name, &place.file);
            let former = former.map(|path| named(path.to_owned(), &source).to_string());
            return Self {
                texts: former.into_iter().chain([hole.to_string()]).collect(),
                hole,
                hit,
            };
        };
        let hole = named(path.display().to_string(), &source);
        // Waivers may also know a user's file as `user/N/NAME`, or by its bare name without a line.
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && !".-".contains(c), "_");
        let numbered = position.map(|number| named(format!("user/{number}/{name}"), &source));
        let others = [named(name, "")].into_iter().chain(numbered);
        Self { texts: others.map(|h| h.to_string()).chain([hole.to_string()]).collect(), hole, hit }
    }
}

impl Measure {
    fn of(points: Vec<Point>, rules: &mut [(Rule, Waiver)]) -> Self {
        let mut measure = Self::default();
        for Point { hole: point, hit, texts } in points {
            let matches = |rule: &Rule| texts.iter().any(|text| rule.matches(text));
            let hit = hit && !rules.iter().any(|(rule, _)| rule.excludes && matches(rule));
            let mut is_waived = false;
            for (_, waiver) in rules.iter_mut().filter(|(rule, _)| matches(rule)) {
                *if hit { &mut waiver.hit } else { &mut waiver.waived } += 1;
                is_waived = true;
            }
            match (hit, is_waived) {
                (true, _) => measure.hit += 1,
                (false, true) => measure.waived += 1,
                (false, false) => measure.holes.push(point),
            }
        }
        measure
    }

    pub fn points(&self) -> usize {
        self.hit + self.waived + self.holes.len()
    }

    /// Of the points that are not waived. Rounded down to a tenth, so that 100 means no hole.
    pub fn percent(&self) -> f64 {
        (1000 * self.hit).checked_div(self.hit + self.holes.len()).unwrap_or(1000) as f64 / 10.0
    }
}

impl Waiver {
    fn of(Rule { pattern, reason, origin, .. }: &Rule) -> Self {
        let (pattern, reason, origin) = (pattern.clone(), reason.clone(), origin.clone());
        Self { pattern, reason, origin, waived: 0, hit: 0 }
    }
}

/// The text that waivers match.
impl fmt::Display for Hole {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code { place: Place { file, line, column, name }, source } => {
                let colon = if source.is_empty() { "" } else { ": " };
                write!(f, "{file}:{line}:{column} {name}{colon}{source}")
            }
            Self::Functional { group, point } => write!(f, "{group} {point}"),
        }
    }
}
