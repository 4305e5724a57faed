//! BASIC-G in the real window.

use crate::desktop::Desktop;

#[test]
fn it_is_at_its_prompt_and_the_panel_offers_it_on_each_model() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--basic g");
    window.sees("OK").types("print 6*7\n").sees(" 42");
    window.clicks("Machine").clicks("85-3").settles().sees("V3").types("print 7*8\n").sees(" 56");
    window.closes();
}

#[test]
fn a_listing_runs() {
    let desktop = Desktop::new();
    desktop
        .write("a.bas", "10 PRINT \"SQUARE\";12*12\n")
        .zelva("a.bas --basic g")
        .sees("SQUARE 144");
}
