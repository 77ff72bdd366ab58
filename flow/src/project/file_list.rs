//! File lists, as simulators take them with `-f`.

use std::path::{Path, PathBuf};

use super::request::{Project, has_ending};
use crate::{Error, Result, text};

const MOST_LIST_MIB: u64 = 16;
const MOST_LISTS: usize = 1000;
/// They only say which language the files are in, which is found out anyway.
const LANGUAGE_OPTIONS: [&str; 5] = ["-sv", "--sv", "-sverilog", "+v2k", "-v2k"];
const OPTIONS_WITH_A_VALUE: [&str; 10] =
    ["-top", "--top", "--top-module", "-s", "-timescale", "--timescale", "-work", "-l", "-L", "-o"];

impl Project {
    /// A source, or a file list if it is named like one. `position` counts such calls.
    pub fn add(&mut self, path: &Path, position: usize) -> Result<()> {
        if has_ending(path, &["f", "vc", "flist"]) {
            return self.add_list(path);
        }
        self.add_file(path, false, Some(position))
    }

    pub fn add_list(&mut self, path: &Path) -> Result<()> {
        List { path, prefers_own_folder: false, outer: None }.read(self)
    }
}

struct List<'a> {
    path: &'a Path,
    /// It was named with `-F`.
    prefers_own_folder: bool,
    outer: Option<&'a List<'a>>,
}

impl List<'_> {
    fn read(&self, project: &mut Project) -> Result<()> {
        let text = text::read(self.path, MOST_LIST_MIB)?;
        let mut outer = std::iter::successors(self.outer, |list| list.outer);
        if outer.any(|list| list.path.canonicalize().ok() == self.path.canonicalize().ok()) {
            return Err(Error::Input(format!("{} names itself", self.path.display())));
        }
        if project.list_folders.len() == MOST_LISTS {
            return Err(Error::Input(format!("there are over {MOST_LISTS} file lists")));
        }
        project.list_folders.push(self.folder().to_owned());

        let place = |line: usize| format!("{}:{line}", self.path.display());
        let located = |line, error: Error| Error::Input(format!("{}: {error}", place(line)));
        let mut words =
            self.words(&text).map_err(|(line, error)| located(line, error))?.into_iter();
        while let Some((line, word)) = words.next() {
            let mut value = || {
                let missing = || Error::Input(format!("nothing follows {word}"));
                words.next().map(|(_, value)| value).ok_or_else(missing)
            };
            if !self.take(&word, &mut value, project).map_err(|error| located(line, error))? {
                project.notes.push(format!("{}: {word} is passed over", place(line)));
            }
        }
        Ok(())
    }

    /// `false` if `word` means nothing here.
    fn take(
        &self,
        word: &str,
        value: &mut dyn FnMut() -> Result<String>,
        project: &mut Project,
    ) -> Result<bool> {
        let items = |prefix: &str| Some(split_at_plus(word.strip_prefix(prefix)?));
        // Lists often name folders that only some builds have.
        let folders = |names: &[&str]| Vec::from_iter(names.iter().map(|name| self.locate(name)));
        match word {
            "-f" | "-file" | "-c" | "-F" => {
                let path = &self.locate(&value()?);
                List { path, prefers_own_folder: word == "-F", outer: Some(self) }.read(project)?;
            }
            "-y" => project.library_folders.extend(folders(&[&value()?])),
            "-v" => project.add_file(&self.locate(&value()?), true, None)?,
            "-I" | "-incdir" => project.include_folders.extend(folders(&[&value()?])),
            "-D" | "-define" => project.add_define(&value()?)?,
            _ if LANGUAGE_OPTIONS.contains(&word) => {}
            _ if OPTIONS_WITH_A_VALUE.contains(&word) => return value().map(|_| false),
            _ if word.starts_with("-I") => project.include_folders.extend(folders(&[&word[2..]])),
            _ if word.starts_with("-D") => project.add_define(&word[2..])?,
            _ => {
                if let Some(names) = items("+incdir+") {
                    project.include_folders.extend(folders(&names));
                } else if let Some(defines) = items("+define+") {
                    defines.into_iter().try_for_each(|define| project.add_define(define))?;
                } else if let Some(endings) = items("+libext+") {
                    project.library_endings.extend(endings.into_iter().map(str::to_owned));
                } else if word.starts_with(['-', '+'])
                    || has_ending(Path::new(word), &["c", "cc", "cpp"])
                {
                    return Ok(false);
                } else {
                    project.add_file(&self.locate(word), false, None)?;
                }
            }
        }
        Ok(true)
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// Tools differ in what a path is relative to, so both places are tried.
    fn locate(&self, name: &str) -> PathBuf {
        let mut folders = [Path::new(""), self.folder()];
        folders.rotate_left(self.prefers_own_folder.into());
        let spellings = [name.to_owned(), name.replace('\\', "/")];
        let mut places = spellings.iter().flat_map(|name| folders.map(|folder| folder.join(name)));
        places.find(|place| place.exists()).unwrap_or_else(|| folders[0].join(name))
    }

    /// Each with its line, less comments and with variables put in.
    fn words(&self, text: &str) -> std::result::Result<Vec<(usize, String)>, (usize, Error)> {
        let (mut words, mut open_comment) = (Vec::new(), None);
        for (number, line) in (1..).zip(text.lines()) {
            let mut rest = line.trim();
            // A path with spaces needs no quotes on a line of its own.
            if open_comment.is_none() && rest.contains(' ') && self.locate(rest).is_file() {
                words.push((number, std::mem::take(&mut rest).to_owned()));
            }
            while !rest.is_empty() {
                if open_comment.is_some() {
                    let Some((_, after)) = rest.split_once("*/") else { break };
                    (rest, open_comment) = (after, None);
                } else if let Some(after) = rest.strip_prefix("/*") {
                    (rest, open_comment) = (after, Some(number));
                } else if rest.starts_with("//") || rest.starts_with('#') || rest == "\\" {
                    break;
                } else {
                    let (word, after) = first_word(rest).map_err(|error| (number, error))?;
                    words.push((number, expand(&word).map_err(|error| (number, error))?));
                    rest = after;
                }
                rest = rest.trim_start();
            }
        }
        match open_comment {
            Some(line) => Err((line, Error::Input("this comment has no end".to_owned()))),
            None => Ok(words),
        }
    }
}

/// The items of `+define+` or `+incdir+`.
pub fn split_at_plus(items: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let parts = items.split(|c| {
        is_quoted ^= c == '"';
        c == '+' && !is_quoted
    });
    parts.filter(|part| !part.is_empty()).collect()
}

/// Quotes hold a word together. Those of a macro's value stay, as it is a Verilog string.
fn first_word(text: &str) -> Result<(String, &str)> {
    let (mut word, mut quote, mut keeps_quote) = (String::new(), None, false);
    let mut characters = text.char_indices().peekable();
    while let Some((at, c)) = characters.next() {
        match (c, quote) {
            ('\\', _) if characters.next_if(|&(_, next)| next == '"').is_some() => word.push('"'),
            ('"', None) | ('\'', None) if c == '"' || word.is_empty() => {
                (quote, keeps_quote) = (Some(c), word.ends_with('='));
                word.extend(keeps_quote.then_some(c));
            }
            _ if Some(c) == quote => word.extend(quote.take().filter(|_| keeps_quote)),
            (_, None) if c.is_whitespace() => return Ok((word, &text[at..])),
            _ => word.push(c),
        }
    }
    if quote.is_some() {
        Err(Error::Input("a quote has no end".to_owned()))
    } else {
        Ok((word, ""))
    }
}

/// Puts in `$NAME`, `${NAME}` and `$(NAME)` from the environment.
fn expand(word: &str) -> Result<String> {
    let (mut expanded, mut rest) = (String::new(), word);
    while let Some((before, after)) = rest.split_once('$') {
        expanded += before;
        let bracketed = |open, close| after.strip_prefix(open)?.split_once(close);
        let end = after.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let plain = after.split_at(end.unwrap_or(after.len()));
        let name;
        (name, rest) = bracketed('{', '}').or_else(|| bracketed('(', ')')).unwrap_or(plain);
        let is_macro = word.starts_with("+define+") || word.starts_with("-D");
        match std::env::vars_os().find(|(known, _)| known == name) {
            Some((_, value)) => expanded += &value.to_string_lossy(),
            // As in `+define+W=$clog2(8)`.
            None if name.is_empty() || (is_macro && name == plain.0) => {
                expanded.extend(["$", name])
            }
            None => return Err(Error::Input(format!("the variable {name} is not set"))),
        }
    }
    Ok(expanded + rest)
}
