//! What goes into an image, and where.

use zelva_compiler::{Kind, Layout, Memory, Output};
use zelva_machine::cpu::Cpu;

use crate::{build, ram, rom};

fn has(output: &Output, name: &str) -> bool {
    output.image.address_of(name).is_some()
}

#[test]
fn what_nothing_reaches_is_left_out() {
    let source = r#"
        #[assembly(file = "routines.asm")] fn used() {}
        #[inline(never)] fn unused() { port_out(1, 1) }
        pub fn main() -> ! { if false { unused() } loop { used() } }"#;
    let output = build(source, "used: nop\nfallen_into: ret\nalone: ret", &ram()).unwrap();
    let names = ["used", "fallen_into", "alone", "unused", "rt_multiply", "op_xor"];
    assert_eq!(names.map(|name| has(&output, name)), [true, true, false, false, false, false]);
}

#[test]
fn variables_take_no_room_in_the_image_and_start_as_zero() {
    let source = "static B: Buffer<u8, 5000> = Buffer::filled(0);
                  #[native] pub fn main() -> ! { loop { B.set(port_in(1).into(), 1) } }";
    let image = build(source, "", &ram()).unwrap().image;
    assert!(image.size() < 100);
    let (mut memory, mut cpu) = ([0x55; 0x10000], Cpu::default());
    memory[..image.size()].copy_from_slice(&image.rom());
    while Some(cpu.pc) != image.address_of("rt_ready") {
        cpu.step(&mut memory);
    }
    assert_eq!(memory[image.address_of("B").unwrap().into()..][..5000], [0; 5000]);
    assert_eq!(Some(cpu.sp), image.address_of("rt_end"));
}

#[test]
fn a_rom_is_packed_around_fixed_addresses() {
    let source = "#[at(0x8004)] static TABLE: [u8; 2] = [7, 8];
                  #[entry(0x8006)] fn f() { port_out(1, port_in(2)); g() }
                  #[inline(never)] fn g() { port_out(3, 0) }";
    let layout = |last| Layout {
        memory: Memory::Rom { regions: vec![0x8000..=last], variables: None },
        ..rom()
    };
    let image = build(source, "", &layout(0x800F)).unwrap().image;
    assert_eq!((image.address_of("g"), image.address_of("f")), (Some(0x8000), Some(0x8009)));
    assert_eq!(image.rom()[4..9], [7, 8, 0xC3, 0x09, 0x80]);
    assert_eq!(
        build(source, "", &layout(0x800E)).unwrap_err(),
        "the program is 7 bytes too large for the ROM"
    );
}

#[test]
fn banks_take_banked_data_and_the_bytecode_that_has_no_other_room() {
    let functions: String = (0..200)
        .map(|it| format!("#[inline(never)] fn f{it}(x: u16) {{ for y in x..{it}u16 {{ put(y * {it} + 3000); put(y ^ {it}) }} }}"))
        .collect();
    let calls: String = (0..200).map(|it| format!("f{it}(port_in(0).into());")).collect();
    let source = format!(
        "#[banked] static TEXT: [u8; 16000] = [9; 16000];
         #[resident] #[inline(never)] fn put(it: u16) {{ port_out(bank(), TEXT[it as usize]); port_out(1, bank_of(&TEXT)); guard_stack(|| escape()); put(it - 1) }}
         fn bank() -> u8 {{ 0x8E }}
         {functions} pub fn main() -> ! {{ loop {{ {calls} }} }}"
    );
    let layout = Layout { banks: Some(0x36..=0x38), ..Layout::ram(0..=0x0FFF, 256) };
    let output = build(&source, "", &layout).unwrap();
    let bank = |name: &str| output.image.symbols[name].bank;
    assert_eq!((bank("TEXT"), bank("put")), (Some(0x36), None));
    let banks = output
        .map
        .entries()
        .iter()
        .filter(|it| it.kind == Kind::Bytecode)
        .map(|it| it.location.bank);
    assert!(banks.clone().filter(Option::is_none).count() > 20 && banks.flatten().count() > 20);
    assert!(output.image.address_of("rt_end") <= Some(0x1000));
}

#[test]
fn banks_may_stay_empty() {
    let source =
        "#[inline(never)] fn one() { guard_stack(|| escape()); two(); two() } #[inline(never)] fn two() { one(); one() }
                  #[native] pub fn main() -> ! { loop { one(); two() } }";
    let output = build(source, "", &Layout { banks: Some(0x36..=0x3D), ..ram() }).unwrap();
    assert_eq!(output.image.segments.len(), 1);
}

#[test]
fn two_files_of_assembly_cannot_share_a_label() {
    let source = r#"#[zelva_prelude::assembly(file = "routines.asm")] fn used() {}
                    pub fn main() -> ! { loop { used() } }"#;
    let mut program = crate::translate(source, "used: jmp helper\nhelper: ret").unwrap();
    let (path, text) = ("other.asm".into(), "helper: hlt".into());
    program.assembly.push(zelva_compiler::ir::AssemblyFile { path, text, ..Default::default() });
    let error = zelva_compiler::generate(program, &ram()).unwrap_err().to_string();
    assert!(error.starts_with("other.asm: `helper` is defined twice, first in "), "{error}");
    assert!(error.ends_with("routines.asm"), "{error}");
}

#[test]
fn the_same_source_gives_the_same_image() {
    let options = zelva_twins::program("micro-en");
    let [first, second] = [(); 2].map(|()| zelva_compiler::compile(&options).unwrap().image);
    assert!(first == second);
}

#[test]
fn what_cannot_be_built_is_named() {
    let main = |body: &str| format!("#[entry(0x8000)] pub fn start() {{ {body} }}");
    for (source, layout, message) in [
        (main("port_out(port_in(1), 2)"), rom(), "uses a port that is not a constant"),
        (main("static G: Global<u8> = Global::new(1); G.set(2)"), rom(), "cannot have a first value"),
        (main("static G: Global<u8> = Global::new(0); G.set(2)"), rom(), "1 bytes too large for the room for variables"),
        (main("") + "#[entry(0x8002)] fn other() {}", rom(), "overlaps"),
        ("pub fn main() -> ! { loop {} }".into(), Layout::ram(0..=0xFF, 256), "too large for resident memory"),
        (
            "#[banked] static T: [u8; 2] = [1, 2]; pub fn main() -> ! { loop { port_out(1, bank_of(&T)) } }".into(),
            ram(),
            "too large for the banks",
        ),
    ] {
        let error = build(&source, "", &layout).unwrap_err();
        assert!(error.contains(message), "{source}: {error}");
    }
}

#[test]
fn an_overlay_has_what_only_it_leads_to() {
    let source = "#[inline(never)] fn common() { port_out(1, port_in(1)) }
                  #[inline(never)] fn cold() { port_out(2, port_in(2)) }
                  #[inline(never)] fn first() { cold(); common(); port_out(3, 0); SECOND }
                  #[inline(never)] fn second() { cold(); port_out(4, 0) }
                  pub fn main() -> ! { loop { common(); first(); second() } }";
    let layout = Layout {
        memory: Memory::Rom { regions: vec![0..=0xFF], variables: Some(0x200..=0x2FF) },
        overlays: Some(zelva_compiler::Overlays {
            window: 0x100..=0x1FF,
            heads: &["first", "second"],
        }),
        ..rom()
    };
    let output = build(&source.replace("SECOND", ""), "", &layout).unwrap();
    let places = |name: &str| -> Vec<_> {
        let entries = output.map.entries().iter().filter(|entry| entry.name == name);
        entries.map(|entry| (entry.location.bank, entry.location.address >> 8)).collect()
    };
    assert_eq!(places("common"), [(None, 0)]);
    assert_eq!(places("cold"), [(Some(0), 1), (Some(1), 1)]);
    // `first` calls `cold` in three bytes, and `common` by RST 1, which jumps to it.
    assert_eq!(output.image.segments[1].bytes[3], 0xCF);
    assert_eq!(output.image.segments[0].bytes[8], 0xC3);
    assert_eq!(
        build(&source.replace("SECOND", "second()"), "", &layout).unwrap_err(),
        "`first` is in an overlay, which `second` would replace"
    );
}
