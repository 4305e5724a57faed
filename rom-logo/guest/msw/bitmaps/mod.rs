//! Bitmaps: rectangles of pixels that are cut from the picture, mixed, kept in files and worn by turtles.

mod buffers;
pub mod costumes;
mod files;
mod mixing;
mod sampling;

use zelva_prelude::Global;

pub use buffers::for_each_raster;

use self::buffers::{Buffer, LONGEST_SIDE};
use self::mixing::Mode;
use crate::berkeley::data::numbers::number;
use crate::berkeley::graphics::view;
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::kernel::primitive::Run::{
    Command0, Command1, Command2, Command3, Many0, Many1, Reporter0, Reporter1,
};
use crate::kernel::primitive::{Primitive, primitive};
use crate::kernel::primitives::lists;
use crate::msw::errors::complain;
use crate::msw::graphics::{colours, turtles};
use crate::msw::phrase;
use crate::system::colour::banks::Bank;
use crate::system::colour2::blitter::{self, Mix, Raster, Size};
use crate::system::colour2::canvas::{self, Bounds};
use crate::system::surface::Pixel;

/// This part's words.
pub const ROWS: &[Primitive] = &[
    primitive("bitblock", Command2(bitblock)),
    primitive("bitcopy", Command2(bitcopy)),
    primitive("bitcut", Command2(bitcut)),
    primitive("bitfit", Command2(bitfit)),
    primitive("bitpaste", Command0(bitpaste)),
    primitive("bitpastetoindex", Command3(bitpastetoindex)),
    primitive("bitsize", Reporter0(bitsize)),
    primitive("bitindex", Reporter0(bitindex)),
    primitive("setbitindex", Command1(setbitindex)),
    primitive("bitmode", Reporter0(bitmode)),
    primitive("setbitmode", Command1(setbitmode)),
    primitive("bitload", Command1(files::load)),
    primitive("gifload", Command1(files::load)),
    primitive("bitloadsize", Reporter1(files::measure)),
    primitive("gifsize", Reporter1(files::measure)),
    primitive("bitsave", Many1(files::bitsave)).taking(1, 2),
    primitive("gifsave", Many1(files::gifsave)).taking(1, 6),
    primitive("activearea", Reporter0(files::activearea)),
    primitive("setactivearea", Command1(files::setactivearea)),
    primitive("bitmapturtle", Many0(costumes::bitmapturtle)).taking(0, 1),
    primitive("nobitmapturtle", Command0(costumes::nobitmapturtle)),
];

/// The tables of the buffers and of the costumes.
const BANK: Bank = Bank(0x3A);
/// The greatest length or coordinate. Sums of a few such fit 16 bits.
const REACH: i16 = 8000;
const TOP_LEFT: Pixel = Pixel { x: 0, y: 0 };

static CURRENT: Global<Buffer> = Global::new(Buffer(0));
static MODE: Global<Mode> = Global::new(Mode::REPLACE);

/// Sets this part up.
pub fn start() {
    BANK.at(0).fill(Bank::SIZE, 0);
}

/// An input from `least` to `most`, without its fraction.
fn whole(input: Value, least: i16, most: i16) -> i16 {
    let whole = if input.is_small() {
        Some(input.small_integer().into())
    } else {
        number(input).truncated().to_integer()
    };
    match whole {
        Some(whole) if (i32::from(least)..=i32::from(most)).contains(&whole) => whole as i16,
        _ => reject(input),
    }
}

fn size_from(width: Value, height: Value, most: i16) -> Size {
    Size { width: whole(width, 0, most), height: whole(height, 0, most) }
}

fn size_list(size: Size) -> Value {
    lists::list(Value::from_count(size.width as u16), Value::from_count(size.height as u16))
}

/// The top left corner of a rectangle whose bottom left pixel is the turtle's.
fn corner_for(size: Size) -> Pixel {
    turtles::pixel().shifted(0, 1 - size.height)
}

/// The pixels of a buffer that must have some.
fn held_by(buffer: Buffer) -> Raster {
    let Some(raster) = buffer.raster() else {
        complain(phrase("% finds bitmap $ empty", "% trova vuoto il disegno $"), buffer.value())
    };
    raster
}

fn bitblock(width: Value, height: Value) {
    let size = size_from(width, height, REACH);
    view::reveal();
    canvas::fill(corner_for(size), size, colours::flood_ink());
}

fn bitcopy(width: Value, height: Value) {
    if let Some(raster) = CURRENT.get().renew(size_from(width, height, LONGEST_SIDE)) {
        copy_into(raster);
    }
    costumes::refresh(CURRENT.get());
}

/// What lies beyond the canvas is the screen's colour.
fn copy_into(raster: Raster) {
    let size = raster.size;
    let corner = corner_for(size);
    let part = Bounds::of(corner, size).on_canvas();
    blitter::draw_on(raster);
    if part != Bounds::of(corner, size) {
        blitter::set_brush(canvas::paper(), Mix::REPLACE);
        blitter::fill(TOP_LEFT, size);
    }
    if !part.is_empty() {
        blitter::read_from(canvas::RASTER);
        blitter::set_brush(0, Mix::REPLACE);
        blitter::copy(part.corner(), part.corner().shifted(-corner.x, -corner.y), part.size());
    }
}

fn bitcut(width: Value, height: Value) {
    bitcopy(width, height);
    if let Some(raster) = CURRENT.get().raster() {
        canvas::fill(corner_for(raster.size), raster.size, canvas::paper());
    }
}

fn bitfit(width: Value, height: Value) {
    let size = size_from(width, height, LONGEST_SIDE);
    let buffer = CURRENT.get();
    if size.width != 0 && size.height != 0 && buffer.raster().is_some() {
        let fitted = buffers::take_for_work(size);
        sampling::stretch(held_by(buffer), fitted);
        buffer.keep_work();
        costumes::refresh(buffer);
    }
}

fn bitpaste() {
    let raster = held_by(CURRENT.get());
    let corner = corner_for(raster.size);
    view::reveal();
    canvas::note_drawn(corner, raster.size);
    mixing::paste(raster, canvas::RASTER, corner, MODE.get());
}

/// The place counts from the other bitmap's bottom left corner.
fn bitpastetoindex(index: Value, x: Value, y: Value) {
    let (buffer, x, y) = (Buffer::named(index), whole(x, -REACH, REACH), whole(y, -REACH, REACH));
    let (source, target) = (held_by(CURRENT.get()), held_by(buffer));
    mixing::paste(
        source,
        target,
        Pixel { x, y: target.size.height - y - source.size.height },
        MODE.get(),
    );
    costumes::refresh(buffer);
}

fn bitsize() -> Value {
    size_list(CURRENT.get().raster().map_or(Size { width: 0, height: 0 }, |raster| raster.size))
}

fn bitindex() -> Value {
    CURRENT.get().value()
}

fn setbitindex(index: Value) {
    CURRENT.set(Buffer::named(index));
}

fn bitmode() -> Value {
    MODE.get().value()
}

fn setbitmode(mode: Value) {
    MODE.set(Mode::named(mode));
}
