//! What surrounds the BK-0010's BASIC: its screen, keys, memory, files and help.

mod files;
mod help;
mod keys;
mod programs;
mod screen;

use crate::shell::{Outcome, Shell};
use image::RgbImage;

/// Numbers some statements as a program.
fn numbered(statements: &[&str]) -> String {
    (1..).zip(statements).map(|(number, text)| format!("{} {text}\n", 10 * number)).collect()
}

/// Runs a text in English, with a number for each INPUT.
fn run(shell: &Shell, text: &str) -> Outcome {
    let arguments = ["run", "test.asc", "--language", "en", "--limit", "100"];
    shell.write("test.asc", text).zelva_with(&arguments, &"1\n".repeat(9))
}

/// What the screen reads and shows at the end of a run with no window.
struct Seen {
    text: String,
    picture: RgbImage,
}

impl Seen {
    /// `actions` are pairs of a time and what `--at` does then.
    fn after(shell: &Shell, arguments: &[&str], seconds: f64, actions: &[(f64, &str)]) -> Self {
        let mut command = shell.command();
        command.arg("headless").args(arguments).args(["--seconds", &seconds.to_string()]);
        command.args(["--screenshot", "seen.png", "--screen-text", "seen.txt"]);
        for (time, action) in actions {
            command.args(["--at", &time.to_string(), action]);
        }
        Outcome::of(&mut command).succeeds();
        let text = String::from_utf8(shell.read("seen.txt")).unwrap().trim_end().to_owned();
        Self { text, picture: image::open(shell.path("seen.png")).unwrap().to_rgb8() }
    }

    /// After some statements, which start on an empty screen and do not come back to the prompt.
    fn of(statements: &[&str], seconds: f64, actions: &[(f64, &str)]) -> Self {
        let shell = Shell::new();
        shell.write("test.asc", format!("1 CLS\n{}9999 GOTO 9999\n", numbered(statements)));
        Self::after(&shell, &["test.asc"], seconds, actions)
    }

    /// The dots at the top left corner of the text, by the initials of their colours.
    fn dots(&self, width: u32, height: u32) -> Vec<String> {
        let initial = |x, y| match self.picture.get_pixel(x, y + 16).0 {
            [0, 0, 0] => '.',
            [255, 0, 0] => 'R',
            [0, 255, 0] => 'G',
            [0, 0, 255] => 'B',
            _ => 'W',
        };
        (0..height).map(|y| (0..width).map(|x| initial(x, y)).collect()).collect()
    }

    fn lit_dots(&self) -> usize {
        self.dots(self.picture.width(), 240).concat().matches(|it| it != '.').count()
    }
}
