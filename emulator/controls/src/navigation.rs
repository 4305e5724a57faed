//! Working a panel by keys.

use crate::Controls;
use crate::layout::{Action, Target};
use zelva_front::{Command, Entry, HostKey, KeyPress, Panel, View};

/// How far an arrow key moves a slider.
const SLIDER_STEP: f32 = 0.05;

impl Controls {
    pub(crate) fn navigate(&mut self, view: View, press: KeyPress) -> Option<Command> {
        let focused = self.focus.and_then(|index| self.layout.panel_targets().get(index));
        let (page, lists_files) =
            (self.layout.list_rows as isize, view.chrome.panel == Some(Panel::Open));
        match (press.key, focused.map(|target| target.action.clone())) {
            (HostKey::Escape, _) => return Some(Command::ClosePanel),
            (HostKey::Enter | HostKey::Space, Some(Action::Press(command))) => {
                return Some(command);
            }
            (HostKey::Left, Some(Action::Slide { value, command })) => {
                return Some(command((value - SLIDER_STEP).max(0.0)));
            }
            (HostKey::Right, Some(Action::Slide { value, command })) => {
                return Some(command((value + SLIDER_STEP).min(1.0)));
            }
            (HostKey::Backspace, _) if lists_files => return Some(view.browser.up()),
            (HostKey::PageUp, _) => self.scroll_by(-page),
            (HostKey::PageDown, _) => self.scroll_by(page),
            (HostKey::Left, _) => self.move_focus((-1, 0)),
            (HostKey::Right, _) => self.move_focus((1, 0)),
            (HostKey::Up, _) => self.move_focus((0, -1)),
            (HostKey::Down, _) => self.move_focus((0, 1)),
            (HostKey::Tab, _) => {
                let count = self.layout.panel_targets().len().max(1);
                let step = if press.modifiers.shift { count - 1 } else { 1 };
                self.focus = Some(self.focus.map_or(0, |index| (index + step) % count));
            }
            _ if lists_files => self.jump_to_name(&view.browser.entries, press.character?),
            _ => {}
        }
        None
    }

    pub(crate) fn scroll_by(&mut self, rows: isize) {
        self.scroll = self.scroll.saturating_add_signed(rows).min(self.layout.most_scroll);
    }

    /// At either end of a list's visible rows, the list moves and the focus stays.
    fn move_focus(&mut self, (right, down): (i32, i32)) {
        let targets = self.layout.panel_targets();
        let Some(from) = self.focus.and_then(|index| targets.get(index)) else {
            return self.focus = Some(targets.iter().position(|it| it.row.is_some()).unwrap_or(0));
        };
        let last_row = self.layout.list_rows.saturating_sub(1);
        match (from.row, down) {
            (Some(0), -1) if self.scroll > 0 => self.scroll -= 1,
            (Some(row), 1) if row == last_row && self.scroll < self.layout.most_scroll => {
                self.scroll += 1
            }
            _ => {
                let (x, y) = from.rect.centre();
                let distance = |(index, target): (usize, &Target)| {
                    let (across, below) = (target.rect.centre().0 - x, target.rect.centre().1 - y);
                    let (ahead, aside) =
                        (across * right + below * down, (across * down + below * right).abs());
                    let is_next = if down == 0 {
                        ahead > 0 && aside < from.rect.height
                    } else {
                        ahead > from.rect.height / 2
                    };
                    is_next.then_some((ahead * 16 + aside, index))
                };
                self.focus = targets
                    .iter()
                    .enumerate()
                    .filter_map(distance)
                    .min()
                    .map(|it| it.1)
                    .or(self.focus);
            }
        }
    }

    fn jump_to_name(&mut self, entries: &[Entry], letter: char) {
        let starts = |entry: &Entry| {
            entry.name.to_lowercase().starts_with(&letter.to_lowercase().to_string())
        };
        let found = entries
            .iter()
            .position(|it| it.is_file() && starts(it))
            .or(entries.iter().position(starts));
        if let Some(index) = found {
            self.scroll = index.min(self.layout.most_scroll);
            self.focus = self
                .layout
                .panel_targets()
                .iter()
                .position(|it| it.row == Some(index - self.scroll));
        }
    }
}
