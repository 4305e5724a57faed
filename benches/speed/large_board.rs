//! MSWLogo at its own speed on the large colour board.

use crate::emulated::seconds_and_output;
use crate::measure::zelva;
use anyhow::{Context, Result};
use std::{fs, path::Path, time::Instant};

/// A frame of a game: a paddle and a ball are erased and drawn again, and the score is written.
const FRAME: &str = "setfc 7 setxy -50 -200 bitblock 100 12 setxy 0 0 bitblock 60 30 \
    setfc 4 setxy repcount -200 bitblock 100 12 setxy repcount repcount pd circle 8 fill pu \
    if equalp pixel [0 0 0] [stop] setxy 0 30 label repcount";

/// What is timed, its program, how many times that does it, and the seconds that we aim at for each.
const WORK: [(&str, &str, u32, f64); 4] = [
    ("clearing the canvas", "repeat 10 [setsc repcount cs]", 10, 0.1),
    ("filling the canvas", "repeat 10 [setfc repcount fill]", 10, 0.1),
    ("a picture of 3,600 lines", "repeat 10 [repeat 360 [fd 200 rt 179 setpc repcount]]", 1, 2.0),
    ("a frame of a game", "pu rt 90 repeat 100 [FRAME]", 100, 1.0 / 30.0),
];

/// Each row has the seconds that a person waits, and those for which the host works meanwhile.
pub fn print(references: Option<&Path>, folder: &Path) -> Result<()> {
    let run = |text: &str| {
        fs::write(folder.join("work.logo"), format!("{}\n", text.replace("FRAME", FRAME)))?;
        let started = Instant::now();
        let (seconds, _) =
            seconds_and_output(zelva(folder).args(["run", "work.logo", "--logo", "msw"]))?;
        anyhow::Ok((seconds, started.elapsed().as_secs_f64()))
    };
    let (_, start) = run("")?;
    println!("\n| MSWLogo | seconds | the host's | aim |\n|---|---|---|---|");
    for (work, program, times, aim) in WORK {
        let (seconds, host) = run(program)?;
        let [seconds, host] = [seconds, host - start].map(|all| all / f64::from(times));
        println!("| {work} | {seconds:.4} | {host:.4} | {aim:.3} |");
    }
    references.map_or(Ok(()), |references| print_room(references, folder))
}

/// How much of the workspace the largest of the real programs takes.
fn print_room(references: &Path, folder: &Path) -> Result<()> {
    let largest = references.join("FMSLogo/extras/trunk/asteroidminer/AM.lgo");
    fs::copy(&largest, folder.join("AM.lgo")).with_context(|| largest.display().to_string())?;
    // It refuses to start in any Logo but FMSLogo.
    let program = "catch \"error [load \"AM.lgo]\nern \"startup gc print first nodes\n";
    fs::write(folder.join("work.logo"), program)?;
    let (_, cells) = seconds_and_output(zelva(folder).args(["run", "work.logo", "--logo", "msw"]))?;
    println!(
        "\nAsteroid Miner, {} KiB, takes {} cells.",
        largest.metadata()?.len() / 1024,
        cells.trim()
    );
    Ok(())
}
