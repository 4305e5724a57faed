//! Our BASIC-G: its screens, pace and tapes, by themselves and beside the originals'.

mod pace;
mod programs;
pub mod screens;
mod tapes;

use crate::original;
use crate::person::Person;
use zelva_driver::Driver;
use zelva_firmware::basic_g;
use zelva_machine::{CLOCK_HZ, Key, Machine, Model};

/// A version's name, as in the originals' files, and its machine.
pub type Version = (&'static str, Model);
pub const VERSIONS: [Version; 4] =
    [("1", Model::Pmd1), ("2", Model::Pmd2), ("2A", Model::Pmd2A), ("3", Model::Pmd3)];
pub const SECOND: Version = VERSIONS[1];

/// Who made a module or a monitor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Maker {
    We,
    Tesla,
}

pub fn module((name, model): Version, maker: Maker) -> Vec<u8> {
    match maker {
        Maker::We => basic_g::module(&model.to_string()).unwrap(),
        Maker::Tesla => original(&format!("basic{name}.rmm")),
    }
}

/// A machine at BASIC's prompt. A copy of it starts the next trial.
#[derive(Clone)]
pub struct Basic {
    pub machine: Machine,
}

impl Basic {
    /// Our module on our monitor.
    pub fn ours(version: Version) -> Self {
        Self::start(version, &module(version, Maker::We), Maker::We)
    }

    pub fn start((name, model): Version, module: &[u8], monitor: Maker) -> Self {
        let mut machine = match monitor {
            Maker::We => Driver::with_our_monitor(model).unwrap().machine,
            Maker::Tesla => Machine::new(model, &original(&format!("monit{name}.rom"))).unwrap(),
        };
        machine.insert_module(module).unwrap();
        machine.run(8 * CLOCK_HZ);
        let mut basic = Self { machine };
        if model == Model::Pmd1 {
            basic.enters("BASIC G").machine.run(2 * CLOCK_HZ);
        }
        basic
    }

    fn word(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.machine.peek(address), self.machine.peek(address + 1)])
    }

    /// Puts a line under the dialog line's cursor, which is far quicker than typing it, and presses EOL.
    pub fn begins(&mut self, line: &str) -> &mut Self {
        if self.machine.model() == Model::Pmd1 && !line.is_empty() {
            // Monitor 1 blanks the line at the first key after a message, and this key types nothing.
            self.presses(Key::CAPS_LOCK).machine.run(CLOCK_HZ / 5);
        }
        let cursor = self.word(0xC030) + u16::from(self.machine.peek(0xC036));
        self.machine.poke(cursor, &line.as_bytes()[..line.len().min(80)]);
        self.presses(Key::EOL)
    }

    pub fn presses(&mut self, key: Key) -> &mut Self {
        self.machine.set_key(key, true);
        self.machine.run(CLOCK_HZ / 20);
        self.machine.set_key(key, false);
        self
    }

    /// Runs until the machine has been in the monitor with a still screen for a while, or for `seconds`.
    pub fn settles(&mut self, seconds: u64) -> &mut Self {
        let (mut screen, mut still) = (Vec::new(), 0);
        for _ in 0..seconds * 25 {
            self.machine.run(CLOCK_HZ / 25);
            let is_waiting = self.machine.is_rom(self.machine.cpu().pc);
            still = if is_waiting && self.machine.video_memory() == screen { still + 1 } else { 0 };
            self.machine.video_memory().clone_into(&mut screen);
            if still == 17 {
                break;
            }
        }
        self
    }

    /// Enters lines, and gives each its time.
    pub fn enters(&mut self, lines: &str) -> &mut Self {
        for line in lines.split('\n') {
            self.begins(line).settles(12);
        }
        self
    }

    /// The bytes of the screen that show.
    pub fn shows(&self) -> Vec<u8> {
        shown(&self.machine)
    }

    /// The text on the screen, with the dialog line last. Only our monitors' font can be read.
    pub fn reads(&self) -> String {
        Driver::new(self.machine.clone()).screen_text()
    }

    /// The same machine, with a person to work the deck.
    pub fn person(&self) -> Person {
        Person::at(Driver::new(self.machine.clone()))
    }
}

fn shown(machine: &Machine) -> Vec<u8> {
    machine.video_memory().chunks(64).map(|row| &row[..48]).collect::<Vec<_>>().concat()
}

#[test]
fn the_first_nine_kibibytes_alone_compute_list_and_draw() {
    for version in VERSIONS {
        let mut basic = Basic::start(version, &module(version, Maker::We)[..9216], Maker::We);
        basic.enters("10 SCALE 0,9,0,9\n20 FOR I=1 TO 3:PRINT SQR(I);:NEXT\nRUN\nLIST\nSAVE 1");
        let text = basic.reads().to_uppercase();
        for part in [" 1  1.41421  1.73205\n", "\n10 SCALE 0,9,0,9\n", "NOT IN ROM"] {
            assert!(text.contains(part), "{version:?}: {text}");
        }
        let screen = basic.enters("GCLEAR\nMOVE 0,0\nPLOT 9,0").shows();
        let is_line = |row: &[u8]| row[3..44].iter().all(|&byte| byte == 0x3F);
        assert!(screen.chunks(48).any(is_line), "{version:?}");
    }
}

#[test]
fn the_sockets_of_add_ons_are_free_and_rom_starts_one() {
    for version @ (_, model) in VERSIONS {
        let (mut module, first) =
            (module(version, Maker::We), basic_g::add_ons_at(&model.to_string()));
        let room = if model == Model::Pmd3 { 5 << 10 } else { 7 << 10 };
        assert!(module[first..first + room].iter().all(|&byte| byte == 0xFF), "{model}");
        // LDA 2333, where the add-on learns its place; STA 5000; RET.
        module[first + 0x400..][..7].copy_from_slice(&[0x3A, 0x33, 0x23, 0x32, 0x00, 0x50, 0xC9]);
        let mut basic = Basic::start(version, &module, Maker::We);
        assert_eq!(usize::from(basic.enters("ROM 1").machine.peek(0x5000)), (first >> 8) + 4);
        assert!(basic.enters("ROM 2").reads().to_uppercase().contains("FNC.PARAM."), "{model}");
    }
}

#[test]
fn the_consul_has_its_own_version() {
    let mut basic = Basic::ours(("", Model::Consul));
    let text = basic.enters("PRINT PEEK(6333);SIN(1)").reads();
    assert!(text.starts_with("C2717 Basic-G\n") && text.contains(" 99  .841471\n"), "{text}");
}

#[test]
fn stop_and_cont_and_a_reset_lose_nothing() {
    for version in VERSIONS {
        let mut basic = Basic::ours(version);
        basic.enters("10 A=A+1:IF PEEK(20000)=0 THEN 10\n20 PRINT A>9").begins("RUN").settles(2);
        let text = basic.presses(Key::STOP).settles(2).reads().to_uppercase();
        assert!(text.contains("STOP") && text.contains("AT LINE 10"), "{version:?}: {text}");
        assert!(basic.enters("POKE 20000,1\nCONT").reads().contains("\n-1\n"), "{version:?}");
        basic.machine.reset();
        basic.machine.run(3 * CLOCK_HZ);
        if version.1 == Model::Pmd1 {
            basic.enters("BASIC G").machine.run(2 * CLOCK_HZ);
        }
        assert!(basic.enters("LIST").reads().contains("20 PRINT A>9"), "{version:?}");
    }
}

#[test]
fn output_goes_to_the_printer() {
    let mut basic = Basic::ours(SECOND);
    basic.enters("10 REM\nOUTPUT 403;\"A\";1\nLIST #403;");
    assert_eq!(basic.machine.take_printed(), b"A 1 \r\n\r\n10 REM\r\n");
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn no_run_of_code_is_an_originals() {
    /// Shorter runs are such as any two programs have that set the monitor's variables.
    const RUN: usize = 16;
    let is_code =
        |run: &&[u8]| !run.is_ascii() && run.iter().filter(|&&it| it != run[0]).count() > 4;
    let names = ["basic1.rmm", "basic2.rmm", "basic2A.rmm", "basic3.rmm", "c2717.rom"];
    let originals = names.map(original).concat();
    let theirs: std::collections::HashSet<_> = originals.windows(RUN).filter(is_code).collect();
    for version in VERSIONS.into_iter().chain([("", Model::Consul)]) {
        let ours = module(version, Maker::We);
        assert_eq!(ours.windows(RUN).position(|run| theirs.contains(run)), None, "{version:?}");
    }
}
