//! BASIC-G's listings and files. The expected bytes are those that the original modules saved.

use crate::mutation::{assert_printable, fuzz};
use zelva_media::Cassette;
use zelva_media::basic_g::{self, BasicError, Version};

fn file_of(listing: &str, version: Version) -> Result<Vec<u8>, BasicError> {
    let mut cassette = Cassette::default();
    basic_g::push_listing(&mut cassette, 0, "TEST", listing, version)?;
    Ok(cassette.files()[0].data().to_vec())
}

/// The bytes of one line's text.
fn tokens(text: &str, version: Version) -> Vec<u8> {
    let file = file_of(&format!("1 {text}"), version).unwrap();
    file[4..file.len() - 4].to_vec()
}

#[test]
fn lines_are_sorted_replaced_and_linked() {
    let file = file_of("20 STOP\n\n  10 PRINT\n30 END\n20 END\n30\n", Version::Second).unwrap();
    assert_eq!(file, b"\x07\x24\x0A\x00\x96\x00\x0D\x24\x14\x00\x80\x00\x00\x00\x00");
}

#[test]
fn words_become_tokens_except_in_quotes_data_remarks_and_hexadecimal_numbers() {
    let cases: [(&str, &[u8]); 6] = [
        ("PRINT\"A TO\";A TO B", b"\x96\"A TO\";A \x9E B"),
        ("DATA FOR,\"A:B\":FOR REM TO:", b"\x83 FOR,\"A:B\":\x81 \x8E TO:"),
        ("? A$ : _ 1", b"\xCE A$ : \xCE 1"),
        ("B='FFAND1:C='1TO5", b"B\xAC'FFAND1:C\xAC'1\x9E5"),
        ("ATN ATO OUTPUT INK(", b"\xBC \xE7O \xD8 \xE4"),
        ("PRINT \"{1C}{00}\";f:REM žluť", b"\x96 \"\x1C{00}\";f:\x8E ?lu?"),
    ];
    for (text, expected) in cases {
        assert_eq!(tokens(text, Version::Second), expected, "{text}");
    }
}

#[test]
fn each_version_has_its_own_words() {
    let line = "WINDOW:MONIT:ERR:RAD";
    assert_eq!(tokens(line, Version::First), b"WINDOW:\x9B:ERR:RAD");
    assert_eq!(tokens(line, Version::Second), b"WINDOW:M\x91IT:\x97:\x9B");
    assert_eq!(tokens(line, Version::Third), b"\xED:M\x91IT:\x97:\x9B");
    let needed =
        ["1 A=1: WINDOW 1,2", "1 RENT=5: PRINT \"WINDOW\""].map(basic_g::version_of_listing);
    assert_eq!(needed, [Version::Third, Version::Second]);
    assert_eq!(basic_g::version_of(&file_of("1 REN", Version::Third).unwrap()), Version::Third);
}

#[test]
fn a_listing_in_small_letters_is_meant_in_capitals() {
    assert_eq!(tokens("print \"Hi\";a: rem Ok", Version::Second), b"\x96 \"Hi\";A: \x8E Ok");
}

#[test]
fn what_is_wrong_with_a_listing_is_named() {
    let error = |listing: &str| file_of(listing, Version::Second).unwrap_err().to_string();
    assert_eq!(error("10 END\nPRINT"), "line 2 does not begin with a number from 0 to 32769");
    assert_eq!(error("40000 END"), "line 1 does not begin with a number from 0 to 32769");
    assert_eq!(error("\n10 PRINT \"ž\""), "line 2 has 'ž', which BASIC-G lacks");
    assert_eq!(error(" \n"), "it has no line of BASIC");
    let long: String = (0..3000).map(|number| format!("{number} END\n")).collect();
    assert_eq!(error(&long), "the program takes 18003 bytes, and BASIC-G has room for 14847");
}

#[test]
fn bytes_after_the_last_line_are_counted_and_a_cut_file_is_refused() {
    let file = file_of("10 END\n20 END", Version::Second).unwrap();
    let longer = basic_g::listing(&[&file[..], b"code"].concat(), Version::Second).unwrap();
    assert_eq!((longer.text.as_str(), longer.further_bytes), ("10 END\n20 END\n", 4));
    assert!(matches!(basic_g::listing(&file[..9], Version::Second), Err(BasicError::CutShort(1))));
}

#[test]
fn any_line_is_listed_so_that_it_gives_the_same_bytes_again() {
    let mut random = fastrand::Rng::with_seed(18);
    let likely = b"ATONDEF1'\"{}:? \x80\x83\x8E\x9E\xE7\xA9";
    for _ in 0..3000 {
        let mut byte =
            || if random.bool() { random.u8(1..) } else { likely[random.usize(..likely.len())] };
        let codes: Vec<u8> = std::iter::repeat_with(&mut byte).take(10).collect();
        let file = [b"\x10\x24\x01\x00", &codes[..], b"\0\x16\x24\x02\x00\x80\0\0\0\0"].concat();
        for version in [Version::First, Version::Third] {
            let text = basic_g::listing(&file, version).unwrap().text;
            assert_eq!(file_of(&text, version).unwrap(), file, "{text}");
        }
    }
}

#[test]
fn fuzzed_files_and_listings() {
    let cassette = basic_g::demonstrations().unwrap();
    let file = cassette.files()[1].data().to_vec();
    let listing = basic_g::listing(&file, Version::Second).unwrap().text;
    fuzz("BASIC-G", 300, &[file, listing.into_bytes()], |bytes| {
        let listed = basic_g::listing(bytes, basic_g::version_of(bytes));
        listed.iter().flat_map(|it| it.text.lines()).for_each(assert_printable);
        let text = String::from_utf8_lossy(bytes);
        let file = file_of(&text, basic_g::version_of_listing(&text));
        file.inspect_err(|error| assert_printable(&error.to_string())).is_ok() || listed.is_ok()
    });
}
