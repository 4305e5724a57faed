//! Tells programs apart whose files have the same name, as when each pupil has a folder.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};

/// One of the programs to run.
pub struct Entrant {
    pub file: PathBuf,
    /// What `{}` stands for: `house`, or `ann-house` if others have a `house` too.
    pub mark: String,
    /// What sets it apart from the others, which is most likely its pupil's name: `ann`.
    pub pupil: String,
}

pub fn entrants(files: &[PathBuf]) -> Vec<Entrant> {
    let mut paths: Vec<_> = files.iter().map(|file| parts_of(file, Path::file_stem)).collect();
    if !are_distinct(&paths) {
        paths = files.iter().map(|file| parts_of(file, Path::file_name)).collect();
    }
    let shortest = paths.iter().map(Vec::len).min().unwrap_or(1);
    let are_alike =
        |part: &dyn Fn(&Vec<String>) -> &String| paths.iter().all(|it| part(it) == part(&paths[0]));
    let start = (0..shortest - 1).take_while(|&at| are_alike(&|path| &path[at])).count();
    let end =
        (1..shortest - start).take_while(|&at| are_alike(&|path| &path[path.len() - at])).count();
    let are_names_distinct = are_distinct(paths.iter().map(|path| path.last()));
    let entrant = |(file, path): (&PathBuf, &Vec<String>)| Entrant {
        file: file.clone(),
        mark: path[if are_names_distinct { path.len() - 1 } else { start }..].join("-"),
        pupil: path[start..path.len() - end].join("/"),
    };
    files.iter().zip(&paths).map(entrant).collect()
}

/// The names of a file's folders, and then its own as `last` gives it.
fn parts_of(file: &Path, last: fn(&Path) -> Option<&std::ffi::OsStr>) -> Vec<String> {
    let folders = file.parent().into_iter().flat_map(Path::components);
    let named = folders.filter(|it| matches!(it, Component::Normal(_))).map(Component::as_os_str);
    named.chain([last(file).unwrap_or_default()]).map(|it| it.to_string_lossy().into()).collect()
}

fn are_distinct<T: Eq + std::hash::Hash>(items: impl IntoIterator<Item = T>) -> bool {
    let mut seen = HashSet::new();
    items.into_iter().all(|item| seen.insert(item))
}

#[test]
fn a_name_has_only_as_much_of_its_path_as_tells_it_apart() {
    let names = |files: &str| -> Vec<String> {
        let files: Vec<_> = files.split(' ').map(PathBuf::from).collect();
        entrants(&files).iter().map(|it| format!("{} {}", it.pupil, it.mark)).collect()
    };
    assert_eq!(names("class/ann/house.lwr"), ["house house"]);
    assert_eq!(names("class/ann.lwr class/bob.lwr"), ["ann ann", "bob bob"]);
    assert_eq!(names("./7a/ann/house.lwr 7a/bob/house.lwr"), ["ann ann-house", "bob bob-house"]);
    assert_eq!(names("c/ann/house.lwr c/bob/hut.lwr"), ["ann/house house", "bob/hut hut"]);
    assert_eq!(names("a.logo a.lwr"), ["a.logo a.logo", "a.lwr a.lwr"]);
}
