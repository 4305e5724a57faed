//! LogoWriter's pages. `docs/logowriter.md` has the format.

use crate::{CharacterSet, text::Source};

/// The extension of their files.
pub const EXTENSION: &str = "lwr";
/// The most characters of a name that LogoWriter can hold.
pub const NAME_CHARACTERS: usize = 24;
/// The picture's width in pixels, four to a byte with the leftmost highest.
pub const PICTURE_WIDTH: usize = 320;

const SIGNATURE: &[u8] = b"ZLWR";
/// Version 1 does not name its character set, which is always this.
const FIRST_SET: CharacterSet = CharacterSet::Cp866;
const SIDE_CHARACTERS: usize = 8000;
const COUNT_BYTES: usize = 4;
const PICTURE_BYTES: usize = 152 * PICTURE_WIDTH / 4;
/// The background, the cursor, the turtles and the shapes.
const LAST_BYTES: usize = 6 + 4 * 16 + 90 * 32;

/// Why a file cannot be used as a page.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PageError {
    /// It lacks the signature.
    #[error("it is not a page of LogoWriter")]
    NotAPage,
    /// A later Zelva wrote it.
    #[error("it is a page of a later version than 2, which this Zelva cannot read")]
    Version,
    /// It is cut short or has grown.
    #[error("the page is damaged: its length is not the one that it states")]
    Damaged,
    /// A side has more characters than LogoWriter holds.
    #[error("a side of the page has over {SIDE_CHARACTERS} characters")]
    TooLarge,
    /// It has a character that the wanted set lacks.
    #[error("the page has {0:?}, which this LogoWriter lacks")]
    Character(char),
}

/// A page: a picture and text on its front, and procedures on its flip side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page {
    set: CharacterSet,
    /// All that follows the version and the name of the set.
    body: Vec<u8>,
}

impl Page {
    /// Whether a file begins as a page does.
    pub fn starts(file: &[u8]) -> bool {
        file.starts_with(SIGNATURE) && file.get(SIGNATURE.len()).is_some_and(u8::is_ascii_digit)
    }

    /// Whether a file of this name is meant to be a page.
    pub fn is_name(name: &str) -> bool {
        name.rsplit_once('.').is_some_and(|(_, end)| end.eq_ignore_ascii_case(EXTENSION))
    }

    /// Reads a file of any version.
    pub fn read(file: &[u8]) -> Result<Self, PageError> {
        match file.strip_prefix(SIGNATURE).filter(|_| Self::starts(file)) {
            Some([b'1', body @ ..]) => Self::from_body(body, FIRST_SET),
            Some([b'2', rest @ ..]) => {
                let (&length, rest) = rest.split_first().ok_or(PageError::Damaged)?;
                let (name, body) =
                    rest.split_at_checked(length.into()).ok_or(PageError::Damaged)?;
                let set = String::from_utf8_lossy(name).parse().map_err(|_| PageError::Version)?;
                Self::from_body(body, set)
            }
            Some(_) => Err(PageError::Version),
            None => Err(PageError::NotAPage),
        }
    }

    /// The page in a file that was read as a program, if by its name or content it is one.
    pub fn in_source(name: &str, source: &Source) -> Option<Result<Self, PageError>> {
        (Self::is_name(name) || Self::starts(&source.bytes)).then(|| Self::read(&source.bytes))
    }

    /// A page from what [`Self::body`] gives, as LogoWriter sends it to the drive.
    pub fn from_body(body: &[u8], set: CharacterSet) -> Result<Self, PageError> {
        let page = Self { set, body: body.into() };
        let [flip_side, front] = page.counts();
        if body.len() != COUNT_BYTES + 2 * (flip_side + front) + PICTURE_BYTES + LAST_BYTES {
            Err(PageError::Damaged)
        } else if flip_side.max(front) > SIDE_CHARACTERS {
            Err(PageError::TooLarge)
        } else {
            Ok(page)
        }
    }

    /// All of the file that follows its version and its character set.
    pub fn body(&self) -> &[u8] {
        &self.body
    }

    /// Its file, in the earliest version that can name its character set.
    pub fn to_bytes(&self) -> Vec<u8> {
        let name = self.set.name().as_bytes();
        match self.set {
            FIRST_SET => [SIGNATURE, b"1", &self.body].concat(),
            _ => [SIGNATURE, &[b'2', name.len() as u8], name, &self.body].concat(),
        }
    }

    /// The same page in another character set.
    pub fn in_set(&self, set: CharacterSet) -> Result<Self, PageError> {
        let mut body = self.body.clone();
        for side in self.sides().into_iter().filter(|_| set != self.set) {
            for code in body[side].iter_mut().filter(|code| !code.is_ascii()) {
                let character = self.set.decode(*code).unwrap_or('?');
                *code = set.encode(character).ok_or(PageError::Character(character))?;
            }
        }
        Ok(Self { set, body })
    }

    /// The text of the flip side, which has the procedures.
    pub fn flip_side(&self) -> String {
        self.text(0)
    }

    /// The text of the front.
    pub fn front(&self) -> String {
        self.text(1)
    }

    /// The picture's rows, and the number of its background.
    pub fn picture(&self) -> (&[u8], u8) {
        let (rows, rest) =
            self.body[self.body.len() - PICTURE_BYTES - LAST_BYTES..].split_at(PICTURE_BYTES);
        (rows, rest[0] % 16)
    }

    fn text(&self, side: usize) -> String {
        let text = self.set.decode_text(&self.body[self.sides()[side].clone()]);
        text.replace(|it: char| it.is_control() && it != '\n', " ")
    }

    fn counts(&self) -> [usize; 2] {
        let byte = |at: usize| self.body.get(at).copied().unwrap_or_default();
        [0, 2].map(|at| u16::from_le_bytes([byte(at), byte(at + 1)]).into())
    }

    /// Where the characters of the flip side lie, and those of the front. Styles follow each.
    fn sides(&self) -> [std::ops::Range<usize>; 2] {
        let [flip_side, front] = self.counts();
        let front_start = COUNT_BYTES + 2 * flip_side;
        [COUNT_BYTES..COUNT_BYTES + flip_side, front_start..front_start + front]
    }
}
