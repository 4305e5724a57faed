//! Control codes, graphics and the stand-in memory. What is expected is what the real ROM does.

use super::{Seen, numbered, run};
use crate::shell::Shell;

const SHAPES: [&str; 12] = [
    "LINE (0,0)-(10,3),1",
    "LINE (22,3)-(12,0),2",
    "LINE (24,0)-(27,10),3",
    "LINE (33,10)-(29,0)",
    "LINE (35,0)-(39,1)",
    "LINE (45,1)-(41,0)",
    "LINE (50,-4)-(60,6),2,B",
    "CIRCLE (7,15),7",
    "PAINT (7,15),3,1",
    "CIRCLE (20,19),3,2",
    "CIRCLE (36,18),9,2,,,.5",
    "CIRCLE (56,18),9,3,-.5,-2.5",
];

/// What the real ROM draws for them.
const DRAWN: [&str; 24] = [
    "RR..........GG..........B....R.....RRR...RR.......G.........G.....",
    "..RRRR........GGG.......B....R........RR...RRR....G.........G.....",
    "......RRR........GGGG....B....R...................G.........G.....",
    ".........RR..........GG..B....R...................G.........G.....",
    ".........................B.....R..................G.........G.....",
    ".........................B.....R..................G.........G.....",
    "..........................B....R..................GGGGGGGGGGG.....",
    "..........................B.....R.................................",
    ".....RRRRR................B.....R.................................",
    "...RRBBBBBRR...............B.....R....................BBBBB.......",
    "..RBBBBBBBBBR..............B.....R..................BB.....BB.....",
    ".RBBBBBBBBBBBR....................................BB.........BB...",
    ".RBBBBBBBBBBBR...................................B.............B..",
    "RBBBBBBBBBBBBBR..................................B.............B..",
    "RBBBBBBBBBBBBBR.................GGGGGGGGG.........BB..........BB..",
    "RBBBBBBBBBBBBBR..............GGG.........GGG........B........B....",
    "RBBBBBBBBBBBBBR....GGG......GG.............GG........BB....BB.....",
    "RBBBBBBBBBBBBBR...G...G....GG...............GG.........B.BB.......",
    ".RBBBBBBBBBBBR...G.....G...G.................G..........B.........",
    ".RBBBBBBBBBBBR...G.....G...GG...............GG....................",
    "..RBBBBBBBBBR....G.....G....GG.............GG.....................",
    "...RRBBBBBRR......G...G......GGG.........GGG......................",
    ".....RRRRR.........GGG..........GGGGGGGGG.........................",
    "..................................................................",
];

#[test]
fn shapes_have_the_dots_that_the_bk_gives_them() {
    assert_eq!(Seen::of(&SHAPES, 4.0, &[]).dots(66, 24), DRAWN);
}

#[test]
fn control_codes_edit_the_screen() {
    let edited = [
        (8, "ABCD\ne*gh\nIJ"),
        (12, "*"),
        (18, "*BCD\nefgh\nIJ"),
        (19, "ABCD\nIJ*"),
        (20, "ABCD\n  *\nefgh\nIJ"),
        (22, "ABCD\nef*\nIJ"),
        (23, "ABCD\nef*gh\nIJ"),
        (26, "AB*D\nefgh\nIJ"),
        (30, "ABCD\nefgh\nIJ *"),
        (153, "ABCD\nef*\nIJ"),
    ];
    for (code, expected) in edited {
        let last = format!("? AT(2,1);CHR$({code});\"*\";");
        let seen = Seen::of(&["? \"ABCD\"", "? \"efgh\"", "? \"IJ\"", &last], 2.0, &[]);
        assert_eq!(seen.text, expected, "{code}");
    }
}

#[test]
fn the_cursor_scrolls_at_the_top_and_the_bottom() {
    let seen = Seen::of(&["? \"A\";CHR$(26);\"B\";AT(31,23);\"CD\";"], 2.0, &[]);
    assert_eq!(seen.text, format!("A{}{:>32}\nD", "\n".repeat(22), "C"));
}

#[test]
fn sixty_four_columns_are_monochrome_until_the_other_television_is_asked_for() {
    let statements = ["? CHR$(155);AT(60,1);\"ЩУКА\"", "LINE (0,0)-(3,0)", "A$=INKEY$", "GOTO 30"];
    let seen = Seen::of(&statements, 2.0, &[]);
    assert_eq!((seen.picture.width(), seen.dots(6, 1).concat()), (512, "WWWW..".into()));
    assert_eq!(seen.text, format!("\n{:>64}", "ЩУКА"));
    assert_eq!(Seen::of(&statements, 3.0, &[(2.0, "key:ctrl+d")]).dots(3, 1), ["RR."]);
}

#[test]
fn a_new_paper_recolours_the_screen_and_inverse_fills_a_cell() {
    let seen = Seen::of(&["PSET (9,0)", "COLOR 1,3", "? CHR$(156);\" \";"], 2.0, &[]);
    assert_eq!(seen.dots(11, 1), ["RRRRRRRRBGB"]);
}

#[test]
fn the_screen_is_memory_and_its_register_rolls_it() {
    let seen = Seen::of(&["POKE &O42100,&B11100100", "POKE &O177664,&O1331"], 2.0, &[]);
    assert_eq!(seen.dots(5, 2), [".BGR.", "....."]);
    let statements = [
        "CLS",
        "PSET (5,1),2",
        "? OCT$(PEEK(&O42100));PEEK(&O176);PEEK(&O200);PEEK(&O40)",
        "? CHR$(155);PEEK(&O40);OCT$(PEEK(&O177716));PEEK(&O177714)",
    ];
    let printed = run(&Shell::new(), &numbered(&statements)).succeeds();
    assert_eq!(printed, "4000 5  1  255 \n 0 100300 0 \n");
}

#[test]
fn the_speaker_the_signal_and_the_printer_work() {
    let shell = Shell::new();
    let swings = |statements: &[&str]| {
        shell.write("a.asc", numbered(statements)).zelva("run a.asc --audio a.wav").succeeds();
        let mut sound = hound::WavReader::open(shell.path("a.wav")).unwrap();
        let samples: Vec<i16> = sound.samples().map(Result::unwrap).collect();
        samples.windows(2).filter(|pair| pair[0] < 0 && pair[1] >= 0).count()
    };
    let clicks = ["FOR I=1 TO 200", "OUT -50,64,1", "OUT -50,64,0", "NEXT"];
    let counts = [swings(&["LPRINT \"Я ♥\""]), swings(&["BEEP"]), swings(&clicks)];
    assert!(counts[0] < 5 && counts[1] > 30 && counts[2] > 150, "{counts:?}");
    assert_eq!(shell.read("printer.txt"), "Я ♥\n".as_bytes());
}
