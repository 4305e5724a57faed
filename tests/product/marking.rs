//! A teacher marks a class's pages and programs with `run --then` and `--report`.

use crate::shell::Shell;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// Makes a page as a pupil would, with these procedures on its flip side.
pub fn page_with(procedures: &str) -> Vec<u8> {
    let shell = Shell::new();
    shell.write("side.txt", procedures);
    shell.write("make.logo", "flip loadtext \"side.txt flip np \"page savepage");
    shell.zelva("run make.logo").succeeds();
    shell.read("page.lwr")
}

fn files_under(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        match fs::read(&path) {
            Ok(content) => _ = files.insert(path, content),
            Err(_) => files.extend(files_under(&path).into_iter().chain([(path, Vec::new())])),
        }
    }
    files
}

fn hand_in(shell: &Shell, path: &str, content: impl AsRef<[u8]>) -> String {
    fs::create_dir_all(shell.path(path).parent().unwrap()).unwrap();
    shell.write(path, content);
    path.into()
}

#[test]
fn a_class_of_24_gets_one_report_and_no_page_is_changed() {
    let shell = Shell::new();
    let house = page_with("to house\nrepeat 4 [fd 40 rt 90] print \"built\nend\n");
    let mut files: Vec<_> =
        (1..=20).map(|it| hand_in(&shell, &format!("class/p{it}/house.lwr"), &house)).collect();
    let vandal =
        "to house\nprint [<script>&amp] savepage erpage \"house mkdir \"x chdir \"..\nend\n";
    files.extend([
        hand_in(&shell, "class/endless/house.lwr", page_with("to house\nfd 1 house\nend\n")),
        hand_in(&shell, "class/bold/<b>.lwr", &house),
        hand_in(&shell, "class/vandal/house.lwr", page_with(vandal)),
        hand_in(&shell, "class/cut/house.lwr", &house[..100]),
    ]);
    shell.write("test.logo", "; the test\nhouse\n");
    let before = files_under(&shell.path("class"));
    let options = "--then test.logo --report marks.html --screenshot pictures/{}.png";
    let outcome = shell.zelva(&format!("run {} {options}", files.join(" ")));
    assert!(
        outcome.status == 3 && outcome.stderr.ends_with("21 of 24 programs finished\n"),
        "{outcome:#?}"
    );
    assert!(files_under(&shell.path("class")) == before);
    assert!(shell.path("pictures/p20-house.png").exists() && !shell.path("printer.txt").exists());

    let report = String::from_utf8(shell.read("marks.html")).unwrap();
    let rows: Vec<_> = report.split("<section").skip(1).collect();
    let has = |row: usize, texts: &[&str]| {
        texts
            .iter()
            .for_each(|text| assert!(rows[row].contains(text), "no {text} in {}", rows[row]))
    };
    assert_eq!(rows.len(), 24);
    has(
        0,
        &[
            "<h2>p1/house ",
            "data:image/png;base64,",
            "<pre>built\n</pre>",
            "repeat 4 [fd 40 rt 90]",
        ],
    );
    has(20, &["out of time", "stopped at the limit of 1200 emulated seconds", "data:image/png"]);
    has(21, &["<h2>bold/&lt;b&gt; ", "<pre>built\n</pre>"]);
    has(
        22,
        &["&lt;script&gt;&amp;amp", "DOS does not allow this\nclass/vandal/house.lwr: test.logo:2"],
    );
    has(23, &["not run", "the page is damaged"]);
    assert!(!report.contains("<b>") && !report.contains("<script") && !report.contains("http:"));
}

#[test]
fn every_guest_runs_the_teachers_file_after_the_pupils() {
    let shell = Shell::new();
    shell.write("a.logo", "to twice :n\noutput 2 * :n\nend\n").write("test.logo", "print twice 21");
    shell.write("a.bas", "10 A=21\n").write("test.bas", "PRINT 2*A");
    for logo in ["writer", "micro", "berkeley", "msw"] {
        let command = format!("run a.logo --logo {logo} --then test.logo");
        assert_eq!(shell.zelva(&command).succeeds(), "42\n", "{logo}");
    }
    for basic in ["g", "bk"] {
        let command = format!("run a.bas --basic {basic} --then test.bas --report a.html");
        assert_eq!(shell.zelva(&command).succeeds().replace(' ', ""), "==>a.bas:finished\n42\n");
        assert!(String::from_utf8(shell.read("a.html")).unwrap().contains("10 A=21"), "{basic}");
    }
}

#[test]
fn a_program_sees_its_own_folder_and_its_own_changes_and_cannot_leave_early() {
    let shell = Shell::new();
    hand_in(&shell, "ann/data", "old\n");
    hand_in(&shell, "ann/a.logo", "openappend \"data setwrite \"data print \"new close \"data");
    hand_in(&shell, "bob/a.logo", "bye\n");
    shell.write("test.logo", "openread \"data setread \"data show list readword readword");
    let outcome = shell.zelva("run ann/a.logo bob/a.logo --logo berkeley --then test.logo");
    assert_eq!(outcome.stdout, "==> ann/a.logo: finished\n[old new]\n==> bob/a.logo: failed\n");
    assert!(outcome.stderr.contains("bob/a.logo: it has ended before the file of --then"));
    assert_eq!(shell.read("ann/data"), b"old\n");
    shell.zelva("run ann/a.logo --then test.logo --report test.logo").is_refused("also an input");
}

#[test]
fn the_report_speaks_the_teachers_language() {
    let shell = Shell::new();
    shell.write("a.logo", "print 1");
    for (locale, title) in
        [("cs_CZ", "Práce třídy"), ("ru_RU", "Работы класса"), ("it", "I lavori")]
    {
        let mut command = shell.command();
        command
            .env("LC_ALL", locale)
            .args(["run", "a.logo", "--report", "a.html"])
            .output()
            .unwrap();
        assert!(String::from_utf8(shell.read("a.html")).unwrap().contains(title), "{locale}");
    }
}
