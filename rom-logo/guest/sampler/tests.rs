//! Drawing at each depth, as rustc builds it and on the 8080.

use zelva_twins::{Form, Twins, program};

use super::packed::{Mix, Packed};
use super::scenes::{self, PICTURE};
use crate::libraries::drawing::flood::{self, Marks};
use crate::libraries::drawing::{fill, polygon, round, stroke};
use crate::system::colour::banks::Bank;
use crate::system::colour::bitmap::{self, Bitmap, Brush, Point, Screen};
use crate::system::colour::fake;
use crate::system::colour2::runs;
use crate::system::surface::{Pixel, Rows, Runs, Sheet, Surface};

const SCENE: [&str; 12] = [
    "########################",
    "#................#######",
    "#.#.#...#######..#######",
    "#..#.#..#######..#######",
    "#.......#######..#######",
    "#................#######",
    "#................#######",
    "#......##........#.#.#.#",
    "#.....####.......#.#.#.#",
    "#....######......#.#.#.#",
    "#...########.....#.#.#.#",
    "#..##########....#.#.#.#",
];

type Large<const DEPTH: u8> = Packed<DEPTH, 1024, 1024>;

fn on_the_8080(functions: &[&str]) -> Twins {
    let mut options = program("starter");
    options.root.set_file_name("library_sampler.rs");
    let mut twins = Twins::new(options, functions, Form::AsWritten);
    twins.set_port(0x8F, 1);
    twins
}

/// The scene's box, with `#` for `ink`, a dot for the background and `?` for anything else.
fn scene_on<S: Sheet>(sheet: S, ink: u8) -> Vec<String> {
    let mark = |x, y| match sheet.ink_at(scenes::corner::<S>().shifted(x, y)) {
        0 => '.',
        found if found == ink => '#',
        _ => '?',
    };
    (0..12).map(|y| (0..24).map(|x| mark(x, y)).collect()).collect()
}

fn every_pixel(width: i16, height: i16) -> impl Iterator<Item = Pixel> {
    (0..height).flat_map(move |y| (0..width).map(move |x| Pixel { x, y }))
}

#[test]
fn the_scene_is_the_same_at_each_depth_on_the_8080() {
    fn check<const DEPTH: u8>(name: &str, draw: fn(u8), ink: u8) {
        on_the_8080(&[name]).check(name, ink, || {
            draw(ink);
            assert_eq!(scene_on::<Large<DEPTH>>(Packed(PICTURE), ink), SCENE, "{name}");
        });
    }
    check::<1>("one_bit", scenes::one_bit, 1);
    check::<2>("two_bits", scenes::two_bits, 2);
    check::<8>("eight_bits", scenes::eight_bits, 0xA7);
}

#[test]
fn the_colour_boards_fast_paths_draw_the_same_scene() {
    fake::run(|| {
        scenes::draw(Screen, Brush::paint(3), Bitmap::SHOWN, Bitmap::SCRATCH, 3);
        assert_eq!(scene_on(Bitmap::SHOWN, 3), SCENE);
    });
}

#[test]
fn the_last_pixel_is_in_the_low_bits_of_the_last_byte() {
    fn last_byte<const DEPTH: u8>(banks: u8) -> u8 {
        fake::run(|| {
            let (picture, last): (Large<DEPTH>, _) = (Packed(PICTURE), Pixel { x: 1023, y: 1023 });
            picture.line(last, last, Mix::Reverse(0xFF));
            Bank(PICTURE.0 + banks - 1).at(Bank::SIZE - 1).peek()
        })
    }
    assert_eq!([last_byte::<1>(8), last_byte::<2>(16), last_byte::<8>(64)], [0x01, 0x03, 0xFF]);
}

#[test]
fn a_diamond_across_every_band_and_bank_is_drawn_and_flooded_away() {
    fn diamond(visit: fn(Pixel, Pixel)) {
        let corners = [(512, 0), (1024, 512), (512, 1024), (0, 512)].map(|(x, y)| Pixel { x, y });
        (0..4).for_each(|index| visit(corners[index], corners[(index + 1) % 4]));
    }
    fn check<const DEPTH: u8>(ink: u8) {
        fake::run(|| {
            let picture: Large<DEPTH> = Packed(PICTURE);
            polygon::fill(picture, Mix::Paint(ink), diamond);
            for y in 1..1024i16 {
                let (middle, half) = (Pixel { x: 512, y }, 512 - (y - 512).abs());
                let run = (picture.run_start(middle), picture.run_ahead(middle).1);
                assert_eq!((picture.ink_at(middle), run), (ink, (512 - half, 512 + half)));
            }
            let rows = Rows { first: 0, end: 1024 };
            assert!(fill::solid(picture, Pixel { x: 512, y: 512 }, rows, |_| 0));
            assert!((0..1024).all(|y| picture.run_ahead(Pixel { x: 0, y }) == (0, 1024)));
        });
    }
    check::<1>(1);
    check::<2>(3);
    check::<8>(200);
}

#[test]
fn lines_have_the_colour_boards_pixels_at_each_depth() {
    fn check<const DEPTH: u8>() {
        fake::run(|| {
            let picture = Packed::<DEPTH, 320, 200>(PICTURE);
            let mut random = fastrand::Rng::with_seed(13);
            for _ in 0..30 {
                let mut any = || Pixel { x: random.i16(-200..520), y: random.i16(-200..400) };
                let (from, to, wraps) = (any(), any(), random.bool());
                stroke::thin_line(Screen, from, to, Brush::paint(1), wraps);
                stroke::thin_line(picture, from, to, Mix::Paint(1), wraps);
            }
            for pixel in every_pixel(320, 200) {
                assert_eq!(picture.ink_at(pixel), Bitmap::SHOWN.ink_at(pixel), "{pixel:?}");
            }
        });
    }
    check::<1>();
    check::<2>();
    check::<8>();
}

#[test]
fn the_boards_assembly_agrees_with_its_twins() {
    let mut twins = on_the_8080(&["bitmap::line", "bitmap::blit", "bitmap::pixel", "fill_screen"]);
    let mut random = fastrand::Rng::with_seed(8);
    for round in 0..60 {
        let [from, to] = [(); 2].map(|()| Point { x: random.u16(..320), y: random.u8(..200) });
        let (start, end, ink, bits) =
            ((from.x, from.y), (to.x, to.y), random.u8(..4), random.u8(..));
        let (brush, fields) = if random.bool() {
            (Brush::paint(ink), (0u8, ink * 0x55))
        } else {
            (Brush::reverse(ink), (0xFF, ink * 0x55))
        };
        twins.check("bitmap::line", (start, end, fields), || bitmap::line(from, to, brush));
        twins.check("bitmap::blit", (start, bits, fields), || bitmap::blit(from, bits, brush));
        twins.check("bitmap::pixel", end, || bitmap::pixel(to));
        if round % 10 == 9 {
            let (seed, rows) =
                (Pixel { x: from.x as i16, y: to.y.into() }, Rows { first: 0, end: 200 });
            let arguments = ((seed.x, seed.y), (rows.first, rows.end), fields);
            twins.check("fill_screen", arguments, || scenes::fill_screen(seed, rows, brush));
        }
    }
}

#[test]
fn the_large_boards_runs_agree_with_their_twins() {
    let mut twins = on_the_8080(&["length_ahead", "length_behind", "Far::poke"]);
    for offset in [0, 300u16, 1000, 1001, 0x3FFF] {
        twins.check("Far::poke", ((0x60u8, offset), 7u8), || Bank(0x60).at(offset).poke(7));
    }
    for offset in [0, 1, 44, 299, 301, 557, 999, 1000, 0x3E00, 0x3FFF] {
        for most in [1, 2, 255, 256, 257, 1000u16] {
            let (start, place) = (Bank(0x60).at(offset), (0x60u8, offset));
            let (ahead, behind) = (most.min(Bank::SIZE - offset), most.min(offset + 1));
            twins.check("length_ahead", (place, ahead), || runs::length_ahead(start, ahead));
            twins.check("length_behind", (place, behind), || runs::length_behind(start, behind));
        }
    }
}

#[test]
fn a_flood_finishes_a_region_that_is_too_intricate_for_a_fill() {
    const MARKS: Marks = Marks { pending: 8, visited: 9 };
    type Field = Packed<8, 200, 200>;
    let is_post = |pixel: Pixel| pixel.x % 2 == 0 && pixel.y % 2 == 0;
    let check = |flood: fn(Field, Pixel)| {
        fake::run(|| {
            let (field, seed) = (Packed(PICTURE), Pixel { x: 101, y: 101 });
            for post in every_pixel(200, 200).filter(|pixel| is_post(*pixel)) {
                Field::line(field, post, post, Mix::Paint(1));
            }
            flood(field, seed);
            for pixel in every_pixel(200, 200) {
                assert_eq!(field.ink_at(pixel), if is_post(pixel) { 1 } else { 2 }, "{pixel:?}");
            }
        });
    };
    check(|field, seed| flood::surface(field, seed, 2, MARKS));
    check(|field, seed| {
        assert!(!fill::solid(field, seed, Rows { first: 0, end: 200 }, |_| 2));
        flood::up_to(field, seed, 1, 2, MARKS);
    });
}

#[test]
fn a_round_line_covers_each_pixel_near_it_once_and_none_that_is_far() {
    fn distance(pixel: Pixel, from: Pixel, to: Pixel) -> f32 {
        let offset = |other: Pixel| (f32::from(other.x - from.x), f32::from(other.y - from.y));
        let ((x, y), (across, down)) = (offset(pixel), offset(to));
        let share = (x * across + y * down) / (across * across + down * down).max(1.0);
        (x - across * share.clamp(0.0, 1.0)).hypot(y - down * share.clamp(0.0, 1.0))
    }
    fake::run(|| {
        let (picture, mut random) = (Packed::<8, 40, 40>(PICTURE), fastrand::Rng::with_seed(21));
        for _ in 0..300 {
            let mut any = || Pixel { x: random.i16(-10..50), y: random.i16(-10..50) };
            let (from, to, width) = (any(), any(), random.i16(2..20));
            round::line(picture, (from, to), width, false, Mix::Reverse(1));
            for pixel in every_pixel(40, 40) {
                let outside = distance(pixel, from, to) - f32::from(width) / 2.0;
                let is_inked = picture.ink_at(pixel) == 1;
                let is_right = if is_inked { outside < 1.8 } else { outside > -1.5 };
                assert!(is_right, "{from:?} to {to:?}, {width} wide, at {pixel:?}");
            }
            // The same line backwards wipes the picture for the next.
            round::line(picture, (to, from), width, false, Mix::Reverse(1));
        }
    });
}
