//! The turtle's pixels.

use super::pupil;

/// What a line of commands leaves on the page, with the turtle hidden.
fn drawn(commands: &str) -> Vec<(i32, i32)> {
    let mut pixels = pupil().types(&format!("ht {commands}\n")).picture();
    pixels.sort();
    pixels
}

#[test]
fn a_square_has_just_its_sides() {
    let all = (0..=40).flat_map(|x| (0..=40).map(move |y| (-40 + x, y)));
    let sides: Vec<_> = all.filter(|(x, y)| x % 40 == 0 || y % 40 == 0).collect();
    assert_eq!(drawn("repeat 4 [fd 40 lt 90]"), sides);
}

#[test]
fn lines_keep_within_half_a_pixel_in_every_direction() {
    for (x, y) in [(90, 31), (31, 90), (-90, 31), (-31, 90), (90, -31), (-1, -90), (-143, 0)] {
        let pixels = drawn(&format!("setpos [{x} {y}]"));
        let steps = i32::max(i32::abs(x), i32::abs(y));
        assert_eq!(pixels.len() as i32, steps + 1);
        assert!(pixels.contains(&(0, 0)) && pixels.contains(&(x, y)));
        assert!(pixels.iter().all(|(px, py)| 2 * (px * y - py * x).abs() <= steps), "{x} {y}");
    }
}

#[test]
fn wrap_goes_on_at_the_opposite_edge() {
    let wrapped =
        |(x, y): (i32, i32)| ((x + 143).rem_euclid(288) - 143, (y + 97).rem_euclid(196) - 97);
    for sign in [1, -1] {
        let mut expected: Vec<_> = (0..=700).map(|step| wrapped((sign * step, step))).collect();
        expected.sort();
        assert_eq!(drawn(&format!("setpos [{} 700]", sign * 700)), expected);
    }
}

#[test]
fn a_window_shows_only_what_is_inside() {
    let expected: Vec<_> = (-97..=98).map(|step| (step, step)).collect();
    assert_eq!(drawn("window pu setpos [-9000 -9000] pd setpos [9000 9000]"), expected);
}

#[test]
fn a_fence_refuses_the_whole_move() {
    assert_eq!(drawn("fence fd 99"), []);
}

#[test]
fn the_pens_erase_and_reverse() {
    assert_eq!(drawn("rt 33 fd 400 pe bk 400"), []);
    assert_eq!(drawn("fd 3 px bk 5"), [(0, -2), (0, -1)]);
    assert_eq!(drawn("pu fd 9 dot [3 4] pe dot [3 5]"), [(3, 4)]);
    assert_eq!(drawn("fd 50 clean"), []);
}

#[test]
fn scrunch_scales_each_axis() {
    assert_eq!(drawn("setscr [2 0.5] dot [10 10]"), [(20, 5)]);
}

#[test]
fn the_turtle_shows_and_leaves_no_trace() {
    let mut pupil = pupil();
    let picture = pupil.types("pu rt 90 fd 50\n").picture();
    assert!(picture.len() > 25 && picture.iter().all(|(x, y)| (x - 50).abs() < 10 && y.abs() < 7));
    assert_eq!(pupil.types("repeat 9 [rt 77 fd 99] window fence wrap ht\n").picture(), []);
}

#[test]
fn six_rows_of_text_scroll_under_the_picture() {
    let mut pupil = pupil();
    let picture = pupil.types("fd 90\n").picture();
    pupil.types("make \"n 0 repeat 9 [make \"n n+1 print n]\n");
    assert_eq!(pupil.picture(), picture);
    assert!(!pupil.sees("5\n6\n7\n8\n9\n?").reads().contains('4'));
    pupil.types("ts\n").sees_only("?\n");
}

#[test]
fn the_example_tree_is_drawn() {
    let tree = drawn(&format!("\n{}", include_str!("../../../media/micro/Tree.logo")));
    assert!(tree.contains(&(0, -90)) && tree.len() > 1000, "{} pixels", tree.len());
}
