//! `zelva disk`.

use super::{shell, system_disk};

#[test]
fn a_disk_is_formatted_filled_listed_and_taken_apart() {
    let shell = shell();
    shell.write("note.txt", "Ahoj").write("game.com", vec![7; 40_960]);
    shell.zelva("disk format new.p32 --system a.p32").succeeds();
    shell.zelva("disk add new.p32 note.txt game.com").succeeds();
    assert_eq!(
        shell.zelva("disk list new.p32").succeeds(),
        "GAME.COM          40960\nNOTE.TXT            128\n2 files, 306 KiB free, a system\n"
    );
    assert_eq!(shell.zelva("disk extract new.p32 one note.txt").succeeds().lines().count(), 1);
    shell.zelva("disk extract new.p32 all").succeeds();
    assert!(shell.read("all/GAME.COM") == shell.read("game.com"));
    assert!(shell.read("one/NOTE.TXT").starts_with(b"Ahoj\x1A"));
    assert!(super::session(&shell, "new.p32", "R").0.starts_with("READY NOTE    TXT"));
}

#[test]
fn nothing_is_replaced_unasked_and_a_refusal_changes_nothing() {
    let shell = shell();
    shell.write("first", "new").write("small", "x").write("huge", vec![0; 400_000]);
    shell.write("too long.name", "").write("FIRST", "mine");
    for (arguments, words) in [
        ("format a.p32", "--replace"),
        ("format c.p32 --system b.p32", "no system"),
        ("add a.p32 small first", "has a file FIRST already"),
        ("add a.p32 small huge", "no room for HUGE: 346 KiB are free"),
        ("add a.p32 small small", "both be SMALL"),
        ("add a.p32 small missing", "missing"),
        ("add a.p32 small -o small", "also an input"),
        ("add small first", "small: a .p32 disk has"),
        ("extract a.p32 .", "there already"),
        ("extract a.p32 out nothing", "no file NOTHING"),
        ("list small", "this has 1"),
    ] {
        shell.zelva(&format!("disk {arguments}")).is_refused(words);
    }
    shell.zelva_with(&["disk", "add", "a.p32", "too long.name"], "").is_refused("no name for CP/M");
    shell.zelva("disk add a.p32 first --replace -o c.p32").succeeds();
    assert!(shell.read("a.p32") == system_disk());
    assert!(
        shell.zelva("disk list c.p32").succeeds().starts_with("FIRST               128\n1 file")
    );
}

#[test]
fn a_damaged_disk_gives_what_it_can_and_fails() {
    let (shell, mut bytes) = (shell(), system_disk());
    bytes[0x2420..0x2440].copy_from_slice(&[&b"\0BAD        \0\0\0\x01"[..], &[0xFF; 16]].concat());
    let outcome = shell.write("c.p32", bytes).zelva("disk extract c.p32 out");
    assert!(outcome.status == 1 && outcome.stderr.contains("BAD is damaged"), "{outcome:?}");
    assert!(shell.path("out/FIRST").exists() && !shell.path("out/BAD").exists());
}
