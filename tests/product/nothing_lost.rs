//! Whatever goes wrong as Zelva writes, each stored file is its old self or its new self.

use crate::shell::{Outcome, Shell};
use std::collections::BTreeMap;
use std::fs::{self, Permissions};
use std::os::unix::{fs::PermissionsExt, process::CommandExt, process::ExitStatusExt};
use zelva_media::{Cassette, Header, store::UNFINISHED_PREFIX};

/// Each way to write a file of more than a few hundred bytes, with the file that it writes.
const WRITERS: [(&str, &str); 12] = [
    ("export micro -o old.ptp", "old.ptp"),
    ("export monitor -o old.bin", "old.bin"),
    ("tape convert game.ptp old.wav", "old.wav"),
    ("tape pack old.ptp game.ptp", "old.ptp"),
    ("headless --seconds 1 --memory old.bin", "old.bin"),
    ("headless --seconds 1 --audio old.wav", "old.wav"),
    ("run draw.logo --screenshot old.png", "old.png"),
    ("run draw.logo --gif old.gif", "old.gif"),
    ("run record.logo --logo micro --record old.ptp", "old.ptp"),
    ("run page.logo", "old.lwr"),
    ("run text.logo --logo berkeley", "old.txt"),
    ("run file.logo --logo berkeley", "old.txt"),
];

/// A folder with the inputs of [`WRITERS`], and an earlier version of each one's output.
fn folder() -> Shell {
    let (shell, mut game) = (Shell::new(), Cassette::default());
    game.push_file(0, b'?', 0, "GAME", &[7; 2000]).unwrap();
    let long = format!("to f\n{}end\n", "print [a line of some length]\n".repeat(30));
    shell
        .write("game.ptp", game.to_ptp())
        .write("draw.logo", "repeat 60 [fd 70 bk 69 rt 7]")
        .write("record.logo", format!("{long}saveall \"work\n"))
        .write("page.logo", "getpage \"old fd 9 savepage")
        .write("text.logo", format!("{long}save \"old.txt"))
        .write("file.logo", format!("{long}openwrite \"old.txt setwrite \"old.txt f closeall"));
    WRITERS.iter().for_each(|(_, file)| _ = shell.write(file, "yesterday's work"));
    fs::remove_file(shell.path("old.lwr")).unwrap();
    shell.write("first.logo", "namepage \"old savepage").zelva("run first.logo").succeeds();
    shell
}

fn contents(shell: &Shell) -> BTreeMap<String, Vec<u8>> {
    let names = fs::read_dir(shell.path("")).unwrap().map(|it| it.unwrap().file_name());
    let content = |name: &str| if name == ".versions" { Vec::new() } else { shell.read(name) };
    names.map(|name| name.into_string().unwrap()).map(|it| (it.clone(), content(&it))).collect()
}

/// Checks that a command failed, and said why: Logo on standard output, or Zelva on standard error.
#[track_caller]
fn assert_reported(outcome: &Outcome, file: &str) {
    let by_logo = outcome.status == 1 && outcome.stdout.lines().any(|it| !it.starts_with("a line"));
    let by_zelva = outcome.status == 2 && outcome.stderr.contains(file);
    assert!(by_logo || by_zelva, "{file}: {outcome:?}");
}

#[test]
fn a_full_disk_is_reported_and_changes_nothing() {
    let shell = folder();
    let before = contents(&shell);
    for (arguments, file) in WRITERS {
        // A write fails once a file has 512 bytes.
        let outcome = Outcome::of(&mut shell.limited("trap '' XFSZ; ulimit -f 1", arguments));
        assert_reported(&outcome, file);
        assert!(contents(&shell) == before, "{arguments}");
    }
}

#[test]
fn a_kill_in_the_middle_of_a_write_leaves_the_old_file() {
    let shell = folder();
    for (arguments, file) in WRITERS {
        let before = shell.read(file);
        // The system ends the process as it writes a file's 513th byte.
        let ended = shell.limited("ulimit -c 0; ulimit -f 1", arguments).output().unwrap();
        assert_eq!(ended.status.signal(), Some(libc::SIGXFSZ), "{arguments}");
        assert!(shell.read(file) == before, "{arguments}");
    }
    assert!(contents(&shell).keys().any(|name| name.starts_with(UNFINISHED_PREFIX)));
    let listed = shell.write("list.logo", "print filelist").zelva("run list.logo").succeeds();
    assert!(listed.contains("old.txt") && !listed.contains(UNFINISHED_PREFIX), "{listed}");
}

#[test]
fn a_read_only_folder_is_reported_and_changes_nothing() {
    /// What lets root write where others may not.
    const CAP_DAC_OVERRIDE: libc::c_ulong = 1;
    let shell = folder();
    let before = contents(&shell);
    let run = |arguments: &str| {
        let mut command = shell.command();
        // SAFETY: one system call, which for other users fails and changes nothing.
        unsafe {
            command.pre_exec(|| {
                libc::prctl(libc::PR_CAPBSET_DROP, CAP_DAC_OVERRIDE);
                Ok(())
            })
        };
        Outcome::of(command.args(arguments.split_whitespace()))
    };
    fs::set_permissions(shell.path(""), Permissions::from_mode(0o555)).unwrap();
    let (outcomes, reading) = (WRITERS.map(|(it, file)| (run(it), file)), run("run draw.logo"));
    fs::set_permissions(shell.path(""), Permissions::from_mode(0o755)).unwrap();
    outcomes.iter().for_each(|(outcome, file)| assert_reported(outcome, file));
    reading.succeeds();
    assert!(contents(&shell) == before);
}

#[test]
fn two_zelvas_on_one_drive_never_mix_a_file() {
    let shell = Shell::new();
    shell.write("both.txt", "a".repeat(99));
    let mut running = ["a", "b"].map(|name| {
        let save = format!("openwrite :f setwrite :f repeat 99 [type \"{name}] close :f");
        shell.write(name, format!("make \"f \"both.txt repeat 50 [{save}]"));
        shell.command().args(["run", name, "--logo", "berkeley"]).spawn().unwrap()
    });
    let is_whole = |text: Vec<u8>| text == [b'a'; 99] || text == [b'b'; 99];
    while running.iter_mut().any(|child| child.try_wait().unwrap().is_none()) {
        assert!(is_whole(shell.read("both.txt")));
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    assert!(running.iter_mut().all(|child| child.wait().unwrap().success()));
    assert!(is_whole(shell.read("both.txt")));
    assert!(contents(&shell).keys().eq(["a", "b", "both.txt"]));
}

#[test]
fn an_output_that_is_also_an_input_is_refused_by_any_of_its_names() {
    let shell = folder();
    std::os::unix::fs::symlink("game.ptp", shell.path("link.ptp")).unwrap();
    shell.write("printer.txt", "print 1 printtext");
    let before = contents(&shell);
    for arguments in [
        "tape convert game.ptp link.ptp",
        "tape pack link.ptp old.bin ./game.ptp",
        "headless game.ptp --seconds 1 --record link.ptp",
        "headless --tape link.ptp --seconds 1 --memory game.ptp",
        "run draw.logo --printer ./draw.logo",
        "run draw.logo text.logo --printer {}.logo",
        "run printer.txt",
    ] {
        shell.zelva(arguments).is_refused("also an input");
    }
    assert!(contents(&shell) == before);
}

#[test]
fn a_closed_pipe_ends_each_command_quietly() {
    let shell = folder();
    // MVI C,2; MVI E,'y'; CALL 5; JMP 0100
    shell.write("yes.com", b"\x0E\x02\x1Ey\xCD\x05\x00\xC3\x00\x01");
    shell.write("yes.logo", "repeat 9 [print 1]");
    for arguments in [
        "run yes.logo --logo micro",
        "run yes.logo draw.logo",
        "tape list game.ptp --json",
        "tape extract game.ptp parts",
        "cpm yes.com",
        "completions bash",
        "manual",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let outcome = Outcome::of(shell.command().args(arguments.split(' ')).stdout(writer));
        assert_eq!((outcome.status, &*outcome.stderr), (0, ""), "{arguments}");
    }
}

#[test]
fn names_in_a_zip_and_on_its_cassette_choose_no_path_and_steer_no_terminal() {
    let mut cassette = Cassette::default();
    for name in [*b"../../up", *b"/tmp/top", *b"\x1B[2J\x07\r\x9B\x7F"] {
        let header = Header { name, ..Header::new(0, b'?', 0x1000, "", 1).unwrap() };
        cassette.push_block(header.with_right_sum().to_bytes());
        cassette.push_body(&[0x76]);
    }
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    zip.start_file("../\x1B]0;title\x07\u{9B}.ptp", zip::write::SimpleFileOptions::default())
        .unwrap();
    std::io::Write::write_all(&mut zip, &cassette.to_ptp()).unwrap();
    let shell = Shell::new();
    shell.write("a.zip", zip.finish().unwrap().into_inner());
    for arguments in [
        "tape list a.zip",
        "tape list a.zip --json",
        "tape extract a.zip in/parts",
        "headless a.zip --seconds 0 --program none",
    ] {
        let Outcome { stdout, stderr, .. } = shell.zelva(arguments);
        let printed = (stdout + &stderr).replace('\n', "");
        assert!(printed.contains("up") && !printed.contains(char::is_control), "{printed:?}");
    }
    let count = |folder| fs::read_dir(shell.path(folder)).unwrap().count();
    assert_eq!(["", "in", "in/parts"].map(count), [2, 1, 3]);
}

#[test]
fn programs_that_add_to_one_file_keep_each_others_lines() {
    let once = "OPEN \"log setwrite \"log repeat 200 [(print \"NAME repcount)] close \"log";
    let often = "repeat 200 [OPEN \"log setwrite \"log (print \"NAME repcount) close \"log]";
    for (program, open) in [(once, "openappend"), (often, "openappend"), (often, "openupdate")] {
        let (shell, program) = (Shell::new(), program.replace("OPEN", open));
        shell.write("a.logo", program.replace("NAME", "a"));
        shell.write("b.logo", program.replace("NAME", "b"));
        shell.zelva("run a.logo b.logo --logo berkeley").succeeds();
        let log = String::from_utf8(shell.read("log")).unwrap();
        for name in ["a", "b"] {
            let own: Vec<_> = log.lines().filter(|line| line.starts_with(name)).collect();
            assert_eq!(own, Vec::from_iter((1..=200).map(|number| format!("{name} {number}"))));
        }
    }
}

#[test]
fn a_hard_link_of_an_input_is_no_output() {
    let shell = Shell::new();
    shell.write("a.logo", "print 1 printtext\n");
    for (link, options) in [("link.txt", "--printer link.txt"), ("printer.txt", "")] {
        fs::hard_link(shell.path("a.logo"), shell.path(link)).unwrap();
        shell.zelva(&format!("run a.logo {options}")).is_refused("is also an input");
    }
    assert_eq!(shell.read("a.logo"), b"print 1 printtext\n");
}
