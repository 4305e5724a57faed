//! What layout needs of a rectangle.

use crate::system::colour2::canvas::Bounds;
use crate::system::surface::Pixel;

/// The rectangle of a size, from the column and row of its top left corner.
pub fn rectangle(left: i16, top: i16, width: i16, height: i16) -> Bounds {
    Bounds { left, top, right: left + width, bottom: top + height }
}

impl Bounds {
    pub(super) fn columns(self) -> i16 {
        self.right - self.left
    }

    pub(super) fn rows(self) -> i16 {
        self.bottom - self.top
    }

    pub(super) fn holds(self, pixel: Pixel) -> bool {
        pixel.x >= self.left && pixel.x < self.right && pixel.y >= self.top && pixel.y < self.bottom
    }

    /// The same, less a margin all round.
    pub(super) fn inset(self, margin: i16) -> Self {
        let (width, height) = (self.columns() - 2 * margin, self.rows() - 2 * margin);
        rectangle(self.left + margin, self.top + margin, width, height)
    }

    /// What it has in common with another.
    pub(super) fn overlap(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// Its top left corner, if something of that size is to be in its middle.
    pub(super) fn centring(self, width: i16, height: i16) -> Pixel {
        self.corner().shifted((self.columns() - width) >> 1, (self.rows() - height) >> 1)
    }
}
