//! Opens one of LogoWriter's pages from its file.

use super::{OpenError, Opener, Ready};
use crate::{Guest, GuestImage, Saving};
use zelva_media::page::Page;

impl Opener {
    /// The guest that opens a page, in a language that has the page's letters, and the line that
    /// makes it do so. The file of this name must be in the current folder of [`Self::drive`].
    pub fn page_program(
        &self,
        name: &str,
        page: &Page,
    ) -> Result<(GuestImage, Vec<u8>), OpenError> {
        let guest = Guest::all().find(|it| it.saving == Saving::Pages).unwrap_or(Guest::usual());
        if let Some(other) = self.guest.filter(|&it| self.is_strict && it != guest) {
            return Err(OpenError::NotForPages(other));
        }
        let mut code = self.code_of(guest)?;
        if let Err(error) = page.in_set(code.edition.character_set) {
            let mut others =
                guest.languages().into_iter().map(|it| GuestImage::on(code.computer, guest, it));
            let suits = |other: &GuestImage| page.in_set(other.edition.character_set).is_ok();
            code = others.find_map(|other| other.ok().filter(suits)).ok_or(error)?;
        }
        let set = code.edition.character_set;
        let alias = self.drive.as_ref().and_then(|drive| drive.name_for_guest(name, set));
        let stem =
            alias.as_deref().filter(|it| Page::is_name(it)).and_then(|it| it.rsplit_once('.'));
        let (stem, _) = stem.filter(|(stem, _)| !stem.is_empty()).ok_or(OpenError::PageName)?;
        // A name may have spaces and brackets, which no word that is written out can.
        let letters = stem.chars().filter_map(|it| Some(format!(" char {}", set.encode(it)?)));
        Ok((code, format!("getpage (word \"{})\n", letters.collect::<String>()).into_bytes()))
    }

    pub(super) fn open_page(&self, name: &str, page: &Page) -> Result<Ready, OpenError> {
        let (code, line) = self.page_program(name, page)?;
        self.run_codes(name, code, &line)
    }
}
