//! Random work with the mouse and the keys, on widgets that a program makes and deletes at random.
//!
//! `MONKEY_SEEDS=50` tries more than the usual two.

use super::hands::{Hands, pupil};
use fastrand::Rng;
use zelva_driver::Stroke;
use zelva_machine::{Button, Screen, SocketKey};

const PROGRAM: &str = "
to place
output (list (random 90) - 9 (random 90) - 9 pick [0 1 9 40 90 150] pick [0 3 12 40 90])
end
to any
output random 40
end
to make.one :kind :first :last
apply word :kind \"create (se pick (list \"form \"form any) :first place :last)
end
to stir
catch \"error pick [
  [if 0 = random 4 [make.one \"window list any [A title] [[]]]]
  [windowcreate \"main \"form [Form] 0 0 130 200 []]
  [if 0 = random 30 [make.one \"dialog list any [] [[repeat 9 [stir]]]]]
  [make.one \"button list any [Push me] [[stir]]]
  [make.one \"scrollbar any [[if 0 = random 9 [stir]]]]
  [make.one \"static list any [Some words to break into lines] []]
  [make.one pick [listbox combobox groupbox] any []]
  [repeat 20 [catch \"error [make.one pick [checkbox radiobutton] (list any any \"Choice) []]]]
  [repeat 24 [catch \"error [repeat 4 [invoke pick [listboxaddstring comboboxaddstring] any any]]]]
  [invoke pick [listboxdeletestring comboboxdeletestring staticupdate] any random 3]
  [invoke word pick [window button listbox combobox scrollbar] \"enable any 0 < random 3]
  [invoke word pick [button listbox combobox scrollbar groupbox static] \"delete any]
  [scrollbarset any (random 9) - 5 pick [-9 9 30000] any]
  [if 0 = random 40 [ignore selectbox any [a b c]]]
  [if 0 = random 30 [windowdelete any]]]
end
to shake
mouseon [stir] [] [] [stir] [ignore mousepos]
settimer 17 30 [repeat 4 [stir]]
settimer 18 50 [stir]
forever [wait 2]
end
";

#[test]
fn nothing_is_drawn_in_the_picture_and_all_room_comes_back() {
    let keys = (0x10..0x20).map(SocketKey::Named).chain([SocketKey::Named(2)]).map(Stroke::Socket);
    let strokes: Vec<_> = keys.chain(b" 7".map(Stroke::Character)).collect();
    let mut pupil = pupil("en");
    std::fs::write(pupil.drive().join("shake.lgo"), PROGRAM).unwrap();
    pupil.enters("load \"shake.lgo hideturtle");
    let blank = pupil.machine().picture(Screen::White);
    let seeds = std::env::var("MONKEY_SEEDS").map_or(2, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let mut random = Rng::with_seed(seed);
        pupil.enters(&format!("(rerandom 1 + {seed}) shake"));
        for _ in 0..200 {
            let events = pupil.machine().events().unwrap();
            let corner = if random.u8(..4) == 0 { 500.0 } else { 0.0 };
            match random.u8(..8) {
                0..3 => events.move_mouse(corner + random.f32() * 250.0, random.f32() * 400.0),
                3..6 => events.set_button(Button::Left, random.bool()),
                6 => events.turn_wheel(random.i8(-2..3)),
                _ => pupil.driver.typist.press(*random.choice(&strokes).unwrap()),
            }
            pupil.waits(0.02);
        }
        pupil.holds(Button::Left, false).presses_stop().waits(0.2);
        pupil.enters("mouseoff windowdelete \"all");
        pupil.enters("repeat 249 [staticcreate \"main repcount [] 0 0 1 1]");
        pupil.enters("windowcreate \"main \"w [] 0 0 512 512 [] windowdelete \"all print 6 * 7");
        pupil.sees("\n42\n").enters("cleartext");
        assert!(pupil.machine().picture(Screen::White) == blank, "seed {seed}");
    }
}
