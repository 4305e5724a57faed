//! The picture's files, and the active area, which is the part of it that is saved.

use zelva_prelude::Global;

use super::{REACH, corner_for, size_list, whole};
use crate::berkeley::control::events::obey_stop;
use crate::berkeley::graphics::large::inks;
use crate::berkeley::graphics::view;
use crate::berkeley::streams::paths;
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::table;
use crate::kernel::fault::reject;
use crate::kernel::{List, Value};
use crate::msw::graphics::colours;
use crate::system::colour::drive::{self, Command};
use crate::system::colour2::blitter::Size;
use crate::system::colour2::canvas::{Bounds, HOME, SIDE};
use crate::system::colour2::palette::{self, Rgb};
use crate::system::colour2::picture_file;

// The formats and a GIF's flags, as in `docs/drive.md`.
const BMP: u8 = 0;
const GIF: u8 = 2;
const APPENDS: u8 = 1;
const HAS_CLEAR_COLOUR: u8 = 2;
const REPEATS: u8 = 4;

/// With fewer free inks than this, a picture looks better in the nearest of the old ones.
const FEWEST_COLOURS: u16 = 16;

static ACTIVE_AREA: Global<Bounds> =
    Global::new(Bounds { left: 0, top: 0, right: SIDE, bottom: SIDE });

pub fn setactivearea(area: Value) {
    if area.list().length() != 4 {
        reject(area);
    }
    let at = |place: u16| whole(area.list().without_first(place).first(), -REACH, REACH);
    let bounds = Bounds {
        left: HOME.x + at(0),
        bottom: HOME.y - at(1),
        right: HOME.x + at(2),
        top: HOME.y - at(3),
    };
    if bounds.on_canvas().is_empty() {
        reject(area);
    }
    ACTIVE_AREA.set(bounds);
}

pub fn activearea() -> Value {
    let area = ACTIVE_AREA.get();
    List::of(Value::small(HOME.y - area.top))
        .with_first(Value::small(area.right - HOME.x))
        .with_first(Value::small(HOME.y - area.bottom))
        .with_first(Value::small(area.left - HOME.x))
        .value()
}

/// The boxes that ask for a file give its name as a list.
fn as_word(name: Value) -> Value {
    if name.is_list() { printer::printed(name, Style::PLAIN).value() } else { name }
}

fn begin(name: Value) {
    paths::begin(paths::path(name));
    drive::send(0);
}

pub fn measure(name: Value) -> Value {
    let name = as_word(name);
    begin(name);
    paths::perform(Command::MEASURE_PICTURE, name);
    size_list(picture_file::receive_size())
}

/// Asks for a picture of at most so many colours, where 0 is 256.
fn open(name: Value, most_colours: u8) -> Size {
    begin(name);
    drive::send(most_colours);
    paths::perform(Command::LOAD_LARGE_PICTURE, name);
    picture_file::receive_size()
}

/// The commonest colours come first, so those that find no free ink are rare ones. If they would be
/// many, the drive chooses colours for the inks that there are.
pub fn load(name: Value) {
    let name = as_word(name);
    open(name, 0);
    let wanted = picture_file::count_new_colours();
    inks::make_room(wanted);
    let room = palette::room();
    let size =
        open(name, if room >= FEWEST_COLOURS && wanted > room + room / 4 { room as u8 } else { 0 });
    view::reveal();
    picture_file::receive(corner_for(size), size, obey_stop);
}

fn bits_from(input: Value) -> u8 {
    match whole(input, 1, 32) as u8 {
        bits @ (1 | 4 | 8 | 16 | 24 | 32) => bits,
        _ => reject(input),
    }
}

pub fn bitsave(inputs: List) -> Value {
    let (name, bits) = table::checked(inputs);
    let (name, bits) = (as_word(name), if bits.is_nothing() { 24 } else { bits_from(bits) });
    begin(name);
    drive::send(BMP);
    drive::send(bits);
    save(name)
}

/// The inputs are the name, the delay, whether to append, the loops, the bits and the clear colour.
pub fn gifsave(inputs: List) -> Value {
    let name = as_word(table::checked(inputs).0);
    let input = |place: u16| (place < inputs.length()).then(|| inputs.without_first(place).first());
    let milliseconds = input(1).map_or(0, |delay| whole(delay, 0, i16::MAX));
    let appends = input(2).is_some_and(Value::truth);
    let loops = input(3).map_or(-1, |loops| whole(loops, -1, i16::MAX));
    let bits = input(4).map_or(8, bits_from);
    let clear = input(5).map(colours::rgb);
    let flag = |holds: bool, flag: u8| if holds { flag } else { 0 };
    begin(name);
    drive::send(GIF);
    drive::send(bits);
    drive::send(
        flag(appends, APPENDS)
            | flag(clear.is_some(), HAS_CLEAR_COLOUR)
            | flag(loops >= 0, REPEATS),
    );
    drive::send_word((milliseconds as u16 + 5) / 10);
    drive::send_word(loops as u16);
    picture_file::send_colour(clear.unwrap_or(Rgb::grey(0)));
    save(name)
}

fn save(name: Value) -> Value {
    picture_file::send(ACTIVE_AREA.get().on_canvas(), obey_stop);
    paths::perform(Command::SAVE_LARGE_PICTURE, name);
    Value::NOTHING
}
