//! Measures Zelva beside its peers, and prints the tables of `docs/speed.md`.

mod emulated;
mod engines;
mod growth;
mod large_board;
mod mame;
mod measure;

use anyhow::Result;
use clap::Parser;
use measure::{Measured, measure, zelva};
use std::fs;
use std::path::{Path, PathBuf};

const PARTS: [&str; 8] = ["emulated", "msw", "cpu", "logo", "games", "start", "growth", "marking"];

/// Games that start by themselves on the 85-2 from file 03. The first has 34 KiB.
const GAMES: [&str; 3] = ["MANIC-2", "FRED", "TETRIS"];
const GAME_SECONDS: f64 = 1200.0;

/// Rows whose peer or references are not given have no ratio, or are left out.
#[derive(Parser)]
struct Options {
    /// The folder with the clones that docs/machines.md lists [default: $ZELVA_REFERENCES]
    #[arg(long)]
    references: Option<PathBuf>,
    /// The test program of superzazu/8080, built with -O2
    #[arg(long)]
    superzazu: Option<PathBuf>,
    /// MAME
    #[arg(long)]
    mame: Option<PathBuf>,
    /// Berkeley Logo, built with no window system
    #[arg(long)]
    ucblogo: Option<PathBuf>,
    /// Only these parts
    #[arg(long, value_delimiter = ',', value_parser = PARTS)]
    only: Vec<String>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let references =
        options.references.clone().or(std::env::var_os("ZELVA_REFERENCES").map(Into::into));
    let wants = |part: &str| options.only.is_empty() || options.only.iter().any(|it| it == part);
    let folder = tempfile::tempdir()?;
    let folder = folder.path();

    let references = references.map(fs::canonicalize).transpose()?;
    let references = references.as_deref();
    if wants("emulated") {
        emulated::print(references, folder)?;
    }
    if wants("msw") {
        large_board::print(references, folder)?;
    }
    if let Some(references) = references.filter(|_| wants("cpu")) {
        engines::exerciser(references, options.superzazu.as_deref())?;
    }
    if wants("logo") {
        engines::logo(options.ucblogo.as_deref(), folder)?;
    }
    if wants("games") || wants("start") {
        println!("\n| work | Zelva | peak memory | peer | ratio |\n|---|---|---|---|---|");
    }
    if let Some(references) = references.filter(|_| wants("games")) {
        games(references, options.mame.as_deref(), folder)?;
    }
    if wants("start") {
        start(folder)?;
    }
    if wants("growth") {
        growth::print(folder)?;
    }
    if wants("marking") {
        marking(folder)?;
    }
    Ok(())
}

/// A report on 24 pages, of which one never ends.
fn marking(folder: &Path) -> Result<()> {
    let mut report = zelva(folder);
    report.args(["run", "--then", "test.logo", "--report", "marks.html"]);
    fs::write(folder.join("test.logo"), "cg house\n")?;
    fs::write(folder.join("make.logo"), "flip loadtext \"side flip namepage \"house savepage\n")?;
    for pupil in 0..24 {
        let (own, last) =
            (folder.join(format!("pupil{pupil}")), if pupil == 0 { "house" } else { "" });
        fs::create_dir(&own)?;
        fs::write(own.join("side"), format!("to house\nrepeat 360 [fd 1 rt 1] {last}\nend\n"))?;
        let made = zelva(folder).args(["run", "make.logo", "--drive"]).arg(&own).output()?;
        anyhow::ensure!(made.status.success(), "{}", String::from_utf8_lossy(&made.stderr));
        report.arg(own.join("house.lwr"));
    }
    let started = std::time::Instant::now();
    let status = report.output()?.status;
    anyhow::ensure!(status.code() == Some(3), "the endless page must reach its limit: {status}");
    println!("\nMarking 24 pages takes {:.2} s.", started.elapsed().as_secs_f64());
    Ok(())
}

fn row(work: &str, ours: String, measured: &Measured, peer: Option<(String, String)>) {
    let (peer, ratio) = peer.unwrap_or_default();
    println!("| {work} | {ours} | {:.0} MiB | {peer} | {ratio} |", measured.peak_mib);
}

fn games(references: &Path, mame: Option<&Path>, folder: &Path) -> Result<()> {
    let rom = references.join("GPMD85Emulator/rom/monit2.rom");
    let tapes = references.join("pmd85console/simpmd/data/tapes/games-pmd2");
    for game in GAMES {
        let tape = tapes.join(game);
        let mut command = zelva(folder);
        command.arg("headless").arg(&tape).arg("--rom").arg(&rom);
        let ours = measure(command.args(["--seconds", &GAME_SECONDS.to_string()]))?;
        let speed = GAME_SECONDS / ours.seconds;
        let peer = mame.map(|mame| mame::speed(mame, &rom, &tape, folder)).transpose()?;
        let compare =
            |peer| (format!("MAME: {peer:.0}×"), format!("{:.0}× its speed", speed / peer));
        row(
            &format!("an 85-2 running {game}"),
            format!("{speed:.0}× real time"),
            &ours,
            peer.map(compare),
        );
    }
    let tape = tapes.join(GAMES[0]);
    let ours = measure(zelva(folder).arg("headless").arg(&tape).args(["--seconds", "0"]))?;
    let work = format!("opening {}, {} KiB", GAMES[0], fs::metadata(tape)?.len() / 1024);
    row(&work, format!("{:.2} s", ours.seconds), &ours, None);
    Ok(())
}

fn start(folder: &Path) -> Result<()> {
    fs::write(folder.join("one.logo"), "print 1\n")?;
    for logo in ["writer", "micro", "berkeley", "msw"] {
        let ours = measure(zelva(folder).args(["run", "one.logo", "--logo", logo]))?;
        row(&format!("`run` of `print 1`, {logo}"), format!("{:.3} s", ours.seconds), &ours, None);
        let ours = measure(zelva(folder).args(["headless", "--logo", logo, "--seconds", "1"]))?;
        row(
            &format!("loading {logo} from its cassette"),
            format!("{:.2} s", ours.seconds),
            &ours,
            None,
        );
    }
    Ok(())
}
