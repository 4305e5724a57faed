//! MSWLogo's dialogs and events in the real window.

use crate::desktop::Desktop;

#[test]
fn the_mouse_drags_a_dialog_ticks_its_box_and_closes_it() {
    let desktop = Desktop::new();
    desktop.write(
        "ask.lgo",
        "to order
         dialogcreate \"main \"d [Order] 50 50 120 80 [setup print \"open]
         (print \"closed :answer)
         end
         to setup
         comboboxcreate \"d \"what 10 5 90 12
         groupboxcreate \"d \"g 10 15 90 25
         checkboxcreate \"d \"g \"cream [With cream] 15 25 80 10
         buttoncreate \"d \"ok [OK] 10 45 40 14 [finish]
         end
         to finish
         make \"answer se comboboxgettext \"what checkboxget \"cream
         dialogdelete \"d
         end",
    );
    let window = desktop.zelva("ask.lgo --logo msw");
    window.types("order\n").sees("open");
    window.points_at(200, 110).xdotool("mousedown 1");
    window.points_at(500, 310).xdotool("mouseup 1");
    // The inside of the dialog now starts at 402, 320.
    window.points_at(450, 380).xdotool("click 1");
    window.points_at(500, 342).xdotool("click 1").catches_up().types("tea").settles();
    window.points_at(460, 424).xdotool("click 1").sees("closed tea true");
}

#[test]
fn a_program_is_told_of_keys_going_down_and_up_until_f2_leaves_it() {
    let desktop = Desktop::new();
    let window = desktop.zelva("--logo msw");
    window.types("(keyboardon [(print \"down keyboardvalue)] [(print \"up keyboardvalue)])\n");
    window.settles().points_at(500, 300).xdotool("click 1").catches_up();
    window.xdotool("keydown Left").sees("down 37");
    assert!(!window.screen().contains("up 37"));
    window.xdotool("keyup Left").sees("up 37");
    window.presses("F2").settles().types("print 6 * 7\n").sees("42");
}
