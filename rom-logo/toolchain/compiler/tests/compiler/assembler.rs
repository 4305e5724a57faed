//! The assembler by itself.

use zelva_compiler::assemble;
use zelva_machine::cpu::disassemble;

fn bytes(text: &str) -> Vec<u8> {
    assemble(text).unwrap().rom()
}

#[test]
fn it_undoes_the_emulators_disassembler_for_each_documented_opcode() {
    let undocumented = [0x08, 0x10, 0x18, 0x20, 0x28, 0x30, 0x38, 0xCB, 0xD9, 0xDD, 0xED, 0xFD];
    for opcode in (0..=255).filter(|opcode| !undocumented.contains(opcode)) {
        let text = disassemble([opcode, 1, 0], |_| Some("1".into()));
        let assembled = bytes(&text);
        assert_eq!(assembled, [opcode, 1, 0][..assembled.len()], "{text}");
    }
}

#[test]
fn expressions_follow_rust() {
    assert_eq!(
        bytes("db 1 + 2 * 3, (1 + 2) * 3, 1 << 2 + 1, 0b1_0 | 0o10, -1, !0 & 0x0F"),
        [7, 9, 8, 10, 255, 15]
    );
    assert_eq!(
        bytes("db low(0x1234), high(0x1234), 'a', ';', '\\n', \"a,;\" ; b"),
        b"\x34\x12a;\na,;"
    );
}

#[test]
fn labels_equates_and_origins() {
    let image = assemble(
        "org 0x100
         one: jmp .end
         .end: dw $, later, two.end
         later equ two + 1
         org 0x200
         two: ds 2
         .end: rst 7",
    )
    .unwrap();
    assert_eq!(image.segments[0].bytes, [0xC3, 3, 1, 3, 1, 1, 2, 2, 2]);
    assert_eq!(
        (image.segments[1].start.address, &image.segments[1].bytes[..]),
        (0x200, &[0, 0, 0xFF][..])
    );
    assert_eq!(image.entry, 0x100);
}

#[test]
fn mistakes_are_named_with_their_line() {
    for (text, message) in [
        ("nop\nld a, b", "assembly:2: `ld` is not an instruction"),
        ("mov a", "`mov` needs one of b c d e h l m a"),
        ("mov m, m", "there is no `mov m, m`"),
        ("ldax h", "`ldax` needs one of b d"),
        ("ret 1", "`ret` takes 0 operands"),
        ("mvi a, 256", "256 does not fit in a byte"),
        ("mvi a, 1Fh", "write them as in Rust"),
        ("jmp nowhere", "`nowhere` is not defined"),
        ("a: nop\na: nop", "`a` is defined twice"),
        ("x equ x\ndb x", "`x` is defined by itself"),
        ("db 1 / 0", "1 / 0 has no value"),
        ("db (1", "a `(` has no `)`"),
        ("db 'č'", "one ASCII character"),
        ("rst 8", "8 is not from 0 to 7"),
        ("org 1\na: dw 0\norg 2\nb: nop", "`b` (1 bytes) at 0002 overlaps `a` (2 bytes) at 0001"),
        ("org 0xFFFF\na: dw 0", "is outside the program's memory"),
    ] {
        let error = assemble(text).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}
