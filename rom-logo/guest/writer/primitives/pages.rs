//! Pages, tools and the shapes page.

use crate::board::banks::Bank;
use crate::board::drive::{self, Command};
use crate::board::sprites::SHAPE_BYTES;
use crate::kernel::fault::{CALLEE, reject};
use crate::kernel::primitives::lists;
use crate::kernel::{self, List, ListBuilder, Procedure, Value, evaluator};
use crate::libraries::word_processor::NEW_LINE;
use crate::system::terminal;
use crate::writer::faults::Trouble;
use crate::writer::files::File;
use crate::writer::modes::{contents, shapes_page};
use crate::writer::page::{self, FLIP_SIDE, FRONT, PageName, VISITOR, file};
use crate::writer::shapes::{self, Shape};
use crate::writer::syntax::procedures::{self, TOOLS};
use crate::writer::{display, session, starter, turtles, values};

pub fn front() -> Value {
    page::is_front().into()
}

pub fn cp() {
    FRONT.clear();
    FLIP_SIDE.clear();
    super::drawing::cg();
    procedures::update();
}

pub fn namepage(name: Value) {
    page::set_name(PageName::of(name));
    display::show_title();
}

pub fn lock() {
    page::set_locked(true);
    display::show_title();
}

pub fn unlock() {
    page::set_locked(false);
    display::show_title();
}

pub fn newpage() {
    page::save_if_named();
    page::begin_new();
}

pub fn getpage(name: Value) {
    let name = PageName::of(name);
    starter::leave_page();
    page::save_if_named();
    // A program can make its page again; a person at the keys would lose their work.
    if page::needs_name() && !terminal::is_present() && page::exists(name) {
        Trouble::Unnamed.raise();
    }
    page::open(name);
    page::run_startup();
}

pub fn restore() {
    if let Some(name) = page::name()
        && page::exists(name)
    {
        page::open(name);
    }
}

pub fn contents() {
    page::save_if_named();
    contents::run();
}

pub fn leavepage() {
    contents::run();
}

pub fn dos() {
    if terminal::is_present() {
        page::save_if_named();
    } else {
        page::rescue();
    }
    session::switch_off();
}

pub fn erpage(name: Value) {
    File::Page(PageName::of(name)).demand(Command::ERASE);
}

pub fn pagelist() -> Value {
    let mut names = ListBuilder::new();
    PageName::for_each_on_drive(|name| names.push(name.word().value()));
    names.finish().value()
}

pub fn load(name: Value) {
    page::visit_flip_side(PageName::of(name));
    if VISITOR.length() >= FLIP_SIDE.room() {
        Trouble::NoRoomToLoad.raise();
    }
    let length = FLIP_SIDE.length();
    FLIP_SIDE.set_cursor(length);
    if length != 0 && FLIP_SIDE.code(length - 1) != NEW_LINE {
        FLIP_SIDE.insert(NEW_LINE, page::STYLE.get());
    }
    FLIP_SIDE.insert_text(&VISITOR);
    procedures::update();
}

pub fn gettools(name: Value) {
    page::visit_flip_side(PageName::of(name));
    procedures::get_tools(&VISITOR);
}

pub fn toollist() -> Value {
    let mut names = List::EMPTY;
    for tool in List::assume(TOOLS.get()).items() {
        names = names.with_first(Procedure::assume(tool).symbol().name().value());
    }
    names.value()
}

pub fn shapes() {
    page::save_if_named();
    shapes_page::run();
    display::show_page();
}

/// From the shapes' file, as in version 2; or from a page, as in version 3.1.
pub fn getshapes(mut inputs: List) -> Value {
    if inputs.is_empty() && evaluator::next_token().is_text() {
        inputs = List::of(evaluator::take_token());
    }
    if inputs.is_empty() {
        shapes::load();
    } else if inputs.rest().is_empty() {
        file::skip_to_shapes(file::open(PageName::of(inputs.first())));
        drive::receive_run(Shape::FIRST.bytes(), shapes::SET_BYTES);
    } else {
        kernel::refuse_inputs(CALLEE.get(), inputs);
    }
    turtles::show_all();
    Value::NOTHING
}

pub fn getsomeshape(name: Value, numbers: Value) {
    for number in lists::as_list(numbers).items() {
        if values::byte_up_to(number, shapes::COUNT) == 0 {
            reject(number);
        }
    }
    file::skip_to_shapes(file::open(PageName::of(name)));
    drive::receive_run(Bank::SCRATCH.at(SHAPE_BYTES), shapes::SET_BYTES);
    for number in lists::as_list(numbers).items() {
        let shape = Shape(values::byte_up_to(number, shapes::COUNT));
        Bank::SCRATCH.at(u16::from(shape.0) * SHAPE_BYTES).copy_to(shape.bytes(), SHAPE_BYTES);
    }
    turtles::show_all();
}

pub fn setdefaultshapes() {
    shapes::restore_standard();
    turtles::show_all();
}
