//! LogoWriter's pages.

use crate::mutation::{assert_printable, fuzz};
use zelva_media::CharacterSet::{Cp866, Slavic};
use zelva_media::page::{Page, PageError};

const FIRST: &[u8] = include_bytes!("../../../tests/product/writer/sample.lwr");

/// A page whose flip side has this text, and nothing else.
fn czech(text: &str) -> Page {
    let codes = Slavic.encode_text(text).unwrap();
    let blank = FIRST.len() - 9 - 2 * usize::from(FIRST[5] + FIRST[7]);
    let body = [&[codes.len() as u8, 0, 0, 0], &codes[..], &vec![0; codes.len() + blank]].concat();
    Page::from_body(&body, Slavic).unwrap()
}

#[test]
fn a_page_of_version_1_is_written_as_it_was_even_after_another_character_set() {
    let page = Page::read(FIRST).unwrap();
    assert!(page.flip_side().contains("twice") && page.picture().1 == 5);
    assert_eq!(page.in_set(Slavic).unwrap().in_set(Cp866).unwrap().to_bytes(), FIRST);
}

#[test]
fn a_page_in_another_set_names_it_and_loses_no_letter_in_silence() {
    let file = czech("žluťoučký").to_bytes();
    assert!(file.starts_with(b"ZLWR2\x06slavic\x09\0\0\0"));
    let page = Page::read(&file).unwrap();
    assert_eq!(page.flip_side(), "žluťoučký");
    assert_eq!(page.in_set(Cp866), Err(PageError::Character('ž')));
    assert_eq!(Page::read(&[b"ZLWR3", &file[5..]].concat()), Err(PageError::Version));
}

#[test]
fn fuzzed_pages() {
    fuzz("pages", 3000, &[FIRST.into(), czech("č").to_bytes()], |bytes| {
        let page = Page::read(bytes).inspect_err(|error| assert_printable(&error.to_string()));
        page.is_ok_and(|page| {
            (page.flip_side() + &page.front()).lines().for_each(assert_printable);
            assert_eq!(page.picture().0.len(), 12_160);
            page.in_set(Slavic).iter().all(|it| Page::read(&it.to_bytes()).as_ref() == Ok(it))
        })
    });
}
