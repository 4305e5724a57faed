//! `zelva [FILE]`: the window.

use crate::open::OpenOptions;
use crate::setup::{GuestOptions, MachineOptions};
use crate::speed::SpeedOption;
use anyhow::Result;
use std::{path::PathBuf, process::ExitCode};

#[derive(clap::Args)]
pub struct Arguments {
    /// A cassette, a recording, a disk, a ROM, a snapshot, a page or a program to start [default: LogoWriter]
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
    #[command(flatten)]
    machine: MachineOptions,
    #[command(flatten)]
    logo: GuestOptions,
    #[command(flatten)]
    open: OpenOptions,
    #[command(flatten)]
    speed: SpeedOption,
    /// Do nothing for you: a cold machine, a cassette in the deck, true speed, no bars
    #[arg(long)]
    authentic: bool,
    /// Go on where the window was last closed
    #[arg(long, conflicts_with_all = ["file", "machine", "logo", "basic"])]
    resume: bool,
    /// Let nothing on the drive be changed: look at a pupil's page, and leave it as it is
    #[arg(long)]
    read_only: bool,
    /// Start with the machine paused, and stop machine code at its first instruction
    #[arg(long)]
    paused: bool,
    /// If FILE cannot be opened, say so in the window and go on: for icons and menus
    #[arg(long)]
    from_desktop: bool,
    /// Keep a JSON file up to date with what the window shows, for scripts
    #[arg(long, value_name = "F")]
    describe: Option<PathBuf>,
}

#[cfg(not(feature = "window"))]
pub fn run(_: Arguments) -> Result<ExitCode> {
    anyhow::bail!("this Zelva was built without its window; `zelva run FILE.logo` needs none")
}

#[cfg(feature = "window")]
pub fn run(arguments: Arguments) -> Result<ExitCode> {
    use crate::setup::locale;
    use anyhow::{anyhow, ensure};
    use zelva_driver::{Guest, autostart::Wishes};
    use zelva_machine::Computer;

    let Arguments { machine, logo, open, .. } = &arguments;
    let inputs = machine.inputs().chain(&arguments.file).chain(&logo.image).chain(&open.symbols);
    crate::outputs::check_distinct(inputs, arguments.describe.iter())?;
    if let Some(language) = logo.language.as_deref() {
        ensure!(
            ["en", "cs", "it", "ru"].contains(&language),
            "there is no language {language:?}; there are en, cs, it and ru"
        );
    }
    if let (Some(guest), Some(computer)) = (logo.guest(), machine.machine) {
        guest.check_runs_on(computer)?;
    }
    // This says what is wrong with a ROM or a module. The window makes the drive if it must.
    if machine.rom.is_some() || !machine.modules.is_empty() {
        machine.opener().switch_on_for(logo.guest().unwrap_or(Guest::usual_on(Computer::PMD2)))?;
    }

    let mut opener = machine.opener();
    // The window would leave out what does not fit. Left to itself, it picks a computer with room.
    if let Some(computer) = machine.machine.or(logo.guest().map(|it| opener.computer_for(it))) {
        machine.plug.iter().try_for_each(|accessory| accessory.check_fits(computer))?;
    }
    (opener.is_strict, opener.is_authentic) = (false, arguments.authentic);
    (opener.guest, opener.locale) = (logo.guest(), locale());
    let code = logo.image.is_some().then(|| logo.code(machine)).transpose()?;
    opener.image = code.map(|code| code.image);
    (opener.program, opener.address) = (open.program.clone(), open.address);
    opener.wishes = Wishes { start: open.start, ignores_table: open.no_table };
    let mut options = zelva_window::Options::default();
    (options.opener, options.language) = (opener, logo.language.clone());
    (options.drive, options.encoding) = (machine.drive.clone(), open.encoding);
    (options.is_read_only, options.symbols) = (arguments.read_only, open.symbols.clone());
    (options.disks, options.writes_disks) =
        (machine.disks.images.clone(), machine.disks.write_disks);
    (options.file, options.resumes) = (arguments.file, arguments.resume);
    (options.is_paused, options.speed) = (arguments.paused, arguments.speed.speed);
    let mut launch = zelva_window::Launch::default();
    (launch.description, launch.is_from_desktop) = (arguments.describe, arguments.from_desktop);
    #[cfg(windows)]
    if crate::console::is_missing() {
        launch.is_from_desktop = true;
    }
    launch.requests_to_end = Some(crate::interruption::count);
    match zelva_window::open(options, launch) {
        Ok(()) => Ok(ExitCode::SUCCESS),
        Err(error @ zelva_window::Error::NoDisplay(_)) => Err(anyhow!(
            "{error}.\n`zelva run FILE.logo` runs a Logo program without one, and `zelva headless` a cassette."
        )),
        Err(error @ zelva_window::Error::Died) => {
            crate::say(format_args!("zelva: {error}"));
            Ok(crate::EXIT_FAILED.into())
        }
        Err(error) => Err(error.into()),
    }
}
