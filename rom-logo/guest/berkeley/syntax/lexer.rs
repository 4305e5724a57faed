//! Joins lines that go on, drops comments, and turns what bars and backslashes protect into letters.

use zelva_prelude::{Address, codes_of, native};

use super::letters::{barred, lower};
use super::source::{Passage, PassageBuilder, Source};
use crate::berkeley::errors::{END_INSIDE, UNEXPECTED_BRACE, UNEXPECTED_BRACKET, raise};
use crate::berkeley::streams::console;
use crate::berkeley::{Edition, This, phrase};
use crate::kernel::fault::fail;
use crate::kernel::{Value, Word, WordBuilder};

const END: &[u8] = codes_of(phrase("end", "fine"));
const WHOLE_END: u8 = END.len() as u8;
const NOT_END: u8 = WHOLE_END + 1;

/// Reads one line after another from a source.
pub struct Lexer {
    source: Source,
    /// A semicolon starts a comment, as it does not in what `readlist` reads.
    has_comments: bool,
    /// It keeps the text that it reads.
    pub is_recording: bool,
    record: PassageBuilder,
    /// A character that was looked at too early, and whether a space came before it.
    ahead: u8,
    owes_space: bool,
    is_in_bars: bool,
    is_at_margin: bool,
    brackets: u16,
    parentheses: u16,
    /// How much of `end` the line has been so far.
    end_letters: u8,
    /// The source has no more.
    pub is_exhausted: bool,
    /// A backslash has been met since the reader last cleared this.
    pub saw_backslash: bool,
    /// The name of the procedure that is being defined, if there is one.
    pub procedure: Word,
}

impl Lexer {
    /// A lexer of data.
    #[inline(always)]
    pub fn new(source: Source) -> Self {
        Self::with(source, false, false)
    }

    #[native]
    fn with(source: Source, has_comments: bool, is_recording: bool) -> Self {
        Self {
            source,
            has_comments,
            is_recording,
            record: PassageBuilder::EMPTY,
            ahead: 0,
            owes_space: false,
            is_in_bars: false,
            is_at_margin: true,
            brackets: 0,
            parentheses: 0,
            end_letters: 0,
            is_exhausted: false,
            saw_backslash: false,
            procedure: Word::EMPTY,
        }
    }

    /// A lexer of instructions.
    #[inline(always)]
    pub fn of_instructions(source: Source) -> Self {
        Self::with(source, true, false)
    }

    /// A lexer of instructions that keeps their text.
    #[inline(always)]
    pub fn recording(source: Source) -> Self {
        Self::with(source, true, true)
    }

    pub fn source(&self) -> Source {
        self.source
    }

    /// All that has been read, ending in a line's end; and from now on, a new record.
    pub fn take_record(&mut self) -> Passage {
        if self.is_exhausted && !self.is_at_margin {
            self.record.push(b'\n');
        }
        let passage = self.record.finish();
        self.record = PassageBuilder::EMPTY;
        passage
    }

    /// Gets ready for a line.
    #[inline]
    pub fn begin_line(&mut self) {
        self.brackets = 0;
        self.parentheses = 0;
        self.end_letters = 0;
    }

    /// Reads a line for nothing but its record.
    #[native]
    pub fn skip_line(&mut self) {
        self.begin_line();
        while self.read() != 0 {
            if self.is_amid_line() {
                let source = self.source;
                loop {
                    let code = source.read();
                    if code != 0 && self.is_recording {
                        self.record.push(code);
                    }
                    if !is_ordinary(code) {
                        break self.put_back(code);
                    }
                }
            }
        }
    }

    /// Reads into memory the letters that come next and need no care, and gives their end and the
    /// character after them. It may stop sooner, and always does where the low byte of the address
    /// is `limit`.
    #[native]
    pub fn read_letters(&mut self, mut place: Address, limit: u8) -> (Address, u8) {
        if !self.is_recording && self.is_amid_line() {
            let source = self.source;
            while place.0 as u8 != limit {
                let code = source.read();
                if code == b' ' {
                    return (place, code);
                }
                if !is_ordinary(code) {
                    self.put_back(code);
                    break;
                }
                place.poke(code);
                place = place.plus(1);
            }
        }
        (place, self.read())
    }

    /// What [`Self::read`] gives after a space, but it may pass over more spaces.
    #[native]
    pub fn read_after_space(&mut self) -> u8 {
        if self.ahead == 0 && !(self.is_recording || self.owes_space || self.is_exhausted) {
            let source = self.source;
            let mut code = source.read();
            while code == b' ' {
                self.is_at_margin = false;
                code = source.read();
            }
            if code.is_ascii_lowercase() && self.end_letters == NOT_END {
                self.is_at_margin = false;
                return code;
            }
            self.put_back(code);
        }
        self.read()
    }

    /// Whether ordinary characters may be taken straight from the source.
    #[native]
    #[inline(never)]
    fn is_amid_line(&self) -> bool {
        self.end_letters == NOT_END
            && self.ahead == 0
            && !(self.is_in_bars || self.owes_space || self.is_exhausted || self.is_at_margin)
    }

    #[inline]
    fn put_back(&mut self, code: u8) {
        self.ahead = code;
        if code == 0 {
            self.is_exhausted = true;
        }
    }

    /// Whether the last line was the word `end` alone.
    #[inline]
    pub fn was_end(&self) -> bool {
        self.end_letters == WHOLE_END
    }

    /// The line's next character, or 0 at its end. A bar comes as itself, to show that a word is there.
    #[native]
    pub fn read(&mut self) -> u8 {
        if !self.is_in_bars && !self.owes_space {
            let code = self.peek();
            let cannot_be_end =
                self.end_letters == NOT_END || self.end_letters == 0 && code == b' ';
            if cannot_be_end && is_ordinary(code) {
                self.ahead = 0;
                self.is_at_margin = false;
                return code;
            }
        }
        self.read_with_care()
    }

    #[native]
    fn read_with_care(&mut self) -> u8 {
        let code = self.read_unmatched();
        if code > b' ' || code != 0 && code != b' ' && self.end_letters != 0 {
            let follows =
                self.end_letters < WHOLE_END && lower(code) == END[usize::from(self.end_letters)];
            self.end_letters = if follows { self.end_letters + 1 } else { NOT_END };
        } else if self.end_letters != 0 && self.end_letters != WHOLE_END {
            self.end_letters = NOT_END;
        }
        code
    }

    #[native]
    fn read_unmatched(&mut self) -> u8 {
        if self.owes_space {
            self.owes_space = false;
            return b' ';
        }
        loop {
            let is_first = self.is_at_margin;
            let code = self.take();
            match code {
                b'a'..=b'z' | 0 => {}
                b'\\' => {
                    self.saw_backslash = true;
                    let next = self.take_continuing(b'\\');
                    return barred(if This::IS_MSW && next == b'n' { b'\n' } else { next });
                }
                b'|' => self.is_in_bars = !self.is_in_bars,
                _ if self.is_in_bars => {
                    console::set_prompt(b'|', Value::NOTHING);
                    return barred(code);
                }
                b'\t' | b'\r' => return b' ',
                b'\n' => return self.end_of_row(),
                b'~' if self.row_ends_here() => continue,
                b';' | b'#'
                    if self.has_comments && (code == b';' || is_first && self.peek() == b'!') =>
                {
                    if self.skip_comment() {
                        continue;
                    }
                    return self.end_of_row();
                }
                b'[' | b'{' => self.brackets += 1,
                b']' | b'}' => {
                    if self.brackets == 0 {
                        raise(if code == b']' { UNEXPECTED_BRACKET } else { UNEXPECTED_BRACE });
                    }
                    self.brackets -= 1;
                }
                b'(' if self.brackets == 0 => self.parentheses += 1,
                b')' if self.brackets == 0 => self.parentheses = self.parentheses.saturating_sub(1),
                _ => {}
            }
            return code;
        }
    }

    #[native]
    fn peek(&mut self) -> u8 {
        if self.ahead == 0 && !self.is_exhausted {
            self.ahead = self.source.read();
            self.is_exhausted = self.ahead == 0;
            if self.is_recording && !self.is_exhausted {
                self.record.push(self.ahead);
            }
        }
        self.ahead
    }

    #[native]
    fn take(&mut self) -> u8 {
        let code = self.peek();
        self.ahead = 0;
        if code != 0 {
            self.is_at_margin = code == b'\n';
        }
        code
    }

    /// Takes a character after which the line goes on, even if it ends a row.
    #[native]
    fn take_continuing(&mut self, prompt: u8) -> u8 {
        console::set_prompt(prompt, Value::NOTHING);
        self.take()
    }

    /// After a tilde: takes the rest of the row, if that is blank.
    fn row_ends_here(&mut self) -> bool {
        while matches!(self.peek(), b' ' | b'\t' | b'\r') {
            self.take();
            self.owes_space = true;
        }
        if self.peek() != b'\n' {
            return false;
        }
        self.take_continuing(b'~');
        self.owes_space = false;
        true
    }

    /// Takes the rest of the row, and tells whether it ended in a tilde.
    #[native]
    fn skip_comment(&mut self) -> bool {
        let mut last = 0;
        loop {
            match self.take_continuing(b'~') {
                0 | b'\n' => return last == b'~',
                b' ' | b'\r' => {}
                code => last = code,
            }
        }
    }

    /// A space if something is still open, or else the end of the line.
    #[native]
    fn end_of_row(&mut self) -> u8 {
        if self.brackets == 0 && self.parentheses == 0 {
            return 0;
        }
        if self.has_comments && self.was_end() {
            fail_for_early_end(self.procedure);
        }
        self.end_letters = 0;
        console::set_prompt(b'~', Value::NOTHING);
        b' '
    }
}

#[inline(never)]
fn fail_for_early_end(procedure: Word) -> ! {
    let context = if procedure.is_empty() {
        procedure
    } else {
        Word::from_text(" in ").followed_by(procedure)
    };
    fail(END_INSIDE, context.value())
}

/// Whether a character is sure to mean nothing to the lexer.
#[inline]
fn is_ordinary(code: u8) -> bool {
    matches!(code, b'a'..=b'z' | b' '..=b'"' | b'*'..=b':' | b'<'..=b'Z')
}

/// A line as `readword` gives it: bars and tildes stay, and backslashes go. `None` at the end.
pub fn read_word(source: Source) -> Option<Word> {
    let mut word = WordBuilder::new();
    let (mut is_in_bars, mut previous) = (false, 0);
    loop {
        let mut code = source.read();
        if code == 0 && word.is_empty() {
            return None;
        }
        if code == 0 || code == b'\n' && !is_in_bars && previous != b'~' {
            return Some(word.finish());
        }
        previous = code;
        is_in_bars ^= code == b'|';
        if code == b'\\' {
            code = barred(source.read());
        }
        word.push(code);
    }
}
