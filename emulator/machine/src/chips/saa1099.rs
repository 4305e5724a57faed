//! The Philips SAA1099: six square voices, two sources of noise and two envelopes, in stereo.
//!
//! Nothing here ticks. The chip keeps its state as of the last write, and what it is at a later
//! clock follows from that. A new pitch starts at the wave's next edge, and an envelope's new shape
//! when its cycle ends. A new choice of the envelope's clock does not wait, as the real one's does.

use crate::stored::stored;
use std::sync::LazyLock;

// The registers. The first three are the first of a row.
const AMPLITUDES: usize = 0x00;
const PITCHES: usize = 0x08;
const OCTAVES: usize = 0x10;
const TONES_ON: usize = 0x14;
const NOISES_ON: usize = 0x15;
const NOISE_CLOCKS: usize = 0x16;
const ENVELOPES: usize = 0x18;
const CONTROL: usize = 0x1C;

const SOUND_ON: u8 = 1;
/// Holds every voice at the start of its wave.
const HELD: u8 = 2;

/// The chip has two equal halves. In each, the first voice may clock the noise and the second the
/// envelope, which shapes the third.
const VOICES_IN_A_HALF: usize = 3;
/// The clocks in half a wave of the lowest pitch.
const LONGEST_HALF_WAVE: u64 = 511 << 8;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Saa1099 {
    selected: u8,
    registers: [u8; 32],
    /// The clock of the last write, at which the rest holds.
    since: u64,
    waves: [Wave; 6],
    /// How far each source has come in [`NOISE`].
    noises: [u32; 2],
    envelopes: [Envelope; 2],
}

stored!(Saa1099 as StoredSaa1099 {
    "selected" => selected: u8,
    "registers" => registers: [u8; 32],
    "since" => since: u64,
    "waves" => waves: [Wave; 6],
    "noises" => noises: [u32; 2],
    "envelopes" => envelopes: [Envelope; 2],
});

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Wave {
    is_high: bool,
    /// The clocks from the last write to its next edge.
    edge_in: u32,
}

stored!(Wave as StoredWave {
    "is_high" => is_high: bool,
    "edge_in" => edge_in: u32,
});

/// The pulses that something has given since the last write, and the clock of its next.
#[derive(Clone, Copy)]
struct Pulses {
    count: u64,
    next: Option<u64>,
}

const NO_PULSES: Pulses = Pulses { count: 0, next: None };

impl Saa1099 {
    /// Chooses a register. Choosing an envelope's is that envelope's outer clock.
    pub fn select(&mut self, register: u8) {
        self.selected = register & 0x1F;
        if let Some(envelope) = self.selected_envelope().filter(|it| it.has(OUTER_CLOCK)) {
            *envelope = envelope.after(1);
        }
    }

    /// Writes the chosen register.
    pub fn write(&mut self, value: u8, clock: u64) {
        let was_held = self.is_held();
        let (waves, noises, envelopes) = (
            std::array::from_fn(|voice| self.wave(voice, clock)),
            std::array::from_fn(|half| self.noise(half, clock).0),
            std::array::from_fn(|half| self.envelope(half, clock).0),
        );
        (self.since, self.waves, self.noises, self.envelopes) = (clock, waves, noises, envelopes);
        self.registers[usize::from(self.selected & 0x1F)] = value;
        self.selected_envelope().into_iter().for_each(|envelope| envelope.write(value));
        if was_held || self.is_held() {
            let start = |voice| Wave { is_high: true, edge_in: self.half_wave(voice) as u32 };
            self.waves = std::array::from_fn(start);
        }
    }

    /// The left and the right output, each up to 180, and the next clock at which they may change.
    pub fn levels(&self, clock: u64) -> ([u8; 2], Option<u64>) {
        let (mut sums, mut change) = ([0; 2], None);
        if self.registers[CONTROL] & (SOUND_ON | HELD) != SOUND_ON {
            return (sums, change);
        }
        let mut heed = |next: Option<u64>| change = next.into_iter().chain(change).min();
        for voice in (0..self.waves.len()).filter(|voice| self.registers[AMPLITUDES + voice] != 0) {
            let (half, amplitudes) = (voice / VOICES_IN_A_HALF, self.registers[AMPLITUDES + voice]);
            let is_on = |register: usize| self.registers[register] >> voice & 1 != 0;
            let tone = is_on(TONES_ON).then(|| {
                let edges = self.edges(voice, clock);
                heed(edges.next);
                self.waves[voice].is_high ^ (edges.count % 2 == 1)
            });
            let noise = is_on(NOISES_ON).then(|| {
                let (position, next) = self.noise(half, clock);
                heed(next);
                NOISE[position as usize / 8] >> (position % 8) & 1 != 0
            });
            let halves = match (tone, noise) {
                (Some(true), Some(true)) => 1,
                (Some(true), _) | (None, Some(true)) => 2,
                _ => 0,
            };
            let is_shaped = voice % VOICES_IN_A_HALF == 2 && self.envelopes[half].has(ENABLED);
            let shape = is_shaped.then(|| {
                let (envelope, next) = self.envelope(half, clock);
                heed(next);
                envelope.levels()
            });
            for (side, amplitude) in [amplitudes & 15, amplitudes >> 4].into_iter().enumerate() {
                sums[side] += match shape {
                    // The wave is inverted here, so with no tone and no noise the envelope sounds.
                    Some(shape) => (amplitude & 14) * shape[side] / 16 * (2 - halves),
                    None => amplitude * halves,
                };
            }
        }
        (sums, change)
    }

    /// Whether writes up to this clock could have left it so.
    pub fn is_possible(&self, clock: u64) -> bool {
        self.since <= clock
            && self.waves.iter().all(|wave| u64::from(wave.edge_in) <= LONGEST_HALF_WAVE)
    }

    fn is_held(&self) -> bool {
        self.registers[CONTROL] & HELD != 0
    }

    fn selected_envelope(&mut self) -> Option<&mut Envelope> {
        self.envelopes.get_mut(usize::from(self.selected).checked_sub(ENVELOPES)?)
    }

    /// The clocks between a voice's edges.
    fn half_wave(&self, voice: usize) -> u64 {
        let octave = self.registers[OCTAVES + voice / 2] >> (voice % 2 * 4) & 7;
        (511 - u64::from(self.registers[PITCHES + voice])) << (8 - octave)
    }

    fn edges(&self, voice: usize, clock: u64) -> Pulses {
        if self.is_held() {
            return NO_PULSES;
        }
        let first = self.since + u64::from(self.waves[voice].edge_in);
        let count = clock.checked_sub(first).map_or(0, |late| 1 + late / self.half_wave(voice));
        Pulses { count, next: Some(first + count * self.half_wave(voice)) }
    }

    fn wave(&self, voice: usize, clock: u64) -> Wave {
        let Pulses { count, next } = self.edges(voice, clock);
        let edge_in = next.map_or(0, |next| next - clock) as u32;
        Wave { is_high: self.waves[voice].is_high ^ (count % 2 == 1), edge_in }
    }

    /// A source's place in [`NOISE`], and the clock of its next step.
    fn noise(&self, half: usize, clock: u64) -> (u32, Option<u64>) {
        let steps = match self.registers[NOISE_CLOCKS] >> (half * 4) & 3 {
            3 => self.edges(half * VOICES_IN_A_HALF, clock),
            rate => {
                let period = 256 << rate;
                let (then, now) = (self.since / period, clock / period);
                Pulses { count: now - then, next: Some((now + 1) * period) }
            }
        };
        (((u64::from(self.noises[half]) + steps.count) % NOISE_BITS as u64) as u32, steps.next)
    }

    /// An envelope, and the clock of its next step.
    fn envelope(&self, half: usize, clock: u64) -> (Envelope, Option<u64>) {
        let envelope = self.envelopes[half];
        let steps = match envelope.has(OUTER_CLOCK) {
            true => NO_PULSES,
            false => self.edges(half * VOICES_IN_A_HALF + 1, clock),
        };
        (envelope.after(steps.count), steps.next)
    }
}

const NOISE_BITS: usize = (1 << 18) - 1;

/// All that the shift register of 18 bits gives before it repeats.
static NOISE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let (mut bits, mut register) = (vec![0; NOISE_BITS.div_ceil(8)], 1_u32);
    for index in 0..NOISE_BITS {
        bits[index / 8] |= (register as u8 & 1) << (index % 8);
        register = (register << 1 | (register >> 17 ^ register >> 10) & 1) & NOISE_BITS as u32;
    }
    bits
});

// The bits of an envelope's register.
const RIGHT_INVERTED: u8 = 0x01;
const REPEATS: u8 = 0x02;
const SHAPE: u8 = 0x0C;
const COARSE: u8 = 0x10;
const OUTER_CLOCK: u8 = 0x20;
const ENABLED: u8 = 0x80;

const FLAT: u8 = 0x00;
const DECAY: u8 = 0x04;
const TRIANGLE: u8 = 0x08;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Envelope {
    control: u8,
    /// What was last written. It becomes the control when the cycle ends.
    waiting: Option<u8>,
    /// From the cycle's start. One that does not repeat stays at its end.
    step: u8,
}

stored!(Envelope as StoredEnvelope {
    "control" => control: u8,
    "waiting" => waiting: Option<u8>,
    "step" => step: u8,
});

impl Envelope {
    fn has(self, bit: u8) -> bool {
        self.control & bit != 0
    }

    fn length(self) -> u8 {
        if self.control & SHAPE == TRIANGLE { 32 } else { 16 }
    }

    fn write(&mut self, value: u8) {
        const AT_ONCE: u8 = COARSE | OUTER_CLOCK;
        if self.control & value & ENABLED == 0 || self.step >= self.length() {
            *self = Self { control: value, ..Self::default() };
        } else {
            (self.control, self.waiting) = (self.control & !AT_ONCE | value & AT_ONCE, Some(value));
        }
    }

    fn after(mut self, pulses: u64) -> Self {
        let mut step = u64::from(self.step) + (pulses << u8::from(self.has(COARSE)));
        if let Some(control) = self.waiting.filter(|_| step >= self.length().into()) {
            step -= u64::from(self.length());
            (self.control, self.waiting) = (control, None);
        }
        let length = u64::from(self.length());
        Self {
            step: if self.has(REPEATS) { step % length } else { step.min(length) } as u8,
            ..self
        }
    }

    /// On the left and on the right, from 0 to 15.
    fn levels(self) -> [u8; 2] {
        let level = match self.control & SHAPE {
            _ if self.step >= self.length() => 0,
            FLAT => 15 * u8::from(self.has(REPEATS)),
            DECAY => 15 - self.step,
            _ => self.step.min(31 - self.step),
        };
        let top = if self.has(COARSE) { 14 } else { 15 };
        let left = level & top;
        [left, if self.has(RIGHT_INVERTED) { top - left } else { left }]
    }
}
