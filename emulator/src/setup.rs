//! The options that choose a machine and a guest, which the subcommands share.

use crate::disk::drives::DiskOptions;
use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use zelva_driver::opening::{Opener, Rom};
use zelva_driver::{Drive, Driver, Family, Guest, GuestImage, Profile, our_monitor_for};
use zelva_driver::{storage::Disk, versions::Versions};
use zelva_firmware::Image;
use zelva_machine::{Accessory, CLOCK_HZ, Computer, EngineKind};
use zelva_media::page::Page;
use zelva_media::text::Source;

/// More than any image or CP/M program has.
const SMALL_FILE_BYTES: u64 = 4 << 20;
/// Over 30 years, and far from overflowing a count of cycles.
const MOST_SECONDS: f64 = 1e9;

#[derive(Args, Clone, Default)]
pub struct MachineOptions {
    /// The computer; the colour ones have boards that never existed [default: the one that suits]
    #[arg(long, value_name = "M", value_parser = computer_parser(), ignore_case = true)]
    pub machine: Option<Computer>,
    /// A monitor ROM to use in place of ours
    #[arg(long, value_name = "F")]
    pub rom: Option<PathBuf>,
    /// Put a monitor of 8 KiB in one piece from 8000, and not its second half at A000
    #[arg(long, requires = "rom")]
    rom_unsplit: bool,
    /// Plug in IF Musica, MIF 85, the mouse 602 or 256 KiB of memory; may be repeated
    #[arg(long, value_name = "A", value_parser = accessory_parser(), ignore_case = true)]
    pub plug: Vec<Accessory>,
    /// A ROM module, such as BASIC-G, or a MEGA module (.mrm); repeat it for add-ons
    #[arg(long = "module", value_name = "F")]
    pub modules: Vec<PathBuf>,
    #[command(flatten)]
    pub disks: DiskOptions,
    /// The folder that is the colour board's drive [default: the current one; for the window,
    /// Zelva among your documents]
    #[arg(long, value_name = "DIR")]
    pub drive: Option<PathBuf>,
    #[command(flatten)]
    engine: EngineOptions,
}

impl MachineOptions {
    /// An opener for a single run, with this machine and these ROMs.
    pub fn opener(&self) -> Opener {
        let mut opener = Opener::default();
        (opener.computer, opener.is_strict) = (self.machine, true);
        let monitor = self.rom.as_deref().map(read_rom);
        opener.monitor = if self.rom_unsplit { monitor.map(Rom::unsplit) } else { monitor };
        opener.accessories = self.plug.clone();
        opener.set_modules(self.modules.iter().map(|path| read_rom(path)));
        opener.engine = self.engine.chosen();
        opener.calendar = Some(local_time);
        opener
    }

    /// Switches on a machine for a guest, with its drive.
    pub fn switch_on_for(&self, code: &GuestImage) -> Result<Driver> {
        let mut opener = self.opener();
        opener.computer = Some(code.computer);
        self.with_drive(opener.switch_on_for(code.edition.guest)?)
    }

    pub fn with_drive(&self, driver: Driver) -> Result<Driver> {
        let mut drive = self.drive()?;
        drive.keep_versions(self.versions());
        Ok(Driver { drive: Some(drive), ..driver })
    }

    pub fn drive(&self) -> Result<Drive> {
        let folder = self.drive_folder();
        Drive::new(folder).with_context(|| format!("the drive {}", folder.display()))
    }

    /// Where that drive keeps what a guest replaces or erases.
    pub fn versions(&self) -> Versions {
        Versions::new(Arc::new(Disk), self.drive_folder(), local_time)
    }

    /// A profile by the symbols of a guest, and of the monitor if it is ours.
    pub fn profile(&self, driver: &Driver, guest: Option<&Image>) -> Profile {
        let monitor =
            our_monitor_for(driver.machine.computer()).ok().filter(|_| self.rom.is_none());
        Profile::new(guest).with_monitor(monitor.as_ref())
    }

    pub fn drive_folder(&self) -> &Path {
        self.drive.as_deref().unwrap_or(Path::new("."))
    }

    /// The files that these options read.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.rom.iter().chain(&self.modules).chain(&self.disks.images)
    }
}

#[derive(Args, Clone, Default)]
pub struct EngineOptions {
    /// How the 8080 is run, which changes nothing but the host's time [default: native on x86-64,
    /// and elsewhere portable]
    #[arg(long, value_name = "E", value_parser = engine_parser(), ignore_case = true)]
    engine: Option<EngineKind>,
    /// The same as --engine plain
    #[arg(long, conflicts_with = "engine")]
    plain: bool,
}

impl EngineOptions {
    pub fn chosen(&self) -> EngineKind {
        if self.plain { EngineKind::Plain } else { self.engine.unwrap_or_default() }
    }
}

fn engine_parser() -> impl TypedValueParser<Value = EngineKind> {
    PossibleValuesParser::new(EngineKind::all().map(EngineKind::name)).try_map(|name| {
        EngineKind::all()
            .find(|engine| engine.name().eq_ignore_ascii_case(&name) && engine.is_available())
            .ok_or("that engine is not for this computer's processor; use portable")
    })
}

fn local_time() -> i64 {
    chrono::Local::now().naive_local().and_utc().timestamp()
}

fn read_rom(path: &Path) -> Rom {
    let name = path.display().to_string();
    let rom = File::open(path).map_err(Into::into).and_then(|file| Rom::read(&name, file));
    rom.unwrap_or_else(|error| Rom::unreadable(&name, format!("cannot read {name}: {error}")))
}

#[derive(Args, Clone, Default)]
pub struct GuestOptions {
    /// The Logo
    #[arg(long, value_name = "L", value_parser = guest_parser(Family::Logo), ignore_case = true)]
    logo: Option<&'static Guest>,
    /// The BASIC
    #[arg(long, value_name = "B", value_parser = guest_parser(Family::Basic), ignore_case = true)]
    #[arg(conflicts_with = "logo")]
    basic: Option<&'static Guest>,
    #[arg(long, value_name = "X", help = language_help())]
    pub language: Option<String>,
    /// An image from zelva-compile, to run in place of that language's own
    #[arg(long, value_name = "F")]
    pub image: Option<PathBuf>,
}

impl GuestOptions {
    /// The guest that was asked for.
    pub fn guest(&self) -> Option<&'static Guest> {
        self.logo.or(self.basic)
    }

    /// Whether any of these options was given.
    pub fn are_given(&self) -> bool {
        self.guest().is_some() || self.language.is_some() || self.image.is_some()
    }

    /// The code of that guest, or else of the usual one, for the machine that was asked for.
    pub fn code(&self, machine: &MachineOptions) -> Result<GuestImage> {
        let (opener, guest) = self.opener(machine, None)?;
        Ok(opener.code_of(guest)?)
    }

    /// The same for a BASIC that a file names, on the computer and in the character set that suit a program, with its codes.
    pub fn code_for(
        &self,
        machine: &MachineOptions,
        name: &str,
        source: &Source,
        drive: &Drive,
    ) -> Result<(GuestImage, Vec<u8>)> {
        let basic =
            if self.guest().is_none() { Guest::basic_for(name, source, None)? } else { None };
        let (opener, guest) = self.opener(machine, basic)?;
        let code = opener.for_text(source, guest).code_of(guest)?;
        Ok(code.for_program(source, Some(drive))?)
    }

    /// The guest for a page that lies in a drive's current folder, and the line that opens it.
    pub fn code_for_page(
        &self,
        machine: &MachineOptions,
        (name, page): (&str, &Page),
        drive: Drive,
    ) -> Result<(GuestImage, Vec<u8>, Drive)> {
        let (mut opener, _) = self.opener(machine, None)?;
        opener.drive = Some(drive.into());
        let (code, line) = opener.page_program(name, page)?;
        let drive = opener.drive.and_then(Arc::into_inner).context("the drive is in use")?;
        Ok((code, line, drive))
    }

    fn opener(
        &self,
        machine: &MachineOptions,
        of_file: Option<&'static Guest>,
    ) -> Result<(Opener, &'static Guest)> {
        let read_image = |path: &Path| {
            Image::from_bytes(&read_small_file(path)?).with_context(|| path.display().to_string())
        };
        let guest = self.guest().or(of_file).unwrap_or(Guest::usual());
        let mut opener = machine.opener();
        (opener.guest, opener.language, opener.locale) =
            (Some(guest), self.language.clone(), locale());
        opener.image = self.image.as_deref().map(read_image).transpose()?;
        Ok((opener, guest))
    }
}

/// The help for `--language`, which says who speaks what besides English.
pub fn language_help() -> String {
    let mut speakers: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for guest in Guest::all() {
        for language in guest.languages().into_iter().filter(|&language| language != "en") {
            speakers.entry(language).or_default().push(guest.name);
        }
    }
    let mut list = String::from("en");
    for (count, (language, guests)) in (1..).zip(&speakers) {
        let joint = if count == speakers.len() { " or" } else { "," };
        list += &format!("{joint} {language} ({})", guests.join(", "));
    }
    format!("The language of its words and messages: {list} [default: the locale's, or else en]")
}

/// The user's locale for messages, as in `cs_CZ.UTF-8`.
pub fn locale() -> String {
    let variables = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter();
    let mut set = variables.filter_map(|name| std::env::var(name).ok());
    set.find(|value| !value.is_empty()).or_else(sys_locale::get_locale).unwrap_or_default()
}

pub fn computer_parser() -> impl TypedValueParser<Value = Computer> {
    let names = Computer::all().map(Computer::name);
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Computer>())
}

fn accessory_parser() -> impl TypedValueParser<Value = Accessory> {
    let names = Accessory::all().map(Accessory::name);
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Accessory>())
}

fn guest_parser(family: Family) -> impl TypedValueParser<Value = &'static Guest> {
    let guests = move || Guest::all().filter(move |guest| guest.family == family);
    PossibleValuesParser::new(guests().map(|guest| guest.choice)).try_map(move |choice| {
        guests().find(|guest| guest.choice.eq_ignore_ascii_case(&choice)).ok_or("no such guest")
    })
}

/// Emulated seconds, as cycles.
pub fn parse_seconds(text: &str) -> Result<u64> {
    match text.parse::<f64>() {
        Ok(seconds @ 0.0..=MOST_SECONDS) => Ok((seconds * CLOCK_HZ as f64).round() as u64),
        _ => bail!("{text:?} is not a number of seconds from 0 to {MOST_SECONDS}"),
    }
}

pub fn read_small_file(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(SMALL_FILE_BYTES + 1).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read {}", path.display()))?;
    ensure!(bytes.len() as u64 <= SMALL_FILE_BYTES, "{} is too large: over 4 MiB", path.display());
    Ok(bytes)
}

pub fn parse_address(text: &str) -> Result<u16, &'static str> {
    let digits = text.trim_start_matches("0x").trim_end_matches(['h', 'H']);
    u16::from_str_radix(digits, 16).map_err(|_| "an address is hexadecimal, from 0000 to FFFF")
}
