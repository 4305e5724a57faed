//! A linked program for the 8080, and its file format, which `docs/inside/compiler.md` describes.

use std::collections::BTreeMap;

const SIGNATURE: &[u8] = b"ZELVAIMG";
const VERSION: u8 = 1;
const NO_BANK: u8 = 0xFF;

/// What a ROM holds where nothing was written.
const BLANK: u8 = 0xFF;

/// A program that is ready for memory.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image {
    /// Where it starts.
    pub entry: u16,
    /// What it puts into memory: the resident part first, then the banks in order.
    pub segments: Vec<Segment>,
    /// The functions, statics and assembly labels that it has, by path (`kernel::heap::FREE`).
    pub symbols: BTreeMap<String, Location>,
}

/// Bytes that lie together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    /// Where the first one goes.
    pub start: Location,
    /// The bytes.
    pub bytes: Vec<u8>,
}

/// A place in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// The colour board's bank, or `None` for memory that is always in view.
    pub bank: Option<u8>,
    /// The address; in a bank, as the code window shows it, from 8000.
    pub address: u16,
}

/// Why a file is not an image.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImageError {
    /// It lacks the signature.
    #[error("not an image file")]
    NotAnImage,
    /// It is of another version.
    #[error("an image of version {0}, but only version {VERSION} can be read")]
    Version(u8),
    /// It is cut short, or has a segment that no memory could hold.
    #[error("the image is damaged")]
    Damaged,
}

impl Image {
    /// The address of a symbol.
    pub fn address_of(&self, path: &str) -> Option<u16> {
        self.symbols.get(path).map(|location| location.address)
    }

    /// The segments that are in no bank. A program in RAM has one.
    pub fn resident(&self) -> impl Iterator<Item = &Segment> {
        self.segments.iter().filter(|segment| segment.start.bank.is_none())
    }

    /// The resident segments as the contents of one ROM chip, with no gaps between them.
    pub fn rom(&self) -> Vec<u8> {
        self.resident().flat_map(|segment| segment.bytes.iter().copied()).collect()
    }

    /// The resident byte at an address: FF where the image has none.
    pub fn byte_at(&self, address: u16) -> u8 {
        let inside = |segment: &Segment| {
            segment.bytes.get(usize::from(address.checked_sub(segment.start.address)?)).copied()
        };
        self.resident().find_map(inside).unwrap_or(BLANK)
    }

    /// The bytes of all segments, counted.
    pub fn size(&self) -> usize {
        self.segments.iter().map(|segment| segment.bytes.len()).sum()
    }

    /// The image as a file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut file = [SIGNATURE, &[VERSION], &self.entry.to_le_bytes()].concat();
        let segments = self.segments.iter().map(|it| (it.start, it.bytes.as_slice()));
        let symbols = self.symbols.iter().map(|(path, location)| (*location, path.as_bytes()));
        for records in [segments.collect::<Vec<_>>(), symbols.collect()] {
            file.extend((records.len() as u32).to_le_bytes());
            for (location, bytes) in records {
                file.push(location.bank.unwrap_or(NO_BANK));
                file.extend(location.address.to_le_bytes());
                file.extend((bytes.len() as u32).to_le_bytes());
                file.extend(bytes);
            }
        }
        file
    }

    /// Reads a file that [`Image::to_bytes`] made.
    pub fn from_bytes(file: &[u8]) -> Result<Self, ImageError> {
        let mut reader = Reader(file.strip_prefix(SIGNATURE).ok_or(ImageError::NotAnImage)?);
        match reader.array()? {
            [VERSION] => {}
            [other] => return Err(ImageError::Version(other)),
        }
        let entry = u16::from_le_bytes(reader.array()?);
        let segments = reader.records()?;
        let symbols = (reader.records()?.into_iter())
            .map(|it| Ok((String::from_utf8(it.bytes).or(Err(ImageError::Damaged))?, it.start)))
            .collect::<Result<_, _>>()?;
        if !reader.0.is_empty() || !segments.iter().all(Segment::fits) {
            return Err(ImageError::Damaged);
        }
        Ok(Self { entry, segments, symbols })
    }
}

impl Segment {
    fn fits(&self) -> bool {
        let start = usize::from(self.start.address);
        let end = start + self.bytes.len();
        match self.start.bank {
            None => end <= 0x10000,
            Some(_) => start >= 0x8000 && end <= 0xC000,
        }
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn array<const N: usize>(&mut self) -> Result<[u8; N], ImageError> {
        let (first, rest) = self.0.split_first_chunk().ok_or(ImageError::Damaged)?;
        self.0 = rest;
        Ok(*first)
    }

    fn records(&mut self) -> Result<Vec<Segment>, ImageError> {
        (0..u32::from_le_bytes(self.array()?)).map(|_| self.record()).collect()
    }

    fn record(&mut self) -> Result<Segment, ImageError> {
        let [bank] = self.array()?;
        let address = u16::from_le_bytes(self.array()?);
        let length = u32::from_le_bytes(self.array()?) as usize;
        let bytes = self.0.split_off(..length).ok_or(ImageError::Damaged)?.to_vec();
        Ok(Segment { start: Location { bank: (bank != NO_BANK).then_some(bank), address }, bytes })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &[u8] = b"ZELVAIMG\x01\x00\x01\
        \x02\0\0\0\xFF\x00\x01\x01\0\0\0\x76\x36\x00\x80\x02\0\0\0\x01\x02\
        \x01\0\0\0\xFF\x00\x01\x04\0\0\0main";

    #[test]
    fn a_file_of_version_1_is_read_and_written() {
        let image = Image::from_bytes(SAMPLE).unwrap();
        assert_eq!((image.entry, image.address_of("main")), (0x100, Some(0x100)));
        assert_eq!((image.byte_at(0x100), image.byte_at(0x101)), (0x76, 0xFF));
        assert_eq!(image.segments[1].start, Location { bank: Some(0x36), address: 0x8000 });
        assert_eq!(image.to_bytes(), SAMPLE);
    }

    #[test]
    fn other_files_are_refused() {
        assert_eq!(Image::from_bytes(b"print 1"), Err(ImageError::NotAnImage));
        assert_eq!(Image::from_bytes(b"ZELVAIMG\x02"), Err(ImageError::Version(2)));
        for length in SIGNATURE.len()..SAMPLE.len() {
            assert_eq!(Image::from_bytes(&SAMPLE[..length]), Err(ImageError::Damaged));
        }
        let mut beyond_the_window = Image::from_bytes(SAMPLE).unwrap();
        beyond_the_window.segments[1].start.address = 0xBFFF;
        assert_eq!(Image::from_bytes(&beyond_the_window.to_bytes()), Err(ImageError::Damaged));
    }
}
