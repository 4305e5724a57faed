//! What a board offers to type on. `libraries::editor` is written against this trait.

/// Rows of characters with a cursor, and the keyboard that goes with them.
pub trait TextScreen {
    /// Characters in a row.
    const COLUMNS: u8;
    /// Rows of characters.
    const ROWS: u8;
    /// Whether the line editor hands over a line each time that typing has filled its draft.
    const TAKES_LINES_IN_PARTS: bool = false;
    /// Whether [`Self::read_key`] may ask the line editor to put its draft aside.
    const PUTS_LINES_ASIDE: bool = false;

    /// The first of the rows that scroll. Those above it show a picture.
    fn text_top() -> u8;
    /// The cursor's column.
    fn column() -> u8;
    /// The cursor's row.
    fn row() -> u8;
    /// Moves the cursor.
    fn set_cursor(column: u8, row: u8);
    /// Prints a character or ends the line. After the last column it goes on in the next row.
    fn put(code: u8);
    /// Clears from the cursor to the end of its row.
    fn clear_to_row_end();
    /// Waits for a key, and gives its character or one of [`super::keyboard::key`].
    fn read_key() -> u8;
    /// Sounds a warning.
    fn beep();
}
