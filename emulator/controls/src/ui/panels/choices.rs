//! The front end's groups of choices: the bare machines, the hardware and the disks.

use crate::ui::theme::*;
use crate::ui::{Area, Ui};
use zelva_front::{ChoiceGroup, Session};

pub const IN_A_ROW: usize = 5;
const HEADING_HEIGHT: f32 = 24.0;
const ROW_GAP: f32 = 6.0;
const GROUP_GAP: f32 = 8.0;

fn height_of_buttons(group: &ChoiceGroup) -> f32 {
    group.choices.len().div_ceil(IN_A_ROW) as f32 * (BUTTON_HEIGHT + ROW_GAP)
}

pub fn height(groups: &[ChoiceGroup]) -> f32 {
    let of_group = |group| HEADING_HEIGHT + height_of_buttons(group) + GROUP_GAP;
    groups.iter().map(of_group).sum::<f32>() - GROUP_GAP - ROW_GAP
}

pub fn hardware(ui: &mut Ui, _: &Session, area: Area) {
    groups(ui, ui.view.hardware(), area);
}

pub fn disks(ui: &mut Ui, _: &Session, area: Area) {
    groups(ui, ui.view.disks(), area);
}

fn groups(ui: &mut Ui, groups: Vec<ChoiceGroup>, mut area: Area) {
    for group in groups {
        let mut heading = area.cut_row(HEADING_HEIGHT - 4.0, 4.0);
        ui.text(heading.cut_left(ui.width_of(STRONG, &group.title) + 12.0), STRONG, &group.title);
        ui.text(heading, NOTE, group.note.as_deref().unwrap_or_default());
        buttons(ui, &group, &mut area);
        area.cut_top(GROUP_GAP);
    }
}

/// Cuts the rows of a group's buttons off the top of an area.
pub fn buttons(ui: &mut Ui, group: &ChoiceGroup, area: &mut Area) {
    for row in group.choices.chunks(IN_A_ROW) {
        let places = area.cut_row(BUTTON_HEIGHT, ROW_GAP).columns::<IN_A_ROW>(ROW_GAP);
        for (choice, place) in row.iter().zip(places) {
            ui.button(place, None, &choice.label, choice.is_on.into(), choice.command.clone());
        }
    }
}
