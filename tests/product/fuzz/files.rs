//! Damaged images, pages, shapes, pictures and MicroLOGO files, and any requests to the drive.

use super::logos::logo;
use super::mutation::{fuzz, mutate, try_cases};
use super::trial::{Step, Trial};
use image::{ImageFormat, Rgb, RgbImage};
use std::{fs, io::Cursor};
use tempfile::TempDir;
use zelva_driver::{Dialect, Drive, Driver, Logo, Profile};
use zelva_firmware::Image;
use zelva_machine::{DriveRequest, Machine, Model};
use zelva_media::{Cassette, Charset, micro};

fn line(text: &str) -> Step {
    Step::Line(format!("{text}\n"), 20)
}

#[test]
fn images() {
    let mut banked = Logo::new(Dialect::Writer, None).unwrap().image;
    banked.segments.iter_mut().for_each(|segment| segment.bytes.truncate(20));
    banked.symbols = banked.symbols.into_iter().step_by(200).collect();
    let seeds = [zelva_firmware::image("starter").unwrap().to_bytes(), banked.to_bytes()];
    let mut driver = Driver::new(Machine::new(Model::Colour, &[0x76]).unwrap());
    fuzz("image", 2000, &seeds, |bytes| {
        let image = Image::from_bytes(bytes).inspect(|image| {
            assert_eq!(Image::from_bytes(&image.to_bytes()).as_ref(), Ok(image));
            driver.place(image);
            Profile::new([image]);
        });
        image.is_ok()
    });
}

/// Has LogoWriter use damaged copies of a file that `saving` makes.
fn writer_file(name: &str, saving: &str, uses: &[&str]) {
    let logo = logo(Dialect::Writer.guest());
    let text = "to box\nrepeat 4 [fd 30 rt 90]\nend\n";
    let mut author = Trial::start(&logo, text);
    author.take(&line(saving));
    author.examine().unwrap();
    let sound = fs::read(author.drive().join(name)).expect(name);
    let tried = try_cases(name, 6, |random| {
        let mut trial = Trial::start(&logo, text);
        for _ in 0..4 {
            let mut bytes = sound.clone();
            // Most changes of length are refused at once, so most copies keep theirs.
            for _ in 0..random.u8(1..30) {
                let mut changed = bytes.clone();
                let settings = bytes.len().saturating_sub(2950)..bytes.len().saturating_sub(2880);
                mutate(&mut changed, random);
                if changed.len() == bytes.len() || random.u8(..30) == 0 {
                    bytes = changed;
                } else if let Some(at) = random.choice(settings) {
                    bytes[at] = random.u8(..);
                }
            }
            trial.take(&line("np \"other newpage"));
            fs::write(trial.drive().join(name), bytes).unwrap();
            trial.take(&line(random.choice(uses).unwrap()));
            trial.take(&line("each [st fd 9 stamp] pr 1 cu cd flip bottom cu flip"));
        }
        trial.examine().unwrap_or_else(|fault| panic!("{fault}"));
    });
    println!("{name}: {} cases", 4 * tried);
}

#[test]
fn pages() {
    let saving = "box pr [a tale] flip pr [to f] pr [fd 9] pr \"end flip np \"tale savepage";
    let uses = ["getpage \"tale", "getpage \"tale f", "load \"tale", "gettools \"tale f"];
    writer_file("tale.lwr", saving, &uses);
}

#[test]
fn shapes() {
    writer_file("shapes.shp", "shapes", &["getshapes setsh 5"]);
}

#[test]
fn micro_files() {
    let logo = logo(Dialect::Micro.guest());
    let program =
        b"to box :a\nrepeat 4 [fd :a * 1.5 rt 90]\nif :a > 1 [pr 'a b'] [op [[1]]]\nend\n";
    let tried = try_cases("MicroLOGO file", 6, |random| {
        let mut text = program.repeat(random.usize(1..4));
        (0..random.u8(1..6)).for_each(|_| mutate(&mut text, random));
        text.push(random.choice(*b"\n\n\0]").unwrap());
        let mut cassette = Cassette::default();
        cassette.push_file(0, micro::KIND, 1, "F", &text).unwrap();
        micro::program(&cassette.files()[0]).unwrap();

        let mut trial = Trial::start(&logo, "");
        trial.driver.insert(&cassette);
        trial.driver.type_text("load \"F\n").unwrap();
        trial.driver.play_flat_out();
        ["box 9", "pops", "edall"].into_iter().for_each(|text| trial.take(&line(text)));
        trial.examine().unwrap_or_else(|fault| panic!("{fault}\n{}", text.escape_ascii()));
    });
    println!("MicroLOGO file: {tried} cases");
}

/// A PNG's chunks each end in a sum, which would keep most damage from the decoder.
fn with_right_sums(file: &[u8]) -> Vec<u8> {
    let mut file = file.to_vec();
    let mut at = if file.starts_with(b"\x89PNG") { 8 } else { file.len() };
    while let Some(&length) = file.get(at..).and_then(<[u8]>::first_chunk)
        && let end = at + 8 + u32::from_be_bytes(length) as usize
        && end + 4 <= file.len()
    {
        let sum = crc32fast::hash(&file[at + 4..end]);
        file[end..end + 4].copy_from_slice(&sum.to_be_bytes());
        at = end + 4;
    }
    file
}

fn ask(drive: &mut Drive, command: u8, channel: u8, bytes: &[u8]) -> Option<Vec<u8>> {
    let request = DriveRequest { command, channel, bytes: bytes.into() };
    let (status, reply) = drive.serve(&request, Charset::Cp866);
    (status == 0).then_some(reply)
}

#[test]
fn pictures() {
    let folder = TempDir::new().unwrap();
    let (mut drive, path) = (Drive::new(folder.path()).unwrap(), folder.path().join("p"));
    ask(&mut drive, 0x06, 0, b"p\0\x08\0\x02\0\0\x01\x02\x0F\x1B\xE4\xFF\0").unwrap();
    let foreign = [ImageFormat::Png, ImageFormat::Gif].map(|format| {
        let mut file = Cursor::new(Vec::new());
        let image = RgbImage::from_fn(14, 5, |x, y| Rgb([x as u8 * 18, y as u8 * 60, 0]));
        image.write_to(&mut file, format).unwrap();
        file.into_inner()
    });
    fuzz("picture", 500, &[&foreign[..], &[fs::read(&path).unwrap()]].concat(), |bytes| {
        fs::write(&path, with_right_sums(bytes)).unwrap();
        let picture = ask(&mut drive, 0x03, 0, b"p\0\x0C\0\x08\0\x01\x02\x03").inspect(|picture| {
            let &[width, 0, height, 0, ..] = &picture[..] else { panic!("{picture:?}") };
            assert!(width <= 12 && height <= 8);
            assert_eq!(picture.len(), 8 + usize::from(width.div_ceil(4) * height));
        });
        picture.is_some()
    });
}

#[test]
fn large_pictures() {
    let folder = TempDir::new().unwrap();
    let (mut drive, path) = (Drive::new(folder.path()).unwrap(), folder.path().join("p"));
    let picture = b"\x03\0\x02\0\x02\0rgbRGB\0\x01\x01\0\0\x01";
    let formats = [&b"\0\x18"[..], b"\0\x08", b"\x01\x08", b"\x02\x08\x07\x09\0\0\0rgb"];
    let saves = formats.map(|format| [b"p\0", format, picture].concat());
    let files = saves.each_ref().map(|request| {
        fs::remove_file(&path).ok();
        ask(&mut drive, 0x14, 0, request).unwrap();
        fs::read(&path).unwrap()
    });
    fuzz("large picture", 500, &files, |bytes| {
        fs::write(&path, with_right_sums(bytes)).unwrap();
        let size = ask(&mut drive, 0x15, 0, b"p");
        let picture = ask(&mut drive, 0x13, 0, b"p\0\x04").inspect(|picture| {
            let word = |at: usize| usize::from(picture[at]) + 256 * usize::from(picture[at + 1]);
            assert_eq!(size.as_deref(), Some(&picture[..4]));
            assert!(word(0) <= 1024 && word(2) <= 1024 && word(4) <= 4);
            assert_eq!(picture.len(), 6 + 3 * word(4) + word(0) * word(2));
        });
        // This one adds a frame to whatever the file is.
        ask(&mut drive, 0x14, 0, &saves[3]);
        picture.is_some()
    });
    fuzz("saving a large picture", 200, &saves, |request| {
        fs::remove_file(&path).ok();
        let is_saved = ask(&mut drive, 0x14, 0, request).is_some();
        assert_eq!(ask(&mut drive, 0x13, 0, b"p").is_some(), path.exists());
        is_saved
    });
}

#[test]
fn drive_requests() {
    const REQUESTS: u64 = 40;
    let parts: Vec<_> =
        b"a A b .. .. . / / \\ \0 \0 ../ outside drive ~ C: \x1B \x80 \n \x04\0\x01\0"
            .split(|&byte| byte == b' ')
            .collect();
    let tried = try_cases("drive request", 60, |random| {
        let around = TempDir::new().unwrap();
        let (inside, outside) = (around.path().join("drive"), around.path().join("outside"));
        fs::create_dir(&inside).and_then(|()| fs::write(&outside, "secret")).unwrap();
        let permissions = outside.metadata().unwrap().permissions();
        let mut drive = Drive::new(&inside).unwrap();
        for _ in 0..REQUESTS {
            let mut bytes = Vec::new();
            (0..random.u8(..6)).for_each(|_| bytes.extend(*random.choice(&parts).unwrap()));
            if random.u8(..4) == 0 {
                mutate(&mut bytes, random);
            }
            let command = if random.bool() { random.u8(..0x17) } else { random.u8(0x20..0x2D) };
            let command = if random.u8(..8) == 0 { command | 0x80 } else { command };
            assert_ne!(ask(&mut drive, command, random.u8(..2), &bytes), Some(b"secret".into()));
        }
        assert!(inside.is_dir() && fs::read_dir(around.path()).unwrap().count() == 2);
        assert_eq!(fs::read(&outside).unwrap(), b"secret");
        assert_eq!(outside.metadata().unwrap().permissions(), permissions);
    });
    println!("drive request: {} cases", REQUESTS * tried);
}
