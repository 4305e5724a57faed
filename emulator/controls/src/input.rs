//! Where each key and click goes: to a shortcut, to a control, or to the machine.

use crate::Controls;
use crate::layout::Action;
use zelva_front::{Command, Debug, HostKey, Input, KeyPress, Panel, View};

const ROWS_A_NOTCH: isize = 3;
const MOST_ADDRESS_CHARACTERS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    KeyDown(KeyPress),
    KeyUp(HostKey),
    /// The pointer is at this pixel, or has left the window.
    Pointer(Option<(i32, i32)>),
    Button {
        button: Button,
        down: bool,
    },
    /// Notches of the wheel, towards the user.
    Wheel(i32),
    FocusLost,
    CloseRequested,
}

impl Controls {
    /// The commands that an event gives, in order.
    pub fn take(&mut self, view: View, event: Event) -> Vec<Command> {
        self.catch_up(view);
        let commands = match event {
            Event::KeyDown(press) => [self.key_down(view, press), None],
            Event::KeyUp(key) => [Some(Command::Input(Input::KeyUp(key))), None],
            Event::Pointer(place) => {
                self.pointer = place;
                [self.drag(), self.point(view)]
            }
            Event::Button { button, down } => {
                [self.machine_button(button, down), self.click(button, down)]
            }
            Event::Wheel(notches) if view.chrome.panel.is_some() => {
                self.scroll_by(notches as isize * ROWS_A_NOTCH);
                [None, None]
            }
            Event::Wheel(notches)
                if self.pointer.is_some_and(|it| self.layout.lesson.contains(it)) =>
            {
                [self.turn_lesson(notches.signum() as isize), None]
            }
            Event::Wheel(notches) if self.points_at_mouse_pad(view) => {
                [Some(Command::Input(Input::Wheel(-notches.clamp(-100, 100) as i8))), None]
            }
            Event::Wheel(notches) => [Some(Command::Debug(Debug::ScrollMemory(notches))), None],
            Event::FocusLost => {
                self.held = None;
                [Some(Command::Input(Input::ReleaseAll)), None]
            }
            Event::CloseRequested => [Some(Command::Quit), None],
        };
        commands.into_iter().flatten().collect()
    }

    fn machine_button(&self, button: Button, is_down: bool) -> Option<Command> {
        let is_on_control = self.pointer.and_then(|place| self.layout.target_at(place)).is_some();
        let input = Input::Button { is_second: button == Button::Right, is_down };
        (!is_on_control || !is_down).then_some(Command::Input(input))
    }

    fn click(&mut self, button: Button, is_down: bool) -> Option<Command> {
        if button != Button::Left {
            let target = self.layout.target_at(self.pointer?).filter(|_| is_down)?;
            match target.action {
                Action::Press(Command::Debug(Debug::Watchpoint(address))) => {
                    self.address = Some(format!("{address:04X}="));
                }
                Action::Press(Command::Debug(Debug::ShowMemory(_))) | Action::Change => {
                    self.address = Some(format!("{}=", target.label));
                }
                _ => {}
            }
            return None;
        }
        if !is_down {
            self.held = None;
            return Some(Command::Input(Input::PicturedKeyUp));
        }
        let target = self.layout.target_at(self.pointer?)?.clone();
        (self.focus, self.held) = (None, Some(target.clone()));
        match target.action {
            Action::Press(command) => Some(command),
            Action::AddressField => {
                self.address = self.address.is_none().then(String::new);
                None
            }
            Action::Change => {
                self.address = Some(format!("{}=", target.label));
                None
            }
            Action::Choose(index) => {
                self.lookup.chosen = index;
                None
            }
            Action::Turn(page) => {
                self.lesson_page = page;
                None
            }
            _ => self.drag(),
        }
    }

    fn drag(&mut self) -> Option<Command> {
        let (held, (x, y)) = (self.held.as_ref()?, self.pointer?);
        let part = |along: i32, length: i32| (along as f32 / length as f32).clamp(0.0, 1.0);
        match held.action {
            Action::Slide { command, .. } => Some(command(part(x - held.rect.x, held.rect.width))),
            Action::ScrollBar => {
                let rows = part(y - held.rect.y, held.rect.height) * self.layout.most_scroll as f32;
                self.scroll = rows.round() as usize;
                None
            }
            _ => None,
        }
    }

    fn point(&self, view: View) -> Option<Command> {
        let picture = self.layout.picture;
        let (x, y) =
            self.pointer.filter(|&it| picture.contains(it) && view.chrome.panel.is_none())?;
        let across = (x - picture.x) as f32 / picture.width as f32;
        let down = (y - picture.y) as f32 / picture.height as f32;
        Some(Command::Input(Input::Pointer([across, down])))
    }

    /// Whether the pointer is over the picture of a machine that has a mouse.
    fn points_at_mouse_pad(&self, view: View) -> bool {
        self.point(view).is_some() && view.session.machine().large_picture().is_some()
    }

    fn key_down(&mut self, view: View, press: KeyPress) -> Option<Command> {
        if let Some(command) = view.shortcut(press) {
            (!press.is_repeat || command.repeats()).then_some(command)
        } else if press.modifiers.shortcut {
            match press.key {
                HostKey::PageUp if view.lesson.is_some() => self.turn_lesson(-1),
                HostKey::PageDown if view.lesson.is_some() => self.turn_lesson(1),
                // It is the desktop's, as Alt+Tab is.
                _ => None,
            }
        } else if view.chrome.panel == Some(Panel::Reference) {
            self.look_up(view, press)
        } else if view.chrome.panel.is_some() {
            self.navigate(view, press)
        } else if self.address.is_some() && view.debugger.is_some() {
            self.type_address(press)
        } else {
            Some(Command::Input(Input::KeyDown(press)))
        }
    }

    fn turn_lesson(&mut self, pages: isize) -> Option<Command> {
        let last = self.layout.last_lesson_page;
        self.lesson_page = self.lesson_page.min(last).saturating_add_signed(pages).min(last);
        None
    }

    fn type_address(&mut self, press: KeyPress) -> Option<Command> {
        let text = self.address.as_mut()?;
        match press.key {
            HostKey::Enter => return self.address.take().map(|it| Command::Debug(Debug::GoTo(it))),
            HostKey::Escape => self.address = None,
            HostKey::Backspace => _ = text.pop(),
            _ => text.extend(press.character.filter(|_| text.len() < MOST_ADDRESS_CHARACTERS)),
        }
        None
    }
}
