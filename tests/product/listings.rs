//! BASIC-G's programs as a user opens them: cassettes, listings, and one made into the other.

use crate::shell::Shell;
use zelva_media::basic_g::{self, Version};

const SQUARES: &str = "10 FOR I=1 TO 3\n20 PRINT I*I;\n30 NEXT I\n";

fn screen_after(shell: &Shell, arguments: &str) -> (String, String) {
    let outcome = shell.zelva(&format!("headless {arguments} --seconds 5 --screen-text a.txt"));
    assert_eq!(outcome.status, 0, "{outcome:?}");
    (String::from_utf8(shell.read("a.txt")).unwrap(), outcome.stderr)
}

#[test]
fn run_prints_what_a_listing_prints_on_each_model() {
    let shell = Shell::new();
    shell.write("a.bas", "10 INPUT A\n20 PRINT \"TWICE\";2*A\n");
    for machine in ["pmd85-1", "pmd85-2", "pmd85-2a", "pmd85-3", "c2717"] {
        let arguments = ["run", "a.bas", "--basic", "g", "--machine", machine];
        assert_eq!(
            shell.zelva_with(&arguments, "21\n").succeeds().trim_end(),
            "TWICE 42",
            "{machine}"
        );
    }
}

#[test]
fn an_error_in_a_listing_is_basics_own_and_a_text_that_is_none_is_refused() {
    let shell = Shell::new();
    shell.write("a.bas", "10 PRINT 1\n20 PRINT (\n").write("b.bas", "10 END\nPRINT 1\n");
    let outcome = shell.zelva("run a.bas --basic g");
    assert!(outcome.status == 1 && outcome.stdout.contains("Syntax err at line 20"), "{outcome:?}");
    shell.zelva("run b.bas --basic g").is_refused("b.bas: line 2 does not begin with a number");
}

#[test]
fn a_listing_goes_to_a_cassette_that_runs_by_itself_and_comes_back() {
    let shell = Shell::new();
    shell.write("squares.bas", SQUARES).zelva("tape convert squares.bas a.ptp").succeeds();
    let (screen, said) = screen_after(&shell, "a.ptp");
    assert!(
        screen.contains("1  4  9") && said.contains("SQUARES on pmd85-2: LOAD 0, RUN"),
        "{screen}{said}"
    );
    assert!(screen_after(&shell, "squares.bas --basic g").0.contains("1  4  9"));
    shell.zelva("tape convert a.ptp again.bas").succeeds();
    assert_eq!(shell.read("again.bas"), SQUARES.as_bytes());
}

#[test]
fn a_program_with_a_star_counts_as_started_and_version_3s_words_choose_the_85_3() {
    let shell = Shell::new();
    shell.write("a.bas", "10 PRINT 6*7\n20 GOTO 20\n30 REN\n");
    shell.zelva("tape pack a.ptp a.bas --number 7 --name *STAR").succeeds();
    let (screen, said) = screen_after(&shell, "a.ptp");
    assert!(screen.contains("42") && !screen.contains("RUN"), "{screen}");
    assert!(said.contains("on pmd85-3: LOAD 7, and it starts by itself"), "{said}");
}

#[test]
fn each_program_of_a_cassette_is_listed_under_its_position() {
    let shell = Shell::new();
    shell.write("two.ptp", basic_g::demonstrations().unwrap().to_ptp());
    shell.zelva("tape convert two.ptp one.bas").is_refused("it has 2 BASIC-G programs; put {}");
    shell.zelva("tape convert two.ptp demo{}.bas").succeeds();
    assert_eq!(shell.read("demo2.bas"), include_bytes!("../../media/basic_g/lander.bas"));
}

#[test]
fn the_demonstrations_draw_and_can_be_won() {
    let shell = Shell::new();
    shell.write("two.ptp", basic_g::demonstrations().unwrap().to_ptp());
    shell.zelva("headless two.ptp --seconds 120 --screenshot a.png --screen-text a.txt").succeeds();
    let lit =
        image::open(shell.path("a.png")).unwrap().to_luma8().iter().filter(|&&it| it > 0).count();
    assert!(lit > 2000 && shell.read("a.txt").ends_with(b"OK\n"), "{lit} pixels");
    shell.write("lander.bas", include_bytes!("../../media/basic_g/lander.bas"));
    let play =
        |burns: &str| shell.zelva_with(&["run", "lander.bas", "--basic", "g"], burns).succeeds();
    assert!(play(&"0\n".repeat(9)).contains("A CRASH"));
    assert!(
        play(&format!("{}5\n30\n30\n30\n{}", "0\n".repeat(5), "5\n".repeat(9)))
            .contains("YOU HAVE LANDED")
    );
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn a_real_cassette_is_listed_and_recorded_again_byte_for_byte() {
    for name in ["BLACK.PMD", "GARDNER.PMD", "GONIO.PMD", "Tanky"] {
        let path = crate::reference("small_pmd_128/rom3").join(name);
        let cassette = zelva_media::open(&path).unwrap().into_cassette().unwrap();
        let (original, mut again) = (cassette.files()[0].data(), zelva_media::Cassette::default());
        let listing = basic_g::listing(original, Version::Second).unwrap().text;
        basic_g::push_listing(&mut again, 0, "", &listing, Version::Second).unwrap();
        // The last byte lies past the program, and is whatever was in memory.
        let program = |data: &[u8]| data[..data.len() - 1].to_vec();
        assert_eq!(program(again.files()[0].data()), program(original), "{name}");
        Shell::new().zelva(&format!("headless {} --seconds 1", path.display())).succeeds();
    }
}
