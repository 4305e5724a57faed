//! Machine code and variables in banks. The cases run all their native code there too.

use zelva_compiler::{Kind, Layout, Options, Output};
use zelva_twins::{Form, Twins};

use crate::{build, ram};

const PROGRAM: &str = r#"
    mod far {
        use zelva_prelude::*;
        #[assembly(file = "routines.asm", inputs(a, b), output(carry))]
        pub fn is_less(left: u8, right: u8) -> bool { left < right }
        #[native] #[inline(never)]
        pub fn large(x: u8) { for y in 0..x { port_out(1, y ^ x); port_out(2, y + 3); port_out(3, y & x); port_out(4, y | 9); port_out(5, y - x) } }
        #[native] #[resident] #[inline(never)]
        pub fn staying(x: u8) { for y in 0..x { port_out(6, y ^ x); port_out(2, y + 3); port_out(3, y & x); port_out(4, y | 9); port_out(5, y - x) } }
        #[native] #[inline(never)]
        pub fn small(x: u8) { port_out(1, x) }
    }
    #[banked] static COUNTS: Buffer<u8, 3000> = Buffer::filled(0);
    #[banked] static FIRST: Global<u8> = Global::new(0);
    #[banked] static LINE: Area<100> = Area::new();
    pub fn sum(x: u8) -> u8 {
        COUNTS.set(2999, COUNTS.get(2999) + x);
        FIRST.set(FIRST.get() + 1);
        LINE.start().plus(99).poke(LINE.start().plus(99).peek() + 20);
        COUNTS.get(2999) + FIRST.get() + LINE.start().plus(99).peek()
    }
    pub fn compare(x: u8, y: u8) -> bool { far::is_less(x, y) }
    pub fn main() -> ! {
        loop {
            far::large(sum(port_in(1)));
            far::staying(compare(port_in(1), port_in(2)) as u8);
            far::small(port_in(1));
        }
    }"#;
const ROUTINES: &str = "is_less: cmp b\n ret\nunused: ret";

fn banking(paths: &'static [&'static str]) -> Layout {
    Layout { banks: Some(0x36..=0x3D), banked_code: vec![paths].leak(), ..ram() }
}

fn bank(output: &Output, name: &str) -> Option<u8> {
    output.image.symbols[name].bank
}

#[test]
fn listed_code_goes_into_a_bank_unless_it_is_small_or_resident() {
    let output = build(PROGRAM, ROUTINES, &banking(&["far"])).unwrap();
    let banks = ["far::large", "is_less", "far::staying", "far::small"].map(|it| bank(&output, it));
    assert_eq!(banks, [Some(0x36), Some(0x36), None, None]);
    assert!(!output.image.symbols.contains_key("unused"));
    let output = build(PROGRAM, ROUTINES, &banking(&["far::large"])).unwrap();
    assert_eq!([bank(&output, "far::large"), bank(&output, "is_less")], [Some(0x36), None]);
}

#[test]
fn banked_variables_share_a_bank_or_are_resident_where_there_is_none() {
    for (layout, expected) in [(banking(&[]), Some(0x36)), (ram(), None)] {
        let output = build(PROGRAM, ROUTINES, &layout).unwrap();
        assert_eq!(["COUNTS", "FIRST", "LINE"].map(|it| bank(&output, it)), [expected; 3]);
        assert!(output.image.size() < 3000, "they take no room in the image");
    }
}

#[test]
fn banked_variables_and_assembly_work_as_resident_ones_do() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().join("main.rs");
    std::fs::write(&root, format!("use zelva_prelude::*; {PROGRAM}")).unwrap();
    std::fs::write(root.with_file_name("routines.asm"), ROUTINES).unwrap();
    for form in [Form::AsWritten, Form::Banked] {
        let mut twins = Twins::new(Options::new(&root), &["sum", "compare"], form);
        assert_eq!([1u8, 2].map(|x| twins.call("sum", (x,)).bytes), [[22], [45]]);
        assert_eq!([(1u8, 2u8), (2, 1)].map(|it| twins.call("compare", it).bytes), [[1], [0]]);
    }
}

#[test]
fn a_path_that_names_no_code_is_refused() {
    let error = build(PROGRAM, ROUTINES, &banking(&["fa"])).unwrap_err();
    assert_eq!(error, "the layout banks `fa`, which has no code");
}

#[test]
fn resident_assembly_cannot_jump_into_the_bank() {
    let folder = tempfile::tempdir().unwrap();
    let source = r#"mod far { #[assembly(file = "far.asm")] pub fn there() {} }
                    #[assembly(file = "near.asm")] fn here() {}
                    pub fn main() -> ! { loop { here(); far::there() } }"#;
    for (name, text) in
        [("main.rs", source), ("far.asm", "there: ret"), ("near.asm", "here: jmp there")]
    {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let options =
        Options { layout: banking(&["far"]), ..Options::new(folder.path().join("main.rs")) };
    let error = zelva_compiler::compile(&options).unwrap_err().to_string();
    assert!(error.ends_with("near.asm:1: `there` is in a bank, and this file is not"), "{error}");
}

#[test]
fn a_hot_function_is_native_only_where_there_are_banks() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().join("main.rs");
    let source = "use zelva_prelude::*;
                  #[hot] #[inline(never)] fn busy(x: u16) {
                      if x > 1 { guard_stack(|| escape()); busy(x / 3); busy(x - 2) }
                  }
                  pub fn main() -> ! { loop { busy(port_in(1).into()) } }";
    std::fs::write(&root, source).unwrap();
    for (layout, kind) in [(banking(&[]), Kind::Native), (ram(), Kind::Bytecode)] {
        let output = zelva_compiler::compile(&Options { layout, ..Options::new(&root) }).unwrap();
        assert_eq!(output.map.entries().iter().find(|it| it.name == "busy").unwrap().kind, kind);
    }
}
