//! What abstractions leave behind in the front end's output. On this machine that must be little.

use zelva_compiler::ir::{Function, Instruction, Program, Width};

fn program(items: &str) -> Program {
    let source =
        format!("use zelva_prelude::*; {items} pub fn main() -> ! {{ let _ = f; loop {{}} }}");
    crate::translate(&source, "").unwrap()
}

fn function(items: &str) -> Function {
    program(items).functions.into_iter().find(|function| function.name == "f").unwrap()
}

#[test]
fn a_global_newtype_is_one_load() {
    let f =
        function("struct V(u16); static G: Global<V> = Global::new(V(1)); fn f() -> V { G.get() }");
    assert!(matches!(f.instructions().collect::<Vec<_>>()[..], [Instruction::Load { .. }]));
    assert_eq!(f.results, [Width::Word]);
}

#[test]
fn iterators_need_no_memory_and_no_calls() {
    let f = function(
        "fn f(row: &[u8]) -> bool { row.iter().rev().enumerate().skip(1).any(|(at, &it)| at == it.into()) }",
    );
    assert_eq!(f.slots, []);
    assert!(!f.instructions().any(|step| matches!(step, Instruction::Call { .. })));
}

#[test]
fn a_loop_over_literals_counts_in_a_byte() {
    let f = function("fn f() { for _ in 0..200 { port_out(1, 2); } }");
    let is_long =
        |step: &Instruction| step.results().iter().any(|it| f.variables[it.0] == Width::Long);
    assert!(!f.instructions().any(is_long));
}

#[test]
fn equal_texts_are_one_counted_string() {
    let program = program("fn f() -> (&'static str, &'static str) { (\"fd\", \"fd\") }");
    assert_eq!(program.data.iter().map(|data| &data.bytes[..]).collect::<Vec<_>>(), [b"\x02fd"]);
}

#[test]
fn statics_have_no_padding_and_options_use_spare_values() {
    let program = program(
        "enum E { A, B } static S: (u8, u32, Option<fn()>, Option<E>, Option<u8>) = (1, 2, None, None, Some(3));
         fn f() -> u8 { S.0 }",
    );
    assert_eq!(program.data[0].bytes, [1, 2, 0, 0, 0, 0, 0, 2, 1, 3]);
}

#[test]
fn closures_that_capture_nothing_share_one_instance() {
    let program = program(
        "fn each(act: impl Fn(u8)) { act(1) } fn f() { each(|_| {}); each(|it| port_out(1, it)) }",
    );
    assert_eq!(program.functions.iter().filter(|it| it.name.starts_with("each")).count(), 1);
}

#[test]
fn cfg_attr_applies_only_when_it_holds() {
    assert!(function("#[cfg_attr(not(feature = \"micro\"), native)] fn f() {}").attributes.native);
    assert!(!function("#[cfg_attr(feature = \"micro\", native)] fn f() {}").attributes.native);
}
