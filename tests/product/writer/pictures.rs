//! What is drawn, pixel by pixel. The turtle's home is pixel (159, 84) of the screen.

use super::{Pupil, pupil, pupil_in};
use crate::shell::Shell;
use std::path::{Path, PathBuf};
use std::{collections::BTreeSet, fs};

#[test]
fn lines_are_in_their_inks_and_four_fifths_as_tall() {
    let mut pupil = pupil();
    pupil.does("ht fd 5 rt 90 setc 2 fd 5 setc 3 setpos [9 0]");
    let expected = ["222223....", "1.....3...", "1......3..", "1.......3.", "1........3"];
    assert_eq!(pupil.pixels(159, 80, 10, 5), expected);
}

#[test]
fn a_line_wraps_inside_the_page() {
    let mut pupil = pupil();
    pupil.does("ht setx 150 clean fd 190 rt 90 fd 320");
    let column = pupil.pixels(309, 8, 1, 152).concat();
    assert_eq!((column, &pupil.pixels(0, 84, 320, 1)[0]), ("1".repeat(152), &"1".repeat(320)));
    assert_eq!(pupil.pixels(309, 7, 1, 1), ["."]);
    assert_eq!(pupil.pixels(309, 160, 1, 1), ["."]);
}

#[test]
fn a_stamp_is_the_turtle_as_it_showed() {
    let mut pupil = pupil();
    for look in ["rt 45", "setsh 21 setc 2"] {
        let shown = pupil.does(&format!("rg {look}")).pixels(140, 70, 40, 30);
        assert!(shown.concat().matches(['1', '2']).count() > 50);
        assert_eq!(pupil.does("stamp ht").pixels(140, 70, 40, 30), shown);
    }
}

#[test]
fn shade_tiles_a_region_with_the_shape() {
    let mut pupil = pupil();
    pupil.does("ht repeat 4 [fd 10 rt 90] pu setpos [5 5] setsh 10 setc 3 shade");
    let expected = [
        "11111111111",
        "1333.333331",
        "1333.333331",
        "1.........1",
        "13333333.31",
        "13333333.31",
        "13333333.31",
        "1.........1",
        "11111111111",
    ];
    assert_eq!(pupil.pixels(159, 76, 11, 9), expected);
}

#[test]
fn there_are_sixteen_backgrounds_and_no_ink_vanishes() {
    let mut pupil = pupil();
    assert_eq!(pupil.frame().palette, [[0, 0, 0], [255, 255, 255], [85, 255, 255], [255, 85, 255]]);
    let mut backgrounds = BTreeSet::new();
    for number in 0..16 {
        let palette = pupil.does(&format!("setbg {number}")).frame().palette;
        assert!(!palette[1..].contains(&palette[0]));
        backgrounds.insert(palette[0]);
    }
    assert_eq!(backgrounds.len(), 16);
    assert_eq!(pupil.does("setbg 4").frame().palette[0], [170, 0, 0]);
}

#[test]
fn text_has_its_ink_and_style() {
    let mut pupil = pupil();
    pupil.does("settc 2 underline insert \"- plain settc 3 insert \"-");
    assert_eq!(pupil.pixels(0, 15, 16, 1), ["22222222........"]);
    assert!(pupil.pixels(8, 8, 8, 8).concat().contains("3333"));
}

#[test]
fn the_printer_and_savepic_write_what_the_page_shows() {
    let mut pupil = pupil();
    pupil.does("setbg 5 setc 3 fd 40 print [Hi there] printscreen");
    let frame = pupil.frame();
    let printed = image::open(pupil.drive().join("print1.png")).unwrap().into_rgb8();
    assert_eq!(printed.dimensions(), (320, 152));
    for (x, y, pixel) in printed.enumerate_pixels() {
        assert_eq!(pixel.0, frame.rgb(x as usize, y as usize + 8), "{x} {y}");
    }
    pupil.does("savepic \"a.png");
    let saved = image::open(pupil.drive().join("a.png")).unwrap().into_rgb8();
    assert_eq!(saved.pixels().filter(|pixel| pixel.0 != [0, 0, 170]).count(), 33);
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Checks a screenshot against a picture of the docs, above the command centre and its cursor.
#[track_caller]
fn is_as_documented(screenshot: &Path, picture: &str) {
    let page = |path: &Path| Some(image::open(path).ok()?.crop_imm(0, 0, 320, 160).into_rgb8());
    let documented = page(&in_repository("docs/pictures").join(picture));
    assert!(page(screenshot) == documented, "{} is not {picture}", screenshot.display());
}

#[test]
fn the_curves_of_media_are_drawn() {
    for name in ["tree", "koch", "hilbert"] {
        let shell = Shell::new();
        shell.write("a.logo", fs::read(in_repository(&format!("media/logo/{name}.logo"))).unwrap());
        shell.zelva("run a.logo --screenshot a.png").succeeds();
        is_as_documented(&shell.path("a.png"), &format!("logowriter-{name}.png"));
    }
}

#[test]
fn the_shapes_page_has_its_shapes() {
    let screenshot = pupil().types("shapes\n").waits(4.0).photographs("logowriter-shapes");
    is_as_documented(&screenshot, "logowriter-shapes.png");
}

#[test]
fn savepic_adds_the_extension_and_says_so_to_a_person() {
    let mut pupil = pupil();
    assert_eq!(pupil.asks("fd 30 savepic \"mum"), "The picture is in mum.png");
    let path = pupil.driver.drive.as_mut().unwrap().take_saved_picture().unwrap();
    assert_eq!(path, pupil.drive().join("mum.png").canonicalize().unwrap());
    assert_eq!(image::open(&path).unwrap().width(), 320);
    assert_eq!(pupil.asks("savepic \"mum"), "There is already a file named mum.png");

    // An earlier Zelva saved it under the bare name.
    fs::rename(path, pupil.drive().join("old")).unwrap();
    assert_eq!(pupil.asks("cg loadpic \"old fd 9 pu bk 3 show colorunder"), "1");
    assert_eq!(pupil.asks("savepic \"old"), "There is already a file named old");
}

/// Does a lesson line by line, and returns its screenshots with the names of the pictures shown there.
fn take_lesson(language: &str, file: &str, page: &str) -> Vec<(PathBuf, String)> {
    let lesson = fs::read_to_string(in_repository(file)).unwrap();
    let (mut pupil, mut screenshots) = (pupil_in(language), Vec::new());
    for section in lesson.split("```logo\n").skip(1) {
        let (program, prose) = section.split_once("```").unwrap();
        if program.starts_with("to ") || program.starts_with("это ") {
            pupil.defines(program);
        } else {
            for line in program.lines() {
                let said = pupil.asks(line);
                assert!(
                    said.is_empty() || said.ends_with(&format!(" {page}.png")),
                    "{line}: {said}"
                );
            }
        }
        if let Some((_, rest)) = prose.split_once("pictures/") {
            let name = rest.split_once(".png").unwrap().0;
            screenshots
                .push((pupil.photographs(&format!("{name}-{language}")), format!("{name}.png")));
        }
    }
    assert!(pupil.switches_off());
    assert!(["lwr", "png"].iter().all(|end| pupil.drive().join(format!("{page}.{end}")).exists()));
    screenshots
}

#[test]
fn the_first_lesson_gives_its_pictures_in_each_language() {
    for (language, file, page, pictures) in [
        ("en", "docs/first-lesson.md", "flower", 3),
        ("cs", "docs/first-lesson.cs.md", "květina", 2),
        ("ru", "docs/first-lesson.ru.md", "цветок", 2),
    ] {
        let screenshots = take_lesson(language, file, page);
        assert_eq!(screenshots.len(), pictures);
        screenshots.iter().for_each(|(screenshot, picture)| is_as_documented(screenshot, picture));
    }
}
