//! The PC's keyboard, which Windows and X11 both describe.

use zelva_front::HostKey::{self, *};

pub const FUNCTION_KEYS: [HostKey; 12] = [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12];

/// The keys of the main block, whose scan codes are the same under every layout.
pub fn placed(scan_code: u32) -> Option<HostKey> {
    const ROWS: [(u32, &[HostKey]); 5] = [
        (2, &[Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9, Key0, Minus, Equal]),
        (16, &[Q, W, E, R, T, Y, U, I, O, P, LeftBracket, RightBracket]),
        (30, &[A, S, D, F, G, H, J, K, L, Semicolon, Apostrophe, Backquote]),
        (43, &[Backslash, Z, X, C, V, B, N, M, Comma, Period, Slash]),
        (57, &[Space]),
    ];
    ROWS.iter().find_map(|(first, keys)| keys.get(scan_code.checked_sub(*first)? as usize).copied())
}
