//! The turtle in three dimensions, and solids made of polygons. `docs/mswlogo/3d.md` is its manual.
//!
//! [`words`] reads the inputs and [`flight`] moves the turtle, whose [`poses`] the [`camera`] projects.
//! Lines may also become [`polygons`]. `polyview` turns those into flat [`facets`], each with the ink
//! that the [`light`] gives it, and [`painting`] puts the nearest on each pixel.

mod camera;
mod facets;
pub mod flight;
mod light;
mod orientation;
mod painting;
mod polygons;
pub mod poses;
mod scroll;
mod vector;
mod words;

use zelva_prelude::{catch, escape};

use crate::berkeley::data::numbers::boxed;
use crate::berkeley::graphics::view::{reveal, two_of};
use crate::kernel::Value;
use crate::kernel::fault::reject;
use crate::kernel::primitive::Run::{Command0, Command1, Command3, Reporter0, Reporter1};
use crate::kernel::primitive::{Primitive, primitive};
use crate::kernel::primitives::lists;
use crate::msw::graphics::screen;
use crate::system::colour2::canvas;
use facets::Scene;
use light::{AMBIENT, DIFFUSE, Lamp};

/// This part's words.
pub const ROWS: &[Primitive] = &[
    primitive("forward fd", Command1(words::forward)),
    primitive("back bk", Command1(words::back)),
    primitive("left lt", Command1(words::left)),
    primitive("right rt", Command1(words::right)),
    primitive("setheading seth", Command1(words::setheading)),
    primitive("heading", Reporter0(words::heading)),
    primitive("home", Command0(words::home)),
    primitive("window", Command0(words::window)),
    primitive("fence", Command0(words::fence)),
    primitive("clean", Command0(clean)),
    primitive("perspective", Command0(flight::perspective)),
    primitive("setclip", Command3(setclip)),
    primitive("rightroll rr", Command1(words::rightroll)),
    primitive("leftroll lr", Command1(words::leftroll)),
    primitive("uppitch up", Command1(words::uppitch)),
    primitive("downpitch down", Command1(words::downpitch)),
    primitive("setroll", Command1(words::setroll)),
    primitive("setpitch", Command1(words::setpitch)),
    primitive("setorientation", Command1(words::setorientation)),
    primitive("roll", Reporter0(words::roll)),
    primitive("pitch", Reporter0(words::pitch)),
    primitive("orientation", Reporter0(words::orientation)),
    primitive("towardsxyz", Reporter1(words::towardsxyz)),
    primitive("distancexyz", Reporter1(words::distancexyz)),
    primitive("setxyz", Command3(words::setxyz)),
    primitive("setposxyz", Command1(words::setposxyz)),
    primitive("setz", Command1(words::setz)),
    primitive("posxyz", Reporter0(words::posxyz)),
    primitive("zcor", Reporter0(words::zcor)),
    primitive("polystart", Command0(polygons::polystart)),
    primitive("polyend", Command0(polygons::polyend)),
    primitive("polyview", Command0(polyview)),
    primitive("setlight", Command1(setlight)),
    primitive("light", Reporter0(light)),
];

/// Sets this part up.
pub fn start() {
    camera::reset_lens();
    poses::start();
    light::start();
}

/// Does what `clearscreen` asks of this part. The viewers stay where they are.
pub fn clear() {
    poses::forget();
    polygons::forget();
}

fn clean() {
    polygons::forget();
    screen::clean();
}

/// The greatest depth is only checked: nothing is too far to show.
fn setclip(degrees: Value, nearest: Value, furthest: Value) {
    if !(1..180).contains(&words::measure(degrees).nearest()) {
        reject(degrees);
    }
    words::measure(furthest);
    camera::set_lens(words::measure(degrees), words::measure(nearest));
}

fn polyview() {
    reveal();
    if polygons::count() == 0 {
        return canvas::clear();
    }
    let has_failed = catch(|| {
        let mut scene = Scene::new();
        scene.add_polygons(&Lamp::new());
        painting::paint(&scene);
    });
    facets::release();
    painting::release();
    if has_failed {
        escape();
    }
}

/// Any polygons are shown in the new light at once.
fn setlight(shares: Value) {
    let (ambient, diffuse) = two_of(shares);
    let (ambient, diffuse) = (words::measure(ambient), words::measure(diffuse));
    AMBIENT.set(ambient);
    DIFFUSE.set(diffuse);
    if polygons::count() > 0 {
        polyview();
    }
}

fn light() -> Value {
    lists::list(boxed(AMBIENT.get()), boxed(DIFFUSE.get()))
}
