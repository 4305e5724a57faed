//! Standard input as people's files have it, turned into the UTF-8 that a script takes.

use std::io::{self, BufRead, Cursor, Read};
use zelva_media::text::{self, Encoding, TextError};
use zelva_media::{CharacterSet, limits::TEXT_BYTES};

/// It reads a line at a time, since the other end may be waiting for an answer.
pub struct Input<R> {
    source: R,
    /// That of lines that are not UTF-8. One line is too little to recognise it by.
    encoding: Option<Encoding>,
    set: CharacterSet,
    lines_read: usize,
    ready: Cursor<String>,
}

impl<R: BufRead> Input<R> {
    pub fn new(source: R, encoding: Option<Encoding>, set: CharacterSet) -> Self {
        Self { source, encoding, set, lines_read: 0, ready: Cursor::default() }
    }

    fn next_text(&mut self) -> Result<String, TextError> {
        let (mut bytes, mut source) = (Vec::new(), (&mut self.source).take(TEXT_BYTES as u64 + 1));
        source.read_until(b'\n', &mut bytes)?;
        let text = if let Some(Encoding::Utf16Le | Encoding::Utf16Be) = Encoding::from_mark(&bytes)
        {
            source.read_to_end(&mut bytes)?;
            text::decode(&bytes, None)?
        } else if let Ok(line) = str::from_utf8(&bytes) {
            text::clean(line.trim_end_matches('\x1A'))
        } else {
            text::decode(&bytes, self.encoding.or(Some(Encoding::Utf8)))?
        };
        text::encode_in(&text, self.set)?;
        self.lines_read += text.matches('\n').count();
        Ok(text)
    }

    fn blame(&self, mut error: TextError) -> io::Error {
        match &mut error {
            TextError::Invalid { line, .. } | TextError::Control { line, .. } => {
                *line += self.lines_read;
            }
            TextError::Missing(missing) => missing.line += self.lines_read,
            TextError::Unencodable(missing) => missing.line += self.lines_read,
            _ => {}
        }
        io::Error::other(format!("standard input: {error}"))
    }
}

impl<R: BufRead> BufRead for Input<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.ready.fill_buf()?.is_empty() {
            self.ready = Cursor::new(self.next_text().map_err(|error| self.blame(error))?);
        }
        self.ready.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.ready.consume(count);
    }
}

impl<R: BufRead> Read for Input<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.ready.read(buffer)
    }
}
