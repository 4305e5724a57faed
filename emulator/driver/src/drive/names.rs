//! Which names a guest may use. The rules are the same on every host, so a drive can be copied to any.

use zelva_media::store;

/// Whether a guest may reach a file by this name.
pub fn is_allowed(name: &str) -> bool {
    let is_bad = |c: char| c.is_control() || "<>:\"|?*\u{FFFD}".contains(c);
    !name.contains(is_bad) && !name.starts_with(store::UNFINISHED_PREFIX)
}

/// Whether a guest may also give it to a new file. Windows drops a dot or a space from the end of a
/// name, and takes some names for devices, whatever their extension.
pub fn is_portable(name: &str) -> bool {
    let stem =
        name.split('.').next().unwrap_or_default().trim_end_matches(' ').to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT")).and_then(|it| it.parse().ok());
    let is_device = matches!(port, Some('0'..='9' | '¹' | '²' | '³'))
        || ["CON", "CONIN$", "CONOUT$", "PRN", "AUX", "NUL"].contains(&stem.as_str());
    !is_device && !name.ends_with(['.', ' '])
}
