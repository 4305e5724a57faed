use super::super::tests::Bench;
use super::*;
use image::{RgbImage, RgbaImage};
use std::fs;

const LOAD: u8 = 0x13;
const SAVE: u8 = 0x14;
const MEASURE: u8 = 0x15;

const WHITE: Rgb = [255, 255, 255];
const TEAL: Rgb = [1, 130, 127];
const STILL_GIF: [u8; 10] = [GIF, 8, 0, 0, 0, 0, 0, 0, 0, 0];

fn flag() -> Picture {
    let palette = vec![WHITE, TEAL, [200, 0, 3]];
    Picture { width: 3, height: 2, palette, pixels: vec![0, 0, 1, 2, 1, 0] }
}

fn save(bench: &mut Bench, name: &str, how: &[u8], picture: &Picture) -> Result<(), Failure> {
    bench.ask_bytes(SAVE, &[name.as_bytes(), &[0], how, &picture.to_reply()].concat()).map(drop)
}

fn load(bench: &mut Bench, name: &str, most_colours: u8) -> Result<Picture, Failure> {
    Picture::from_request(&bench.ask_bytes(LOAD, &[name.as_bytes(), &[0, most_colours]].concat())?)
}

#[test]
fn a_picture_comes_back_from_each_format() {
    let mut bench = Bench::new();
    let formats: [(_, &[u8], &[u8]); 5] = [
        ("a", &[BMP, 24], b"BM"),
        ("a", &[BMP, 4], b"BM"),
        ("a.PNG", &[BMP, 24], b"\x89PNG"),
        ("a", &[PNG, 8], b"\x89PNG"),
        ("a.bmp", &STILL_GIF, b"GIF89a"),
    ];
    for (name, how, mark) in formats {
        save(&mut bench, name, how, &flag()).unwrap();
        assert!(fs::read(bench.path(name)).unwrap().starts_with(mark), "{how:?}");
        assert_eq!(load(&mut bench, name, 0), Ok(flag()));
        assert_eq!(bench.ask_bytes(MEASURE, name.as_bytes()).unwrap(), [3, 0, 2, 0]);
    }
}

#[test]
fn many_colours_become_few_and_the_background_stays_exact() {
    let mut bench = Bench::new();
    let colour = |x, y| if y < 32 { [x as u8 * 8, y as u8 * 8, 90] } else { [250, 251, 252] };
    let image = RgbImage::from_fn(32, 200, |x, y| colour(x, y).into());
    image.save(bench.path("a.bmp")).unwrap();
    for (most_colours, greatest_error) in [(1, 255), (2, 255), (16, 64), (200, 32)] {
        let picture = load(&mut bench, "a.bmp", most_colours).unwrap();
        assert!(picture.palette.len() <= most_colours.into());
        assert_eq!(picture.palette[0], [250, 251, 252]);
        let parts = picture.true_colours().into_flattened().into_iter().zip(image.as_raw());
        let error = parts.map(|(ours, &theirs)| ours.abs_diff(theirs)).max().unwrap();
        assert!(error <= greatest_error, "{most_colours} colours are off by {error}");
    }
    save(&mut bench, "two", &[BMP, 1], &flag()).unwrap();
    assert_eq!(load(&mut bench, "two", 0).unwrap().palette.len(), 2);
}

#[test]
fn what_is_clear_in_a_png_is_white() {
    let mut bench = Bench::new();
    RgbaImage::from_pixel(1, 1, [0, 0, 0, 0].into()).save(bench.path("a.png")).unwrap();
    assert_eq!(load(&mut bench, "a.png", 0).unwrap().palette, [WHITE]);
}

#[test]
fn frames_are_added_to_an_animation() {
    let mut bench = Bench::new();
    let wide = Picture { width: 6, height: 1, ..flag() };
    save(&mut bench, "a", &[GIF, 8, 0b101, 7, 0, 0, 0, 0, 0, 0], &flag()).unwrap();
    save(&mut bench, "a", &[GIF, 8, 0b011, 9, 0, 0, 0, 1, 130, 127], &wide).unwrap();
    let file = fs::read(bench.path("a")).unwrap();
    let decoder = gif::Decoder::new(&file[..]).unwrap();
    assert_eq!(
        (decoder.width(), decoder.height(), decoder.repeat()),
        (6, 2, gif::Repeat::Infinite)
    );
    let frames = decoder.into_iter().map(Result::unwrap);
    let frames: Vec<_> = frames.map(|it| (it.delay, it.transparent, it.buffer.to_vec())).collect();
    assert_eq!(frames, [(7, None, flag().pixels), (9, Some(1), wide.pixels)]);
}

#[test]
fn a_save_that_fails_leaves_the_file() {
    let mut bench = Bench::new();
    fs::write(bench.path("a"), "no picture").unwrap();
    let short = Picture { height: 3, ..flag() };
    let off_the_palette = Picture { palette: vec![WHITE], ..flag() };
    let empty = Picture { width: 0, pixels: vec![], ..flag() };
    for picture in [short, off_the_palette, empty] {
        assert_eq!(save(&mut bench, "a", &[BMP, 24], &picture), Err(Failure::BadContent));
    }
    let appending = [GIF, 8, 1, 0, 0, 0, 0, 0, 0, 0];
    assert_eq!(save(&mut bench, "a", &appending, &flag()), Err(Failure::BadContent));
    assert_eq!(load(&mut bench, "a", 0), Err(Failure::BadContent));
    assert_eq!(bench.ask_bytes(MEASURE, b"a"), Err(Failure::BadContent));
    assert_eq!(fs::read_to_string(bench.path("a")).unwrap(), "no picture");
}

#[test]
fn a_picture_past_the_limit_is_measured_but_not_loaded() {
    let mut bench = Bench::new();
    for (width, fits) in [(1024, true), (1025, false)] {
        for name in ["a.bmp", "a.gif", "a.png"] {
            RgbImage::new(width, 1).save(bench.path(name)).unwrap();
            assert_eq!(load(&mut bench, name, 0).err(), (!fits).then_some(Failure::TooLarge));
            assert_eq!(bench.ask_bytes(MEASURE, name.as_bytes()).unwrap(), [width as u8, 4, 1, 0]);
        }
    }
}
