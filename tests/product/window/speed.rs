//! The accelerator and slow motion.

use crate::desktop::Desktop;

#[test]
fn berkeley_logo_starts_accelerated_and_says_so_even_with_no_bars() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo berkeley");
    window.reads("Accelerated 50×").types("repeat 360 [fd 1 rt 1] print 6 * 7\n").sees("42");
    window.xdotool("mousemove 400 400").presses("alt+f");
    window.waits_for("the badge", |it| it["texts"].as_array().unwrap().contains(&"50×".into()));
    window.presses("alt+f").clicks("Machine").clicks("LogoWriter").settles().reads("True speed");
}

#[test]
fn the_keys_and_the_slider_go_from_slow_motion_to_the_most() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--speed 3");
    window.reads("Accelerated 3×").presses("alt+equal").reads("Accelerated 5×");
    window.presses("alt+0").reads("True speed").presses("alt+minus").reads("Slow motion 1/2");
    window.clicks("Speed").xdotool("mousedown 1 mousemove_relative 200 0 mouseup 1");
    window
        .reads("Accelerated max")
        .waits_for("a high speed", |it| it["speed"].as_u64() > Some(200));
    window.types("print 6 * 7\n").sees("42").clicks("Speed max").reads("True speed");
    window
        .xdotool("mousemove 400 400")
        .types("repeat 9999 [fd 1 rt 1]\n")
        .reads("Tired of waiting?");
}

#[test]
fn the_window_answers_when_the_host_cannot_keep_up() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo micro --speed 10000");
    window.types("repeat 30000 [repeat 30000 [rt 1]]\n").reads("cannot keep up 10000×");
    window.clicks("Stop").types("print 6*7\n").sees("42").presses("alt+0").reads("True speed");
}
