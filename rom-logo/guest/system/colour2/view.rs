//! The view: which part of the canvas the screen shows, and how large.
//!
//! It *follows* the drawing, and shows all of it, until the program or the person moves it. While it
//! follows it only ever widens, in coarse steps, so that a game which clears the canvas for each
//! frame does not shake. [`settle`] lets it close in again.

use zelva_prelude::{Global, native};

use super::blitter::Size;
use super::canvas::{self, Bounds, HOME, SIDE};
use super::events::{Event, Pointer, SHIFT, button};
use super::palette;
use super::registers::{Register, put_word};
use crate::system::surface::Pixel;

/// The *step* is how far the canvas goes on for one pixel of the screen, in 256ths of a pixel.
pub const TRUE_SIZE: u16 = 0x100;
/// The step of sixteen times the true size.
pub const LEAST_STEP: u16 = TRUE_SIZE / 16;
/// The step of an eighth of it.
pub const GREATEST_STEP: u16 = TRUE_SIZE * 8;
/// The steps through which the wheel and the keys go.
static ZOOMS: [u16; 11] = [16, 32, 64, 85, 128, 171, 256, 341, 416, 512, 1024];
/// While it follows, the view widens by so many pixels at once.
const STRIDE: i16 = 50;
/// How far a key scrolls, in pixels of the screen.
const KEY_STRIDE: i16 = 96;

const SCREEN_WIDTH: Register = Register(0x22);
const CORNER: Register = Register(0x30);
const SURROUND: Register = Register(0x36);
const VIEW_HEIGHT: Register = Register(0x38);

const PAGE_UP: u8 = 0x21;
const PAGE_DOWN: u8 = 0x22;
const F7: u8 = 0x76;
const F8: u8 = 0x77;
const F9: u8 = 0x78;

static IS_FOLLOWING: Global<bool> = Global::new(true);
/// What the view has had to show since it last settled.
static WANTED: Global<Bounds> = Global::new(Bounds::EMPTY);
/// Whether that may have grown since the view last followed.
static WANTS_MORE: Global<bool> = Global::new(false);
static STEP: Global<u16> = Global::new(TRUE_SIZE);
/// The canvas's pixel in the middle of the view.
static MIDDLE: Global<Pixel> = Global::new(HOME);
/// The canvas's pixel that the mouse holds, while it drags.
static HELD: Global<Option<Pixel>> = Global::new(None);

/// Shows the middle of the canvas. The screen must have its size.
pub fn start() {
    SURROUND.set(palette::GREY);
    refresh();
}

/// The size of the view, in pixels of the screen.
pub fn size() -> Size {
    Size { width: SCREEN_WIDTH.get_word() as i16, height: VIEW_HEIGHT.get_word() as i16 }
}

/// The canvas's pixels in so many of the screen's.
fn span(pixels: i16) -> i16 {
    quarter_span(pixels * 4)
}

fn quarter_span(quarters: i16) -> i16 {
    ((i32::from(quarters) * i32::from(STEP.get())) >> 10) as i16
}

/// The part of the canvas's plane that shows.
fn shown() -> Bounds {
    let size = Size { width: span(size().width), height: span(size().height) };
    Bounds::of(MIDDLE.get().shifted(-(size.width / 2), -(size.height / 2)), size)
}

/// The canvas's pixel under the mouse, whose place is in quarters of the screen's pixel. It may be
/// off the canvas.
pub fn pixel_at(quarters: Pixel) -> Pixel {
    shown().corner().shifted(quarter_span(quarters.x), quarter_span(quarters.y))
}

/// The same, unless the mouse is over the text.
pub fn canvas_pixel(quarters: Pixel) -> Option<Pixel> {
    if quarters.y >> 2 < size().height { Some(pixel_at(quarters)) } else { None }
}

/// The screen's pixel at which one of the canvas's plane shows. It may be far off the screen.
pub fn screen_pixel(pixel: Pixel) -> Pixel {
    let scaled = |distance: i16| {
        ((i32::from(distance) << 8) / i32::from(STEP.get())).clamp(-0x2000, 0x2000) as i16
    };
    let corner = shown().corner();
    Pixel { x: scaled(pixel.x - corner.x), y: scaled(pixel.y - corner.y) }
}

/// Tells the board. Call it when the view's size has changed.
pub fn refresh() {
    if IS_FOLLOWING.get() && size().height != 0 {
        fit();
    }
    let corner = shown().corner();
    CORNER.set_word(corner.x as u16);
    put_word(corner.y as u16);
    put_word(STEP.get());
}

/// Chooses the largest picture up to true size that shows what is wanted, with home as near the
/// middle as can be.
fn fit() {
    let wanted = WANTED.get();
    let (left, right) = coarse(wanted.left, wanted.right);
    let (top, bottom) = coarse(wanted.top, wanted.bottom);
    STEP.set(TRUE_SIZE);
    while span(size().width) < right - left || span(size().height) < bottom - top {
        STEP.set(STEP.get() + TRUE_SIZE / 16);
    }
    let x = middle_to_show(left, right, span(size().width));
    MIDDLE.set(Pixel { x, y: middle_to_show(top, bottom, span(size().height)) });
}

fn coarse(first: i16, end: i16) -> (i16, i16) {
    let (first, end) = (first.min(SIDE / 2 - 1), end.max(SIDE / 2 + 1));
    (first - first % STRIDE, (end + STRIDE - 1) / STRIDE * STRIDE)
}

fn middle_to_show(first: i16, end: i16, span: i16) -> i16 {
    (SIDE / 2).min(first + span / 2).max(end + span / 2 - span)
}

/// Asks that a rectangle show, besides what is drawn.
pub fn include(bounds: Bounds) {
    WANTED.set(WANTED.get().union(bounds.on_canvas()));
    WANTS_MORE.set(true);
}

/// Widens the view if the drawing has outgrown it.
#[native]
pub fn follow() {
    if canvas::has_grown() || WANTS_MORE.get() {
        widen();
    }
}

#[inline(never)]
fn widen() {
    include(canvas::drawn());
    WANTS_MORE.set(false);
    if IS_FOLLOWING.get() && shown().union(WANTED.get()) != shown() {
        refresh();
    }
}

/// Forgets what has been cleared away, so that the view closes in on what is left.
pub fn settle() {
    WANTED.set(canvas::drawn());
    refresh();
}

/// Goes back to following the drawing.
pub fn show_all() {
    IS_FOLLOWING.set(true);
    settle();
}

/// Stops following, and puts a pixel in the middle, as far as the canvas's edges allow.
fn look_at(pixel: Pixel) {
    IS_FOLLOWING.set(false);
    let x = inside(pixel.x, span(size().width));
    MIDDLE.set(Pixel { x, y: inside(pixel.y, span(size().height)) });
    refresh();
}

fn inside(middle: i16, span: i16) -> i16 {
    if span >= SIDE { SIDE / 2 } else { middle.clamp(span / 2, SIDE + span / 2 - span) }
}

/// A program counts from home at true size, wherever following has led.
fn hand_to_program() {
    if IS_FOLLOWING.get() {
        STEP.set(TRUE_SIZE);
        MIDDLE.set(HOME);
    }
}

/// Zooms about the middle, for a program. The step is from [`LEAST_STEP`] to [`GREATEST_STEP`].
pub fn zoom(step: u16) {
    hand_to_program();
    STEP.set(step);
    look_at(MIDDLE.get());
}

/// Scrolls right by pixels of the screen, for a program. By none, it goes back to the middle.
pub fn scroll_across(pixels: i16) {
    hand_to_program();
    look_at(Pixel { x: scrolled(MIDDLE.get().x, pixels), ..MIDDLE.get() });
}

/// The same, downwards.
pub fn scroll_down(pixels: i16) {
    hand_to_program();
    look_at(Pixel { y: scrolled(MIDDLE.get().y, pixels), ..MIDDLE.get() });
}

fn scrolled(middle: i16, pixels: i16) -> i16 {
    let distance = (i32::from(pixels) * i32::from(STEP.get())) >> 8;
    if pixels == 0 { SIDE / 2 } else { (i32::from(middle) + distance).clamp(0, SIDE.into()) as i16 }
}

/// Scrolls so that a pixel of the canvas is under the mouse.
fn pin(pixel: Pixel, quarters: Pixel) {
    let now = pixel_at(quarters);
    look_at(MIDDLE.get().shifted(pixel.x - now.x, pixel.y - now.y));
}

fn zoom_one_notch(is_closer: bool) {
    let step = STEP.get();
    let next = if is_closer {
        ZOOMS.iter().rfind(|zoom| **zoom < step)
    } else {
        ZOOMS.iter().find(|zoom| **zoom > step)
    };
    if let Some(next) = next {
        STEP.set(*next);
    }
}

/// Obeys an event that nobody else wants. The wheel zooms and dragging scrolls, and the right button
/// or F9 shows all. F7 and F8 zoom, and the page keys scroll, sideways with Shift. False if the event
/// meant nothing here.
pub fn take_event(event: Event, pointer: Pointer) -> bool {
    let under = canvas_pixel(pointer.quarters);
    match (event, under, HELD.get()) {
        (Event::KeyDown(code), _, _) => {
            return size().height != 0 && take_key(code, pointer.held & SHIFT != 0);
        }
        (Event::Wheel(notches), Some(pixel), _) => {
            for _ in 0..notches.unsigned_abs() {
                zoom_one_notch(notches > 0);
            }
            pin(pixel, pointer.quarters);
        }
        (Event::Press(button::RIGHT), Some(_), _) => show_all(),
        (Event::Press(_), _, _) => HELD.set(under),
        (Event::Move, _, Some(pixel)) if pointer.held & button::ANY != 0 => {
            pin(pixel, pointer.quarters);
        }
        (Event::Move | Event::Release(_), _, _) => HELD.set(None),
        _ => return false,
    }
    true
}

fn take_key(code: u8, is_sideways: bool) -> bool {
    let mut stride = 0;
    match code {
        PAGE_UP => stride = -span(KEY_STRIDE),
        PAGE_DOWN => stride = span(KEY_STRIDE),
        F7 | F8 => zoom_one_notch(code == F8),
        F9 => {
            show_all();
            return true;
        }
        _ => return false,
    }
    let (across, down) = if is_sideways { (stride, 0) } else { (0, stride) };
    look_at(MIDDLE.get().shifted(across, down));
    true
}
