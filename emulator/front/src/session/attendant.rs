//! A person at the deck, for a guest that keeps its work on cassette.
//!
//! When the guest waits for the tape, the attendant reads the screen to see what it wants, and plays
//! it that file from the user's saves or from the cassette in the deck. The guest itself passes
//! over what it does not want, so where the screen does not tell, each file is played in turn.

use super::Report;
use crate::folders::{Folders, Kind};
use std::collections::{HashSet, VecDeque};
use std::io::BufReader;
use zelva_driver::autostart::is_loading;
use zelva_driver::opening::Ready;
use zelva_driver::{
    Driver, Guest, Saving, block_at, cassette_of, end_of_block, start_of_block, tape_of,
};
use zelva_machine::{CLOCK_HZ, Deck, Machine, Multiplier, Tape};
use zelva_media::{Cassette, Header};

/// The attendant looks on this grid, so how a run is cut makes no difference.
pub const LOOK_CYCLES: u64 = CLOCK_HZ / 4;
/// A guest that has not listened at so many looks has been stopped. Between a header and its body
/// it may miss two.
const MOST_DEAF_LOOKS: u8 = 4;
/// How many of the newest saved cassettes are searched.
const MOST_CASSETTES: usize = 1000;

#[derive(Clone, Default)]
pub struct Attendant {
    /// The user has put the cassette in the deck since the last save, so it goes before the saves.
    pub prefers_deck: bool,
    state: State,
}

#[derive(Clone, Default)]
enum State {
    #[default]
    Watching,
    Playing(Search),
    /// Nothing more is done until the guest gives up this load.
    LeftToUser,
}

#[derive(Clone)]
struct Search {
    /// The file that is playing, and then those to try after it.
    files: VecDeque<Recorded>,
    names: Vec<String>,
    /// The user's cassette, and where it stood.
    own: (Tape, u64),
    deaf_looks: u8,
}

/// A file, and where it is on a tape.
#[derive(Clone)]
struct Recorded {
    header: Header,
    tape: Tape,
    first_block: usize,
    last_block: usize,
}

/// What a load command asks for.
#[derive(Debug, PartialEq)]
enum Wish {
    Next,
    Name(String),
    Number(u8),
}

impl Attendant {
    /// For a machine that has just been made ready. The cassette in a snapshot's deck may be older
    /// than the saves, but one that was opened is what the user wants.
    pub fn for_new(ready: &Ready) -> Self {
        Self { prefers_deck: ready.only_inserts || ready.plan.is_some(), ..Self::default() }
    }

    /// Whether it is playing files, so that the machine may hurry.
    pub fn is_playing(&self) -> bool {
        matches!(self.state, State::Playing(_))
    }

    /// Gives the deck back to the user, with the user's own cassette in it.
    pub fn step_aside(&mut self, deck: &mut Deck) {
        if let State::Playing(search) = &self.state {
            search.put_back(deck);
            self.state = State::LeftToUser;
        }
    }

    /// The user has put a cassette in, which may have what was missing.
    pub fn notice_new_cassette(&mut self) {
        *self = Self { prefers_deck: true, state: State::Watching };
    }

    pub fn look(
        &mut self,
        driver: &mut Driver,
        guest: &Guest,
        folders: &Folders,
    ) -> Option<Report> {
        let listens = listens_to_tape(&driver.machine);
        let deck = driver.machine.deck_mut();
        match &mut self.state {
            State::Watching if !listens => {}
            // Whoever plays the tape by hand may also stop it, or let it run out.
            State::Watching if deck.is_playing() => self.state = State::LeftToUser,
            State::Watching => return self.begin(driver, guest, folders),
            State::LeftToUser if listens => {}
            State::LeftToUser => {
                self.state = State::Watching;
                return Some(Report::NoLongerLoading);
            }
            State::Playing(search) => {
                search.deaf_looks = if listens { 0 } else { search.deaf_looks + 1 };
                let end =
                    search.files.front().map_or(0, |it| end_of_block(&it.tape, it.last_block));
                let has_passed = !deck.is_playing() || deck.position() >= end + LOOK_CYCLES;
                if has_passed && listens {
                    search.files.pop_front();
                    return self.play_next(deck);
                } else if has_passed || search.deaf_looks >= MOST_DEAF_LOOKS {
                    deck.stop();
                    if *deck.tape() != search.own.0 {
                        search.put_back(deck);
                    }
                    self.state = State::Watching;
                }
            }
        }
        None
    }

    fn begin(&mut self, driver: &mut Driver, guest: &Guest, folders: &Folders) -> Option<Report> {
        let Saving::Cassette { kind, load_command } = guest.saving else { return None };
        let wish = Wish::on_screen(&driver.screen_text(), load_command);
        // Machine code with a loader of its own would take any bytes for the ones that it awaits.
        if wish.is_none() && !guest.keeps_control() {
            self.state = State::LeftToUser;
            return None;
        }
        let deck = driver.machine.deck_mut();
        let (in_deck, saved) = (files_in(deck, kind), saved_files(folders, kind));
        let mut files =
            if self.prefers_deck { [in_deck, saved] } else { [saved, in_deck] }.concat();
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(label(&file.header).to_lowercase()));
        let names = files.iter().map(|file| label(&file.header)).collect();
        if let Some(wish) = wish {
            files.sort_by_key(|file| !wish.is_for(&file.header));
            if files.first().is_some_and(|file| !wish.is_for(&file.header)) {
                files.clear();
            }
        }
        let own = (deck.tape().clone(), deck.position());
        self.state = State::Playing(Search { files: files.into(), names, own, deaf_looks: 0 });
        self.play_next(deck)
    }

    fn play_next(&mut self, deck: &mut Deck) -> Option<Report> {
        let State::Playing(search) = &self.state else { return None };
        let Some(file) = search.files.front() else {
            let report = Report::NoSuchFile(search.names.clone());
            self.step_aside(deck);
            return Some(report);
        };
        deck.insert(file.tape.clone());
        deck.seek(start_of_block(&file.tape, file.first_block));
        deck.play();
        None
    }
}

impl Search {
    fn put_back(&self, deck: &mut Deck) {
        deck.insert(self.own.0.clone());
        deck.seek(self.own.1);
    }
}

impl Wish {
    /// What the screen's last line asks for, if it has the command with a plain name or number.
    fn on_screen(screen: &str, load_command: &str) -> Option<Self> {
        let line =
            screen.lines().rfind(|line| line.contains(char::is_alphanumeric))?.to_lowercase();
        let command = load_command.split(' ').next()?.to_lowercase();
        let starts_word = |&(at, _): &(usize, _)| !line[..at].ends_with(char::is_alphanumeric);
        let (at, _) = line.match_indices(&command).find(starts_word)?;
        let input = line[at + command.len()..].trim_start_matches([' ', '(']);
        match input.strip_prefix('"').map(|name| name.split([' ', ')', ']', '{']).next()) {
            Some(Some("") | None) => Some(Self::Next),
            Some(Some(name)) => Some(Self::Name(name.into())),
            None => input.split([' ', ':']).next()?.parse().ok().map(Self::Number),
        }
    }

    fn is_for(&self, header: &Header) -> bool {
        match self {
            Self::Next => true,
            // A longer name is cut to what a header holds.
            Self::Name(name) => {
                name.chars().take(header.name.len()).eq(header.title().to_lowercase().chars())
            }
            Self::Number(number) => header.number == *number,
        }
    }
}

/// What the user calls a file, and so what tells an older version from another file.
fn label(header: &Header) -> String {
    if header.kind == zelva_media::basic_g::KIND {
        header.number.to_string()
    } else {
        header.title()
    }
}

fn listens_to_tape(machine: &Machine) -> bool {
    if machine.multiplier() == Multiplier::ONE {
        return is_loading(machine);
    }
    let mut slowed = machine.clone();
    slowed.set_multiplier(Multiplier::ONE);
    is_loading(&slowed)
}

/// The newest file of each name on a cassette, the newest first. A damaged one is taken only if
/// there is no whole one, so that the guest can say what is wrong.
fn newest_files(cassette: &Cassette, tape: &Tape, kind: u8) -> Vec<Recorded> {
    let mut files = cassette.files();
    files.reverse();
    files.sort_by_key(|file| !file.is_intact());
    let mut seen = HashSet::new();
    files.retain(|it| it.header.kind == kind && seen.insert(label(&it.header).to_lowercase()));
    let place = |file: zelva_media::File| Recorded {
        header: file.header,
        tape: tape.clone(),
        first_block: file.blocks.start,
        last_block: file.blocks.end - 1,
    };
    files.into_iter().map(place).collect()
}

/// Those of the deck's cassette, as it would play them from where it stands, and then from its start.
fn files_in(deck: &Deck, kind: u8) -> Vec<Recorded> {
    let here = block_at(deck.tape(), deck.position());
    let mut files = newest_files(&cassette_of(deck.tape()), deck.tape(), kind);
    files.sort_by_key(|file| (file.first_block < here, file.first_block));
    files
}

/// Those of the cassettes that the user has saved, the newest first. A cassette that cannot be read
/// is passed over.
fn saved_files(folders: &Folders, kind: u8) -> Vec<Recorded> {
    let read = |path: std::path::PathBuf| {
        let reader = BufReader::new(folders.storage.open(&path).ok()?);
        zelva_media::open_reader(reader).ok()?.into_cassette().ok()
    };
    let cassettes = folders.newest_first(Kind::Cassette).take(MOST_CASSETTES).filter_map(read);
    let mut seen = HashSet::new();
    let files = cassettes.flat_map(|cassette| newest_files(&cassette, &tape_of(&cassette), kind));
    files.filter(|file| seen.insert(label(&file.header).to_lowercase())).collect()
}

#[test]
fn the_wish_is_read_from_the_last_line_of_the_screen() {
    let name = |name: &str| Some(Wish::Name(name.into()));
    for (screen, wish) in [
        ("?load \"old\n?LOAD \"Dům\n\n", name("dům")),
        ("?cs load(\"a) load \"b", name("a")),
        ("?load \"", Some(Wish::Next)),
        ("LOAD12:RUN\n_", Some(Wish::Number(12))),
        ("DLOAD 1;A(0)", None),
        ("?load :name", None),
        ("?load \"a\nLoading a", None),
    ] {
        assert_eq!(Wish::on_screen(screen, "load \""), wish, "{screen}");
    }
}
