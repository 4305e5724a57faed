//! Machine code calls functions in a ROM, with the registers that `#[entry]` promises.

use zelva_machine::cpu::{Cpu, Flags, Pair};

const STACK: u16 = 0x7000;

/// A processor with something different in each register.
fn caller() -> Cpu {
    let mut cpu = Cpu::default();
    (cpu.a, cpu.b, cpu.c, cpu.d, cpu.e, cpu.h, cpu.l) = (0xA7, 0xB1, 0xC2, 0xD3, 0xE4, 0x45, 0x56);
    cpu
}

/// Calls 8100, and checks that the stack is as it was and that no other memory has changed.
fn call(source: &str, assembly: &str, mut cpu: Cpu) -> Cpu {
    let rom = crate::build(source, assembly, &crate::rom()).unwrap().image.rom();
    let mut memory = [0; 0x10000];
    memory[0x8000..0x9000].copy_from_slice(&rom);
    let before = memory;
    (cpu.pc, cpu.sp) = (0x8100, STACK - 2);
    let returned = (0..100_000).any(|_| cpu.step(&mut memory) > 0 && cpu.pc == 0);
    assert!(returned && cpu.sp == STACK);
    memory[0x6F00..0x7000].fill(0);
    assert!(memory == before);
    cpu
}

/// Needs more registers than there are.
const BUSY: &str = "#[inline(never)] fn busy(seed: u8) -> u8 {
    let (mut a, mut b, mut c, mut d, mut e) = (1u16, 2u16, 3u16, 4u16, u16::from(seed));
    for _ in 0..3u8 { a += e; b += a; c += b; d += c; e += d; }
    (a ^ b ^ c ^ d ^ e) as u8
}";

fn busy(seed: u8) -> u8 {
    let mut words = [1, 2, 3, 4, u16::from(seed)];
    for index in (0..5).cycle().take(15) {
        words[index] += words[(index + 4) % 5];
    }
    words.into_iter().fold(0, |all, word| all ^ word as u8)
}

#[test]
fn any_register_carries_a_byte_while_the_others_are_kept() {
    let names = ["a", "b", "c", "d", "e", "h", "l"];
    let all = |cpu: Cpu| [cpu.a, cpu.b, cpu.c, cpu.d, cpu.e, cpu.h, cpu.l];
    for (input, output) in (0..7).flat_map(|input| (0..7).map(move |output| (input, output))) {
        let source = format!(
            "{BUSY} #[entry(0x8100, inputs({}), output({}), keeps(a, bc, de, hl))]
             fn f(seed: u8) -> u8 {{ busy(seed) }}",
            names[input], names[output]
        );
        let mut expected = all(caller());
        expected[output] = busy(expected[input]);
        assert_eq!(all(call(&source, "", caller())), expected, "{input} to {output}");
    }
}

#[test]
fn flags_carry_bools_both_ways() {
    let source = "#[entry(0x8100, inputs(carry, zero, a), output(a, carry, zero), keeps(hl))]
                  fn f(carry: bool, zero: bool, a: u8) -> (u8, bool, bool) { (a + 1, zero, !carry) }";
    for (carry, zero) in [(false, false), (false, true), (true, false), (true, true)] {
        let cpu =
            call(source, "", Cpu { flags: Flags { carry, zero, ..Flags::default() }, ..caller() });
        assert_eq!((cpu.a, cpu.flags.carry, cpu.flags.zero), (0xA8, zero, !carry));
        assert_eq!(cpu.pair(Pair::Hl), 0x4556);
    }
}

#[test]
fn a_long_takes_two_pairs() {
    let source = "#[entry([0x8000, 0x8100], inputs(bc, de), output(de, hl))] fn f(it: u32) -> u32 { it << 8 }";
    let cpu = call(source, "", caller());
    assert_eq!((cpu.pair(Pair::Hl), cpu.pair(Pair::De)), (0xE4B1, 0xC200));
}

#[test]
fn assembly_and_rust_call_each_other() {
    let source = r#"
        #[entry(0x8100, inputs(e), output(a))] fn f(it: u8) -> u8 { if is_big(it) { 1 } else { 2 } }
        #[assembly(file = "routines.asm", inputs(c), output(carry))] fn is_big(it: u8) -> bool { half(it) > 99 }
        #[entry(inputs(c), output(b))] fn half(it: u8) -> u8 { it / 2 }"#;
    let assembly = "is_big: call {half}\n mvi a, 99\n cmp b\n ret";
    assert_eq!([199, 200].map(|e| call(source, assembly, Cpu { e, ..caller() }).a), [2, 1]);
}
