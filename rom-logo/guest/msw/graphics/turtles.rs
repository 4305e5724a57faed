//! Many turtles. The chosen one is the kernel's turtle, and the others wait as records in two banks.
//! Each has the sprite of its number.

use zelva_prelude::Global;

use super::colours;
use crate::berkeley::Number;
use crate::berkeley::control::frames::run_under;
use crate::berkeley::data::numbers::{count, number};
use crate::berkeley::graphics::large::marker;
use crate::berkeley::graphics::motion::forget_shift;
use crate::berkeley::graphics::pen::{MODE, WIDTH};
use crate::berkeley::graphics::view::IS_SHOWN;
use crate::berkeley::table::checked;
use crate::kernel::evaluator::frame::Frame;
use crate::kernel::fault::reject;
use crate::kernel::turtle::{self, PEN, Pen};
use crate::kernel::{List, Value, stack, tokens};
use crate::msw::bitmaps::costumes;
use crate::msw::frames;
use crate::msw::space::{flight, poses};
use crate::system::colour::banks::{Bank, Far};
use crate::system::colour2::palette::Rgb;
use crate::system::colour2::{canvas, sprites};
use crate::system::surface::Pixel;

/// The frame of `ask`, which keeps the turtle to go back to.
pub const ASK: Frame = frames::own(0);

const FIRST_BANK: Bank = Bank(0x38);
const RECORD_BYTES: u16 = 32;
const RECORDS_IN_BANK: u16 = Bank::SIZE / RECORD_BYTES;

// Where a record has each thing.
const X: u16 = 0;
const Y: u16 = 8;
const HEADING: u16 = 16;
const FLAGS: u16 = 24;
/// How the turtle's bitmap mixes with the picture, from 1; or 0 if it is a triangle.
const BITMAP_MODE: u16 = 25;
const OWN_PEN: u16 = 26;

const IS_PEN_UP: u8 = 0x01;
const IS_HIDDEN: u8 = 0x02;
const HAS_OWN_PEN: u8 = 0x04;
const LAST_BITMAP_MODE: u16 = 9;

static CURRENT: Global<u16> = Global::new(0);
/// How many turtles there are, from number 0 on.
static COUNT: Global<u16> = Global::new(1);
/// The pen that the others share, while the chosen turtle has its own.
static SHARED_PEN: Global<Option<Style>> = Global::new(None);

/// A pen, apart from being up or down.
#[derive(Clone, Copy)]
struct Style {
    colour: Rgb,
    mode: Pen,
    width: i16,
}

impl Style {
    fn in_use() -> Self {
        Self { colour: colours::pen_colour(), mode: MODE.get(), width: WIDTH.get() }
    }

    fn take_up(self) {
        colours::set_pen_colour(self.colour);
        MODE.set(self.mode);
        WIDTH.set(self.width);
    }

    fn store(self, place: Far) {
        place.poke_word(u16::from_le_bytes([self.colour.red, self.colour.green]));
        place.plus(2).poke_word(u16::from_le_bytes([self.colour.blue, self.mode as u8]));
        place.plus(4).poke_word(self.width as u16);
    }

    fn fetch(place: Far) -> Self {
        let byte = |index| place.plus(index).peek();
        let mode = [Pen::Up, Pen::Down, Pen::Erase, Pen::Reverse][usize::from(byte(3))];
        let width = place.plus(4).peek_word() as i16;
        Self { colour: Rgb::new(byte(0), byte(1), byte(2)), mode, width }
    }
}

fn record(turtle: u16) -> Far {
    if (turtle as i16) < 0 {
        return poses::VIEWERS_RECORD;
    }
    Bank(FIRST_BANK.0 + (turtle / RECORDS_IN_BANK) as u8)
        .at(turtle % RECORDS_IN_BANK * RECORD_BYTES)
}

/// A field of the chosen turtle's record.
fn field(offset: u16) -> Far {
    record(CURRENT.get()).plus(offset)
}

/// Writes a number in eight bytes.
pub fn store_number(place: Far, number: Number) {
    place.poke_word(number.low);
    place.plus(2).poke_word(number.middle);
    place.plus(4).poke_word(number.high);
    place.plus(6).poke_word(number.top);
}

pub fn fetch_number(place: Far) -> Number {
    let word = |offset| place.plus(offset).peek_word();
    Number { low: word(0), middle: word(2), high: word(4), top: word(6) }
}

/// The number of the chosen turtle.
pub fn current() -> i16 {
    CURRENT.get() as i16
}

/// The pixel on which the chosen turtle shows.
pub fn pixel() -> Pixel {
    if flight::is_on() { flight::pixel() } else { turtle::pixel() }
}

/// Puts the chosen turtle into its record.
fn leave() {
    marker::update();
    poses::leave();
    store_number(field(X), turtle::x());
    store_number(field(Y), turtle::y());
    store_number(field(HEADING), turtle::heading());
    let mut flags = if IS_SHOWN.get() { 0 } else { IS_HIDDEN };
    if PEN.get() == Pen::Up {
        flags |= IS_PEN_UP;
    }
    if let Some(shared) = SHARED_PEN.get() {
        flags |= HAS_OWN_PEN;
        Style::in_use().store(field(OWN_PEN));
        shared.take_up();
        SHARED_PEN.set(None);
    }
    field(FLAGS).poke(flags);
}

/// Takes a turtle out of its record.
fn enter(turtle: u16) {
    CURRENT.set(turtle);
    turtle::place(fetch_number(field(X)), fetch_number(field(Y)));
    turtle::set_heading(fetch_number(field(HEADING)));
    poses::enter();
    forget_shift();
    let flags = field(FLAGS).peek();
    if flags & HAS_OWN_PEN != 0 {
        SHARED_PEN.set(Some(Style::in_use()));
        Style::fetch(field(OWN_PEN)).take_up();
    }
    IS_SHOWN.set(flags & IS_HIDDEN == 0);
    PEN.set(if flags & IS_PEN_UP == 0 { MODE.get() } else { Pen::Up });
}

/// Chooses a turtle below [`sprites::COUNT`], and all up to it then exist; or one of 3D's viewers.
pub fn select(turtle: u16) {
    if turtle == CURRENT.get() {
        return;
    }
    leave();
    while COUNT.get() as i16 <= turtle as i16 {
        // Zeros are a turtle at home, which shows and has its pen down.
        record(COUNT.get()).fill(RECORD_BYTES, 0);
        enter(COUNT.get());
        COUNT.set(COUNT.get() + 1);
        dress();
    }
    enter(turtle);
}

/// Leaves only turtle 0, as a triangle with the shared pen.
pub fn forget() {
    select(0);
    set_own_pen(false);
    set_bitmap(false);
    costumes::forget();
    COUNT.set(1);
    sprites::hide_all();
    dress();
}

/// Brings the chosen turtle's sprite up to date.
pub fn dress() {
    if poses::is_viewer() {
        return;
    }
    if flight::is_on() { flight::as_seen(dress_flat) } else { dress_flat() }
}

fn dress_flat() {
    if !(IS_SHOWN.get() && costumes::show(CURRENT.get())) {
        marker::show(CURRENT.get(), !canvas::paper());
    }
}

/// The same for any turtle that exists.
pub fn redress(turtle: u16) {
    let chosen = CURRENT.get();
    select(turtle);
    dress();
    select(chosen);
}

/// The same for every turtle.
pub fn dress_all() {
    let chosen = CURRENT.get();
    for turtle in 0..COUNT.get() {
        select(turtle);
        marker::follow();
    }
    select(chosen);
}

/// Makes the chosen turtle a bitmap, or a triangle again.
pub fn set_bitmap(is_bitmap: bool) {
    field(BITMAP_MODE).poke(is_bitmap.into());
    marker::follow();
}

/// How the chosen turtle's bitmap mixes with the picture, as for `setbitmode`, if it is one.
pub fn bitmap_mode() -> Option<u8> {
    Some(field(BITMAP_MODE).peek()).filter(|mode| *mode != 0)
}

/// A pen of its own starts as a copy of the shared one.
fn set_own_pen(has_own: bool) {
    match SHARED_PEN.get() {
        None if has_own => SHARED_PEN.set(Some(Style::in_use())),
        Some(shared) if !has_own => {
            shared.take_up();
            SHARED_PEN.set(None);
            if PEN.get() != Pen::Up {
                PEN.set(MODE.get());
            }
        }
        _ => {}
    }
}

/// Chooses the turtle that an input names.
fn choose(input: Value) {
    let turtle = number(input).truncated().nearest();
    if !(poses::LAMP..sprites::COUNT as i16).contains(&turtle) {
        reject(input);
    }
    select(turtle as u16);
}

/// A second input says whether the turtle is to have a pen of its own.
pub fn setturtle(inputs: List) -> Value {
    let (turtle, choice) = checked(inputs);
    let has_own_pen = (!choice.is_nothing()).then(|| choice.truth());
    choose(turtle);
    if let Some(has_own) = has_own_pen {
        set_own_pen(has_own);
    }
    Value::NOTHING
}

pub fn turtle() -> Value {
    Value::small(current())
}

/// The highest number that a turtle has.
pub fn turtles() -> Value {
    Value::from_count(COUNT.get() - 1)
}

pub fn ask(other: Value, instructions: Value) {
    tokens::of(instructions);
    let before = turtle();
    choose(other);
    stack::push(before);
    run_under(ASK, instructions);
}

/// Goes back to the turtle before `ask`, and outputs what its list did.
pub fn resume_ask(value: Value) -> Value {
    choose(stack::pop());
    value
}

/// Only a bitmap has a mode.
pub fn setturtlemode(mode: Value) {
    if !(1..=LAST_BITMAP_MODE).contains(&count(mode)) {
        reject(mode);
    }
    if bitmap_mode().is_some() {
        field(BITMAP_MODE).poke(count(mode) as u8);
        marker::follow();
    }
}

pub fn turtlemode() -> Value {
    bitmap_mode().unwrap_or(1).into()
}
