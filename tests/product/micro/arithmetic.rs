//! The floating point of the image, on the 8080, against the host's.

use zelva_machine::cpu::{Cpu, Pair};

/// The image in a bare processor's memory.
struct Floats {
    image: zelva_firmware::Image,
    memory: Box<[u8; 0x10000]>,
}

/// The low and the high word, in which the exponent comes before the sign.
fn words(float: f32) -> [u16; 2] {
    let bits = if float.abs() < f32::MIN_POSITIVE { 0 } else { float.to_bits() };
    let high = (bits >> 16) as u16;
    [bits as u16, high << 1 & 0xFF00 | high >> 8 & 0x80 | high & 0x7F]
}

impl Floats {
    fn new() -> Self {
        let image = zelva_firmware::logo("micro", "en").unwrap();
        let memory = Box::new(std::array::from_fn(|address| image.byte_at(address as u16)));
        Self { image, memory }
    }

    fn address(&self, name: &str) -> u16 {
        self.image.address_of(name).expect(name)
    }

    fn call(&mut self, routine: u16, [low, high]: [u16; 2], whole: i16) -> Cpu {
        const RETURN: u16 = 0xF000;
        let mut cpu = Cpu { pc: routine, sp: RETURN, ..Cpu::default() };
        self.memory[RETURN.into()..][..2].copy_from_slice(&RETURN.to_le_bytes());
        cpu.set_pair(Pair::De, low);
        cpu.set_pair(Pair::Bc, high);
        cpu.set_pair(Pair::Hl, whole as u16);
        for _ in 0..100_000 {
            cpu.step(&mut *self.memory);
            if cpu.pc == RETURN {
                return cpu;
            }
        }
        panic!("the routine does not return");
    }
}

/// A number near `scale` or anywhere, whose mantissa is often short or all ones, as ties need.
fn any_float(random: &mut fastrand::Rng, scale: u32) -> f32 {
    let exponent = match random.u8(..8) {
        0 => random.u32(..254),
        1..4 => scale + random.u32(..3),
        _ => scale + random.u32(..28),
    };
    let kept = !0 << random.u32(..24);
    let mantissa =
        [random.u32(..), random.u32(..) & kept, random.u32(..) | !kept][random.usize(..3)];
    let float = f32::from_bits(mantissa & 0x807F_FFFF | exponent << 23);
    if exponent == 0 { 0.0 } else { float }
}

#[test]
fn the_operations_are_correctly_rounded() {
    type Operation = fn(f32, f32) -> f32;
    let operations: [(&str, Operation); 4] = [
        ("left_plus", |a, b| a + b),
        ("left_times", |a, b| a * b),
        ("left_over", |a, b| a / b),
        ("left_remainder", |a, b| a % b),
    ];
    let (mut floats, mut random) = (Floats::new(), fastrand::Rng::with_seed(1989));
    let left_address = usize::from(floats.address("libraries::numbers::single::LEFT"));
    for (name, operation) in operations {
        let routine = floats.address(name);
        for _ in 0..10_000 {
            let (left, right) = (any_float(&mut random, 115), any_float(&mut random, 115));
            let exact = operation(left, right);
            if right == 0.0 && !exact.is_finite() || exact.abs() == f32::MIN_POSITIVE {
                continue;
            }
            let bytes = words(left).map(u16::to_le_bytes);
            floats.memory[left_address..][..4].copy_from_slice(bytes.as_flattened());
            let cpu = floats.call(routine, words(right), 0);
            if exact.abs() >= 2f32.powi(127) {
                assert!(cpu.b >= 254, "{name} {left:e} {right:e} does not overflow");
            } else {
                let result = [cpu.pair(Pair::De), cpu.pair(Pair::Bc)];
                assert_eq!(result, words(exact), "{name} {left:e} {right:e}");
            }
        }
    }
}

#[test]
fn whole_numbers_convert_both_ways() {
    let (mut floats, mut random) = (Floats::new(), fastrand::Rng::with_seed(1989));
    let (from_whole, to_whole) = (floats.address("from_whole"), floats.address("to_whole"));
    for whole in (-32767..=32767).step_by(7).chain([0, 1, -1]) {
        let cpu = floats.call(from_whole, [0, 0], whole);
        assert_eq!([cpu.pair(Pair::De), cpu.pair(Pair::Bc)], words(whole.into()));
        let float = any_float(&mut random, 120);
        let cpu = floats.call(to_whole, words(float), 0);
        let nearest = float.round().clamp(-16384.0, 16384.0) as i16;
        let is_exact = float.fract() == 0.0 && float.abs() < 16384.0;
        assert_eq!((cpu.pair(Pair::Hl) as i16, cpu.flags.zero), (nearest, is_exact), "{float}");
    }
}

#[test]
fn the_functions_are_right_to_five_digits() {
    type Function = fn(f64) -> f64;
    let functions: [(&str, Function, f64, f64); 13] = [
        ("sin", |x| x.to_radians().sin(), -720.0, 720.0),
        ("cos", |x| x.to_radians().cos(), -720.0, 720.0),
        ("tan", |x| x.to_radians().tan(), -720.0, 720.0),
        ("asn", |x| x.asin().to_degrees(), -1.0, 1.0),
        ("acs", |x| x.acos().to_degrees(), -1.0, 1.0),
        ("atn", |x| x.atan().to_degrees(), -9.0, 9.0),
        ("sqrt", f64::sqrt, 0.001, 900.0),
        ("ln", f64::ln, 0.01, 9.0),
        ("log", f64::log10, 0.01, 900.0),
        ("log2", f64::log2, 0.01, 900.0),
        ("exp", f64::exp, -80.0, 80.0),
        ("two", f64::exp2, -120.0, 120.0),
        ("ten", |x| 10f64.powf(x), -36.0, 36.0),
    ];
    let mut random = fastrand::Rng::with_seed(1989);
    for (name, exact, low, high) in functions {
        let inputs: Vec<_> =
            (0..30).map(|_| format!("{:.4}", low + random.f64() * (high - low))).collect();
        let program: String = inputs.iter().map(|x| format!("pr {name} {x}\n")).collect();
        let printed = super::run(&program, "").succeeds();
        assert_eq!(printed.lines().count(), inputs.len());
        for (x, result) in inputs.iter().zip(printed.lines()) {
            let wanted = exact(x.parse::<f32>().unwrap().into());
            let error = result.parse::<f64>().unwrap() / wanted - 1.0;
            assert!(error.abs() < 1e-5, "{name} {x} is {wanted}, not {result}");
        }
    }
}
