//! What is checked of any guest after a trial: its stack and its code.

use std::ops::Range;
use zelva_driver::Driver;
use zelva_firmware::{Image, Location};

/// What the processor's stack is filled with, to show how much of it gets used.
const PAINT: u8 = 0xA5;
/// With less of it left, a frame whose locals were never written could hide an overflow. A guard
/// leaves a little more than this beyond the compiler's bound.
pub const STACK_MARGIN: usize = 8;

/// The image in `ZELVA_FUZZ_IMAGE`, which tries a fix with no rebuild.
pub fn image_to_try() -> Option<Image> {
    let path = std::env::var_os("ZELVA_FUZZ_IMAGE")?;
    Some(Image::from_bytes(&std::fs::read(path).unwrap()).unwrap())
}

/// Fills the stack of a guest that is about to start.
pub fn paint_stack(driver: &mut Driver, image: &Image) {
    driver.machine.poke(stack(image).start, &vec![PAINT; stack(image).len()]);
}

fn stack(image: &Image) -> Range<u16> {
    let address = |label| image.address_of(label).expect(label);
    address("rt_stack")..address("rt_end")
}

/// The room that was always left between the two stacks that grow from its ends.
pub fn unused_stack(driver: &Driver, image: &Image) -> usize {
    let bytes: Vec<_> = stack(image).map(|address| driver.machine.peek(address)).collect();
    bytes.split(|&byte| byte != PAINT).map(<[u8]>::len).max().unwrap_or(0)
}

/// Assembly routines patch their own instructions. Their labels, unlike Rust's, have no path.
fn is_assembly(image: &Image, place: Location) -> bool {
    let before = image.symbols.iter().filter(|symbol| *symbol.1 <= place);
    before.max_by_key(|symbol| symbol.1).is_some_and(|(name, _)| !name.contains("::"))
}

/// Whether the code in the banks is as the image has it.
pub fn has_its_banked_code(driver: &Driver, image: &Image) -> bool {
    image.segments.iter().all(|segment| {
        segment.start.bank.is_none_or(|bank| {
            let offset = usize::from(bank) << 14 | usize::from(segment.start.address & 0x3FFF);
            // Variables in a bank start as zeroes, and lie before all else in it.
            let variables = segment.bytes.iter().take_while(|&&byte| byte == 0).count();
            let memory = &driver.machine.board_memory()[offset..];
            let place = |at: usize| Location {
                address: segment.start.address + at as u16,
                ..segment.start
            };
            (variables..segment.bytes.len())
                .all(|at| memory[at] == segment.bytes[at] || is_assembly(image, place(at)))
        })
    })
}
