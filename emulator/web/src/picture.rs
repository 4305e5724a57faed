//! Sends the page the rows of the picture that have changed, and the text on the screen.

use crate::exports::host;
use crate::protocol::{ToPage, send, send_with};
use std::ops::Range;
use zelva_front::{Speed, View};
use zelva_machine::Frame;

/// A little under a display's frame, so that none is missed.
const MOVING_PERIOD: f64 = 0.012;
const STILL_PERIOD: f64 = 0.045;
const SECONDS_TO_STILL: f64 = 0.5;
/// Of its time, the worker gives this part to pictures, and less while the machine could use it all.
const PICTURES_PART: f64 = 0.5;
const PICTURES_PART_IN_HASTE: f64 = 0.15;
/// Finding the text among pixels takes longer than a frame, so a moving picture is seldom read.
const TEXT_PERIOD: f64 = 0.1;
const TEXTS_PART: f64 = 0.03;

/// Spaces out some work.
#[derive(Default)]
pub struct Ration {
    next: f64,
}

impl Ration {
    /// Does the work, unless it would then come more often than the period, or take more than a
    /// part of the time.
    pub fn spend(&mut self, period: f64, part: f64, work: impl FnOnce()) {
        let start = host::now();
        if start >= self.next {
            work();
            self.next = start + period.max((host::now() - start) / part);
        }
    }

    /// Lets the work be done at the next chance.
    pub fn renew(&mut self) {
        self.next = 0.0;
    }
}

#[derive(Default)]
pub struct Picture {
    shown: Option<(Frame, f32)>,
    /// The picture before that. A cursor that blinks only goes back and forth between the two.
    earlier: Option<Frame>,
    last_change: f64,
    /// When the picture last became something new.
    pub last_novelty: f64,
    /// The page has yet to paint the last one. A slow page gets fewer, and never a backlog.
    pub is_on_its_way: bool,
    frames: Ration,
    pub text: String,
    is_text_stale: bool,
    texts: Ration,
}

impl Picture {
    /// Returns whether the text on the screen has changed.
    pub fn show(&mut self, view: View, now: f64) -> bool {
        let is_still = now > self.last_change + SECONDS_TO_STILL;
        let is_in_haste =
            view.session.gear().is_accelerated() || view.session.speed() == Speed::FlatOut;
        let part = if is_in_haste { PICTURES_PART_IN_HASTE } else { PICTURES_PART };
        let mut rows = None;
        if !self.is_on_its_way {
            self.frames.spend(if is_still { STILL_PERIOD } else { MOVING_PERIOD }, part, || {
                let (frame, tallness) = view.picture();
                let before = self.shown.as_ref().filter(|it| it.1 == tallness).map(|it| &it.0);
                rows = changed_rows(before, &frame);
                rows.iter().for_each(|rows| send_rows(&frame, tallness, rows));
                if rows.is_some() {
                    if self.earlier.as_ref() != Some(&frame) {
                        self.last_novelty = now;
                    }
                    self.earlier = self.shown.replace((frame, tallness)).map(|it| it.0);
                }
            });
        }
        if rows.is_some() {
            (self.last_change, self.is_on_its_way, self.is_text_stale) = (now, true, true);
        } else if self.is_text_stale && !self.is_on_its_way && now > self.last_change + TEXT_PERIOD
        {
            self.texts.renew();
        }
        let mut is_new = false;
        // A hidden page paints nothing, and its text must not wait for that.
        if self.is_text_stale || self.is_on_its_way {
            self.texts.spend(TEXT_PERIOD, TEXTS_PART, || {
                self.is_text_stale = false;
                let text = view.session.driver.screen_text();
                if text != self.text {
                    send(&ToPage::ScreenText { text: &text });
                    (self.text, is_new) = (text, true);
                }
            });
        }
        is_new
    }

    /// The machine may be another, so its text is read again before anything is made of it.
    pub fn renew(&mut self) {
        self.is_text_stale = true;
        self.text.clear();
        self.texts.renew();
    }

    /// The user has done something, which the picture is likely to answer.
    pub fn expect_change(&mut self, now: f64) {
        self.last_change = now;
    }
}

fn changed_rows(before: Option<&Frame>, frame: &Frame) -> Option<Range<usize>> {
    let shape = |it: &Frame| (it.width, it.height);
    let Some(before) = before.filter(|it| shape(it) == shape(frame) && it.palette == frame.palette)
    else {
        return Some(0..frame.height);
    };
    let rows = || before.pixels.chunks(frame.width).zip(frame.pixels.chunks(frame.width));
    Some(rows().position(|(old, new)| old != new)?..rows().rposition(|(old, new)| old != new)? + 1)
}

fn send_rows(frame: &Frame, tallness: f32, rows: &Range<usize>) {
    let &Frame { width, height, ref pixels, ref palette } = frame;
    let mut colours = [[0, 0, 0, u8::MAX]; 256];
    colours.iter_mut().zip(palette).for_each(|(colour, rgb)| colour[..3].copy_from_slice(rgb));
    let band = &pixels[rows.start * width..rows.end * width];
    let mut rgba = vec![[0; 4]; band.len()];
    // This crate is built for size, and there an iterator would cost a call for each pixel.
    let (out, mut at) = (&mut rgba[..], 0);
    while at < band.len() {
        out[at] = colours[band[at] as usize];
        at += 1;
    }
    send_with(&ToPage::Picture { width, height, tallness, top: rows.start }, rgba.as_flattened());
}

#[test]
fn only_the_rows_between_the_first_and_last_change_are_sent() {
    let frame = |pixels: [u8; 8]| Frame {
        width: 2,
        height: 4,
        pixels: pixels.into(),
        palette: vec![[0; 3], [9; 3]],
    };
    let blank = frame([0; 8]);
    assert_eq!(changed_rows(Some(&blank), &blank), None);
    assert_eq!(changed_rows(Some(&blank), &frame([0, 0, 1, 0, 0, 1, 0, 0])), Some(1..3));
    let recoloured = Frame { palette: vec![[1; 3]], ..blank.clone() };
    assert_eq!(changed_rows(Some(&blank), &recoloured), Some(0..4));
}
