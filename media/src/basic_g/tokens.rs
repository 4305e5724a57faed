//! The text of one line, and its tokens.

use super::Version;

const FIRST_TOKEN: u8 = 0x80;
/// Version 2's words, in the order of their tokens. The first that fits the text is taken.
const WORDS: &str = "END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP \
    BIT ON NULL WAIT DEF POKE PRINT ERR LIST CLEAR LLIST RAD NEW TAB( TO FNC SPC( THEN NOT STEP \
    + - * / ^ AND OR > = < SGN INT ABS USR FRE INP POS SQR RND LOG EXP COS SIN TAN ATN PEEK LEN \
    STR$ VAL ASC CHR$ LEFT$ RIGHT$ MID$ SCALE PLOT MOVE BEEP AXES GCLEAR PAUSE DISP _ BMOVE BPLOT \
    LOAD SAVE DLOAD DSAVE LABEL FILL AUTO OUTPUT STATUS ENTER CONTROL CHECK CONT OUT INKEY CODE ROM \
    APOKE PEN INK( APEEK ADR AT HEX$ DEG";
const THIRD_VERSIONS_WORDS: [(u8, &str); 2] = [(0xED, "WINDOW"), (0xEE, "REN")];

const DATA: u8 = 0x83;
const REM: u8 = 0x8E;
const EQUALS: u8 = 0xAC;
/// `?` is another way to type it.
const UNDERSCORE: u8 = 0xCE;
const ROM: u8 = 0xE1;

/// A version's tokens, with their words.
fn words(version: Version) -> impl Iterator<Item = (u8, &'static str)> {
    let own = move |(token, word)| match (version, word) {
        (Version::First, "RAD") => Some((token, "MONIT")),
        (Version::First, _) if word == "ERR" || token > ROM => None,
        _ => Some((token, word)),
    };
    let later = THIRD_VERSIONS_WORDS.into_iter().filter(move |_| version == Version::Third);
    (FIRST_TOKEN..=u8::MAX).zip(WORDS.split(' ')).filter_map(own).chain(later)
}

/// Follows a line's bytes, to tell where words become tokens and where text stays as it is.
#[derive(Clone, Copy, Default)]
struct Place {
    in_quotes: bool,
    in_data: bool,
    in_remark: bool,
    in_hexadecimal: bool,
}

impl Place {
    fn is_code(self) -> bool {
        !(self.in_quotes || self.in_data || self.in_remark)
    }

    fn pass(&mut self, code: u8) {
        let is_code = self.is_code();
        self.in_hexadecimal = is_code && code == b'\'' || self.in_hexadecimal && is_digit(code);
        self.in_quotes ^= code == b'"';
        self.in_data = is_code && code == DATA || self.in_data && (self.in_quotes || code != b':');
        self.in_remark |= is_code && code == REM;
    }
}

fn is_digit(code: u8) -> bool {
    matches!(code, b'0'..=b'9' | b'A'..=b'F')
}

/// Whether a listing has no capital outside its quotes. To BASIC-G a small letter is only ever a
/// name, so such a listing can only have been meant in capitals.
pub fn is_in_small_letters(listing: &str) -> bool {
    let outside_quotes = listing
        .lines()
        .flat_map(|line| line.split("rem").next().unwrap_or_default().split('"').step_by(2));
    !outside_quotes.flat_map(str::chars).any(|it| it.is_ascii_uppercase())
}

/// The bytes of a line, or the character that BASIC-G lacks.
pub fn of(text: &str, version: Version, is_in_small_letters: bool) -> Result<Vec<u8>, char> {
    let capitals = if is_in_small_letters { text.to_ascii_uppercase() } else { text.into() };
    let (mut codes, mut place, mut at) = (Vec::new(), Place::default(), 0);
    while let rest = &if place.is_code() { &capitals } else { text }[at..]
        && let Some(character) = rest.chars().next()
    {
        let in_number = place.in_hexadecimal && is_digit(rest.as_bytes()[0]);
        let takes_words = place.is_code() && !in_number;
        let word = || words(version).find(|(_, word)| takes_words && rest.starts_with(word));
        let (code, length) = match character {
            '{' if let Some(code) = escaped(rest) => (code, 4),
            '?' if takes_words => (UNDERSCORE, 1),
            _ if let Some((token, word)) = word() => (token, word.len()),
            ' '..='~' => (character as u8, 1),
            '\t' => (b' ', 1),
            _ if place.in_remark => (b'?', character.len_utf8()),
            _ => return Err(character),
        };
        codes.push(code);
        place.pass(code);
        at += length;
    }
    Ok(codes)
}

/// The byte that a text begins with, if that is written as in `{1C}`. A zero would end the line.
fn escaped(text: &str) -> Option<u8> {
    let digits = text.strip_prefix('{')?.get(..3)?.strip_suffix('}')?;
    let code = u8::from_str_radix(digits, 16).ok();
    code.filter(|&code| code != 0 && digits.bytes().all(is_digit))
}

/// The text of a line. It gives the same bytes again, since whatever would not is written as a code.
pub fn text(codes: &[u8], version: Version) -> String {
    let mut place = Place::default();
    let mut pieces: Vec<(String, bool)> = Vec::new();
    for &code in codes {
        let word = words(version).find(|&(token, _)| token == code && place.is_code());
        let takes_words = place.is_code() && !(place.in_hexadecimal && is_digit(code));
        pieces.push(match (word, code) {
            (Some((_, word)), _) if place.in_hexadecimal && is_digit(word.as_bytes()[0]) => {
                (escape(code), false)
            }
            (Some((_, word)), _) => (word.into(), true),
            (None, b'?') if takes_words => (escape(code), false),
            (None, b' '..=b'~') => (char::from(code).into(), takes_words),
            _ => (escape(code), false),
        });
        place.pass(code);
    }
    // From the end, so that each piece is judged with the text that will follow it.
    let mut text = String::new();
    for (index, ((piece, takes_words), &code)) in pieces.iter().zip(codes).enumerate().rev() {
        let longer = format!("{piece}{text}");
        let word = words(version).find(|(_, word)| *takes_words && longer.starts_with(word));
        let is_lost_space = code == b' ' && (index == 0 || text.is_empty());
        let is_misread = word.is_some_and(|(token, _)| token != code)
            || code == b'{' && escaped(&longer).is_some();
        text = if is_misread || is_lost_space { escape(code) + &text } else { longer };
    }
    text
}

fn escape(code: u8) -> String {
    format!("{{{code:02X}}}")
}

pub fn needs_third_version(line: &[u8]) -> bool {
    let mut place = Place::default();
    line.iter().any(|&code| {
        let is_word = place.is_code() && THIRD_VERSIONS_WORDS.iter().any(|it| it.0 == code);
        place.pass(code);
        is_word
    })
}

/// Whether the rest of a statement is that of an assignment.
pub fn assigns(rest: &[u8]) -> bool {
    rest.contains(&EQUALS)
}
