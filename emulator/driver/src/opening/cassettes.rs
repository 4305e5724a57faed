//! Picks a program of a cassette and begins its load, or only puts the cassette in a deck.

use super::saved_work::SavedWork;
use super::{Load, OpenError, Opener, Ready, Running, found::BUFFER_BYTES, machines::LIKELIEST};
use crate::autostart::{self, Failure, Loading, MODELS_TO_TRY, Plan, Program};
use crate::{Edition, Guest, GuestImage, cassette_of};
use std::io::{BufReader, Read, Seek};
use zelva_machine::{Computer, Model, Tape};
use zelva_media::Cassette;

impl Opener {
    /// Begins to load the program of a tape that starts at `block`, on this computer or else on the
    /// one that suits.
    pub fn program_at(
        &self,
        tape: &Tape,
        block: usize,
        computer: Option<Computer>,
    ) -> Result<Ready, OpenError> {
        let cassette = cassette_of(tape);
        let program =
            autostart::programs(&cassette).into_iter().find(|it| it.blocks.start == block);
        self.load_program(&cassette, &program.ok_or(Failure::NoProgram)?, computer)
    }

    /// Reads a cassette for the deck of the machine that runs.
    pub fn cassette_for_deck(
        &self,
        reader: impl Read + Seek + Send + Sync,
    ) -> Result<Ready, OpenError> {
        let opened = zelva_media::open_reader(BufReader::with_capacity(BUFFER_BYTES, reader))?;
        let (damage, left_out) = (opened.damage.clone(), opened.left_out.clone());
        let ready = self.insert(&opened.into_cassette()?, Running::default())?;
        Ok(Ready { damage, left_out, only_inserts: true, ..ready })
    }

    /// A guest's demonstrations, for the deck of the machine that runs.
    pub fn demonstrations(&self, guest: &Guest) -> Result<Ready, OpenError> {
        let cassette = match guest.translated_demonstrations {
            Some(make) => {
                make(self.language.as_deref().unwrap_or(guest.language_for(&self.locale)))?
            }
            None => guest.demonstrations.ok_or(Failure::NoProgram)?()?,
        };
        Ok(Ready { only_inserts: true, ..self.insert(&cassette, Running::default())? })
    }

    /// `file` stands for the cassette as long as no program of it runs.
    pub(super) fn open_cassette(
        &self,
        cassette: &Cassette,
        file: Running,
    ) -> Result<Ready, OpenError> {
        let programs = autostart::programs(cassette);
        match (&self.program, &programs[..]) {
            _ if self.is_authentic => {
                Ok(Ready { offers_choice: false, ..self.insert(cassette, file)? })
            }
            (_, []) if let Some(work) = SavedWork::on(cassette) => self.open_saved_work(&work),
            (Some(wanted), _) => {
                self.load_program(cassette, autostart::pick(&programs, wanted)?, None)
            }
            (None, []) if self.is_strict => Err(Failure::NoProgram.into()),
            (None, []) => Ok(Ready { only_inserts: true, ..self.insert(cassette, file)? }),
            (None, [only]) => self.load_program(cassette, only, None),
            (None, [first, ..]) => {
                let ready = match self.load_program(cassette, first, None) {
                    Err(_) if !self.is_strict => self.insert(cassette, file),
                    ready => ready,
                };
                Ok(Ready { offers_choice: true, ..ready? })
            }
        }
    }

    /// A cold machine with a cassette in its deck.
    fn insert(&self, cassette: &Cassette, running: Running) -> Result<Ready, OpenError> {
        let mut driver = self.switch_on(LIKELIEST)?;
        driver.insert(cassette);
        Ok(Ready { offers_choice: true, ..Ready::new(driver, running, None) })
    }

    fn load_program(
        &self,
        cassette: &Cassette,
        program: &Program,
        computer: Option<Computer>,
    ) -> Result<Ready, OpenError> {
        let files = cassette.files();
        let runner = files.iter().find(|it| it.blocks == program.blocks).and_then(Guest::running);
        let computer = computer.or(self.computer_for_program(program.is_basic())).or(program
            .guest(cassette)
            .or(runner)
            .map(|(guest, computer)| self.with_room(computer, |it| guest.runs_on(it))));
        let mut computers =
            computer.map_or(MODELS_TO_TRY.map(Model::computer).into(), |it| vec![it]);
        if computers.iter().any(|&it| self.suits_accessories(it)) {
            computers.retain(|&it| self.suits_accessories(it));
        }
        let assemble = |computer| {
            let mut driver = self.assemble(computer, program.is_basic())?;
            if let Some((guest, _)) = runner
                && guest.runs_on(computer)
                && !driver.machine.has_module()
            {
                driver.insert_guest(&GuestImage::on(computer, guest, "en")?)?;
            }
            Ok(driver)
        };
        let machines = computers.into_iter().map(assemble).collect::<Result<_, OpenError>>()?;
        let (plan, mut driver) = Plan::make(cassette, program, machines, self.wishes)?;
        for accessory in autostart::accessories_for(program).filter(|_| !self.wishes.ignores_table)
        {
            // Where it does not fit, the program runs as it would have for an owner without one.
            _ = driver.machine.connect(accessory);
        }
        let loading = Loading::start(&mut driver, cassette, &plan)
            .map_err(|error| OpenError::NotStarted { plan: plan.clone().into(), error })?;
        let running = match plan.guest() {
            Some(guest) => Running::without_code(Edition::new(guest, "")),
            None => {
                let ours = runner.filter(|_| !self.has_own_module());
                let edition = ours.map(|(guest, _)| Edition::new(guest, "en"));
                Running { edition, ..Running::titled(&program.header.title()) }
            }
        };
        let ready = Ready::new(driver, running, Some(Load::Program(loading.into())));
        Ok(Ready { plan: Some(plan), ..ready })
    }
}
