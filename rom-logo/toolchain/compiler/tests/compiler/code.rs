//! The code for the kinds of function that decide a Logo's speed and size.

use zelva_compiler::{Layout, Output};

fn build(items: &str, layout: &Layout) -> Output {
    let main = "pub fn main() -> ! { loop { Address(0).poke_word(f as usize as u16) } }";
    crate::build(&format!("{items} {main}"), "", layout).unwrap()
}

/// The instructions of the function `f`.
fn instructions(items: &str) -> String {
    let listing = build(items, &Layout { banks: Some(0x36..=0x3D), ..crate::ram() }).map.listing();
    let lines = listing.lines().skip_while(|line| !line.ends_with("native   f")).skip(2);
    let texts = lines.take_while(|line| !line.is_empty()).map(|line| line[17..].trim());
    texts.map(|text| text.rsplit("; ").next().unwrap_or(text)).collect::<Vec<_>>().join("; ")
}

#[test]
fn a_paged_cell_is_read_with_one_change_of_window() {
    let items = "#[inline] fn read(plane: u16, cell: u16) -> u8 { port_out(0x8C, (cell >> 8) as u8); Address(plane | cell & 0xFF).peek() }
                 #[native] fn f(cell: u16) -> u8 { read(0x7100, cell) ^ read(0x7200, cell) }";
    assert_eq!(
        instructions(items),
        "mov a, h; out 0x8C; mvi h, 0x71; mov e, m; mvi h, 0x72; mov a, m; xra e; ret"
    );
}

#[test]
fn a_test_of_the_high_byte_ends_in_a_conditional_return() {
    let items = "#[native] fn f(it: u16) -> u16 { if it >= 0x8800 { it } else { it + 1 } }";
    assert_eq!(instructions(items), "mov a, h; cpi 0x88; rnc; inx h; ret");
}

#[test]
fn a_last_call_is_a_jump() {
    let items = "#[native] #[inline(never)] fn g(it: u8) { port_out(1, it) } #[native] fn f(it: u8) { g(it); g(0) }";
    assert_eq!(instructions(items), "g; xra a; g");
    assert!(build(items, &crate::ram()).map.listing().contains("jmp @f"));
}

#[test]
fn a_dense_match_is_a_table() {
    let arms: String = (0..8).map(|it| format!("{it} => port_out({it}, 1),")).collect();
    let code =
        instructions(&format!("#[native] fn f(it: u8) {{ match it {{ {arms} _ => {{}} }} }}"));
    assert!(code.starts_with("cpi 8; rnc; add a") && code.contains("pchl"), "{code}");
}

#[test]
fn common_bytecode_takes_a_byte_an_operation() {
    let items =
        "#[inline(never)] fn g(a: u16, b: u16) -> u16 { if a == 0 { b } else { g(b % a, a) } }
                 fn f(a: u16, b: u16) -> u16 { g(g(a, b), 12) + 1 }";
    let output = build(items, &crate::ram());
    let sizes = output.map.entries().iter().filter(|it| it.name == "f").map(|it| it.bytes.len());
    // The door for the pointer; then call, 12, call, add 1 and return.
    assert_eq!(sizes.collect::<Vec<_>>(), [3, 5]);
}
