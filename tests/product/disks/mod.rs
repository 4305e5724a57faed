//! The PMD 32: our monitor's drivers, `zelva disk`, and the real CP/M.

mod command;
mod console;
mod cpm;

use crate::shell::Shell;
use zelva_compiler::assemble;
use zelva_media::disk::DiskImage;

/// Loads 27 sectors, so that the last one comes from the second track, and runs that.
const BOOT_SECTOR: &str = "org 0x80\nlxi h,0x3000\nmvi c,27\ncall 0xFF6D\njmp 0x3D00\n";

/// Says READY. A digit then chooses a drive, W writes a directory with the file SAVED to it, and R
/// prints the name of its first file. After W and R comes the result.
const SYSTEM: &str = r#"
        org 0x3D00
        lxi h,0x1000
        sphl
        lxi h,ready
        call say
        mvi c,2
        call 0xFF61
next:   call 0xFF4F
        cpi 'A'
        jnc transfer
        rrc
        rrc
        ani 0xC0
        sta 0xBFFC
        jmp next
transfer:
        push psw
        mvi c,1
        call 0xFF5E
        pop psw
        cpi 'R'
        jz read
        lxi b,0x3C80
        call 0xFF64
        call 0xFF5B
result: adi '0'
        mov c,a
        call 0xFF52
        jmp next
read:   lxi b,0x2000
        call 0xFF64
        call 0xFF58
        ora a
        lxi h,0x2001
        cz say
        jmp result
say:    mov a,m
        ora a
        rz
        mov c,a
        push h
        call 0xFF52
        pop h
        inx h
        jmp say
ready:  db 0x1F, "READY ", 0
"#;

fn with_file(name: &str) -> DiskImage {
    let mut disk = DiskImage::formatted();
    disk.add(&name.parse().unwrap(), b"").unwrap();
    disk
}

/// A disk with that system of ours, and the file FIRST.
pub fn system_disk() -> Vec<u8> {
    const SECOND_TRACK: usize = 36 * 128;
    let mut bytes = with_file("first").as_bytes().to_vec();
    let directory = with_file("saved").as_bytes()[0x2400..][..128].to_vec();
    let [boot, system] = [BOOT_SECTOR, SYSTEM].map(|source| assemble(source).unwrap().rom());
    for (at, part) in [(0, boot), (SECOND_TRACK, directory), (SECOND_TRACK + 128, system)] {
        bytes[at..][..part.len()].copy_from_slice(&part);
    }
    bytes
}

fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("a.p32", system_disk()).write("b.p32", with_file("other").as_bytes());
    shell
}

/// Runs `zelva headless` with these keys, and returns the screen and the standard error.
fn session(shell: &Shell, arguments: &str, keys: &str) -> (String, String) {
    let run = format!("headless {arguments} --at 1 {keys} --seconds 4 --screen-text screen");
    let outcome = shell.zelva(&run);
    assert_eq!(outcome.status, 0, "{outcome:#?}");
    (String::from_utf8(shell.read("screen")).unwrap(), outcome.stderr)
}

#[test]
fn a_disk_starts_its_system_which_reads_each_drive_on_every_engine() {
    let shell = shell();
    for options in ["--engine plain", "--engine portable", "--speed 50"] {
        let (screen, _) = session(&shell, &format!("a.p32 --disk b.p32 {options}"), "R2R1R0R");
        assert_eq!(screen, "READY FIRST      0OTHER      01FIRST      0\n", "{options}");
    }
    assert!(session(&shell, "--disk a.p32", "R").0.starts_with("READY FIRST"));
}

#[test]
fn an_image_is_written_only_when_that_is_asked() {
    let shell = shell();
    let listed = |name: &str| shell.zelva(&format!("disk list {name}")).succeeds();
    let (screen, remark) = session(&shell, "a.p32", "WR");
    assert!(screen.starts_with("READY 0SAVED") && remark.contains("drive A is not kept"));
    session(&shell, "a.p32 --disk b.p32 --save-disk c.p32 --save-disk d.p32", "2W");
    assert!(shell.read("c.p32") == system_disk() && listed("d.p32").starts_with("SAVED"));
    assert!(shell.read("a.p32") == system_disk() && listed("b.p32").starts_with("OTHER"));

    assert_eq!(session(&shell, "a.p32 --write-disks", "W").1, "");
    assert_eq!(listed("a.p32"), "SAVED                 0\n1 file, 348 KiB free, a system\n");
}

#[test]
fn a_disk_with_no_system_leaves_the_monitor_and_any_disk_a_guest_alone() {
    let shell = shell();
    assert!(session(&shell, "--disk b.p32", "MEM").0.contains("MEM"));
    assert!(
        session(&shell, "--disk a.p32 --basic g --machine pmd85-3", "?6*7\\n").0.contains("42")
    );
}

#[test]
fn what_cannot_go_into_the_drives_is_refused_by_name() {
    let shell = shell();
    shell.write("short.p32", [0; 1000]).write("long.p32", vec![0; 368_641]);
    for (arguments, words) in [
        ("short.p32", "short.p32: a .p32 disk has 368640 bytes, and this has 1000"),
        ("--disk long.p32", "long.p32: too large"),
        ("--disk missing.p32", "missing.p32"),
        ("b.p32", "no system"),
        ("a.p32 --machine pmd85-2", "pmd85-2 does not look for a disk"),
        ("--disk a.p32 --machine mato", "mato has no connector"),
        ("a.p32 --disk b.p32 --disk b.p32 --disk b.p32 --disk b.p32", "four drives"),
        ("a.p32 --save-disk a.p32", "also an input"),
        ("--disk b.p32 --save-disk b.p32", "also an input"),
        ("a.p32 --save-disk c.p32 --save-disk d.p32", "no disk to save as d.p32"),
    ] {
        shell.zelva(&format!("headless {arguments} --seconds 0")).is_refused(words);
    }
    assert!(!shell.path("c.p32").exists());
}
