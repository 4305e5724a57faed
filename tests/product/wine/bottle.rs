//! Wine, on a desktop of the test's own. `scripts/test-windows` has made its `C:` drive.

use crate::desktop::{Desktop, Window};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{env, fs};

fn setting(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("{name} is not set: run scripts/test-windows"))
}

/// A file that `scripts/build-windows` has made.
pub fn built(name: &str) -> PathBuf {
    Path::new(&setting("ZELVA_WINDOWS")).join(name)
}

/// A user who has just logged on, and has never run Zelva. Their documents are the desktop's home,
/// and its folder `stick` is their drive `E:`.
pub struct Bottle {
    pub desktop: Desktop,
    /// Wine's processes share one display, so the tests take turns.
    _turn: MutexGuard<'static, ()>,
}

impl Bottle {
    pub fn with_layout(layout: &str) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let (desktop, prefix) = (Desktop::new(), PathBuf::from(setting("WINEPREFIX")));
        desktop.layout(layout);
        fs::create_dir(desktop.path("stick")).unwrap();
        let user = prefix.join("drive_c/users/pupil");
        for (link, folder) in
            [(user.join("Documents"), ""), (prefix.join("dosdevices/e:"), "stick")]
        {
            _ = fs::remove_dir_all(&link);
            symlink(desktop.path(folder), link).unwrap();
        }
        for settings in ["AppData/Roaming/zelva", "AppData/Local/zelva"] {
            _ = fs::remove_dir_all(user.join(settings));
        }
        let bottle = Self { desktop, _turn };
        // Wine's own processes start here, so that they keep no pipe of a test's open.
        bottle.run(bottle.host_command("WINESERVER").arg("--persistent"));
        bottle.run(&mut bottle.command("wineboot"));
        bottle
    }

    /// A program for Windows, in the desktop's home.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = self.host_command("WINELOADER");
        command.arg(program.as_ref());
        command
    }

    #[track_caller]
    pub fn run(&self, command: &mut Command) {
        let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap();
        assert!(status.success(), "{command:?}: {status}");
    }

    /// Opens the window of `zelva.exe` or `zelva.com`, and waits until what it starts has loaded.
    #[track_caller]
    pub fn opens(&self, program: &str, arguments: &str) -> Window<'_> {
        let window = self.desktop.start(self.command(built(program)), arguments);
        window.settles();
        window
    }

    /// Waits until a window with this title shows, and gives it the keys.
    #[track_caller]
    pub fn turns_to(&self, window: &Window, title: &str) {
        window.waits_for(title, |_| self.shows(title));
        window.gains_focus();
    }

    pub fn shows(&self, title: &str) -> bool {
        let mut search = self.desktop.command("xdotool");
        search.args(["search", "--onlyvisible", "--name", title]).output().unwrap().status.success()
    }

    fn host_command(&self, variable: &str) -> Command {
        let mut command = self.desktop.command(&setting(variable));
        command.envs(env::vars().filter(|(name, _)| name.starts_with("WINE")));
        command.env("USER", "pupil").stdin(Stdio::null());
        command
    }
}

impl Drop for Bottle {
    fn drop(&mut self) {
        for order in ["--kill", "--wait"] {
            _ = self.host_command("WINESERVER").arg(order).status();
        }
    }
}
