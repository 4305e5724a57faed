//! Random programs, built by rustc and by our compiler. `ZELVA_SEEDS=100..200` tries others.

mod writer;

use std::ops::Range;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use zelva_compiler::Options;

const SEEDS: Range<u64> = 0..12;

const ON_THE_8080: &str = "
use zelva_prelude::{Global, native, port_out};
#[inline(never)]
fn report(bits: u32) { for byte in bits.to_le_bytes() { port_out(0x10, byte); } }
";

const ON_THE_HOST: &str = r#"
#![allow(warnings, arithmetic_overflow, unconditional_panic)]
struct Global<T>(std::sync::Mutex<T>);
impl<T: Copy> Global<T> {
    const fn new(value: T) -> Self { Self(std::sync::Mutex::new(value)) }
    fn get(&self) -> T { *self.0.lock().unwrap() }
    fn set(&self, value: T) { *self.0.lock().unwrap() = value; }
}
fn report(bits: u32) { print!("{bits} "); }
"#;

fn seeds() -> Range<u64> {
    let Ok(given) = env::var("ZELVA_SEEDS") else { return SEEDS };
    let (first, end) = given.split_once("..").expect("ZELVA_SEEDS is a range, as 0..100");
    first.parse().unwrap()..end.parse().unwrap()
}

/// The numbers that each program reports, by rustc.
fn expected(programs: &[String], folder: &Path) -> Vec<Vec<u32>> {
    let (mut source, mut calls) = (String::from(ON_THE_HOST), String::new());
    for (index, program) in programs.iter().enumerate() {
        let program = program.replace("#[native]", "");
        source += &format!("mod p{index} {{ use super::*;\n{program}}}\n");
        calls += &format!("p{index}::run(); println!();\n");
    }
    let (root, executable) = (folder.join("host.rs"), folder.join("host"));
    fs::write(&root, format!("{source}fn main() {{ {calls} }}")).unwrap();
    let built = Command::new(env::var("RUSTC").unwrap_or("rustc".into()))
        .args(["--edition=2024", "-Coverflow-checks=off", "-o"])
        .args([&executable, &root])
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let ran = Command::new(executable).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    let numbers = |line: &str| line.split_whitespace().map(|it| it.parse().unwrap()).collect();
    String::from_utf8(ran.stdout).unwrap().lines().map(numbers).collect()
}

#[test]
fn generated_programs_agree_with_rustc() {
    // The sources stay, for whoever must look into a failure.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated");
    fs::create_dir_all(&folder).unwrap();
    let programs: Vec<_> = seeds().map(writer::program).collect();
    let expected = expected(&programs, &folder);
    assert_eq!(expected.len(), programs.len());
    for ((seed, program), expected) in seeds().zip(programs).zip(expected) {
        let root = folder.join(format!("seed_{seed}.rs"));
        fs::write(&root, program + ON_THE_8080).unwrap();
        println!("{}", root.display());
        crate::compare(&Options::new(root), "run", &expected, |index| {
            format!("seed {seed}, number {index}")
        });
    }
}
