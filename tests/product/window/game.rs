//! MSWLogo's game, played with the keys.

use crate::desktop::{Desktop, Window};

/// The colour of the swimming turtle's shell.
const SHELL: [u8; 3] = [70, 150, 70];

/// Waits until the shell is at a place, in parts of the screen's width and height.
#[track_caller]
fn sees_the_turtle(window: &Window, what: &str, is_there: impl Fn(f32, f32) -> bool) {
    window.waits_for(what, |_| {
        let picture = window.picture();
        let (width, height) = (picture.width() as f32, picture.height() as f32);
        let mut pixels = picture.enumerate_pixels().step_by(7);
        pixels
            .any(|(x, y, pixel)| pixel.0 == SHELL && is_there(x as f32 / width, y as f32 / height))
    });
}

#[test]
fn the_turtle_swims_for_as_long_as_keys_are_held() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo msw");
    window.types("demo.game\n").sees("Swim with the arrow keys");
    sees_the_turtle(&window, "the turtle below the starfish", |_, y| y > 0.5);
    window.xdotool("keydown Up");
    sees_the_turtle(&window, "the turtle at the surface", |_, y| y < 0.22);
    window.xdotool("keydown Right");
    sees_the_turtle(&window, "the turtle to the right", |x, _| x > 0.55);
    window.presses("Escape").sees("Starfish gathered:").xdotool("keyup Up keyup Right");
    assert!(!window.screen().contains("gathered: 0"));
    window.types("print 6 * 7\n").sees("42");
}
