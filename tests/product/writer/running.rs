//! Programs that are stopped, interrupted, asked for input or run out of room, and their sound.

use super::{Pupil, pupil, pupil_in};
use crate::person::SAMPLE_RATE;
use crate::shell::Shell;
use zelva_machine::SocketKey;

#[test]
fn stop_breaks_any_loop_or_wait() {
    let mut pupil = pupil();
    pupil.defines("to f\nf\nend");
    let loops = ["f", "repeat 999999999 []", "fd 999999999999", "wait 9999", "tone 99 255"];
    for line in loops.into_iter().chain(["show readchar", "show readlist"]) {
        pupil.types(&format!("cc {line}\n")).waits(5.0).presses_stop().sees("Stopped!!!");
        assert!(pupil.listens(0.2)[4800..].iter().all(|sample| sample.abs() < 0.01), "{line}");
        assert_eq!(pupil.asks("show 1 + 1"), "2");
    }
}

#[test]
fn the_workspace_outlives_a_full_stack_and_a_full_heap() {
    let mut pupil = pupil();
    pupil.defines("to deep :n\nop 1 + deep :n\nend\nto fat\nmake \"l se :l :l\nfat\nend");
    pupil.does("make \"n 7 make \"l [a]");
    pupil.types("show deep 1\n").waits(100.0).sees("Out of space in deep");
    pupil.types("fat\n").waits(100.0).sees("Out of space in fat");
    assert_eq!(pupil.asks("show 1 / 0"), "Can't divide by zero");
    assert_eq!(pupil.asks("clearname \"l (show :n space > 100000)"), "7 true");
}

#[test]
fn an_event_runs_at_the_prompt_in_a_loop_and_in_a_wait() {
    let mut pupil = pupil();
    pupil.does("when \"n [insert \"n] when \"Z [stopall]").hits(&[SocketKey::Control(b'N')]);
    for line in ["repeat 999999999 [rt 1]\n", "wait 9999\n"] {
        pupil
            .types(line)
            .waits(2.0)
            .hits(&[SocketKey::Control(b'N')])
            .hits(&[SocketKey::Control(b'Z')]);
    }
    pupil.does("clearevents").hits(&[SocketKey::Control(b'N')]);
    assert_eq!(pupil.page_text(), "nnn");
}

#[test]
fn events_interrupt_one_another_until_the_stack_is_full() {
    let mut pupil = pupil();
    pupil.does("when \"n [insert \"n wait 9999]").types("wait 9999\n").waits(2.0);
    for _ in 0..20 {
        if !pupil.hits(&[SocketKey::Control(b'N')]).reads().contains("Out of space") {
            continue;
        }
        assert!(pupil.page_text().len() >= 5, "{}", pupil.page_text());
        return assert_eq!(pupil.asks("show towards [3 3]"), "45");
    }
    panic!("the stack is never full");
}

#[test]
fn a_program_reads_keys_and_lines() {
    let mut pupil = pupil();
    pupil.types("insert \"Name: print count readlist\nAnn Leee").hits(&[SocketKey::BACKSPACE]);
    pupil.types("\nprint last readlistcc\na [b c]\n");
    pupil.types("wait 40 (print key? readchar ascii readchar key?)\nq").hits(&[SocketKey::LEFT]);
    assert_eq!(pupil.waits(3.0).page_text(), "Name:Ann Lee\n2\nb c\ntrue q 17 false");
}

#[test]
fn standard_input_feeds_a_program() {
    let shell = Shell::new();
    shell.write("a.logo", "show key? show readchar show readlist show readlistcc");
    let printed = shell.zelva_with(&["run", "a.logo"], "яa [b]\nc\n").succeeds();
    assert_eq!(printed, "true\nя\n[a [b]]\n[c]\n");
}

#[test]
fn tones_have_their_pitch_and_length() {
    let mut pupil = pupil();
    for (hertz, ticks) in [(37.0, 40.0), (440.0, 20.0), (1234.5, 3.0), (9999.0, 10.0)] {
        pupil.driver.type_text(&format!("tone {hertz} {ticks}\n")).unwrap();
        let samples = pupil.listens(5.0);
        let loudest = samples.iter().fold(0.0_f32, |loudest, sample| loudest.max(sample.abs()));
        let (mut rises, mut is_low) = (Vec::new(), true);
        for (index, &sample) in samples.iter().enumerate() {
            if is_low && sample > loudest / 4.0 {
                rises.push(index as f64 / f64::from(SAMPLE_RATE));
            }
            is_low = sample < -loudest / 16.0 || is_low && sample <= loudest / 4.0;
        }
        let seconds = rises[rises.len() - 1] - rises[0];
        let heard = (rises.len() - 1) as f64 / seconds;
        assert!((heard / hertz - 1.0).abs() < 0.01, "{heard} Hz for {hertz}");
        assert!((seconds * 20.0 / ticks - 1.0).abs() < 0.02, "{seconds} s for {ticks} ticks");
    }
}

#[test]
fn the_bundled_pages_run_to_their_ends_in_each_language() {
    for (language, endings) in [
        ("en", ["to this day", "Frere Jacques", "play again", "made of trees"]),
        ("cs", ["dodnes", "Bratře Kubo", "Ještě jednou", "ze stromů"]),
        ("ru", ["до сих пор", "Братец Яков", "Еще раз", "из деревьев"]),
    ] {
        let mut pupil = pupil_in(language);
        for (page, ending) in ["story", "tune", "game", "fractal"].into_iter().zip(endings) {
            pupil.types(&format!("cc getpage \"{page}\n")).sees(ending);
            assert_eq!(pupil.asks("show pagelist"), "[]");
            pupil.photographs(&format!("writer-{page}-{language}"));
        }
    }
}

#[test]
fn a_million_tail_calls_finish() {
    let program = "to down :n\nif :n = 0 [stop]\ndown :n - 1\nend\ndown 1000000 show \"done";
    assert_eq!(Shell::new().write("a.logo", program).zelva("run a.logo").succeeds(), "done\n");
}
