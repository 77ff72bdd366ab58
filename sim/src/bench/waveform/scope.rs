//! Picks a core's signals out of a waveform's declarations, and keeps nothing else of them.

use std::collections::BTreeMap;

const NAMES_SHOWN: usize = 20;

/// A variable that holds some or all of a signal's bits.
#[derive(Clone, Debug)]
pub struct Piece {
    /// What the file's changes call it.
    pub code: Vec<u8>,
    pub width: u32,
    /// The lowest and highest index in each bracket after its name.
    indices: Vec<(i64, i64)>,
    /// Its scope has the very letter case that was asked for.
    is_exact: bool,
}

pub struct Signal {
    pub name: String,
    /// The lowest first.
    pub pieces: Vec<Piece>,
}

impl Signal {
    pub fn width(&self) -> u32 {
        self.pieces.iter().fold(0, |sum, piece| sum.saturating_add(piece.width))
    }
}

pub struct Picker {
    target: Vec<String>,
    /// In lower case.
    wanted: Vec<String>,
    /// The open scopes. A name with dots counts as several, so it is found as one would write it.
    path: Vec<String>,
    lengths: Vec<usize>,
    pieces: BTreeMap<String, Vec<Piece>>,
    /// How much of `target` has been seen, and some of what is in there.
    depth: usize,
    neighbours: Vec<String>,
}

fn segments(name: &str) -> impl Iterator<Item = String> {
    let parts = name.split(['.', '/', ':']).map(|part| part.trim().trim_matches('\\'));
    parts.filter(|part| !part.is_empty()).map(str::to_owned)
}

/// The name without the brackets that it ends in, and their indices.
fn split_indices(name: &str) -> (&str, Vec<(i64, i64)>) {
    let last = |name| -> Option<(&str, (i64, i64))> {
        let inner = str::strip_suffix(name, [']', ')'])?;
        let (rest, range) = inner.rsplit_once(['[', '('])?;
        let (left, right) = range.split_once(':').unwrap_or((range, range));
        let [left, right] =
            [left, right].map(|index| index.trim().parse::<i32>().ok().map(i64::from));
        Some((rest.trim_end(), (left?.min(right?), left?.max(right?))))
    };
    let (mut name, mut indices) = (name.trim(), Vec::new());
    while let Some((rest, range)) = last(name) {
        name = rest;
        indices.insert(0, range);
    }
    (name, indices)
}

impl Picker {
    /// `scope` has the names of the scopes from the top, with dots or slashes between.
    pub fn new(scope: &str, wanted: Vec<String>) -> Self {
        let (path, lengths, pieces, neighbours) = Default::default();
        let target = segments(scope).collect();
        Self { target, wanted, path, lengths, pieces, depth: 0, neighbours }
    }

    pub fn enter(&mut self, name: &str) {
        self.lengths.push(self.path.len());
        for segment in segments(name) {
            self.descend(segment);
        }
    }

    pub fn leave(&mut self) {
        self.path.truncate(self.lengths.pop().unwrap_or(0));
    }

    fn matched(&self) -> usize {
        self.path.iter().zip(&self.target).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
    }

    fn descend(&mut self, segment: String) {
        let is_on_the_way = self.matched() == self.path.len() && self.path.len() == self.depth;
        if is_on_the_way
            && self.neighbours.len() < NAMES_SHOWN
            && !self.neighbours.contains(&segment)
        {
            self.neighbours.push(segment.clone());
        }
        self.path.push(segment);
        if self.matched() > self.depth {
            (self.depth, self.neighbours) = (self.matched(), Vec::new());
        }
    }

    pub fn declare(&mut self, name: &str, width: u32, code: &[u8]) {
        let (name, indices) = split_indices(name);
        let (scopes, last) = name.rsplit_once(['.', '/']).unwrap_or(("", name));
        self.enter(scopes);
        if self.matched() == self.target.len() {
            let inner = self.path[self.target.len()..].iter().cloned().chain(segments(last));
            let name = inner.collect::<Vec<_>>().join(".");
            if self.wanted.contains(&name.to_ascii_lowercase()) && width > 0 {
                let is_exact = self.path.starts_with(&self.target);
                let piece = Piece { code: code.to_vec(), width, indices, is_exact };
                self.pieces.entry(name).or_default().push(piece);
            }
        }
        self.leave();
    }

    pub fn finish(self) -> Result<Vec<Signal>, String> {
        if self.target.is_empty() {
            return Err("--scope is empty".to_owned());
        }
        if let Some(name) = self.target.get(self.depth) {
            let names =
                Vec::from_iter(self.neighbours.iter().map(|n| n.escape_debug().to_string()));
            let (path, names) = (self.target.join("."), names.join(", "));
            return Err(format!(
                "there is no scope `{name}` in {path}; at that level there are: {names}"
            ));
        }
        let has_exact = self.pieces.values().flatten().any(|piece| piece.is_exact);
        let mut signals = Vec::new();
        for (name, mut pieces) in self.pieces {
            pieces.retain(|piece| piece.is_exact == has_exact);
            if !pieces.is_empty() {
                let pieces = join(pieces).map_err(|cause| format!("{name} {cause}"))?;
                signals.push(Signal { name, pieces });
            }
        }
        Ok(signals)
    }
}

/// Puts a signal's variables in order. One may be declared again, or both whole and bit by bit.
fn join(mut pieces: Vec<Piece>) -> Result<Vec<Piece>, &'static str> {
    let holds = |outer: &Piece, inner: &Piece| {
        let mut ranges = outer.indices.iter().zip(&inner.indices);
        outer.width >= inner.width && ranges.all(|(a, b)| a.0 <= b.0 && b.1 <= a.1)
    };
    if let Some(whole) = pieces.iter().find(|outer| pieces.iter().all(|inner| holds(outer, inner)))
    {
        return Ok(vec![whole.clone()]);
    }
    pieces.sort_by(|a, b| a.indices.cmp(&b.indices));
    pieces.dedup_by(|a, b| a.indices == b.indices);
    let follows = |pair: &[Piece]| {
        let mut ranges = pair[0].indices.iter().zip(&pair[1].indices);
        ranges.find(|(a, b)| a != b).is_some_and(|(a, b)| a.1 + 1 == b.0)
    };
    if pieces.windows(2).all(follows) { Ok(pieces) } else { Err("lacks some of its bits") }
}
