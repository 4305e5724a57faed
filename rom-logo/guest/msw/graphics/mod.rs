//! Colour, pens, shapes, many turtles and the view.
//!
//! Most of the turtle's words are Berkeley Logo's own. They reach [`stroke`] and [`turtles`] through
//! the hooks of its `Edition`.

pub mod colours;
pub mod curves;
pub mod motion;
pub mod pen;
pub mod point;
pub mod screen;
pub mod stroke;
pub mod turtles;

use crate::kernel::primitive::Run::{
    Command0, Command1, Command2, Many0, Many1, Many4, Reporter0, Reporter1,
};
use crate::kernel::primitive::{Primitive, primitive};

/// This part's words.
pub const ROWS: &[Primitive] = &[
    primitive("setpencolor setpc setpencolour", Command1(colours::setpencolor)),
    primitive("pencolor pc pencolour", Reporter0(colours::pencolor)),
    primitive("setfloodcolor setfc setfloodcolour", Command1(colours::setfloodcolor)),
    primitive("floodcolor floodcolour", Reporter0(colours::floodcolor)),
    primitive("setscreencolor setsc setscreencolour", Command1(colours::setscreencolor)),
    primitive("screencolor screencolour", Reporter0(colours::screencolor)),
    primitive("setbackground setbg", Command1(colours::setscreencolor)),
    primitive("background bg", Reporter0(colours::screencolor)),
    primitive("palette", Reporter1(colours::palette)),
    primitive("clearpalette", Command0(colours::clearpalette)),
    primitive("setpixel", Command1(colours::setpixel)),
    primitive("pixel", Reporter0(colours::pixel)),
    primitive("fill", Many0(colours::fill)).taking(0, 1),
    primitive("setpensize", Command1(pen::setpensize)),
    primitive("penpattern", Reporter0(pen::penpattern)),
    primitive("arc", Command2(curves::arc)),
    primitive("ellipsearc", Many4(curves::ellipsearc)),
    primitive("wrap", Command0(motion::wrap)),
    primitive("clearscreen cs", Command0(screen::clearscreen)),
    primitive("zoom", Command1(screen::zoom)),
    primitive("scrollx", Command1(screen::scrollx)),
    primitive("scrolly", Command1(screen::scrolly)),
    primitive("setturtle", Many1(turtles::setturtle)).taking(1, 2),
    primitive("turtle", Reporter0(turtles::turtle)),
    primitive("turtles", Reporter0(turtles::turtles)),
    primitive("setturtlemode", Command1(turtles::setturtlemode)),
    primitive("turtlemode", Reporter0(turtles::turtlemode)),
];

/// Its words that MSWLogo has in its library, which a program may define afresh.
pub const LIBRARY: &[Primitive] = &[
    primitive("arc2", Command2(curves::arc2)),
    primitive("circle", Command1(curves::circle)),
    primitive("circle2", Command1(curves::circle2)),
    primitive("ellipse", Command2(curves::ellipse)),
    primitive("ellipse2", Command2(curves::ellipse2)),
    primitive("ellipsa2", Many4(curves::ellipsa2)),
    primitive("distance", Reporter1(motion::distance)),
    primitive("pen", Reporter0(pen::pen)),
    primitive("setpen", Command1(pen::setpen)),
    primitive("pennormal", Command0(pen::pennormal)),
    primitive("ask", Command2(turtles::ask)),
];

/// Sets this part up.
pub fn start() {
    turtles::forget();
}
