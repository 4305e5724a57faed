use zelva_prelude::{Text, embed};

use super::{check, hide};

#[derive(Clone, Copy)]
enum Run {
    Nothing,
    Byte(u8),
    Zero(fn() -> u8),
    One(fn(u8) -> u8),
    Tagged(u8, fn() -> u8),
}

struct Primitive {
    name: &'static str,
    run: Run,
    aliases: &'static [&'static str],
}

const fn command(name: &'static str, run: Run) -> Primitive {
    Primitive { name, run, aliases: &["x", "yz"] }
}

fn seven() -> u8 {
    7
}

static PRIMITIVES: &[Primitive] = &[
    command("none", Run::Nothing),
    command("seven", Run::Zero(seven)),
    command("next", Run::One(|it| it + 1)),
    command("count", Run::Zero(|| PRIMITIVES.len() as u8)),
    Primitive { aliases: &[], ..command("tagged", Run::Tagged(3, seven)) },
    command("byte", Run::Byte(9)),
];

const SQUARES: [u16; COUNT] = {
    let (mut table, mut index) = ([0; COUNT], 0);
    while index < table.len() {
        table[index] = (index * index) as u16;
        index += 1;
    }
    table
};

const COUNT: usize = factorial(4) as usize + 1;
const PICKED: Run = Run::Tagged(1, seven);
const HANDLER: Option<fn() -> u8> = Some(seven);
const HAS_HANDLER: bool = HANDLER.is_some();
const CORNER: (i8, [u8; 2]) = (-1, 0x1234u16.to_le_bytes());

const fn factorial(number: u32) -> u32 {
    if number == 0 { 1 } else { number * factorial(number - 1) }
}

struct Link {
    value: u8,
    next: &'static Link,
}

static FIRST: Link = Link { value: 1, next: &SECOND };
static SECOND: Link = Link { value: 2, next: &FIRST };
static THIRD_SQUARE: &u16 = &SQUARES[3];
static GLYPH: [u8; 8] = embed!(glyphs, "8x8", " ");

fn run(primitive: &Primitive) -> u8 {
    match primitive.run {
        Run::Nothing => 0,
        Run::Byte(byte) => byte,
        Run::Zero(run) => run(),
        Run::One(run) => run(10),
        Run::Tagged(tag, run) => tag + run(),
    }
}

#[inline(never)]
fn promoted(long: bool) -> &'static [u8] {
    if long { &[1, 2, 3, 4, 5, 6, 7, 8, 1 + 8] } else { &[CORNER.1[1]] }
}

#[inline(never)]
fn promoted_table() -> &'static (u8, [u16; COUNT]) {
    &(5, SQUARES)
}

pub fn cases() {
    for (primitive, expected) in PRIMITIVES.iter().zip([0, 7, 11, 6, 10, 9]) {
        check(expected, run(primitive));
    }
    check(b'v', PRIMITIVES[hide(1)].name.code(2));
    check(2, PRIMITIVES[hide(2)].aliases[1].length());
    check(8, run(&command("", hide(PICKED))));
    check(576, SQUARES[hide(24)]);
    check(25, SQUARES.len());
    check(9, *THIRD_SQUARE);
    check(479_001_600, const { factorial(12) });
    check(120, factorial(hide(5)));
    check(true, HAS_HANDLER);
    check(7, hide(HANDLER).map_or(0, |handler| handler()));
    check(1, hide(&FIRST).next.next.value);
    let (long, short, table) = (promoted(hide(true)), promoted(hide(false)), promoted_table());
    let mut copy = SQUARES;
    copy[2] = 0;
    check(0x1B, long[8] + short[0]);
    check(8, table.1[2] + SQUARES[hide(2)] + copy[hide(2)]);
    hide(&mut { SQUARES }[..]).fill(1);
    hide(&mut [1u8, 2][..]).fill(0);
    check(6, SQUARES[hide(2)] + u16::from(hide(&[1u8, 2])[1]));
    check(0, GLYPH[hide(7)]);
    check(3, concat!("a", 12).length());
}
