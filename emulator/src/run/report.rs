//! `--report`: one page of HTML that stands alone, with a part for each program.

use super::names::Entrant;
use super::{Outcome, Verdict};
use base64::{Engine, prelude::BASE64_STANDARD};
use std::fmt::{self, Write};

/// The most bytes of a program's output that are shown.
pub const OUTPUT_BYTES: usize = 20_000;

/// What a report shows of a run, besides how it went and what it printed.
#[derive(Default)]
pub struct Evidence {
    pub listing: String,
    /// A PNG file, and its width over its height as the screen shows it.
    pub picture: Option<(Vec<u8>, f32)>,
}

pub struct Row<'a> {
    pub entrant: &'a Entrant,
    pub verdict: Verdict,
    /// The start of what it printed, and whether there was more.
    pub output: (String, bool),
    /// Its last lines, where the message of an error is.
    pub last_lines: String,
}

/// A text in English, Czech, Russian and Italian.
type Phrase = [&'static str; 4];

const LANGUAGES: Phrase = ["en", "cs", "ru", "it"];
const TITLE: Phrase = ["The class's work", "Práce třídy", "Работы класса", "I lavori della classe"];
const FINISHED_OF: Phrase = ["Finished", "Doběhlo", "Выполнено", "Completati"];
const PICTURE: Phrase = ["Picture", "Obrázek", "Рисунок", "Disegno"];
const OUTPUT: Phrase = ["Output", "Výstup", "Вывод", "Testo stampato"];
const ERROR: Phrase = ["Error", "Chyba", "Ошибка", "Errore"];
const PROCEDURES: Phrase = ["Procedures", "Procedury", "Процедуры", "Procedure"];
const NOTHING: Phrase = ["(nothing)", "(nic)", "(ничего)", "(niente)"];
const MORE: Phrase = ["… and more", "… a další", "… и так далее", "… e altro"];

fn phrase_for(outcome: Outcome) -> Phrase {
    match outcome {
        Outcome::Finished => ["finished", "doběhl", "выполнена", "completato"],
        Outcome::Failed => ["failed", "skončil chybou", "ошибка", "errore"],
        Outcome::OutOfTime => ["out of time", "vypršel čas", "время вышло", "tempo scaduto"],
        Outcome::Interrupted => ["interrupted", "přerušen", "прервана", "interrotto"],
        Outcome::NotRun => ["not run", "nespuštěn", "не запущена", "non eseguito"],
    }
}

/// Users' text, written so that it stays text.
struct Text<'a>(&'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            _ if character.is_control() && character != '\n' => f.write_char(' '),
            _ => f.write_char(character),
        })
    }
}

pub struct Report<'a> {
    rows: &'a [Row<'a>],
    language: usize,
}

impl<'a> Report<'a> {
    /// `locale` is a language's code, or as in `cs_CZ.UTF-8`. Slovak gets Czech.
    pub fn new(rows: &'a [Row<'a>], locale: &str) -> Self {
        let locale = if locale.starts_with("sk") { "cs" } else { locale };
        Self { rows, language: LANGUAGES.iter().position(|it| locale.starts_with(it)).unwrap_or(0) }
    }

    fn say(&self, phrase: Phrase) -> Text<'static> {
        Text(phrase[self.language])
    }

    fn write_row(&self, f: &mut fmt::Formatter, number: usize, row: &Row) -> fmt::Result {
        let Row { entrant, verdict, output: (output, has_more), last_lines } = row;
        let (pupil, result) = (Text(&entrant.pupil), self.say(phrase_for(verdict.outcome)));
        let class = verdict.outcome.word().replace(' ', "-");
        writeln!(f, "<section id=\"p{number}\">")?;
        writeln!(f, "<h2>{pupil} <span class=\"result {class}\">{result}</span></h2>")?;
        writeln!(f, "<p class=\"file\">{}</p>", Text(&entrant.file.to_string_lossy()))?;
        writeln!(f, "<div class=\"parts\">")?;
        if let Some((png, shape)) = &verdict.evidence.picture {
            let (name, data) = (self.say(PICTURE), BASE64_STANDARD.encode(png));
            write!(f, "<div><h3>{name}</h3><img alt=\"{name}: {pupil}\" ")?;
            writeln!(
                f,
                "style=\"aspect-ratio: {shape}\" src=\"data:image/png;base64,{data}\"></div>"
            )?;
        }
        write!(f, "<div>")?;
        if let Some(place) = &verdict.complaint {
            let message = if verdict.is_guests_error { last_lines } else { "" };
            let name = self.say(ERROR);
            write!(
                f,
                "<h3>{name}</h3><pre class=\"error\">{}{}</pre>",
                Text(message),
                Text(place)
            )?;
        }
        let more = if *has_more { MORE[self.language] } else { "" };
        self.write_text(f, OUTPUT, &format!("{output}{more}"))?;
        write!(f, "</div>\n<div>")?;
        self.write_text(f, PROCEDURES, &verdict.evidence.listing)?;
        writeln!(f, "</div>\n</div>\n</section>")
    }

    fn write_text(&self, f: &mut fmt::Formatter, heading: Phrase, text: &str) -> fmt::Result {
        let text = if text.trim().is_empty() { self.say(NOTHING) } else { Text(text) };
        write!(f, "<h3>{}</h3><pre>{text}</pre>", self.say(heading))
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
        let (title, rows) = (self.say(TITLE), || (1..).zip(self.rows));
        writeln!(
            f,
            "<!DOCTYPE html>\n<html lang=\"{}\">\n<meta charset=\"utf-8\">",
            self.say(LANGUAGES)
        )?;
        writeln!(f, "<meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">")?;
        writeln!(f, "<meta name=\"viewport\" content=\"width=device-width\">")?;
        writeln!(f, "<title>{title}</title>\n<style>\n{}</style>", include_str!("report.css"))?;
        let finished =
            self.rows.iter().filter(|row| row.verdict.outcome == Outcome::Finished).count();
        writeln!(
            f,
            "<h1>{title}</h1>\n<p>{}: {finished} / {}</p>",
            self.say(FINISHED_OF),
            self.rows.len()
        )?;
        writeln!(f, "<nav>")?;
        for (number, Row { entrant, verdict, .. }) in rows() {
            let class = verdict.outcome.word().replace(' ', "-");
            writeln!(f, "<a class=\"{class}\" href=\"#p{number}\">{}</a>", Text(&entrant.pupil))?;
        }
        writeln!(f, "</nav>")?;
        rows().try_for_each(|(number, row)| self.write_row(f, number, row))?;
        writeln!(f, "</html>")
    }
}
