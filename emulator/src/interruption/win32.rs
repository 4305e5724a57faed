//! The console's Ctrl+C and its close button, and logging off.

use super::{DEMANDS, HANGUPS, note};
use std::{ptr::null_mut, thread};
use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, TRUE, WPARAM};
use windows_sys::Win32::System::Console::{CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateWindowExW, DefWindowProcW, DispatchMessageW, GetMessageW, MSG, RegisterClassW, WM_CLOSE,
    WM_ENDSESSION, WNDCLASSW,
};
use windows_sys::core::{BOOL, w};

pub fn listen() {
    // SAFETY: the handler has the signature that is asked for.
    unsafe { SetConsoleCtrlHandler(Some(hear_console), TRUE) };
}

/// It takes a hidden window, which the commands that have none are spared.
pub fn catch_logging_off() {
    thread::spawn(watch_session);
}

/// Windows ends the process as soon as it gets its answer, or after five seconds. So it gets none,
/// and the main thread ends the process when the work is saved.
fn hang_up() -> ! {
    note(&HANGUPS);
    loop {
        thread::park();
    }
}

/// Each call has a thread of its own.
extern "system" fn hear_console(event: u32) -> BOOL {
    match event {
        CTRL_C_EVENT | CTRL_BREAK_EVENT => note(&DEMANDS),
        _ => hang_up(),
    }
    TRUE
}

/// A program that can open windows is told of logging off through them alone. This one is hidden,
/// and has its own thread, which can wait while the main one saves.
fn watch_session() {
    let name = w!("zelva-session");
    let class =
        WNDCLASSW { lpfnWndProc: Some(hear_session), lpszClassName: name, ..Default::default() };
    let (mut message, none) = (MSG::default(), null_mut());
    // SAFETY: the name is static and ends in a zero, and the message is ours to fill.
    unsafe {
        RegisterClassW(&class);
        CreateWindowExW(0, name, name, 0, 0, 0, 0, 0, none, none, none, none);
        while GetMessageW(&mut message, none, 0, 0) > 0 {
            DispatchMessageW(&message);
        }
    }
}

unsafe extern "system" fn hear_session(
    window: HWND,
    message: u32,
    word: WPARAM,
    long: LPARAM,
) -> LRESULT {
    match message {
        // The word is 0 when the user has changed their mind.
        WM_ENDSESSION if word != 0 => hang_up(),
        // `taskkill` may choose this window, and not the one that shows.
        WM_CLOSE => note(&HANGUPS),
        // SAFETY: the arguments are as Windows made them.
        _ => return unsafe { DefWindowProcW(window, message, word, long) },
    }
    0
}
