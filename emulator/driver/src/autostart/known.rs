//! The table of known cassettes, `known.txt`.

use super::{Program, Start};
use zelva_machine::{Accessory, Computer};

const TABLE: &str = include_str!("known.txt");

/// A row of the table.
#[derive(Debug)]
struct Row {
    crc32: Option<u32>,
    computer: Computer,
    start: Start,
    name: &'static str,
    accessories: Vec<Accessory>,
}

fn parse(line: &'static str) -> Option<Row> {
    let mut fields = line.split('\t');
    let crc32 = match fields.next()? {
        "-" => None,
        digits => Some(u32::from_str_radix(digits, 16).ok()?),
    };
    let (computer, start) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
    let name = fields.next()?;
    let accessories = fields.map(|name| name.parse().ok()).collect::<Option<_>>()?;
    Some(Row { crc32, computer, start, name, accessories })
}

fn lines() -> impl Iterator<Item = &'static str> {
    TABLE.lines().filter(|line| !line.starts_with('#'))
}

/// The computer and the start of a program that the table has.
pub fn look_up(program: &Program) -> Option<(Computer, Start)> {
    row_of(program).map(|row| (row.computer, row.start))
}

/// What the table says that a program wants plugged in.
pub fn accessories_for(program: &Program) -> impl Iterator<Item = Accessory> {
    row_of(program).into_iter().flat_map(|row| row.accessories)
}

fn row_of(program: &Program) -> Option<Row> {
    let title = program.header.title();
    let is_it = |row: &Row| match row.crc32 {
        Some(crc32) => crc32 == program.crc32,
        // Many programs were handed on with and without a loader that starts them.
        None => row.name == title && (row.start == Start::Itself) == program.covers_stack(),
    };
    lines().filter_map(parse).find(is_it)
}

#[test]
fn every_row_parses() {
    assert_eq!(lines().find(|line| parse(line).is_none()), None);
}
