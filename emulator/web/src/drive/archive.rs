//! The drive as a zip, which unpacks into a desktop's drive as it is.

use super::{File, MOST_BYTES, is_hidden};
use std::io::{self, Cursor, ErrorKind, Read, Write};
use std::path::{Component, Path, PathBuf};
use zelva_media::limits::ZIP_MEMBERS;
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

const WRITABLE: u32 = 0o644;
const READ_ONLY: u32 = 0o444;
/// macOS adds this folder of notes to every zip that it makes.
const APPLES_NOTES: &str = "__MACOSX";

pub fn pack(files: &[File]) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for File { name, content, is_locked } in files {
        let mode = if *is_locked { READ_ONLY } else { WRITABLE };
        zip.start_file_from_path(name, SimpleFileOptions::default().unix_permissions(mode))?;
        zip.write_all(content)?;
    }
    Ok(zip.finish()?.into_inner())
}

/// The names of a zip's files, or none if it is no zip.
pub fn names_in(zip: &[u8]) -> Vec<String> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(zip)) else { return Vec::new() };
    let name = |index| Some(name_of(&archive.by_index_raw(index).ok()?)?.to_str()?.to_owned());
    (0..ZIP_MEMBERS).filter_map(name).collect()
}

/// All the files or an error. Hidden ones, and any whose name leads out of the zip, are left out.
pub fn unpack(zip: &[u8]) -> io::Result<Vec<File>> {
    let mut archive = ZipArchive::new(Cursor::new(zip))?;
    if archive.len() > ZIP_MEMBERS {
        return Err(ErrorKind::FileTooLarge.into());
    }
    let (mut files, mut room) = (Vec::new(), MOST_BYTES);
    for index in 0..archive.len() {
        let member = archive.by_index(index)?;
        let Some(name) = name_of(&member) else { continue };
        let is_locked = member.unix_mode().is_some_and(|mode| mode & 0o777 == READ_ONLY);
        let mut content = Vec::new();
        let length = member.take(room + 1).read_to_end(&mut content)?;
        room = room.checked_sub(length as u64).ok_or(ErrorKind::FileTooLarge)?;
        files.push(File { name, content, is_locked });
    }
    // A zip of the desktop's drive holds that folder itself.
    let drive = Path::new(super::DRIVE.trim_start_matches('/'));
    if files.iter().all(|file| file.name.starts_with(drive) && file.name != drive) {
        files.iter_mut().for_each(|file| file.name = file.name.iter().skip(1).collect());
    }
    Ok(files)
}

fn name_of<R: Read>(member: &zip::read::ZipFile<R>) -> Option<PathBuf> {
    let name = member.enclosed_name().filter(|_| member.is_file())?;
    let is_plain = name.components().all(|part| matches!(part, Component::Normal(_)))
        && name.to_str().is_some_and(|it| !it.is_empty() && !it.contains(char::is_control));
    (is_plain && !is_hidden(&name) && !name.starts_with(APPLES_NOTES)).then_some(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(name: &str, is_locked: bool) -> File {
        File { name: name.into(), content: name.repeat(9).into(), is_locked }
    }

    #[test]
    fn files_come_back_with_their_folders_and_locks() {
        let files = [file("Маша.lwr", true), file("captures/screen-001.png", false)];
        assert_eq!(unpack(&pack(&files).unwrap()).unwrap(), files);
    }

    #[test]
    fn what_is_hidden_or_leads_out_is_left_out_and_the_drives_own_folder_is_dropped() {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for name in ["../settings.json", "Zelva/.versions/1/x", "__MACOSX/a", "Zelva/a.lwr"] {
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
        }
        let files = unpack(zip.finish().unwrap().get_ref()).unwrap();
        assert_eq!(files, [File { content: vec![], ..file("a.lwr", false) }]);
    }

    #[test]
    fn fuzz() {
        let seed = pack(&[file("a.lwr", true), file("b/c.logo", false)]).unwrap();
        crate::mutation::fuzz("zips of a drive", 3000, &[seed], |bytes| {
            let files = unpack(bytes);
            for File { name, .. } in files.iter().flatten() {
                assert!(name.is_relative() && !is_hidden(name), "{name:?}");
            }
            files.is_ok()
        });
    }
}
