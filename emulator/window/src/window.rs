//! The window that minifb opens, with the platform's way to its events and pixels.

use crate::{Error, platform};
use minifb::{ScaleMode, WindowOptions};
pub use platform::Connection as Display;
use std::{path::PathBuf, time::Duration};
use zelva_canvas::{Canvas, Rect};
use zelva_controls::{Event, SMALLEST};

/// The longest side that the settings may ask for.
const LARGEST: usize = 8192;

pub struct Window {
    // The input refers to the window, so it is dropped first.
    input: platform::Input,
    window: minifb::Window,
    title: String,
    is_full: bool,
}

impl Window {
    /// Opens a window of the given size, or of one that suits the screen.
    pub fn open(connection: Display, size: Option<(usize, usize)>) -> Result<Self, Error> {
        let (width, height) = size.unwrap_or_else(|| size_for(connection.screen_height()));
        let (width, height) = (width.clamp(SMALLEST.0, LARGEST), height.clamp(SMALLEST.1, LARGEST));
        let options =
            WindowOptions { resize: true, scale_mode: ScaleMode::UpperLeft, ..Default::default() };
        let opened = minifb::Window::new("Zelva", width, height, options);
        let mut window = opened.map_err(|error| Error::NoDisplay(format!("{error:?}")))?;
        window.set_target_fps(0);
        Ok(Self {
            input: platform::Input::attach(connection, &mut window)?,
            window,
            title: String::new(),
            is_full: false,
        })
    }

    pub fn size(&self) -> (usize, usize) {
        let (width, height) = self.window.get_size();
        (width.max(1), height.max(1))
    }

    /// Whether the user has yet to close it. A closed window cannot be kept: open another.
    pub fn is_open(&self) -> bool {
        self.window.is_open()
    }

    /// Waits for at most `patience`, and returns what has happened.
    pub fn events(&mut self, patience: Duration) -> Vec<Event> {
        let mut events = self.input.events(&mut self.window, patience);
        events.extend((!self.is_open()).then_some(Event::CloseRequested));
        events
    }

    /// A file that has been dropped on the window or on its icon, where the platform tells.
    pub fn take_dropped_file(&mut self) -> Option<PathBuf> {
        self.input.take_dropped_file()
    }

    /// Makes a dialog stay in front of the window.
    pub fn adopt(&self, dialog: rfd::FileDialog) -> rfd::FileDialog {
        dialog.set_parent(&self.window)
    }

    /// Shows a canvas, of which only the given areas have changed.
    pub fn present(&mut self, canvas: &Canvas, changed: &[Rect]) {
        self.input.present(&mut self.window, canvas, changed);
    }

    pub fn set_title(&mut self, title: String) {
        if self.title != title {
            self.window.set_title(&title);
            self.title = title;
        }
    }

    /// Asks for the whole screen, or gives it back, where the platform lets it.
    pub fn set_full_screen(&mut self, is_full: bool) {
        if std::mem::replace(&mut self.is_full, is_full) != is_full {
            self.input.set_full_screen(is_full);
        }
    }
}

/// The largest window with a whole scale that leaves some of the screen free.
fn size_for(screen_height: usize) -> (usize, usize) {
    const ROWS_WITH_BARS: usize = 286;
    const COLUMNS: usize = 320;
    const MARGIN: usize = 28;
    /// At a scale of 3 this leaves room for the large colour board's 1024 columns.
    const SIDE_MARGIN: usize = 32;
    let scale = (screen_height * 17 / 20 / ROWS_WITH_BARS).max(2);
    ((COLUMNS * scale + 2 * SIDE_MARGIN).max(800), ROWS_WITH_BARS * scale + MARGIN)
}
