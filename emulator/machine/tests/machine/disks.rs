//! The PMD 32 and the MEGA module, through the ports of a machine.

use crate::{idle, output};
use zelva_machine::{CLOCK_HZ, DriveLetter, Floppy, Machine, Model, Multiplier};

const DATA: u8 = 0x4C;
const STATUS: u8 = 0x4E;
const CONTROL: u8 = 0x4F;
const MODE_2: u8 = 0xC4;

fn offset(track: usize, sector: usize) -> usize {
    (track * 36 + sector) * 128
}

/// Each sector is filled with its track, but starts with its own number and the disk's mark.
fn numbered(mark: u8) -> Floppy {
    let sector =
        |index: usize| [&[(index % 36) as u8, mark][..], &[(index / 36) as u8; 126]].concat();
    Floppy::new("numbered", &(0..80 * 36).flat_map(sector).collect::<Vec<_>>()).unwrap()
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}

/// Plays the part of a driver.
struct Host(Machine);

impl Host {
    fn with_disks(drives: &[DriveLetter]) -> Self {
        let mut host = Self(idle(Model::Pmd3));
        drives.iter().for_each(|&drive| host.0.insert_disk(drive, numbered(drive as u8)).unwrap());
        host.0.output(CONTROL, MODE_2);
        host
    }

    fn connected(drives: &[DriveLetter]) -> Self {
        let mut host = Self::with_disks(drives);
        assert_eq!(host.receives(), Some(0xAA));
        host.sends(&[0xAA]);
        host
    }

    fn sends(&mut self, bytes: &[u8]) {
        output(&mut self.0, &[(CONTROL, 0x08), (CONTROL, 0x0D)]);
        for &byte in bytes {
            assert_eq!(self.0.input(STATUS) & 0x88, 0x88);
            self.0.output(DATA, byte);
        }
    }

    /// The next byte, if one comes within half a second.
    fn receives(&mut self) -> Option<u8> {
        output(&mut self.0, &[(CONTROL, 0x09), (CONTROL, 0x0C)]);
        let end = self.0.cycles() + CLOCK_HZ / 2;
        while self.0.input(STATUS) & 0x08 == 0 {
            (self.0.cycles() < end).then(|| self.0.run(100))?;
        }
        Some(self.0.input(DATA))
    }

    /// All that the unit answers after it has found the sum right.
    fn asks(&mut self, request: &[u8]) -> Vec<u8> {
        self.sends(&[request, &[sum(request)]].concat());
        assert_eq!(self.receives(), Some(0x33));
        std::iter::from_fn(|| self.receives()).collect()
    }

    fn disk(&self, drive: DriveLetter) -> Vec<u8> {
        self.0.disk(drive).unwrap().to_bytes()
    }
}

#[test]
fn in_mode_2_port_a_has_a_latch_for_each_way_and_interrupts_by_its_enables() {
    let mut bare = idle(Model::Pmd2);
    output(&mut bare, &[(CONTROL, MODE_2), (DATA, 0x5A)]);
    assert_eq!([bare.input(DATA), bare.input(STATUS) & 0xF8], [0, 0x80]);

    let Host(mut machine) = Host::with_disks(&[DriveLetter::A]);
    machine.run(CLOCK_HZ / 100);
    machine.output(DATA, 0x5A);
    let statuses = [0x08, 0x09, 0x08, 0x0D, 0x0C].map(|switch| {
        machine.output(CONTROL, switch);
        machine.input(STATUS) & 0xF8
    });
    assert_eq!(statuses, [0xA0, 0xB8, 0xA0, 0xE8, 0xA0]);
    machine.output(CONTROL, 0x09);
    assert_eq!([DATA, DATA].map(|port| machine.input(port)), [0xAA; 2]);
    assert_eq!(machine.input(STATUS) & 0xF8, 0x90);
    machine.output(0x4D, b'p');
    assert_eq!(machine.take_printed(), b"p");
}

#[test]
fn the_unit_greets_until_it_is_answered_and_again_after_an_unknown_request() {
    let mut host = Host::with_disks(&[DriveLetter::A]);
    assert_eq!([host.receives(), host.receives()], [Some(0xAA); 2]);
    assert_eq!((host.0.cycles() * 1000 + CLOCK_HZ / 2) / CLOCK_HZ, 10, "milliseconds");
    host.sends(&[0xAA, 0xAA]);
    assert_eq!(host.receives(), None);
    host.sends(&[b'B', 0]);
    assert_eq!([host.receives(), host.receives()], [Some(0x99), None]);
    host.sends(b"G");
    assert_eq!(host.receives(), Some(0xAA));

    host.0.eject_disk(DriveLetter::A);
    assert_eq!(host.receives(), None);
}

#[test]
fn each_drive_is_read_and_what_is_not_there_is_an_error() {
    use DriveLetter::*;
    let mut host = Host::connected(&[A, B, C, D]);
    for (bits, drive) in [(0x00, A), (0x80, B), (0x40, C), (0xC0, D)] {
        let sector = &host.disk(drive)[offset(79, 35)..];
        assert_eq!(host.asks(&[b'Q', bits | 35, 79]), [&[0], sector, &[sum(sector)]].concat());
    }
    assert_eq!(host.asks(b"B")[..4], [0; 4]);
    host.0.eject_disk(B);
    for request in [[b'R', 36, 0], [b'R', 0, 80], [b'R', 0x80, 0]] {
        assert_eq!(host.asks(&request), [3]);
    }
}

#[test]
fn sectors_are_written_and_tracks_formatted_unless_the_disk_is_protected() {
    let mut host = Host::connected(&[DriveLetter::A]);
    let mut expected = host.disk(DriveLetter::A);
    let write = |sector, track| [&[b'T', sector, track][..], &[0xAA; 128]].concat();
    assert_eq!(host.asks(&write(5, 2)), [0]);
    expected[offset(2, 5)..offset(2, 6)].fill(0xAA);
    assert_eq!(host.asks(&[&[b'S', 35, 3][..], &[7; 513]].concat()), [0]);
    expected[offset(3, 32)..offset(4, 0)].fill(7);
    assert_eq!(host.asks(&[b'F', 9, 6]), [0]);
    expected[offset(6, 0)..offset(7, 0)].fill(0xE5);

    assert_eq!([write(36, 0), write(0, 80), write(0x80, 0)].map(|it| host.asks(&it)[0]), [4; 3]);
    assert_eq!(host.asks(&[b'F', 0, 80]), [2]);
    let mut disk = host.0.eject_disk(DriveLetter::A).unwrap();
    disk.is_protected = true;
    host.0.insert_disk(DriveLetter::A, disk).unwrap();
    assert_eq!([host.asks(&write(0, 0)), host.asks(&[b'F', 0, 0])], [[1], [1]]);
    assert!(host.disk(DriveLetter::A) == expected);
}

#[test]
fn the_unit_keeps_what_is_written_to_its_own_memory() {
    let mut host = Host::connected(&[DriveLetter::A]);
    for request in [&b"*"[..], b"@", b"I\x01", b"J\x01\x00", b"U\x01\x00\x00\x03abc"] {
        assert_eq!(host.asks(request), [0]);
    }
    assert_eq!(host.asks(b"C\x01\x01\x00\x02"), [b'b', b'c', b'b' ^ b'c' ^ 0x33]);
}

#[test]
fn a_transfer_holds_the_processor_at_true_speed() {
    let mut host = Host::connected(&[DriveLetter::A]);
    host.0.run(2 * CLOCK_HZ);
    host.0.set_multiplier(Multiplier::new(10).unwrap());
    host.sends(b"BB");
    let rate = |machine: &mut Machine| {
        let start = machine.processor_cycles();
        machine.run(1000);
        (machine.processor_cycles() - start) / 1000
    };
    assert_eq!((rate(&mut host.0), host.0.disk_idle_cycles()), (1, 0));
    host.0.run(CLOCK_HZ);
    assert!(rate(&mut host.0) >= 9 && host.0.disk_idle_cycles() > CLOCK_HZ / 2);
}

#[test]
fn a_copy_shares_the_tracks_and_a_snapshot_goes_on_in_the_middle_of_a_request() {
    let mut host = Host::connected(&[DriveLetter::A]);
    let before = host.0.freeze(None);
    let request = [&[b'W', 1, 2][..], &[9; 128]].concat();
    host.sends(&request[..50]);
    let stored = postcard::to_allocvec(&host.0).unwrap();
    let mut restored = Host(postcard::from_bytes(&stored).unwrap());
    for host in [&mut host, &mut restored] {
        host.sends(&[&request[50..], &[sum(&request)]].concat());
        assert_eq!([host.receives(), host.receives()], [Some(0x33), Some(0)]);
    }
    assert!(host.0 == restored.0);
    assert_eq!(host.0.freeze(Some(&before)).bytes_beyond(Some(&before)), 36 * 128);
    assert_eq!(before.thaw().disk(DriveLetter::A), Some(&numbered(0)));
}

#[test]
fn whatever_the_unit_is_sent_it_stays_a_unit_that_can_be_stored() {
    let mut random = fastrand::Rng::with_seed(32);
    for _ in 0..20 {
        let mut host = Host::connected(&[DriveLetter::A, DriveLetter::C]);
        for _ in 0..200 {
            let length = random.choice([0, 1, 2, 2, 4, 130, 515]).unwrap();
            let mut request = vec![random.choice(*b"BQRTWSFI*UCJ\xAA\xAA\xAA?").unwrap()];
            request.extend((0..length).map(|_| random.u8(..) >> random.u8(..8)));
            host.sends(&[&request[..], &[sum(&request)]].concat());
            (0..random.u8(..4)).for_each(|_| _ = (host.0.run(3000), host.0.input(DATA)));
            if random.u8(..4) == 0 {
                output(&mut host.0, &[(CONTROL, MODE_2), (DATA, 0xAA)]);
            }
        }
        let stored = postcard::to_allocvec(&host.0).unwrap();
        assert!(postcard::from_bytes::<Machine>(&stored).unwrap() == host.0);
    }
}

#[test]
fn a_damaged_snapshot_of_the_unit_is_refused_or_runs_without_a_panic() {
    let mut host = Host::connected(&[DriveLetter::A]);
    host.sends(b"U\0\0\0\x09ab");
    host.0.eject_disk(DriveLetter::A);
    let stored = postcard::to_allocvec(&host.0).unwrap();
    let request = stored.windows(3).position(|bytes| bytes == b"\x09ab").unwrap();
    let (mut random, mut refused, rounds) = (fastrand::Rng::with_seed(8), 0, 100);
    for _ in 0..rounds {
        let mut damaged = stored.clone();
        damaged[random.usize(request - 9..request + 12)] = random.u8(..);
        match postcard::from_bytes::<Machine>(&damaged) {
            Ok(mut machine) => (0..20).for_each(|byte| {
                machine.output(DATA, byte);
                _ = (machine.run(3000), machine.input(DATA), machine.disk_idle_cycles());
            }),
            Err(_) => refused += 1,
        }
    }
    assert!((1..rounds).contains(&refused));
}

#[test]
fn the_mega_module_shows_the_page_that_port_6f_chooses() {
    let mut machine = idle(Model::Pmd2);
    let pages = [vec![1; 0x8000], vec![2; 0x8000], vec![3; 5]].concat();
    machine.insert_mega_module(&pages).unwrap();
    let read = |machine: &mut Machine, page: Option<u8>, low| {
        page.into_iter().for_each(|page| machine.output(0x6F, page));
        output(machine, &[(0xFB, 0x90), (0xF9, low), (0xFA, 0)]);
        machine.input(0xF8)
    };
    let places = [(None, 0), (Some(1), 0), (Some(255), 0), (Some(2), 5), (Some(2), 4)];
    assert_eq!(places.map(|(page, low)| read(&mut machine, page, low)), [1, 2, 0xFF, 0xFF, 3]);
    let mut copy = postcard::from_bytes(&postcard::to_allocvec(&machine).unwrap()).unwrap();
    assert_eq!(read(&mut copy, None, 0), 3);
    machine.reset();
    assert_eq!(read(&mut machine, None, 0), 1);

    assert!(machine.has_module() && machine.insert_mega_module(&vec![0; (8 << 20) + 1]).is_err());
    machine.insert_module(&[9]).unwrap();
    assert_eq!(read(&mut machine, Some(1), 0), 9);
}
