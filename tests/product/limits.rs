//! What is past a limit of `docs/limits.md` is refused clearly, within 1 GiB of address space.

use crate::shell::{Outcome, Shell};
use flate2::{Compression, write::GzEncoder};
use std::fs::File;
use std::io::Write;

fn within_a_gib(shell: &Shell, arguments: &str) -> Outcome {
    Outcome::of(&mut shell.limited("ulimit -v 1048576", arguments))
}

/// Writes a file of 3 GiB that takes no room on the disk.
fn write_huge(shell: &Shell, name: &str, start: &[u8]) {
    let mut file = File::create(shell.path(name)).unwrap();
    file.write_all(start).and_then(|()| file.set_len(3 << 30)).unwrap();
}

#[test]
fn huge_and_endless_files_are_refused() {
    let (shell, mut cassette) = (Shell::new(), zelva_media::Cassette::default());
    cassette.push_file(0, b'?', 0, "HALT", &[0x76]).unwrap();
    // 8 bits at 8 kHz, with a length that is left open.
    let wav = b"RIFF\0\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1F\0\0\x40\x1F\0\0\x01\0\x08\0data\0\0\0\xB0";
    for (name, start) in [
        ("a.ptp", &cassette.to_ptp()[..]),
        ("a.pmd", &cassette.to_raw()),
        ("a.psn", b"PSN\x01"),
        ("a.p32", b""),
        ("a.mrm", b""),
        ("a.wav", wav),
        ("a.logo", b"print 1\n"),
    ] {
        write_huge(&shell, name, start);
    }
    for arguments in [
        "tape list a.ptp",
        "tape list a.pmd",
        "tape list a.wav",
        "tape pack b.ptp a.ptp",
        "tape convert a.logo b.ptp",
        "headless a.psn --seconds 1",
        "headless --rom a.logo --seconds 1",
        "headless --module /dev/zero --seconds 1",
        "headless a.mrm --seconds 1",
        "headless a.p32 --seconds 1",
        "headless --disk /dev/zero --seconds 1",
        "disk list a.p32",
        "run a.logo",
        "run /dev/zero",
        "run a.logo --image /dev/zero",
        "cpm /dev/zero",
    ] {
        within_a_gib(&shell, arguments).is_refused("too large");
    }
    within_a_gib(&shell, "tape list /dev/zero").is_refused("/dev/zero");
    within_a_gib(&shell, "tape pack b.ptp /dev/zero").is_refused("/dev/zero");
}

#[test]
fn a_snapshot_that_unpacks_to_too_much_is_refused() {
    let mut packed = GzEncoder::new(b"ZELVASNP\x01".to_vec(), Compression::best());
    let mut add_spaces = || {
        packed.write_all(&[b' '; 1 << 18]).and_then(|()| packed.flush()).unwrap();
        std::mem::take(packed.get_mut())
    };
    let (first, next) = (add_spaces(), add_spaces());
    let shell = Shell::new();
    shell.write("a.zsn", [first, next.repeat(8000)].concat());
    within_a_gib(&shell, "headless a.zsn --seconds 1").is_refused("unpacks to over");
}

#[test]
fn huge_files_on_the_drive_are_logo_errors() {
    let shell = Shell::new();
    write_huge(&shell, "big.lwr", b"ZLWR1");
    shell.write("wide.gif", b"GIF89a\xFF\xFF\xFF\xFF\x80\0\0\0\0\0\xFF\xFF\xFF,\0\0\0\0\xFF\xFF\xFF\xFF\0\x02\x02D\x01\0;");
    shell.write("long.txt", "a".repeat(8001));
    for (logo, program, message) in [
        ("writer", "getpage \"big", "too large"),
        ("writer", "loadtext \"big.lwr", "too large"),
        ("writer", "loadtext \"long.txt", "room"),
        ("writer", "loadpic \"wide.gif", "too large"),
        ("berkeley", "load \"big.lwr", "too large"),
        ("berkeley", "loadpict \"wide.gif", "too large"),
    ] {
        let outcome =
            within_a_gib(shell.write("a.logo", program), &format!("run a.logo --logo {logo}"));
        assert!(outcome.status == 1 && outcome.stdout.contains(message), "{program}: {outcome:?}");
    }
}

/// Programs that print 1: with a long line, with a long word, and nested in two ways.
const STRETCHED: [fn(usize) -> String; 4] = [
    |count| format!("print last [{}]", "1 ".repeat(count)),
    |count| format!("print last \"{}1", "a".repeat(count)),
    |count| format!("print count {}{}", "[".repeat(count), "]".repeat(count)),
    |count| format!("print {}1{}", "(".repeat(count), ")".repeat(count)),
];

fn check_lines_and_nesting(logo: &str, fitting: usize, refusal: &str) {
    let (shell, run) = (Shell::new(), format!("run a.logo --logo {logo}"));
    for program in STRETCHED {
        assert_eq!(shell.write("a.logo", program(fitting)).zelva(&run).succeeds(), "1\n");
        let refused = within_a_gib(shell.write("a.logo", program(100_000)), &run);
        assert_eq!((refused.status, &*refused.stdout), (1, refusal), "{}", program(2));
    }
}

#[test]
fn writer_takes_long_and_deep_lines_up_to_its_limit() {
    check_lines_and_nesting("writer", 5000, "The line is too long\n");
}

#[test]
fn micro_takes_long_and_deep_lines_up_to_its_memory() {
    check_lines_and_nesting("micro", 250, "Out of memory\n");
}

#[test]
fn berkeley_takes_long_and_deep_lines_up_to_its_memory() {
    check_lines_and_nesting("berkeley", 5000, "out of space\n");
}
