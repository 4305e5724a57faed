//! The cassette deck: its buttons, its counter, and the blocks on the tape.

use crate::ui::theme::*;
use crate::ui::{Area, Look, Ui};
use zelva_driver::{block_at, start_of_block};
use zelva_front::words;
use zelva_front::{Command, Session, Wanted, minutes};

pub fn draw(ui: &mut Ui, session: &Session, mut area: Area) {
    let (view, deck) = (ui.view, session.machine().deck());
    let (tape, blocks) = (deck.tape(), &view.deck.blocks);
    let mut row = area.cut_row(BUTTON_HEIGHT, 6.0);
    let (icon, phrase) = if deck.is_playing() {
        (icon::SQUARE, words::STOP_TAPE)
    } else {
        (icon::PLAY, words::PLAY)
    };
    ui.button(
        row.cut_left(130.0),
        Some(icon),
        ui.say(phrase),
        deck.is_playing().into(),
        Command::PlayOrStop,
    );
    row.cut_left(GAP);
    ui.next_button(
        &mut row,
        Some(icon::TO_START),
        ui.say(words::TO_START),
        Look::Plain,
        Command::WindTo(0),
    );
    ui.next_button(&mut row, Some(icon::EJECT), ui.say(words::EJECT), Look::Plain, Command::Eject);
    ui.next_button(
        &mut row,
        Some(icon::FOLDER),
        ui.say(words::INSERT),
        Look::Plain,
        Command::ChooseCassette,
    );

    let mut row = area.cut_row(22.0, 6.0);
    ui.right_text(
        row.cut_right(120.0),
        CODE,
        &format!("{} / {}", minutes(deck.position()), minutes(tape.length())),
    );
    ui.meter(row.centred(row.width, 8.0), deck.position() as f32 / tape.length().max(1) as f32);

    let mut footer = area.cut_bottom(28.0);
    area.cut_bottom(GAP);
    let current = block_at(tape, deck.position());
    let rows = view.deck.rows();
    ui.list(area, rows.len(), |ui, place, mut row| {
        let (ref covered, block, bytes) = rows[place];
        let index = covered.start;
        if covered.contains(&current) {
            ui.slab(row, RADIUS, ACCENT_WASH);
        }
        let button = row.cut_right(112.0).inset(2.0, 2.0);
        let mut content = row.inset(GAP, 0.0);
        ui.right_text(
            content.cut_left(44.0),
            CODE.coloured(FAINT_INK),
            &minutes(start_of_block(tape, index)),
        );
        content.cut_left(16.0);
        ui.right_text(content.cut_right(80.0), NOTE, &words::BYTES.with(view.language, bytes));
        let name = block.header.as_deref().map(str::trim_end);
        match name {
            Some(name) => ui.text(content, CODE, name),
            None => ui.text(content, NOTE, ui.say(words::DATA_BLOCK)),
        }
        if block.is_program {
            ui.button_face(button, Some(icon::PLAY), ui.say(words::RUN), Look::Lit);
            let label = format!("{} {}", ui.say(words::RUN), name.unwrap_or_default());
            ui.press(button, &label, Command::Start(Wanted::Program(tape.clone(), index, None)));
        }
        ui.press(row, name.unwrap_or(ui.say(words::DATA_BLOCK)), Command::WindTo(index));
    });
    if blocks.is_empty() {
        ui.centred_text(area, NOTE, ui.say(words::DECK_IS_EMPTY));
    }
    ui.switch(footer.cut_left(340.0), words::FAST_LOADING, view.loads_fast, Command::FastLoading);
    ui.switch(footer, words::ALL_BLOCKS, view.deck.shows_all, Command::AllBlocks);
}
