//! Rectangles in points, which are pixels in a window of 800 by 600, and ways to cut them up.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

impl Area {
    pub fn cut_top(&mut self, height: f32) -> Self {
        let part = Self { height, ..*self };
        (self.y, self.height) = (self.y + height, self.height - height);
        part
    }

    pub fn cut_bottom(&mut self, height: f32) -> Self {
        self.height -= height;
        Self { y: self.y + self.height, height, ..*self }
    }

    pub fn cut_left(&mut self, width: f32) -> Self {
        let part = Self { width, ..*self };
        (self.x, self.width) = (self.x + width, self.width - width);
        part
    }

    pub fn cut_right(&mut self, width: f32) -> Self {
        self.width -= width;
        Self { x: self.x + self.width, width, ..*self }
    }

    /// Cuts a row off the top, and a gap after it.
    pub fn cut_row(&mut self, height: f32, gap: f32) -> Self {
        let row = self.cut_top(height);
        self.cut_top(gap);
        row
    }

    pub fn inset(self, across: f32, down: f32) -> Self {
        self.centred(self.width - 2.0 * across, self.height - 2.0 * down)
    }

    /// An area of another size around the same middle.
    pub fn centred(self, width: f32, height: f32) -> Self {
        Self {
            x: self.x + (self.width - width) / 2.0,
            y: self.y + (self.height - height) / 2.0,
            width,
            height,
        }
    }

    /// Equal columns with gaps between them.
    pub fn columns<const N: usize>(self, gap: f32) -> [Self; N] {
        let width = (self.width + gap) / N as f32 - gap;
        std::array::from_fn(|index| Self {
            x: self.x + index as f32 * (width + gap),
            width,
            ..self
        })
    }
}
