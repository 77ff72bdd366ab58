//! Finds the files that `$readmemh` and `$readmemb` name.

use std::path::{Component, Path};

use super::preprocess::Unit;
use super::request::{Project, View, absolute};
use crate::Origins;
use crate::verilog::{self, Kind, Token};

/// A name may reach its task through parameters, so every string that names a file counts. It is
/// looked for in the working folder, as simulators do, then beside its source, then in the
/// project's other folders.
pub fn find(units: &mut [Unit], origins: &mut Origins, project: &Project, view: View) {
    let reads = |unit: &Unit| verilog::names(&unit.text).any(|name| name.starts_with("$readmem"));
    if !units.iter().any(reads) {
        return;
    }
    let beside = origins.files.iter().filter_map(|file| file.path.parent());
    let folders = project.folders();
    origins.data_folders = folders.iter().map(|f| &**f).chain(beside).map(absolute).collect();
    for unit in units {
        let mut recent = [String::new(), String::new()];
        unit.text = verilog::rewrite(&unit.text, |token| {
            recent.rotate_left(1);
            let task = std::mem::replace(&mut recent[1], token.text.to_owned());
            let may_be_read = task.starts_with("$readmem")
                || (!task.starts_with('$') && token.text.contains('.'));
            (token.kind == Kind::String && may_be_read).then(|| add(token, origins, view))?
        });
    }
}

/// Gives the string to put in place of `token`, if its own will not do.
fn add(token: &Token, origins: &mut Origins, view: View) -> Option<String> {
    let name = token.text.trim_matches('"');
    let source = origins.files.iter().find(|file| file.alias == token.file)?;
    let near = [absolute(Path::new(name)), absolute(&source.path.with_file_name("").join(name))];
    let further = origins.data_folders.iter().map(|folder| folder.join(name));
    let path = near.into_iter().chain(further).find(|path| path.is_file())?;

    let is_taken = origins.data.iter().any(|(known, other)| known == name && *other != path);
    let is_usable = !is_taken && (view == View::Simulation || stays_below(name));
    // Short, because a parameter may have just room for the name that it replaces.
    let new_name = if is_usable { name.to_owned() } else { format!("_{}", origins.data.len()) };
    origins.data.push((new_name.clone(), path));
    (!is_usable).then(|| format!("\"{new_name}\""))
}

/// Whether a copy can be put under `name` in the folder that Yosys runs in.
pub fn stays_below(name: &str) -> bool {
    Path::new(name)
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}
