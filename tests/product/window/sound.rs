//! What reaches the sound device.

use crate::desktop::{Desktop, Window};
use crate::ear::Ear;

fn hears_the_tone(arguments: &str, speed: f64, only_integers: bool) {
    let desktop = Desktop::new();
    let ear = Ear::plug_into(&desktop, speed, only_integers);
    let window = desktop.zelva(arguments);
    plays_the_tone(&window, &ear);
    assert!(!window.closes().contains("sound"));
}

fn plays_the_tone(window: &Window, ear: &Ear) {
    window.types("cc tone 440 20 wait 10 show 6 * 7").settles();
    ear.heard().samples.clear();
    window.types("\n").sees("42");
    let (hertz, seconds) = ear.heard().tone();
    assert!(
        (hertz - 440.0).abs() < 4.4 && (seconds - 1.0).abs() < 0.02,
        "{hertz} Hz for {seconds} s"
    );
}

#[test]
fn a_device_that_comes_late_goes_away_and_comes_back_as_another_is_heard() {
    let desktop = Desktop::new();
    let window = desktop.zelva("");
    let complaints = || window.stderr().matches("no sound device").count();
    for (absences, only_integers) in [(1, false), (2, true)] {
        window.waits_for("the complaint", |_| complaints() == absences);
        window.types("cc wait 2 show 7 * 8\n").sees("56");
        let ear = Ear::plug_into(&desktop, 1.0, only_integers);
        window.waits_for("the device", |_| ear.heard().samples.len() > 10_000);
        plays_the_tone(&window, &ear);
        assert_eq!(complaints(), absences);
        ear.unplug_from(&desktop);
    }
    window.closes();
}

#[test]
fn tone_440_20_is_440_hertz_for_a_second() {
    hears_the_tone("", 1.0, false);
}

#[test]
fn so_it_is_at_the_highest_speed() {
    hears_the_tone("--speed max", 1.0, false);
}

#[test]
fn so_it_is_on_a_device_that_takes_only_integers_and_runs_slow() {
    hears_the_tone("", 0.99, true);
}

#[test]
fn one_key_gives_a_load_its_true_speed_and_its_sound() {
    let desktop = Desktop::new();
    let ear = Ear::plug_into(&desktop, 1.0, false);
    let window = desktop.start_zelva("--logo micro --paused");
    window.presses("alt+t alt+p").reads("True speed").reads("Loading");
    window.waits_for("the leader", |_| ear.heard().tone().1 > 0.3);
    let hertz = ear.heard().tone().0;
    assert!((hertz - 1200.0).abs() < 12.0, "{hertz} Hz");
    window.presses("alt+t").types("print 6*7\n").sees("42");
}
