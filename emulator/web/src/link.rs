//! A link's fragment: a guest, a language, and a program or a page. `docs/browser.md` has its form.

use crate::words;
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD as BASE64};
use flate2::{Compression, read::DeflateDecoder, write::DeflateEncoder};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::io::{Read, Write};
use zelva_driver::{Acceleration, Family, Guest, Saving};
use zelva_front::words::{Language, Phrase};
use zelva_machine::Computer;
use zelva_media::page::{self, Page};

/// The most that a link's program or page may be, unpacked.
const MOST_BYTES: usize = 256 << 10;
/// The longest fragment that is read. It holds the largest program with nothing left unescaped.
const MOST_CHARACTERS: usize = 3 * MOST_BYTES + 1000;
/// A longer program is packed, since mail and chat break long links.
const MOST_PLAIN_CHARACTERS: usize = 2000;
const MOST_NAME_CHARACTERS: usize = 24;
/// So much of a wrong value is shown.
const MOST_QUOTED_CHARACTERS: usize = 40;
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub guest: Option<&'static Guest>,
    pub language: Option<Language>,
    pub computer: Option<Computer>,
    pub speed: Option<Acceleration>,
    pub work: Option<Work>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Work {
    Program(String),
    /// A page's name, without the extension, and its file.
    Page(String, Vec<u8>),
}

/// What is wrong with a link, and the detail for the phrase's gap.
#[derive(Debug, PartialEq)]
pub struct Broken(pub Phrase, pub String);

fn too_large() -> Broken {
    Broken(words::LINK_TOO_LARGE, (MOST_BYTES >> 10).to_string())
}

fn unknown(key: &str, value: &str) -> Broken {
    let value: String = value.chars().take(MOST_QUOTED_CHARACTERS).collect();
    Broken(words::LINK_UNKNOWN, format!("{key}={}", value.replace(char::is_control, "?")))
}

fn damaged(key: &str) -> Broken {
    Broken(words::LINK_DAMAGED, key.into())
}

fn key_of(family: Family) -> &'static str {
    family.option().trim_start_matches('-')
}

impl Link {
    /// Keys that it does not know are passed over, since mail programs and later releases add some.
    pub fn parse(fragment: &str) -> Result<Self, Broken> {
        if fragment.len() > MOST_CHARACTERS {
            return Err(too_large());
        }
        let (mut link, mut name) = (Self::default(), String::new());
        for (key, value) in fragment.split('&').filter_map(|pair| pair.split_once('=')) {
            let text = || unescape(value).ok_or_else(|| damaged(key));
            let wrong = || unknown(key, &text().unwrap_or_default());
            match key {
                "logo" | "basic" => {
                    let choice = text()?.to_lowercase();
                    let is_it = |it: &&Guest| key_of(it.family) == key && it.choice == choice;
                    link.guest = Some(Guest::all().find(is_it).ok_or_else(wrong)?);
                }
                "language" => {
                    let code = text()?;
                    let language = Language::ALL.into_iter().find(|it| it.code() == code);
                    link.language = Some(language.ok_or_else(wrong)?);
                }
                "machine" => link.computer = Some(text()?.parse().map_err(|_| wrong())?),
                "speed" => link.speed = Some(text()?.parse().map_err(|_| wrong())?),
                "program" => link.work = Some(Work::Program(text()?)),
                "packed" => {
                    let text = String::from_utf8(unpack(key, value)?).map_err(|_| damaged(key))?;
                    link.work = Some(Work::Program(text));
                }
                "page" => link.work = Some(Work::Page(String::new(), unpack(key, value)?)),
                "name" => name = text()?,
                _ => {}
            }
        }
        match &mut link.work {
            Some(Work::Program(text)) if text.len() > MOST_BYTES => return Err(too_large()),
            Some(Work::Page(stem, file)) => {
                Page::read(file).map_err(|_| damaged("page"))?;
                *stem = plain_stem(&name);
                link.guest = Guest::all().find(|guest| guest.saving == Saving::Pages);
            }
            _ => {}
        }
        match (link.guest, link.computer) {
            (Some(guest), Some(computer)) if !guest.runs_on(computer) => {
                Err(unknown("machine", computer.name()))
            }
            _ => Ok(link),
        }
    }

    pub fn fragment(&self) -> Result<String, Broken> {
        let mut pairs = Vec::new();
        pairs.extend(self.guest.map(|it| format!("{}={}", key_of(it.family), it.choice)));
        pairs.extend(self.language.map(|it| format!("language={}", it.code())));
        pairs.extend(self.computer.map(|it| format!("machine={}", it.name())));
        pairs.extend(self.speed.map(|it| match it {
            Acceleration::Fixed(multiplier) => format!("speed={}", multiplier.get()),
            _ => "speed=max".into(),
        }));
        match &self.work {
            Some(Work::Program(text)) => {
                let plain = format!("program={}", utf8_percent_encode(text, ESCAPED));
                let packed = format!("packed={}", pack(text.as_bytes())?);
                let is_plain = plain.len() <= MOST_PLAIN_CHARACTERS.max(packed.len());
                pairs.push(if is_plain { plain } else { packed });
            }
            Some(Work::Page(name, file)) => {
                pairs.push(format!("name={}", utf8_percent_encode(name, ESCAPED)));
                pairs.push(format!("page={}", pack(file)?));
            }
            None => {}
        }
        Ok(pairs.join("&"))
    }
}

impl Work {
    /// The name and the content of its file.
    pub fn file(&self, guest: &Guest) -> (String, &[u8]) {
        match self {
            Self::Program(text) => (crate::editor::usual_name(guest), text.as_bytes()),
            Self::Page(name, file) => (format!("{name}.{}", page::EXTENSION), file),
        }
    }
}

/// A name that stays one visible file of the drive, whatever the link says.
fn plain_stem(name: &str) -> String {
    let is_plain = |it: &char| it.is_alphanumeric() || " -_()".contains(*it);
    let stem: String = name.chars().filter(is_plain).take(MOST_NAME_CHARACTERS).collect();
    if stem.trim().is_empty() { "page".into() } else { stem.trim().into() }
}

/// Nothing if an escape was cut short, or the text is not UTF-8.
fn unescape(value: &str) -> Option<String> {
    let is_escape = |it: &str| it.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    // A form writes a space as a plus, and so never as %20. Anywhere else a plus is a sum.
    let value = if value.contains("%20") { value.into() } else { value.replace('+', " ") };
    let text = percent_decode_str(&value).decode_utf8().ok()?;
    value.split('%').skip(1).all(is_escape).then(|| text.into_owned())
}

fn pack(bytes: &[u8]) -> Result<String, Broken> {
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::best());
    let packed = encoder.write_all(bytes).and_then(|()| encoder.finish());
    let packed = packed.ok().filter(|_| bytes.len() <= MOST_BYTES).ok_or_else(too_large)?;
    // Without the sum, a link that was cut short could pass for a shorter program.
    Ok(BASE64.encode([&crc32fast::hash(bytes).to_be_bytes(), &packed[..]].concat()))
}

fn unpack(key: &str, value: &str) -> Result<Vec<u8>, Broken> {
    let packed = BASE64.decode(value).map_err(|_| damaged(key))?;
    let (sum, packed) = packed.split_first_chunk().ok_or_else(|| damaged(key))?;
    let mut bytes = Vec::new();
    let read = DeflateDecoder::new(packed).take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes);
    match read {
        Ok(length) if length > MOST_BYTES => Err(too_large()),
        Ok(_) if crc32fast::hash(&bytes) == u32::from_be_bytes(*sum) => Ok(bytes),
        _ => Err(damaged(key)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mutation;

    /// Links of each form as they were first released, a line each.
    const SAMPLES: &str = include_str!("../../../tests/samples/links-1.txt");

    fn program_of(fragment: &str) -> Result<String, Broken> {
        match Link::parse(fragment)?.work {
            Some(Work::Program(text)) => Ok(text),
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn the_released_links_open_and_are_written_again_to_the_same_effect() {
        let links: Vec<_> = SAMPLES.lines().map(|line| Link::parse(line).unwrap()).collect();
        assert_eq!(links[0].work, Some(Work::Program("print [Žluťoučký 2+3 & 100%]\n".into())));
        assert_eq!((links[1].guest.unwrap().name, links[1].speed), ("bk", Some(Acceleration::Max)));
        assert_eq!(links[1].work, Some(Work::Program("10 PRINT 6*7\n".repeat(300))));
        assert!(matches!(&links[2].work, Some(Work::Page(name, _)) if name == "Dvořák"));
        for link in links {
            assert_eq!(Link::parse(&link.fragment().unwrap()).unwrap(), link);
        }
    }

    #[test]
    fn a_plus_is_a_space_only_as_a_form_writes_it() {
        assert_eq!(program_of("program=print%202+3").unwrap(), "print 2+3");
        assert_eq!(program_of("program=print+2%2B3&utm=x").unwrap(), "print 2+3");
    }

    #[test]
    fn what_is_wrong_is_named() {
        let packed = format!("packed={}", pack(&b"fd 1 ".repeat(999)).unwrap());
        let mut bomb = DeflateEncoder::new(vec![0; 4], Compression::best());
        bomb.write_all(&vec![b' '; 20 << 20]).unwrap();
        for (fragment, expected) in [
            ("logo=g", unknown("logo", "g")),
            ("language=xx", unknown("language", "xx")),
            ("logo=msw&machine=pmd85-1", unknown("machine", "pmd85-1")),
            ("speed=0", unknown("speed", "0")),
            ("program=fd%2", damaged("program")),
            ("program=%FF", damaged("program")),
            (&packed[..packed.len() - 4], damaged("packed")),
            (&packed.replace("packed", "page"), damaged("page")),
            (&format!("program={}", "a".repeat(MOST_BYTES + 1)), too_large()),
            (&format!("packed={}", BASE64.encode(bomb.finish().unwrap())), too_large()),
        ] {
            assert_eq!(Link::parse(fragment), Err(expected));
        }
    }

    #[test]
    fn a_pages_name_cannot_lead_anywhere() {
        assert_eq!(["../.versions/x", "", "Маша"].map(plain_stem), ["versionsx", "page", "Маша"]);
    }

    #[test]
    fn fuzz() {
        let seeds: Vec<Vec<u8>> = SAMPLES.lines().map(Into::into).collect();
        mutation::fuzz("links", 3000, &seeds, |bytes| {
            let link = Link::parse(&String::from_utf8_lossy(bytes));
            link.inspect_err(|Broken(_, detail)| mutation::assert_printable(detail)).is_ok()
        });
    }
}
