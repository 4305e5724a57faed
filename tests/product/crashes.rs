//! A guest that dies is no success. No Logo line kills one, so these guests are made to die.

use crate::shell::{Outcome, Shell};
use zelva_compiler::assemble;

/// Runs a guest that starts the program, reads a line of it if there is one, and then goes wrong.
fn with_guest(going_wrong: &str, command: &str) -> Outcome {
    let source = format!(
        "org 0
        start: mvi a, 1
        out 0xFE
        in 0xFE
        ani 1
        jz finished
        read: in 0xFC
        cpi 10
        jnz read
        {going_wrong}
        finished: mvi a, 2
        out 0xFE
        hlt"
    );
    let shell = Shell::new();
    shell.write("guest", assemble(&source).unwrap().to_bytes()).write("a.logo", "print 1\n");
    shell.zelva(&format!("{command} --logo micro --image guest"))
}

#[test]
fn run_fails_when_the_guest_halts_starts_again_or_falls_back_to_the_monitor() {
    with_guest("nop", "run a.logo").succeeds();
    for going_wrong in ["hlt", "jmp start", "jmp 0x8C40", "jmp 0x8000"] {
        let outcome = with_guest(going_wrong, "run a.logo --limit 600");
        assert_eq!(outcome.status, 1, "{going_wrong}: {outcome:?}");
        assert!(outcome.stderr.contains("a.logo: the Logo has crashed"), "{outcome:?}");
    }
}

#[test]
fn headless_fails_when_the_guest_halts() {
    let shell = Shell::new();
    shell.write("guest", assemble("org 0\n hlt").unwrap().to_bytes());
    let outcome = shell.zelva("headless --logo micro --image guest --seconds 1");
    assert!(outcome.status == 1 && outcome.stderr.contains("has crashed"), "{outcome:?}");
}
