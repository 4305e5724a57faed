//! Small keyboards, errors in the pupil's language, and a picture to take home.

use crate::desktop::Desktop;

#[test]
fn ctrl_c_stops_an_endless_program_in_each_language() {
    for (guest, program, sum) in [
        ("--logo writer", "print 5 * 111 repeat 30000 [repeat 30000 [rt 1]]", "show 6 * 7"),
        ("--logo micro", "print 5*111 while true []", "print 6*7"),
        ("--logo berkeley", "print 5*111 forever [rt 1]", "print 6*7"),
        ("--logo msw", "print 5*111 forever [rt 1]", "print 6*7"),
        ("--basic bk", "10 print 5*111\n20 goto 20\nrun", "print 6*7"),
        ("--basic g", "10 print 5*111\n20 goto 20\nrun", "print 6*7"),
    ] {
        let desktop = Desktop::new();
        let window = desktop.zelva(guest);
        window.types(&format!("{program}\n")).sees("555").presses("ctrl+c").catches_up();
        window.settles().types(&format!("{sum}\n")).sees("42");
    }
}

#[test]
fn ctrl_c_does_not_throw_away_what_is_in_an_editor() {
    for (guest, accept) in [("micro", "ctrl+Return"), ("berkeley", "Escape")] {
        let desktop = Desktop::new();
        let window = desktop.zelva(&format!("--logo {guest}"));
        window.types("to a\nend\nedit \"a\n").settles().presses("Down").types("print 6*7\n");
        window
            .sees("print 6*7")
            .presses("ctrl+c")
            .presses(accept)
            .settles()
            .types("a\n")
            .sees("42");
    }
}

#[test]
fn keys_that_a_small_keyboard_lacks_are_given_with_ctrl_or_by_a_click() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo berkeley");
    window
        .types("xprint 6*")
        .presses("ctrl+comma ctrl+BackSpace ctrl+period")
        .types("7\n")
        .sees("42");
    window.clicks("Keys").types("rint 7*8").clicks("Home").types("p\n").sees("56");
    window.closes();

    let window = desktop.zelva("--logo writer");
    window.types("show 1234").presses("Left Left ctrl+6").types("*9\n").settles();
    assert!(window.screen().contains("show 12*9"), "F6 erases to the end of the line");
    window.closes();

    let window = desktop.zelva("--logo micro");
    window.types("no").presses("ctrl+backslash").types("print \"").presses("ctrl+grave");
    window.types("zelva\n").sees("\nželva");
}

#[test]
fn an_errors_details_follow_the_language_of_the_window() {
    let desktop = Desktop::new();
    desktop.write("empty.ptp", "");
    let window = desktop.zelva("--logo micro --language cs");
    window.presses("alt+o").clicks("empty.ptp").reads("soubor je prázdný");
    window.presses("alt+h").clicks("Italiano").presses("Escape").reads("il file è vuoto");
    assert!(window.closes().contains("the file is empty"));
}

#[test]
fn a_picture_to_keep_is_the_page_alone_with_round_circles_on_white() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    window.types("ht repeat 36 [fd 8 rt 10] show 6 * 7\n").sees("42");
    window.clicks("Picture").clicks("On white, for printing").clicks("Picture to keep");
    window.reads("Zelva/captures/picture-001.png");
    let picture = image::open(desktop.path("Zelva/captures/picture-001.png")).unwrap().to_rgb8();
    assert_eq!(picture.dimensions(), (2560, 1520));
    let ink = || picture.enumerate_pixels().filter(|it| it.2.0 != [0xFF; 3]);
    let span = |places: Vec<u32>| places.iter().max().unwrap() - places.iter().min().unwrap();
    let (width, height) =
        (span(ink().map(|it| it.0).collect()), span(ink().map(|it| it.1).collect()));
    assert!((700..1000).contains(&width) && width.abs_diff(height) <= 20, "{width} by {height}");
}
