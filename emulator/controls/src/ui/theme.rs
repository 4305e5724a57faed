//! The window's colours, type and icons.

use zelva_canvas::{Colour, Face};

pub const GROUND: Colour = Colour::rgb(0x0F1114);
pub const BAR: Colour = Colour::rgb(0x1C2026);
pub const SHEET: Colour = Colour::rgb(0x232830);
pub const WELL: Colour = Colour::rgb(0x16191E);
pub const BUTTON: Colour = Colour::rgb(0x343B46);
pub const EDGE: Colour = Colour::rgb(0x3D4552);
pub const INK: Colour = Colour::rgb(0xE9EDF2);
pub const FAINT_INK: Colour = Colour::rgb(0x9AA5B4);
pub const DARK_INK: Colour = Colour::rgb(0x0C1F14);
/// A turtle's green.
pub const ACCENT: Colour = Colour::rgb(0x5FD38D);
pub const ACCENT_WASH: Colour = ACCENT.with_opacity(44);
pub const RED: Colour = Colour::rgb(0xFF6B62);
pub const YELLOW: Colour = Colour::rgb(0xFFCB4D);
pub const HOVER: Colour = Colour::rgb(0xFFFFFF).with_opacity(22);
pub const SHADOW: Colour = Colour::rgb(0).with_opacity(120);

pub const RADIUS: f32 = 6.0;
pub const GAP: f32 = 8.0;
pub const BUTTON_HEIGHT: f32 = 32.0;

/// A typeface, its size in points, and its colour.
#[derive(Clone, Copy)]
pub struct Style(pub Face, pub f32, pub Colour);

impl Style {
    pub const fn coloured(self, colour: Colour) -> Self {
        Self(self.0, self.1, colour)
    }
}

pub const TITLE: Style = Style(Face::Bold, 16.0, INK);
pub const STRONG: Style = Style(Face::Bold, 13.0, INK);
pub const BODY: Style = Style(Face::Plain, 13.0, INK);
pub const NOTE: Style = Style(Face::Plain, 12.0, FAINT_INK);
pub const CAPTION: Style = Style(Face::Plain, 11.0, FAINT_INK);
pub const CODE: Style = Style(Face::Mono, 13.0, INK);

/// Drawings for [`zelva_canvas::Shape::Figure`].
pub mod icon {
    pub const FOLDER: &str = "L 3 19 3 5 9 5 11 8 21 8 21 19 3 19";
    pub const FILE: &str = "L 6 3 14 3 19 8 19 21 6 21 6 3;L 9.5 12 15.5 12;L 9.5 16 15.5 16";
    pub const TURTLE: &str = "A 11 16 8 180 360;L 3 16 19 16;D 21 12.5 1.5;L 19 14 21 12.5;L 6 16 5 20;L 16 16 17 20;L 8 16 9 12.5 13 12.5 14 16;L 9 12.5 7 9.5;L 13 12.5 15 9.5";
    pub const CASSETTE: &str =
        "L 2 5 22 5 22 19 2 19 2 5;O 8 11 2;O 16 11 2;L 6 19 8 16 16 16 18 19";
    pub const DISK: &str = "L 3 3 21 3 21 21 3 21 3 3;O 12 10.5 2.6;L 12 16 12 18.5";
    pub const STOP_SIGN: &str = "L 8.5 3 15.5 3 21 8.5 21 15.5 15.5 21 8.5 21 3 15.5 3 8.5 8.5 3;F 8 11.5 16 11.5 16 12.5 8 12.5";
    pub const RESET: &str = "A 12 13 8 -55 235;L 12 3 12 12";
    pub const PAUSE: &str = "F 7 5 9 5 9 19 7 19;F 15 5 17 5 17 19 15 19";
    pub const PLAY: &str = "F 7 5 19 12 7 19";
    pub const SQUARE: &str = "F 7 7 17 7 17 17 7 17";
    pub const WARP: &str = "F 3 7 10 12 3 17;F 13.5 7 20.5 12 13.5 17";
    pub const TO_START: &str = "L 6 6 6 18;F 18 6.5 10 12 18 17.5";
    pub const TO_NEXT: &str = "L 18 6 18 18;F 6 6.5 14 12 6 17.5";
    pub const EJECT: &str = "F 12 6 18 13 6 13;L 6 18 18 18";
    pub const HISTORY: &str =
        "A 12.5 12 8.5 -160 150;L 3.5 4.5 4.3 9.5 9 8.5;L 12.5 7.5 12.5 12.5 16 14.5";
    pub const SCREEN: &str = "L 3 4 21 4 21 16 3 16 3 4;L 12 16 12 20;L 8 20 16 20";
    pub const SOUND: &str =
        "L 3 9.5 7 9.5 12 5 12 19 7 14.5 3 14.5 3 9.5;A 12 12 4.5 -40 40;A 12 12 9 -45 45";
    pub const MUTED: &str =
        "L 3 9.5 7 9.5 12 5 12 19 7 14.5 3 14.5 3 9.5;L 16 9.5 21 14.5;L 21 9.5 16 14.5";
    pub const KEYBOARD: &str = "L 2 6 22 6 22 18 2 18 2 6;L 6 10 6 10;L 10 10 10 10;L 14 10 14 10;L 18 10 18 10;L 8 14.5 16 14.5";
    pub const CHIP: &str = "L 7 3 17 3 17 21 7 21 7 3;L 3.5 7 7 7;L 3.5 12 7 12;L 3.5 17 7 17;L 17 7 20.5 7;L 17 12 20.5 12;L 17 17 20.5 17;A 12 3 2.2 0 180";
    pub const HELP: &str = "O 12 12 9.5;A 12 9.5 3 190 420;L 13.5 12.1 12 13 12 14;D 12 17.3 0.2";
    pub const BOOK: &str =
        "L 12 7 8 5 2.5 5 2.5 18 8 18 12 20 16 18 21.5 18 21.5 5 16 5 12 7 12 20";
    pub const LENS: &str = "O 10 10 6.5;L 15 15 21 21";
    pub const CROSS: &str = "L 7 7 17 17;L 17 7 7 17";
    pub const UP: &str = "L 12 19 12 5;L 6 11 12 5 18 11";
    pub const HOUSE: &str = "L 3 12 12 4 21 12;L 6 10 6 20 18 20 18 10";
    pub const CAMERA: &str = "L 3 7 8 7 9.5 4.5 14.5 4.5 16 7 21 7 21 19 3 19 3 7;O 12 12.5 3.3";
    pub const DOT: &str = "D 12 12 5";
    pub const PENCIL: &str = "L 4 20 5 15 16 4 20 8 9 19 4 20;L 13.5 6.5 17.5 10.5";
}
