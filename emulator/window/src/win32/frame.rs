//! The window's icon, and its place on the screen.

use std::ptr::{null, null_mut, without_provenance};
use windows_sys::Win32::Foundation::{HWND, RECT};
use windows_sys::Win32::Graphics::Gdi::{
    GetMonitorInfoW, MONITOR_DEFAULTTONEAREST, MONITORINFO, MonitorFromWindow,
};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::*;

/// The icon's number in `packaging/zelva.rc`. A plain `cargo build` has no icon.
const ICON: usize = 1;

/// It must not outlive the window. Every call to Windows here passes that, and memory of our own.
pub struct Frame {
    window: HWND,
    /// Where the window was before it took the whole screen.
    usual_place: WINDOWPLACEMENT,
}

impl Frame {
    /// Gives a new window its icon, and centres it. Windows would let it reach under the taskbar.
    pub fn arrange(window: &minifb::Window) -> Self {
        let length = size_of::<WINDOWPLACEMENT>() as u32;
        let usual_place = WINDOWPLACEMENT { length, ..Default::default() };
        let frame = Self { window: window.get_window_handle(), usual_place };
        let (mut wanted, room) = (RECT::default(), frame.monitor().rcWork);
        // SAFETY: see `Frame`. A small number stands for a resource's name.
        unsafe {
            let icon = LoadIconW(GetModuleHandleW(null()), without_provenance(ICON));
            SendMessageW(frame.window, WM_SETICON, ICON_BIG as usize, icon as isize);
            GetWindowRect(frame.window, &mut wanted);
        }
        let across = (width(room) - width(wanted)).max(0);
        let down = (height(room) - height(wanted)).max(0);
        frame.cover(RECT {
            left: room.left + across / 2,
            top: room.top + down / 2,
            right: room.right - (across - across / 2),
            bottom: room.bottom - (down - down / 2),
        });
        frame
    }

    pub fn set_full_screen(&mut self, is_full: bool) {
        let border = WS_OVERLAPPEDWINDOW as i32;
        // SAFETY: see `Frame`.
        unsafe {
            let style = GetWindowLongW(self.window, GWL_STYLE);
            if is_full {
                GetWindowPlacement(self.window, &mut self.usual_place);
                SetWindowLongW(self.window, GWL_STYLE, style & !border);
                self.cover(self.monitor().rcMonitor);
            } else {
                SetWindowLongW(self.window, GWL_STYLE, style | border);
                SetWindowPlacement(self.window, &self.usual_place);
                let only_border = SWP_NOMOVE | SWP_NOSIZE | SWP_NOZORDER | SWP_FRAMECHANGED;
                SetWindowPos(self.window, null_mut(), 0, 0, 0, 0, only_border);
            }
        }
    }

    fn monitor(&self) -> MONITORINFO {
        let mut facts =
            MONITORINFO { cbSize: size_of::<MONITORINFO>() as u32, ..Default::default() };
        // SAFETY: see `Frame`.
        unsafe {
            GetMonitorInfoW(MonitorFromWindow(self.window, MONITOR_DEFAULTTONEAREST), &mut facts)
        };
        facts
    }

    fn cover(&self, area: RECT) {
        let (RECT { left, top, .. }, flags) = (area, SWP_NOZORDER | SWP_FRAMECHANGED);
        // SAFETY: see `Frame`.
        unsafe {
            SetWindowPos(self.window, null_mut(), left, top, width(area), height(area), flags)
        };
    }
}

/// The size of a window that has this much inside its border.
pub fn size_with_border((inner_width, inner_height): (usize, usize)) -> (i32, i32) {
    let mut area = RECT { left: 0, top: 0, right: inner_width as i32, bottom: inner_height as i32 };
    // SAFETY: it changes only the rectangle.
    unsafe { AdjustWindowRect(&mut area, WS_OVERLAPPEDWINDOW, 0) };
    (width(area), height(area))
}

fn width(area: RECT) -> i32 {
    area.right - area.left
}

fn height(area: RECT) -> i32 {
    area.bottom - area.top
}
