//! Measuring runs of equal bytes, which is the inner loop of a fill and of the palette's census.

use zelva_prelude::{Address, assembly, native};

use crate::system::colour::banks::Far;

/// How many bytes there are from a place to the end of its bank.
pub fn left_in_bank(place: Far) -> u16 {
    place.address().0.wrapping_neg()
}

/// How many bytes from `start` on are equal to it: from 1 to `most`, which is not 0.
#[native]
pub fn length_ahead(start: Far, most: u16) -> u16 {
    let shown = start.bank().show();
    let end = skip_equal_ahead(start.address(), most);
    shown.show();
    end.0.wrapping_sub(start.address().0)
}

/// The same, going down from `start`.
#[native]
pub fn length_behind(start: Far, most: u16) -> u16 {
    let shown = start.bank().show();
    let end = skip_equal_behind(start.address(), most);
    shown.show();
    start.address().0.wrapping_sub(end.0)
}

#[assembly(file = "runs.asm", inputs(hl, bc), output(hl))]
fn skip_equal_ahead(start: Address, most: u16) -> Address {
    start.plus((1..most).find(|step| start.plus(*step).peek() != start.peek()).unwrap_or(most))
}

#[assembly(file = "runs.asm", inputs(hl, bc), output(hl))]
fn skip_equal_behind(start: Address, most: u16) -> Address {
    start.minus((1..most).find(|step| start.minus(*step).peek() != start.peek()).unwrap_or(most))
}
