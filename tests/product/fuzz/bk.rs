//! No text, keys or file crash the BK's BASIC, overflow its stack or hang it beyond STOP.

use super::health::{STACK_MARGIN, has_its_banked_code, image_to_try, paint_stack, unused_stack};
use super::mutation::{mutate, try_cases};
use crate::person::Person;
use crate::{bk_language, cases};
use fastrand::Rng;
use std::fs;
use zelva_driver::{Driver, GuestImage, Stroke};
use zelva_machine::{CLOCK_HZ, SocketKey, Terminal};

/// In a form, `n` stands for a number, `s` for a string, `v` for a variable, `l` for a line's number and
/// `x` for a statement. MONIT, which ends the session, is left out.
const STATEMENTS: &str = "v=n|v=n|A$=s|B$(n)=s|MID$(A$,n,n)=s|?n;s,n|?AT(n,n)TAB(n)SPC(n)s;|LPRINT s|\
    IF n THEN x ELSE x|IF n GOTO l|GOTO l|GOSUB l|RETURN|ON n GOSUB l,l|FOR I=n TO n STEP n|\
    FOR J%=n TO n|NEXT|NEXT I,J%|DIM C(n,n),B$(n)|CLEAR|CLEAR n|CLEAR n,n|DATA 1,\"A\",,&H7|READ v,A$|\
    RESTORE l|INPUT v,A$|DEF FNA(I,A$)=n|DEF FNB$=s|DEF USR=n|KEY n,s|POKE n,n|OUT n,n,n|COLOR n,n|\
    LOCATE n,n,n|CLS|BEEP|PSET@(n,n),n|LINE(n,n)-(n,n),,BF|LINE-(n,n)|CIRCLE(n,n),n,,n,n,n|PAINT(n,n)|\
    DRAW s|OPEN s FOR OUTPUT|OPEN s|PRINT#s,n|INPUT#v|CLOSE|TRON|TROFF|STOP|END";
const COMMANDS: &str = "RUN|RUN|RUN l|CONT|LIST l-|RENUM|RENUM n,l,n|DELETE l|AUTO l|.l|SAVE s|LOAD s|\
    MERGE s|CSAVE s|CLOAD s,R|BSAVE s,l,l|BLOAD s|FIND|NEW";
const NUMBERS: &str = "n+n|n-n|n*n|n/n|n^n|n\\n|n MOD n|(-n)|(n<n)|(s>=s)|(NOT n AND n)|INT(n)|SIN(n)|\
    TAN(n)|ATN(n)|EXP(n)|LOG(n)|SQR(n)|RND(n)|CSNG(n)|ABS(n)|LEN(s)|ASC(s)|VAL(s)|FRE(s)|PEEK(n)|\
    POINT(n,n)|FNA(n,s)|EOF|POS|USR(n)";
const SIMPLE_NUMBERS: &str = "0|1|1|2|3|4%|10|20|255|256|.5|32767%|&H8000|1.7D38|3E-39|1D17|v|v|v";
const STRINGS: &str = "s+s|MID$(s,n)|STRING$(n,s)|CHR$(n)|STR$(n)|HEX$(n)|INKEY$|FNB$|B$(n)";
const SIMPLE_STRINGS: &str =
    "\"\"|\"A\"|\"A\"|\"ДУБ.ASC\"|\"BM+9,9S255U=I;\"|\"XA$;\"|\"1E99\"|A$|A$";
const VARIABLES: &str = "I|J%|K!|C(1,2)|D%(I)|E!(3)";

/// Fills in a random one of some forms.
fn expand(forms: &str, depth: u8, random: &mut Rng) -> String {
    let form = random.choice(forms.split('|').collect::<Vec<_>>()).unwrap();
    let piece = |letter: char| {
        let is_simple = depth > 3 || random.u8(..3) != 0;
        let forms = match letter {
            'n' if is_simple => SIMPLE_NUMBERS,
            'n' => NUMBERS,
            's' if is_simple => SIMPLE_STRINGS,
            's' => STRINGS,
            'v' => VARIABLES,
            'l' => "10|20|30|40|50|60",
            'x' if depth > 3 => "END",
            'x' => STATEMENTS,
            _ => return letter.into(),
        };
        expand(forms, depth + 1, random)
    };
    form.chars().map(piece).collect()
}

struct Trial<'a> {
    person: Person,
    code: &'a GuestImage,
    history: String,
}

impl<'a> Trial<'a> {
    fn start(code: &'a GuestImage) -> Self {
        let mut person = bk_language::pupil(code);
        paint_stack(&mut person.driver, &code.image);
        person.sees("Ok");
        Self { person, code, history: String::new() }
    }

    /// Gives a text as the window does, lets it work for a while, and stops it.
    fn feed(&mut self, codes: &[u8]) {
        let driver = &mut self.person.driver;
        self.history += &driver.character_set().decode_text(codes);
        *driver.machine.terminal() = Some(Terminal::feeding(codes));
        driver.type_text("\n").unwrap();
        driver.run(CLOCK_HZ + codes.len() as u64 * CLOCK_HZ / 1000);
        *driver.machine.terminal() = None;
        self.stop();
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        self.code.edition.character_set.encode_text(text).unwrap()
    }

    fn enter(&mut self, line: &str) {
        self.history += &format!("{line}\n");
        self.person.driver.type_text(&format!("{line}\n ")).unwrap();
        if !self.person.driver.run_until(10 * CLOCK_HZ, Driver::has_typed_all) {
            self.stop();
        }
    }

    fn stop(&mut self) {
        self.person.driver.press_stop();
        self.person.waits(1.0);
    }

    /// Checks that BASIC still stores, runs and saves a program, and that its own memory is whole.
    fn examine(mut self) {
        self.stop();
        // This is the key ЛАТ, after which Latin letters type themselves.
        self.person.driver.typist.press(Stroke::Socket(SocketKey::Control(b'O')));
        for line in
            ["NEW", "CLEAR 200", "10 OPEN \"Z\" FOR OUTPUT", "20 ?#\"A\"+STR$(6*7/4)", "RUN"]
        {
            self.enter(line);
        }
        let Self { mut person, code, history } = self;
        let answer = fs::read_to_string(person.waits(1.0).drive().join("Z.DAT")).ok();
        assert_eq!(answer.as_deref(), Some("A 10.5 \n"), "after\n{history}{}", person.reads());
        assert!(
            unused_stack(&person.driver, &code.image) >= STACK_MARGIN,
            "no stack after\n{history}"
        );
        assert!(has_its_banked_code(&person.driver, &code.image), "code is lost after\n{history}");
    }
}

fn try_trials(name: &str, cases: u64, mut case: impl FnMut(&mut Trial, &mut Rng)) {
    let mut code = bk_language::code();
    code.image = image_to_try().unwrap_or(code.image);
    let tried = try_cases(name, cases, |random| {
        let mut trial = Trial::start(&code);
        case(&mut trial, random);
        trial.examine();
    });
    println!("{name}: {tried} cases");
}

#[test]
fn random_lines() {
    try_trials("lines for the BK", 4, |trial, random| {
        for number in 1..=6 {
            trial.enter(&format!("{number}0 {}", expand(STATEMENTS, 2, random)));
        }
        for _ in 0..30 {
            let forms = *random.choice(&["l x", COMMANDS, STATEMENTS, STATEMENTS]).unwrap();
            trial.enter(&expand(forms, 0, random));
        }
    });
}

#[test]
fn random_keys() {
    try_trials("keys for the BK", 3, |trial, random| {
        trial.enter("10 INPUT A$,B");
        for _ in 0..200 {
            trial.person.driver.typist.press(match random.u8(..8) {
                0 => Stroke::Socket(SocketKey::Control(random.u8(b'A'..=b'Z'))),
                1..=2 => Stroke::Socket(SocketKey::Named(random.u8(1..0x20))),
                // No key types the M of MONIT.
                _ => {
                    Stroke::Character(*random.choice(b" 019AEINRTU\"$(),.=?\xA0\xE1\xFF").unwrap())
                }
            });
        }
        trial.person.driver.run_until(60 * CLOCK_HZ, Driver::has_typed_all);
    });
}

#[test]
fn changed_programs() {
    let programs = cases::of("bk");
    try_trials("changed programs for the BK", 4, |trial, random| {
        for _ in 0..8 {
            let mut codes = trial.encode(&random.choice(&programs).unwrap().program);
            (0..random.u8(1..3)).for_each(|_| mutate(&mut codes, random));
            let starts_monit =
                |line: &[u8]| line.trim_ascii_start().to_ascii_uppercase().starts_with(b"MO");
            if !codes.split(|&code| code == b'\n').any(starts_monit) {
                trial.feed(&codes);
            }
        }
    });
}

#[test]
fn damaged_files() {
    let mut programs = cases::of("bk");
    programs.retain(|case| case.program.lines().all(|line| line.starts_with(char::is_numeric)));
    try_trials("damaged files for the BK", 3, |trial, random| {
        let program = &random.choice(&programs).unwrap().program;
        trial.feed(&trial.encode(&format!("{program}CSAVE \"A\"\nBSAVE \"A\",512,600\n")));
        for (name, command) in [("A.COD", "CLOAD \"A\",R"), ("A.BIN", "BLOAD \"A\"")] {
            let path = trial.person.drive().join(name);
            let sound = fs::read(&path).unwrap();
            for _ in 0..6 {
                let mut bytes = sound.clone();
                (0..random.u8(1..3)).for_each(|_| mutate(&mut bytes, random));
                fs::write(&path, bytes).unwrap();
                trial.enter(command);
                trial.enter("RENUM");
            }
        }
    });
}
