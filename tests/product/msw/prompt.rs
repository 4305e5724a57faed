//! The commander on the large board, and the cassette.

use super::guest;
use super::hands::pupil;
use crate::person::Person;
use zelva_driver::{Dialect, Driver, GuestImage, Stroke};
use zelva_machine::{Computer, SocketKey};

#[test]
fn an_italian_procedure_is_typed_in_edited_and_run() {
    let mut pupil = pupil("it");
    pupil.sees("MSWLogo per il PMD 85");
    pupil.types("per città\nst \"però\nfine\nCITTÀ\n").sees("città definita\n? CITTÀ\nperò\n?");
    pupil.types("edita \"città\n").sees("per città\nst \"però\nfine");
    for key in [SocketKey::DOWN, SocketKey::END] {
        pupil.presses(Stroke::Socket(key));
    }
    pupil.types(" st 6 * 7").presses(Stroke::Socket(SocketKey::ESCAPE));
    pupil.types("città\n").sees("però\n42\n?");
}

#[test]
fn the_text_screen_shows_what_has_left_the_commander() {
    let berkeley = GuestImage::on(Computer::COLOUR2, Dialect::Berkeley.guest(), "en").unwrap();
    for mut pupil in [pupil("en"), Person::at_guest(&berkeley)] {
        pupil
            .types("repeat 70 [print 100 + repcount]\n")
            .sees("164\n165\n166\n167\n168\n169\n170\n?");
        assert!(!pupil.reads().contains("163"));
        pupil.types("textscreen\n").sees("125\n126");
        pupil.types("cleartext print \"top splitscreen\n").sees("top\n?");
        assert!(!pupil.reads().contains("170"));
    }
}

#[test]
fn a_timer_runs_at_the_prompt_and_the_half_typed_line_goes_on() {
    let mut pupil = pupil("en");
    pupil.types("settimer 1 60 [print \"ring cleartimer 1]\nprint 6 *");
    pupil.waits(200.0).sees("\nring\n? print 6 *").types(" 7\n").sees("? print 6 * 7\n42\n?");
}

#[test]
fn its_cassette_loads_and_starts() {
    let mut driver = Driver::with_our_monitor_on(Computer::COLOUR2).unwrap();
    driver.load_guest(&GuestImage::new(guest(), "it").unwrap()).unwrap();
    Person::at(driver).sees("MSWLogo per il PMD 85").types("aiuto \"tan\n").sees("la tangente");
}
