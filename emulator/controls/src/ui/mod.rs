//! What the window shows. It is made anew from the view at each look.

mod area;
mod bars;
mod debugger;
mod keyboard;
mod lesson;
mod panels;
mod speed;
mod theme;
mod widgets;

use crate::Controls;
use crate::layout::{Action, Layout, Target};
use area::Area;
use widgets::{Look, Ui};
use zelva_canvas::{Rect, Shape};
use zelva_front::View;

/// The window has at least this many points.
const POINTS: (f32, f32) = (800.0, 600.0);
/// In a larger window the bars grow by this part of what the window does.
const GROWTH: f32 = 0.55;

pub fn draw(view: View, controls: &Controls, size: (usize, usize)) -> (Vec<Shape>, Layout) {
    let session = view.session;
    let fit = (size.0 as f32 / POINTS.0).min(size.1 as f32 / POINTS.1).max(0.1);
    let mut ui = Ui::new(view, controls, if fit < 1.0 { fit } else { 1.0 + (fit - 1.0) * GROWTH });
    ui.layout.size = size;
    let window =
        Area { x: 0.0, y: 0.0, width: size.0 as f32 / ui.scale, height: size.1 as f32 / ui.scale };
    let mut middle = window;
    let (top, bottom) = (middle.cut_top(bars::TOP_HEIGHT), middle.cut_bottom(bars::BOTTOM_HEIGHT));
    let panel_below = panels::height_below(view, middle);
    let has_side = view.debugger.is_some() || view.lesson.is_some();
    let has_docks = has_side || view.chrome.shows_keyboard || panel_below.is_some();
    let is_bare = view.chrome.hides_bars && !has_docks;
    let mut stage = if is_bare { window } else { middle };

    ui.slab(window, 0.0, theme::GROUND);
    if let Some(debugger) = view.debugger {
        debugger::draw(&mut ui, session, debugger, stage.cut_right(debugger::WIDTH));
    }
    if let Some(shown) = view.lesson {
        lesson::draw(&mut ui, shown, stage.cut_right(lesson::WIDTH));
    }
    if let Some(height) = panel_below {
        stage.cut_bottom(height);
    } else if view.chrome.shows_keyboard {
        let area = stage.cut_bottom(keyboard::height_for(stage.width));
        keyboard::draw(&mut ui, session, area);
    }
    let margin = if has_docks { theme::GAP } else { 0.0 };
    picture(&mut ui, stage.inset(margin, margin), view.settings.whole_pixels && !has_docks);
    let mut sky = Area { y: middle.y, ..stage };
    if view.chrome.panel.is_none() && view.debugger.is_none() && session.is_paused() {
        bars::pause_sign(&mut ui, session, sky.cut_top(bars::SIGN_ROOM));
    }
    panels::draw(&mut ui, session, middle);
    bars::notice(&mut ui, sky);
    let is_pointed_at = controls.pointer.is_some_and(|it| ui.rect(top).contains(it));
    if !is_bare || is_pointed_at || view.chrome.panel.is_some() {
        bars::top(&mut ui, session, top);
        bars::status(&mut ui, session, bottom);
    } else {
        speed::badge(&mut ui, session, window);
    }
    (ui.shapes, ui.layout)
}

fn picture(ui: &mut Ui, stage: Area, whole_pixels: bool) {
    let settings = ui.view.settings;
    let (frame, tallness) = ui.view.picture();
    let shape = (frame.width as f32, frame.height as f32 * tallness);
    let rect = fitted(ui.rect(stage), shape, whole_pixels);
    let margin = ui.scale.round().max(1.0) as i32;
    let edge = Rect {
        x: rect.x - margin,
        y: rect.y - margin,
        width: rect.width + 2 * margin,
        height: rect.height + 2 * margin,
    };
    if !ui.view.chrome.hides_bars {
        ui.shapes.push(Shape::Outline {
            rect: edge,
            radius: 0,
            thickness: margin,
            colour: theme::BAR,
        });
    }
    ui.frame(rect, frame, settings.scan_lines);
    ui.layout.picture = rect;
}

/// The largest rectangle of a shape in the middle of another.
fn fitted(room: Rect, (width, height): (f32, f32), whole_pixels: bool) -> Rect {
    let most = (room.width as f32 / width).min(room.height as f32 / height);
    // At a scale of 1 too much of the window would be wasted, unless that nearly fills it.
    let suits_whole_pixels = most >= 2.0 || (1.0..1.2).contains(&most);
    let scale = if whole_pixels && suits_whole_pixels { most.floor() } else { most };
    let (width, height) = (((width * scale) as i32).max(1), ((height * scale) as i32).max(1));
    Rect {
        x: room.x + (room.width - width) / 2,
        y: room.y + (room.height - height) / 2,
        width,
        height,
    }
}

#[test]
fn the_picture_keeps_its_shape_in_any_window() {
    let size = |width, height, whole| {
        let rect = fitted(Rect { x: 0, y: 0, width, height }, (288.0, 256.0), whole);
        (rect.width, rect.height)
    };
    assert_eq!(size(1000, 800, true), (864, 768));
    assert_eq!(size(1000, 800, false), (900, 800));
    assert_eq!(size(432, 3000, true), (432, 384));
}
