use core::mem::{replace, swap, take};

use super::{check, hide};

#[derive(Clone, Copy, PartialEq, PartialOrd, Default)]
struct Point {
    x: i16,
    y: i8,
}

#[derive(Clone, Copy, PartialEq, Default)]
struct Large {
    tag: u8,
    items: [u16; 6],
    corner: Point,
}

#[derive(Clone, Copy, PartialEq)]
enum Mixed {
    Empty,
    Byte(u8),
    Word(u16),
    Both(u8, u16),
    Long(u32),
    Named { corner: Point },
}

#[derive(Clone, Copy, PartialEq, PartialOrd, Default)]
enum Level {
    Low = -2,
    #[default]
    Middle,
    High = 300,
}

pub fn cases() {
    structs();
    large();
    enums();
    arrays();
    options();
}

fn structs() {
    let mut point = hide(Point { y: 2, x: -300 });
    point.y += 1;
    check(3, point.y);
    check(-300, Point { y: 9, ..point }.x);
    check(true, point == Point { x: -300, y: 3 });
    check(true, point != Point::default());
    check(true, point < Point { x: -300, y: 4 });
    check(true, hide((1u8, 9u8)) <= (2, 0));
    point = Point { x: point.y.into(), y: point.x as i8 };
    check(-44, point.y);
    let (mut one, mut other) = (1u8, hide(2));
    (one, other) = (other, one);
    check(21, one * 10 + other);
    [one, _] = hide([7, 8]);
    Point { y: point.y, .. } = Point::default();
    swap(&mut one, &mut other);
    check(7, replace(&mut other, 3));
    check(3, take(&mut other) + other + point.y as u8);
    let chosen = if hide(true) { &mut one } else { &mut other };
    *chosen = 50;
    check(50, one);
}

#[inline(never)]
fn turned(mut large: Large) -> Large {
    large.items.reverse();
    large.corner.x += 1;
    large
}

fn large() {
    let mut large = Large { items: [1, 2, 3, 4, 5, hide(6)], ..Large::default() };
    let copy = large;
    check(6, turned(large).items[0]);
    check(1, large.items[0]);
    large = turned(turned(large));
    check(2, large.corner.x);
    check(true, large.items == copy.items);
    check(false, large == copy);
    check(5, hide(Some(large)).map_or(0, |it| it.items[4]));
    check(6, if hide(false) { copy } else { turned(copy) }.items[0]);
}

#[inline(never)]
fn total(mixed: &Mixed) -> u32 {
    match *mixed {
        Mixed::Empty => 0,
        Mixed::Byte(byte) => byte.into(),
        Mixed::Word(word) => word.into(),
        Mixed::Both(byte, word) => u32::from(byte) + u32::from(word),
        Mixed::Long(long) => long,
        Mixed::Named { corner } => (corner.x + i16::from(corner.y)) as u32,
    }
}

fn enums() {
    check(0x1234, total(&hide(Mixed::Word(0x1234))));
    check(0x1235, total(&hide(Mixed::Both(1, 0x1234))));
    check(0x1234_5678, total(&Mixed::Long(0x1234_5678)));
    check(5, total(&hide(Mixed::Named { corner: Point { x: 7, y: -2 } })));
    let mut mixed = hide(Mixed::Both(1, 0x01FF));
    if let Mixed::Both(_, word) = &mut mixed {
        *word += 1;
    }
    check(true, mixed == Mixed::Both(1, 0x200));
    check(false, hide(Mixed::Byte(1)) == hide(Mixed::Word(1)));
    check(true, hide(Mixed::Empty) == hide(Mixed::Empty));
    check(-1, Level::default() as i16);
    check(300, hide(Level::High) as u16);
    check(true, hide(Level::Low) < Level::High);
}

#[inline(never)]
fn sum(items: &[u8]) -> u8 {
    items.iter().sum()
}

fn arrays() {
    let mut row = [0u8; 40];
    row[hide(39)] = 4;
    row[1..4].fill(2);
    check(10, sum(&row));
    check(4, sum(&row[2..=3]));
    row[..3].copy_from_slice(&[7, 8, 9]);
    row.swap(0, 39);
    check(7, *row.last().unwrap());
    check(true, row.get(hide(40)).is_none());
    check(true, row.get(1..3) == Some(&[8, 9][..]));
    check(true, row.starts_with(b"\x04\x08"));
    check(true, hide(b"abc") == b"abc");
    check(true, [1, 5, 9].contains(&hide(5u16)));
    let mut pair = [hide(1u8), 2];
    pair = [pair[1], pair[0]];
    pair[hide(1)] += 10;
    check(13, sum(&pair));
    let mut grid = [[hide(3u8); 5]; 6];
    grid[hide(2)][hide(4)] = 9;
    grid[5] = grid[2];
    check(21, sum(&grid[5]));
    check(9, [1u8, 2, 3].map(|it| it * it)[hide(2)]);
    check(8, core::array::from_fn::<u8, 5, _>(|index| index as u8 * 2)[4]);
    check(0, sum(&[]));
}

fn options() {
    check(true, hide(Some(false)).is_some());
    check(false, hide(None::<bool>) == hide(Some(true)));
    check(true, hide(None::<Level>) == hide(None));
    check(true, hide(Some(None::<u8>)).is_some_and(|inner| inner.is_none()));
    check(true, hide(Some(Some(Level::High))).flatten() == Some(Level::High));
    check(4, hide(Some(3u8)).filter(|&it| it > 2).map(|it| it + 1).unwrap_or(0));
    check(0, hide(None::<u16>).unwrap_or_default());
    check(7, hide(None).or(Some(7u8)).unwrap());
    check(true, hide(Some("a")).is_some_and(|text| text == "a"));
    let mut held = hide(None);
    *held.get_or_insert(5u8) += 1;
    check(6, held.take().unwrap());
    check(true, held.is_none());
    check(2, hide(Err::<u8, u16>(2)).map_err(|it| it as u8).unwrap_or_else(|it| it));
}
