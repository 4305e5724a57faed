//! The choices of hardware, as plain lists that a shell shows without knowing what they are.

use crate::command::{Command, Slot};
use crate::start::Wanted;
use crate::view::View;
use crate::words::{self, Phrase};
use zelva_driver::opening::DISK_COMPUTER;
use zelva_machine::{Accessory, Computer, DriveLetter};

/// A button that may be lit.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub label: String,
    pub is_on: bool,
    pub command: Command,
}

/// Some buttons under a heading. All its texts are in the user's language.
#[derive(Clone, Debug, PartialEq)]
pub struct ChoiceGroup {
    pub title: String,
    pub choices: Vec<Choice>,
    pub note: Option<String>,
}

fn choice(label: &str, is_on: bool, command: Command) -> Choice {
    Choice { label: label.into(), is_on, command }
}

impl View<'_> {
    /// The machines that can be switched on bare.
    pub fn computers(&self) -> ChoiceGroup {
        let (session, machine) = (self.session, self.session.machine());
        let of_computer = |computer: Computer| {
            let is_on = session.running.edition.is_none() && machine.computer() == computer;
            choice(computer.title(), is_on, Command::Start(Wanted::Machine(computer)))
        };
        self.group(words::MACHINES, Computer::all().map(of_computer), words::COLOUR_IS_OURS)
    }

    /// The monitor, the module and the accessories.
    pub fn hardware(&self) -> Vec<ChoiceGroup> {
        let (opener, machine) = (&self.options.opener, self.session.machine());
        let empty = |slot, phrase, is_on| choice(self.say(phrase), is_on, Command::Empty(slot));
        let choose = |slot, phrase| choice(self.say(phrase), false, Command::ChooseFile(slot));

        let own = opener.monitor.iter();
        let own = own.map(|rom| choice(rom.file_name(), true, Command::Empty(Slot::Monitor)));
        let monitors = [empty(Slot::Monitor, words::OUR_MONITOR, opener.monitor.is_none())];
        let monitors =
            monitors.into_iter().chain(own).chain([choose(Slot::Monitor, words::CHOOSE)]);

        let own = opener.modules().enumerate();
        let own =
            own.map(|(index, rom)| choice(rom.file_name(), true, Command::RemoveModule(index)));
        let modules = [empty(Slot::Module, words::NO_MODULE, opener.module.is_none())];
        let modules = modules.into_iter().chain(own).chain([choose(Slot::Module, words::ADD)]);

        let of_accessory = |it: Accessory| choice(it.title(), machine.has(it), Command::Plug(it));
        vec![
            self.group(words::MONITOR, monitors, words::MONITOR_NOTE),
            self.group(words::MODULE, modules, words::MODULE_NOTE),
            self.group(
                words::ACCESSORIES,
                Accessory::all().map(of_accessory),
                words::ACCESSORIES_NOTE,
            ),
        ]
    }

    /// The four drives of the PMD 32, and where their disks are saved.
    pub fn disks(&self) -> Vec<ChoiceGroup> {
        let writes = self.options.writes_disks;
        let saving = [
            choice(self.say(words::INTO_COPY), !writes, Command::WriteDisks(false)),
            choice(self.say(words::INTO_IMAGE), writes, Command::WriteDisks(true)),
        ];
        let saving = self.group(words::DISK_SAVING, saving, words::DISK_SAVING_NOTE);
        DriveLetter::ALL.into_iter().map(|drive| self.drive(drive)).chain([saving]).collect()
    }

    fn drive(&self, drive: DriveLetter) -> ChoiceGroup {
        let (machine, slot) = (self.session.machine(), Slot::Disk(drive));
        let button = |phrase, command| choice(self.say(phrase), false, command);
        let mut choices = vec![
            button(words::INSERT, Command::ChooseFile(slot)),
            button(words::BLANK_DISK, Command::BlankDisk(drive)),
        ];
        if let Some(disk) = machine.disk(drive) {
            choices.push(button(words::EJECT, Command::Empty(slot)));
            let protect = Command::ProtectDisk(drive);
            choices.push(choice(self.say(words::PROTECTED), disk.is_protected, protect));
            if drive == DriveLetter::A && disk.has_system() {
                choices.push(button(words::RUN, Command::Start(Wanted::Machine(DISK_COMPUTER))));
            }
        }
        let note = self.session.disk_name(drive).unwrap_or(self.say(words::NO_DISK).into());
        ChoiceGroup { title: words::DRIVE.with(self.language, drive), choices, note: Some(note) }
    }

    fn group(
        &self,
        title: Phrase,
        choices: impl IntoIterator<Item = Choice>,
        note: Phrase,
    ) -> ChoiceGroup {
        let (title, note) = (self.say(title).into(), Some(self.say(note).into()));
        ChoiceGroup { title, choices: choices.into_iter().collect(), note }
    }
}
