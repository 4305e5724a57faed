use super::*;
use crate::system::colour::fake;
use crate::system::colour::screen::Cell;

static TEXT: Text = Text::new(Bank(1));
static CLIPBOARD: Text = Text::new(Bank(2));
static PANE: Pane = Pane::new(1, 6, &TEXT);

fn with_text(characters: &str, test: impl FnOnce()) {
    fake::run(|| {
        TEXT.clear();
        CLIPBOARD.clear();
        PANE.show(&TEXT);
        characters.bytes().for_each(|code| TEXT.insert(code, Style::PLAIN));
        test();
    });
}

fn contents(text: &Text) -> String {
    (0..text.length()).map(|index| char::from(text.code(index))).collect()
}

fn cells() -> Vec<(u8, Style)> {
    (0..6 * 40).map(|index| Cell::at(0, 1).plus(index)).map(|c| (c.code(), c.style())).collect()
}

fn rows() -> Vec<String> {
    PANE.refresh();
    let row =
        |cells: &[(u8, Style)]| cells.iter().map(|cell| char::from(cell.0)).collect::<String>();
    cells().chunks(40).map(|cells| row(cells).trim_end().to_owned()).collect()
}

#[test]
fn rows_break_after_words_and_at_the_ends_of_lines() {
    with_text(&format!("{}\n{}", "turtle ".repeat(7), "o".repeat(45)), || {
        let (five, long) = ("turtle ".repeat(5), "o".repeat(40));
        assert_eq!(rows(), [five.trim_end(), "turtle turtle", &long, "ooooo", "", ""]);
        TEXT.cursor_up();
        TEXT.cursor_up();
        assert_eq!(PANE.cursor_place(), (5, 2));
    });
}

#[test]
fn a_selection_moves_through_the_clipboard() {
    with_text("one two", || {
        TEXT.select();
        TEXT.set_cursor(3);
        TEXT.cut(&CLIPBOARD);
        TEXT.set_cursor(0);
        assert!(TEXT.insert_text(&CLIPBOARD));
        assert_eq!((contents(&TEXT), TEXT.cursor()), (" twoone".to_owned(), 4));
    });
}

#[test]
fn a_full_text_keeps_its_characters_as_the_gap_moves() {
    let characters = "0123456789".repeat(usize::from(CAPACITY) / 10);
    with_text(&characters, || {
        for cursor in [3, 7000, 0, CAPACITY] {
            TEXT.set_cursor(cursor);
            TEXT.prepare_for_typing();
            assert_eq!(contents(&TEXT), characters);
        }
    });
}

#[test]
fn drawing_the_changes_gives_what_drawing_it_all_would() {
    with_text("", || {
        let mut random = fastrand::Rng::with_seed(3);
        let mut model = String::new();
        for _ in 0..4000 {
            let cursor = usize::from(TEXT.cursor());
            match random.u8(0..16) {
                0 => TEXT.set_cursor(random.u16(0..=TEXT.length())),
                1 => TEXT.cursor_up(),
                2 => TEXT.cursor_down(),
                3 => TEXT.select(),
                4 => {
                    let end = model.len().min(cursor + random.usize(0..30));
                    model.replace_range(cursor..end, "");
                    TEXT.remove(Stretch { start: cursor as u16, end: end as u16 });
                }
                5 if random.bool() => PANE.next_screen(),
                5 => PANE.previous_screen(),
                _ => {
                    let code = random.choice(*b"abcdefghijklmnopqrstuvwxyz      \n").unwrap();
                    model.insert(cursor, code.into());
                    TEXT.insert(code, Style(random.u8(0..4)));
                }
            }
            if random.bool() {
                let (column, row) = PANE.cursor_place();
                assert_eq!(Cell::at(column, row).code(), TEXT.code(TEXT.cursor()));
                let drawn = cells();
                PANE.show(&TEXT);
                PANE.refresh();
                assert_eq!(drawn, cells());
            }
        }
        assert_eq!(contents(&TEXT), model);
    });
}
