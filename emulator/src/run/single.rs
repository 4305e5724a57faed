//! Runs one program to its end, or to its limit.

use super::input::Input;
use super::report::Evidence;
use super::work::Work;
use super::{Arguments, Entrant, Outcome, USUAL_PAPER, Verdict};
use crate::disk::drives::Drives;
use crate::outputs::Outputs;
use crate::speed::{Governor, usual_speed};
use crate::{interruption, stats::Stats};
use anyhow::{Context, Result};
use zelva_driver::capture::{Screenshot, pixel_tallness};
use zelva_driver::{Driver, Ending, Guest, Script};
use zelva_machine::{CLOCK_HZ, Machine, Screen};
use zelva_media::text::Source;

pub fn run(
    arguments: &Arguments,
    entrant: &Entrant,
    sequel: Option<&Source>,
    script: Script,
) -> Result<Verdict> {
    let name = entrant.file.display().to_string();
    let work = Work::read(arguments, &entrant.file, sequel).context(name.clone())?;
    let (own_lines, Work { code, drive, program, sequel, listing, is_page }) = (work.lines(), work);
    let guest = code.edition.guest;
    let mut input = Input::new(script.input, arguments.encoding, code.edition.character_set);
    let mut script = Script { input: &mut input, output: script.output };
    arguments.outputs.make_folders_for(&entrant.mark)?;
    let mut options = arguments.outputs.named_after(&entrant.mark);
    if !arguments.is_marking() {
        options.printer.get_or_insert_with(|| arguments.machine.drive_folder().join(USUAL_PAPER));
    }

    let mut driver = Driver { drive: Some(drive), ..arguments.machine.switch_on_for(&code)? };
    let started = script.start_guest_with_sequel(&mut driver, &code, &program, &sequel);
    let mut ending = started.context(name.clone())?;
    let drives = Drives::fill(&arguments.machine.disks, &mut driver, None, &options.save_disk)?;
    let mut outputs = Outputs::start(&options, &mut driver)?;
    let mut profile =
        arguments.profile.then(|| arguments.machine.profile(&driver, Some(&code.image)));
    let speed = arguments.speed.speed.unwrap_or(usual_speed(&code));
    let mut governor = Governor::start(Some(speed), &mut driver.machine);
    let stats = Stats::from_now(&driver.machine);
    let limit = arguments.limit.or(arguments.report.as_ref().map(|_| usual_limit(&driver.machine)));
    let end = limit.map_or(u64::MAX, |limit| driver.machine.cycles() + limit);
    let mut run_to_end = || {
        while ending.is_none() && driver.machine.cycles() < end && !interruption::has_come() {
            let slice = outputs.slice(&driver).min(end - driver.machine.cycles());
            let stop = driver.run_by(slice, |machine, cycles| {
                governor.run(machine, |machine| match &mut profile {
                    Some(profile) => profile.run(machine, cycles),
                    None => machine.run(cycles),
                })
            });
            outputs.collect(&mut driver)?;
            ending = script.attend(&mut driver, &stop)?;
        }
        anyhow::Ok(())
    };
    // An interruption makes the wait for input fail.
    let ran = run_to_end().or_else(|error| interruption::has_come().then_some(()).ok_or(error));
    let stats = stats.of(&driver.machine);
    ran.and(outputs.finish(&mut driver, Some(guest))).and(drives.finish(&driver.machine))?;

    let terminal = driver.machine.terminal().as_ref();
    let unread = terminal.map_or(0, |it| it.text_left().len());
    let reached_sequel = arguments.then.as_ref().filter(|_| unread < sequel.len());
    let (outcome, complaint) = match ending {
        Some(Ending::Finished) if reached_sequel.is_none() && !sequel.is_empty() => {
            (Outcome::Failed, Some(format!("{name}: it has ended before the file of --then")))
        }
        Some(Ending::Finished) => (Outcome::Finished, None),
        Some(Ending::Failed { line }) => {
            let place = match reached_sequel {
                Some(then) if guest.runs_text_as_it_comes() => {
                    format!("{name}: {}:{}", then.display(), line.saturating_sub(own_lines))
                }
                Some(then) => format!("{name}: {}", then.display()),
                None if guest.runs_text_as_it_comes() && !is_page => format!("{name}:{line}"),
                None => name,
            };
            (Outcome::Failed, Some(place))
        }
        Some(Ending::Crashed) => {
            let (family, pc) = (guest.family, driver.machine.cpu().pc);
            let what = format!("the {family} has crashed: the machine has stopped at {pc:04X}");
            (Outcome::Failed, Some(format!("{name}: {what}")))
        }
        None if interruption::has_come() => {
            (Outcome::Interrupted, Some(format!("{name}: interrupted")))
        }
        None => {
            let seconds = limit.unwrap_or_default() as f64 / CLOCK_HZ as f64;
            let note = format!("{name}: stopped at the limit of {seconds} emulated seconds");
            (Outcome::OutOfTime, Some(note))
        }
    };
    let figures = [profile.map(|it| it.to_string()), arguments.stats.then_some(stats)];
    let picture = arguments.report.as_ref().map(|_| picture_of(&driver.machine, guest));
    Ok(Verdict {
        outcome,
        complaint,
        is_guests_error: matches!(ending, Some(Ending::Failed { .. })),
        figures: figures.into_iter().flatten().collect(),
        evidence: Evidence { listing, picture: picture.transpose()? },
    })
}

/// A report must not wait for an endless program. Each of these limits costs the host a moment.
fn usual_limit(machine: &Machine) -> u64 {
    CLOCK_HZ * if machine.multiplier().get() > 100 { 20 } else { 1200 }
}

fn picture_of(machine: &Machine, guest: &Guest) -> Result<(Vec<u8>, f32)> {
    let frame = machine.picture(Screen::White);
    let height = frame.height as f32 * pixel_tallness(machine, &frame, Some(guest));
    Ok((Screenshot::png(&frame)?, frame.width as f32 / height))
}
