//! Room, the collector, and cycles.

use super::{pupil, run};

#[test]
fn a_list_of_thirty_thousand_fits() {
    let program = "make \"a [] repeat 33000 [make \"a fput 1 :a] print count :a";
    assert_eq!(run(program).succeeds(), "33000\n");
}

#[test]
fn recursion_goes_six_thousand_deep() {
    let program = "to f :n\nif :n = 0 [op 0]\nop 1 + f :n - 1\nend\nprint f 6000";
    assert_eq!(run(program).succeeds(), "6000\n");
}

#[test]
fn logo_goes_on_after_running_out() {
    let program = r#"
        to endless
        output 1 + endless
        end
        to hoard :all
        hoard fput "x :all
        end
        catch "error [print endless] show bl bl error
        catch "error [hoard []] show bl bl error
        catch "error [print array 60000] show bl bl error
        print count iseq 1 10000"#;
    assert_eq!(
        run(program).succeeds(),
        "[2 stack overflow]\n[1 out of space]\n[1 out of space]\n10000\n"
    );
}

#[test]
fn running_out_is_caught_while_a_variable_holds_the_memory() {
    let program = r#"
        to hoard
        make "all []
        catch "error [forever [make "all fput 1 :all]]
        print (count :all) > 33000
        make "all []
        show bl bl error
        end
        hoard hoard
        make "all [] catch "error [forever [push "all 1]] show first error ern "all
        print count iseq 1 10000"#;
    assert_eq!(run(program).succeeds(), "true\n[1 out of space]\n".repeat(2) + "1\n10000\n");
}

#[test]
fn catching_again_and_again_leaves_the_prompt_its_room() {
    let mut pupil = pupil();
    pupil.types("make \"all [] forever [catch \"error [forever [make \"all fput 1 :all]]]\n");
    pupil.waits(3000.0).presses_stop().waits(60.0);
    pupil
        .types("make \"all []\n")
        .waits(30.0)
        .types("print 2 * count iseq 1 444\n")
        .waits(60.0)
        .sees("888");
}

#[test]
fn deep_lists_are_read_compared_and_printed() {
    let list = "[".repeat(2000) + &"]".repeat(2000);
    assert_eq!(
        run(&format!("print {list} = {list} show {list}")).succeeds(),
        format!("true\n{list}\n")
    );
}

#[test]
fn a_small_segment_size_makes_collections_frequent() {
    let cycles = |size| run(&format!(".setsegmentsize {size} ignore iseq 1 300")).stat("cycles");
    assert!(cycles(1) > 5.0 * cycles(10) && cycles(10) > 2.0 * cycles(100));
}

#[test]
fn ten_times_the_work_takes_at_most_twelve_times_the_cycles() {
    let programs: [fn(usize) -> String; 4] = [
        |size| format!("print count map [? + 1] reverse iseq 1 {size}"),
        |size| format!("make \"a array {size} repeat {size} [setitem repcount :a repcount]"),
        |size| {
            (0..size / 4)
                .map(|index| format!("to p{index}\nop {index}\nend\nprint p{index}\n"))
                .collect()
        },
        |size| {
            format!(
                "print count [{}]",
                (0..size / 2).map(|index| format!("w{index} ")).collect::<String>()
            )
        },
    ];
    for program in programs {
        let [short, long] = [400, 4000].map(|size| run(&program(size)).stat("cycles"));
        assert!(long < 12.0 * short, "{long} against {short} for {}", program(8));
    }
}

#[test]
fn erasing_the_names_that_fill_the_memory_frees_it_at_once() {
    let fill = "catch \"error [repeat 99999 [make word \"v repcount 1]]";
    assert_eq!(run(&format!("{fill} erns\nprint (first nodes) < 2000")).succeeds(), "true\n");
    let program = "repeat 2500 [make word \"v repcount 1] erase names print count array 25000";
    assert_eq!(run(program).succeeds(), "25000\n");
}

#[test]
fn a_procedure_that_could_not_be_called_is_reported_at_its_end() {
    let program = |lines| {
        format!("to big\n{}end\nmake \"x 0 big print :x", "make \"x :x + 1\n".repeat(lines))
    };
    assert_eq!(run(&program(1000)).succeeds(), "1000\n");
    let outcome = run(&program(4000));
    assert_eq!(outcome.stdout, "big is too long to run: there is no room for its instructions\n");
    assert!(outcome.stderr.starts_with("a.logo:4002\n"), "{outcome:?}");
}
