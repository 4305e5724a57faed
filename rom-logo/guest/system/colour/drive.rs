//! The drive, as `docs/drive.md` describes it: send a request, perform a command, take the reply.

use zelva_prelude::{Address, assembly, native, port_in, port_out};

use super::banks::Far;

const DATA_PORT: u8 = 0xEC;
const COMMAND_PORT: u8 = 0xED;
const MORE_PORT: u8 = 0xEE;
const CHANNEL_PORT: u8 = 0xEF;

/// What the drive is to do with the request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Command(u8);

#[allow(missing_docs)]
impl Command {
    pub const LOAD_TEXT: Self = Self(0x01);
    pub const LOAD_BYTES: Self = Self(0x02);
    pub const LOAD_PICTURE: Self = Self(0x03);
    pub const SAVE_TEXT: Self = Self(0x04);
    pub const SAVE_BYTES: Self = Self(0x05);
    pub const SAVE_PICTURE: Self = Self(0x06);
    pub const LIST_FILES: Self = Self(0x07);
    pub const LIST_FOLDERS: Self = Self(0x08);
    pub const ERASE: Self = Self(0x09);
    pub const RENAME: Self = Self(0x0A);
    pub const COPY: Self = Self(0x0B);
    pub const LOCK: Self = Self(0x0C);
    pub const UNLOCK: Self = Self(0x0D);
    pub const DESCRIBE: Self = Self(0x0E);
    pub const MAKE_FOLDER: Self = Self(0x0F);
    pub const REMOVE_FOLDER: Self = Self(0x10);
    pub const ENTER_FOLDER: Self = Self(0x11);
    pub const CURRENT_FOLDER: Self = Self(0x12);
    pub const LOAD_LARGE_PICTURE: Self = Self(0x13);
    pub const SAVE_LARGE_PICTURE: Self = Self(0x14);
    pub const MEASURE_PICTURE: Self = Self(0x15);
    pub const LOAD_PAGE: Self = Self(0x16);
    pub const SAVE_PAGE: Self = Self(0x17);
    pub const OPEN_TO_READ: Self = Self(0x20);
    pub const OPEN_TO_WRITE: Self = Self(0x21);
    pub const OPEN_TO_APPEND: Self = Self(0x22);
    pub const OPEN_TO_UPDATE: Self = Self(0x23);
    pub const CLOSE: Self = Self(0x24);
    pub const READ_CHARACTER: Self = Self(0x27);
    pub const WRITE: Self = Self(0x28);
    pub const POSITION: Self = Self(0x29);
    pub const SET_POSITION: Self = Self(0x2A);
    pub const AT_END: Self = Self(0x2B);

    /// This save, refusing to replace a file.
    pub const fn only_new(self) -> Self {
        Self(self.0 | 0x80)
    }
}

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Status(u8);

#[allow(missing_docs)]
impl Status {
    pub const DONE: Self = Self(0x00);
    pub const NOT_FOUND: Self = Self(0x01);
    pub const EXISTS: Self = Self(0x02);
    pub const BAD_NAME: Self = Self(0x03);
    pub const FULL: Self = Self(0x04);
    pub const READ_ONLY: Self = Self(0x05);
    pub const NOT_EMPTY: Self = Self(0x06);
    pub const ALREADY_OPEN: Self = Self(0x09);
    pub const WRONG_CONTENT: Self = Self(0x0A);
    pub const TOO_LARGE: Self = Self(0x0C);
    pub const FOREIGN_LETTERS: Self = Self(0x0D);
}

/// After the name of a text that is to be read: what it is. A program's comments may hold anything.
#[derive(Clone, Copy)]
pub enum Purpose {
    /// Each character counts.
    Data,
    /// A program in which any `;` starts a comment.
    SemicolonComments,
    /// A program in which a word that starts with `;` does.
    SemicolonWordComments,
    /// Data as Windows keeps it, with each 0D before a line's end.
    WindowsData,
}

/// Starts a request, forgetting any that an error cut short.
pub fn begin() {
    port_out(MORE_PORT, 0);
}

/// Adds a byte to the request.
pub fn send(byte: u8) {
    port_out(DATA_PORT, byte);
}

/// Adds two bytes to the request, the low one first.
pub fn send_word(word: u16) {
    send(word as u8);
    send((word >> 8) as u8);
}

/// Adds `count` bytes from a bank to the request.
pub fn send_run(from: Far, count: u16) {
    let shown = from.bank().show();
    send_bytes(from.address(), count);
    shown.show();
}

/// Picks the open file that the commands are about.
#[native]
pub fn set_channel(channel: u8) {
    port_out(CHANNEL_PORT, channel);
}

/// Has the drive carry out the request.
#[native]
pub fn perform(command: Command) -> Status {
    port_out(COMMAND_PORT, command.0);
    Status(port_in(COMMAND_PORT))
}

/// Whether the reply has more.
pub fn has_more() -> bool {
    port_in(MORE_PORT) == 1
}

/// The next byte of the reply, or 0 past its end.
#[native]
pub fn receive() -> u8 {
    port_in(DATA_PORT)
}

/// The next two bytes of the reply, the low one first.
pub fn receive_word() -> u16 {
    let low = receive();
    u16::from_le_bytes([low, receive()])
}

/// Takes up to `count` bytes of the reply into a bank, and tells how many there were.
pub fn receive_run(to: Far, count: u16) -> u16 {
    let shown = to.bank().show();
    let end = receive_bytes(to.address(), count);
    shown.show();
    end.0.wrapping_sub(to.address().0)
}

#[assembly(file = "drive.asm", inputs(hl, bc))]
fn send_bytes(from: Address, count: u16) {
    for index in 0..count {
        send(from.plus(index).peek());
    }
}

#[assembly(file = "drive.asm", inputs(hl, bc), output(hl))]
fn receive_bytes(mut to: Address, mut count: u16) -> Address {
    while count > 0 && has_more() {
        to.poke(receive());
        to = to.plus(1);
        count -= 1;
    }
    to
}
