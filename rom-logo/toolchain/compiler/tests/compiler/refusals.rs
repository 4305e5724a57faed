//! What is outside the subset is refused with its file, its line and the reason.

use crate::translate;

/// Items, then statements of `main`, then what the message says. The fault is on the second line.
const REFUSED: &[(&str, &str, &str)] = &[
    ("", "let x = 1.5;", "floating point is outside the subset"),
    ("", "let x = 1u64;", "`u64` is outside the subset"),
    ("", "let x: f32;", "`f32` is unknown, or outside the subset"),
    ("", "let x = Vec::new();", "`Vec::new` is unknown, or outside the subset"),
    ("", "let x = 70_000usize;", "70000, in the 16 bits of `usize` is outside the subset"),
    ("", "let x = [0u8; 70_000];", "70000 does not fit a `usize` of 16 bits"),
    ("", "let x = [0u32; 20_000];", "this is larger than 64 KiB"),
    ("", "let x = \"é\".len();", "`&str` has no method `len` in the subset"),
    ("", "let x = \"ž\";", "the program's character set has no 'ž'"),
    ("", "let x = &1u8 as *const u8;", "a raw pointer is outside the subset"),
    ("", "unsafe {}", "`unsafe` is outside the subset"),
    ("", "println!(\"x\");", "the macro `println!` is outside the subset"),
    ("", "todo!();", "the macro `todo!` is outside the subset"),
    ("", "let x = cfg!(unix);", "the condition `unix` is outside the subset"),
    ("", "let x = Some(1u8) < None;", "`Option<u8>` does not implement `PartialOrd` in the subset"),
    ("", "let x = [1u8].max([2]);", "the ordering of `[u8; 1]` is outside the subset"),
    ("", "match (1u8, 2u8) { (x, _) | (_, x) if x > 1 => {} _ => {} }", "a guard on choices"),
    ("", "let x: u8 = true;", "expected `u8`, and found `bool`"),
    ("", "let x = -();", "arithmetic on `()`"),
    ("", "let x = (1u8, 2u8) + (3, 4);", "arithmetic on `(u8, u8)`"),
    ("", "let x = [0u8; 40] as u8;", "`[u8; 40]`"),
    ("const A: u8 = 0;", "let A(x) = 1u8;", "`A` is not a struct or a variant"),
    ("struct S; impl S { const A: u8 = 0; }", "S::A { x: 1 };", "`A` is not a struct or a variant"),
    ("", "let x = ;", "expected an expression"),
    ("", "let x = zelva_prelude::embed!(sound);", "embed! takes one of"),
    ("trait T {} fn f(_: &dyn T) {}", "let x = f;", "`dyn` is outside the subset"),
    ("static mut X: u8 = 0;", "", "`static mut` is outside the subset: use a `Global`"),
    ("union U { a: u8 }", "", "this kind of item is outside the subset"),
    ("macro_rules! m { () => {} }", "", "a macro that makes items is outside the subset"),
    ("struct S; impl Drop for S { fn drop(&mut self) {} }", "", "the trait `Drop` is outside"),
    ("struct S; impl Clone for S { fn clone(&self) -> S { S } }", "", "derive `Clone`"),
    ("mod absent;", "", "absent.rs: No such file"),
    ("const A: u8 = B; const B: u8 = A;", "let x = A;", "this depends on itself"),
    ("const A: u8 = [1, 2, 3, 4, 5][{ 7 }];", "let x = A;", "this constant reads beyond the end"),
    ("const A: u8 = { assert!(1 > 2); 0 };", "let x = A;", "this constant panics"),
    ("const fn f() -> u8 { f() } const A: u8 = f();", "let x = A;", "this constant takes too long"),
    ("#[inline(always)] fn f() { f() }", "f();", "this is inlined into itself"),
    ("fn f<T>(x: T) { f((x,)) }", "f(1u8);", "this needs itself for ever larger types"),
    ("#[at(0x10000)] static X: u8 = 0;", "", "an address has 16 bits"),
    ("#[entry(1, inputs(ix))] fn f(_: u16) {}", "", "`ix` is not a register"),
    ("#[entry(1, inputs(a))] fn f(_: u32) {}", "", "`inputs(…)` must name a pair, a pair"),
    (
        "#[assembly(file = \"routines.asm\")] fn f() -> u8 { 0 }",
        "f();",
        "`output(…)` must name a register",
    ),
    ("#[assembly(file = \"absent.asm\")] fn f() {}", "", "absent.asm: No such file"),
    (
        "#[banked] static X: zelva_prelude::Global<u8> = zelva_prelude::Global::new(1);",
        "X.get();",
        "a `#[banked]` variable must start as zero",
    ),
    (
        "use zelva_prelude::*; static X: Option<Root<u8>> = None;",
        "X.is_some(); roots::<u8>();",
        "a `Root` inside an enum is outside the subset",
    ),
];

#[test]
fn each_is_refused_with_its_line_and_reason() {
    for (items, statements, reason) in REFUSED {
        let source = format!("\n{items} pub fn main() -> ! {{ {statements} loop {{}} }}");
        let message = translate(&source, "").err().unwrap_or_else(|| panic!("accepted: {source}"));
        assert!(
            message.starts_with("main.rs:2: ") && message.contains(reason),
            "{source}\n{message}"
        );
    }
}

#[test]
fn an_unknown_name_in_assembly_is_refused_with_its_line() {
    let source = "#[assembly(file = \"routines.asm\")] fn f() {}";
    let message = translate(source, "f: ; {COMMENT}\n mvi a, '{'\n lda {ABSENT}\n").unwrap_err();
    assert_eq!(message, "routines.asm:3: `ABSENT` is unknown, or outside the subset");
}

#[test]
fn what_nothing_uses_is_not_looked_at() {
    let source = "fn unused() -> f32 { 1.5 } pub fn main() -> ! { if false { unused(); } loop {} }";
    assert_eq!(
        translate(source, "").unwrap_err(),
        "main.rs:1: `f32` is unknown, or outside the subset"
    );
    let source = "fn unused() -> f32 { 1.5 } pub fn main() -> ! { loop {} }";
    assert_eq!(translate(source, "").unwrap().functions.len(), 1);
}
