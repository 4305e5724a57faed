//! The words that make windows and controls.

use super::names::{self, Record};
use super::texts::{draft, fail_for_no_room};
use crate::berkeley::data::numbers::number;
use crate::kernel::fault::reject;
use crate::kernel::{List, Value, evaluator, tokens};
use crate::libraries::controls::{self, Kind, THICKNESS, Widget, rectangle};
use crate::msw::events::handlers::instructions;
use crate::system::colour2::canvas::{Bounds, HOME};
use crate::system::colour2::view;

/// The pixels in one of Windows' dialog units, with its system font.
const UNIT: i16 = 2;
/// The greatest coordinate or size, in those units.
const REACH: i16 = 4000;

/// The inputs that these words have in common.
struct Request {
    /// The window that the first input names. Any other name means the screen.
    parent: Widget,
    name: Value,
    caption: Value,
    /// The four numbers, as a rectangle.
    place: Bounds,
    /// The last input of those that run a list.
    list: Value,
}

impl Request {
    /// Reads the inputs after the parent and any group.
    fn of(parent: Value, inputs: List, has_caption: bool) -> Self {
        let parent = names::find(parent);
        let numbers = inputs.without_first(1 + u16::from(has_caption));
        let at = |index| coordinate(numbers.without_first(index).first());
        let rest = numbers.without_first(4);
        Self {
            parent: if parent.is_window() { parent } else { Widget::NONE },
            name: inputs.first(),
            caption: if has_caption { inputs.rest().first() } else { Value::EMPTY_WORD },
            place: rectangle(at(0), at(1), at(2), at(3)),
            list: if rest.is_empty() { Value::EMPTY_LIST } else { instructions(rest.first()) },
        }
    }

    fn place_in_pixels(&self) -> Bounds {
        let Bounds { left, top, right, bottom } = self.place;
        Bounds { left: left * UNIT, top: top * UNIT, right: right * UNIT, bottom: bottom * UNIT }
    }

    /// Enters the name and drafts the caption, which may fail, before there is a widget to leave over.
    fn prepare(&self) -> Record {
        let record = Record::new(self.name, self.list);
        draft(self.caption);
        record
    }
}

fn coordinate(input: Value) -> i16 {
    let whole = number(input).truncated().nearest();
    if !(-REACH..=REACH).contains(&whole) {
        reject(input);
    }
    whole
}

/// Gives a new widget the draft and its record, or else undoes all and raises an error.
fn finish(record: Record, widget: Option<Widget>) -> Widget {
    let widget = widget.unwrap_or(Widget::NONE);
    if !widget.exists() || !widget.set_caption() {
        names::delete(widget);
        fail_for_no_room();
    }
    record.set_widget(widget);
    widget
}

/// Makes a window, and gives its record and the tokens of its list.
pub fn window(inputs: List, is_modal: bool) -> (Record, List) {
    let request = Request::of(inputs.first(), inputs.rest(), true);
    let setup = tokens::of(request.list);
    let record = request.prepare();
    finish(record, controls::create_window(request.parent, request.place_in_pixels(), is_modal));
    (record, setup)
}

pub fn windowcreate(inputs: List) -> Value {
    evaluator::run(window(inputs, false).1);
    Value::NOTHING
}

/// On the screen, a control's corner is in the turtle's coordinates and its size in pixels.
fn control(kind: Kind, request: Request) -> Widget {
    let mut place = request.place_in_pixels();
    if !request.parent.exists() {
        let corner = HOME.shifted(request.place.left, -request.place.top);
        place = Bounds::of(corner, request.place.size());
    }
    if kind == Kind::SCROLL_BAR {
        if place.right == place.left {
            place.right += THICKNESS;
        } else if place.bottom == place.top {
            place.bottom += THICKNESS;
        }
    }
    let record = request.prepare();
    let control = finish(record, controls::create_control(kind, request.parent, place));
    if !request.parent.exists() {
        view::include(place);
    }
    control
}

fn plain_control(kind: Kind, inputs: List) -> Value {
    let has_caption = kind == Kind::BUTTON || kind == Kind::LABEL;
    control(kind, Request::of(inputs.first(), inputs.rest(), has_caption));
    Value::NOTHING
}

fn grouped_control(kind: Kind, inputs: List) -> Value {
    let group = names::required(inputs.rest().first(), Kind::GROUP);
    control(kind, Request::of(inputs.first(), inputs.without_first(2), true)).join(group);
    Value::NOTHING
}

pub fn buttoncreate(inputs: List) -> Value {
    plain_control(Kind::BUTTON, inputs)
}

pub fn staticcreate(inputs: List) -> Value {
    plain_control(Kind::LABEL, inputs)
}

pub fn groupboxcreate(inputs: List) -> Value {
    plain_control(Kind::GROUP, inputs)
}

pub fn listboxcreate(inputs: List) -> Value {
    plain_control(Kind::LIST, inputs)
}

pub fn comboboxcreate(inputs: List) -> Value {
    plain_control(Kind::COMBO_BOX, inputs)
}

pub fn checkboxcreate(inputs: List) -> Value {
    grouped_control(Kind::CHECK_BOX, inputs)
}

pub fn radiobuttoncreate(inputs: List) -> Value {
    grouped_control(Kind::RADIO_BUTTON, inputs)
}

pub fn scrollbarcreate(inputs: List) -> Value {
    let request = Request::of(inputs.first(), inputs.rest(), false);
    control(Kind::SCROLL_BAR, request).set_range(0, 100, 0);
    Value::NOTHING
}
