//! Random Logo, from a dialect's own names.

use fastrand::Rng;
use zelva_driver::{Dialect, Guest, Stroke};
use zelva_machine::{Key, SocketKey};

/// These end the session, write to memory and ports as they are told, or collect at every allocation.
pub const LEFT_OUT: [&str; 6] = ["system", "dos", ".deposit", ".in", ".out", ".setsegmentsize"];

/// Text that all three Logos read. Its procedures make awkward values, and never end.
pub const PRELUDE: &str = "\
    to deep :n\nmake \"d []\nrepeat :n [make \"d fput :d []]\noutput :d\nend\n\
    to wide :n\nmake \"d []\nrepeat :n [make \"d fput 7 :d]\noutput :d\nend\n\
    to long :n\nmake \"d \"ab\nrepeat :n [make \"d word :d :d]\noutput :d\nend\n\
    to tangle :n\nmake \"d [1.5]\nrepeat :n [make \"d list :d :d]\noutput :d\nend\n\
    to spin\nspin\nend\n\
    to dive :x\noutput 1 + dive :x\nend\n\
    to nest\nrun [nest] run []\nend\n\
    to hog\nmake \"x list :x long 3\nhog\nend\n\
    make \"x [a [b 2] 3] make \"y \"word make \"z 3\n\
    make \"t tangle 30 make \"u tangle 30 make \"w [1e9 2.5]\n";
/// Large values, for the Logos that have the room.
pub const LARGE_VALUES: &str =
    "make \"w [] repeat 3000 [make \"w fput random 5000 :w] make \"y long 12\n";

const NUMBERS: &str = "0 0 1 1 2 2 3 4 5 7 10 15 16 90 100 255 256 360 1000 8191 8192 16384 32767 \
    32768 65535 65536 2147483647 2147483648 99999999999999999999 -1 -2 -128 -8193 -32768 -2147483648 \
    0.5 -0.5 1.5 0.0001 1e9 1e18 1e37 1e-37 1e308 1e-308 1e999 1e 1. .";
/// Numbers at the ends of each Logo's range, and those whose sums, products or squares pass them.
const EXTREMES: &str = "0 1 -1 0.0001 -0.0001 9999.9999 999999 1000000 16777216 99999999 100000000 \
    -32768 32767.5 2147483647 -2147483648 4294967296 499999999999.9999 500000000000 -500000000000 \
    707106781187 999999999999 999999999999.9999 -999999999999.9999 9007199254740993 1e19 1.7e38 \
    -1.7e38 3.4e38 1.2e-38 1e154 1e155 1.7976931348623157e308 -1.7e308 2.3e-308 5e-324";
/// The primitives that call a primitive by its name, or run a list.
const CALLERS: &str = "run run invoke invoke apply map map.se foreach filter find reduce crossmap \
    cascade runresult if repeat catch carefully each ask exec";
const WORDS: &str = "\"x \"y \"z \"f \"g \" \"a \"true \"false \"12 \"1e5 \"-3 \"spin \"deep \"end \
    \"to \"error \"toplevel \"page \"a.txt \"a.png \"../a \"/ \"? \"|a| \"erract :x :x :y :y :z :z :n";
const LISTS: [&str; 12] = [
    "[]",
    "[1 2]",
    "[30 -40]",
    "[1e9 -1e9]",
    "[0 1 2]",
    "[a b c]",
    "[[] []]",
    "[x y]",
    "[f g]",
    "[[x] [output :x]]",
    "[? + 1]",
    "[n 1 3]",
];
const AWKWARD: [&str; 17] = [
    ":t",
    ":t :u",
    ":t = :u",
    ":w",
    ":w :w",
    "(deep 400)",
    "(wide 300)",
    "(long 5)",
    "(long 8)",
    "(long 11)",
    "(dive 1)",
    "spin",
    "nest",
    "hog",
    "(f 1)",
    "(f :x)",
    "g",
];
const OPERATORS: &str = "+ - * / = < > + - * / <= >= <> ^ div mod and or";
const MARKS: &str = "[ ] ( ) { } [ ] ( ) | \\ ; ~ \" ' : , ` @ ? # - to end stop output";

/// The dialect whose syntax and keys a Logo has.
pub fn manner_of(guest: &Guest) -> Dialect {
    Dialect::of(guest).unwrap_or(Dialect::Berkeley)
}

/// A writer of random Logo.
pub struct Streams<'a> {
    pub dialect: Dialect,
    /// The most inputs that a call is given.
    pub most_inputs: u8,
    pub names: &'a [String],
    pub random: &'a mut Rng,
}

impl<'a> Streams<'a> {
    pub fn new(guest: &Guest, names: &'a [String], random: &'a mut Rng) -> Self {
        let most_inputs = if guest.name == "msw" { 9 } else { 3 };
        Self { dialect: manner_of(guest), most_inputs, names, random }
    }

    fn one_of(&mut self, words: &str) -> String {
        self.random.choice(words.split_whitespace().collect::<Vec<_>>()).unwrap().into()
    }

    fn name(&mut self) -> String {
        let name = self.random.choice(self.names).unwrap();
        if LEFT_OUT.contains(&name.as_str()) { self.name() } else { name.clone() }
    }

    fn several(&mut self, most: u8, mut part: impl FnMut(&mut Self) -> String) -> String {
        (0..self.random.u8(1..=most)).map(|_| part(self)).collect::<Vec<_>>().join(" ")
    }

    fn input(&mut self, depth: u8) -> String {
        match self.random.u8(..if depth == 0 { 17 } else { 25 }) {
            0..=6 => self.one_of(NUMBERS),
            7..=11 => self.one_of(WORDS),
            12..=14 => self.random.choice(LISTS).unwrap().into(),
            15 => self.random.choice(AWKWARD).unwrap().into(),
            16 if self.dialect == Dialect::Berkeley => self.one_of("{1} {} {a}@0 {{1}[2]} ? #"),
            16 => format!("\"{}", self.name()),
            17..=18 => format!("[{}]", self.instruction(depth - 1)),
            19 => format!("[{} {}]", self.one_of(NUMBERS), self.one_of(NUMBERS)),
            20..=21 => {
                let (left, right) = (self.input(depth - 1), self.input(depth - 1));
                format!("{left} {} {right}", self.one_of(OPERATORS))
            }
            22 => format!("({})", self.call(depth - 1)),
            _ => self.call(depth - 1),
        }
    }

    /// A primitive runs before any spare input is noticed, so its arity need not be known.
    fn call(&mut self, depth: u8) -> String {
        format!("{} {}", self.name(), self.several(self.most_inputs, |it| it.input(depth)))
    }

    fn instruction(&mut self, depth: u8) -> String {
        match self.random.u8(..16) {
            0 => self.name(),
            1..=2 => format!("make {} {}", self.one_of("\"x \"y \"z"), self.input(depth)),
            3 => format!("{} {}", self.one_of("print show output"), self.input(depth)),
            4 => format!("repeat {} [{}]", self.one_of("2 30 999"), self.call(depth / 2)),
            5 => format!("({})", self.call(depth)),
            6 => self.several(8, Self::token),
            7 => self.chain(),
            8 => self.extreme_call(),
            _ => self.call(depth),
        }
    }

    /// A name of this Logo's that calls others, or now and then any name.
    fn caller(&mut self) -> String {
        let name = self.one_of(CALLERS);
        match self.random.u8(..12) {
            0 => self.name(),
            _ if self.names.contains(&name) => name,
            _ => self.caller(),
        }
    }

    /// Primitives applied to primitives: each is given the next by name, or in a list.
    pub fn chain(&mut self) -> String {
        let count = *self.random.choice(&[1, 2, 3, 6, 20, 50, 200]).unwrap();
        let (usual, is_mixed) = (self.caller(), self.random.bool());
        let (last, inputs) = (self.name(), self.several(3, |it| it.input(0)));
        let callers: Vec<_> =
            (0..count).map(|_| if is_mixed { self.caller() } else { usual.clone() }).collect();
        let (before, after) = (callers.join(" \""), "]".repeat(count));
        match self.random.u8(..4) {
            0 => format!("show {before} \"{last} {inputs}"),
            1 => format!("show ({before} \"{last} {inputs})"),
            2 => format!("show {} [{last} {inputs}{after}", callers.join(" [")),
            _ => {
                format!("show {usual} \"{usual} [{} [{last} [{inputs}]{after}", callers.join(" ["))
            }
        }
    }

    /// Any primitive, with numbers and points at the ends of the range.
    pub fn extreme_call(&mut self) -> String {
        let inputs = self.several(self.most_inputs, |it| {
            let (one, other) = (it.one_of(EXTREMES), it.one_of(EXTREMES));
            match it.random.u8(..6) {
                0..=1 => format!("[{one} {other}]"),
                2 => format!("({one} {} {other})", it.one_of(OPERATORS)),
                _ => one,
            }
        });
        format!("show {} {inputs}", self.name())
    }

    fn token(&mut self) -> String {
        match self.random.u8(..8) {
            0..=1 => self.name(),
            2..=3 => self.one_of(MARKS),
            4 => self.one_of(OPERATORS),
            _ => self.input(0),
        }
    }

    /// A line to type.
    pub fn line(&mut self) -> String {
        let depth = self.random.u8(..3);
        self.instruction(depth).chars().take(150).chain(['\n']).collect()
    }

    /// Definitions of the procedures that lines call.
    pub fn definitions(&mut self) -> String {
        let body = |it: &mut Self| it.several(3, |it| it.instruction(1) + "\n");
        format!("to f :n\n{}end\nto g\n{}end\n", body(self), body(self))
    }

    /// A sound program with a few words changed, which gets further than random words do.
    pub fn changed(&mut self, program: &str) -> String {
        let mut words: Vec<_> = program.split_inclusive([' ', '\n']).map(String::from).collect();
        for _ in 0..self.random.u8(1..4) {
            let (at, other) = (self.random.usize(..words.len()), self.random.usize(..words.len()));
            let word = words[at].trim_matches(['[', ']', '(', ')', ' ', '\n']).to_owned();
            let new = match self.random.u8(..8) {
                0 => String::new(),
                1..=2 => words[other].trim().into(),
                3 => self.token(),
                _ if word.starts_with(char::is_alphabetic) => self.name(),
                _ => self.input(0),
            };
            words[at] = words[at].replacen(&word, &new, 1);
        }
        words.concat()
    }

    /// Text that nobody would type: very long, very deep, or with no sense at all.
    pub fn malformed(&mut self) -> String {
        let count = *self.random.choice(&[30, 127, 256, 1000, 5000, 17_000]).unwrap();
        let count = count + self.random.usize(..3);
        let (open, close) = self.nesting();
        let taker = format!("{} ", self.one_of("print count first run ignore"));
        let text = match self.random.u8(..9) {
            0..=2 => format!("{taker}{}1{}", open.repeat(count), close.repeat(count)),
            3 => format!("{taker}{}", self.random.choice([open, close]).unwrap().repeat(count)),
            4 => format!("{taker}{}{}", self.one_of("\" : 1 0. 1e -"), "9".repeat(count)),
            5 => format!("{taker}{}", (self.token() + &self.one_of("_ x")).repeat(count)),
            6 => format!("to f {}\nend\nf", (self.token() + " ").repeat(count)),
            7 => format!("to {}\n{}end", "f".repeat(count), self.line().repeat(count / 30)),
            _ => (0..count).map(|_| self.random.char(' '..='~')).collect(),
        };
        let text = text.replace('_', " ");
        if self.random.u8(..4) == 0 { format!("to g\n{text}\nend\ng\n") } else { text + "\n" }
    }

    fn nesting(&mut self) -> (&'static str, &'static str) {
        let pairs = [
            ("[", "]"),
            ("(", ")"),
            ("{", "}"),
            ("- ", ""),
            ("first ", ""),
            ("(list ", ")"),
            ("run [", "]"),
            ("if 1 = 1 [", "]"),
            ("1 + (", ")"),
            ("[\n", "]\n"),
        ];
        self.random.choice(pairs).unwrap()
    }

    /// Any keys, those of the editors too.
    pub fn keys(&mut self) -> Vec<Stroke> {
        let random = &mut *self.random;
        let count = random.u8(1..30);
        let key = |_| match (self.dialect, random.u8(..6)) {
            (_, 0) => Stroke::Character(random.u8(b' '..)),
            (Dialect::Micro, 1..=2) => Stroke::Shifted(Key::at(random.u8(12..15), random.u8(..5))),
            (Dialect::Micro, 3..=4) => Stroke::Key(Key::at(random.u8(12..15), random.u8(..5))),
            (Dialect::Micro, _) => Stroke::Key(Key::at(random.u8(..15), random.u8(..5))),
            (_, 1) => Stroke::Socket(SocketKey::Control(*random.choice(b"FUDWA").unwrap())),
            _ => Stroke::Socket(SocketKey::Named(random.u8(1..0x20))),
        };
        (0..count).map(key).collect()
    }
}
