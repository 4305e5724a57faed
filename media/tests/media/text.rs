//! Logo text as people save it.

use encoding_rs::{IBM866, ISO_8859_2, KOI8_R, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;
use zelva_media::limits::TEXT_BYTES;
use zelva_media::text::{self, Comments, Encoding, Source};
use zelva_media::{CharacterSet, Charset};

pub const CZECH: &str =
    "to čtverec :délka\n repeat 4 [fd :délka - 1 rt 90]\nend\nprint \"žluťoučký\nprint 'kůň'\n";
pub const RUSSIAN: &str =
    "это квадрат :сторона\n повтори 4 [вперёд :сторона - 1]\nконец\nпокажи \"зайчик\n";

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn decoded(bytes: &[u8]) -> String {
    text::decode(bytes, None).unwrap_or_else(|error| error.to_string())
}

#[test]
fn every_form_gives_the_clean_text() {
    for clean in [CZECH, RUSSIAN, "print \"a\nprint 2 - 1\n"] {
        let forms = [
            clean.to_owned(),
            format!("\u{FEFF}{clean}"),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.replace(' ', "\t"),
            clean.trim_end().to_owned(),
            format!("{clean}\x1A"),
            format!("{}\x1A\x1A\0\0", clean.trim_end()),
            clean.nfd().collect(),
            clean.replace(' ', "\u{A0}").replace('"', "“").replace('\'', "’").replace('-', "–"),
            clean.replace(' ', "\u{202F}").replace('"', "„\u{200B}").replace('-', "−"),
            clean.replace('"', "«").replace('-', "—"),
        ];
        for form in forms {
            for bytes in [
                form.clone().into_bytes(),
                utf16(&form, u16::to_le_bytes),
                utf16(&form, u16::to_be_bytes),
            ] {
                assert_eq!(decoded(&bytes), clean, "{form:?}");
            }
        }
    }
}

#[test]
fn old_encodings_are_recognised_even_in_one_line() {
    let czech = [
        CZECH,
        "print [Příliš žluťoučký kůň]\n",
        "PRINT [ŽELVA KRESLÍ ČTVEREC]\n",
        "pr \"dobrý\n",
        "pr [ľúbim ťa]\n",
    ];
    let russian = [
        RUSSIAN,
        "вп 50\n",
        "print \"цветов\n",
        "ПИШИ [ПРОГРАММНОЕ ОБЕСПЕЧЕНИЕ]\n",
        "ПОВТОРИ 4 [ВП 50 ПР 90]\n",
        "print [Привет, мир]\n",
        "print \"черепашка\n",
    ];
    let cases = [
        (&czech[..], &[WINDOWS_1250, ISO_8859_2][..]),
        (&russian, &[WINDOWS_1251, IBM866, KOI8_R]),
    ];
    for (texts, encodings) in cases {
        for (clean, encoding) in
            texts.iter().flat_map(|text| encodings.iter().map(move |encoding| (text, encoding)))
        {
            assert_eq!(decoded(&encoding.encode(clean).0), *clean, "{}", encoding.name());
        }
    }
    assert_eq!(
        decoded(&WINDOWS_1252.encode("print\u{A0}“hello\nprint 5 – 2").0),
        "print \"hello\nprint 5 - 2\n"
    );
}

#[test]
fn western_text_is_recognised() {
    for words in [
        "città größe niño",
        "città",
        "Questo è un cerchio",
        "perché non così, però",
        "Où est la fenêtre de ma mère",
        "très bien",
        "Grüße aus Köln",
        "¿Qué año es?",
        "as lições da tartaruga não são difíceis",
        "rød grød med fløde",
        "sköldpaddan går",
        "een naïeve ruïne in België",
        "það er fjörður",
    ] {
        let clean = format!("print [{words}]\n");
        assert_eq!(decoded(&WINDOWS_1252.encode(&clean).0), clean);
    }
}

#[test]
fn czech_and_slovak_are_not_taken_for_western() {
    for words in
        ["světe", "čtverec", "tři řeky", "vnitřní", "domů", "hodně", "dĺžka", "míč", "malá"]
    {
        let clean = format!("print [{words}]\n");
        assert_eq!(decoded(&WINDOWS_1250.encode(&clean).0), clean);
    }
}

#[test]
fn the_latin_code_pages_of_dos_are_recognised() {
    for (bytes, words) in [
        (&b"Ahoj sv\xD8te"[..], "Ahoj světe"),
        (b"P\xFD\xA1li\xE7 \xA7lu\x9Cou\x9Fk\xEC k\x85\xE5", "Příliš žluťoučký kůň"),
        (b"korytna\x9Fka m\xA0 \x96av\xA3 nohu", "korytnačka má ľavú nohu"),
        (b"citt\x85 gr\x94\xE1e ni\xA4o", "città größe niño"),
    ] {
        assert_eq!(decoded(&[b"print [", bytes, b"]"].concat()), format!("print [{words}]\n"));
    }
    assert_eq!(decoded(b"print [hello\xA0world]"), "print [hello world]\n");
}

#[test]
fn only_comments_are_made_to_fit() {
    for (comments, text, fitted) in [
        (Comments::Semicolon, "#!ж\npr \"ж;é 猫\nж", "#!?\npr \"ж;e ?\nж"),
        (Comments::Semicolon, "pr \"|a;\nж| \"\\;ж ;ж", "pr \"|a;\nж| \"\\;ж ;?"),
        (Comments::SemicolonWord, "pr \"a;ж [ ;ж\n ;ж]\n] ;ж", "pr \"a;ж [ ;ж\n ;?]\n] ;?"),
        (Comments::Braces, "pr '{ж}' {ж\nit's} [don't {ж}] ж", "pr '{ж}' {?\nit's} [don't {?}] ж"),
    ] {
        assert_eq!(comments.fit(text, CharacterSet::Ascii), fitted);
    }
}

#[test]
fn a_comment_cannot_spoil_the_encoding() {
    let program = |bytes: &[u8]| Source::read(bytes, None)?.program(Comments::Semicolon);
    assert_eq!(program(b"fd 1 ; \xE0").unwrap(), "fd 1 ; ?\n");
    assert_eq!(program(b"fd 1 ; \x1B\0.\r\n").unwrap(), "fd 1 ; ??.\n");
    assert_eq!(program(&["pr \"žluť ;".as_bytes(), b"\xFF"].concat()).unwrap(), "pr \"žluť ;?\n");
    assert_eq!(program(&utf16("\u{FEFF}pr \"ж ;\x07", u16::to_le_bytes)).unwrap(), "pr \"ж ;?\n");
    assert!(program(b"pr \"\xE0 ; a").unwrap_err().to_string().contains("unclear"));
}

#[test]
fn utf8_of_other_scripts_stays_utf8() {
    for clean in ["print \"猫\n", "print \"π\n", "print [─│]\n", "print \"Ωμέγα\n", "print \"€\n"]
    {
        assert_eq!(decoded(clean.as_bytes()), clean);
    }
    assert_eq!(decoded(b"print 5 \x96 2"), "print 5 - 2\n");
}

#[test]
fn what_is_unclear_asks_for_the_encoding() {
    let bytes = b"fd 1\r\nprint \"\xE0\r\n";
    assert_eq!(
        decoded(bytes),
        "line 2: the encoding is unclear: a word is \"а\" in windows-1251 and \"ŕ\" in windows-1250; choose with --encoding"
    );
    assert_eq!(text::decode(bytes, "CP-866".parse().ok()).unwrap(), "fd 1\nprint \"р\n");
    assert!(
        "ebcdic"
            .parse::<Encoding>()
            .unwrap_err()
            .to_string()
            .starts_with("the encodings are utf-8, ")
    );
}

#[test]
fn what_is_no_text_is_refused_with_its_line() {
    assert!(
        decoded(&[CZECH.as_bytes(), b"pr \"\xE8"].concat())
            .starts_with("line 6: this is not valid utf-8")
    );
    assert_eq!(
        decoded(b"fd 1\r\x1B[2J"),
        "line 2: this is not plain text: it has the control character U+001B"
    );
    assert!(decoded(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR").contains("not plain text"));
    assert_eq!(decoded(b"{\\rtf1 fd 10}"), "this is a Rich Text document: save it as plain text");
    assert!(decoded(&vec![b' '; TEXT_BYTES + 1]).starts_with("too large"));
    assert_eq!(decoded(b""), "");
}

#[test]
fn a_character_that_the_machine_lacks_is_named() {
    assert_eq!(text::encode("č\n", Charset::Koi8Cs).unwrap(), [0xC3, 0x0A]);
    let error = text::encode(&decoded("fd 1\rpr \"🐢".as_bytes()), Charset::Koi8Cs).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2: the character '🐢' (U+1F422) is not in the machine's character set, KOI-8čs"
    );
}
