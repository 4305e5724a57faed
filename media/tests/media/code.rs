//! Machine code and symbol files, as assemblers write them.

use crate::mutation::{assert_printable, fuzz};
use zelva_media::{Code, SymbolTable};

const TWO_PARTS: &str =
    ":020000040000FA\n:02100000C976AF\n\n:010FFE00559D\n:0400000500001001E6\n:00000001FF\n";
const OF_CP_M: &str = ":02100000c976af\r\n:0000000000\r\n\x1A\x1Arubbish";
const SYMBOLS: &str = "\
; a comment
0100 START\t0103' LOOP
print: EQU 0x00008500
width\tequ 48
_main = $01F0 ; addr, public
table .equ 0C000H
far EQU 10000h
0100 3E 2A   mvi a,42
";

#[test]
fn intel_hex_has_its_own_addresses_and_start() {
    let code = Code::read_hex(TWO_PARTS.as_bytes()).unwrap();
    assert_eq!((code.entry(), code.in_one_piece()), (0x1001, (0x0FFE, vec![0x55, 0, 0xC9, 0x76])));
    assert_eq!(code.bytes().count(), 3);
    assert_eq!(Code::read_hex(OF_CP_M.as_bytes()).unwrap().entry(), 0x1000);
    assert!(Code::is_hex("a.txt", OF_CP_M.as_bytes()) && !Code::is_hex("a.txt", b":10"));
    for (text, words) in [
        (":020000040001F9\n", "line 1 has an address above FFFF"),
        ("\n:02FFFF00000000\n", "line 2 has an address above FFFF"),
        (":00000001FF", "it has no code"),
        (":00000006FA", "line 1 is no record of Intel HEX"),
        (&"\n".repeat((1 << 20) + 1), "too large: the limit is 1048576 bytes of Intel HEX"),
    ] {
        assert_eq!(Code::read_hex(text.as_bytes()).unwrap_err().to_string(), words);
    }
}

#[test]
fn symbol_files_of_each_shape_are_read() {
    let table = SymbolTable::read(SYMBOLS.as_bytes()).unwrap();
    let expected = [
        ("LOOP", 0x103),
        ("START", 0x100),
        ("_main", 0x1F0),
        ("print", 0x8500),
        ("table", 0xC000),
        ("width", 48),
    ];
    assert_eq!(Vec::from_iter(table.iter()), expected);
    assert!(SymbolTable::read(&b""[..]).unwrap().is_empty());
    assert!(SymbolTable::read(std::io::repeat(b'a')).is_err());
}

#[test]
fn fuzz_intel_hex() {
    fuzz("hex", 300, &[TWO_PARTS.into(), OF_CP_M.into()], |bytes| {
        let code = Code::read_hex(bytes).inspect_err(|error| assert_printable(&error.to_string()));
        code.inspect(|code| assert!(!code.in_one_piece().1.is_empty())).is_ok()
    });
}

#[test]
fn fuzz_symbol_files() {
    fuzz("symbols", 2000, &[SYMBOLS.into()], |bytes| {
        let table = SymbolTable::read(bytes).unwrap();
        table.iter().for_each(|(name, _)| assert_printable(name));
        !table.is_empty()
    });
}
