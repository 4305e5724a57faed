//! A guest in one language, its code, and its cassette.

use super::{Guest, Medium};
use crate::Error;
use zelva_assets::CharacterSet;
use zelva_firmware::{Image, Location, Segment, cassette::Recording};
use zelva_machine::Computer;
use zelva_media::{Block, Cassette, Header};

/// The first file of a guest's cassette has this name and address, whichever Zelva made it.
const STARTER_NAME: &str = "LOGO";
const STARTER_ADDRESS: u16 = 0xC000;
/// The loader follows the starter's header and body.
const LOADER_BLOCK: usize = 2;

/// A guest in one language and one character set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edition {
    /// The guest.
    pub guest: &'static Guest,
    /// The code of its language, or nothing where that is not known.
    pub language: String,
    /// The set in which it reads and writes text.
    pub character_set: CharacterSet,
}

impl Edition {
    /// A guest in a language, with the character set of that program in the firmware. For a
    /// language that the guest lacks here, the set is that of its first.
    pub fn new(guest: &'static Guest, language: &str) -> Self {
        let program = guest.program_on(guest.computer());
        let set_of = |language| zelva_firmware::character_set(&format!("{program}-{language}"));
        let set = set_of(language).or_else(|| guest.languages().into_iter().find_map(set_of));
        Self { guest, language: language.into(), character_set: set.unwrap_or(CharacterSet::Ascii) }
    }

    /// The length of a program up to the end of its last definition.
    pub(crate) fn definition_bytes(&self, program: &[u8]) -> usize {
        let is_end = |line: &[u8]| {
            let line = self.character_set.decode_text(line).to_lowercase();
            let last_word = line.split_whitespace().last();
            last_word.is_some_and(|word| self.guest.definition_ends.contains(&word))
        };
        let commands =
            program.split_inclusive(|&code| code == b'\n').rev().take_while(|it| !is_end(it));
        program.len() - commands.map(<[u8]>::len).sum::<usize>()
    }
}

/// A guest that is ready to load.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GuestImage {
    /// What it is.
    pub edition: Edition,
    /// Its code.
    pub image: Image,
    /// A computer that this code is built for.
    pub computer: Computer,
}

impl GuestImage {
    /// The firmware's code for a guest in one of its languages.
    pub fn new(guest: &'static Guest, language: &str) -> Result<Self, Error> {
        Self::on(guest.computer(), guest, language)
    }

    /// The same for another of its computers.
    pub fn on(computer: Computer, guest: &'static Guest, language: &str) -> Result<Self, Error> {
        guest.check_runs_on(computer)?;
        if !guest.languages().contains(&language) {
            return Err(Error::NoEdition(guest, language.into()));
        }
        let mut image = zelva_firmware::logo(guest.program_on(computer), language)?;
        if let Some(module) = guest.module {
            let bytes = module(computer.name())?;
            image.segments = vec![Segment { start: Location::default(), bytes }];
        }
        Ok(Self { edition: Edition::new(guest, language), image, computer })
    }

    /// Code from elsewhere, such as `zelva-compile`, to be treated as that edition.
    pub fn with_code(edition: Edition, image: Image) -> Self {
        Self { computer: edition.guest.computer(), edition, image }
    }

    /// The cassette that `MGLD 00` loads and starts, with any backup copies.
    pub fn cassette(&self) -> Result<Cassette, Error> {
        self.copies(match self.edition.guest.medium {
            Medium::Cassette { copies } => copies,
            Medium::Module => 1,
        })
    }

    pub(super) fn copies(&self, count: usize) -> Result<Cassette, Error> {
        let Recording { address, starter, blocks } =
            Recording::labelled(&self.image, self.edition.guest.program_on(self.computer))?;
        let mut cassette = Cassette::default();
        for _ in 0..count {
            cassette.push_file(0, b'?', address, STARTER_NAME, &starter)?;
            blocks.iter().for_each(|block| cassette.push_body(block));
        }
        Ok(cassette)
    }
}

impl Guest {
    /// Whether a file begins as the cassettes of guests do.
    pub(crate) fn is_starter(header: &Header) -> bool {
        header.address == STARTER_ADDRESS && header.title() == STARTER_NAME
    }

    /// The guest whose label ends the loader's block, before the sum, among the blocks of a file,
    /// and the computer for that build.
    pub(crate) fn recorded_in(
        header: &Header,
        blocks: &[Block],
    ) -> Option<(&'static Self, Computer)> {
        let loader = blocks.get(LOADER_BLOCK).filter(|_| Self::is_starter(header))?;
        let (_sum, loader) = loader.bytes.split_last()?;
        let builds = Self::all().flat_map(|it| it.machines.iter().map(move |&on| (it, on)));
        let label = |(guest, computer): &(&Self, Computer)| guest.program_on(*computer);
        let labelled = builds.filter(|build| loader.ends_with(label(build).as_bytes()));
        labelled.min_by_key(|build| std::cmp::Reverse(label(build).len()))
    }
}
