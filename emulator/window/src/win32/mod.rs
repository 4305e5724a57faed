//! Input and painting on Windows. minifb makes and paints the window, and we take its messages first.
//!
//! minifb alone never reports Alt, misses short clicks, and destroys a window that is asked to close.

mod frame;
mod messages;

use crate::Error;
use frame::Frame;
use std::time::{Duration, Instant};
use std::{path::PathBuf, ptr::null, thread};
use windows_sys::Win32::Foundation::WAIT_TIMEOUT;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    GetSystemMetrics, MWMO_INPUTAVAILABLE, MsgWaitForMultipleObjectsEx, QS_ALLINPUT, SM_CYSCREEN,
    SetProcessDPIAware,
};
use zelva_canvas::{Canvas, Rect};
use zelva_controls::Event;

/// A wait for a message lasts whole ticks of 16 ms, which would halve the frame rate. A sleep is exact.
const NAP: Duration = Duration::from_millis(4);

pub struct Connection;

impl Connection {
    pub fn open() -> Result<Self, Error> {
        // Otherwise Windows enlarges the window for a dense screen, and blurs it.
        // SAFETY: it takes nothing.
        unsafe { SetProcessDPIAware() };
        Ok(Self)
    }

    pub fn screen_height(&self) -> usize {
        // SAFETY: it takes a number.
        unsafe { GetSystemMetrics(SM_CYSCREEN) as usize }
    }
}

pub struct Input {
    frame: Frame,
}

impl Input {
    pub fn attach(_: Connection, window: &mut minifb::Window) -> Result<Self, Error> {
        // minifb hears of a new size only after its first update.
        window.update();
        messages::intercept(window);
        Ok(Self { frame: Frame::arrange(window) })
    }

    pub fn events(&mut self, window: &mut minifb::Window, patience: Duration) -> Vec<Event> {
        // SAFETY: it is given no handles.
        let is_quiet = || unsafe {
            MsgWaitForMultipleObjectsEx(0, null(), 0, QS_ALLINPUT, MWMO_INPUTAVAILABLE)
                == WAIT_TIMEOUT
        };
        let start = Instant::now();
        while let Some(left) = patience.checked_sub(start.elapsed())
            && is_quiet()
        {
            thread::sleep(left.min(NAP));
        }
        window.update();
        messages::take_events()
    }

    pub fn take_dropped_file(&mut self) -> Option<PathBuf> {
        messages::take_dropped_file()
    }

    /// minifb keeps the canvas's address, and paints from there whenever the window is uncovered.
    /// A new canvas has changed as a whole, so it comes here before any message does.
    pub fn present(&mut self, window: &mut minifb::Window, canvas: &Canvas, changed: &[Rect]) {
        if !changed.is_empty() {
            let (width, height) = canvas.size();
            // It fails only for a buffer that is smaller than its stated size.
            _ = window.update_with_buffer(canvas.pixels(), width, height);
        }
    }

    pub fn set_full_screen(&mut self, is_full: bool) {
        self.frame.set_full_screen(is_full);
    }
}
