//! `zelva tape list`.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::{Value, json};
use zelva_media::{Cassette, Content, Damage, Fault, File, Format, Opened};

/// Raised when a field of the JSON goes or changes its meaning.
const JSON_VERSION: u32 = 1;

pub fn run(path: &Path, as_json: bool) -> Result<()> {
    let opened = zelva_media::open(path).with_context(|| path.display().to_string())?;
    let Content::Cassette(cassette) = &opened.content else {
        return Err(zelva_media::Error::NotACassette).with_context(|| path.display().to_string());
    };
    super::print(&if as_json {
        format!("{:#}\n", json(&opened, cassette))
    } else {
        table(&opened, cassette)
    })
}

/// Why the monitor would refuse a file, if it would.
pub fn flaw(file: &File) -> Option<String> {
    if !file.header.is_intact() {
        Some("the header's sum is wrong".into())
    } else if file.body.len() <= file.header.length() {
        Some(format!("the body has {} of its {} bytes", file.body.len(), file.header.length() + 1))
    } else {
        (!file.is_intact()).then(|| "the body's sum is wrong".into())
    }
}

fn table(opened: &Opened, cassette: &Cassette) -> String {
    let files = cassette.files();
    let mut lines = vec![format!(
        "{}: {} in {}",
        opened.format,
        counted(files.len(), "file"),
        counted(cassette.blocks.len(), "block")
    )];
    lines.extend(opened.members.iter().map(|name| format!("from the zip: {name}")));
    lines.extend(opened.left_out.iter().map(ToString::to_string));
    lines.push("block     time  file            address   bytes".into());
    let row = |block: usize, name: &str, address: &str, bytes: usize, note: &str| {
        let row = format!(
            "{:5}  {:>7}  {name:14}  {address:>7}  {bytes:6}  {note}",
            block + 1,
            opened.positions[block]
        );
        row.trim_end().to_owned()
    };
    let bare_row =
        |block: usize| row(block, "  (no header)", "", cassette.blocks[block].bytes.len(), "");
    lines.extend(
        (0..files.first().map_or(cassette.blocks.len(), |file| file.blocks.start)).map(bare_row),
    );
    for file in &files {
        let (name, address) = (file.header.to_string(), format!("{:04X}", file.header.address));
        lines.push(row(
            file.blocks.start,
            &name,
            &address,
            file.header.length(),
            &flaw(file).unwrap_or_default(),
        ));
        lines.extend((file.blocks.end - file.further_blocks.len()..file.blocks.end).map(bare_row));
    }
    lines.extend(opened.damage.iter().map(|damage| format!("damaged {damage}")));
    lines.join("\n") + "\n"
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn json(opened: &Opened, cassette: &Cassette) -> Value {
    let file = |file: &File| {
        json!({
            "block": file.blocks.start + 1,
            "number": file.header.number,
            "type": file.header.kind_character(),
            "name": file.header.title(),
            "address": file.header.address,
            "length": file.header.length(),
            "intact": file.is_intact(),
            "further_blocks": file.further_blocks.len(),
        })
    };
    let blocks = cassette.blocks.iter().zip(&opened.positions).map(|(block, position)| {
        json!({ "seconds": hundredths(position.seconds), "length": block.bytes.len(), "header": block.header().is_some() })
    });
    json!({
        "version": JSON_VERSION,
        "format": format_name(opened.format),
        "members": opened.members,
        "files": cassette.files().iter().map(file).collect::<Value>(),
        "blocks": blocks.collect::<Value>(),
        "damage": opened.damage.iter().map(damage_json).collect::<Value>(),
    })
}

fn damage_json(damage: &Damage) -> Value {
    let mut value = json!({ "block": damage.block + 1, "seconds": hundredths(damage.position.seconds), "message": damage.to_string() });
    if let Fault::Unclear { offset, length } = damage.fault {
        value["offset"] = offset.into();
        value["length"] = length.into();
    }
    value
}

fn format_name(format: Format) -> &'static str {
    match format {
        Format::Ptp => "ptp",
        Format::Raw => "raw",
        Format::Wav => "wav",
        Format::Flac => "flac",
        Format::Mp3 => "mp3",
        Format::Aiff => "aiff",
        Format::Ogg => "ogg",
        _ => "other",
    }
}

fn hundredths(seconds: f64) -> f64 {
    (seconds * 100.0).round() / 100.0
}
