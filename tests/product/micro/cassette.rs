//! MicroLOGO's own cassette, and the files that it saves and loads.

use super::pupil;
use crate::person::Person;
use crate::shell::Shell;
use zelva_driver::{Dialect, Logo};
use zelva_machine::{Key, Model};
use zelva_media::{Cassette, micro};

const PROGRAM: &str = "{želva}\nTo Ahoj(Kdo)\n   print Kdo {kdo}\nend\n";

fn cassette_of(files: &[(&str, &str)]) -> Cassette {
    let mut cassette = Cassette::default();
    files.iter().for_each(|(name, text)| micro::push_program(&mut cassette, name, text).unwrap());
    cassette
}

fn saved(person: &mut Person) -> Vec<(String, String)> {
    let cassette = person.takes_recording();
    let files = cassette.files();
    assert!(files.iter().all(|file| file.is_intact()));
    files.iter().map(|file| (file.header.title(), micro::program(file).unwrap())).collect()
}

#[test]
fn a_file_comes_back_as_it_was_loaded() {
    let mut pupil = pupil();
    pupil
        .commands("load \"")
        .waits(2.0)
        .plays(&cassette_of(&[("Prvni", PROGRAM)]))
        .sees("Loading Prvni");
    pupil.types("to b end\nsave \"ahoj \"x save \"y [b] saveall \"DlouheJmeno\n");
    let expected =
        [("x", PROGRAM), ("y", "to b end\n"), ("DlouheJm", &format!("{PROGRAM}to b end\n"))];
    assert_eq!(saved(&mut pupil), expected.map(|(name, text)| (name.into(), text.into())));
}

#[test]
fn load_passes_other_files_and_runs_commands() {
    let mut cassette = Cassette::default();
    cassette.push_file(0, b'?', 0, "b", b"print 0\n").unwrap();
    let second = "make \"v 2\nto b print v end\nb\n";
    cassette.append(cassette_of(&[("a", "print 1"), ("b", second)])).unwrap();
    pupil().commands("ts load \"B b").plays(&cassette).sees("Loading b\n2\n2\n?");
}

#[test]
fn a_bad_file_changes_nothing() {
    let mut cassette = cassette_of(&[("a", "to a print 2 end\nto b end")]);
    cassette.blocks[1].bytes[20] ^= 1;
    let mut pupil = Person::at_logo(Dialect::Micro, "cs");
    pupil.types("to a print 1 end\n").commands("load \"").plays(&cassette).sees("Chyba v souboru");
    pupil.taps(Key::CLR, 1).types("a show all\n").sees("1\n[a]\n");
}

#[test]
fn a_file_that_is_too_long_is_refused() {
    let mut pupil = pupil();
    pupil
        .commands("load \"")
        .plays(&cassette_of(&[("a", &" ".repeat(12000))]))
        .sees("Out of memory");
}

/// Loads MicroLOGO with `MGLD`, draws a square, saves and loads, and goes back to the monitor.
fn follows_the_book(mut pupil: Person) {
    let side_1 = Logo::new(Dialect::Micro, Some("cs")).unwrap().cassette().unwrap();
    pupil.commands("MGLD 00").plays(&side_1).waits(2.0);
    pupil.types("to c\nrepeat 4 [fd 40 lt 90]\nend\nsaveall \"c erall\n");
    let recording = pupil.takes_recording();
    pupil.commands("load \"c ht c").plays(&recording).waits(3.0);
    assert_eq!(pupil.picture().len(), 160, "see {:?}", pupil.photographs("square"));
    pupil.commands("system").waits(8.0);
    assert_ne!(pupil.picture().len(), 160);
}

#[test]
fn it_starts_by_itself_under_our_monitors() {
    for model in [Model::Pmd2, Model::Pmd2A, Model::Pmd3, Model::Consul] {
        follows_the_book(Person::at_monitor(model));
    }
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn it_starts_by_itself_under_the_original_monitors() {
    let models = [
        (Model::Pmd2, "monit2.rom"),
        (Model::Pmd2A, "monit2A.rom"),
        (Model::Pmd3, "monit3.rom"),
        (Model::Consul, "c2717.rom"),
    ];
    for (model, rom) in models {
        let mut pupil = Person::at_original(model, rom);
        pupil.driver.boot().unwrap();
        follows_the_book(pupil);
    }
}

#[test]
fn the_demonstrations_load_and_run_to_their_end() {
    let shell = Shell::new();
    shell.zelva("export demos -o side2.ptp").succeeds();
    let side_2 = Cassette::from_bytes(&shell.read("side2.ptp")).unwrap();
    for name in ["Demo1", "Demo2"] {
        let mut pupil = Person::at_logo(Dialect::Micro, "cs");
        pupil
            .commands(&format!("load \"{name}"))
            .plays(&side_2)
            .sees(&format!("Loading {name}\n?"));
        pupil.commands(name).waits(200.0).sees("Konec").photographs(name);
    }
}

#[test]
fn text_goes_to_a_cassette_and_back() {
    let shell = Shell::new();
    shell.write("želvička.logo", PROGRAM).write("b.logo", "to b end");
    shell.zelva("tape convert želvička.logo a.wav").succeeds();
    assert!(shell.zelva("tape list a.wav").succeeds().contains("00/L želvička"));
    shell.zelva("tape pack both.ptp a.wav b.logo").succeeds();
    shell.zelva("tape convert both.ptp both.logo").succeeds();
    assert_eq!(shell.read("both.logo"), format!("{PROGRAM}to b end\n").as_bytes());
}

#[test]
fn what_cannot_be_converted_is_refused() {
    let shell = Shell::new();
    shell.write("a.logo", "print 1\nprint \"я").write("a.bin", "x");
    shell.zelva("tape convert a.logo a.ptp").is_refused("line 2");
    shell.zelva("tape convert a.logo a.logo").is_refused("also an input");
    shell.zelva("tape pack code.ptp a.bin").succeeds();
    shell.zelva("tape convert code.ptp b.logo").is_refused("no MicroLOGO file");
    assert!(!shell.path("a.ptp").exists() && !shell.path("b.logo").exists());
}

#[test]
fn the_english_demonstrations_run_to_their_end() {
    let shell = Shell::new();
    shell.zelva("export demos --language en -o side2.ptp").succeeds();
    for name in ["Demo1", "Demo2"] {
        let options =
            format!("--program {name} --at 0 {name}\\n --seconds 220 --screen-text s.txt");
        shell.zelva(&format!("headless side2.ptp {options}")).succeeds();
        let screen = String::from_utf8(shell.read("s.txt")).unwrap();
        assert!(screen.contains("The end. Try"), "{screen}");
    }
}

#[test]
fn headless_loads_the_newest_file_of_a_saved_cassette_and_keeps_its_picture() {
    let shell = Shell::new();
    let mut saved = Cassette::default();
    for program in ["to a print 111 end", "to a ht fd 50 print 222 end"] {
        zelva_media::micro::push_program(&mut saved, "a", program).unwrap();
    }
    shell.write("saved.ptp", saved.to_ptp());
    let outputs = "--screen-text s.txt --picture p.png --on-white";
    shell.zelva(&format!("headless saved.ptp --at 0 a\\n --seconds 3 {outputs}")).succeeds();
    assert!(String::from_utf8(shell.read("s.txt")).unwrap().contains("222"));
    let picture = image::open(shell.path("p.png")).unwrap().to_rgb8();
    assert_eq!(picture.dimensions(), (288 * 8, 196 * 8));
    assert_eq!(picture.pixels().filter(|pixel| pixel.0 != [0xFF; 3]).count(), 51 * 64);
    shell.zelva("headless saved.ptp --program b --seconds 1").is_refused("It has: a");
}
