//! The parts that bars and panels are made of. Each adds its shapes, and what a click on it does.

use super::theme::*;
use super::{Action, Area, Layout, Target};
use crate::Controls;
use zelva_canvas::{Colour, Font, Picture, Rect, Shape};
use zelva_front::words::{self, Phrase};
use zelva_front::{Command, View};
use zelva_machine::Frame;

pub struct Ui<'a> {
    pub view: View<'a>,
    pub controls: &'a Controls,
    /// Pixels a point.
    pub scale: f32,
    pub shapes: Vec<Shape>,
    pub layout: Layout,
    /// What the status line says about the thing under the pointer.
    pub hint: Option<String>,
    /// The row of a list that is being made.
    row: Option<usize>,
}

/// How a button looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    Plain,
    /// It is on, or is the thing to press.
    Lit,
}

impl From<bool> for Look {
    fn from(is_lit: bool) -> Self {
        if is_lit { Self::Lit } else { Self::Plain }
    }
}

/// Shapes.
impl<'a> Ui<'a> {
    pub fn new(view: View<'a>, controls: &'a Controls, scale: f32) -> Self {
        Self {
            view,
            controls,
            scale,
            shapes: Vec::new(),
            layout: Layout::default(),
            hint: None,
            row: None,
        }
    }

    pub fn say(&self, phrase: Phrase) -> &'static str {
        self.view.say(phrase)
    }

    fn pixels(&self, points: f32) -> i32 {
        (points * self.scale).round() as i32
    }

    pub fn rect(&self, area: Area) -> Rect {
        let (x, y) = (self.pixels(area.x), self.pixels(area.y));
        Rect {
            x,
            y,
            width: self.pixels(area.x + area.width) - x,
            height: self.pixels(area.y + area.height) - y,
        }
    }

    pub fn slab(&mut self, area: Area, radius: f32, colour: Colour) {
        self.shapes.push(Shape::Slab {
            rect: self.rect(area),
            radius: self.pixels(radius),
            colour,
        });
    }

    pub fn outline(&mut self, area: Area, radius: f32, thickness: f32, colour: Colour) {
        let (rect, radius, thickness) =
            (self.rect(area), self.pixels(radius), self.pixels(thickness).max(1));
        self.shapes.push(Shape::Outline { rect, radius, thickness, colour });
    }

    /// A sheet that floats over what is behind it, and takes its clicks.
    pub fn sheet(&mut self, area: Area, radius: f32) {
        self.slab(area, radius, SHEET);
        self.outline(area, radius, 1.0, EDGE);
        self.block(area, Action::Nothing);
    }

    pub fn icon(&mut self, area: Area, size: f32, drawing: &'static str, colour: Colour) {
        self.shapes.push(Shape::Figure {
            rect: self.rect(area.centred(size, size)),
            drawing,
            colour,
        });
    }

    /// A machine's picture, stretched over some pixels.
    pub fn frame(&mut self, rect: Rect, frame: Frame, scan_lines: bool) {
        let Frame { width, pixels, palette, .. } = frame;
        let colour = |[red, green, blue]: [u8; 3]| u32::from_be_bytes([0, red, green, blue]);
        let palette = palette.into_iter().map(colour).collect();
        self.shapes.push(Shape::Picture(Picture { rect, width, pixels, palette, scan_lines }));
    }

    fn font(&self, Style(face, points, _): Style) -> Font {
        Font { face, pixels: self.pixels(points).max(1) as u16 }
    }

    pub fn width_of(&self, style: Style, text: &str) -> f32 {
        (self.font(style).width(text) + 1) as f32 / self.scale
    }

    /// A line of text from the left. One that is too long is made smaller, and then cut short.
    pub fn text(&mut self, area: Area, style: Style, text: &str) {
        self.aligned_text(area, style, text, 0.0);
    }

    pub fn centred_text(&mut self, area: Area, style: Style, text: &str) {
        self.aligned_text(area, style, text, 0.5);
    }

    pub fn right_text(&mut self, area: Area, style: Style, text: &str) {
        self.aligned_text(area, style, text, 1.0);
    }

    fn aligned_text(&mut self, area: Area, style: Style, whole: &str, alignment: f32) {
        const MOST_CHARACTERS: usize = 200;
        let (mut rect, mut font) = (self.rect(area), self.font(style));
        let (mut text, smallest): (String, _) =
            (whole.chars().take(MOST_CHARACTERS).collect(), font.pixels * 5 / 6);
        let mut width = font.width(&text);
        while width > rect.width && text.chars().nth(1).is_some() {
            if font.pixels > smallest.max(1) {
                font.pixels -= 1;
            } else {
                let kept = text.chars().count() * rect.width.max(0) as usize / width as usize;
                text = text.chars().take(kept.saturating_sub(2)).chain(['…']).collect();
            }
            width = font.width(&text);
        }
        self.layout.texts_cut += usize::from(text != whole);
        rect.x += ((rect.width - width) as f32 * alignment) as i32;
        self.shapes.push(Shape::Text {
            rect: Rect { width: width + 2, ..rect },
            font,
            colour: style.2,
            text,
        });
    }

    /// A text in lines of at most a width, as far as its spaces allow.
    pub fn wrap(&self, style: Style, text: &str, width: f32) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match lines
                .last_mut()
                .filter(|line| self.width_of(style, &format!("{line} {word}")) <= width)
            {
                Some(line) => *line = format!("{line} {word}"),
                None => lines.push(word.into()),
            }
        }
        lines
    }

    /// The same for a line of a program. Its later rows are indented, to show that it is one line.
    pub fn wrap_code(&self, line: &str, width: f32) -> Vec<String> {
        const INDENT: &str = "  ";
        if self.width_of(CODE, line) <= width {
            return vec![line.into()];
        }
        let mut rows = self.wrap(CODE, line, width - self.width_of(CODE, INDENT));
        rows.iter_mut().skip(1).for_each(|row| row.insert_str(0, INDENT));
        rows
    }

    /// A bar that is filled to a part of its length.
    pub fn meter(&mut self, area: Area, part: f32) {
        self.slab(area, area.height / 2.0, BUTTON);
        self.slab(
            Area { width: area.width * part.clamp(0.0, 1.0), ..area },
            area.height / 2.0,
            ACCENT,
        );
    }
}

const KNOB: f32 = 16.0;

fn place_on_slider(slider: Area, value: f32) -> Area {
    Area { x: slider.x + KNOB / 2.0 + (slider.width - KNOB) * value, width: 0.0, ..slider }
}

/// Things to click.
impl Ui<'_> {
    /// An area that takes clicks, but shows nothing and is passed over by the keys.
    pub fn block(&mut self, area: Area, action: Action) {
        self.layout.targets.push(Target {
            rect: self.rect(area),
            label: String::new(),
            action,
            row: None,
        });
    }

    /// Makes an area clickable, lights it under the pointer or the keys, and says if it is.
    pub fn target(&mut self, area: Area, label: &str, action: Action) -> bool {
        let (rect, controls) = (self.rect(area), self.controls);
        let is_hovered = controls
            .pointer
            .and_then(|it| controls.layout.target_at(it))
            .is_some_and(|it| it.rect == rect);
        let index = self
            .layout
            .panel
            .as_ref()
            .filter(|it| it.is_empty())
            .map(|it| self.layout.targets.len() - it.start);
        if is_hovered
            && !matches!(action, Action::Slide { .. } | Action::ScrollBar | Action::Nothing)
        {
            self.slab(area, RADIUS, HOVER);
        }
        if index.is_some() && index == controls.focus {
            self.outline(area, RADIUS, 2.0, INK);
        }
        if let (true, Action::Press(command)) = (is_hovered, &action) {
            self.hint = super::bars::shortcut_hint(self, command);
        }
        self.layout.targets.push(Target { rect, label: label.into(), action, row: self.row });
        is_hovered
    }

    pub fn press(&mut self, area: Area, label: &str, command: Command) -> bool {
        self.target(area, label, Action::Press(command))
    }

    /// The width that [`Self::button`] would like.
    pub fn button_width(&self, icon: Option<&str>, label: &str) -> f32 {
        self.width_of(BODY, label) + 24.0 + icon.map_or(0.0, |_| 22.0)
    }

    pub fn button(
        &mut self,
        area: Area,
        icon: Option<&'static str>,
        label: &str,
        look: Look,
        command: Command,
    ) {
        self.button_face(area, icon, label, look);
        self.press(area, label, command);
    }

    pub fn button_face(&mut self, area: Area, icon: Option<&'static str>, label: &str, look: Look) {
        let (ground, ink) = if look == Look::Lit { (ACCENT, DARK_INK) } else { (BUTTON, INK) };
        self.slab(area, RADIUS, ground);
        let width = (self.button_width(icon, label) - 24.0).min(area.width - 8.0);
        let mut content = area.centred(width, area.height);
        if let Some(icon) = icon {
            self.icon(content.cut_left(17.0), 17.0, icon, ink);
            content.cut_left(5.0);
        }
        self.text(content, BODY.coloured(ink), label);
    }

    /// A button of its own width, cut off the left of a row.
    pub fn next_button(
        &mut self,
        row: &mut Area,
        icon: Option<&'static str>,
        label: &str,
        look: Look,
        command: Command,
    ) {
        let area = row.cut_left(self.button_width(icon, label));
        row.cut_left(GAP);
        self.button(area, icon, label, look, command);
    }

    pub fn close_button(&mut self, area: Area, command: Command) {
        self.icon(area, 20.0, icon::CROSS, FAINT_INK);
        self.press(area, self.say(words::CLOSE), command);
    }

    pub fn switch(&mut self, area: Area, phrase: Phrase, is_on: bool, command: Command) {
        let (mut content, label) = (area.inset(4.0, 0.0), self.say(phrase));
        let mut track = content.cut_left(34.0).centred(34.0, 18.0);
        self.slab(track, 9.0, if is_on { ACCENT } else { EDGE });
        let knob = if is_on { track.cut_right(18.0) } else { track.cut_left(18.0) };
        self.slab(knob.inset(3.0, 3.0), 6.0, if is_on { DARK_INK } else { FAINT_INK });
        content.cut_left(GAP);
        self.text(content, BODY, label);
        self.press(area, label, command);
    }

    /// Says whether the pointer is on it.
    pub fn slider(
        &mut self,
        area: Area,
        label: &str,
        value: f32,
        command: fn(f32) -> Command,
    ) -> bool {
        self.meter(area.centred(area.width - KNOB, 6.0), value);
        self.slab(place_on_slider(area, value).centred(KNOB, KNOB), KNOB / 2.0, INK);
        self.target(area, label, Action::Slide { value, command })
    }

    /// Marks a value of the slider that is about to be drawn in this area.
    pub fn slider_mark(&mut self, area: Area, value: f32) {
        self.slab(place_on_slider(area, value).centred(2.0, KNOB), 0.0, FAINT_INK);
    }

    /// Cuts a small heading off the top of an area.
    pub fn heading(&mut self, area: &mut Area, phrase: Phrase) {
        self.text(area.cut_row(20.0, 4.0), NOTE, self.say(phrase));
    }

    /// A list that scrolls. `draw` is given the index and the area of each row that shows.
    pub fn list(&mut self, area: Area, count: usize, draw: impl FnMut(&mut Self, usize, Area)) {
        self.list_of_tall_rows(area, count, 30.0, draw);
    }

    pub fn list_of_tall_rows(
        &mut self,
        area: Area,
        count: usize,
        row_height: f32,
        mut draw: impl FnMut(&mut Self, usize, Area),
    ) {
        self.slab(area, RADIUS, WELL);
        let mut rows = area.inset(4.0, 4.0);
        let shown = (rows.height / row_height).max(1.0) as usize;
        (self.layout.list_rows, self.layout.most_scroll) = (shown, count.saturating_sub(shown));
        let first = self.controls.scroll.min(self.layout.most_scroll);
        if count > shown {
            let track = rows.cut_right(16.0);
            let (height, value) = (
                (track.height * shown as f32 / count as f32).max(24.0),
                first as f32 / self.layout.most_scroll as f32,
            );
            let thumb = Area { y: track.y + (track.height - height) * value, height, ..track };
            self.slab(thumb.inset(4.0, 0.0), 4.0, FAINT_INK.with_opacity(150));
            self.layout.scroll_bar = Some(Target {
                rect: self.rect(track),
                label: String::new(),
                action: Action::ScrollBar,
                row: None,
            });
        }
        let height = rows.height / shown as f32;
        for (row, index) in (first..count).take(shown).enumerate() {
            self.row = Some(row);
            draw(self, index, rows.cut_top(height));
        }
        self.row = None;
    }
}
