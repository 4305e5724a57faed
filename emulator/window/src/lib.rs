//! Zelva's desktop shell: a window, a sound device, threads, a clock and the disk.
//!
//! It passes the window's events to `zelva-controls` and their commands to `zelva-front`, and paints
//! what has changed. `docs/inside/front-end.md` explains the three.
//!
//! ```no_run
//! zelva_window::open(zelva_window::Options::default(), Default::default())?;
//! # Ok::<(), zelva_window::Error>(())
//! ```
#![warn(missing_docs)]

mod clock;
mod description;
mod dialog;
mod folders;
mod gamepad;
mod keys;
mod outlet;
#[cfg_attr(all(unix, not(target_os = "macos")), path = "x11/mod.rs")]
#[cfg_attr(target_os = "macos", path = "macos/mod.rs")]
#[cfg_attr(windows, path = "win32/mod.rs")]
mod platform;
mod services;
mod speaker;
mod window;

pub use zelva_front::Options;

use clock::Clock;
use description::Description;
use dialog::Dialog;
use gamepad::Gamepad;
use services::Services;
use std::path::PathBuf;
use std::time::{Duration, Instant};
use window::{Display, Window};
use zelva_canvas::Canvas;
use zelva_controls::{Controls, Event};
use zelva_front::{App, Command, Folders, Input, Session, Wanted};

/// The time between two looks at the machine while its picture moves, and while it stands still.
const BUSY_PERIOD: Duration = Duration::from_millis(16);
const IDLE_PERIOD: Duration = Duration::from_millis(33);
const TIME_TO_IDLE: Duration = Duration::from_millis(120);

/// The modifier of Zelva's own shortcuts. A Mac needs its Option key to type characters.
const SHORTCUT_KEY: &str = if cfg!(target_os = "macos") { "Cmd" } else { "Alt" };

/// Why the window cannot be opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is nowhere to show a window.
    #[error("there is no display to open a window on ({0})")]
    NoDisplay(String),
    /// The file for the description cannot be written.
    #[error("{0}: {1}")]
    Description(String, std::io::Error),
    /// The first machine cannot be made ready.
    #[error(transparent)]
    Start(#[from] zelva_front::Error),
    /// The window was closed on a guest that had died.
    #[error("the language had crashed, and what it had not saved is lost")]
    Died,
}

/// What the program around the window wants of it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Launch {
    /// A file to keep up to date with what the window shows, as JSON.
    pub description: Option<PathBuf>,
    /// Nobody would read an error, so a file that cannot be opened is reported in the window.
    pub is_from_desktop: bool,
    /// How often the program has been asked to end. Each time is a click on the close button.
    pub requests_to_end: Option<fn() -> usize>,
}

/// Opens the window, and returns when the user has closed it.
pub fn open(options: Options, launch: Launch) -> Result<(), Error> {
    let Launch { description, is_from_desktop, requests_to_end } = launch;
    let folders = folders::usual(is_from_desktop);
    let mut description = description.map(|path| Description::new(path, &folders)).transpose()?;
    let display = Display::open()?;
    let (mut app, session) = start_app(options, folders, is_from_desktop)?;
    let last_size = app.view(&session).settings.window;
    let mut window = Window::open(display, last_size.map(|it| (it.0.into(), it.1.into())))?;
    let clock = Clock::start(session);
    let (mut controls, mut canvas) = (Controls::new(SHORTCUT_KEY), Canvas::new(0, 0));
    let (mut services, mut gamepad) = (Services::default(), Gamepad::default());
    let (mut dialog, mut requests_seen) = (Dialog::default(), 0);
    let (start, mut last_change) = (Instant::now(), Instant::now());
    loop {
        let is_idle = last_change.elapsed() >= TIME_TO_IDLE;
        let mut events = window.events(if is_idle { IDLE_PERIOD } else { BUSY_PERIOD });
        let requests = requests_to_end.map_or(0, |count| count());
        if std::mem::replace(&mut requests_seen, requests) != requests {
            events.push(Event::CloseRequested);
        }
        let (size, pad) = (window.size(), gamepad.poll());
        app.look_around(start.elapsed());
        if !controls.is_held() {
            app.store_settings();
        }

        let mut session = clock.session();
        for &event in &events {
            for command in controls.take(app.view(&session), event) {
                app.perform(&mut session, command);
            }
            // A paste must be typed before the keys that follow it.
            services.serve(&mut app, &mut session);
        }
        let dropped = window.take_dropped_file().map(|file| Command::Start(Wanted::File(file)));
        let pad = pad.map(|pad| Command::Input(Input::Gamepad(pad)));
        for command in
            dialog.follow(app.view(&session), &window).into_iter().chain(dropped).chain(pad)
        {
            app.perform(&mut session, command);
        }
        app.update(&mut session, start.elapsed());
        services.serve(&mut app, &mut session);
        let view = app.view(&session);
        let (shapes, title, chrome) = (controls.draw(view, size), view.title(), view.chrome);
        if let Some(description) = &mut description {
            description.take(&app, &mut session, controls.layout(), &shapes);
        }
        if app.has_ended() {
            drop(window);
            app.remember_window(size);
            app.store_settings();
            services.finish(&mut app, &mut session);
            return if session.has_died() { Err(Error::Died) } else { Ok(()) };
        }
        drop(session);

        if !window.is_open() {
            // The guest could not save its work, and the user has to be asked.
            (window, canvas) = (Window::open(Display::open()?, Some(size))?, Canvas::new(0, 0));
            continue;
        }
        if canvas.size() != size {
            canvas = Canvas::new(size.0, size.1);
        }
        let changed = canvas.show(shapes);
        window.present(&canvas, &changed);
        window.set_title(title);
        window.set_full_screen(chrome.is_full_screen);
        description.iter_mut().for_each(Description::write);
        if !changed.is_empty() || !events.is_empty() {
            last_change = Instant::now();
        }
    }
}

fn start_app(
    mut options: Options,
    folders: Folders,
    is_from_desktop: bool,
) -> Result<(App, Session), zelva_front::Error> {
    match App::start(options.clone(), folders.clone()) {
        // The second try fails as the first did, and leaves its reason as a notice.
        Err(_) if is_from_desktop && let Some(file) = options.file.take() => {
            let (mut app, mut session) = App::start(options, folders)?;
            app.perform(&mut session, Command::Start(Wanted::File(file)));
            Ok((app, session))
        }
        started => started,
    }
}
