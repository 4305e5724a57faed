//! BASIC-G as the bytes of a ROM module, finished from what the compiler has made.
//!
//! The first 9 KiB are what the monitor copies into memory, with the first overlay in its window. The
//! other overlays lie at the top, under a directory, so the sockets between are free for add-ons.

use crate::{Missing, image};

const MODULE_BYTES: usize = 0x8000;
const RESIDENT_BYTES: usize = 0x2400;
const BLANK: u8 = 0xFF;
/// As in `guest/basic_g/overlay.rs`: each row is a source, a target and a length.
const DIRECTORY: usize = 0x7FC0;
const ROW_BYTES: usize = 8;
/// Where the interpreter puts back the bytes that the starter has displaced, and then starts.
const BOOT: u16 = 0x0040;

/// The program in the table for a model, such as `pmd85-2a`.
pub fn program(model: &str) -> Option<&'static str> {
    match model {
        "pmd85-1" => Some("basicg1-en"),
        "pmd85-2" => Some("basicg2-en"),
        "pmd85-2a" | "pmd85-colour" => Some("basicg2a-en"),
        "pmd85-3" => Some("basicg3-en"),
        "c2717" => Some("basicgc-en"),
        _ => None,
    }
}

/// Where in the module `ROM 0` finds an add-on on this model. Add-ons may take 16 KiB from there.
pub fn add_ons_at(model: &str) -> usize {
    if model == "pmd85-3" { 0x2800 } else { RESIDENT_BYTES }
}

/// The module's first bytes. Monitor 1 copies the rest itself. The others run these if the first is
/// their mark, a `CALL` or on the 85-3 a `CZ`, which leads to their routine that copies.
fn starter(model: &str) -> Vec<u8> {
    const JMP: u8 = 0xC3;
    let (mark, copy) = match model {
        "pmd85-1" => return [&[JMP][..], &BOOT.to_le_bytes()].concat(),
        "pmd85-3" => (0xCC, 0xEC00),
        _ => (0xCD, 0x8C00),
    };
    let (source, last, target) = (0, RESIDENT_BYTES as u16 - 1, 0);
    let words = [copy, source, last, target].map(u16::to_le_bytes).concat();
    [&[mark][..], &words, &[JMP], &BOOT.to_le_bytes()].concat()
}

/// The 32 KiB of the module for a model.
pub fn module(model: &str) -> Result<Vec<u8>, Missing> {
    let name = program(model).ok_or_else(|| Missing::Unknown(format!("BASIC-G for {model}")))?;
    let image = image(name)?;
    let no_window = || Missing::NotBuilt(name.into(), "it has no overlays".into());
    let window = usize::from(image.address_of("rt_window").ok_or_else(no_window)?);
    let mut module = vec![BLANK; MODULE_BYTES];
    for segment in image.resident() {
        put(&mut module, segment.start.address.into(), &segment.bytes);
    }
    let starter = starter(model);
    let displaced = module[..starter.len()].to_vec();
    put(&mut module, 0, &starter);
    let overlays = image.segments.iter().filter(|it| it.start.bank.is_some());
    let parts = [(0, &displaced)].into_iter().chain(overlays.map(|it| (window, &it.bytes)));
    let mut top = DIRECTORY;
    for (row, (target, bytes)) in parts.enumerate() {
        if row != 1 {
            top -= bytes.len();
        }
        let source = if row == 1 { window } else { top };
        put(&mut module, source, bytes);
        let words = [source, target, bytes.len()].map(|word| (word as u16).to_le_bytes());
        put(&mut module, DIRECTORY + row * ROW_BYTES, &words.concat());
    }
    Ok(module)
}

fn put(module: &mut [u8], start: usize, bytes: &[u8]) {
    module[start..start + bytes.len()].copy_from_slice(bytes);
}
