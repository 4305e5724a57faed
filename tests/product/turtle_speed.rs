//! How long drawing and loading take at the machine's true speed. Emulated time is exact.

use crate::shell::Shell;

fn seconds(logo: &str, shell: &Shell, program: &str) -> f64 {
    let outcome =
        shell.write("a.logo", program).zelva(&format!("run a.logo --logo {logo} --stats"));
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.stat("emulated_seconds")
}

#[test]
fn each_turtle_draws_within_its_time() {
    for (logo, program, most) in [
        ("berkeley", "repeat 360 [fd 1 rt 1]", 8.0),
        ("berkeley", "repeat 360 [fd 1 rt 1.1]", 30.0),
        ("writer", "repeat 360 [fd 1 rt 1]", 3.0),
        ("micro", "ht window\nrepeat 100 [seth 45 fd 141 bk 141]\n", 4.0),
    ] {
        let seconds = seconds(logo, &Shell::new(), program);
        assert!(seconds <= most, "{logo}: {program} takes {seconds} s");
    }
}

#[test]
fn berkeley_logo_loads_400_characters_a_second() {
    let mut text = String::new();
    for number in 0..40 {
        text += &format!("to reply{number} :words\nif emptyp :words [output []]\nend\n");
        text += &format!("pprop \"topic{number} \"answers [[Tell me more about your family.]\n");
        text += " [Why do you say that just now?] [Does that suggest anything else to you?]]\n";
    }
    let shell = Shell::new();
    shell.write("rules", text.as_str());
    let rate = text.len() as f64 / seconds("berkeley", &shell, "load \"rules");
    assert!(rate >= 400.0, "{rate} characters a second");
}

/// These fall short of the aims in `docs/speed.md`, and must not slip further.
#[test]
fn micrologo_counts_and_takes_many_procedures_no_slower_than_documented() {
    let seconds = |program: &str| seconds("micro", &Shell::new(), program);
    assert!(seconds("ht window make \"i 1\nrepeat 1000 [make \"i i+1]\n") <= 2.4);
    let procedures = |count: usize| {
        let definitions = (0..count).map(|number| format!("to proc{number}\nend\n"));
        let calls = (0..count).map(|number| format!("proc{number}\n"));
        seconds(&definitions.chain(calls).collect::<String>())
    };
    assert!(procedures(100) <= 20.0 * procedures(10));
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn berkeley_logo_loads_the_textbooks_doctor_in_40_seconds() {
    let shell = Shell::new();
    std::fs::create_dir(shell.path("csls")).unwrap();
    shell
        .write("csls/doctor", std::fs::read(crate::reference("ucblogo-code/csls/doctor")).unwrap());
    assert!(seconds("berkeley", &shell, "cslsload \"doctor") <= 40.0);
}
