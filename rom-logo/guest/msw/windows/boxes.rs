//! The ready-made boxes. While one is open no list runs, and events wait their turn.
//!
//! Under `zelva run` a box prints its texts, and reads its answer from standard input.

use zelva_prelude::Global;

use super::reading::line_of_input;
use super::texts::{add_item, draft, fail_for_no_room, set_caption, word_of};
use crate::berkeley::data::numbers::parse as parse_number;
use crate::berkeley::streams::console;
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::syntax::letters::fold;
use crate::berkeley::syntax::reader::parse;
use crate::kernel::primitives::lists::is_empty;
use crate::kernel::{List, Value, Word, stack};
use crate::libraries::controls::{
    self, BORDER, Kind, LINE_HEIGHT, TITLE_HEIGHT, Widget, font, rectangle, texts,
};
use crate::msw::events::waiting::stay_awake;
use crate::msw::frames::BOX;
use crate::msw::phrase;
use crate::system::colour::keys;
use crate::system::colour2::blitter::Size;
use crate::system::colour2::panels;
use crate::system::terminal;

const MARGIN: i16 = 14;
const BUTTON: Size = Size { width: 88, height: 26 };
const LEAST_WIDTH: i16 = 2 * BUTTON.width + MARGIN;
/// A longer text is broken into lines, and then cut off.
const ROOM_FOR_TEXT: Size = Size { width: 600, height: 38 * font::HEIGHT };
/// The width of a box that has a list or a line to type in.
const FIELD_WIDTH: i16 = 340;
const MOST_ROWS: u16 = 12;

const OK: &str = "OK";
const CANCEL: &str = phrase("Cancel", "Annulla");

/// The box that is open, if any.
static OPEN: Global<Widget> = Global::new(Widget::NONE);
/// The button that has been pushed in it, or the box itself for Esc.
static ANSWER: Global<Widget> = Global::new(Widget::NONE);

/// Ends the open box if a widget is that box or a part of it, and tells whether it is.
pub fn take_answer(widget: Widget) -> bool {
    let is_in_box = OPEN.get().exists() && widget.host() == OPEN.get();
    if is_in_box {
        ANSWER.set(widget);
    }
    is_in_box
}

/// Takes the open box away. An error does too.
pub fn close() {
    controls::delete(OPEN.get());
    OPEN.set(Widget::NONE);
}

/// A box that is being filled, from the top down.
struct Form {
    width: i16,
    next_top: i16,
}

impl Form {
    /// Opens a box with a text, and room for a field of that height unless it is 0.
    fn open(title: Value, body: Value, field_height: i16) -> Self {
        draft(title);
        let title_width = font::width(texts::draft()).min(ROOM_FOR_TEXT.width);
        draft(body);
        let room = Size { height: ROOM_FOR_TEXT.height - field_height, ..ROOM_FOR_TEXT };
        let text = font::measure(texts::draft(), room);
        let least = if field_height == 0 { LEAST_WIDTH } else { FIELD_WIDTH };
        let width = text.width.max(title_width).max(least);
        let height = spaced(text.height) + spaced(field_height) + spaced(BUTTON.height);
        let outer_width = width + 2 * (MARGIN + BORDER);
        let outer_height = height + MARGIN + TITLE_HEIGHT + BORDER;
        let screen = panels::screen_size();
        let (left, top) =
            ((screen.width - outer_width) / 2, (screen.height - outer_height) * 2 / 5);
        let place = rectangle(left, top, outer_width, outer_height);
        BOX.push();
        let Some(window) = controls::create_window(Widget::NONE, place, true) else {
            fail_for_no_room()
        };
        OPEN.set(window);
        set_caption(window, title);
        let mut form = Self { width, next_top: MARGIN };
        if text.height != 0 {
            set_caption(form.add(Kind::LABEL, text.height), body);
        }
        form
    }

    fn add(&mut self, kind: Kind, height: i16) -> Widget {
        let control = self.add_at(kind, MARGIN, Size { width: self.width, height });
        self.next_top += spaced(height);
        control
    }

    fn add_at(&self, kind: Kind, left: i16, size: Size) -> Widget {
        let place = rectangle(left, self.next_top, size.width, size.height);
        let Some(control) = controls::create_control(kind, OPEN.get(), place) else {
            fail_for_no_room()
        };
        control
    }

    fn add_button(&self, left: i16, label: &'static str) -> Widget {
        let button = self.add_at(Kind::BUTTON, left, BUTTON);
        set_caption(button, Word::from_text(label).value());
        button
    }

    /// Adds one button or two, waits, and tells whether the first was pushed.
    fn ask(&self, first: &'static str, second: Option<&'static str>) -> bool {
        let row_width = if second.is_some() { LEAST_WIDTH } else { BUTTON.width };
        let left = MARGIN + (self.width - row_width) / 2;
        let default = self.add_button(left, first);
        default.make_default();
        if let Some(label) = second {
            self.add_button(left + BUTTON.width + MARGIN, label);
        }
        ANSWER.set(Widget::NONE);
        loop {
            stay_awake();
            if ANSWER.get().exists() {
                return ANSWER.get() == default;
            }
            keys::rest();
        }
    }

    fn finish(self) {
        stack::pop();
        close();
    }
}

fn spaced(height: i16) -> i16 {
    if height == 0 { 0 } else { height + MARGIN }
}

fn list_height(items: List) -> i16 {
    items.length().min(MOST_ROWS) as i16 * font::HEIGHT + 2 * BORDER
}

fn print_line(text: Value) {
    if !is_empty(text) {
        printer::contents(text, Style::PLAIN, console::put);
        console::put(b'\n');
    }
}

/// Prints a box's texts, and tells whether that is in place of showing it.
fn is_printed(title: Value, body: Value) -> bool {
    if terminal::is_present() {
        print_line(title);
        print_line(body);
    }
    terminal::is_present()
}

pub fn messagebox(title: Value, body: Value) {
    if !is_printed(title, body) {
        let form = Form::open(title, body, 0);
        form.ask(OK, None);
        form.finish();
    }
}

pub fn yesnobox(title: Value, body: Value) -> Value {
    if is_printed(title, body) {
        let initial = fold(line_of_input().unwrap_or(Word::EMPTY).first());
        // The initials of yes, true, sì and vero.
        return matches!(initial, b'y' | b't' | b's' | b'v').into();
    }
    let form = Form::open(title, body, 0);
    let is_yes = form.ask(phrase("Yes", "Sì"), Some("No"));
    form.finish();
    is_yes.into()
}

/// Asks for a line, which is typed or picked from the offers. It gives none for Cancel.
pub fn ask_line(title: Value, body: Value, start: Word, offers: List) -> Option<Word> {
    if is_printed(title, body) {
        return line_of_input();
    }
    let height = LINE_HEIGHT + if offers.is_empty() { 0 } else { list_height(offers) };
    let mut form = Form::open(title, body, height);
    let field = form.add(Kind::COMBO_BOX, height);
    for offer in offers.items() {
        add_item(field, offer);
    }
    set_caption(field, start.value());
    let line = if form.ask(OK, Some(CANCEL)) { Some(word_of(field.caption())) } else { None };
    form.finish();
    line
}

pub fn questionbox(title: Value, body: Value) -> Value {
    parse(ask_line(title, body, Word::EMPTY, List::EMPTY).unwrap_or(Word::EMPTY).value())
}

pub fn selectbox(title: Value, choices: Value) -> Value {
    let choices = choices.list();
    if is_printed(title, Value::EMPTY_LIST) {
        return Value::from_count(select_from_input(choices));
    }
    let height = list_height(choices).max(LINE_HEIGHT);
    let mut form = Form::open(title, Value::EMPTY_LIST, height);
    let list = form.add(Kind::LIST, height);
    for choice in choices.items() {
        add_item(list, choice);
    }
    let is_chosen = form.ask(OK, Some(CANCEL)) && !choices.is_empty();
    let number = if is_chosen { list.selected() + 1 } else { 0 };
    form.finish();
    Value::small(number)
}

/// Prints the choices with their numbers, and reads one. Any other line gives 0.
fn select_from_input(choices: List) -> u16 {
    let mut count = 0;
    for choice in choices.items() {
        count += 1;
        printer::show(Value::from_count(count), Style::PLAIN, console::put);
        console::say(". ");
        printer::contents(choice, Style::PLAIN, console::put);
        console::put(b'\n');
    }
    let number = line_of_input().and_then(parse_number).map_or(0, |number| number.nearest() as u16);
    if number <= count { number } else { 0 }
}
