//! The monitors' ROMs, finished from what the compiler has made.

use crate::{Image, Missing, image};
use std::iter::repeat_n;

const BLANK: u8 = 0xFF;
/// The 85-3's relocation map follows the bytes that it describes.
const RELOCATED_LENGTH: usize = 0x1A80;
const HALF: usize = 0x1000;
/// The furthest that one entry of that map leads.
const LONGEST_STEP: usize = 15;

/// The monitor of a model, as in `pmd85-2a`. [`Image::rom`] gives its bytes.
pub fn monitor(model: &str) -> Result<Image, Missing> {
    let is_2a = matches!(model, "pmd85-2a" | "pmd85-colour" | "pmd85-colour2");
    let model = if is_2a { "pmd85-2" } else { model };
    let mut monitor = image(&format!("monitor-{model}"))?;
    if model == "pmd85-3" {
        let map = relocation_map(&monitor.rom(), &image("monitor-relocated")?.rom());
        let (disk, upper) = (image("monitor-disk")?, &mut monitor.segments[1]);
        let disk_offset = usize::from(disk.segments[0].start.address - upper.start.address);
        for (offset, bytes) in [(RELOCATED_LENGTH - HALF, map), (disk_offset, disk.rom())] {
            let place = &mut upper.bytes[offset..][..bytes.len()];
            if place.iter().any(|&byte| byte != BLANK) {
                return Err(Missing::NotBuilt(model.into(), "its ROM is too full".into()));
            }
            place.copy_from_slice(&bytes);
        }
        let is_new = |(name, _): &(String, _)| !monitor.symbols.contains_key(name);
        let symbols: Vec<_> = disk.symbols.into_iter().filter(is_new).collect();
        monitor.symbols.extend(symbols);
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

/// The way from each byte in which the two builds differ to the next, and then past the end, as
/// `relocate` in `guest/monitor/services/paging.rs` follows it.
fn relocation_map(rom: &[u8], relocated: &[u8]) -> Vec<u8> {
    let (mut steps, mut last) = (Vec::new(), 0);
    for offset in (0..RELOCATED_LENGTH).filter(|&offset| rom[offset] != relocated[offset]) {
        let way = offset - last - 1;
        steps.extend(repeat_n(0, way / LONGEST_STEP).chain([(way % LONGEST_STEP + 1) as u8]));
        last = offset;
    }
    steps.extend(repeat_n(0, (RELOCATED_LENGTH - last).div_ceil(LONGEST_STEP)));
    steps.chunks(2).map(|pair| pair[0] | pair.get(1).unwrap_or(&0) << 4).collect()
}
