//! Ten times the list or the text takes a Logo at most twelve times the cycles.

use crate::shell::Shell;

const WORK: [fn(usize) -> String; 5] = [
    |size| format!("make \"l [] repeat {size} [make \"l fput 1 :l] print count :l"),
    |size| {
        let sum = "to total :l :t\nif :l = [] [op :t]\nop total (bf :l) :t + (first :l)\nend\n";
        format!("{sum}print total [{}] 0", "1 ".repeat(size))
    },
    |size| format!("print count [{}]", numbered(size / 2, |it| format!("w{it} "))),
    |size| "make \"x 1 + 2\n".repeat(size),
    |size| format!("to long\n{}end\nlong", "rt 1\n".repeat(size / 3)),
];

fn numbered(count: usize, part: fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

fn many_inputs(size: usize) -> String {
    format!("print count (se {})", "1 ".repeat(size))
}

fn check<const N: usize>(logo: &str, size: usize, work: [fn(usize) -> String; N]) {
    let shell = Shell::new();
    let ratios = work.map(|program| {
        let [short, long] = [size, 10 * size].map(|size| {
            let run = format!("run a.logo --logo {logo} --limit 5000 --stats");
            let outcome = shell.write("a.logo", program(size)).zelva(&run);
            assert_eq!(outcome.status, 0, "{}: {outcome:?}", program(6));
            outcome.stat("cycles")
        });
        long / short
    });
    println!("{logo}: {ratios:.1?}");
    assert!(ratios.iter().all(|&ratio| ratio <= 12.0), "{ratios:.1?}");
}

#[test]
fn writer() {
    check("writer", 300, WORK);
    check("writer", 300, [many_inputs]);
}

/// The longer programs take most of its memory.
#[test]
fn micro() {
    check("micro", 60, WORK);
    check("micro", 40, [many_inputs]);
}

#[test]
fn berkeley() {
    let deep_repcount = |size| {
        let sum = "to total :n\nif :n = 0 [op 0]\nop repcount + total :n - 1\nend\n";
        format!("{sum}repeat 1 [print total {size}]")
    };
    check("berkeley", 500, [many_inputs, deep_repcount]);
}
