//! LogoWriter saves its page as the window closes. A browser gives a page no time for that, so the
//! machine that was last set aside is closed at the next visit.

use crate::drive::{self, Mirror};
use crate::exports::host;
use zelva_driver::versions::{Kept, Versions};
use zelva_driver::{Guest, Saving};
use zelva_front::{Answer, App, Command, Options, Request};

/// If the guest cannot save, its session stays, and is offered as any other is.
pub fn close_last_visit(storage: &Mirror) -> Option<()> {
    let folders = drive::folders(storage);
    let versions = Versions::new(folders.storage.clone(), &folders.drive, calendar);
    let last = versions.session_to_offer()?;
    let Kept::Session(name) = &last.kind else { return None };
    Guest::named(&name.guest).filter(|guest| guest.saving == Saving::Pages)?;

    let mut options = Options::default();
    options.file = Some(last.path.clone());
    options.opener.calendar = Some(calendar);
    let (mut app, mut session) = App::start(options, folders).ok()?;
    app.perform(&mut session, Command::Quit);
    for request in app.take_requests() {
        if let Request::Run(job) = request {
            app.answer(&mut session, Answer::Done(job.run()));
        }
    }
    app.has_ended().then(|| versions.forget_session(name))
}

pub fn calendar() -> i64 {
    host::calendar() as i64
}
