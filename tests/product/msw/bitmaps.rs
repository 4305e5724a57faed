//! Bitmaps as turtles and as files, and labels, as screenshots and other programs see them.

use crate::shell::Shell;
use image::{Rgb, RgbImage};
use std::collections::HashSet;

const WHITE: [u8; 3] = [255; 3];
const SEA: [u8; 3] = [0, 90, 160];
const ORANGE: [u8; 3] = [250, 120, 0];

/// Bitmap 1 is 21 by 11 pixels, white but for an orange quarter at its top right. Turtle 1 is chosen.
const FLAG: &str = "ht pu setxy 11 6 setfc [250 120 0] bitblock 10 5 home \
                    setbitindex 1 bitcut 21 11 setsc [0 90 160] setturtle 1 pu\n";

fn screenshot_in(shell: &Shell, program: &str) -> RgbImage {
    shell.write("a.logo", program).zelva("run a.logo --logo msw --screenshot a.png").succeeds();
    image::open(shell.path("a.png")).unwrap().into_rgb8()
}

fn screenshot(program: &str) -> RgbImage {
    screenshot_in(&Shell::new(), program)
}

/// The left, bottom, right and top of a colour's pixels near the middle, as the turtle counts.
fn extent(picture: &RgbImage, colour: [u8; 3]) -> Option<[i32; 4]> {
    let near = (-100..100).flat_map(|x| (-100..100).map(move |y| (x, y)));
    near.filter(|&(x, y)| picture.get_pixel((500 + x) as u32, (500 - y) as u32).0 == colour)
        .map(|(x, y)| [x, y, x, y])
        .reduce(|all, [x, y, ..]| [all[0].min(x), all[1].min(y), all[2].max(x), all[3].max(y)])
}

#[test]
fn a_turtle_wears_its_bitmap() {
    for (program, orange, white) in [
        ("bitmapturtle setxy 30 40", Some([41, 46, 50, 50]), Some([30, 40, 50, 50])),
        ("bitmapturtle setturtlemode 3 rt 90", Some([11, 6, 20, 10]), None),
        ("(bitmapturtle \"true)", Some([1, 1, 10, 5]), None),
        ("(bitmapturtle \"true) wait 2 rt 90", Some([1, -10, 5, -1]), None),
        ("bitmapturtle setturtle 0 bitfit 42 22", Some([22, 12, 41, 21]), Some([0, 0, 41, 21])),
        ("bitmapturtle ht", None, None),
        ("bitmapturtle nobitmapturtle", None, None),
        ("bitmapturtle cs setturtle 1", None, None),
    ] {
        let picture = screenshot(&format!("{FLAG}{program}"));
        assert_eq!(
            (extent(&picture, ORANGE), extent(&picture, WHITE)),
            (orange, white),
            "{program}"
        );
    }
}

#[test]
fn a_turtle_keeps_its_looks_when_the_bitmaps_move() {
    let before = "setbitindex 2 bitcopy 700 700\n";
    let after = "bitmapturtle setturtle 0 setbitindex 3 bitcopy 700 700 \
                 setbitindex 2 bitcopy 0 0 setbitindex 4 bitcopy 900 900";
    let picture = screenshot(&format!("{before}{FLAG}{after}"));
    assert_eq!(extent(&picture, ORANGE), Some([11, 6, 20, 10]));
}

#[test]
fn other_programs_read_what_is_saved() {
    let shell = Shell::new();
    let saving = "bitpaste setactivearea [9 4 13 7] bitsave \"b.bmp (bitsave \"c.bmp 4) \
                  bitsave \"d.png gifsave \"e.gif setactivearea [-2000 0 2000 2] bitsave \"wide.bmp";
    screenshot_in(&shell, &format!("{FLAG}{saving}"));
    let expected =
        RgbImage::from_fn(4, 3, |x, y| Rgb(if x >= 2 && y < 2 { ORANGE } else { WHITE }));
    for name in ["b.bmp", "c.bmp", "d.png", "e.gif"] {
        assert_eq!(image::open(shell.path(name)).unwrap().into_rgb8(), expected, "{name}");
    }
    let wide = image::open(shell.path("wide.bmp")).unwrap().into_rgb8();
    assert_eq!((wide.dimensions(), wide.get_pixel(0, 0).0), ((1000, 2), SEA));
}

#[test]
fn a_photograph_is_reduced_to_the_free_inks() {
    let shell = Shell::new();
    let photograph = RgbImage::from_fn(64, 64, |x, y| Rgb([4 * x as u8, 4 * y as u8, 77]));
    photograph.save(shell.path("p.bmp")).unwrap();
    let picture = screenshot_in(
        &shell,
        "ht pu setfc [250 120 0] bitblock 9 9 setxy -500 437 bitload \"p.bmp",
    );
    for (x, y, pixel) in photograph.enumerate_pixels() {
        let shown = picture.get_pixel(x, y).0;
        assert!(
            shown.iter().zip(pixel.0).all(|(a, b)| a.abs_diff(b) <= 32),
            "{pixel:?} is {shown:?}"
        );
    }
    assert_eq!(extent(&picture, ORANGE), Some([0, 0, 8, 8]));
}

#[test]
fn a_picture_that_is_too_large_or_cut_short_is_an_error() {
    let shell = Shell::new();
    RgbImage::new(1025, 2).save(shell.path("wide.gif")).unwrap();
    RgbImage::new(40, 40).save(shell.path("short.bmp")).unwrap();
    shell.write("short.bmp", &shell.read("short.bmp")[..2000]);
    let program = "foreach [wide.gif short.bmp] [catch \"error [bitload ?] print item 2 error]\n\
                   (show gifsize \"wide.gif pixel)";
    assert_eq!(
        shell.write("a.logo", program).zelva("run a.logo --logo msw").succeeds(),
        "File system error: the file is too large\n\
         File system error: the file holds something else\n\
         [1025 2] [255 255 255]\n"
    );
}

/// A part of a picture, with `#` for what is not white.
fn drawing(picture: &RgbImage, (left, top): (u32, u32), (width, height): (u32, u32)) -> String {
    let mark = |x, y| if picture.get_pixel(x, y).0 == WHITE { '.' } else { '#' };
    let row = |y| (left..left + width).map(move |x| mark(x, y)).chain(['\n']);
    (top..top + height).flat_map(row).collect()
}

#[test]
fn a_small_label_is_sharp() {
    let picture = screenshot("ht rt 90 setlabelfont [[Arial] -12] label [Però è 2]");
    let expected = "\
        ..............................................
        ######...............#.........#........####..
        #.....#...............#.........#......#....#.
        #.....#................................#....#.
        #.....#..####..###..####......####..........#.
        #.....#.#....#.#...#....#....#....#........#..
        ######..######.#...#....#....######.......#...
        #.......#......#...#....#....#..........##....
        #.......#....#.#...#....#....#....#.....#.....
        #........####..#....####......####.....######.
        ..............................................
    ";
    assert_eq!(drawing(&picture, (500, 501), (46, 11)), expected.replace(' ', ""));
}

#[test]
fn every_character_has_a_shape_of_its_own() {
    // Those that Windows-1252 leaves out, the space that does not break, and the soft hyphen.
    const BLANK: [u32; 8] = [0x7F, 0x81, 0x8D, 0x8F, 0x90, 0x9D, 0xA0, 0xAD];
    const LOW_QUOTE: u32 = 0x82;
    let picture = screenshot(
        "ht pu rt 90 setlabelfont [[Arial] -30] for [code 33 255] \
         [setxy 40 * (remainder :code 16) - 495 500 - 40 * int :code / 16 label char :code]",
    );
    let mut shapes = HashSet::new();
    for code in 33..=255 {
        let shape = drawing(&picture, (code % 16 * 40, code / 16 * 40), (40, 38));
        assert_eq!(shape.contains('#'), !BLANK.contains(&code), "{code:02X}");
        // That quotation mark is a comma.
        let may_repeat = BLANK.contains(&code) || code == LOW_QUOTE;
        assert!(may_repeat || shapes.insert(shape), "{code:02X} looks like another");
    }
}
