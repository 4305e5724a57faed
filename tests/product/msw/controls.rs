//! Windows, controls and boxes, worked by the mouse and the keys.

use super::hands::{Hands, pupil};
use crate::person::Person;
use crate::shell::Shell;
use zelva_machine::{Button, SocketKey};

const NAVY: [u8; 3] = [0, 0, 128];
const FACE: [u8; 3] = [192, 192, 192];
const WHITE: [u8; 3] = [255, 255, 255];

/// The screen's pixel for a place in the window of [`with_window`], in dialog units.
fn inside(x: i16, y: i16) -> (i16, i16) {
    (22 + 2 * x, 40 + 2 * y)
}

fn with_window(controls: &str) -> Person {
    let mut pupil = pupil("en");
    pupil.enters(&format!("windowcreate \"main \"w [Form] 10 10 150 100 []\n{controls}"));
    pupil
}

#[test]
fn a_button_runs_its_list_when_it_is_let_go_over_it_and_enabled() {
    let mut pupil = with_window("make \"n 0 buttoncreate \"w \"b [Go] 5 5 40 12 [make \"n :n + 1]");
    pupil.clicks(inside(20, 10)).clicks(inside(20, 10)).drags(inside(20, 10), inside(80, 50));
    pupil.clicks(inside(80, 50)).finds(":n", "2");
    pupil.enters("buttonenable \"b \"false").clicks(inside(20, 10)).finds(":n", "2");
    pupil.enters("buttonenable \"b \"true windowenable \"w \"false");
    pupil.clicks(inside(20, 10)).finds(":n", "2");
}

#[test]
fn windows_are_dragged_and_raised_and_never_touch_the_picture() {
    let mut pupil = with_window("windowcreate \"w \"v [Second] 60 10 150 100 []");
    let (shared, first_title, second_title) = ((200, 24), (100, 24), (400, 24));
    assert_eq!(pupil.clicks(first_title).colour_at(shared), NAVY);
    assert_ne!(pupil.colour_at(second_title), NAVY);
    assert_eq!(pupil.clicks(second_title).colour_at(shared), NAVY);
    assert_ne!(pupil.colour_at(first_title), NAVY);
    pupil.drags(second_title, (900, 424));
    assert_eq!((pupil.colour_at((400, 100)), pupil.colour_at((900, 500))), (WHITE, FACE));
    pupil.enters("penup setxy -400 250").finds("pixel", "[255 255 255]");
    pupil.enters("windowdelete \"w");
    assert_eq!((pupil.colour_at((100, 100)), pupil.colour_at((900, 500))), (WHITE, WHITE));
}

#[test]
fn the_mouse_works_lists_choices_and_scroll_bars() {
    let mut pupil = with_window(
        "listboxcreate \"w \"l 0 0 50 26 repeat 9 [listboxaddstring \"l repcount]
         groupboxcreate \"w \"g 0 30 60 50 checkboxcreate \"w \"g \"k [K] 5 35 40 10
         radiobuttoncreate \"w \"g \"a [A] 5 45 40 10 radiobuttoncreate \"w \"g \"b [B] 5 55 40 10
         scrollbarcreate \"w \"s 70 0 70 8 [make \"at scrollbarget \"s] scrollbarset \"s -50 50 0",
    );
    pupil.clicks(inside(10, 13)).finds("listboxgetselect \"l", "[2]");
    pupil.clicks(inside(45, 22)).clicks(inside(10, 13)).finds("listboxgetselect \"l", "[3]");
    pupil.clicks(inside(8, 40)).clicks(inside(8, 50)).clicks(inside(8, 60));
    let choices = "(list checkboxget \"k radiobuttonget \"a radiobuttonget \"b)";
    pupil.finds(choices, "[true false true]");
    pupil.clicks(inside(136, 4)).clicks(inside(82, 4)).finds(":at", "-9");
    pupil.drags(inside(101, 4), inside(148, 40)).finds(":at", "50");
    pupil.points(inside(74, 4)).holds(Button::Left, true).waits(1.0);
    pupil.holds(Button::Left, false).finds(":at < 42", "true");
}

#[test]
fn the_keys_work_a_window_and_come_back_to_the_commander() {
    let mut pupil = with_window(
        "comboboxcreate \"w \"c 0 0 50 11 listboxcreate \"w \"l 60 0 50 30
         foreach [ash birch cedar] [listboxaddstring \"l ?] groupboxcreate \"w \"g 0 30 60 50
         radiobuttoncreate \"w \"g \"a [A] 5 45 40 10 radiobuttoncreate \"w \"g \"b [B] 5 55 40 10
         buttoncreate \"w \"go [Go] 70 50 40 12 [print \"gone]",
    );
    pupil.strikes(&[SocketKey::Named(2)]).types("pera");
    pupil.strikes(&[SocketKey::LEFT, SocketKey::BACKSPACE, SocketKey::END]).types("r 2");
    pupil.strikes(&[SocketKey::TAB]).types("c").strikes(&[SocketKey::UP, SocketKey::TAB]);
    pupil.strikes(&[SocketKey::DOWN, SocketKey::TAB]).types(" \n").sees("gone\ngone\n");
    pupil.strikes(&[SocketKey::ESCAPE]).enters(" show getfocus").sees("[Commander]");
    let state = "(list comboboxgettext \"c listboxgetselect \"l radiobuttonget \"b)";
    pupil.finds(state, "[[pear 2] [birch] true]");
}

#[test]
fn a_button_that_disables_itself_does_not_pass_its_keys_to_the_next() {
    let mut pupil = with_window(
        "make \"n 0 buttoncreate \"w \"exit [Exit] 0 0 40 12 [make \"n :n + 1]
         buttoncreate \"w \"roll [Roll] 0 20 40 12 [buttonenable \"roll \"false]",
    );
    pupil.clicks(inside(20, 25)).strikes(&[SocketKey::ENTER, SocketKey::TAB, SocketKey::ENTER]);
    pupil.finds(":n", "1");
}

#[test]
fn a_control_on_the_screen_stays_on_its_place_in_the_picture() {
    let mut pupil = pupil("en");
    pupil.enters("buttoncreate \"main \"b [Go] 100 50 80 30 [print \"gone]");
    assert_eq!(pupil.colour_at((617, 275)), FACE);
    pupil.enters("scrolly 100");
    assert_eq!((pupil.colour_at((617, 275)), pupil.colour_at((617, 175))), (WHITE, FACE));
    pupil.clicks((650, 185)).sees("\ngone\n");
    // Page Down scrolls the view, but not while a control has the keys.
    assert_eq!(pupil.strikes(&[SocketKey::PAGE_DOWN]).colour_at((617, 175)), FACE);
    pupil.strikes(&[SocketKey::ESCAPE, SocketKey::PAGE_DOWN]);
    assert_eq!(pupil.colour_at((617, 175)), WHITE);
}

#[test]
fn a_dialog_keeps_the_mouse_from_other_windows_and_stop_closes_it() {
    let mut pupil = with_window("buttoncreate \"w \"b [Go] 5 5 40 12 [print 6 * 7]");
    let dialog = "dialogcreate \"w \"d [Wait] 200 10 80 60 [] print 7 * 8";
    pupil.enters(dialog).clicks(inside(20, 10));
    assert!(!pupil.reads().contains("42") && !pupil.reads().contains("56"));
    pupil.strikes(&[SocketKey::ESCAPE]).sees("\n56\n").enters("cleartext").enters(dialog);
    assert_eq!(pupil.colour_at((480, 100)), FACE);
    pupil.presses_stop().sees("Stopping...").clicks(inside(20, 10)).sees("\n42\n");
    assert!(pupil.colour_at((480, 100)) == WHITE && !pupil.reads().contains("56"));
}

#[test]
fn the_boxes_give_their_answers() {
    let mut pupil = pupil("en");
    pupil.enters("messagebox [Title] [Text] print 6 * 7").types("\n").sees("\n42\n");
    pupil.enters("show yesnobox [A] [B]").types("\n").sees("\ntrue\n");
    pupil.enters("show yesnobox [A] [B]").strikes(&[SocketKey::TAB]).types(" ").sees("\nfalse\n");
    pupil.enters("show questionbox [A] [B]").types("ripe [plum] 3\n").sees("\n[ripe [plum] 3]\n");
    pupil.enters("show selectbox [A] [a b c]").strikes(&[SocketKey::END]).types("\n").sees("\n3\n");
    pupil.enters("show selectbox [A] [a b c]").strikes(&[SocketKey::ESCAPE]).sees("\n0\n");
    pupil
        .enters("show (list readchar readword readlist)")
        .types("ab c\nd e\n")
        .sees("[a b c [d e]]");
    pupil.enters("show readlist").strikes(&[SocketKey::ESCAPE]).sees("Stopping...");
}

#[test]
fn files_are_picked_from_the_drive_and_edited_without_being_run() {
    let mut pupil = pupil("en");
    std::fs::create_dir(pupil.drive().join("box")).unwrap();
    for name in ["a.bmp", "b.txt", "box/c.txt"] {
        std::fs::write(pupil.drive().join(name), "no instruction\n").unwrap();
    }
    let open = "show dialogfileopen \"*.TXT";
    pupil.enters(open).strikes(&[SocketKey::DOWN]).types("\n").sees("\nb.txt\n");
    pupil.enters(open).strikes(&[SocketKey::DOWN; 2]).types("\n").strikes(&[SocketKey::DOWN]);
    pupil.types("\n").sees("\nbox/c.txt\n");
    pupil.enters(open).types("none\n").strikes(&[SocketKey::ESCAPE]).sees("\n[]\n");
    pupil.enters("show dialogfilesave \"b.txt").types("\n").strikes(&[SocketKey::ESCAPE]);
    pupil.types("2\n").sees("\nb.txt2\n");
    pupil.enters("windowfileedit \"b.txt [print 6 * 7]").types("still ");
    pupil.strikes(&[SocketKey::ESCAPE]).sees("42\n?");
    let text = std::fs::read_to_string(pupil.drive().join("b.txt")).unwrap();
    assert_eq!(text.trim_end(), "still no instruction");
}

#[test]
fn under_run_boxes_and_dialogs_read_standard_input() {
    let shell = Shell::new();
    shell.write(
        "a.logo",
        "messagebox [Note] [Read me]
         show yesnobox [Ask] [Sure?]
         show questionbox [Ask] [Name?]
         show selectbox [Pick] [red [dark blue]]
         show dialogfileopen \"*.bmp
         to setup
         buttoncreate \"d \"more [Once More] 0 0 9 9 [print \"more]
         buttoncreate \"d \"end [Done] 0 0 9 9 [dialogdelete \"d]
         end
         dialogcreate \"main \"d [Loop] 0 0 50 50 [setup]
         show readlist",
    );
    let input = "Yes\nAda Byron\n2\na.bmp\nonce more\nmore\nend\nthe rest\n";
    assert_eq!(
        shell.zelva_with(&["run", "a.logo", "--logo", "msw"], input).succeeds(),
        "Note\nRead me\nAsk\nSure?\ntrue\nAsk\nName?\n[Ada Byron]\nPick\n1. red\n2. dark blue\n2\n\
         Open\n*.bmp\na.bmp\nmore\nmore\n[the rest]\n"
    );
}

#[test]
fn the_paint_demonstration_draws_mirrors_saves_and_undoes_in_both_languages() {
    const INK: [u8; 3] = [220, 40, 90];
    for (language, file) in [("en", "painting.bmp"), ("it", "pittura.bmp")] {
        let mut pupil = pupil(language);
        pupil.enters("demo.paint").waits(1.0).clicks((48, 192));
        pupil.drags((600, 200), (700, 200)).waits(0.3);
        assert_eq!([(650, 200), (374, 200)].map(|place| pupil.colour_at(place)), [INK; 2]);
        pupil.clicks((170, 528)).types("\n").waits(1.0);
        assert_eq!(image::image_dimensions(pupil.drive().join(file)).unwrap(), (780, 640));
        assert_eq!(pupil.clicks((70, 494)).waits(0.3).colour_at((650, 200)), WHITE);
    }
}
