//! `zelva run`: input, output, exit statuses, and many files at once.

use crate::{person::Person, shell::Shell};
use std::io::Read;
use std::process::Stdio;
use zelva_driver::{Dialect, Driver, Logo, start_of_block};
use zelva_machine::{CLOCK_HZ, Machine, Stop, debug::Executed};

const BANK: usize = 0x4000;
const LOGOS: [&str; 3] = ["writer", "micro", "berkeley"];

#[test]
fn a_program_prints_and_reads_and_nothing_else_shows() {
    let shell = Shell::new();
    shell.write("a.logo", "to twice :x\noutput 2 * :x\nend\nprint twice first readlist\n");
    for logo in ["writer", "berkeley"] {
        let outcome = shell.zelva_with(&["run", "a.logo", "--logo", logo], "21 x\r\n");
        assert_eq!((outcome.status, &*outcome.stdout, &*outcome.stderr), (0, "42\n", ""), "{logo}");
    }
}

#[test]
fn an_error_gives_its_line_and_status_1_and_the_limit_status_3() {
    let shell = Shell::new();
    shell.write("bad.logo", "print 1\n\nnonsense\nprint 2\n");
    shell.write("endless.logo", "to spin\nspin\nend\nspin\n");
    for logo in LOGOS {
        let failed = shell.zelva(&format!("run bad.logo --logo {logo}"));
        assert_eq!((failed.status, &*failed.stderr), (1, "bad.logo:3\n"), "{logo}");
        assert!(
            failed.stdout.starts_with("1\n") && failed.stdout.to_lowercase().contains("nonsense")
        );

        let stopped = shell.zelva(&format!("run endless.logo --logo {logo} --limit 5 --stats"));
        assert_eq!((stopped.status, stopped.stat("emulated_seconds").round()), (3, 5.0), "{logo}");
    }
}

#[test]
fn all_engines_count_the_same_cycles() {
    let shell = Shell::new();
    shell.write("a.logo", "repeat 3 [fd 10 / 3 rt 90]\n");
    for logo in LOGOS {
        let [fast, others @ ..] =
            ["", "--plain", "--engine plain", "--engine portable", "--profile"].map(|engine| {
                let outcome = shell.zelva(&format!("run a.logo --logo {logo} --stats {engine}"));
                (outcome.status, outcome.stat("cycles"), outcome.stat("instructions"))
            });
        assert!(fast.0 == 0 && others == [fast; 4], "{logo}");
    }
}

#[test]
fn an_engine_that_is_unknown_or_chosen_twice_is_refused() {
    let shell = Shell::new();
    for command in ["", "run a.logo", "headless --seconds 1", "cpm a.com"] {
        for (options, cause) in [
            ("--engine steam", "plain, portable, native"),
            ("--engine portable --plain", "cannot be used with"),
        ] {
            let outcome = shell.zelva(&format!("{command} {options}"));
            assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{outcome:?}");
        }
    }
}

#[test]
fn many_files_each_get_a_result_and_their_own_outputs() {
    let shell = Shell::new();
    shell.write("a.logo", "fd 50 type 1\n").write("b.logo", "to spin\nspin\nend\nspin\n");
    let outcome = shell.zelva("run a.logo b.logo c.logo --limit 9 --screenshot new/{}.png");
    let expected = "==> a.logo: finished\n1\n==> b.logo: out of time\n==> c.logo: not run\n";
    assert_eq!((outcome.status, &*outcome.stdout), (3, expected));
    assert!(outcome.stderr.ends_with("1 of 3 programs finished\n"), "{outcome:?}");
    assert_ne!(shell.read("new/a.png"), shell.read("new/b.png"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let shell = Shell::new();
    shell.write("yes.logo", "to yes\nprint 1\nyes\nend\nyes\n");
    let mut command = shell.command();
    command.args(["run", "yes.logo"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn what_is_typed_while_a_logo_starts_is_not_lost() {
    for dialect in Dialect::ALL {
        let mut driver = Driver::with_our_monitor(dialect.model()).unwrap();
        driver.place_logo(&Logo::new(dialect, None).unwrap()).unwrap();
        Person::at(driver).types("repeat 1 [print 6 * 789]\n").sees("4734");
    }
}

#[test]
fn record_keeps_what_the_monitor_saves_and_another_machine_loads_it() {
    let shell = Shell::new();
    let machine = ["headless", "--machine", "pmd85-2", "--seconds", "25", "--at", "1"];
    let save =
        ["SUB 1000 C0FFEE\\n", "--at", "7", "reset", "--at", "8", "MGSV 05 1000 1002 CUP\\n"];
    shell.zelva_with(&[&machine[..], &save, &["--record", "cup.ptp"]].concat(), "").succeeds();
    let load = ["MGLD 05\\n", "--at", "4", "play", "--tape", "cup.ptp", "--memory", "memory"];
    shell.zelva_with(&[&machine[..], &load].concat(), "").succeeds();
    assert_eq!(shell.read("memory")[0x1000..0x1003], [0xC0, 0xFF, 0xEE]);
}

/// A machine that has loaded a Logo's cassette, and is about to run its first instruction.
fn loaded_up_to_its_entry(logo: &Logo) -> Machine {
    let cassette = logo.cassette().unwrap();
    let mut person = Person::at_monitor(logo.dialect.model());
    person.driver.insert(&cassette);
    let machine = person.commands("MGLD 00").machine();
    machine.deck_mut().play();
    // Watching is slow, so it begins with the last block.
    machine.run(start_of_block(machine.deck().tape(), cassette.files()[0].blocks.end - 1));
    let is_at_entry = |machine: &Machine, _: Executed| machine.cpu().pc == logo.image.entry;
    assert_eq!(machine.run_observed(600 * CLOCK_HZ, is_at_entry), Stop::Observer);
    machine.clone()
}

#[test]
fn a_logo_put_into_memory_is_the_one_that_its_cassette_loads() {
    for dialect in Dialect::ALL {
        let logo = Logo::new(dialect, None).unwrap();
        let mut placed = Driver::with_our_monitor(dialect.model()).unwrap();
        placed.place_logo(&logo).unwrap();
        for machine in [placed.machine, loaded_up_to_its_entry(&logo)] {
            assert_eq!(machine.cpu().pc, logo.image.entry);
            for segment in &logo.image.segments {
                let address = usize::from(segment.start.address);
                let memory = match segment.start.bank.map(usize::from) {
                    None => machine.memory()[address..].to_vec(),
                    Some(bank) => machine.board_memory()[bank * BANK + address % BANK..].to_vec(),
                };
                assert!(memory.starts_with(&segment.bytes), "{dialect} at {:?}", segment.start);
            }
        }
    }
}
