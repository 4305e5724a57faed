//! Each engine beside the peers: on the CPU exerciser, and on five programs in Berkeley Logo.

use crate::measure::{Measured, measure, measure_judged, zelva};
use anyhow::{Context, Result, ensure};
use std::{fs, path::Path, process::Command};
use zelva_machine::{CLOCK_HZ, EngineKind};

const LOGO_PROGRAMS: [&str; 5] = ["fib", "float", "loop", "sort", "words"];
const EXERCISER_CYCLES: f64 = 23_803_381_171.0;
/// superzazu's program runs the three short tests too.
const SUPERZAZU_CYCLES: f64 = EXERCISER_CYCLES + 255_653_383.0 + 4_924.0 + 7_817.0;

/// The plain engine would take minutes, so it runs only this many emulated seconds of each work.
const PLAIN_SECONDS: f64 = 500.0;
const EXIT_OUT_OF_TIME: i32 = 3;

/// The engines of this host, the fastest first.
fn engines() -> Vec<EngineKind> {
    let mut engines: Vec<_> = EngineKind::all().filter(|it| it.is_available()).collect();
    engines.reverse();
    engines
}

/// Measures work of so many emulated seconds. The plain engine's time is scaled up from its start.
fn measure_on(engine: EngineKind, command: &mut Command, seconds: f64) -> Result<Measured> {
    command.args(["--engine", engine.name()]);
    if engine != EngineKind::Plain || seconds <= PLAIN_SECONDS {
        return measure(command);
    }
    command.args(["--limit", &PLAIN_SECONDS.to_string()]);
    let start = measure_judged(command, |status, _| status.code() == Some(EXIT_OUT_OF_TIME))?;
    Ok(Measured { seconds: start.seconds * seconds / PLAIN_SECONDS, ..start })
}

pub fn exerciser(references: &Path, superzazu: Option<&Path>) -> Result<()> {
    let folder = references.join("8080");
    let peer = superzazu.map(|program| measure(Command::new(program).current_dir(&folder)));
    let peer = peer.transpose()?.map(|peer| SUPERZAZU_CYCLES / peer.seconds / 1e9);
    println!(
        "\n| 8080EXM on | G cycles/s | × superzazu's speed | peak memory |\n|---|---|---|---|"
    );
    for engine in engines() {
        let mut command = zelva(&folder);
        command.args(["cpm", "cpu_tests/8080EXM.COM"]);
        let ours = measure_on(engine, &mut command, EXERCISER_CYCLES / CLOCK_HZ as f64)?;
        ensure!(!ours.printed.contains("ERROR"), "{engine} fails:\n{}", ours.printed);
        let speed = EXERCISER_CYCLES / ours.seconds / 1e9;
        let ratio = peer.map(|peer| format!("{:.1}", speed / peer)).unwrap_or_default();
        println!("| {engine} | {speed:.2} | {ratio} | {:.0} MiB |", ours.peak_mib);
    }
    peer.inspect(|speed| println!("| superzazu/8080 | {speed:.2} | 1 | |"));
    Ok(())
}

/// A row of the table of Logo programs.
struct Times {
    emulated: f64,
    /// For each of the [`engines`].
    ours: Vec<f64>,
    peer: Option<f64>,
}

impl Times {
    fn print(&self, work: &str) {
        let fastest = self.ours[0];
        let slower = |&it: &f64| format!(" {it:.2} s, {:.1}× |", it / fastest);
        let others: String = self.ours[1..].iter().map(slower).collect();
        let peer = self.peer.map_or(" |".into(), |it| format!("{it:.2} s | {:.2}", fastest / it));
        println!("| {work} | {:.0} s | {fastest:.2} s |{others} {peer} |", self.emulated);
    }

    fn mean_of(rows: &[Self]) -> Self {
        let mean = |column: &dyn Fn(&Self) -> f64| {
            (rows.iter().map(|row| column(row).ln()).sum::<f64>() / rows.len() as f64).exp()
        };
        Self {
            emulated: mean(&|row| row.emulated),
            ours: (0..rows[0].ours.len()).map(|index| mean(&|row| row.ours[index])).collect(),
            peer: rows[0].peer.map(|_| mean(&|row| row.peer.unwrap_or(f64::NAN))),
        }
    }
}

pub fn logo(ucblogo: Option<&Path>, folder: &Path) -> Result<()> {
    let names: Vec<_> = engines().into_iter().map(EngineKind::name).collect();
    println!("\n| program | emulated | {} | UCBLogo | {} ÷ UCBLogo |", names.join(" | "), names[0]);
    println!("{}|", "|---".repeat(names.len() + 4));
    let mut rows = Vec::new();
    for name in LOGO_PROGRAMS {
        let times = time_program(name, ucblogo, folder).context(name)?;
        times.print(&format!("`{name}`"));
        rows.push(times);
    }
    Times::mean_of(&rows).print("geometric mean");
    Ok(())
}

fn time_program(name: &str, ucblogo: Option<&Path>, folder: &Path) -> Result<Times> {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("benches/logo/{name}.logo"));
    let command = || {
        let mut command = zelva(folder);
        command.args(["run", "--logo", "berkeley"]).arg(&file);
        command
    };
    let (emulated, result) = crate::emulated::seconds_and_output(&mut command())?;
    let mut ours = Vec::new();
    for engine in engines() {
        let run = measure_on(engine, &mut command(), emulated)?;
        ensure!(engine == EngineKind::Plain || run.printed == result, "{engine} disagrees");
        ours.push(run.seconds);
    }
    let text = fs::read_to_string(&file)?;
    let peer = ucblogo.map(|program| run_ucblogo(program, &text, folder)).transpose()?;
    ensure!(peer.iter().all(|it| it.printed.contains(result.trim())), "UCBLogo disagrees");
    Ok(Times { emulated, ours, peer: peer.map(|it| it.seconds) })
}

fn run_ucblogo(program: &Path, text: &str, folder: &Path) -> Result<Measured> {
    fs::write(folder.join("peer.logo"), format!("{text}\nbye\n"))?;
    let mut command = Command::new(program);
    // One that is not installed has its library beside it.
    let library = program.parent().context("UCBLogo's path")?.join("logolib");
    if library.is_dir() {
        command.env("LOGOLIB", library);
    }
    measure(command.current_dir(folder).arg("peer.logo"))
}
