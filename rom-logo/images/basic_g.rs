//! BASIC-G as the bytes of a ROM module, finished from what the compiler has made.
//!
//! The first 9 KiB are the small edition, which the monitor copies into memory. That looks for a second
//! starter in the module's last bytes, which replaces it with the full edition. This lies at the top
//! with its overlays and their directory, so the sockets between are free for add-ons.

use std::ops::Range;

use crate::{Image, Missing, image};

const MODULE_BYTES: usize = 0x8000;
const RESIDENT_BYTES: usize = 0x2400;
const BLANK: u8 = 0xFF;
/// As in `guest/basic_g/overlay.rs`: each row is a source, a target and a length.
const DIRECTORY: usize = 0x7FC0;
const ROW_BYTES: usize = 8;
/// As in `guest/basic_g/boot.rs` and `boot.asm`.
const SECOND_STARTER: usize = 0x7FF0;
const DISPLACED: Range<usize> = 0x60..0x6C;
const BOOT: usize = DISPLACED.end;

const CALL: u8 = 0xCD;
const CALL_IF_ZERO: u8 = 0xCC;
const JMP: u8 = 0xC3;

/// The program in the table for a model, such as `pmd85-2a`.
pub fn program(model: &str) -> Option<&'static str> {
    match model {
        "pmd85-1" => Some("basicg1-en"),
        "pmd85-2" => Some("basicg2-en"),
        "pmd85-2a" | "pmd85-colour" => Some("basicg2a-en"),
        "pmd85-3" => Some("basicg3-en"),
        "c2717" => Some("basicgc-en"),
        "alfa" => Some("basicga1-en"),
        "alfa2" => Some("basicga2-en"),
        "mato" => Some("basicgm-en"),
        _ => None,
    }
}

fn small_program(model: &str) -> &'static str {
    match model {
        "pmd85-1" | "alfa" => "basicgsmall1",
        "pmd85-3" => "basicgsmall3",
        _ => "basicgsmall2",
    }
}

/// Where in the module `ROM 0` finds an add-on on this model. Add-ons may take 7 KiB from there, and on
/// the 85-3 5 KiB.
pub fn add_ons_at(model: &str) -> usize {
    if model == "pmd85-3" { 0x2800 } else { RESIDENT_BYTES }
}

fn words<const N: usize>(words: [usize; N]) -> Vec<u8> {
    words.iter().flat_map(|&word| (word as u16).to_le_bytes()).collect()
}

/// Code that has the monitor copy 9 KiB from `source` to 0000, and then goes to `start`.
fn starter(model: &str, source: usize, start: usize) -> Vec<u8> {
    // The 85-3 runs a module that starts with a CZ, and monitor 1 copies a page less than it is told.
    let (call, copy, count) = match model {
        "pmd85-1" | "alfa" => (CALL, 0x8C00, RESIDENT_BYTES + 0xFF),
        "pmd85-3" => (CALL_IF_ZERO, 0xEC00, RESIDENT_BYTES - 1),
        _ => (CALL, 0x8C00, RESIDENT_BYTES - 1),
    };
    [vec![call], words([copy, source, count, 0]), vec![JMP], words([start])].concat()
}

fn put(module: &mut [u8], start: usize, bytes: &[u8]) {
    module[start..start + bytes.len()].copy_from_slice(bytes);
}

fn put_resident(module: &mut [u8], start: usize, image: &Image) {
    for segment in image.resident() {
        put(module, start + usize::from(segment.start.address), &segment.bytes);
    }
}

/// The 32 KiB of the module for a model.
pub fn module(model: &str) -> Result<Vec<u8>, Missing> {
    let name = program(model).ok_or_else(|| Missing::Unknown(format!("BASIC-G for {model}")))?;
    let (small, full) = (image(small_program(model))?, image(name)?);
    let no_window = || Missing::NotBuilt(name.into(), "it has no overlays".into());
    let window = usize::from(full.address_of("rt_window").ok_or_else(no_window)?);
    let mut module = vec![BLANK; MODULE_BYTES];

    put_resident(&mut module, 0, &small);
    module.copy_within(..DISPLACED.len(), DISPLACED.start);
    // Monitor 1 copies the 9 KiB unasked, and starts them at 0000.
    let jump = || [vec![JMP], words([BOOT])].concat();
    put(
        &mut module,
        0,
        &if matches!(model, "pmd85-1" | "alfa") { jump() } else { starter(model, 0, BOOT) },
    );

    let resident = DIRECTORY - RESIDENT_BYTES;
    put_resident(&mut module, resident, &full);
    put(&mut module, SECOND_STARTER, &starter(model, resident, 0));
    let mut lowest = resident;
    for (row, overlay) in full.segments.iter().filter(|it| it.start.bank.is_some()).enumerate() {
        // The first overlay fills the gap that the window leaves in the resident part.
        if row > 0 {
            lowest -= overlay.bytes.len();
        }
        let source = if row == 0 { resident + window } else { lowest };
        put(&mut module, source, &overlay.bytes);
        put(
            &mut module,
            DIRECTORY + row * ROW_BYTES,
            &words([source, window, overlay.bytes.len()]),
        );
    }
    Ok(module)
}
