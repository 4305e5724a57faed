//! Threaded code does what the evaluator does, and how much sooner.

use zelva_driver::{Dialect, Driver};

use super::run;
use crate::cases;
use crate::collector::{limit_allowance, run_prepared, usual_image};

/// No instruction of these programs runs so often.
const NEVER: u8 = u8::MAX;

/// What a program prints if each instruction is compiled at its run number `runs`, with a collection
/// after so many cells; and how it has ended unless that is as it should.
fn outcome(program: &str, runs: u8, cells: u8, fails: bool) -> (String, Option<String>) {
    let logo = usual_image(Dialect::Berkeley.guest());
    let address = logo.image.address_of("kernel::evaluator::threaded::RUNS_BEFORE_COMPILING");
    run_prepared(&logo, program, fails, |driver: &mut Driver, is_early| {
        driver.machine.poke(address.unwrap(), &[runs]);
        limit_allowance(driver, &logo, if is_early { cells } else { 0 });
    })
}

fn assert_same_when_threaded(program: &str, choices: &[(u8, u8)]) {
    let (expected, ending) = outcome(program, NEVER, 0, false);
    assert_eq!(ending, None, "{program}\n{expected}");
    for &(runs, cells) in choices {
        let (printed, ending) = outcome(program, runs, cells, false);
        let difference = printed.lines().zip(expected.lines()).find(|(ours, its)| ours != its);
        assert!(
            printed == expected && ending.is_none(),
            "{program}\ncompiled at run {runs}, allowance {cells}: {difference:?}, {ending:?}"
        );
    }
}

#[test]
fn the_cases_pass_when_instructions_are_compiled_at_once() {
    cases::check("berkeley", |case| {
        let runs = 1 + (crc32fast::hash(case.name.as_bytes()) % 2) as u8;
        let (printed, crash) = outcome(&case.program, runs, 0, case.ends_in_error);
        Some(format!("{}compiled at run {runs}", case.fault(&printed, crash)?))
    });
}

/// Each shows its errors with their places, and changes something that threaded code relies on.
const CHANGES: &[&str] = &[
    // A procedure is defined afresh, erased or traced while calls of it wait.
    "to f :n\noutput :n\nend
     to g :n\nif :n = 0 [define \"f [[n] [output -:n]] output 0]\noutput (g :n - 1) + f :n\nend
     to h :n\nif :n = 6 [erase \"f]\nif :n = 3 [trace \"f]\noutput 1\nend
     repeat 3 [print g 5]  repeat 8 [try [print (h repcount) + f h repcount]]",
    "to f :a\noutput :a\nend
     repeat 9 [if repcount = 5 [define \"f [[a b] [output :a * :b]]] try [show (list f 2 3)]]",
    "make \"redefp \"true
     repeat 9 [if repcount = 5 [define \"first [[l] [output last :l]]] print first [a b]]",
    "repeat 9 [if repcount = 5 [trace [[] [x]]] make \"x repcount]",
    "make \"l [print 1]  define \"f (list [] (list \"if \"\"true :l))
     repeat 9 [if repcount = 5 [.setfirst :l \"show .setbf :l [[2]]] f]",
    // `erract` supplies a value in the middle of an instruction.
    "to f :n\noutput :n\nend
     to g :n\noutput (f 1) + 2 * (f 3) + first ifelse :n < 6 [[4]] [[]]\nend
     make \"erract [[7]]  repeat 9 [print g repcount]  repeat 4 [print 1 + count :none]",
    // Tail calls begin at a certain depth, and errors then name other lines.
    "to down :n\nif :n = 0 [output first []]\noutput down :n - 1\nend
     to odd :n\nif :n = 0 [stop]\noutput even :n - 1\nend
     to even :n\nlocal \"x\nif :n > 0 [output odd :n - 1]\noutput :x\nend
     to walk :n\nif :n = 0 [output 1]\nif :n > 0 [walk :n - 1 stop]\nend
     for [n 0 9] [try [print down :n] try [walk :n]]  for [n 50 51] [try [print odd :n]]",
    "to f :n\nmake \"n :n + 1\nlocalmake \"m :n\noutput :m\nend  \nmake \"n 0 make \"m 0
     to g :n\ntag \"again\nmake \"n f :n\nif :n < 9 [goto \"again]\nrepeat 2 [output :n]\nend
     repeat 4 [show (list (g repcount) + (f 1) :n :m)]",
    ".macro m :n\nif :n > 4 [output :n]\noutput [1]\nend\nrepeat 8 [try [print 1 + m repcount]]",
];

const TRY: &str = "to try :try\ncatch \"error :try\nshow error\nend\n";

#[test]
fn threaded_code_follows_what_a_program_changes() {
    for program in CHANGES {
        assert_same_when_threaded(&format!("{TRY}{program}"), &[(1, 0), (2, 0), (3, 7)]);
    }
}

/// Stand for an expression and for an instruction.
const HOLES: [char; 2] = ['E', 'I'];
const OPERANDS: &str = ":n|:n|:m|:m|1|2|-3|15000|0.5|repcount|one|\"7";
const ODD_OPERANDS: &str = "\"a|[]|[1 2]|:none|\"true|silent|{1}|)|unknown|stop|?";
const EXPRESSIONS: &str = "E + E|E - E|E * E|(E)|(- E)|twice E|(twice E)|both E E|(both E E)|sum E E\
    |(sum E E E)|first list E E|count word E E|ifelse E < E [E] [E]|ifelse :n = 2 [I E] [E]|run [E]\
    |(ifelse and E > 1 not E = 2 [E] [E])|optional E|(optional E E)|keeps E|remainder E 7|abs E";
const INSTRUCTIONS: &str = "print E|print E|make \"m E|if E > E [I]|if :n > 2 [I I]|output E\
    |ifelse :n < 3 [I] [I]|(print E E)|say E|if :n = 4 [stop]|repeat 2 [I]|if :n > 3 [output E]|E";
const PROCEDURES: &str = "to one\noutput 1\nend\nto silent\nend\nto twice :m\noutput :m * 2\nend
    to both :n :k\noutput :n - :k\nend\nto optional :a [:b 2]\noutput :a + :b\nend
    to keeps :a\nlocalmake \"m :a\noutput :m\nend\nto say :a\nprint :a\nend
    to abs :a\noutput ifelse :a < 0 [abs -:a] [:a]\nend\n";

fn random_text(random: &mut fastrand::Rng, hole: char, depth: u8) -> String {
    let forms = match hole {
        'I' if depth == 0 => "print :m",
        'I' => INSTRUCTIONS,
        _ if random.u8(..40) == 0 => ODD_OPERANDS,
        _ if depth == 0 || random.u8(..4) == 0 => OPERANDS,
        _ => EXPRESSIONS,
    };
    let form = random.choice(forms.split('|').collect::<Vec<_>>()).unwrap();
    let fill = |letter| match HOLES.contains(&letter) {
        true => random_text(random, letter, depth - 1),
        false => letter.to_string(),
    };
    form.chars().map(fill).collect()
}

#[test]
fn random_procedures_do_the_same_when_threaded() {
    let seeds = std::env::var("THREADED_SEEDS").map_or(6, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut program = format!("{TRY}{PROCEDURES}");
        for number in 0..10 {
            let [first, second] = [3, 4].map(|depth| random_text(&mut random, 'I', depth));
            program += &format!("to p{number} :n\n{first}\n{second}\nend\nmake \"m 1\n");
            program += &format!("repeat 6 [try [show runresult [p{number} repcount]]]\n");
        }
        assert_same_when_threaded(&program, &[(1 + (seed % 3) as u8, (seed % 2 * 40) as u8)]);
    }
}

#[test]
fn more_busy_instructions_than_there_is_room_for_still_run() {
    let lines = "make \"x :x + (f 1) * (f 2) - (f 1)\n".repeat(120);
    let program = format!(
        "to f :n\noutput :n\nend\nto long\n{lines}end\nmake \"x 0 repeat 60 [long] print :x"
    );
    assert_eq!(run(&program).stdout, "7200\n");
}

#[test]
fn fib_27_takes_at_most_1900_seconds() {
    let outcome = run(include_str!("../../../benches/logo/fib.logo"));
    assert_eq!(outcome.stdout, "196418\n");
    assert!(outcome.stat("emulated_seconds") <= 1900.0, "{outcome:?}");
}

#[test]
fn a_branch_that_is_first_taken_late_becomes_as_quick_as_any() {
    let cycles = |first, rounds| {
        let choice = format!("if repcount > {first} [make \"x :x + 1]");
        run(&format!("make \"x 0 repeat {rounds} [{choice}]")).stat("cycles")
    };
    // The first rounds also pay for compiling the instruction again.
    let later_rounds = |first| cycles(first, 5000) - cycles(first, 1000);
    assert!(later_rounds(50) < 1.01 * later_rounds(0));
}
