//! A desktop of the test's own, with Zelva's real window on it. It needs Xvfb, xdotool, setxkbmap
//! and xclip.
//!
//! ```ignore
//! let desktop = Desktop::new();
//! let window = desktop.zelva("--logo micro");
//! window.types("print 6 * 7\n").sees("42").clicks("Help").presses("Escape");
//! window.closes();
//! ```
//!
//! Keys and clicks go through the X server. What the window shows is read from `--describe`, and
//! its pixels from the server.

use image::RgbImage;
use serde_json::Value;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use tempfile::TempDir;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    ClientMessageEvent, ConnectionExt, EventMask, ImageFormat, InputFocus,
};
use x11rb::rust_connection::RustConnection;

/// Far more than anything takes, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(60);

/// A process that ends with the test.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        // Unlike a kill, this lets Xvfb remove its socket.
        if let Ok(None) = self.0.try_wait() {
            // SAFETY: the process is our child, and has not been waited for.
            unsafe { libc::kill(self.0.id() as i32, libc::SIGTERM) };
        }
        _ = self.0.wait();
    }
}

/// An X server, and an empty folder that is both the home and the current one. It has no sound
/// device unless `alsa.conf` there describes one.
pub struct Desktop {
    connection: RustConnection,
    _server: Process,
    display: String,
    home: TempDir,
}

impl Desktop {
    pub fn new() -> Self {
        Self::with_screen(1280, 1080)
    }

    pub fn with_screen(width: u32, height: u32) -> Self {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0"]);
        xvfb.arg(format!("{width}x{height}x24")).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = Process(xvfb.spawn().expect("Xvfb is not installed"));
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next();
        let display = format!(":{}", number.expect("Xvfb did not start").unwrap());
        let connection = x11rb::connect(Some(&display)).unwrap().0;
        let desktop = Self { connection, _server: server, display, home: TempDir::new().unwrap() };
        desktop.write("alsa.conf", "");
        desktop
    }

    /// A file in the home folder. The drive is `Zelva` there.
    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// Any program, on this desktop.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env_clear().envs(std::env::var_os("PATH").map(|path| ("PATH", path)));
        command.env("DISPLAY", &self.display).env("HOME", self.home.path()).env("LANG", "C.UTF-8");
        command.env("ALSA_CONFIG_PATH", self.path("alsa.conf")).current_dir(&self.home);
        command
    }

    /// Runs a program to its end, and returns what it printed.
    #[track_caller]
    pub fn run(&self, program: &str, arguments: &[&str]) -> String {
        let output = self.command(program).args(arguments).output().expect(program);
        assert!(output.status.success(), "{program} {arguments:?}: {output:?}");
        String::from_utf8_lossy(&output.stdout).into()
    }

    /// Chooses a keyboard layout, such as `cz`.
    pub fn layout(&self, name: &str) -> &Self {
        // The server gives the keyboard that xdotool types on its own layout at its first key.
        self.run("xdotool", &["key", "Shift_L"]);
        self.run("setxkbmap", &[name]);
        self
    }

    pub fn clipboard(&self) -> String {
        self.run("xclip", &["-out", "-selection", "clipboard"])
    }

    /// Opens the window, and waits until what it starts with has loaded.
    #[track_caller]
    pub fn zelva(&self, arguments: &str) -> Window<'_> {
        let window = self.start_zelva(arguments);
        window.settles();
        window
    }

    /// Opens the window, and waits only until it shows. The arguments have no spaces in them.
    #[track_caller]
    pub fn start_zelva(&self, arguments: &str) -> Window<'_> {
        self.start(self.command(env!("CARGO_BIN_EXE_zelva")), arguments)
    }

    /// The same with any command that starts Zelva.
    #[track_caller]
    pub fn start(&self, mut zelva: Command, arguments: &str) -> Window<'_> {
        _ = fs::remove_file(self.path(".window.json"));
        zelva.args(arguments.split_whitespace()).args(["--describe", ".window.json"]);
        zelva.stderr(File::create(self.path(".stderr")).unwrap());
        let mut window = Window { desktop: self, process: Process(zelva.spawn().unwrap()) };
        while window.description().is_null() {
            assert!(
                window.process.0.try_wait().unwrap().is_none(),
                "zelva ended: {}",
                window.stderr()
            );
            std::thread::sleep(Duration::from_millis(5));
        }
        window.gains_focus();
        window
    }

    fn root(&self) -> u32 {
        self.connection.setup().roots[0].root
    }
}

/// Zelva's window. Its process ends when this is dropped, with no chance to save.
pub struct Window<'a> {
    desktop: &'a Desktop,
    process: Process,
}

impl Drop for Window<'_> {
    fn drop(&mut self) {
        _ = self.process.0.kill();
    }
}

/// What a person does.
impl Window<'_> {
    /// Types a text at 100 characters a second. `\n` is Enter.
    pub fn types(&self, text: &str) -> &Self {
        self.desktop.run("xdotool", &["type", "--delay", "10", "--", &text.replace('\n', "\r")]);
        self
    }

    /// Presses keys by xdotool's names or by their codes, as in `ctrl+f Down Down F9`.
    pub fn presses(&self, keys: &str) -> &Self {
        self.xdotool(&format!("key --delay 20 {keys}"))
    }

    /// Runs xdotool with any arguments that have no spaces in them.
    pub fn xdotool(&self, arguments: &str) -> &Self {
        self.desktop.run("xdotool", &arguments.split_whitespace().collect::<Vec<_>>());
        self
    }

    /// Waits for a button with this label, and clicks it.
    #[track_caller]
    pub fn clicks(&self, label: &str) -> &Self {
        self.clicks_last(label).catches_up()
    }

    /// The same for a button after which the window is gone.
    #[track_caller]
    pub fn clicks_last(&self, label: &str) -> &Self {
        let place = |it: &Value| {
            let button =
                it["buttons"].as_array()?.iter().rfind(|button| button["label"] == label)?;
            Some((button["at"][0].as_i64()?, button["at"][1].as_i64()?))
        };
        let (x, y) = place(&self.waits_for(label, |it| place(it).is_some())).unwrap();
        self.xdotool(&format!("mousemove --window {} {x} {y} click 1", self.id()))
    }

    /// Moves the mouse to a pixel of the large colour board's screen.
    pub fn points_at(&self, x: u32, y: u32) -> &Self {
        let [left, top, width, height]: [u32; 4] =
            serde_json::from_value(self.description()["picture"].clone()).unwrap();
        let (x, y) = (left + x * width / 1024, top + y * height / 768);
        self.xdotool(&format!("mousemove --window {} {x} {y}", self.id())).catches_up()
    }

    /// Puts a text on the clipboard, pastes it, and waits until the guest has taken it all.
    pub fn pastes(&self, text: &str) -> &Self {
        let mut xclip = self.desktop.command("xclip");
        xclip.args(["-quiet", "-selection", "clipboard"]).stdin(Stdio::piped());
        let mut owner =
            Process(xclip.stdout(Stdio::null()).stderr(Stdio::null()).spawn().expect("xclip"));
        owner.0.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        let connection = &self.desktop.connection;
        let is_offered = |_: &Value| {
            connection.get_selection_owner(self.atom("CLIPBOARD")).unwrap().reply().unwrap().owner
                != 0
        };
        self.waits_for("the clipboard", |it| is_offered(it) && self.desktop.clipboard() == text);
        self.presses("alt+v").settles()
    }

    pub fn resizes(&self, width: u32, height: u32) -> &Self {
        let id = self.id();
        self.xdotool(&format!("windowmove {id} 0 0 windowsize --sync {id} {width} {height}"))
            .catches_up()
    }

    pub fn gains_focus(&self) -> &Self {
        self.give_focus_to(self.id())
    }

    pub fn loses_focus(&self) -> &Self {
        self.give_focus_to(x11rb::NONE)
    }

    /// Clicks the close button of the window's frame, as a window manager passes that on.
    pub fn asks_to_close(&self) -> &Self {
        let (id, data) = (self.id(), [self.atom("WM_DELETE_WINDOW"), 0, 0, 0, 0]);
        let message = ClientMessageEvent::new(32, id, self.atom("WM_PROTOCOLS"), data);
        self.desktop
            .connection
            .send_event(false, id, EventMask::NO_EVENT, message)
            .unwrap()
            .check()
            .unwrap();
        self
    }

    /// Closes the window, checks that Zelva ends well, and returns its standard error.
    #[track_caller]
    pub fn closes(self) -> String {
        self.settles().asks_to_close();
        self.ends()
    }

    #[track_caller]
    pub fn ends(mut self) -> String {
        let start = Instant::now();
        while self.process.0.try_wait().unwrap().is_none() {
            assert!(start.elapsed() < PATIENCE, "zelva does not end: {:#}", self.description());
            std::thread::sleep(Duration::from_millis(20));
        }
        assert!(self.process.0.wait().unwrap().success(), "{}", self.stderr());
        self.stderr()
    }
}

/// What a person sees.
impl Window<'_> {
    /// Waits until the machine's screen has a text.
    #[track_caller]
    pub fn sees(&self, text: &str) -> &Self {
        self.waits_for(text, |it| {
            it["screen"].as_str().is_some_and(|screen| screen.contains(text))
        });
        self
    }

    /// Waits until the bars, a panel or a notice have a text.
    #[track_caller]
    pub fn reads(&self, text: &str) -> &Self {
        self.waits_for(text, |it| {
            it["texts"].as_array().unwrap().iter().any(|it| it.as_str().unwrap().contains(text))
        });
        self
    }

    /// Waits until nothing is being opened, saved, loaded or typed.
    #[track_caller]
    pub fn settles(&self) -> &Self {
        self.catches_up().waits_for("rest", |it| it["busy"] == false);
        self
    }

    /// Waits until the window has taken every event so far.
    #[track_caller]
    pub fn catches_up(&self) -> &Self {
        let looks = |it: &Value| it["looks"].as_u64().unwrap();
        let before = looks(&self.description());
        self.waits_for("a new look", |it| looks(it) > before + 2);
        self
    }

    /// Waits until the description is as wanted, and returns it.
    #[track_caller]
    pub fn waits_for(&self, what: &str, mut is_there: impl FnMut(&Value) -> bool) -> Value {
        let start = Instant::now();
        loop {
            let description = self.description();
            if is_there(&description) {
                return description;
            }
            let (screen, texts) =
                (description["screen"].as_str().unwrap_or_default(), &description["texts"]);
            assert!(
                start.elapsed() < PATIENCE,
                "no {what:?} in\n{screen}\n{texts}\n{}",
                self.stderr()
            );
            std::thread::sleep(Duration::from_millis(10));
        }
    }

    pub fn description(&self) -> Value {
        fs::read(self.desktop.path(".window.json"))
            .map_or(Value::Null, |it| serde_json::from_slice(&it).unwrap())
    }

    /// The text on the machine's screen.
    pub fn screen(&self) -> String {
        self.description()["screen"].as_str().unwrap().into()
    }

    /// The pixels of the whole window.
    pub fn photograph(&self) -> RgbImage {
        let size = self.desktop.connection.get_geometry(self.id()).unwrap().reply().unwrap();
        self.pixels([0, 0, size.width.into(), size.height.into()])
    }

    /// The pixels of the machine's picture, as large as they are shown.
    pub fn picture(&self) -> RgbImage {
        self.pixels(serde_json::from_value(self.description()["picture"].clone()).unwrap())
    }

    /// The pixels of a part of the window: its left, top, width and height.
    pub fn pixels(&self, [x, y, width, height]: [u32; 4]) -> RgbImage {
        let (connection, format) = (&self.desktop.connection, ImageFormat::Z_PIXMAP);
        let asked = connection.get_image(
            format,
            self.id(),
            x as i16,
            y as i16,
            width as u16,
            height as u16,
            !0,
        );
        let bytes = asked.unwrap().reply().unwrap().data;
        RgbImage::from_raw(
            width,
            height,
            bytes.chunks(4).flat_map(|it| [it[2], it[1], it[0]]).collect(),
        )
        .unwrap()
    }

    pub fn stderr(&self) -> String {
        fs::read_to_string(self.desktop.path(".stderr")).unwrap()
    }

    pub fn process_id(&self) -> u32 {
        self.process.0.id()
    }
}

impl Window<'_> {
    /// The one window that shows. The clipboard's are hidden.
    fn id(&self) -> u32 {
        let connection = &self.desktop.connection;
        let windows = connection.query_tree(self.desktop.root()).unwrap().reply().unwrap().children;
        let shows = |&id: &u32| {
            connection
                .get_window_attributes(id)
                .unwrap()
                .reply()
                .is_ok_and(|it| u8::from(it.map_state) != 0)
        };
        windows.into_iter().rfind(shows).expect("no window shows")
    }

    fn atom(&self, name: &str) -> u32 {
        self.desktop.connection.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom
    }

    fn give_focus_to(&self, id: u32) -> &Self {
        let connection = &self.desktop.connection;
        connection
            .set_input_focus(InputFocus::POINTER_ROOT, id, x11rb::CURRENT_TIME)
            .unwrap()
            .check()
            .unwrap();
        self
    }
}
