//! Packs bytes for `guest/loader/unpack.rs`: each step is a plain byte, or a copy of earlier ones.

const SHORTEST_COPY: usize = 2;
const LONGEST_COPY: usize = 256;
/// How many earlier places with the same two bytes are tried.
const CANDIDATES: usize = 48;
const PLAIN_BITS: u32 = 9;

/// Packed bytes.
pub(super) struct Packed {
    pub bytes: Vec<u8>,
    /// How far above the target the packed bytes must start, if both are in the same memory.
    pub head_start: usize,
}

#[derive(Clone, Copy)]
enum Step {
    Plain,
    Copy { length: usize, distance: usize },
}

fn number_bits(number: usize) -> u32 {
    2 * number.ilog2() + 1
}

fn pages(distance: usize) -> usize {
    (distance - 1) / 256 + 1
}

/// For each position, the one before it that starts with the same two bytes.
fn chains(data: &[u8]) -> Vec<Option<usize>> {
    let mut latest = vec![None; 1 << 16];
    let link = |(position, pair): (usize, &[u8])| {
        latest[usize::from(u16::from_le_bytes([pair[0], pair[1]]))].replace(position)
    };
    data.windows(2).enumerate().map(link).chain([None]).collect()
}

/// For each position, the first step of the shortest way from there to the end.
fn choose_steps(data: &[u8]) -> Vec<Step> {
    let earlier = chains(data);
    let mut bits_to_end = vec![0; data.len() + 1];
    let mut steps = vec![Step::Plain; data.len()];
    for position in (0..data.len()).rev() {
        let mut best = PLAIN_BITS + bits_to_end[position + 1];
        let rest = &data[position..data.len().min(position + LONGEST_COPY)];
        let mut untried = SHORTEST_COPY;
        for source in std::iter::successors(earlier[position], |&it| earlier[it]).take(CANDIDATES) {
            let alike = rest.iter().zip(&data[source..]).take_while(|(a, b)| a == b).count();
            let distance = position - source;
            for length in untried..=alike {
                let bits = PLAIN_BITS + number_bits(length - 1) + number_bits(pages(distance));
                if bits + bits_to_end[position + length] < best {
                    best = bits + bits_to_end[position + length];
                    steps[position] = Step::Copy { length, distance };
                }
            }
            untried = untried.max(alike + 1);
            if alike == rest.len() {
                break;
            }
        }
        bits_to_end[position] = best;
    }
    steps
}

/// Whole bytes, and among them the bytes that hold single bits, each where its first bit is needed.
#[derive(Default)]
struct Writer {
    bytes: Vec<u8>,
    holder: usize,
    next_bit: u8,
}

impl Writer {
    fn bit(&mut self, bit: bool) {
        if self.next_bit == 0 {
            (self.holder, self.next_bit) = (self.bytes.len(), 0x80);
            self.bytes.push(0);
        }
        self.bytes[self.holder] |= if bit { self.next_bit } else { 0 };
        self.next_bit >>= 1;
    }

    fn number(&mut self, number: usize) {
        for place in (0..number.ilog2()).rev() {
            self.bit(true);
            self.bit((number >> place) & 1 != 0);
        }
        self.bit(false);
    }
}

pub(super) fn pack(data: &[u8]) -> Packed {
    let steps = choose_steps(data);
    let (mut writer, mut position, mut head_start) = (Writer::default(), 0, 0);
    while let Some(&step) = steps.get(position) {
        writer.bit(matches!(step, Step::Copy { .. }));
        position += match step {
            Step::Plain => {
                writer.bytes.push(data[position]);
                1
            }
            Step::Copy { length, distance } => {
                writer.number(length - 1);
                writer.number(pages(distance));
                writer.bytes.push((distance - 1) as u8);
                length
            }
        };
        head_start = head_start.max(position.saturating_sub(writer.bytes.len()));
    }
    Packed { bytes: writer.bytes, head_start }
}
