//! The bytes of the files that BASIC writes and reads.

use super::run;
use crate::shell::Shell;

/// What the ROM's CSAVE writes for `10 ?1`, but for the byte that makes the text's length even.
const COD: [u8; 16] = [0x2A, 6, 12, 0, 0x1C, b'1', b'\n', 0, 0, 0, 0x2A, 6, 10, 0, 6, 0];

#[test]
fn csave_and_bsave_write_what_a_bk_does() {
    let shell = Shell::new();
    let text = "10 ?1\nCSAVE \"A\"\nPOKE &O34000,258\nBSAVE \"A\",&O34000,&O34003\n";
    run(&shell, text, &[], "").succeeds();
    assert_eq!(shell.read("A.COD"), COD);
    assert_eq!(shell.read("A.BIN"), [0, 0x38, 3, 0, 2, 1, 0]);
}

#[test]
fn cload_takes_a_file_with_or_without_its_head_and_padding() {
    for file in [COD.to_vec(), COD[4..].to_vec(), [&COD[..], &[0; 100]].concat()] {
        let outcome = run(Shell::new().write("A.COD", file), "CLOAD \"A\",R\n", &[], "");
        assert_eq!(outcome.succeeds(), "A.COD\n 1 \n");
    }
}

#[test]
fn cload_says_that_a_file_is_damaged() {
    let changed = |index: usize, byte| [&COD[..index], &[byte], &COD[index + 1..]].concat();
    let (token, line_feed, address, table) = (4, 6, 11, 14);
    let damaged = [(token, 0x1D), (line_feed, b'2'), (address, 7), (table, 5), (table, 60)];
    let damaged = damaged.map(|(index, byte)| changed(index, byte));
    for file in damaged.into_iter().chain([COD[..15].to_vec(), Vec::new()]) {
        let outcome = run(Shell::new().write("A.COD", &file), "CLOAD \"A\"\n", &[], "");
        assert_eq!(outcome.stdout, "A.COD\nОШИБКА 19 \nФАЙЛ ИСПОРЧЕН\n", "{file:?}");
    }
}

#[test]
fn a_file_that_an_error_leaves_open_keeps_what_was_written() {
    let shell = Shell::new();
    let outcome =
        run(&shell, "10 OPEN \"ДУБ\" FOR OUTPUT\n20 PRINT# \"Я\";1;\n30 A=1/0\n", &[], "");
    assert_eq!((outcome.status, shell.read("ДУБ.DAT")), (1, "Я 1 \n".into()));
}

#[test]
fn load_refuses_a_line_without_a_number() {
    let outcome = run(Shell::new().write("A.ASC", "10 ?1\nRUN\n"), "LOAD \"A\"\n", &[], "");
    assert_eq!(outcome.stdout, "A.ASC\nОШИБКА 57 \n");
}
