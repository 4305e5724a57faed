//! The large board's picture and the view of it, in MSWLogo and in Berkeley Logo.

use crate::shell::Shell;
use image::RgbImage;

const MSW: &str = "--logo msw";
const BERKELEY: &str = "--logo berkeley --machine pmd85-colour2";
const BLACK: [u8; 3] = [0, 0, 0];
const WHITE: [u8; 3] = [255, 255, 255];
const RED: [u8; 3] = [255, 0, 0];
const BLUE: [u8; 3] = [0, 0, 255];

fn screenshot(folder: &Shell) -> RgbImage {
    image::load_from_memory(&folder.read("shot.png")).unwrap().into_rgb8()
}

/// What a program prints, and its picture.
fn run_in(folder: &Shell, logo: &str, program: &str) -> (String, RgbImage) {
    let command = format!("run a.logo {logo} --screenshot shot.png");
    (folder.write("a.logo", program).zelva(&command).succeeds(), screenshot(folder))
}

fn picture(logo: &str, program: &str) -> RgbImage {
    run_in(&Shell::new(), logo, program).1
}

fn colour(picture: &RgbImage, x: i32, y: i32) -> [u8; 3] {
    picture.get_pixel((500 + x) as u32, (500 - y) as u32).0
}

/// The pixels from one corner to another, as the turtle counts them, with `#` for black.
fn sketch(picture: &RgbImage, (left, top): (i32, i32), (right, bottom): (i32, i32)) -> Vec<String> {
    let mark = |x, y| if colour(picture, x, y) == BLACK { '#' } else { '.' };
    (bottom..=top).rev().map(|y| (left..=right).map(|x| mark(x, y)).collect()).collect()
}

/// The screen and its text, after a line has been typed and the person has acted, twice a second.
fn session(logo: &str, line: &str, actions: &[&str]) -> (RgbImage, String) {
    let (folder, typed) = (Shell::new(), format!("{line}\\n"));
    let times: Vec<_> =
        (0..=actions.len()).map(|step| format!("{}", 8.0 + step as f32 / 2.0)).collect();
    let mut arguments = vec!["headless", "--at", "0.5", &typed, "--seconds", &times[actions.len()]];
    arguments.extend(logo.split(' '));
    arguments.extend(["--screenshot", "shot.png", "--whole-screen", "--screen-text", "text"]);
    for (time, action) in times.iter().zip(actions) {
        arguments.extend(["--at", time, action]);
    }
    folder.zelva_with(&arguments, "").succeeds();
    (screenshot(&folder), String::from_utf8(folder.read("text")).unwrap())
}

/// The left, top, width and height of what is red on the screen.
fn red_part(screen: &RgbImage) -> [u32; 4] {
    let red = || screen.enumerate_pixels().filter(|(_, _, pixel)| pixel.0 == RED);
    let (columns, rows) = (|| red().map(|(x, _, _)| x), || red().map(|(_, y, _)| y));
    let (left, top) = (columns().min().unwrap(), rows().min().unwrap());
    [left, top, columns().max().unwrap() + 1 - left, rows().max().unwrap() + 1 - top]
}

/// MSWLogo 6.5b draws these very pixels.
#[test]
fn lines_circles_and_wide_pens_have_the_real_pixels() {
    let program = "ht setxy 4 2 pu setxy 9 0 pd circle 3 pu setxy 18 0 pd setpensize [9 9] fd 0
        pu setxy 25 -3 pd setpensize [2 2] setxy 29 3 pu setxy 33 -3 pd setpensize [4 4] sety 2";
    let expected = [
        ".................###........##..##..",
        "...............#######......##.####.",
        "...#...#####...#######.....###.####.",
        ".##....#...#..#########...####.####.",
        "#.....#.....#.#########...###..####.",
        "......#.....#.#########..###...####.",
        ".......##.##...#######..####...####.",
        ".........#.....#######..###....####.",
        ".................###............##..",
    ];
    assert_eq!(sketch(&picture(MSW, program), (0, 4), (35, -4)), expected);
}

#[test]
fn every_turtle_shows_as_a_triangle_in_the_screens_opposite() {
    let program = "setsc 6 for [n 0 299] [setturtle :n pu \
        setxy -400+40*remainder :n 20 -400+40*int :n/20] ask 1 [rt 90] ask 2 [ht]";
    let picture = picture(MSW, program);
    let is_tip = |n: i32| colour(&picture, -400 + n % 20 * 40, -385 + n / 20 * 40) == BLUE;
    assert_eq!((0..300).filter(|&n| is_tip(n)).count(), 299);
    assert_eq!(colour(&picture, -345, -400), BLUE);
}

#[test]
fn clearing_and_filling_the_canvas_take_under_a_tenth_of_a_second() {
    let program = "foreach [[setfc 4 fill] [cs] [setsc 2] [setfc 3 (fill \"true)]] \
        [make \"start timemilli run ? print timemilli - :start]";
    let (printed, picture) = run_in(&Shell::new(), MSW, program);
    let times: Vec<u32> = printed.lines().map(|line| line.parse().unwrap()).collect();
    assert!(times.len() == 4 && times.iter().all(|&time| time < 100), "{times:?}");
    assert_eq!([colour(&picture, -500, 500), colour(&picture, 499, -499)], [[0, 255, 255]; 2]);
}

#[test]
fn a_fill_goes_round_thousands_of_posts() {
    let program =
        "ht pu setpixel 0 bitcopy 2 2 for [x 0 198 2] [setx :x bitpaste] home bitcopy 200 2
        for [y 0 198 2] [sety :y bitpaste] setxy 101 101 setfc 4 fill";
    let picture = picture(MSW, program);
    let count = |colour| picture.pixels().filter(|pixel| pixel.0 == colour).count();
    assert_eq!((count(BLACK), count(RED)), (10_000, 990_000));
}

#[test]
fn the_view_follows_the_drawing_and_comes_back() {
    let shown = |line| red_part(&session(MSW, &format!("ht setfc 4 pu {line}"), &[]).0);
    assert_eq!(shown("bitblock 40 40"), [512, 281, 40, 40]);
    // It moves before it shrinks.
    assert_eq!(shown("sety 400 bitblock 40 40"), [512, 11, 40, 40]);
    let [_, top, width, height] = shown("fill");
    assert!(top < 20 && (600..=640).contains(&height) && width.abs_diff(height) <= 1);
    assert_eq!(shown("fill wait 6 cs bitblock 40 40"), [512, 281, 40, 40]);
    assert_eq!(shown("bitblock 40 40 zoom 2 scrollx 20 scrolly -100"), [492, 342, 80, 80]);
}

#[test]
fn the_person_moves_the_view() {
    for (logo, line) in [
        (MSW, "ht setfc 4 bitblock 40 40"),
        (BERKELEY, "ht setpc 4 filled 4 [repeat 4 [fd 39 rt 90]]"),
    ] {
        let shown = |actions: &[&str]| red_part(&session(logo, line, actions).0);
        let drag = ["mouse:100,100", "down:button", "mouse:100,150", "up:button"];
        assert_eq!(shown(&drag), [512, 331, 40, 40], "{logo}");
        assert_eq!(shown(&["mouse:512,320", "wheel:2"]), [512, 242, 80, 80], "{logo}");
        assert_eq!(shown(&["key:pagedown", "key:f8"]), [512, 117, 60, 60], "{logo}");
        let back = ["mouse:9,9", "wheel:3", "down:right-button", "up:right-button"];
        assert_eq!(shown(&back), [512, 281, 40, 40], "{logo}");
    }
}

#[test]
fn berkeleys_mouse_words_count_in_steps() {
    let line = "until [buttonp] [] (show \"at mousepos clickpos button)";
    let (_, text) = session(BERKELEY, line, &["mouse:112,20", "down:button"]);
    assert!(text.contains("at [-400 300] [-400 300] 1"), "{text}");
}

#[test]
fn berkeley_has_all_its_colours_and_keeps_them_over_a_new_background() {
    let program = "ht repeat 100 [setpc (list repcount 50 0) fd 1] setpc 0 fd 10
        setpalette 20 [100 0 50] pu setxy 400 400 filled 20 [repeat 4 [fd 50 rt 90]]
        setxy -400 -400 pd setpc 9 arc 360 50 fill setpensize 9 px fd 20 setbg 1
        pu setxy 0 450 fd 100 show pos";
    let (printed, picture) = run_in(&Shell::new(), BERKELEY, program);
    assert_eq!(printed, "[0 -450]\n");
    let at = |x, y| colour(&picture, x, y);
    assert_eq!(
        [at(0, 19), at(0, 99), at(0, 105), at(5, 5)],
        [[51, 128, 0], [255, 128, 0], BLACK, BLUE]
    );
    assert_eq!(
        [at(420, 420), at(-430, -400), at(-400, -390)],
        [[255, 0, 128], [197, 136, 18], [58, 119, 237]]
    );
}

#[test]
fn berkeley_saves_and_loads_the_large_picture() {
    let (folder, drawing) = (Shell::new(), "ht setpensize 5 fd 450 setpc 12 label \"Top");
    let saved = run_in(&folder, BERKELEY, &format!("{drawing} savepict \"a.png epspict \"a.eps")).1;
    assert_eq!((colour(&saved, 2, 200), colour(&saved, 3, 200)), (WHITE, BLACK));
    assert!(run_in(&folder, BERKELEY, "ht rt 90 fd 300 loadpict \"a.png").1 == saved);

    let postscript = String::from_utf8(folder.read("a.eps")).unwrap();
    let bytes_after = |mark| {
        let text =
            postscript.split_once(mark).unwrap().1.split('>').next().unwrap().replace('\n', "");
        (0..text.len())
            .step_by(2)
            .map(|at| u8::from_str_radix(&text[at..at + 2], 16).unwrap())
            .collect::<Vec<_>>()
    };
    let (palette, mut pieces) = (bytes_after("255 <"), bytes_after(">> image").into_iter());
    let mut inks = Vec::new();
    while let Some(length) = pieces.next().map(usize::from).filter(|&length| length != 128) {
        match length {
            ..128 => inks.extend(pieces.by_ref().take(length + 1)),
            _ => inks.extend(vec![pieces.next().unwrap(); 257 - length]),
        }
    }
    let colours = inks.iter().flat_map(|&ink| &palette[usize::from(ink) * 3..][..3]);
    assert!(colours.eq(saved.as_raw()));
}
