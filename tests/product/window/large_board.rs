//! The large colour board in the real window.

use crate::desktop::Desktop;

#[test]
fn the_panel_starts_berkeley_logo_on_it_pixel_for_pixel_and_rewinding_takes_a_drawing_back() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo micro");
    window.clicks("Machine").clicks("Colour 2").settles();
    window.types("ht setpc 4 print 6 * 7\n").sees("42");
    assert_eq!(window.picture().dimensions(), (1024, 768));
    assert_eq!(window.description()["speed"], 1000);
    let red = || window.catches_up().picture().pixels().filter(|it| it.0 == [255, 0, 0]).count();
    window.types("wait 30 fd 300 print 7 * 8\n").sees("56");
    assert!((300..=301).contains(&red()), "{}", red());
    while window.presses("alt+Left").catches_up().screen().contains("wait 30") {}
    assert_eq!(red(), 0);
}
