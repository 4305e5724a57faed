//! The procedures, kept as the text that was typed.
//!
//! The dialect's text holds the console's lines, an [`Entry`] for each procedure, and
//! last the *draft*: text that is being typed, edited, loaded or saved.
//!
//! Whatever makes the text longer may move cells, and so ends the step.

use zelva_prelude::{Address, Global, Root, Text, native};

use super::reader::text::{self, PLACE, advance, folded, is_name_character, pass, peek, take};
use super::{Logo, console, reader};
use crate::dialect::room;
use crate::kernel::{
    CellMemory, Cells, Dialect, List, ListBuilder, Procedure, Symbol, Value, Word, print, symbol,
};
use crate::system::flat_cells;
use crate::system::memory;

/// The tokens of what the draft has besides definitions.
pub static COMMANDS: Root<Value> = Root::new(Value::EMPTY_LIST);
static OPEN_BRACKETS: Global<i16> = Global::new(0);
/// How far the draft has been searched for the `end` that it lacks, if it lacks one.
static SEARCHED: Global<Option<Address>> = Global::new(None);
static DRAFT: Global<Address> = Global::new(Address(0));

/// A procedure's text, from the end of the one before it, behind a few bytes that describe it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry(Address);

// Three words count from the entry's start: its size, where its name is, and where its `end` is.
const SIZE: u16 = 0;
const NAME: u16 = 2;
const BODY_END: u16 = 4;
const NAME_LENGTH: u16 = 6;
/// An operator's priority, and the flags below.
const MARKS: u16 = 7;
const TEXT: u16 = 8;

/// In place of a text: what any name fits.
const ANY_NAME: Address = Address(0);
const CASE_BIT: u8 = 0x20;
const PRIORITY: u8 = 0x0F;
/// Its name needs no separator after it.
const IS_GLUED: u8 = 0x10;
const IS_CHOSEN: u8 = 0x80;

impl Entry {
    #[native]
    fn place(self, field: u16) -> Address {
        self.0.plus(self.0.plus(field).peek_word())
    }

    fn next(self) -> Self {
        Self(self.place(SIZE))
    }

    /// The first entry from this one on whose name the text at `sought` may begin with or
    /// abbreviate, or else the draft. For speed it ignores the case bit of any character.
    #[native]
    fn onward_to(mut self, sought: Address) -> Self {
        while self.0 < DRAFT.get() && sought != ANY_NAME && !self.may_fit(sought) {
            self = Self(self.place(SIZE));
        }
        self
    }

    #[native]
    #[inline(never)]
    fn may_fit(self, mut text: Address) -> bool {
        let mut left = self.0.plus(NAME_LENGTH).peek();
        let mut letter = self.place(NAME);
        while left != 0 && text.peek() != b'.' {
            if (letter.peek() ^ text.peek()) & !CASE_BIT != 0 {
                return false;
            }
            (letter, text, left) = (letter.plus(1), text.plus(1), left - 1);
        }
        true
    }

    fn marks(self) -> u8 {
        self.0.plus(MARKS).peek()
    }

    /// Where its text starts.
    pub fn start(self) -> Address {
        self.0.plus(TEXT)
    }

    /// Where its text ends.
    pub fn end(self) -> Address {
        self.place(SIZE)
    }

    fn name_length(self) -> u16 {
        self.0.plus(NAME_LENGTH).peek().into()
    }

    fn name_end(self) -> Address {
        self.place(NAME).plus(self.name_length())
    }

    /// Its name, as the definition spells it.
    pub fn name(self) -> Word {
        Word::between(self.place(NAME), self.name_end())
    }

    /// Prints its name. That takes no memory.
    pub fn print_name(self) {
        console::write_between(self.place(NAME), self.name_end());
    }

    /// An operator's priority, or else 0.
    pub fn priority(self) -> u8 {
        self.marks() & PRIORITY
    }

    /// Whether [`Self::choose`] has picked it out.
    pub fn is_chosen(self) -> bool {
        self.marks() & IS_CHOSEN != 0
    }

    /// Picks it out for printing, editing, saving or erasing, or leaves it out.
    pub fn choose(self, is_chosen: bool) {
        self.0.plus(MARKS).poke(self.marks() & !IS_CHOSEN | if is_chosen { IS_CHOSEN } else { 0 });
    }

    /// Its procedure, which it makes from the title if its symbol has none.
    pub fn procedure(self) -> Procedure {
        let symbol = Symbol::intern(self.name());
        if !symbol.value().head().is_cell() {
            let place = PLACE.get();
            PLACE.set(self.name_end());
            pass(is_title_character);
            let parameters = read_parameters();
            symbol.respell(self.name());
            symbol.define(Procedure::new(symbol, parameters, text::as_value(PLACE.get())).value());
            PLACE.set(place);
        }
        Procedure::assume(symbol.value().head())
    }

    /// Where in its text the place is that the reader remembers.
    pub fn locate(self) -> u16 {
        let body = text::from_value(self.procedure().source());
        reader::locate(body, self.place(BODY_END)).0 - self.start().0
    }
}

fn is_title_character(code: u8) -> bool {
    text::is_word_character(code) && code != b':'
}

fn read_parameters() -> List {
    let mut parameters = ListBuilder::new();
    text::pass_spaces();
    let is_in_parentheses = take(b'(');
    loop {
        text::pass_spaces();
        if take(b':') || is_in_parentheses && is_name_character(peek()) {
            parameters.push(reader::read_variable());
        } else if !take(b',') {
            take(b')');
            return parameters.finish();
        }
    }
}

/// Entries in the order of their definition.
pub struct Entries {
    next: Entry,
    /// Only those that this text may name.
    sought: Address,
}

impl Iterator for Entries {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        let entry = self.next.onward_to(self.sought);
        self.next = entry.next();
        if entry.0 < draft() { Some(entry) } else { None }
    }
}

fn first_entry() -> Address {
    flat_cells::text().plus(console::BYTES)
}

/// All the procedures.
pub fn entries() -> Entries {
    entries_at(ANY_NAME)
}

fn entries_at(sought: Address) -> Entries {
    Entries { next: Entry(first_entry()), sought }
}

/// The procedure of that name.
pub fn find(name: Word) -> Option<Entry> {
    // To a search, a name that is longer than the scratch is then an abbreviation.
    name.store(console::scratch(), name.length().min(console::SCRATCH_CAPACITY));
    console::scratch().plus(console::SCRATCH_CAPACITY).poke(b'.');
    entries_at(console::scratch()).find(|entry| entry.name().matches(name, Logo::fold))
}

/// The procedure whose text holds `place`.
pub fn entry_at(place: Address) -> Option<Entry> {
    // The prompt asks about no place at all before each command.
    if place < first_entry() {
        return None;
    }
    entries().find(|entry| entry.start() < place && place < entry.end())
}

/// The procedure that a symbol names, or nothing.
pub fn define(symbol: Symbol) -> Value {
    match find(symbol.name()) {
        Some(entry) => entry.procedure().value(),
        None => Value::NOTHING,
    }
}

/// The tokens of a procedure's body.
pub fn body_of(procedure: Procedure) -> List {
    let body = text::from_value(procedure.source());
    match find(procedure.symbol().name()) {
        Some(entry) => reader::read_tokens(body, entry.place(BODY_END)),
        None => List::EMPTY,
    }
}

/// Finds the procedure with the longest name that the text at `start` begins with, and moves the
/// reader past it. The reader has already passed a name from there, which `is_unknown` or else is a
/// primitive's; only a name as long as that one can beat a primitive.
pub fn take_name(start: Address, is_unknown: bool) -> Option<Entry> {
    let mut found = None;
    let mut longest = if is_unknown { start } else { PLACE.get().minus(1) };
    for entry in entries_at(start) {
        let mut letter = entry.place(NAME);
        let mut end = start;
        while folded(letter) == folded(end) && letter != entry.name_end() {
            letter = letter.plus(1);
            end = end.plus(1);
        }
        let fits = if end.peek() == b'.' && end != start {
            end = end.plus(1);
            is_unknown
        } else {
            let runs_on = is_name_character(end.peek()) && is_name_character(end.minus(1).peek());
            letter == entry.name_end() && (!runs_on || entry.marks() & IS_GLUED != 0)
        };
        if fits && end > longest {
            longest = end;
            found = Some(entry);
            PLACE.set(end);
        }
    }
    found
}

/// Makes the workspace empty.
pub fn clear() {
    DRAFT.set(first_entry());
    clear_draft();
}

/// Drops the procedures' tokens, which hold places in the text and numbers of inputs.
pub fn forget_tokens() {
    symbol::for_each_in_place(|symbol| symbol.define(Value::NOTHING));
}

/// Removes a procedure.
pub fn erase(entry: Entry) {
    let size = entry.end().0 - entry.0.0;
    memory::copy(entry.end(), entry.0, draft_end().0 - entry.end().0);
    DRAFT.set(draft().minus(size));
    set_draft_end(draft_end().minus(size));
    forget_tokens();
}

/// Where the draft starts.
pub fn draft() -> Address {
    DRAFT.get()
}

/// Where the draft ends. The stack's bottom lies there, and its first byte is the 0 that ends the text.
pub fn draft_end() -> Address {
    Address(Cells::bottom())
}

/// Makes the draft longer or shorter, or fails for lack of memory.
pub fn set_draft_end(end: Address) {
    room::resize_text(end.0 - flat_cells::text().0);
}

/// Makes the draft empty.
pub fn clear_draft() {
    SEARCHED.set(None);
    COMMANDS.set(Value::EMPTY_LIST);
    set_draft_end(draft());
}

/// Adds `count` characters to the draft.
pub fn append(from: Address, count: u16) {
    let end = draft_end();
    set_draft_end(end.plus(count));
    memory::copy(from, end, count);
}

/// Adds a character to the draft.
pub fn append_character(code: u8) {
    let end = draft_end();
    set_draft_end(end.plus(1));
    end.poke(code);
}

/// Ends the draft's last line, unless it has an end.
pub fn end_line() {
    if draft_end() == draft() || draft_end().minus(1).peek() != b'\n' {
        append_character(b'\n');
    }
}

/// Moves the reader past the next `to` or `end`, whichever `keyword` is, and returns its start. One
/// inside brackets counts only at the start of a line. At the draft's end it returns nothing, and
/// leaves in `OPEN_BRACKETS` how many are open.
fn pass_keyword(keyword: &'static str) -> Option<Address> {
    OPEN_BRACKETS.set(0);
    text::IS_IN_COMMENT.set(false);
    loop {
        text::pass_blanks();
        let start = PLACE.get();
        let first = peek();
        if first == 0 {
            return None;
        }
        advance();
        if first == b'\'' {
            text::pass_text();
            take(b'\'');
        } else if first == b'"' {
            pass(text::is_word_character);
        } else if first == b'[' {
            OPEN_BRACKETS.set(OPEN_BRACKETS.get() + 1);
        } else if first == b']' {
            OPEN_BRACKETS.set(OPEN_BRACKETS.get() - 1);
        } else if first == b':' || is_name_character(first) {
            pass(is_name_character);
            let mut matched = 0;
            while matched != keyword.length()
                && folded(start.plus(matched.into())) == keyword.code(matched)
            {
                matched += 1;
            }
            let is_keyword =
                matched == keyword.length() && start.plus(matched.into()) == PLACE.get();
            if is_keyword && (OPEN_BRACKETS.get() <= 0 || start.minus(1).peek() == b'\n') {
                return Some(start);
            }
            // An apostrophe inside a word opens no text.
            take(b'\'');
        }
    }
}

/// Makes an entry of each whole definition in the draft, and gathers in [`COMMANDS`] what stands
/// between them. It tells whether the rest of the draft is whole too, and does not wait for an
/// `end` or a `]`. If no more `may_follow`, it supplies those.
pub fn absorb(may_follow: bool) -> bool {
    // Going through a long definition again for each of its lines would take minutes.
    if may_follow && let Some(place) = SEARCHED.get() {
        PLACE.set(place);
        if pass_keyword("end").is_none() {
            return await_end();
        }
    }
    SEARCHED.set(None);
    loop {
        PLACE.set(draft());
        let Some(title) = pass_keyword("to") else {
            return !may_follow || OPEN_BRACKETS.get() <= 0 && !text::IS_IN_COMMENT.get();
        };
        text::pass_spaces();
        let name = pass(is_title_character);
        let name_end = PLACE.get();
        match pass_keyword("end") {
            Some(end) => make_entry(title, name, name_end, end),
            None if may_follow => return await_end(),
            None => {
                print::text(
                    if text::IS_IN_COMMENT.get() { "}\n" } else { "end\n" },
                    append_character,
                );
            }
        }
    }
}

fn await_end() -> bool {
    SEARCHED.set(Some(draft_end()));
    false
}

/// Makes an entry of the start of the draft, up to the `end` that the reader has just passed.
fn make_entry(title: Address, name: Address, mut name_end: Address, body_end: Address) {
    text::pass_spaces();
    take(b'\n');
    let mut end = PLACE.get();
    text::pass_blanks();
    if peek() == 0 {
        end = PLACE.get();
    }

    let mut marks = 0;
    let sign = name_end.minus(2).peek();
    let last = name_end.minus(1).peek();
    PLACE.set(name_end);
    text::pass_spaces();
    if last == b'|' {
        marks = IS_GLUED;
        name_end = name_end.minus(1);
    } else if last.is_ascii_digit()
        && (sign == b'~' || sign == b'-')
        && PLACE.get().plus(1).peek() == b'_'
    {
        marks = (last - b'0').max(1) | if sign == b'~' { IS_GLUED } else { 0 };
        name_end = name_end.minus(2);
    }

    let start = draft();
    add_commands(start, title);
    let count = draft_end().0 - start.0;
    // No definition may take the room that the prompt needs to erase it again.
    set_draft_end(draft_end().plus(TEXT + room::PROMPT_BYTES));
    set_draft_end(draft_end().minus(room::PROMPT_BYTES));
    memory::copy(start, start.plus(TEXT), count);
    let origin = start.0 - TEXT;
    start.plus(SIZE).poke_word(end.0 - origin);
    start.plus(NAME).poke_word(name.0 - origin);
    start.plus(BODY_END).poke_word(body_end.0 - origin);
    start.plus(NAME_LENGTH).poke((name_end.0 - name.0) as u8);
    start.plus(MARKS).poke(marks);
    let replaced = find(Entry(start).name());
    DRAFT.set(end.plus(TEXT));
    forget_tokens();
    if let Some(old) = replaced {
        erase(old);
    }
}

fn add_commands(start: Address, end: Address) {
    let tokens = reader::read_tokens(start, end);
    COMMANDS.set(List::assume(COMMANDS.get()).followed_by(tokens).value());
}

/// The tokens of all the commands that the draft had. This ends the step.
pub fn commands() -> List {
    let last = reader::read_tokens(draft(), draft_end());
    List::assume(COMMANDS.get()).followed_by(last)
}
