//! What each command does.

use super::App;
use super::rebuilding::is_symbol_file;
use super::starting::Leaving;
use crate::command::{Command, Panel};
use crate::folders::Kind;
use crate::input::Input;
use crate::parts::{DebuggerView, Keyboard};
use crate::request::Request;
use crate::session::debugger::Debugger;
use crate::session::{Gear, Report, Session};
use crate::start::Wanted;
use crate::words;
use zelva_driver::capture::{Screenshot, keepsake};
use zelva_driver::start_of_block;
use zelva_machine::{FRAME_CYCLES, Tape};

impl App {
    pub(super) fn carry_out(&mut self, session: &mut Session, command: Command) {
        let settings = &mut self.preferences.settings;
        match command {
            Command::Panel(panel) => {
                session.fingers.lift_all();
                (self.browser.is_for_deck, self.browser.slot) = (false, None);
                self.show(Some(panel).filter(|_| self.chrome.panel != Some(panel)));
            }
            Command::ClosePanel => self.show(None),
            Command::Browse(folder) => self.browser.go_to(&self.folders, &folder),
            Command::AllFiles => {
                self.browser.shows_all ^= true;
                self.show(Some(Panel::Open));
            }
            Command::ReadOnly => self.launcher.options.is_read_only ^= true,
            Command::BringBack(version) => self.bring_back(&version),
            Command::Start(Wanted::File(path)) if is_symbol_file(&path) => {
                self.take_symbols(session, &path);
            }
            Command::Start(wanted) => {
                self.remember_folder();
                self.prepare(wanted);
            }
            Command::Resume => {
                if let Some(path) = self.last_session() {
                    self.prepare(Wanted::File(path));
                }
            }
            Command::AlwaysResume => settings.always_resume ^= true,
            Command::Reset { with_shift } => {
                self.show(None);
                self.leave(session, Leaving::Reset { with_shift });
            }
            Command::Quit => self.leave(session, Leaving::Close),
            Command::LeaveAnyway => self
                .launcher
                .refused
                .take()
                .into_iter()
                .for_each(|it| self.leave_anyway(session, it)),
            Command::GoBackBeforeDeath => {
                self.launcher.refused = None;
                session.go_back_before_death();
                self.notices.tell(words::SAVE_NOW, "");
            }
            Command::Dismiss => {
                self.notices.dismiss();
                self.launcher.refused = None;
            }
            Command::SetAside => {
                self.keeper.note_work();
                self.set_living_work_aside(session);
            }

            Command::PlayOrStop if session.machine().deck().is_playing() => {
                session.take_deck().stop()
            }
            Command::PlayOrStop => session.take_deck().play(),
            Command::WindTo(block) => {
                let deck = session.take_deck();
                deck.seek(start_of_block(deck.tape(), block));
            }
            Command::ChooseCassette => {
                (self.browser.is_for_deck, self.browser.slot) = (true, None);
                self.show(Some(Panel::Open));
            }
            Command::AllBlocks => self.deck.shows_all ^= true,
            Command::Eject => session.take_deck().insert(Tape::default()),
            Command::FastLoading if self.launcher.options.opener.is_authentic => {
                self.notices.tell(words::ALWAYS_TRUE_SPEED, "")
            }
            Command::FastLoading => {
                settings.fast_loading ^= true;
                self.notices.tell(
                    if self.loads_fast() { words::LOADS_FAST } else { words::LOADS_SLOWLY },
                    "",
                );
            }

            Command::ChooseFile(slot) => {
                (self.browser.is_for_deck, self.browser.slot) = (false, Some(slot));
                self.show(Some(Panel::Open));
            }
            Command::Fit(slot, path) => self.fit(session, slot, &path),
            Command::Empty(slot) => self.empty(session, slot),
            Command::RemoveModule(index) => self.remove_modules(session, |it| it == index),
            Command::Plug(accessory) => self.plug_or_unplug(session, accessory),
            Command::BlankDisk(drive) => self.insert_blank_disk(session, drive),
            Command::ProtectDisk(drive) => session.protect_disk(drive),
            Command::WriteDisks(writes) => self.launcher.options.writes_disks = writes,

            Command::Pause => session.set_paused(!session.is_paused()),
            Command::Warp => session.warps ^= true,
            Command::Gear(gear) => {
                session.warps = false;
                session.set_gear(gear);
            }
            Command::Faster => self.carry_out(session, Command::Gear(session.gear().faster())),
            Command::Slower => self.carry_out(session, Command::Gear(session.gear().slower())),
            Command::Travel(moments) => session.step_through_history(moments),
            Command::TravelTo(part) => session.rewind_to((1.0 - part) * session.seconds_back().1),
            Command::NextFrame => {
                session.set_paused(true);
                session.run(FRAME_CYCLES, false);
            }
            Command::SaveSnapshot => {
                let path = self.folders.new_file_after(Kind::Snapshot, self.jobs.promised_files());
                self.jobs.write_snapshot(session.snapshot(), self.folders.storage.clone(), path);
            }
            Command::SavePsn => self.save_psn(session),
            Command::LoadSnapshot => match self.folders.newest(Kind::Snapshot) {
                Some(path) => self.prepare(Wanted::File(path)),
                None => self.notices.tell(words::NO_SNAPSHOT, ""),
            },

            Command::Screen(screen) => settings.screen = screen,
            Command::ScanLines => settings.scan_lines ^= true,
            Command::WholePixels => settings.whole_pixels ^= true,
            Command::FullWindow => self.toggle_bars(),
            Command::Screenshot => self.take_screenshot(session),
            Command::Keepsake => {
                let (guest, is_on_white) =
                    (session.running.guest(), self.chrome.is_keepsake_on_white);
                let frame = keepsake(session.machine(), settings.screen, guest, is_on_white);
                let path = self.folders.new_file_after(Kind::Keepsake, self.jobs.promised_files());
                self.jobs.write_picture(frame, self.folders.storage.clone(), path);
            }
            Command::KeepsakeOnWhite => self.chrome.is_keepsake_on_white ^= true,
            Command::Record(capture) => {
                session.reports.extend(session.captures.toggle(capture, &session.driver));
                self.show(None);
            }
            Command::Mute => settings.sound ^= true,
            Command::Volume(part) => {
                (settings.sound, settings.volume) = (true, (part * 100.0).round() as u8)
            }
            Command::Language(language) => {
                (self.preferences.language, settings.language) = (language, Some(language))
            }

            Command::Stop => {
                session.press_stop();
                session.set_paused(false);
            }
            Command::Keyboard => self.chrome.shows_keyboard ^= true,
            Command::Positional(is_positional) => {
                session.fingers.lift_all();
                self.keyboard.is_positional = is_positional;
                self.notices.tell(
                    if is_positional { words::KEYS_BY_POSITION } else { words::KEYS_BY_CHARACTER },
                    "",
                );
            }
            Command::SwitchKeys => {
                self.carry_out(session, Command::Positional(!self.keyboard.is_positional))
            }
            Command::Input(Input::KeyDown(press)) if self.keyboard.is_stop(session, press) => {
                if !press.is_repeat {
                    self.carry_out(session, Command::Stop);
                }
            }
            Command::Input(input) => {
                if input.is_press() {
                    self.keeper.note_work();
                }
                self.keyboard.take(session, input, &mut self.notices);
            }
            Command::Paste => self.requests.push(Request::Paste),
            Command::Type(text) => {
                self.show(None);
                self.keeper.note_work();
                Keyboard::paste(session, &text, &mut self.notices);
            }
            Command::Lesson => self.toggle_lesson(session),
            Command::Copy => {
                let text = session.driver.screen_text();
                self.requests.push(Request::Copy(format!("{}\n", text.trim_matches('\n'))));
            }
            Command::Debugger => self.toggle_debugger(session),
            Command::Debug(command) => {
                if let Some(debugger) = &mut self.debugger {
                    debugger.perform(session, command, &mut self.notices);
                }
            }
        }
    }

    pub(super) fn show(&mut self, panel: Option<Panel>) {
        self.chrome.panel = panel;
        if panel.is_some() {
            self.notices.drop_news();
        }
        match panel {
            Some(Panel::Open) => {
                self.browser.reopen(&self.folders, self.preferences.settings.folder.as_deref())
            }
            Some(Panel::Earlier) => self.list_earlier_work(),
            _ => self.earlier.clear(),
        }
    }

    /// Notes the folder that a file is being chosen in, for the next start.
    pub(super) fn remember_folder(&mut self) {
        if self.chrome.panel == Some(Panel::Open) {
            self.preferences.settings.folder = self.browser.folder.to_str().map(Into::into);
        }
    }

    fn toggle_bars(&mut self) {
        self.chrome.hides_bars ^= true;
        self.chrome.is_full_screen =
            self.chrome.hides_bars && !self.launcher.options.opener.is_authentic;
        self.show(None);
        self.notices.current = None;
        if self.chrome.hides_bars {
            self.notices.tell(words::BARS_HIDDEN, "");
        }
    }

    fn take_screenshot(&mut self, session: &Session) {
        let path = self.folders.new_file(Kind::Screenshot);
        let frame = session.machine().picture(self.preferences.settings.screen);
        let result =
            Screenshot::within(&*self.folders.storage, &path).and_then(|file| file.finish(&frame));
        self.report(Report::of_writing(path, result));
    }

    fn save_psn(&mut self, session: &Session) {
        match session.driver.to_psn() {
            Ok(psn) => {
                let path = self.folders.new_file(Kind::Psn);
                let result = self.folders.storage.write(&path, &psn.to_bytes());
                self.report(Report::of_writing(path, result));
            }
            Err(error) => self.notices.warn(words::NOT_SAVED, format_args!(".psn: {error}")),
        }
    }

    /// The lesson takes the debugger's place.
    fn toggle_lesson(&mut self, session: &mut Session) {
        self.chrome.shows_lesson = !self.shows_lesson();
        if self.debugger.is_some() {
            self.toggle_debugger(session);
        }
        self.show(None);
        self.notices.drop_news();
    }

    fn toggle_debugger(&mut self, session: &mut Session) {
        if self.debugger.take().is_some() {
            session.debugger = Debugger::default();
            if let Gear::Slow(_) = session.gear() {
                let computer = session.machine().computer();
                session.set_gear(self.launcher.usual_speed(&session.running, computer).into());
            }
            session.set_paused(false);
        } else {
            self.debugger = Some(DebuggerView::default());
            self.show(None);
        }
    }
}
