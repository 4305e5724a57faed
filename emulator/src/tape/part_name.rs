//! The names of the files that `extract` writes and `pack` reads.
//!
//! `0001_00_3F_2000_GAME.bin` is a file's data: the block it starts at, its number, and its type,
//! address and name. `0003.block` is a block as it is on tape. A name is made of letters, digits
//! and `%` escapes alone, so no cassette can choose a path with it.

use zelva_media::Header;

/// The extension of a block that is kept byte for byte.
pub const BLOCK_EXTENSION: &str = "block";

/// The name for the block at `index`.
pub fn of_block(index: usize) -> String {
    format!("{:04}.{BLOCK_EXTENSION}", index + 1)
}

/// The name for the data of a file whose header is the block at `index`.
pub fn of_file(index: usize, header: &Header) -> String {
    let length = header.name.iter().rposition(|&code| code != b' ').map_or(0, |last| last + 1);
    let escaped = |&code: &u8| match code.is_ascii_alphanumeric() || b"+-".contains(&code) {
        true => char::from(code).to_string(),
        false => format!("%{code:02X}"),
    };
    let name: String = header.name[..length].iter().map(escaped).collect();
    format!(
        "{:04}_{:02}_{:02X}_{:04X}_{name}.bin",
        index + 1,
        header.number,
        header.kind,
        header.address
    )
}

/// The header that a name from [`of_file`] stands for, with `length` bytes of data.
pub fn header_of(file_name: &str, length: usize) -> Option<Header> {
    let fields: Vec<&str> = file_name.strip_suffix(".bin")?.split('_').collect();
    let &[block, number, kind, address, escaped] = &fields[..] else { return None };
    block
        .parse::<u16>()
        .ok()
        .filter(|_| block.len() == 4 && kind.len() == 2 && address.len() == 4)?;

    let mut pieces = escaped.split('%');
    let mut name = Vec::from(pieces.next()?);
    for piece in pieces {
        let (digits, plain) = piece.split_at_checked(2)?;
        name.push(u8::from_str_radix(digits, 16).ok()?);
        name.extend(plain.bytes());
    }
    name.resize(name.len().max(8), b' ');
    let header = Header {
        number: number.parse().ok()?,
        kind: u8::from_str_radix(kind, 16).ok()?,
        address: u16::from_str_radix(address, 16).ok()?,
        last_offset: length.checked_sub(1)?.try_into().ok()?,
        name: name.try_into().ok()?,
        sum: 0,
    };
    Some(header.with_right_sum())
}

#[cfg(test)]
#[path = "../../../media/tests/media/mutation.rs"]
mod mutation;

#[test]
fn fuzz() {
    let seeds = [b"0001_00_3F_2000_GAME.bin".into(), b"0012_99_3E_FFFF_A%20%2F%1B+.bin".into()];
    mutation::fuzz("part name", 5000, &seeds, |bytes| {
        let header = header_of(&String::from_utf8_lossy(bytes), 100).inspect(|header| {
            let name = of_file(0, header);
            assert_eq!(header_of(&name, 100).as_ref(), Some(header));
            assert!(!name.contains(['/', '\\']));
            mutation::assert_printable(&name);
        });
        header.is_some()
    });
}
