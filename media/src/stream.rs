//! The bytes of a file, as the readers of its format take them.

use std::io::Read;

use crate::Error;

/// Where the bytes of a file come from. Symphonia asks for `Send` and `Sync`.
pub type Stream<'a> = &'a mut (dyn Read + Send + Sync);

/// The next `count` bytes, or fewer at the end.
pub fn read_up_to(reader: &mut (impl Read + ?Sized), count: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    reader.take(count as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}
