//! The least that a shell is: it keeps files in memory, runs jobs at once, and makes up the time.

use std::sync::Arc;
use std::time::Duration;
use zelva_driver::storage::Memory;
use zelva_front::{
    Answer, App, Command, Error, Folders, HostKey, Input, KeyPress, Modifiers, Options, Pacer,
    Request, Session, View,
};

const FRAME: Duration = Duration::from_millis(20);
/// How many frames the machine gets to do what it was asked.
const PATIENCE: u32 = 3000;

pub struct Shell {
    pub app: App,
    pub session: Session,
    pacer: Pacer,
    now: Duration,
}

impl Shell {
    pub fn start(options: Options, storage: &Memory) -> Result<Self, Error> {
        let folders = Folders::new(Arc::new(storage.clone()), "/drive".into());
        let (app, session) = App::start(options, folders)?;
        Ok(Self { app, session, pacer: Pacer::new(None), now: Duration::ZERO })
    }

    pub fn view(&self) -> View<'_> {
        self.app.view(&self.session)
    }

    pub fn perform(&mut self, command: Command) {
        self.app.perform(&mut self.session, command);
    }

    /// Types characters as a keyboard with no known keys would, such as a tablet's.
    pub fn type_text(&mut self, text: &str) {
        for character in text.chars() {
            let (key, character) = match character {
                '\n' => (HostKey::Enter, None),
                _ => (HostKey::Unknown, Some(character)),
            };
            let press =
                KeyPress { key, character, modifiers: Modifiers::default(), is_repeat: false };
            self.perform(Command::Input(Input::KeyDown(press)));
            self.perform(Command::Input(Input::KeyUp(key)));
        }
    }

    /// What a browser would do for each frame of its display.
    pub fn frame(&mut self) {
        self.now += FRAME;
        let mut sprints = 0..4;
        self.pacer.advance(&mut self.session, FRAME.as_secs_f64(), || sprints.next().is_some());
        self.app.look_around(self.now);
        self.app.update(&mut self.session, self.now);
        for request in self.app.take_requests() {
            let answer = match request {
                Request::Run(job) => Answer::Done(job.run()),
                Request::Paste => Answer::Pasted(None),
                Request::Copy(_) => Answer::Copied(Err("there is no clipboard".into())),
                Request::Log(_) => continue,
            };
            self.app.answer(&mut self.session, answer);
        }
    }

    /// Runs until the machine has taken all that was typed and its screen has a text.
    pub fn wait_for(&mut self, text: &str) -> String {
        for _ in 0..PATIENCE {
            self.frame();
            if !self.app.is_busy(&mut self.session) && self.screen().contains(text) {
                return self.screen();
            }
        }
        panic!("{text:?} has not come up on this screen:\n{}", self.screen());
    }

    fn screen(&self) -> String {
        self.view().session.driver.screen_text()
    }
}
