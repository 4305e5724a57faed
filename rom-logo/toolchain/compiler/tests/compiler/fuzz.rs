//! Faulty source is refused, and never panics the assembler or the compiler.

use fastrand::Rng;

use crate::mutation::{count_accepted, fuzz, mutate};
use crate::{build, ram, rom};

const ASSEMBLY: &str = "size equ high(0x200) ^ !0 & 1
    org 0x100
one: lxi h, two.end + 2 * (3 << 1) ; a comment
.again: mvi a, low(-one) % 7 | b'\\n'
    mov m, a
    jnz .again
    rst size - 1
    org 0x200
two: ds size
.end: db \"a,;\\\"\", 0b1_0, 'x'
    dw $, 0o17 / size, one >> 1
";

const PROGRAM: &str = "
#[derive(Clone, Copy, PartialEq)]
enum Shape { Dot, Line(u8), Block { side: u16 } }
struct Pair<T> { left: T, right: [T; 3] }
trait Area { const SIDES: u8 = 4; fn area(self) -> u32; }
impl Area for Shape {
    fn area(self) -> u32 {
        match self {
            Self::Dot => Self::SIDES.into(),
            Self::Line(length @ 1..=9) if length != 2 => length as u32,
            Self::Block { side } => u32::from(side) * 3 / 2,
            _ => 0,
        }
    }
}
const fn twice(n: usize) -> usize { n << 1 }
static TABLE: [u8; twice(2)] = [1, 2, 3, 4];
static COUNT: Global<u16> = Global::new(0);
#[native]
fn first<T: Copy>(pair: &Pair<T>, at: u8) -> Option<T> {
    if at == 0 { Some(pair.left) } else { pair.right.get(usize::from(at)).copied() }
}
fn apply(change: impl Fn(u8) -> u8) -> Option<(u8, bool)> {
    let pair = Pair { left: change(port_in(1)), right: [7; 3] };
    let found = first(&pair, port_in(2))?;
    Some((found, found > 5 && !TABLE.is_empty()))
}
pub fn main() -> ! {
    let mut shape = Shape::Dot;
    'outer: loop {
        for &byte in TABLE[1..].iter() {
            let Some((size, true)) = apply(|it| it + byte) else { continue 'outer };
            shape = if shape == Shape::Dot { Shape::Line(size) } else { Shape::Block { side: 9 } };
            COUNT.set(COUNT.get() - shape.area() as u16);
        }
        while COUNT.get() > 0 { port_out(3, -(COUNT.get() as i8) as u8); }
    }
}";

/// Words, and every other character by itself.
fn tokens(text: &str) -> Vec<&[u8]> {
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    text.as_bytes().chunk_by(|one, next| in_word(one) && in_word(next)).collect()
}

/// Most changes put a word for a word or a sign for a sign, so that the text still parses.
fn changed(text: &str, random: &mut Rng) -> String {
    let mut tokens = tokens(text);
    let words: Vec<_> =
        (0..tokens.len()).filter(|&at| tokens[at][0].is_ascii_alphanumeric()).collect();
    let kind = |token: &[u8]| (token[0].is_ascii_alphabetic(), token[0].is_ascii_digit());
    for _ in 0..random.choice([1, 1, 1, 2]).unwrap() {
        let at = if random.u8(..5) == 0 {
            random.usize(..tokens.len())
        } else {
            *random.choice(&words).unwrap()
        };
        let alike = tokens.iter().copied().filter(|it| kind(it) == kind(tokens[at]));
        tokens[at] = match random.u8(..8) {
            0 => b" ",
            1 => random.choice(["0", "255", "65535", "65536", "4294967296"]).unwrap().as_bytes(),
            _ => random.choice(alike.collect::<Vec<_>>()).unwrap(),
        };
    }
    let mut bytes = tokens.concat();
    if random.u8(..8) == 0 {
        mutate(&mut bytes, random);
    }
    String::from_utf8_lossy(&bytes).into()
}

fn fuzz_source(name: &str, cases: u64, sound: &str, is_accepted: impl Fn(&str, &mut Rng) -> bool) {
    assert!(is_accepted(sound, &mut Rng::with_seed(0)), "the seed of {name} is refused");
    count_accepted(name, cases, |random| is_accepted(&changed(sound, random), random));
}

#[test]
fn assembly() {
    fuzz_source("assembly", 2000, ASSEMBLY, |text, _| zelva_compiler::assemble(text).is_ok());
}

#[test]
fn programs() {
    fuzz_source("guest program", 100, PROGRAM, |text, random| {
        build(text, "", &if random.u8(..4) == 3 { rom() } else { ram() }).is_ok()
    });
}

#[test]
fn drawings() {
    let folder = tempfile::tempdir().unwrap();
    let seeds = [b"// two rows\n##.....#.\n\n.....#..#\n".into()];
    fuzz("drawing", 500, &seeds, |bytes| {
        std::fs::write(folder.path().join("a"), bytes).unwrap();
        let embed = |packing| zelva_assets::embed("picture", &["a", packing], folder.path());
        ["pmd", "mono", "colour"].map(embed).iter().all(Result::is_ok)
    });
}
