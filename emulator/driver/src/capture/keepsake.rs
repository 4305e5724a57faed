//! A picture to show or print: the guest's page alone, large, and in its true shape.

use super::pixel_tallness;
use crate::Guest;
use std::cmp::Reverse;
use zelva_machine::{Frame, Machine, Screen};

/// Each pixel becomes a whole number of columns, which together are at most so many.
const MOST_WIDTH: usize = 2560;
const WHITE: [u8; 3] = [0xFF; 3];
/// The brightness, out of 255, above which an ink is hard to see on paper.
const BRIGHTEST_INK: u32 = 150;
/// What white ink becomes. It can still be told from black.
const DARKEST_GREY: u8 = 0x30;

/// The picture of a machine with this guest in it, enlarged so that its circles are round.
/// `is_on_white` makes its background white, and darkens the inks that would be lost on that.
pub fn keepsake(
    machine: &Machine,
    screen: Screen,
    guest: Option<&Guest>,
    is_on_white: bool,
) -> Frame {
    let mut frame = machine.picture(screen);
    let tallness = pixel_tallness(machine, &frame, guest);
    if is_on_white {
        let background =
            if machine.large_picture().is_some() { commonest_index(&frame) } else { 0 };
        whiten(&mut frame.palette, background);
    }
    let page = guest.and_then(|it| it.page_rows.cloned()).filter(|rows| rows.end <= frame.height);
    let rows = page.unwrap_or(0..frame.height);
    let scale = (MOST_WIDTH / frame.width.max(1)).max(1);
    let (width, height) =
        (frame.width * scale, ((rows.len() * scale) as f32 * tallness).round() as usize);
    let row = |y: usize| {
        &frame.pixels[(rows.start + y * rows.len() / height) * frame.width..][..frame.width]
    };
    let pixels =
        (0..height).flat_map(row).flat_map(|&index| std::iter::repeat_n(index, scale)).collect();
    Frame { width, height, pixels, palette: frame.palette }
}

fn commonest_index(frame: &Frame) -> usize {
    let mut counts = [0; 256];
    frame.pixels.iter().for_each(|&index| counts[usize::from(index)] += 1);
    (0..counts.len()).min_by_key(|&index| Reverse(counts[index])).unwrap_or_default()
}

fn whiten(palette: &mut [[u8; 3]], background: usize) {
    let Some(&background) = palette.get(background).filter(|&&colour| colour != WHITE) else {
        return;
    };
    for colour in palette {
        *colour = if *colour == background { WHITE } else { ink_for_paper(*colour) };
    }
}

fn ink_for_paper(colour @ [red, green, blue]: [u8; 3]) -> [u8; 3] {
    let brightness = (30 * u32::from(red) + 59 * u32::from(green) + 11 * u32::from(blue)) / 100;
    match brightness {
        ..=BRIGHTEST_INK => colour,
        _ if red == green && green == blue => [0xFF - red + DARKEST_GREY; 3],
        _ => colour.map(|gun| (u32::from(gun) * BRIGHTEST_INK / brightness) as u8),
    }
}

#[test]
fn on_paper_the_background_is_white_and_each_ink_is_dark_and_keeps_its_hue() {
    let (blue, yellow, black) = ([0, 0, 0xAA], [0xFF, 0xFF, 0x55], [0; 3]);
    let mut palette = [blue, WHITE, yellow, black, blue];
    whiten(&mut palette, 0);
    assert_eq!(palette, [WHITE, [0x30; 3], [162, 162, 54], black, WHITE]);
}
