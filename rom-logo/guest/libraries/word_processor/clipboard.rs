//! Copying between texts. A clipboard is a text like any other.

use super::{Text, copy_characters};

impl Text {
    /// Puts the selection, if there is one, on the clipboard and ends it.
    pub fn copy(&self, clipboard: &Self) {
        let selection = self.selection();
        if selection.length() != 0 {
            clipboard.clear();
            copy_characters(
                self.codes(selection),
                clipboard.open(selection.length()),
                selection.length(),
            );
        }
        self.unselect();
    }

    /// Moves the selection to the clipboard.
    pub fn cut(&self, clipboard: &Self) {
        let selection = self.selection();
        self.copy(clipboard);
        self.remove(selection);
    }

    /// Puts all of `other` before the cursor. False if there is no room for it.
    pub fn insert_text(&self, other: &Self) -> bool {
        let count = other.length();
        if count > self.room() {
            return false;
        }
        copy_characters(other.codes(other.whole()), self.open(count), count);
        true
    }
}
