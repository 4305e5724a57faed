; Blocks of the screen. A row of pixels is 64 bytes, of which the first 48 show.

; HL: the top left byte; C: bytes across; B: rows.
clear_block:
        lxi d, {ROW_BYTES}
.row:
        push h
        mov a, c
.byte:
        mov m, d
        inr l
        dcr a
        jnz .byte
        pop h
        dad d
        dcr b
        jnz .row
        ret

; B: how many rows, from the top. The stack pointer writes them, as it reads in raise_rows.
clear_top_rows:
        lxi h, 0
        mov d, h
        dad sp
        shld .restore + 1
        lxi h, {VIDEO} + {COLUMNS}
.row:
        sphl
        mov e, d
        mvi a, {COLUMNS} / 12
.twelve_bytes:
        push d
        push d
        push d
        push d
        push d
        push d
        dcr a
        jnz .twelve_bytes
        mvi e, {ROW_BYTES}
        dad d
        dcr b
        jnz .row
.restore:
        lxi sp, 0
        ret

; DE: the first row to fill, from a row of text lower; B: how many rows.
; The stack pointer reads the screen, which is safe because nothing interrupts a PMD 85.
raise_rows:
        lxi h, 0
        dad sp
        shld .restore + 1
.row:
        lxi h, {CELL_HEIGHT} * {ROW_BYTES}
        dad d
        sphl
        xchg
        mvi a, 12
.four_bytes:
        pop d
        mov m, e
        inr l
        mov m, d
        inr l
        pop d
        mov m, e
        inr l
        mov m, d
        inr l
        dcr a
        jnz .four_bytes
        lxi d, {ROW_BYTES} - 48
        dad d
        xchg
        dcr b
        jnz .row
.restore:
        lxi sp, 0
        ret

; HL: the cell's top byte; DE: the glyph.
paint_cell:
        lxi b, {ROW_BYTES}
        mov m, b
        dad b
        mov m, b
        mvi a, 8
.row:
        push psw
        dad b
        ldax d
        mov m, a
        inx d
        pop psw
        dcr a
        jnz .row
        ret
