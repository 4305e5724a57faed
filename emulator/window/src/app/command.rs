//! All that the user can ask of the window, by a button or by a shortcut.

use super::starting::Leaving;
use super::{App, Debug, Panel, Tone};
use crate::folders::Kind;
use crate::session::{Capture, Report, Session};
use crate::start::Wanted;
use crate::words::{self, Language, Phrase};
use std::path::PathBuf;
use zelva_driver::{capture::Screenshot, start_of_block};
use zelva_machine::{FRAME_CYCLES, Key, Screen, Tape};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Opens a panel, or closes it if it is open.
    Panel(Panel),
    ClosePanel,
    Scroll(isize),
    /// To a part of the list's length.
    ScrollTo(f32),
    Browse(PathBuf),
    AllFiles,
    Start(Wanted),
    Resume,
    AlwaysResume,
    Reset {
        with_shift: bool,
    },
    Quit,
    LeaveAnyway,
    Dismiss,

    PlayOrStop,
    WindTo(usize),
    Eject,
    ChooseCassette,
    AllBlocks,
    FastLoading,

    Pause,
    Warp,
    /// By so many of the history's moments.
    Travel(isize),
    /// To a part of the history's length, from its oldest moment.
    TravelTo(f32),
    NextFrame,
    SaveSnapshot,
    LoadSnapshot,

    Screen(Screen),
    ScanLines,
    WholePixels,
    FullWindow,
    Screenshot,
    Record(Capture),
    Mute,
    Volume(f32),
    Language(Language),

    Stop,
    Keyboard,
    Positional(bool),
    SwitchKeys,
    Press(Key),
    Paste,
    Copy,
    Debugger,
    Debug(Debug),
}

/// The key after the shortcut modifier, as it is shown; what it does; and that in words.
pub const SHORTCUTS: &[(&str, Command, Phrase)] = &[
    ("O", Command::Panel(Panel::Open), words::OPEN_HINT),
    ("M", Command::Panel(Panel::Machine), words::MACHINE_HINT),
    ("E", Command::Panel(Panel::Deck), words::DECK_HINT),
    ("Enter", Command::PlayOrStop, words::PLAY_HINT),
    ("T", Command::FastLoading, words::TRUE_SPEED_HINT),
    ("X", Command::Stop, words::STOP_HINT),
    ("R", Command::Reset { with_shift: false }, words::RESET_HINT),
    ("V", Command::Paste, words::PASTE_HINT),
    ("C", Command::Copy, words::COPY_HINT),
    ("K", Command::Keyboard, words::KEYS_HINT),
    ("J", Command::SwitchKeys, words::SWITCH_KEYS_HINT),
    ("D", Command::Debugger, words::DEBUGGER_HINT),
    ("H", Command::Panel(Panel::Help), words::HELP_HINT),
    ("P", Command::Pause, words::PAUSE_HINT),
    ("W", Command::Warp, words::WARP_HINT),
    ("←", Command::Travel(-1), words::BACK_HINT),
    ("→", Command::Travel(1), words::FORWARD_HINT),
    ("N", Command::NextFrame, words::NEXT_FRAME),
    ("B", Command::Panel(Panel::Time), words::TIME_HINT),
    ("S", Command::SaveSnapshot, words::SAVE_SNAPSHOT),
    ("L", Command::LoadSnapshot, words::LOAD_SNAPSHOT),
    ("I", Command::Panel(Panel::Picture), words::PICTURE_HINT),
    ("G", Command::Screenshot, words::SCREENSHOT),
    ("U", Command::Panel(Panel::Sound), words::SOUND_HINT),
    ("F", Command::FullWindow, words::FULL_WINDOW),
    ("Q", Command::Quit, words::QUIT_HINT),
];

impl Command {
    /// Whether it is done again while its key is held.
    pub fn repeats(&self) -> bool {
        matches!(self, Self::Travel(_) | Self::NextFrame | Self::Debug(_))
    }
}

impl App {
    pub(super) fn show(&mut self, panel: Option<Panel>) {
        (self.panel, self.scroll, self.focus) = (panel, 0, None);
        self.notice.take_if(|notice| notice.tone == Tone::News && panel.is_some());
        if panel == Some(Panel::Open) {
            let visited = Some(self.browser.folder.clone()).filter(|folder| folder.is_dir());
            let folder = visited.or(self.settings.last_folder()).unwrap_or(".".into());
            self.browser.go_to(&folder);
        }
    }

    pub(super) fn perform(&mut self, session: &mut Session, command: Command) {
        let settings = &mut self.settings;
        match command {
            Command::Panel(panel) => {
                session.fingers.lift_all();
                self.browser.is_for_deck = false;
                self.show(Some(panel).filter(|_| self.panel != Some(panel)));
            }
            Command::ClosePanel => self.show(None),
            Command::Scroll(rows) => {
                self.scroll = self.scroll.saturating_add_signed(rows).min(self.layout.most_scroll)
            }
            Command::ScrollTo(part) => {
                self.scroll = (part * self.layout.most_scroll as f32).round() as usize
            }
            Command::Browse(folder) => {
                self.browser.go_to(&folder);
                (self.scroll, self.focus) = (0, None);
            }
            Command::AllFiles => {
                self.browser.shows_all ^= true;
                self.show(Some(Panel::Open));
            }
            Command::Start(wanted) => {
                if self.panel == Some(Panel::Open) {
                    settings.folder = self.browser.folder.to_str().map(Into::into);
                }
                self.prepare(wanted);
            }
            Command::Resume => self
                .folders
                .last_session
                .clone()
                .into_iter()
                .for_each(|it| self.prepare(Wanted::File(it))),
            Command::AlwaysResume => settings.always_resume ^= true,
            Command::Reset { with_shift } => {
                self.show(None);
                self.leave(session, Leaving::Reset { with_shift });
            }
            Command::Quit => self.leave(session, Leaving::Close),
            Command::LeaveAnyway => {
                self.refused.take().into_iter().for_each(|it| self.leave_anyway(session, it))
            }
            Command::Dismiss => (self.notice, self.refused) = (None, None),

            Command::PlayOrStop if session.machine().deck().is_playing() => {
                session.take_deck().stop()
            }
            Command::PlayOrStop => session.take_deck().play(),
            Command::WindTo(block) => {
                let deck = session.take_deck();
                deck.seek(start_of_block(deck.tape(), block));
            }
            Command::ChooseCassette => {
                self.browser.is_for_deck = true;
                self.show(Some(Panel::Open));
            }
            Command::AllBlocks => self.deck.shows_all ^= true,
            Command::Eject => session.take_deck().insert(Tape::default()),
            Command::FastLoading if self.options.is_authentic => {
                self.tell(words::ALWAYS_TRUE_SPEED, "")
            }
            Command::FastLoading => {
                settings.fast_loading ^= true;
                self.tell(
                    if self.loads_fast() { words::LOADS_FAST } else { words::LOADS_SLOWLY },
                    "",
                );
            }

            Command::Pause => session.set_paused(!session.is_paused()),
            Command::Warp => session.warps ^= true,
            Command::Travel(moments) => session.step_through_history(moments),
            Command::TravelTo(part) => session.rewind_to((1.0 - part) * session.seconds_back().1),
            Command::NextFrame => {
                session.set_paused(true);
                session.run(FRAME_CYCLES, false);
            }
            Command::SaveSnapshot => {
                // The last one must have its name before the next is numbered.
                session.reports.extend(self.writing.drain(..).filter_map(|job| job.join().ok()));
                self.write_snapshot(session.snapshot(), self.folders.new_file(Kind::Snapshot));
            }
            Command::LoadSnapshot => match self.folders.newest(Kind::Snapshot) {
                Some(path) => self.prepare(Wanted::File(path)),
                None => self.tell(words::NO_SNAPSHOT, ""),
            },

            Command::Screen(screen) => settings.screen = screen,
            Command::ScanLines => settings.scan_lines ^= true,
            Command::WholePixels => settings.whole_pixels ^= true,
            Command::FullWindow => {
                self.is_full_window ^= true;
                self.show(None);
                self.tell(words::BARS_HIDDEN, "");
                if !self.hides_bars() {
                    self.notice = None;
                }
            }
            Command::Screenshot => {
                let (path, frame) = (
                    self.folders.new_file(Kind::Screenshot),
                    session.machine().frame(settings.screen),
                );
                let result = Screenshot::create(&path).and_then(|file| file.finish(&frame));
                self.report(Report::of_writing(path, result));
            }
            Command::Record(capture) => {
                session.reports.extend(session.captures.toggle(capture, &session.driver));
                self.show(None);
            }
            Command::Mute => settings.sound ^= true,
            Command::Volume(part) => {
                (settings.sound, settings.volume) = (true, (part * 100.0).round() as u8)
            }
            Command::Language(language) => {
                (self.language, settings.language) = (language, Some(language))
            }

            Command::Stop => {
                session.press_stop();
                session.set_paused(false);
            }
            Command::Keyboard => self.shows_keyboard ^= true,
            Command::Positional(is_positional) => {
                session.fingers.lift_all();
                self.is_positional = is_positional;
                self.tell(
                    if is_positional { words::KEYS_BY_POSITION } else { words::KEYS_BY_CHARACTER },
                    "",
                );
            }
            Command::SwitchKeys => self.perform(session, Command::Positional(!self.is_positional)),
            Command::Press(key) => self.press_pictured_key(session, key),
            Command::Paste => self.paste(session),
            Command::Copy => self.copy(session),
            Command::Debugger => self.toggle_debugger(session),
            Command::Debug(command) => self.debug(session, command),
        }
    }
}
