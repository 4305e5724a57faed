//! Finds the line of a program's text that an error is about, from what the guest has said.

use zelva_driver::Guest;

/// A row of the screen that is this long may have been broken.
const WRAPPED_CHARACTERS: usize = 30;
const MOST_MESSAGE_ROWS: usize = 3;

/// The line, from 1, that has the number which a BASIC's last message names.
pub fn numbered_line(guest: &Guest, text: &str, screen: &str) -> Option<usize> {
    let screen = screen.to_uppercase();
    let places = guest.error_places.iter().filter_map(|it| Some(screen.rfind(it)? + it.len()));
    let number = leading_number(&screen[places.max()?..])?;
    // Of two lines with one number, the later counts.
    let lines = (1..).zip(text.lines());
    lines.filter(|(_, line)| leading_number(line) == Some(number)).last().map(|it| it.0)
}

fn leading_number(text: &str) -> Option<u32> {
    text.trim_start().split(|it: char| !it.is_ascii_digit()).next()?.parse().ok()
}

fn words(text: &str) -> Vec<String> {
    let is_break = |it: char| it.is_whitespace() || "[]()'\":".contains(it);
    text.split(is_break).filter(|it| !it.is_empty()).map(str::to_lowercase).collect()
}

/// A line within a definition.
struct Statement {
    line: usize,
    procedure: String,
    words: Vec<String>,
}

/// A Logo tells only which line it was running. If that called a procedure, the fault is in the line
/// of a definition that has most of the message's words, whatever the message's language.
pub fn logo_line(guest: &Guest, text: &str, screen: &str, running: usize) -> usize {
    let mut statements = statements(guest, text);
    statements.retain(|it| it.line < running);
    let procedures: Vec<_> = statements.iter().map(|it| it.procedure.clone()).collect();
    let message = message(screen, &procedures);
    let called = words(text.lines().nth(running.saturating_sub(1)).unwrap_or_default());
    let likeness = |line: &[String]| {
        message.iter().filter(|it| !procedures.contains(it) && line.contains(it)).count()
    };
    let named = message.iter().rfind(|word| procedures.contains(word));
    let may_be_deeper = called.iter().any(|word| procedures.contains(word));
    let suspects = statements.iter().filter(|it| named.is_none_or(|name| *name == it.procedure));
    match suspects.rev().max_by_key(|it| likeness(&it.words)) {
        Some(best) if may_be_deeper && likeness(&best.words) > likeness(&called) => best.line,
        _ => running,
    }
}

/// The words of the last row that names a procedure, or else of the last row, with the rows that
/// belong to it. LogoWriter may add a hint below its message.
fn message(screen: &str, procedures: &[String]) -> Vec<String> {
    let rows: Vec<_> =
        screen.lines().rev().filter(|it| it.contains(char::is_alphanumeric)).collect();
    let names_one = |row: &&str| words(row).iter().any(|word| procedures.contains(word));
    let own = rows.iter().take(MOST_MESSAGE_ROWS).position(names_one).unwrap_or(0);
    let belongs = |&(place, row): &(usize, &&str)| match place {
        _ if place == own + 1 => {
            rows[own].starts_with('[') || row.chars().count() >= WRAPPED_CHARACTERS
        }
        // Berkeley Logo quotes the instruction below its message.
        _ => place == own || place + 1 == own && row.starts_with('['),
    };
    rows.iter().enumerate().filter(belongs).rev().flat_map(|(_, row)| words(row)).collect()
}

/// The lines of the definitions. Each is known by its end, since its first word has many languages.
fn statements(guest: &Guest, text: &str) -> Vec<Statement> {
    let (mut all, mut pending) = (Vec::new(), Vec::<(usize, Vec<String>)>::new());
    for (line, words) in (1..).zip(text.lines().map(words)) {
        if !words.last().is_some_and(|last| guest.definition_ends.contains(&last.as_str())) {
            pending.push((line, words));
            continue;
        }
        let is_title =
            |words: &[String]| words.len() > 1 && guest.definition_starts.contains(&&*words[0]);
        let mut lines = pending.drain(..).skip_while(|(_, words)| !is_title(words));
        if let Some((_, title)) = lines.next() {
            let statement = |(line, words)| Statement { line, procedure: title[1].clone(), words };
            all.extend(lines.map(statement));
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "print 0\nto sq\nfd 10\nprint 1 foo 3\nend\nsq\nfd foo\nsq bar\n";

    #[test]
    fn a_logos_fault_is_in_the_procedure_only_if_the_message_says_so() {
        for (guest, screen, running, expected) in [
            ("writer", "I don't know how to foo\n\n", 6, 4),
            ("writer", "1\nI don't know how to foo in sq\nCtrl+F shows the procedures.", 6, 4),
            ("micro", "1\nUnknown name 'foo' in sq", 6, 4),
            ("berkeley", "I don't know how  to foo  in sq\n[print 1 foo 3]", 6, 4),
            ("berkeley", "I don't know how  to foo", 7, 7),
            ("writer", "I don't know how to bar", 8, 8),
            ("writer", "Out of space", 6, 6),
        ] {
            let line = logo_line(Guest::named(guest).unwrap(), TEXT, screen, running);
            assert_eq!(line, expected, "{screen}");
        }
    }

    #[test]
    fn a_basics_fault_is_at_the_line_that_has_its_number() {
        let line = |guest, screen| {
            numbered_line(Guest::named(guest).unwrap(), "2 REM\n\n20 ? 1/0\n200 END", screen)
        };
        assert_eq!(line("basic-g", " + + + Dv by zero at line 20 + + +"), Some(3));
        assert_eq!(line("bk", "ОШИБКА 11 В СТРОКЕ 200\nOk"), Some(4));
        assert_eq!(line("bk", "LINE 20"), None);
    }
}
