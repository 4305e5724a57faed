//! Games time themselves by their loops, so each kind of work must take about the original's time.

use super::{Basic, Maker, VERSIONS, module};
use zelva_machine::CLOCK_HZ;

/// What a loop does, and the cycles of a round in the originals 1, 2 and 3 on our monitors.
#[rustfmt::skip]
const ROUNDS: &[(&str, [u64; 3])] = &[
    (":", [9_168, 8_696, 8_696]),
    ("FORJ=1TO3:NEXT", [30_101, 29_199, 29_199]),
    ("A=A+1", [20_244, 19_649, 19_649]),
    ("GOSUB90", [11_861, 11_495, 11_495]),
    ("IFB>CTHENA=1", [17_693, 17_183, 17_183]),
    ("A=12345", [29_619, 29_124, 29_124]),
    ("A=3.14159", [82_970, 82_167, 82_167]),
    ("A=(B+1)*C-B/2", [46_869, 46_479, 46_479]),
    ("D(5)=D(6)", [21_921, 21_230, 21_230]),
    ("A=SIN(B)", [67_739, 67_314, 67_314]),
    ("A=SQR(B)", [123_508, 122_704, 122_704]),
    ("A=LOG(B)", [59_177, 58_348, 58_348]),
    ("A=ATN(B)", [89_433, 88_631, 88_631]),
    ("A=RND(1)", [23_082, 22_628, 22_628]),
    ("A=INKEY", [14_785, 14_437, 14_437]),
    ("A$=MID$(B$,2,2)+\"X\"", [33_810, 32_643, 32_643]),
    ("PRINTI,B", [825_321, 92_040, 96_960]),
    ("PRINT\"HELLO WORLD\";", [100_363, 31_280, 34_201]),
    ("DISP\"SCORE\"I", [92_084, 96_031, 97_262]),
    ("PLOTI,B,1", [49_750, 61_683, 62_097]),
    ("MOVE0,0\nPLOT255,I", [301_418, 179_593, 194_907]),
    ("MOVE9,9\nLABEL1,1;\"HELLO\"", [158_514, 139_215, 145_789]),
    ("MOVE9,9\nFILL20,20;1", [623_943, 127_216, 146_504]),
    ("BMOVE5,I\nBPLOTB$,2", [27_879, 27_217, 27_509]),
    ("PAUSE1", [254_316, 253_910, 253_910]),
];
const COUNT: u64 = 10;

/// The cycles of one round. The scale's variables and some others lie before the loop's own.
fn round(start: &Basic, work: &str) -> u64 {
    let mut basic = start.clone();
    basic.enters(&format!("20 {}", work.replace('\n', "\n25 ")));
    let machine = &mut basic.begins("RUN").machine;
    let [first, last] = [1, 2].map(|mark| {
        machine.run_observed(60 * CLOCK_HZ, |machine, _| machine.peek(0x7000) == mark);
        assert_eq!(machine.peek(0x7000), mark, "{work}");
        machine.cycles()
    });
    (last - first) / COUNT
}

/// The rows whose cycles differ from the table's by more than `percent`.
fn misses(maker: Maker, percent: u64) -> Vec<String> {
    let mut misses = Vec::new();
    for (column, version) in [VERSIONS[0], VERSIONS[1], VERSIONS[3]].into_iter().enumerate() {
        let mut start = Basic::start(version, &module(version, maker), Maker::We);
        start.enters(&format!(
            "5 SCALE0,255,0,242\n6 B=2.7:C=3.1:DIMD(9):B$=\"ABCDEF\":M=28672:I=0:A=0\n7 PAUSE1\n\
             10 POKEM,1:FORI=1TO{COUNT}\n30 NEXTI:POKEM,2:END\n90 RETURN"
        ));
        start.machine.poke(0x7000, &[0]);
        for (work, cycles) in ROUNDS {
            let (measured, original) = (round(&start, work), cycles[column]);
            if 100 * measured.abs_diff(original) > percent * original {
                misses
                    .push(format!("{work:?} in version {}: {measured}, not {original}", version.0));
            }
        }
    }
    misses
}

#[test]
fn each_kind_of_work_is_within_a_fifth_of_the_originals_time() {
    assert_eq!(misses(Maker::We, 20), [""; 0]);
}

#[test]
#[ignore = "needs ZELVA_REFERENCES"]
fn the_table_has_the_originals_times() {
    assert_eq!(misses(Maker::Tesla, 1), [""; 0]);
}
