//! `zelva headless`: the bare machine, with keys and the deck worked at given times.

mod actions;

use crate::open::{OpenOptions, announce, explain, read_media};
use crate::outputs::{OutputOptions, Outputs, blame, check_distinct};
use crate::setup::{GuestOptions, MachineOptions, parse_seconds};
use crate::speed::{Governor, SpeedOption, usual_speed};
use crate::{EXIT_FAILED, EXIT_OUT_OF_TIME, interruption, say, stats::Stats};
use anyhow::{Context, Result};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{process::ExitCode, sync::Arc};
use zelva_driver::opening::{Kind, Load, Ready};
use zelva_driver::{Acceleration, Driver, Guest, GuestImage, Listener, Profile, RomReport};
use zelva_driver::{Drive, storage::Disk};
use zelva_machine::Computer;
use zelva_media::page::Page;
use zelva_media::{Cassette, store::Output, text::Source};

#[derive(clap::Args)]
pub struct Arguments {
    /// A cassette, recording, snapshot, page or program's text to open and start
    file: Option<PathBuf>,
    #[command(flatten)]
    open: OpenOptions,
    #[command(flatten)]
    machine: MachineOptions,
    #[command(flatten)]
    logo: GuestOptions,
    #[command(flatten)]
    speed: SpeedOption,
    /// A cassette to put in the deck, stopped
    #[arg(long, value_name = "F")]
    tape: Option<PathBuf>,
    /// At that emulated time: play, stop, rewind, reset, shift-reset, break, or a text to type,
    /// in which \n is EOL. On the colour boards also key:NAME (as in key:left, key:f2, key:ctrl+c),
    /// and on pmd85-colour2 down:NAME, up:NAME, mouse:X,Y, click:X,Y and wheel:N, where a NAME may
    /// also be button or right-button
    #[arg(long, num_args = 2, value_names = ["SECONDS", "ACTION"], allow_hyphen_values = true)]
    at: Vec<String>,
    /// The emulated time to run for. With FILE or a Logo, times count from the end of loading
    #[arg(long, value_name = "N", value_parser = parse_seconds)]
    seconds: u64,
    #[command(flatten)]
    outputs: OutputOptions,
    /// Write the 64 KiB that the CPU sees at the end
    #[arg(long, value_name = "F")]
    memory: Option<PathBuf>,
    /// Print the emulated cycles of each of the firmware's symbols on standard error
    #[arg(long)]
    profile: bool,
    /// Print on standard error where the program jumps into, or reads, the monitor's ROM at an
    /// address that has no contract
    #[arg(long, conflicts_with = "profile")]
    rom_report: bool,
    /// Print the time, instructions and cycles on standard error
    #[arg(long)]
    stats: bool,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let inputs = arguments.machine.inputs().chain(&arguments.tape).chain(&arguments.logo.image);
    let inputs = inputs.chain(&arguments.file);
    check_distinct(inputs, arguments.outputs.paths().chain(&arguments.memory))?;
    let stats = Stats::from_power_on();
    let Started { mut driver, code, guest, has_failed, acceleration } = start(&arguments)?;
    let actions = actions::parse(&arguments.at, driver.character_set())?;
    let memory = arguments.memory.as_deref().map(|path| blame(path, Output::create(path)));
    let memory = memory.transpose()?;
    let mut outputs = Outputs::start(&arguments.outputs, &mut driver)?;
    let mut profile = arguments.profile.then(|| arguments.machine.profile(&driver, code.as_ref()));
    let mut rom_report = arguments.rom_report.then(|| RomReport::new(&driver.machine));

    let mut governor = Governor::start(arguments.speed.speed.or(acceleration), &mut driver.machine);
    let start = driver.machine.cycles();
    let mut run_to = |driver: &mut Driver, time: u64| {
        while let left @ 1.. = (start + time).saturating_sub(driver.machine.cycles())
            && !interruption::has_come()
        {
            driver.run_by(left.min(outputs.slice(driver)), |machine, cycles| {
                governor.run(machine, |machine| match (&mut profile, &mut rom_report) {
                    (Some(profile), _) => Profile::run(profile, machine, cycles),
                    (_, Some(report)) => RomReport::run(report, machine, cycles),
                    (None, None) => machine.run(cycles),
                })
            });
            outputs.collect(driver)?;
        }
        anyhow::Ok(())
    };
    for (time, action) in actions.into_iter().filter(|&(time, _)| time < arguments.seconds) {
        run_to(&mut driver, time)?;
        action.perform(&mut driver)?;
    }
    run_to(&mut driver, arguments.seconds)?;

    if let (Some(path), Some(output)) = (&arguments.memory, memory) {
        let written = output.file().write_all(&driver.machine.memory());
        blame(path, written.and_then(|()| output.finish()))?;
    }
    outputs.finish(&mut driver, guest)?;
    profile.into_iter().for_each(say);
    rom_report.into_iter().for_each(say);
    if arguments.stats {
        say(stats.of(&driver.machine));
    }
    let cpu = driver.machine.cpu();
    Ok(if has_failed {
        EXIT_FAILED.into()
    } else if guest.is_some_and(Guest::keeps_control) && cpu.halted {
        say(format_args!("zelva: the Logo has crashed: the machine has stopped at {:04X}", cpu.pc));
        EXIT_FAILED.into()
    } else if interruption::has_come() {
        say("zelva: interrupted");
        EXIT_OUT_OF_TIME.into()
    } else {
        ExitCode::SUCCESS
    })
}

/// The machine at the moment from which times count.
struct Started {
    driver: Driver,
    code: Option<GuestImage>,
    guest: Option<&'static Guest>,
    /// FILE did not start. The run goes on, so that its screen can be seen.
    has_failed: bool,
    /// A snapshot's speed, or the guest's.
    acceleration: Option<Acceleration>,
}

impl Started {
    fn new(driver: Driver, code: Option<GuestImage>) -> Self {
        let guest = code.as_ref().map(|code| code.edition.guest);
        let acceleration = code.as_ref().map(usual_speed);
        Self { driver, code, guest, has_failed: false, acceleration }
    }
}

fn start(arguments: &Arguments) -> Result<Started> {
    let cassette = arguments.tape.as_deref().map(read_cassette).transpose()?;
    let mut started = match &arguments.file {
        Some(path) => start_file(arguments, path)?,
        None => {
            let code = || arguments.logo.code(&arguments.machine);
            start_machine(arguments, arguments.logo.are_given().then(code).transpose()?)?
        }
    };
    if let Some(cassette) = cassette {
        started.driver.insert(&cassette);
    }
    Ok(started)
}

fn start_machine(arguments: &Arguments, code: Option<GuestImage>) -> Result<Started> {
    let machine = &arguments.machine;
    let mut driver = match &code {
        Some(code) => machine.switch_on_for(code)?,
        None => machine.with_drive(machine.opener().switch_on(Computer::COLOUR)?)?,
    };
    match &code {
        Some(code) if arguments.logo.image.is_some() => driver.place_guest(code)?,
        Some(code) => driver.load_guest(code)?,
        None => driver.type_for(Listener::Program),
    }
    Ok(Started::new(driver, code))
}

fn start_text(arguments: &Arguments, name: &str, text: &Source) -> Result<Started> {
    let (code, program) =
        arguments.logo.code_for(&arguments.machine, name, text, &arguments.machine.drive()?)?;
    if code.edition.guest.runs_text_as_it_comes() {
        // It is typed at the prompt, so that the times of `--at` fall among its keys.
        let text = code.edition.character_set.decode_text(&program);
        let mut started = start_machine(arguments, Some(code))?;
        started.driver.type_text(&text)?;
        return Ok(started);
    }
    let mut driver = arguments.machine.switch_on_for(&code)?;
    driver.feed_program(&code, &program)?;
    Ok(Started::new(driver, Some(code)))
}

fn start_page(arguments: &Arguments, path: &Path, page: &Page) -> Result<Started> {
    let machine = &arguments.machine;
    let (mut drive, name) = Drive::around_page(Arc::new(Disk), machine.drive_folder(), path)?;
    drive.keep_versions(machine.versions());
    let (code, line, drive) = arguments.logo.code_for_page(machine, (&name, page), drive)?;
    let mut driver = Driver { drive: Some(drive), ..machine.switch_on_for(&code)? };
    driver.feed_program(&code, &line)?;
    Ok(Started::new(driver, Some(code)))
}

fn start_file(arguments: &Arguments, path: &Path) -> Result<Started> {
    let name = || path.display().to_string();
    let found = arguments.open.read(path)?;
    match &found.kind {
        Kind::Text(text) => return start_text(arguments, &found.name, text).with_context(name),
        Kind::Page(page) => return start_page(arguments, path, page).with_context(name),
        _ => {}
    }
    let Ready { mut driver, load, plan, running, acceleration, .. } =
        arguments.open.open(found, &arguments.machine, &arguments.logo).with_context(name)?;
    let mut has_failed = false;
    if let Some(Load::Program(loading)) = load {
        match (loading.clone().finish(&mut driver), &plan) {
            (Err(error), Some(plan)) => {
                let why = explain(&error, loading.computer_that_starts_it(&driver));
                say(format_args!("zelva: {}: {} did not start: {why}", name(), plan.program));
                has_failed = true;
            }
            (loaded, plan) => {
                loaded.with_context(name)?;
                plan.iter().for_each(announce);
            }
        }
    }
    let of_guest = running.guest().map(|it| it.unattended_speed_on(driver.machine.computer()));
    let acceleration = acceleration.or(of_guest.map(Acceleration::Fixed));
    Ok(Started { driver, code: None, guest: running.guest(), has_failed, acceleration })
}

fn read_cassette(path: &Path) -> Result<Cassette> {
    read_media(path)?.into_cassette().with_context(|| path.display().to_string())
}
