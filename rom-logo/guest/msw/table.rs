//! MSWLogo's primitives: Berkeley Logo's, and over them the rows of each part.

use super::{bitmaps, events, graphics, labels, sound, space, windows};
use super::{demos, italian, words};
use crate::berkeley;
use crate::kernel::Table;

/// The names that real programs may define for themselves.
#[rustfmt::skip]
const REDEFINABLE: &[&str] = &[
    // Berkeley Logo has these, and MSWLogo does not.
    ".setsegmentsize", "arity", "background", "buriedp", "button", "clickpos", "cslsload",
    "decreasefont", "editfile", "epspict", "filled", "font", "fullscreen", "gc", "global", "goto",
    "greaterequalp", "increasefont", "lessequalp", "loadpict", "norefresh", "notequalp", "palette",
    "plistp", "prefix", "primitives", "printout", "readrawline", "refresh", "savepict",
    "screenmode", "setbackground", "setcslsloc", "setcursor", "seteditor", "setfont", "sethelploc",
    "setlabelheight", "setlibloc", "setpalette", "setprefix", "settemploc", "settextcolor",
    "settextsize", "splitscreen", "steppedp", "textscreen", "textsize", "tracedp", "vbarredp",
    // MSWLogo has these in its library.
    "abs", "arc", "arc2", "arraytolist", "ask", "circle", "circle2", "dir", "distance",
    "distancexyz", "ellipsa2", "ellipse", "ellipse2", "erall", "erns", "erpls", "erps", "icon",
    "listtoarray", "orientation", "pennormal", "pi", "setorientation", "settextfont", "sign",
    "soundoff", "soundon", "textfont", "tone", "unicon", "zcor",
];

/// The words under the names of the program's language.
pub const PRIMITIVES: &Table =
    if cfg!(feature = "it") { &italian::translated(ENGLISH) } else { ENGLISH };

/// A later part's row replaces an earlier one of the same first name.
const ENGLISH: &Table = &berkeley::table::PRIMITIVES
    .with(words::ROWS)
    .with(graphics::ROWS)
    .with_redefinable(graphics::LIBRARY)
    .with(bitmaps::ROWS)
    .with(labels::ROWS)
    .with(space::ROWS)
    .with(windows::ROWS)
    .with(events::ROWS)
    .with(sound::ROWS)
    .with_redefinable(demos::ROWS)
    .loosening(REDEFINABLE);
