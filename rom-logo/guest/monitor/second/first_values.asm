reset_variables:
        lxi d,{FIRST_VALUES}
        lxi h,{LINE}
.row:   lxi b,{VARIABLES_IN_ROW}
.byte:  ldax d
        mov m,a
        inx d
        inx h
        dcr c
        jnz .byte
        mvi c,{ROW} - {VARIABLES_IN_ROW}
        dad b
        mov a,h
        cpi high({LINE} + {ROWS_OF_VARIABLES} * {ROW})
        jnz .row
        ret

; Each group is the 16 bytes at the end of a screen row. services/variables.rs names those that
; ours uses. The others are as programs find them under the original.
        org {FIRST_VALUES}
        dw {crate::WORK}, 0xFFC0                ; C030: the dialog line, and its place
        dw {crate::WORK} + {LINE_LENGTH} - 1, 0, {crate::WORK}
        db 0, 0x45                              ; the attribute
        dw {text::CAPITALS} - ' ' * {GLYPH}, {HOME}

        dw {STACK}, 0, {messages::READY}, 0     ; C070
        dw {crate::WORK} + 0x82, 0, 0, 0

        dw {NO_GLYPHS}                          ; C0B0: the fonts
        dw {text::CAPITALS} + {GLYPH}, {text::CAPITALS} + 33 * {GLYPH}
        dw {text::SMALL_LETTERS} + {GLYPH}
        dw {NO_GLYPHS}, {NO_GLYPHS}, {SEVENTH_FONT}, {EIGHTH_FONT}

        nop                                     ; C0F0: the hook
        db {JMP}
        dw {BARE_RETURN}
        db 234, 9                               ; scrolling and printing
        dw 0xFAB0, 0xFD00
        db 0xFB, {screen::COLUMNS}
        dw 9 * {ROW}
        db {screen::COLUMNS}, 0x20

        dw {BEEP}, {keys::EDITING_TABLE} - 2    ; C130
        db 0, 0, '?', 0
        dw 0, {crate::WORK} + 0x52, 0, 0

        dw 0, 0, 0, 0                           ; C170
        db {keys::NO_KEY}, 0
        dw 0, {crate::WORK}, {crate::WORK} - 0x200

; The header's row and the four bytes after it need no values, so a message lies there.
        org {messages::BAD_DATA}
        db "++ Error in data ++\r"

; The pen's code, at C1F4. BASIC makes the two CPI an ANI and an ORI, and each NOP a CMA.
        org {FIRST_VALUES} + 0x74
        mov a,m
        cpi {screen::PIXELS}
        cpi 0
        nop
        xra b
        nop
        mov m,a
        ret
        dw {serial::TAPE_DIVISOR}
