//! No text and no keys crash a Logo, overflow its stack, hang it beyond STOP or damage its heap.

use super::health::image_to_try;
use super::mutation::try_cases;
use super::streams::{LARGE_VALUES, LEFT_OUT, PRELUDE, Streams, manner_of};
use super::trial::{Step, Trial};
use crate::collector::usual_image;
use crate::shell::Shell;
use crate::{cases, msw};
use zelva_driver::{Dialect, Guest, GuestImage};
use zelva_machine::CLOCK_HZ;

/// A session is so many streams of so many steps, and Logo is examined after each stream.
const STREAMS: usize = 5;
const STEPS: usize = 12;
/// After a program with one of these, the examination's lines may rightly mean something else.
const SPOILING: [&str; 8] =
    ["redefp", "printdepthlimit", "printwidthlimit", "kept", "dos", "system", ".deposit", ".out"];

/// A Logo, or the image to try in its place.
pub fn logo(guest: &'static Guest) -> GuestImage {
    let mut logo = usual_image(guest);
    logo.image = image_to_try().unwrap_or(logo.image);
    logo
}

/// The names that a Logo says it has.
fn names(guest: &Guest) -> Vec<String> {
    let program = match manner_of(guest) {
        Dialect::Writer => "print .primitives print \"help",
        Dialect::Micro => "print primitives",
        Dialect::Berkeley => "print primitives help",
    };
    let run = format!("run names.logo --logo {guest}");
    let printed = Shell::new().write("names.logo", program).zelva(&run).succeeds();
    let names = printed.split("For one of them").next().unwrap().split_whitespace();
    names.filter(|it| it.is_ascii()).map(String::from).collect()
}

/// Examines a Logo after some steps, and looks for the one to blame if something is wrong.
fn examine(trial: &mut Trial, logo: &GuestImage, text: &str, steps: &[Step]) {
    let Err(fault) = trial.examine() else { return };
    let allowance = trial.allowance;
    let fails = |steps: &[Step]| {
        let mut trial = Trial::start(logo, text);
        trial.allowance = allowance;
        steps.iter().for_each(|step| trial.take(step));
        trial.examine().is_err()
    };
    let last = &steps[steps.len().saturating_sub(STEPS)..];
    let blamed = [&[][..]].into_iter().chain(last.chunks(1)).chain([last]).find(|it| fails(it));
    let brief = |text: String| format!("{text:.200} ({} bytes)\n", text.len());
    let steps: String = blamed.unwrap_or(steps).iter().map(|it| brief(format!("{it:?}"))).collect();
    let text = brief(format!("{:?}", &text[PRELUDE.len()..]));
    panic!("{fault}\n--- with an allowance of {allowance}, after\n{text}{steps}");
}

fn streams(guest: &'static Guest) {
    streams_of(logo(guest), names(guest));
}

fn streams_of(logo: GuestImage, names: Vec<String>) {
    let guest = logo.edition.guest;
    let (mut cycles, mut unused_stack) = (0, usize::MAX);
    let sessions = try_cases(guest.name, 4, |random| {
        let mut writer = Streams::new(guest, &names, random);
        let is_large = manner_of(guest) != Dialect::Micro && writer.random.u8(..4) == 0;
        let large = if is_large { LARGE_VALUES } else { "" };
        let text = format!("{PRELUDE}{large}{}", writer.definitions());
        let (mut trial, mut steps) = (Trial::start(&logo, &text), Vec::new());
        for _ in 0..STREAMS {
            trial.allowance = if writer.random.u8(..4) == 0 { writer.random.u8(1..30) } else { 0 };
            for _ in 0..STEPS {
                steps.push(match writer.random.u8(..40) {
                    0..=1 => Step::Keys(writer.keys()),
                    2 if manner_of(guest) != Dialect::Writer => Step::Text(writer.definitions()),
                    3..=8 => Step::Line(writer.line(), 100),
                    _ => Step::Line(writer.line(), 2),
                });
                trial.take(steps.last().unwrap());
            }
            examine(&mut trial, &logo, &text, &steps);
        }
        cycles += trial.driver.machine.cycles();
        unused_stack = unused_stack.min(trial.unused_stack());
    });
    let lines = sessions as usize * STREAMS * STEPS;
    println!("{guest}: {lines} lines in {cycles} cycles; {unused_stack} bytes of stack to spare");
}

fn malformed_text(guest: &'static Guest) {
    let (logo, names) = (logo(guest), names(guest));
    let name = format!("malformed text for {guest}");
    let tried = try_cases(&name, 8, |random| {
        let text = PRELUDE.to_owned() + &Streams::new(guest, &names, random).malformed();
        examine(&mut Trial::start(&logo, &text), &logo, &text, &[]);
    });
    println!("{name}: {tried} cases");
}

/// Tries lines of one kind. They come as text, which may be longer than a typed line, but for
/// LogoWriter, which takes text only as it starts.
fn lines_of(guest: &'static Guest, kind: &str, line: fn(&mut Streams) -> String) {
    let (logo, names) = (logo(guest), names(guest));
    let name = format!("{kind} for {guest}");
    let tried = try_cases(&name, 3, |random| {
        let mut writer = Streams::new(guest, &names, random);
        let step = |_| match (manner_of(guest), line(&mut writer) + "\n") {
            (Dialect::Writer, line) => Step::Line(line, 2),
            (_, line) => Step::Text(line),
        };
        let steps: Vec<_> = (0..STEPS).map(step).collect();
        let mut trial = Trial::start(&logo, PRELUDE);
        steps.iter().for_each(|step| trial.take(step));
        examine(&mut trial, &logo, PRELUDE, &steps);
    });
    println!("{name}: {} lines", tried as usize * STEPS);
}

fn changed_programs(guest: &'static Guest) {
    let (logo, names) = (logo(guest), names(guest));
    let mut programs = cases::of(guest.name);
    let set = logo.edition.character_set;
    programs.retain(|case| case.language != "it");
    programs.retain(|case| case.language != "cs" || set.encode('ř').is_some());
    programs.retain(|case| !SPOILING.iter().any(|word| case.program.to_lowercase().contains(word)));
    let name = format!("changed programs for {guest}");
    let tried = try_cases(&name, 30, |random| {
        let (case, allowance) =
            (random.choice(&programs).unwrap(), random.u8(..20) * random.u8(..2));
        let program = Streams::new(guest, &names, random).changed(&case.program);
        let text = PRELUDE.to_owned() + &program;
        let examined = Trial::start_with_allowance(&logo, &text, allowance).examine();
        examined.unwrap_or_else(|fault| {
            panic!("{fault}\n--- with an allowance of {allowance}\n{program}")
        });
    });
    println!("{name}: {tried} cases");
}

/// Gives every primitive the values that take longest to go through, and presses STOP.
fn largest_values(guest: &'static Guest) {
    let (logo, large) =
        (logo(guest), if manner_of(guest) == Dialect::Micro { "" } else { LARGE_VALUES });
    let mut trial = Trial::start(&logo, &format!("{PRELUDE}{large}"));
    trial.driver.run(100 * CLOCK_HZ);
    let (ready, mut deaf) = (trial.driver.machine.clone(), Vec::new());
    for name in names(guest).iter().filter(|name| !LEFT_OUT.contains(&name.as_str())) {
        for inputs in [":t :u :t", ":w :w :w", ":y :y :y", "1 :w 1", ":y :w :t", "\"x :t"] {
            let line = format!("{name} {inputs}\n");
            trial.driver.machine = ready.clone();
            deaf.extend(trial.is_deaf_after(&line).then(|| line + &trial.busiest_code()));
        }
    }
    assert!(deaf.is_empty(), "STOP does not stop:\n{}", deaf.join("\n"));
}

#[test]
#[ignore = "takes up to a minute"]
fn writer_heeds_stop_in_each_primitive() {
    largest_values(Dialect::Writer.guest());
}

#[test]
#[ignore = "takes up to a minute"]
fn micro_heeds_stop_in_each_primitive() {
    largest_values(Dialect::Micro.guest());
}

#[test]
#[ignore = "takes up to a minute"]
fn berkeley_heeds_stop_in_each_primitive() {
    largest_values(Dialect::Berkeley.guest());
}

#[test]
#[ignore = "takes a few minutes"]
fn msw_heeds_stop_in_each_primitive() {
    largest_values(msw::guest());
}

/// Each of these once failed.
#[test]
fn faults_that_were_found() {
    let line = |text: &str| vec![Step::Line(format!("{text}\n"), 2)];
    let left_open = vec![Step::Text("to g\n{\nend\n".into())];
    for (dialect, text, steps) in [
        (Dialect::Writer, String::new(), line("shade fill")),
        (Dialect::Micro, "repeat ".repeat(300), vec![]),
        (Dialect::Micro, String::new(), left_open),
        (Dialect::Berkeley, "print [".to_owned() + &"ab ".repeat(40_000), vec![]),
        (Dialect::Berkeley, "print -".to_owned() + &"a".repeat(2000), vec![]),
        (Dialect::Berkeley, String::new(), line("repeat 999 [epspict \"z]")),
        (Dialect::Berkeley, String::new(), line("forever [gc cs fill]")),
        (Dialect::Berkeley, String::new(), line("array 30000")),
        (Dialect::Berkeley, String::new(), line("array 65535")),
        (Dialect::Berkeley, String::new(), line("iseq 1e18 1e9")),
        (Dialect::Berkeley, String::new(), line("remdup iseq 1 9000")),
        (Dialect::Berkeley, String::new(), line("setitem 1 {1} :t")),
        (Dialect::Berkeley, String::new(), line("substringp word long 12 \"c long 13")),
        (Dialect::Berkeley, String::new(), line(":t = :u")),
        (Dialect::Writer, String::new(), line(":t = :u")),
        (Dialect::Writer, String::new(), line("show :t")),
        (Dialect::Micro, String::new(), line(":t = :u")),
        (Dialect::Micro, String::new(), line("fd :t")),
        (Dialect::Berkeley, String::new(), line("forever [edn \"x]")),
        (Dialect::Micro, String::new(), line("repeat 999 [edit \"spin]")),
        (Dialect::Writer, String::new(), line("repeat 999 [shapes]")),
        (Dialect::Writer, String::new(), line("repeat 999 [contents]")),
    ] {
        let (logo, text) = (logo(dialect.guest()), format!("{PRELUDE}{text}\n"));
        let mut trial = Trial::start(&logo, &text);
        steps.iter().for_each(|step| trial.take(step));
        examine(&mut trial, &logo, &text, &steps);
    }
}

#[test]
fn writer_streams() {
    streams(Dialect::Writer.guest());
}

#[test]
fn micro_streams() {
    streams(Dialect::Micro.guest());
}

#[test]
fn berkeley_streams() {
    streams(Dialect::Berkeley.guest());
}

#[test]
fn writer_streams_in_czech() {
    let guest = Dialect::Writer.guest();
    let mut names = names(guest);
    let accented = ["žluťoučký", "ĎÁBEL", "\"Ôsmy", ":ľan", "ПОМОЩЬ", "Ё", "savepic \"kůň"];
    names.extend(accented.repeat(5).into_iter().map(String::from));
    streams_of(GuestImage::new(guest, "cs").unwrap(), names);
}

#[test]
fn writer_malformed_text() {
    malformed_text(Dialect::Writer.guest());
}

#[test]
fn micro_malformed_text() {
    malformed_text(Dialect::Micro.guest());
}

#[test]
fn berkeley_malformed_text() {
    malformed_text(Dialect::Berkeley.guest());
}

#[test]
fn writer_changed_programs() {
    changed_programs(Dialect::Writer.guest());
}

#[test]
fn micro_changed_programs() {
    changed_programs(Dialect::Micro.guest());
}

#[test]
fn berkeley_changed_programs() {
    changed_programs(Dialect::Berkeley.guest());
}

#[test]
fn writer_primitives_on_primitives() {
    lines_of(Dialect::Writer.guest(), "primitives on primitives", |it| it.chain());
}

#[test]
fn micro_primitives_on_primitives() {
    lines_of(Dialect::Micro.guest(), "primitives on primitives", |it| it.chain());
}

#[test]
fn berkeley_primitives_on_primitives() {
    lines_of(Dialect::Berkeley.guest(), "primitives on primitives", |it| it.chain());
}

#[test]
fn writer_extreme_numbers() {
    lines_of(Dialect::Writer.guest(), "extreme numbers", |it| it.extreme_call());
}

#[test]
fn micro_extreme_numbers() {
    lines_of(Dialect::Micro.guest(), "extreme numbers", |it| it.extreme_call());
}

#[test]
fn berkeley_extreme_numbers() {
    lines_of(Dialect::Berkeley.guest(), "extreme numbers", |it| it.extreme_call());
}

#[test]
fn msw_streams() {
    streams(msw::guest());
}

#[test]
fn msw_malformed_text() {
    malformed_text(msw::guest());
}

#[test]
fn msw_changed_programs() {
    changed_programs(msw::guest());
}

#[test]
fn msw_primitives_on_primitives() {
    lines_of(msw::guest(), "primitives on primitives", |it| it.chain());
}

#[test]
fn msw_extreme_numbers() {
    lines_of(msw::guest(), "extreme numbers", |it| it.extreme_call());
}
