//! The console on Windows, where a program's header says whether it gets one.
//!
//! `zelva.exe` in the zip gets none, so a double click opens only the window. `zelva.com` beside it
//! gets one, so that a terminal waits for it, and so does what `cargo build` makes.

use std::io::{self, IsTerminal};
use std::os::windows::io::AsRawHandle;
use std::ptr::null_mut;
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, FreeConsole, GetConsoleProcessList, STD_ERROR_HANDLE,
    SetStdHandle,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MessageBoxW};
use windows_sys::core::w;

/// Prints in the terminal that Zelva was started from, if it has one and no console of its own.
pub fn join() {
    // SAFETY: it takes a number.
    unsafe { AttachConsole(ATTACH_PARENT_PROCESS) };
}

/// Closes a console that was opened for Zelva alone, as by a double click.
pub fn close_own() {
    // SAFETY: the list has room for one process, and standard error is not left as a closed handle.
    unsafe {
        if GetConsoleProcessList(&mut 0, 1) == 1 {
            if io::stderr().is_terminal() {
                SetStdHandle(STD_ERROR_HANDLE, null_mut());
            }
            FreeConsole();
        }
    }
}

/// Whether standard error leads nowhere.
pub fn is_missing() -> bool {
    io::stderr().as_raw_handle().is_null()
}

/// Shows an error in a box, if it would otherwise be lost.
pub fn show_if_missing(error: impl std::fmt::Display) {
    if is_missing() {
        let text: Vec<u16> = format!("{error}\0").encode_utf16().collect();
        // SAFETY: both texts end in a zero.
        unsafe { MessageBoxW(null_mut(), text.as_ptr(), w!("Zelva"), MB_ICONERROR) };
    }
}
