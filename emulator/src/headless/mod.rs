//! `zelva headless`: the bare machine, with keys and the deck worked at given times.

mod actions;
mod keys;
mod state;
mod watch;

use crate::disk::drives::Drives;
use crate::open::{OpenOptions, announce, explain, read_media};
use crate::outputs::{OutputOptions, Outputs, check_distinct};
use crate::setup::{GuestOptions, MachineOptions, parse_seconds};
use crate::speed::{Governor, SpeedOption, usual_speed};
use crate::{EXIT_FAILED, EXIT_OUT_OF_TIME, interruption, say, stats::Stats};
use anyhow::{Context, Result};
use state::StateOptions;
use std::path::{Path, PathBuf};
use std::{process::ExitCode, sync::Arc};
use watch::{Watch, WatchOptions};
use zelva_driver::autostart::{Loading, Plan};
use zelva_driver::opening::{DISK_COMPUTER, Found, Kind, Load, Ready, Running};
use zelva_driver::workbench::Symbols;
use zelva_driver::{Acceleration, Driver, Guest, GuestImage, Listener};
use zelva_driver::{Drive, storage::Disk};
use zelva_machine::Computer;
use zelva_media::page::Page;
use zelva_media::{Cassette, text::Source};

#[derive(clap::Args)]
pub struct Arguments {
    /// A cassette, recording, disk, ROM, snapshot, page, program's text, .bin or .hex to open and start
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
    /// in which \n is EOL. Also key:NAME, down:NAME and up:NAME (as in key:left, key:shift+k1,
    /// key:ctrl+c), joystick:up+fire, joystick:none, joystick2:..., and set:HL=1F00 or
    /// set:1000=3E,2A. On pmd85-colour2 also mouse:X,Y, click:X,Y and wheel:N, and a NAME may be
    /// button or right-button
    #[arg(long, num_args = 2, value_names = ["SECONDS", "ACTION"], allow_hyphen_values = true)]
    at: Vec<String>,
    /// The emulated time to run for. With FILE or a Logo, times count from the end of loading
    #[arg(long, value_name = "N", value_parser = parse_seconds)]
    seconds: u64,
    #[command(flatten)]
    outputs: OutputOptions,
    #[command(flatten)]
    state: StateOptions,
    #[command(flatten)]
    watch: WatchOptions,
    /// Print the time, instructions and cycles on standard error
    #[arg(long)]
    stats: bool,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let inputs = arguments.machine.inputs().chain(&arguments.tape).chain(&arguments.logo.image);
    let inputs = inputs.chain(&arguments.file).chain(&arguments.open.symbols);
    let outputs =
        arguments.outputs.paths().chain(arguments.state.paths()).chain(&arguments.watch.trace);
    check_distinct(inputs, outputs)?;
    let stats = Stats::from_power_on();
    let cassette = arguments.tape.as_deref().map(read_cassette).transpose()?;
    let Started { mut driver, mut running, loading, acceleration, is_disk } = start(&arguments)?;
    let (disks, opened) = (&arguments.machine.disks, arguments.file.as_deref().filter(|_| is_disk));
    let drives = Drives::fill(disks, &mut driver, opened, &arguments.outputs.save_disk)?;
    if let Some(path) = &arguments.open.symbols {
        let symbols = Found::open_symbols(&Disk, path).with_context(|| path.display().to_string());
        running.symbols = Some(symbols?.into());
    }
    let profile = || {
        let ours = arguments.machine.profile(&driver, running.image.as_deref());
        running.symbols.iter().fold(ours, |profile, symbols| profile.with_program(symbols))
    };
    let symbols = Symbols::new(&driver.machine, &running);
    let entry = loading.as_ref().and_then(|(_, plan)| plan.as_ref()?.entry());
    let mut watch = Watch::start(&arguments.watch, &driver.machine, symbols, profile, entry)?;
    let has_failed = match loading.zip(arguments.file.as_deref()) {
        Some(((loading, plan), path)) => !load(*loading, plan, path, &mut driver, &mut watch)?,
        None => false,
    };
    watch.end_loading();
    cassette.iter().for_each(|cassette| driver.insert(cassette));
    let actions = actions::parse(&arguments.at, driver.character_set(), &watch.symbols)?;
    let state = arguments.state.start(&driver)?;
    let mut outputs = Outputs::start(&arguments.outputs, &mut driver)?;

    let mut governor = Governor::start(arguments.speed.speed.or(acceleration), &mut driver.machine);
    let start = driver.machine.cycles();
    let mut run_to = |driver: &mut Driver, watch: &mut Watch, time: u64| {
        while let left @ 1.. = (start + time).saturating_sub(driver.machine.cycles())
            && !interruption::has_come()
            && !watch.has_stopped
        {
            driver.run_by(left.min(outputs.slice(driver)), |machine, cycles| {
                governor.run(machine, |machine| watch.run(machine, cycles))
            });
            outputs.collect(driver)?;
        }
        anyhow::Ok(())
    };
    for (time, action) in actions.into_iter().filter(|&(time, _)| time < arguments.seconds) {
        run_to(&mut driver, &mut watch, time)?;
        if !watch.has_stopped {
            action.perform(&mut driver)?;
        }
    }
    run_to(&mut driver, &mut watch, arguments.seconds)?;

    let disks_kept = drives.finish(&driver.machine);
    state.finish(&driver, &running)?;
    let (guest, has_waited_in_vain) = (running.guest(), watch.has_waited_in_vain());
    outputs.finish(&mut driver, guest)?;
    watch.finish(&driver.machine)?;
    disks_kept?;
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
    } else if has_waited_in_vain {
        say("zelva: the time ran out before any breakpoint");
        EXIT_OUT_OF_TIME.into()
    } else {
        ExitCode::SUCCESS
    })
}

/// The machine before the first instruction that is watched.
struct Started {
    driver: Driver,
    running: Running,
    /// The load of a cassette, and its plan unless it is a snapshot's.
    loading: Option<(Box<Loading>, Option<Plan>)>,
    /// A snapshot's speed, or the guest's.
    acceleration: Option<Acceleration>,
    /// FILE is the disk in drive A.
    is_disk: bool,
}

impl Started {
    fn new(driver: Driver, code: Option<GuestImage>) -> Self {
        let acceleration = code.as_ref().map(usual_speed);
        let mut running = Running::default();
        (running.edition, running.image) = code.map(|it| (it.edition, it.image.into())).unzip();
        Self { driver, running, loading: None, acceleration, is_disk: false }
    }
}

fn start(arguments: &Arguments) -> Result<Started> {
    match &arguments.file {
        Some(path) => start_file(arguments, path),
        None => {
            let code = || arguments.logo.code(&arguments.machine);
            start_machine(arguments, arguments.logo.are_given().then(code).transpose()?)
        }
    }
}

fn start_machine(arguments: &Arguments, code: Option<GuestImage>) -> Result<Started> {
    let machine = &arguments.machine;
    let usual = if machine.disks.images.is_empty() { Computer::COLOUR } else { DISK_COMPUTER };
    let mut driver = match &code {
        Some(code) => machine.switch_on_for(code)?,
        None => machine.with_drive(machine.opener().switch_on(usual)?)?,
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
    let Ready { driver, load, plan, running, acceleration, is_disk, .. } =
        arguments.open.open(found, &arguments.machine, &arguments.logo).with_context(name)?;
    let loading =
        if let Some(Load::Program(loading)) = load { Some((loading, plan)) } else { None };
    let of_guest = running.guest().map(|it| it.unattended_speed_on(driver.machine.computer()));
    let acceleration = acceleration.or(of_guest.map(Acceleration::Fixed));
    Ok(Started { driver, running, loading, acceleration, is_disk })
}

/// Returns whether the program has started. If not, the run goes on, so that its screen can be seen.
fn load(
    loading: Loading,
    plan: Option<Plan>,
    path: &Path,
    driver: &mut Driver,
    watch: &mut Watch,
) -> Result<bool> {
    let name = path.display().to_string();
    match (loading.clone().finish_by(driver, |machine, cycles| watch.run(machine, cycles)), plan) {
        (Err(error), Some(plan)) => {
            let why = explain(&error, loading.computer_that_starts_it(driver));
            say(format_args!("zelva: {name}: {} did not start: {why}", plan.program));
            Ok(false)
        }
        (loaded, plan) => {
            loaded.context(name)?;
            plan.iter().for_each(announce);
            Ok(true)
        }
    }
}

fn read_cassette(path: &Path) -> Result<Cassette> {
    read_media(path)?.into_cassette().with_context(|| path.display().to_string())
}
