//! The window's procedure, which turns messages into our events and leaves the rest to minifb's.

use super::frame;
use crate::keys::win32::{Keyboard, Stroke};
use std::cell::{Cell, RefCell};
use std::{ffi::OsString, os::windows::ffi::OsStringExt, path::PathBuf, ptr::null_mut};
use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, WPARAM};
use windows_sys::Win32::UI::Controls::WM_MOUSELEAVE;
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetKeyState, ReleaseCapture, SetCapture, TME_LEAVE, TRACKMOUSEEVENT, TrackMouseEvent,
    VK_CONTROL, VK_MENU, VK_SHIFT,
};
use windows_sys::Win32::UI::Shell::{DragAcceptFiles, DragFinish, DragQueryFileW, HDROP};
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use zelva_controls::{Button, Event, SMALLEST};

/// In a mouse's message, the bits of its left and right buttons.
const BUTTONS: WPARAM = 0b11;

// A window's messages come on the thread that made it, and that has one window.
thread_local! {
    static MINIFB: Cell<WNDPROC> = Cell::default();
    static KEYBOARD: RefCell<Keyboard> = RefCell::default();
    /// A touchpad turns the wheel by less than a notch.
    static PART_OF_NOTCH: Cell<i32> = Cell::default();
    static DROPPED: Cell<Option<PathBuf>> = Cell::default();
}

pub fn intercept(window: &minifb::Window) {
    let window = window.get_window_handle();
    // SAFETY: the window is open, and what is replaced is a procedure, as ours is.
    unsafe {
        let theirs = SetWindowLongPtrW(window, GWLP_WNDPROC, procedure as *const () as _);
        MINIFB.set(std::mem::transmute::<usize, WNDPROC>(theirs as usize));
        DragAcceptFiles(window, 1);
    }
}

pub fn take_events() -> Vec<Event> {
    KEYBOARD.with_borrow_mut(|keyboard| keyboard.inbox.take())
}

pub fn take_dropped_file() -> Option<PathBuf> {
    DROPPED.take()
}

fn push(event: Event) {
    KEYBOARD.with_borrow_mut(|keyboard| keyboard.inbox.push(event));
}

unsafe extern "system" fn procedure(
    window: HWND,
    message: u32,
    word: WPARAM,
    long: LPARAM,
) -> LRESULT {
    // SAFETY: the arguments are as Windows made them, and each is used as its message says.
    unsafe {
        match message {
            WM_KEYDOWN | WM_SYSKEYDOWN => {
                KEYBOARD.with_borrow_mut(|it| it.press(stroke(word, long)))
            }
            WM_KEYUP | WM_SYSKEYUP => KEYBOARD.with_borrow_mut(|it| it.release(stroke(word, long))),
            // Alt+Space opens the window's menu, which minifb would prevent.
            WM_SYSCHAR if word == usize::from(b' ') => {
                return DefWindowProcW(window, message, word, long);
            }
            WM_SYSCOMMAND => return DefWindowProcW(window, message, word, long),
            WM_CHAR | WM_SYSCHAR => KEYBOARD.with_borrow_mut(|it| it.type_unit(word as u16)),
            WM_KILLFOCUS => KEYBOARD.with_borrow_mut(Keyboard::lose_focus),
            WM_MOUSEMOVE => point(window, long),
            WM_MOUSELEAVE => push(Event::Pointer(None)),
            WM_LBUTTONDOWN | WM_LBUTTONUP | WM_RBUTTONDOWN | WM_RBUTTONUP => {
                point(window, long);
                let is_left = matches!(message, WM_LBUTTONDOWN | WM_LBUTTONUP);
                let button = if is_left { Button::Left } else { Button::Right };
                let down = matches!(message, WM_LBUTTONDOWN | WM_RBUTTONDOWN);
                push(Event::Button { button, down });
                // A button that comes up outside the window must be heard of too.
                if word & BUTTONS == 0 { _ = ReleaseCapture() } else { _ = SetCapture(window) }
            }
            WM_MOUSEWHEEL => turn_wheel((word >> 16) as i16),
            WM_DROPFILES => DROPPED.set(first_file(word as HDROP)),
            WM_CLOSE => push(Event::CloseRequested),
            // minifb would take the size for nothing at all, and we would remember that.
            WM_SIZE if word == SIZE_MINIMIZED as usize => {}
            WM_GETMINMAXINFO => {
                let least = &mut (*(long as *mut MINMAXINFO)).ptMinTrackSize;
                (least.x, least.y) = frame::size_with_border(SMALLEST);
            }
            _ => return CallWindowProcW(MINIFB.get(), window, message, word, long),
        }
    }
    0
}

fn stroke(word: WPARAM, long: LPARAM) -> Stroke {
    // SAFETY: both only tell of the message that is being taken.
    let (milliseconds, [shift, control, alt]) = unsafe {
        (GetMessageTime(), [VK_SHIFT, VK_CONTROL, VK_MENU].map(|key| GetKeyState(key.into()) < 0))
    };
    let scan_code = (long >> 16) as u32 & 0x1FF;
    Stroke { virtual_key: word as u8, scan_code, milliseconds, shift, control, alt }
}

fn point(window: HWND, place: LPARAM) {
    push(Event::Pointer(Some(((place as i16).into(), ((place >> 16) as i16).into()))));
    let mut wish = TRACKMOUSEEVENT {
        cbSize: size_of::<TRACKMOUSEEVENT>() as u32,
        dwFlags: TME_LEAVE,
        hwndTrack: window,
        dwHoverTime: 0,
    };
    // SAFETY: the wish states its own size.
    unsafe { TrackMouseEvent(&mut wish) };
}

fn turn_wheel(away: i16) {
    let (turn, notch) = (PART_OF_NOTCH.get() - i32::from(away), WHEEL_DELTA as i32);
    PART_OF_NOTCH.set(turn % notch);
    if turn.abs() >= notch {
        push(Event::Wheel(turn / notch));
    }
}

/// # Safety
///
/// The handle must be that of a drop, and is not to be used again.
unsafe fn first_file(files: HDROP) -> Option<PathBuf> {
    // SAFETY: Windows is told how much room there is.
    let name = unsafe {
        let length = DragQueryFileW(files, 0, null_mut(), 0);
        let mut name = vec![0; length as usize + 1];
        DragQueryFileW(files, 0, name.as_mut_ptr(), length + 1);
        DragFinish(files);
        OsString::from_wide(&name[..length as usize])
    };
    (!name.is_empty()).then(|| name.into())
}
