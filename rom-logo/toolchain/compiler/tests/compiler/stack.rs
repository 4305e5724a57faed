//! The bound on the stack: what it refuses, and that a running program keeps within it.

use zelva_compiler::{Layout, Output};
use zelva_machine::cpu::Cpu;

use crate::{build, ram};

const MAIN: &str = "pub fn main() -> ! { loop { port_out(1, f(port_in(0))) } }";

fn with_main(source: &str, assembly: &str) -> Result<Output, String> {
    build(&format!("{source} {MAIN}"), assembly, &ram())
}

#[test]
fn recursion_with_no_guard_is_refused() {
    let table = "static TABLE: [fn(u8) -> u8; 2] = [f, |n| n];";
    let guard = "guard_stack(|| escape());";
    for (source, cycle) in [
        ("fn f(n: u8) -> u8 { if n == 0 { 0 } else { f(n - 1) + 2 } }".into(), "f → f"),
        ("#[native] fn f(n: u8) -> u8 { if n == 0 { 0 } else { f(n - 1) + 2 } }".into(), "f → f"),
        (
            "#[inline(never)] fn f(n: u8) -> u8 { if n == 0 { 0 } else { g(n) + 2 } }
             #[inline(never)] #[native] fn g(n: u8) -> u8 { f(n - 1) + 3 }"
                .into(),
            "f → g → f",
        ),
        (format!("{table} fn f(n: u8) -> u8 {{ TABLE[n as usize](n - 1) + 2 }}"), "f → f"),
        (format!("{table} #[native] fn f(n: u8) -> u8 {{ TABLE[n as usize](n) + 2 }}"), "f → f"),
        (
            "static NEXT: Global<Option<fn(u8) -> u8>> = Global::new(None);
             fn f(n: u8) -> u8 { if let Some(it) = NEXT.get() { it(n); } NEXT.set(Some(f)); n }"
                .into(),
            "f → f",
        ),
        (
            "#[inline(never)] fn twice(g: fn(u8) -> u8, n: u8) -> u8 { g(g(n)) }
             #[inline(never)] fn f(n: u8) -> u8 { twice(|n| n + 1, n) + twice(f, n) }"
                .into(),
            "f → twice → f",
        ),
        (
            "#[inline(never)] fn f(n: u8) -> u8 { catch(g); n } fn g() { f(port_in(2)); }".into(),
            "f → g → f",
        ),
        // A guard counts only if every way to the call passes it first.
        (format!("fn f(n: u8) -> u8 {{ if n > 9 {{ {guard} }} f(n - 1) + 2 }}"), "f → f"),
        (format!("fn f(n: u8) -> u8 {{ let it = f(n - 1); {guard} it }}"), "f → f"),
        (
            "#[inline(never)] fn f(n: u8) -> u8 { guard_stack(g); n }
             fn g() -> ! { f(port_in(2)); escape() }"
                .into(),
            "f → g → f",
        ),
    ] {
        let error = with_main(&source, "").unwrap_err();
        let expected = format!("recursion with no `guard_stack` before any of its calls: {cycle}");
        assert_eq!(error, expected, "{source}");
    }
}

#[test]
fn a_helper_that_two_callers_give_pointers_is_no_recursion() {
    let source = "#[inline(never)] fn twice(g: fn(u8) -> u8, n: u8) -> u8 { g(g(n)) }
                  fn f(n: u8) -> u8 { twice(|n| twice(|n| n + 3, n) ^ 5, n) }";
    with_main(source, "").unwrap();
}

#[test]
fn assembly_is_followed_or_refused() {
    let source = r#"#[assembly(file = "routines.asm", inputs(a), output(a))]
                    fn f(n: u8) -> u8 { n }
                    #[native] fn g(n: u8) -> u8 { f(n) + 1 }"#;
    for (assembly, message) in [
        ("f: push b\n dcr a\n jnz f\n ret", "it pushes in a loop, or calls itself"),
        ("f: dcr a\n cnz f\n ret", "it pushes in a loop, or calls itself"),
        ("f: pchl", "it goes to unknown code"),
        ("f: push b\n ret", "it goes to unknown code"),
        ("f: call 0x8000\n ret", "it goes to unknown code"),
        ("f: lxi sp, 0\n ret", "it sets the stack pointer"),
        ("f: call {g}\n ret", "recursion with no `guard_stack`"),
        ("f:\n.generated_stack equ 2\n pchl\n dw {g}", "recursion with no `guard_stack`"),
        ("f:\n.unseen_stack equ 300\n pchl", "the stack has 256 bytes, and needs 3"),
    ] {
        let error = with_main(source, assembly).unwrap_err();
        assert!(error.contains(message), "{assembly}: {error}");
    }
    let needs = |assembly| needed(&with_main(source, assembly).unwrap());
    let leaves_a_word = "f: call more\n push d\n pop d\n pop d\n ret\nmore: xthl\n push h\n ret";
    assert_eq!(needs("f: push b\n push b\n pop b\n pop b\n ret"), needs(leaves_a_word));
}

fn needed(output: &Output) -> u16 {
    output.stack.split(' ').nth(3).unwrap().parse().unwrap()
}

/// Two functions that call each other for ever, and at each level do something that takes much stack.
fn endless(first: &str, second: &str) -> String {
    format!(
        "static STEPS: [fn(u16) -> u16; 2] = [first, second];
         #[at(0xF000)] static OVERFLOWS: Global<u8> = Global::new(0);
         #[at(0xF002)] static LEVELS: Global<u16> = Global::new(0);
         fn overflow() -> ! {{ OVERFLOWS.set(OVERFLOWS.get() + 1); escape() }}
         {second} #[inline(never)] fn work(n: u16) -> u16 {{
             let mut cells = [n; 20];
             cells[(n % 20) as usize] = (n as u32 * 70000 / 13) as u16;
             cells[(n % 7) as usize]
         }}
         {first} #[inline(never)] fn first(n: u16) -> u16 {{
             guard_stack(overflow);
             LEVELS.set(n);
             let cells = [work(n); 9];
             STEPS[1 - (n / 9999) as usize](n + 1) + cells[(n % 9) as usize]
         }}
         {second} #[inline(never)] fn second(n: u16) -> u16 {{ work(n) + first(n) * work(n + 1) }}
         pub fn main() -> ! {{ loop {{ catch(|| {{ first(1); }}); }} }}"
    )
}

/// Runs until the guard has refused twice. Returns the level reached, and the fewest free bytes.
fn run_to_overflow(output: &Output) -> (u8, i32) {
    let (image, mut cpu) = (&output.image, Cpu::default());
    let mut memory = [0; 0x10000];
    memory[..image.size()].copy_from_slice(&image.rom());
    while Some(cpu.pc) != image.address_of("rt_ready") {
        cpu.step(&mut memory);
    }
    let (returns, mut least) = (usize::from(image.address_of("rt_state").unwrap()) + 2, i32::MAX);
    while memory[0xF000] < 2 {
        cpu.step(&mut memory);
        let top = u16::from_le_bytes([memory[returns], memory[returns + 1]]);
        least = least.min(i32::from(cpu.sp) - i32::from(top));
        assert!(least >= 0, "the two stacks have met at {:04X}", cpu.pc);
    }
    (memory[0xF002], least)
}

#[test]
fn a_guard_ends_a_recursion_just_before_the_stack_is_full() {
    for (first, second) in
        [("", ""), ("#[native]", ""), ("", "#[native]"), ("#[native]", "#[native]")]
    {
        let with_stack =
            |bytes| build(&endless(first, second), "", &Layout::ram(0..=0x6FFF, bytes));
        let needs = needed(&with_stack(1000).unwrap());
        let refusal = format!("the stack has {} bytes, and needs {needs}", needs - 1);
        assert_eq!(with_stack(needs - 1).unwrap_err(), refusal);
        // One level takes fewer bytes than these sizes span, so one of them is the tightest fit.
        let runs = (needs..needs + 60).map(|bytes| run_to_overflow(&with_stack(bytes).unwrap()));
        let (levels, free): (Vec<u8>, Vec<i32>) = runs.unzip();
        assert!(levels[0] >= 1 && levels[59] > levels[0], "{first} {second}: {levels:?}");
        assert!(free.iter().any(|&bytes| bytes < 64), "{first} {second}: {free:?}");
    }
}
