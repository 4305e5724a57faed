//! The turtle and its colours, as pixels.

use super::{pupil, run};
use crate::person::Person;
use zelva_machine::Frame;

const WHITE: [u8; 3] = [0xFF, 0xFF, 0xFF];
const BLACK: [u8; 3] = [0, 0, 0];
const RED: [u8; 3] = [0xAA, 0, 0];
const GREEN: [u8; 3] = [0x55, 0xFF, 0x55];
const BLUE: [u8; 3] = [0x55, 0x55, 0xFF];

/// The whole screen once a line has run, with no turtle and no text.
fn drawing(pupil: &mut Person, line: &str) -> Frame {
    pupil
        .types(&format!(
            "ht {line} print word \"dra \"wn
"
        ))
        .sees(
            "drawn
?",
        );
    pupil.types(
        "fs wait 600
",
    );
    pupil
        .waits_until("the text to go", |driver| driver.screen_text().trim().is_empty())
        .waits(0.5)
        .frame()
}

fn colour(frame: &Frame, x: i32, y: i32) -> [u8; 3] {
    frame.rgb((159 + x) as usize, (100 - y) as usize)
}

/// The pixels from one corner to another, as the turtle counts them, with `#` for any ink.
fn sketch(frame: &Frame, (left, top): (i32, i32), (right, bottom): (i32, i32)) -> Vec<String> {
    let mark = |x, y| if colour(frame, x, y) == BLACK { '.' } else { '#' };
    (bottom..=top).rev().map(|y| (left..=right).map(|x| mark(x, y)).collect()).collect()
}

fn inked(frame: &Frame) -> usize {
    frame.pixels.iter().filter(|&&ink| ink != 0).count()
}

#[test]
fn the_pen_paints_erases_and_reverses() {
    let frame = drawing(&mut pupil(), "repeat 4 [fd 4 rt 90] pe fd 1 pu setxy -1 2 px setx 5");
    assert_eq!(
        sketch(&frame, (-1, 4), (5, 0)),
        [".#####.", ".#...#.", "#.###.#", ".....#.", "..####."]
    );
}

#[test]
fn a_wrapped_line_starts_from_the_point_that_was_asked_for() {
    for (moves, pixels) in [
        ("setxy 170 0 setxy 180 10", 31),
        ("setpos [170 0] sety 10 setx 175", 36),
        ("setx 170 setx 140", 31),
        ("setx 170 fd 5 setx -145", 31),
        ("pu sety 95 pd sety 105 setxy 155 110", 15),
    ] {
        let frame = drawing(&mut pupil(), &format!("pu setxy 150 0 pd {moves}"));
        assert!(inked(&frame).abs_diff(pixels) <= 1, "{moves}: {}", inked(&frame));
    }
}

#[test]
fn a_wide_pen_has_square_ends() {
    let frame = drawing(&mut pupil(), "setpensize 3 setx 2");
    assert_eq!(
        sketch(&frame, (-2, 2), (4, -2)),
        [".......", ".#####.", ".#####.", ".#####.", "......."]
    );
}

#[test]
fn three_colours_are_true_and_a_fourth_is_the_nearest() {
    let line = "foreach [4 [30 99 30] 1 12] [setpc ? fd 10]";
    let frame = drawing(&mut pupil(), line);
    assert_eq!([5, 15, 25, 35].map(|y| colour(&frame, 0, y)), [RED, GREEN, BLUE, RED]);
}

#[test]
fn on_a_white_background_text_and_a_black_pen_are_black() {
    let frame = pupil().types("ht setbg 7 setpc 0 fd 10 show pos\n").sees("[0 10]\n?").frame();
    assert_eq!([colour(&frame, 0, 5), colour(&frame, 5, 5)], [BLACK, WHITE]);
    assert!(
        frame.pixels.iter().all(|&ink| [BLACK, WHITE].contains(&frame.palette[usize::from(ink)]))
    );
}

#[test]
fn fill_stays_inside_and_filled_keeps_its_outline() {
    let line = "repeat 4 [fd 10 rt 90] pu setxy 5 5 setpc 4 fill setpc 7 setxy -30 0 \
                filled 2 [setxy -30 20 setxy -10 0]";
    let frame = drawing(&mut pupil(), line);
    assert_eq!([(1, 9), (0, 5), (11, 5)].map(|(x, y)| colour(&frame, x, y)), [RED, WHITE, BLACK]);
    let points = [(-29, 1), (-21, 10), (-20, 10), (-19, 10), (-20, 0)];
    assert_eq!(points.map(|(x, y)| colour(&frame, x, y)), [GREEN, GREEN, WHITE, BLACK, WHITE]);
}

#[test]
fn an_arc_goes_clockwise_from_the_heading() {
    let frame = drawing(&mut pupil(), "rt 90 arc 90 50");
    for y in -99..=100 {
        for x in (-159..=160).filter(|&x| colour(&frame, x, y) != BLACK) {
            assert!(
                x >= 0 && y <= 0 && (f64::from(x * x + y * y).sqrt() - 50.0).abs() < 1.1,
                "{x} {y}"
            );
        }
    }
    assert!((70..80).contains(&inked(&frame)));
}

#[test]
fn a_label_stands_at_the_turtle_and_grows() {
    let small = drawing(&mut pupil(), "label \"L");
    let large = drawing(&mut pupil(), "setlabelheight 24 label \"L");
    assert!(sketch(&small, (0, 0), (7, 0))[0].contains("#####"));
    assert_eq!(inked(&large), 9 * inked(&small));
}

#[test]
fn a_picture_comes_back_from_its_file() {
    let mut pupil = pupil();
    let saved =
        drawing(&mut pupil, "setpc 4 repeat 5 [fd 60 rt 144] savepict \"p.png epspict \"p.eps");
    let loaded = drawing(&mut pupil, "cs setpc 2 fd 9 setpc 1 fd 9 loadpict \"p.png");
    assert!(inked(&saved) > 200 && colour(&loaded, 0, 5) == RED);
    assert_eq!(saved.pixels, loaded.pixels);
    let postscript = std::fs::read_to_string(pupil.drive().join("p.eps")).unwrap();
    assert!(postscript.starts_with("%!PS-Adobe-3.0 EPSF-3.0\n") && postscript.ends_with("%%EOF\n"));
    assert_eq!(postscript.lines().filter(|line| line.len() == 160).count(), 200);
}

#[test]
fn the_turtle_tells_where_it_is() {
    for (program, printed) in [
        ("rt 30 fd 100 show pos show heading show towards [0 0]", "[50 86.60254]\n30\n210"),
        ("repeat 7 [fd 50 rt 360 / 7] show pos", "[0 0]"),
        ("bk 100 show pos setxy 170 0 show pos show turtlemode", "[0 -100]\n[-150 0]\nwrap"),
        ("window fd 1000 show ycor wrap show pos", "1000\n[0 0]"),
        (
            "fence rt 45 catch \"error [fd 500] show bl bl error show pos",
            "[3 turtle out of bounds]\n[100 100]",
        ),
        ("setscrunch 2 0.5 show scrunch show labelsize", "[2 0.5]\n[4 16]"),
        (
            "setpc [1 2 3] setpensize 4 px pu make \"p pen ppt setpc 0 setpen :p show pen",
            "[penup reverse [4 4] [1 2 3] 0]",
        ),
        (
            "setpalette 20 [9 8 7] show palette 20 show palette 4 setbg 20 show bg",
            "[9 8 7]\n[100 0 0]\n20",
        ),
        ("show screenmode fd 1 show screenmode ht show shownp", "textscreen\nsplitscreen\nfalse"),
    ] {
        assert_eq!(run(program).succeeds().trim_end(), printed, "{program}");
    }
}

#[test]
fn a_click_runs_buttonact() {
    let mut pupil = pupil();
    pupil
        .types("make \"buttonact [(show clickpos button) throw \"toplevel] forever []\n")
        .waits(2.0);
    let paddles = pupil.machine().paddles().unwrap();
    (paddles[0].position, paddles[1].position, paddles[1].pressed) = (192, 64, true);
    pupil.sees("[81 50] 2");
}
