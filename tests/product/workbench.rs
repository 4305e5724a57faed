//! Writing a program of one's own: machine code and its symbols, and looking into it with `headless`.

use crate::shell::{Outcome, Shell};
use zelva_media::{Cassette, Psn};

/// Prints a word, counts to three in memory, and then copies the keys and the joystick there.
const SOURCE: &str = "
        org 0x1000
start:  mvi a,'H'
        call 0x8500
        mvi a,'I'
        call 0x8500
        lxi h,count
again:  inr m
        mov a,m
        cpi 3
        jnz again
done:   mvi a,0x92
        out 0x4F
        mvi a,0x11
        out 0x4E
look:   in 0x4C
        sta 0x2000
        in 0x4D
        sta 0x2001
        mvi a,1
        out 0xF4
        in 0xF5
        sta 0x2002
        mov b,a
        lda 0x2003
        ora a
        jnz look
        mov a,b
        cpi 0xFF
        jz look
        sta 0x2003
        jmp look
count:  db 0
";

fn hex_record(kind: u8, address: u16, data: &[u8]) -> String {
    let [high, low] = address.to_be_bytes();
    let bytes = [&[data.len() as u8, high, low, kind], data].concat();
    let sum = zelva_media::checksum(&bytes).wrapping_neg();
    format!(":{}{sum:02X}\r\n", bytes.iter().map(|byte| format!("{byte:02X}")).collect::<String>())
}

fn hex(address: u16, code: &[u8]) -> String {
    let records = (address..).step_by(16).zip(code.chunks(16)).map(|it| hex_record(0, it.0, it.1));
    records.collect::<String>() + &hex_record(1, 0, &[])
}

/// A folder with the program as `it.bin`, `it.hex` and `it.ptp`, and its symbols.
fn built() -> Shell {
    let (shell, image) = (Shell::new(), zelva_compiler::assemble(SOURCE).unwrap());
    let mut cassette = Cassette::default();
    cassette.push_file(0, b'?', 0x1000, "IT", &image.rom()).unwrap();
    let symbols =
        image.symbols.iter().map(|(name, at)| format!("{name}: EQU 0x{:04X}\n", at.address));
    shell.write("it.bin", image.rom()).write("it.hex", hex(0x1000, &image.rom()));
    shell.write("it.ptp", cassette.to_ptp()).write("it.sym", symbols.collect::<String>());
    shell
}

fn text(shell: &Shell, name: &str) -> String {
    String::from_utf8(shell.read(name)).unwrap()
}

#[test]
fn machine_code_runs_at_once_on_each_model() {
    let shell = built();
    for options in [
        "it.hex",
        "it.bin --address 1000",
        "it.hex --machine pmd85-1",
        "it.hex --machine pmd85-3",
        "it.hex --machine c2717",
        "it.hex --machine alfa",
        "it.hex --machine mato",
    ] {
        shell.zelva(&format!("headless {options} --seconds 0.1 --screen-text s.txt")).succeeds();
        assert!(text(&shell, "s.txt").contains("HI"), "{options}");
    }
}

#[test]
fn code_starts_where_it_is_told_and_on_a_model_that_has_ram_for_it() {
    let shell = Shell::new();
    let place = |arguments: &str| {
        shell.zelva(&format!("headless {arguments} --seconds 0 --registers")).succeeds()
    };
    shell.write("a.bin", [0xFF, 0xFB, 0x76]).write("high.hex", hex(0xA000, &[0xC3, 0x00, 0xA0]));
    shell.write("b.ihx", hex_record(0, 0x2000, &[0; 4]) + &hex_record(1, 0x2002, &[]));
    assert!(place("a.bin").starts_with("PC=0000"));
    assert!(place("a.bin --address 7F00 --start 7F02 --memory m").starts_with("PC=7F02"));
    assert_eq!(shell.read("m")[0x7F00..0x7F03], [0xFF, 0xFB, 0x76]);
    assert!(place("b.ihx").starts_with("PC=2002"));
    assert!(place("high.hex --memory m").starts_with("PC=A000"));
    assert_eq!(shell.read("m")[0xA000], 0xC3);
    shell
        .zelva("headless high.hex --machine pmd85-2 --seconds 0")
        .is_refused("it loads at A000, where pmd85-2 has no RAM");
    shell.zelva("tape pack high.ptp high.hex").succeeds();
    let outcome = shell.zelva("headless high.ptp --machine pmd85-2 --seconds 0");
    assert!(outcome.status == 1 && outcome.stderr.contains("try --machine pmd85-3"), "{outcome:?}");
}

#[test]
fn what_is_wrong_with_a_build_is_named() {
    let shell = built();
    let sound = text(&shell, "it.hex");
    shell.write("sum.hex", sound.replacen("3E48", "3E49", 1)).write("cut.hex", &sound[..45]);
    shell.write("text.hex", "mvi a,1").write("empty.bin", "").write("big.bin", vec![0; 0x1_0001]);
    for (arguments, words) in [
        ("sum.hex", "sum.hex: the sum of line 1 is wrong"),
        ("cut.hex", "it has no end record"),
        ("text.hex", "line 1 is no record of Intel HEX"),
        ("empty.bin", "the file is empty"),
        ("big.bin", "the limit is 65536 bytes of machine code"),
        ("it.bin --address FFF0", "holds 1 to 16 bytes"),
        ("it.hex --address 1000", "it has its own addresses"),
        ("it.hex --symbols it.hex", "it has no symbols"),
        ("it.hex --break dome", "there is no address or symbol \"dome\""),
        ("it.hex --at 0 set:A=100", "\"100\" is no byte"),
        ("it.hex --at 0 set:8000=1", "there is no RAM at 8000"),
        ("it.hex --at 0 joystick:north", "a joystick has up"),
        ("it.hex --at 0 key:pageup", "has no key pageup"),
        ("it.hex --trace it.hex", "is also an input"),
        ("it.hex --snapshot s.png", "as .zsn or .psn"),
        ("--snapshot s.psn", "and this is pmd85-colour"),
    ] {
        shell.zelva(&format!("headless {arguments} --seconds 0.1")).is_refused(words);
    }
}

#[test]
fn pack_takes_intel_hex_for_what_it_is() {
    let shell = built();
    shell.zelva("tape pack new.ptp it.hex").succeeds();
    assert_eq!(shell.read("new.ptp"), shell.read("it.ptp"));
}

#[test]
fn a_breakpoint_ends_the_run_and_the_trace_shows_the_way_there() {
    let shell = built();
    for file in ["it.hex", "it.ptp"] {
        let stop =
            shell.zelva(&format!("headless {file} --seconds 9 --break done --trace t")).succeeds();
        assert!(
            stop.starts_with("PC=1014 A=03 ") && stop.ends_with(" SP=7FFD -ZAP- at done\n"),
            "{stop}"
        );
        let trace = text(&shell, "t");
        let lines: Vec<Vec<_>> =
            trace.lines().map(|line| line.split_whitespace().collect()).collect();
        assert_eq!(lines.len(), 5 + 3 * 4, "{trace}");
        assert_eq!(lines[0][..6], ["1000", "start", "MVI", "A,48", "8", "A=48"]);
        assert_eq!(lines[16][..4], ["1011", "again+4", "JNZ", "again"]);
    }
    let run = |options: &str| shell.zelva(&format!("headless it.hex --seconds 0.1 {options}"));
    assert!(run("--watch count").succeeds().ends_with("at again+1\n"));
    assert!(run("--break start").succeeds().starts_with("PC=1000"));
    assert!(
        run("--at 0 set:count=F0 --at 0 set:PC=again --at 0 set:HL=count --break again+2")
            .succeeds()
            .contains("A=F1")
    );
    run("--break 8500 --trace t --trace-rom").succeeds();
    assert_eq!(text(&shell, "t").lines().count(), 2);
    let Outcome { status, stderr, .. } = run("--break 3000");
    assert!(status == 3 && stderr.contains("before any breakpoint"), "{stderr}");
}

#[test]
fn the_profile_charges_a_program_its_own_time() {
    let shell = built();
    let dearest = |arguments: &str| {
        let table = shell.zelva(&format!("headless {arguments} --seconds 0.2 --profile")).stderr;
        table.lines().nth(1).unwrap()[33..].to_owned()
    };
    // These lie above all of the monitor's symbols.
    shell
        .write("spin.hex", hex(0xD000, &[0xC3, 0x00, 0xD0]))
        .write("halt.hex", hex(0xD000, &[0x76]));
    assert_eq!(dearest("it.hex"), "look");
    assert_eq!(dearest("spin.hex"), "(no symbol) D000-D0FF");
    assert_eq!(dearest("halt.hex"), "(halted)");
}

#[test]
fn actions_work_each_key_and_both_joysticks() {
    let shell = built();
    let seen = |actions: &str| {
        shell.zelva(&format!("headless it.hex --seconds 0.5 --memory m {actions}")).succeeds();
        shell.read("m")[0x2000..0x2004].to_vec()
    };
    assert_eq!(seen("--at 0 joystick:up+fire --at 0 joystick2:left")[..2], [0xED, 0xF7]);
    assert_eq!(seen("--at 0 joystick:down --at 0.1 joystick:none")[0], 0xFF);
    assert_eq!(seen("--at 0.1 key:shift+k1")[2..], [0xFF, 0xDE]);
    assert_eq!(seen("--at 0.1 down:w --at 0.2 down:stop --at 0.3 up:w")[2..], [0xBF, 0xFB]);
    let typing = "--at 1 ABC --at 2 key:home --at 2 key:del --at 2 key:right --at 2 key:ins";
    shell.zelva(&format!("headless --machine pmd85-2 {typing} --seconds 4 --memory m")).succeeds();
    assert_eq!(shell.read("m")[0x7F00..0x7F04], *b"B C ");
}

#[test]
fn the_report_on_the_rom_sees_what_a_loader_does() {
    // It returns to 7F80, reads 8123, and has the monitor read a block that it then jumps to.
    let loader = "org 0x7F80\nlda 0x8123\nlxi h,0x1000\nlxi d,2\ncall 0x8DC2\njmp 0x1000\n";
    let mut first = zelva_compiler::assemble(loader).unwrap().rom();
    first.resize(0x7B, 0);
    first.extend([0x80, 0x7F]);
    let (shell, mut cassette) = (Shell::new(), Cassette::default());
    cassette.push_file(0, b'?', 0x7F80, "IT", &first).unwrap();
    cassette.push_body(&[0xC3, 0x00, 0x10]);
    shell.write("it.ptp", cassette.to_ptp());
    let outcome =
        shell.zelva("headless it.ptp --machine pmd85-1 --seconds 0.1 --rom-report --registers");
    assert!(outcome.stderr.contains("no contract: read 8123 from 7F80"), "{outcome:?}");
    assert!(outcome.stdout.starts_with("PC=1000"));
}

#[test]
fn a_psn_that_was_written_goes_on_as_the_machine_does() {
    let shell = built();
    for computer in ["pmd85-1", "pmd85-2", "pmd85-2a", "pmd85-3", "c2717"] {
        let run = |arguments: &str| {
            let line = format!("headless {arguments} --machine {computer} --registers --memory m");
            (shell.zelva(&line).succeeds()[..45].to_owned(), shell.read("m"))
        };
        let symbols = "--symbols it.sym --seconds 1";
        run("it.hex --seconds 1 --break start+2 --snapshot s.psn");
        assert!(
            run(&format!("s.psn {symbols} --break look")) == run("it.hex --seconds 1 --break look"),
            "{computer}"
        );
        let psn = Psn::parse(&shell.read("s.psn")).unwrap();
        assert!(
            psn.to_bytes() == shell.read("s.psn") && psn.port_writes.contains(&(0x1F, 0xED)),
            "{computer}"
        );
    }
    shell.zelva("headless it.hex --seconds 1 --break again --snapshot s.zsn").succeeds();
    assert!(
        shell.zelva("headless s.zsn --seconds 0 --registers").succeeds().starts_with("PC=100D")
    );
}

#[test]
fn actions_work_the_mouse_602() {
    // Gathers each bit that port 8C has had.
    let code = "org 0x1000\nmvi b,0\nlook: in 0x8C\nora b\nmov b,a\njmp look\n";
    let shell = Shell::new();
    shell.write("it.hex", hex(0x1000, &zelva_compiler::assemble(code).unwrap().rom()));
    let gathered = |action: &str| {
        let line =
            format!("headless it.hex --plug mouse --seconds 0.1 --registers --at 0 {action}");
        u8::from_str_radix(&shell.zelva(&line).succeeds()[16..18], 16).unwrap()
    };
    let at_rest = gathered("mouse:0,0");
    assert_eq!([gathered("mouse:2,0"), gathered("down:button")], [at_rest | 0x0C, at_rest | 0x40]);
    assert_eq!(at_rest & 0x40, 0);
}
