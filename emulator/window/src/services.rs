//! Carries out the front end's requests: jobs on threads, the clipboard, and standard error.

use std::io::Write;
use std::thread::{self, JoinHandle};
use zelva_front::{Answer, App, Outcome, Request, Session};

struct Worker {
    thread: JoinHandle<Outcome>,
    must_finish: bool,
}

#[derive(Default)]
pub struct Services {
    workers: Vec<Worker>,
    /// It is opened on first use, and stays open because X11 asks the owner for each paste.
    clipboard: Option<arboard::Clipboard>,
}

impl Services {
    /// Hands in the jobs that are done, and then does or starts all that the app asks for.
    pub fn serve(&mut self, app: &mut App, session: &mut Session) {
        self.hand_in(app, session, |worker| worker.thread.is_finished());
        while let requests = app.take_requests()
            && !requests.is_empty()
        {
            for answer in requests.into_iter().filter_map(|request| self.carry_out(request)) {
                app.answer(session, answer);
            }
        }
    }

    /// Waits for the jobs that write files.
    pub fn finish(&mut self, app: &mut App, session: &mut Session) {
        self.hand_in(app, session, |worker| worker.must_finish);
        self.serve(app, session);
    }

    fn hand_in(&mut self, app: &mut App, session: &mut Session, is_due: fn(&mut Worker) -> bool) {
        for outcome in self.workers.extract_if(.., is_due).flat_map(|worker| worker.thread.join()) {
            app.answer(session, Answer::Done(outcome));
        }
    }

    /// Returns the answer, if there is one at once.
    fn carry_out(&mut self, request: Request) -> Option<Answer> {
        match request {
            Request::Run(job) => {
                let must_finish = job.must_finish();
                self.workers.push(Worker { thread: thread::spawn(|| job.run()), must_finish });
                None
            }
            Request::Paste => {
                Some(Answer::Pasted(self.clipboard().and_then(|it| it.get_text()).ok()))
            }
            Request::Copy(text) => {
                let copied = self.clipboard().and_then(|it| it.set_text(text));
                Some(Answer::Copied(copied.map_err(|error| error.to_string())))
            }
            Request::Log(line) => {
                _ = writeln!(std::io::stderr(), "zelva: {line}");
                None
            }
        }
    }

    fn clipboard(&mut self) -> Result<&mut arboard::Clipboard, arboard::Error> {
        let clipboard = self.clipboard.take().map_or_else(arboard::Clipboard::new, Ok)?;
        Ok(self.clipboard.insert(clipboard))
    }
}
