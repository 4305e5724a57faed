//! The BK-0010's BASIC in the real window.

use super::time::{snapshot, steps_frames};
use crate::desktop::Desktop;

#[test]
fn a_program_is_typed_edited_saved_and_loaded_on_a_us_keyboard() {
    let desktop = Desktop::new();
    let window = desktop.layout("us").zelva("--basic bk");
    window.sees("Ok").types("10 print \"").presses("F12").types("Da").presses("F12");
    window.types("\";6*7\nlist\n").sees("10 PRINT \"Да\";6*7\nOk");
    window.types(".10\n").presses("BackSpace 9 Return F5").sees("Да 54");
    window.types("save \"one\"\n? 5*5\n").sees(" 25");
    window.closes();
    let window = desktop.zelva("--basic bk");
    window.sees("Ok").types("load \"one\"\nrun\n").sees("Да 54");
}

/// The keys are given by their places. BASIC's words need the Latin layout, as they would anywhere.
#[test]
fn the_same_is_done_on_a_russian_keyboard() {
    let desktop = Desktop::new();
    let window = desktop.layout("ru").zelva("--basic bk --language ru");
    // 1 ?"Да", then F4 for LIST.
    window.sees("БЕЙСИК").presses("10 65 50+16 50+11 50+46 41 50+11 36 F4 36");
    // .1, and a letter more before the last quote.
    window.sees("LIST\n1 ? \"Да\"").presses("61 10 36 Left 39 36 F5").sees("RUN\nДаы");
    desktop.layout("us");
    window.types("csave ");
    desktop.layout("ru");
    window.presses("50+11 50+52 50+11 36 50+16 14 50+17 14 36").sees(" 25");
    window.closes();
    assert!(desktop.path("Zelva/Я.COD").exists());
    let window = desktop.zelva("--basic bk --language ru");
    window.sees("Ok").presses("F7 50+52 50+11 36 F5").sees("RUN\nДаы");
}

#[test]
fn a_game_opens_and_is_rewound_and_resumed() {
    let desktop = Desktop::new();
    let game = "10 CLS\n20 ? \"GO\"\n30 K$=INKEY$\n40 IF K$>\"\" THEN ? K$;RND(1)\n50 GOTO 30\n";
    let window = desktop.write("game.bas", game).zelva("game.bas");
    window.sees("GO").presses("alt+p");
    let play = || {
        window.types("q");
        steps_frames(&window, 250);
    };
    let start = snapshot(&desktop, &window, 1);
    play();
    window.sees("Q .");
    let played = snapshot(&desktop, &window, 2);
    window.presses("alt+Left");
    assert!(snapshot(&desktop, &window, 3) == start && played != start);
    play();
    assert!(snapshot(&desktop, &window, 4) == played);
    drop(window);
    let window = desktop.zelva("Zelva/snapshots/snapshot-002.zsn");
    window.sees("Q .").types("w").sees("W .");
}
