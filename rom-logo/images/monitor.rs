//! The monitors' ROMs, finished from what the compiler has made.

use crate::{Image, Missing, image};

const BLANK: u8 = 0xFF;
/// The 85-3's relocation map follows the bytes that it describes.
const RELOCATED_LENGTH: usize = 0x19C0;
const HALF: usize = 0x1000;

/// The monitor of a model, as in `pmd85-2a`. [`Image::rom`] gives its bytes.
pub fn monitor(model: &str) -> Result<Image, Missing> {
    let is_2a = matches!(model, "pmd85-2a" | "pmd85-colour" | "pmd85-colour2");
    let model = if is_2a { "pmd85-2" } else { model };
    let mut monitor = image(&format!("monitor-{model}"))?;
    if model == "pmd85-3" {
        let map = relocation_map(&monitor.rom(), &image("monitor-relocated")?.rom());
        monitor.segments[1].bytes[RELOCATED_LENGTH - HALF..][..map.len()].copy_from_slice(&map);
    } else if let [first, second] = &mut monitor.segments[..] {
        // Games read the ROM and its mirror as noise, so what is free there stays a mirror.
        match second.bytes.iter().rposition(|&byte| byte != BLANK) {
            Some(last) => {
                // The last instruction or table may itself end in blank bytes.
                let free = (last + 3).min(second.bytes.len());
                second.bytes[free..].copy_from_slice(&first.bytes[free..]);
            }
            None => monitor.segments.truncate(1),
        }
    }
    Ok(monitor)
}

/// A bit for each byte in which the two builds differ.
fn relocation_map(rom: &[u8], relocated: &[u8]) -> Vec<u8> {
    let differs = |index: usize| u8::from(rom[index] != relocated[index]);
    let byte = |first: usize| (0..8).map(|bit| differs(first + bit) << bit).sum();
    (0..RELOCATED_LENGTH).step_by(8).map(byte).collect()
}
