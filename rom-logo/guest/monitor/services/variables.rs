//! The monitor's variables. They lie in the 16 bytes of each screen row that do not show, where
//! programs expect to find them.

use zelva_prelude::{Address, entry};

use crate::{WORK, family};

/// A variable of one byte.
#[derive(Clone, Copy)]
pub struct Byte(pub u16);

impl Byte {
    /// What it holds.
    #[inline(always)]
    pub fn get(self) -> u8 {
        Address(self.0).peek()
    }

    /// Makes it hold `value`.
    #[inline(always)]
    pub fn set(self, value: u8) {
        Address(self.0).poke(value);
    }
}

/// A variable of two bytes.
#[derive(Clone, Copy)]
pub struct Word(pub u16);

impl Word {
    /// What it holds.
    #[inline(always)]
    pub fn get(self) -> u16 {
        Address(self.0).peek_word()
    }

    /// Makes it hold `value`.
    #[inline(always)]
    pub fn set(self, value: u16) {
        Address(self.0).poke_word(value);
    }
}

/// A variable that holds an address.
#[derive(Clone, Copy)]
pub struct Pointer(pub u16);

impl Pointer {
    /// What it holds.
    #[inline(always)]
    pub fn get(self) -> Address {
        Address(Address(self.0).peek_word())
    }

    /// Makes it hold `value`.
    #[inline(always)]
    pub fn set(self, value: Address) {
        Address(self.0).poke_word(value.0);
    }
}

/// The first character of the dialog line.
pub const LINE: Pointer = Pointer(0xC030);
/// Where the dialog line is on the screen.
pub const LINE_PLACE: Pointer = Pointer(0xC032);
/// Monitor 1: the dialog line's length. Monitor 2: the address of its last character.
pub const LINE_LIMIT: Word = Word(0xC034);
/// The column of the dialog line's cursor.
pub const COLUMN: Word = Word(0xC036);
/// The first character of the dialog line that shows. Monitor 1: its index. Monitor 2: its address.
pub const FIRST_SHOWN: Word = Word(0xC038);
/// Is combined with each byte of a glyph: bits 6 and 7 are the colour, and 3F inverts.
pub const ATTRIBUTE: Byte = Byte(0xC03A);
/// Where the glyph of code 0 is. Monitor 2 keeps it only for programs to read.
pub const FONT: Pointer = Pointer(0xC03C);
/// Where the next character is printed: the byte 10 rows under the top of its cell.
pub const CURSOR: Pointer = Pointer(0xC03E);
/// Monitor 2: the top of the monitor's stack.
pub const STACK_TOP: Pointer = Pointer(0xC070);
/// The part of a command that has not been read yet.
pub const ARGUMENTS: Pointer = Pointer(0xC072);
/// The message to show.
pub const MESSAGE: Pointer = Pointer(0xC074);
/// Where the EOL key goes.
pub const RESUME: Pointer = Pointer(0xC076);
/// Where the EOL key puts the line.
pub const ENTERED: Pointer = Pointer(0xC078);
/// The stack pointer that the EOL key restores.
pub const RESUME_STACK: Pointer = Pointer(0xC07A);
/// Monitor 2: for each 32 codes, the address after the first one's glyph; FF00 for none.
pub const FONTS: Address = Address(0xC0B0);
/// Code that runs between a file's header and its body: one free byte, and a jump.
pub const BODY_HOOK: Address = Address(0xC0F0);
/// Monitor 1: the size less one of the array that BASIC saves or loads.
pub const ARRAY_LAST: Word = Word(0xC0F4);
/// Monitor 1: where that array is.
pub const ARRAY: Pointer = Pointer(0xC0F6);
/// Monitor 2: how many pixel rows scrolling moves.
pub const SCROLLED_ROWS: Byte = Byte(0xC0F4);
/// Monitor 2: how far it moves them.
pub const SCROLL_STEP: Byte = Byte(0xC0F5);
/// Monitor 2: the address after the first of the rows that scrolling blanks.
pub const BLANKED_ROW_END: Pointer = Pointer(0xC0F6);
/// Monitor 2: the cursor after scrolling.
pub const LAST_LINE: Pointer = Pointer(0xC0F8);
/// Monitor 2: a new line scrolls when the cursor's high byte is at least this.
pub const SCROLL_PAGE: Byte = Byte(0xC0FA);
/// Monitor 2: characters in a printed line.
pub const TEXT_WIDTH: Byte = Byte(0xC0FB);
/// Monitor 2: bytes from one printed line to the next.
pub const LINE_PITCH: Word = Word(0xC0FC);
/// Monitor 2: how many characters of the dialog line show.
pub const LINE_WIDTH: Byte = Byte(0xC0FE);
/// Monitor 2: the tune of a beep.
pub const BEEP_TUNE: Pointer = Pointer(0xC130);
/// Monitor 2: two bytes before the table of what the editing keys do. Programs bring their own.
pub const KEY_ACTIONS: Pointer = Pointer(0xC132);
/// The code of the last key.
pub const LAST_KEY: Byte = Byte(0xC134);
/// Monitor 1: the character on a new dialog line.
pub const PROMPT_MARK: Byte = Byte(0xC136);
/// Entered lines are printed unless this is set.
pub const NO_ECHO: Byte = Byte(0xC137);
/// Where a message is padded to the screen's width.
pub const MESSAGE_LINE: Pointer = Pointer(0xC13A);
/// The index of the entered line's last character, or the length of monitor 1's last message.
pub const TEXT_LENGTH: Word = Word(0xC13C);
/// The stack pointer, while the stack is the screen.
pub const SAVED_STACK: Pointer = Pointer(0xC13E);
/// The pen's distance from the left.
pub const PEN_X: Byte = Byte(0xC170);
/// Monitor 1: the high byte of [`PEN_X`], for a point.
pub const PEN_X_HIGH: Byte = Byte(0xC171);
/// The pen's distance from the top.
pub const PEN_Y: Byte = Byte(0xC172);
/// Where a line ends, from the left.
pub const TARGET_X: Byte = Byte(0xC173);
/// Where a line ends, from the top.
pub const TARGET_Y: Byte = Byte(0xC174);
/// Monitor 2, while reading tape: bit 7 is the signal's level in the first half of a 0.
pub const POLARITY: Byte = Byte(0xC174);
/// How far the line that is being drawn goes along its shorter axis, and along its longer one.
pub const SPANS: Word = Word(0xC175);
/// The 85-3: is combined with the code of each letter key.
pub const CASE_SWAP: Byte = Byte(0xC177);
/// Monitor 2: the key that was down at the last look.
pub const HELD_KEY: Byte = Byte(0xC178);
/// Monitor 2: hundredths of a second until that key repeats.
pub const REPEAT_DELAY: Byte = Byte(0xC179);
/// Where BASIC's `BPLOT` goes on.
pub const BYTE_CURSOR: Pointer = Pointer(0xC17A);
/// The number of the file to load.
pub const WANTED_NUMBER: Byte = Byte(0xC1B0);
/// Its type, or 0 to check a file of any type without storing it.
pub const WANTED_KIND: Byte = Byte(0xC1B1);
/// The header last read, or the one to write. Its fields follow.
pub const HEADER: Address = Address(0xC1B2);
/// The file's number.
pub const FILE_NUMBER: Byte = Byte(0xC1B2);
/// The file's type.
pub const FILE_KIND: Byte = Byte(0xC1B3);
/// Where the file loads.
pub const FILE_START: Pointer = Pointer(0xC1B4);
/// The file's length less one.
pub const FILE_LAST: Word = Word(0xC1B6);
/// The file's name.
pub const FILE_NAME: Address = Address(0xC1B8);
/// The 85-3: which of BASIC's windows are on.
pub const WINDOW_MODES: Byte = Byte(0xC1F0);
/// Monitor 2: code that applies the mask in B to the byte at HL. BASIC's `PEN` rewrites it.
pub const PEN_CODE: Address = Address(0xC1F4);
/// Monitor 2: the colour bits in that code.
pub const PEN_COLOUR: Byte = Byte(0xC1F8);
/// The instruction that combines the mask with the screen's byte.
pub const PEN_OPERATION: Byte = Byte(0xC1FA);
/// Monitor 2: the divisor of the clock for saving.
pub const SAVING_DIVISOR: Word = Word(0xC1FE);
/// The 85-3: the first column of the window of graphics, in bytes.
pub const WINDOW_LEFT: Byte = Byte(0xC2B0);
/// The 85-3: its first row.
pub const WINDOW_TOP: Byte = Byte(0xC2B3);

/// Characters in the dialog line.
pub const LINE_LENGTH: u16 = 80;
/// The top of the monitor's stack after a reset.
pub const STACK: u16 = WORK + 0xFF;

/// The instruction that the hook has until a program changes it.
pub const JMP: u8 = 0xC3;

/// Makes the hook do nothing.
#[entry(keeps(a, bc, de, hl))]
pub fn reset_body_hook() {
    BODY_HOOK.poke_word(u16::from_le_bytes([0, JMP]));
    BODY_HOOK.plus(2).poke_word(family::BARE_RETURN.0);
}
