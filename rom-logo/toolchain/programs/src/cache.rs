//! Keeps images between builds. Reading a program's source is quick and making its code is slow,
//! so an image is filed under what the source came to.

use crate::Program;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, io, process};
use zelva_compiler::Error;

/// The parts of the toolchain that decide what image a translated program becomes.
const CODE_GENERATOR: [&str; 2] = ["compiler", "image"];

/// A folder of images.
pub struct Cache {
    folder: PathBuf,
    toolchain: u64,
}

/// Lets a value's debugging text be hashed as it is written.
struct Digest(DefaultHasher);

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.0.write(text.as_bytes());
        Ok(())
    }
}

fn hash_tree(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_file() {
        hasher.write(&fs::read(path)?);
        return Ok(());
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    paths.iter().try_for_each(|path| hash_tree(path, hasher))
}

impl Cache {
    /// The cache in `folder`, for the compiler whose source is in `toolchain`.
    pub fn open(folder: PathBuf, toolchain: &Path) -> io::Result<Self> {
        fs::create_dir_all(&folder)?;
        let mut hasher = DefaultHasher::new();
        for part in CODE_GENERATOR {
            hash_tree(&toolchain.join(part).join("src"), &mut hasher)?;
        }
        Ok(Self { folder, toolchain: hasher.finish() })
    }

    /// The image file of a program whose source is in `guest`.
    pub fn image_file(&self, program: &Program, guest: &Path) -> Result<Vec<u8>, Error> {
        let options = program.options(guest);
        let translated = zelva_compiler::front::translate(&options)
            .map_err(|error| Error::Source(error.into()))?;
        let mut digest = Digest(DefaultHasher::new());
        _ = write!(digest, "{} {:?} {translated:?}", self.toolchain, options.layout);
        let path = self.folder.join(format!("{}-{:016x}.image", program.name, digest.0.finish()));
        if let Ok(file) = fs::read(&path) {
            return Ok(file);
        }
        let file = zelva_compiler::generate(translated, &options.layout)?.image.to_bytes();
        // Another build may be reading the folder. One that cannot be written to only costs time.
        let unfinished = path.with_extension(process::id().to_string());
        _ = fs::write(&unfinished, &file).and_then(|()| fs::rename(&unfinished, &path));
        Ok(file)
    }
}
