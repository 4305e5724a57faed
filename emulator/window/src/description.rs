//! What the window shows, as a JSON file for scripts and tests. `docs/window.md` has its fields.

use crate::Error;
use serde_json::{Value, json};
use std::path::PathBuf;
use std::time::{Duration, Instant};
use zelva_canvas::Shape;
use zelva_controls::{Layout, Target};
use zelva_front::{App, Folders, Session};
use zelva_machine::Key;

const VERSION: u32 = 1;
const PERIOD: Duration = Duration::from_millis(30);

pub struct Description {
    path: PathBuf,
    taken: Option<Instant>,
    looks: u64,
    unwritten: Option<Value>,
    /// The machine's picture when its text was last read, and that text.
    screen: (Vec<u8>, String),
}

impl Description {
    pub fn new(path: PathBuf, folders: &Folders) -> Result<Self, Error> {
        folders
            .storage
            .draft(&path)
            .map_err(|error| Error::Description(folders.shown(&path), error))?;
        Ok(Self { path, taken: None, looks: 0, unwritten: None, screen: Default::default() })
    }

    pub fn take(&mut self, app: &App, session: &mut Session, layout: &Layout, shapes: &[Shape]) {
        if self.taken.is_some_and(|taken| taken.elapsed() < PERIOD) {
            return;
        }
        let mut texts = Vec::new();
        for shape in shapes {
            match shape {
                Shape::Text { text, .. } => texts.push(text),
                Shape::Picture(picture) if picture.pixels != self.screen.0 => {
                    self.screen = (picture.pixels.clone(), session.driver.screen_text());
                }
                _ => {}
            }
        }
        let button = |target: &Target| json!({ "label": target.label, "at": target.rect.centre() });
        let buttons: Vec<_> =
            layout.targets.iter().filter(|it| !it.label.is_empty()).map(button).collect();
        let all_keys = (0..16).flat_map(|column| (0..8).map(move |row| Key::at(column, row)));
        let keys_down = all_keys.filter(|&key| session.machine().is_down(key)).count();
        let picture = layout.picture;
        self.unwritten = Some(json!({
            "version": VERSION,
            "looks": self.looks,
            "screen": self.screen.1,
            "texts": texts,
            "texts_cut": layout.texts_cut,
            "buttons": buttons,
            "picture": [picture.x, picture.y, picture.width, picture.height],
            "cycles": session.machine().cycles(),
            "speed": session.machine().multiplier().get(),
            "paused": session.is_paused(),
            "busy": app.is_busy(session),
            "keys_down": keys_down,
            "sound_underruns": session.underruns,
        }));
        (self.taken, self.looks) = (Some(Instant::now()), self.looks + 1);
    }

    /// A reader never finds the file half written. It is not worth a flush to the disk.
    pub fn write(&mut self) {
        let Some(description) = self.unwritten.take() else { return };
        let folder = self.path.parent().filter(|it| it.is_dir()).unwrap_or(".".as_ref());
        let Ok(file) = tempfile::NamedTempFile::new_in(folder) else { return };
        _ = std::fs::write(file.path(), description.to_string()).map(|()| file.persist(&self.path));
    }
}
