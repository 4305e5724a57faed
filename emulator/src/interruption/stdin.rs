//! Standard input that does not keep a program waiting once it has been asked to end.

use super::{LOOK_PERIOD, has_come};
use std::io::{self, BufRead, Cursor, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;

#[derive(Default)]
pub struct Stdin {
    ready: Cursor<Vec<u8>>,
    /// The reading starts when it is first needed, so a program that asks for nothing takes nothing.
    chunks: Option<Receiver<io::Result<Vec<u8>>>>,
}

fn read_in_background() -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::spawn(move || {
        let mut stdin = io::stdin().lock();
        loop {
            let chunk = stdin.fill_buf().map(Vec::from);
            stdin.consume(chunk.as_ref().map_or(0, Vec::len));
            if sender.send(chunk).is_err() {
                return;
            }
        }
    });
    receiver
}

impl BufRead for Stdin {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.ready.fill_buf()?.is_empty() {
            let chunks = self.chunks.get_or_insert_with(read_in_background);
            self.ready = Cursor::new(loop {
                match chunks.recv_timeout(LOOK_PERIOD) {
                    Err(RecvTimeoutError::Timeout) if !has_come() => {}
                    chunk => break chunk.map_err(io::Error::other)??,
                }
            });
        }
        self.ready.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.ready.consume(count);
    }
}

impl Read for Stdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.ready.read(buffer)
    }
}
