//! Open files and buffers, and which of them are read and written.

use zelva_prelude::{Global, Root};

use super::console;
use super::paths::{Channel, path};
use crate::berkeley::Number;
use crate::berkeley::data::comparison::is_word;
use crate::berkeley::data::lists::each;
use crate::berkeley::data::numbers::{as_number, boxed, count, integer};
use crate::berkeley::errors::{self, ALREADY_OPEN, NOT_OPEN, raise, refuse};
use crate::berkeley::phrase;
use crate::berkeley::syntax::letters::{STANDOUT, plain};
use crate::berkeley::syntax::source::Source;
use crate::berkeley::workspace::variables;
use crate::kernel::arithmetic::subtract;
use crate::kernel::fault::fail;
use crate::kernel::{List, ListBuilder, Value, Word, heap};
use crate::system::colour::drive::Command;

/// The open streams, newest first.
pub static OPEN: Root<Value> = Root::new(Value::EMPTY_LIST);
/// A stream, or nothing for the console.
pub static READER: Root<Value> = Root::new(Value::NOTHING);
pub static WRITER: Root<Value> = Root::new(Value::NOTHING);
/// The writer is a buffer that `setwrite` opened, and that the next `setwrite` closes.
static WRITER_IS_IMPLICIT: Global<bool> = Global::new(false);

/// A pair of a name and a channel. A buffer has the list that names it, and in place of the channel
/// a pair of the room that is left and its characters, last first.
#[derive(Clone, Copy)]
struct Stream(Value);

impl Stream {
    fn find(name: Value) -> Option<Self> {
        for stream in List::assume(OPEN.get()).items() {
            let known = stream.head();
            if known == name
                || is_word(known) && is_word(name) && known.word().matches(name.word(), plain)
            {
                return Some(Self(stream));
            }
        }
        None
    }

    fn required(name: Value) -> Self {
        match Self::find(name) {
            Some(stream) => stream,
            None => fail(NOT_OPEN, name),
        }
    }

    fn open(name: Value, command: Command) -> Self {
        if Self::find(name).is_some() {
            fail(ALREADY_OPEN, name);
        }
        let streams = List::assume(OPEN.get()).with_first(heap::pair(name, Value::NOTHING));
        streams.first().set_tail(if name.is_list() && command == Command::OPEN_TO_WRITE {
            heap::pair(buffer_size(List::assume(name)), Value::EMPTY_WORD)
        } else {
            Channel::open(path(name), command).0
        });
        OPEN.set(streams.value());
        Self(streams.first())
    }

    fn is_buffer(self) -> bool {
        self.0.tail().is_cell()
    }

    fn channel(self) -> Channel {
        if !self.0.is_cell() || self.is_buffer() {
            refuse(name_of(self.0));
        }
        Channel(self.0.tail())
    }

    fn write(self, code: u8) {
        if !self.is_buffer() {
            if !self.channel().write(code) {
                WRITER.set(Value::NOTHING);
                fail(
                    errors::FILE_SYSTEM,
                    Word::from_text(phrase(
                        "the file can't be written",
                        "non posso scrivere il file",
                    ))
                    .value(),
                );
            }
            return;
        }
        let buffer = self.0.tail();
        if buffer.head() != Value::ZERO {
            buffer.set_tail(Word::assume(buffer.tail()).with_first(code).value());
            buffer.set_head(subtract(buffer.head(), Value::ONE));
        }
    }

    fn close(self) {
        let mut others = ListBuilder::new();
        for stream in List::assume(OPEN.get()).items() {
            if stream != self.0 {
                others.push(stream);
            }
        }
        // No list has the stream any more, so this keeps it to the end of the step.
        List::of(self.0);
        OPEN.set(others.finish().value());
        if READER.get() == self.0 {
            READER.set(Value::NOTHING);
        }
        if WRITER.get() == self.0 {
            WRITER.set(Value::NOTHING);
            WRITER_IS_IMPLICIT.set(false);
        }
        if !self.is_buffer() {
            return self.channel().close(self.0.head());
        }
        let mut text = Word::EMPTY;
        for code in Word::assume(self.0.tail().tail()).letters() {
            text = text.with_first(code);
        }
        variables::make(self.0.head().head(), text.value());
    }
}

fn buffer_size(name: List) -> Value {
    if name.length() != 2 || !is_word(name.first()) || as_number(name.rest().first()).is_none() {
        refuse(name.value());
    }
    Value::from_count(count(name.rest().first()))
}

fn name_of(stream: Value) -> Value {
    if stream.is_cell() { stream.head() } else { Value::EMPTY_LIST }
}

/// Prints a character to the write stream.
pub fn put(code: u8) {
    if WRITER.get().is_nothing() {
        console::put(code);
    } else if code != STANDOUT {
        Stream(WRITER.get()).write(plain(code));
    }
}

/// The read stream.
pub fn source() -> Source {
    if READER.get().is_nothing() {
        Source::CONSOLE
    } else {
        Source(Stream(READER.get()).channel().0)
    }
}

pub fn openread(name: Value) {
    Stream::open(name, Command::OPEN_TO_READ);
}

pub fn openwrite(name: Value) {
    Stream::open(name, Command::OPEN_TO_WRITE);
}

pub fn openappend(name: Value) {
    Stream::open(name, Command::OPEN_TO_APPEND);
}

pub fn openupdate(name: Value) {
    Stream::open(name, Command::OPEN_TO_UPDATE);
}

pub fn close(name: Value) {
    Stream::required(name).close();
}

pub fn closeall() {
    while OPEN.get().is_cell() {
        Stream(OPEN.get().head()).close();
    }
}

/// Closes the dribble file too.
pub fn close_everything() {
    nodribble();
    closeall();
}

pub fn allopen() -> Value {
    each(OPEN.get(), name_of).value()
}

pub fn setread(name: Value) {
    READER.set(if name == Value::EMPTY_LIST { Value::NOTHING } else { Stream::required(name).0 });
}

pub fn setwrite(name: Value) {
    if WRITER_IS_IMPLICIT.get() {
        Stream(WRITER.get()).close();
    }
    if name.is_list() && name.is_cell() && Stream::find(name).is_none() {
        openwrite(name);
        WRITER_IS_IMPLICIT.set(true);
    }
    WRITER.set(if name == Value::EMPTY_LIST { Value::NOTHING } else { Stream::required(name).0 });
}

pub fn reader() -> Value {
    name_of(READER.get())
}

pub fn writer() -> Value {
    name_of(WRITER.get())
}

fn position(stream: Value) -> Value {
    if stream.is_nothing() {
        return Value::small(-1);
    }
    boxed(Number::integer(Stream(stream).channel().position()))
}

fn set_position(stream: Value, position: Value) {
    if integer(position) < 0 || !Stream(stream).channel().set_position(integer(position)) {
        refuse(position);
    }
}

pub fn readpos() -> Value {
    position(READER.get())
}

pub fn writepos() -> Value {
    position(WRITER.get())
}

pub fn setreadpos(position: Value) {
    set_position(READER.get(), position);
}

pub fn setwritepos(position: Value) {
    set_position(WRITER.get(), position);
}

pub fn dribble(name: Value) {
    if !console::DRIBBLE.get().is_nothing() {
        raise(errors::ALREADY_DRIBBLING);
    }
    console::DRIBBLE.set(Channel::open(path(name), Command::OPEN_TO_WRITE).0);
}

pub fn nodribble() {
    let channel = console::DRIBBLE.get();
    console::DRIBBLE.set(Value::NOTHING);
    if !channel.is_nothing() {
        Channel(channel).close(Value::EMPTY_WORD);
    }
}
