        org {ROM} + 0x4CE
glyph_end:                      ; A code -> HL
        mov c,a
        rrc
        rrc
        rrc
        rrc
        ani 0x0E
        adi low({FONTS})
        mov l,a
        mvi h,high({FONTS})
        mov e,m
        inx h
        mov d,m
        lxi h,{STAND_IN} + {GLYPH}
        inr d
        rz
        dcr d
        mov a,c
        add a
        add a
        add a
        mov l,a
        mvi h,0
        dad d
        ret

        org {ROM} + 0x500
print:                          ; A code; keeps BC, DE, HL
        push b
        push d
        push h
        lxi h,.done
        push h
        lhld {CURSOR}
        ora a
        rz
        cpi {LINE_FEED}
        rz
        cpi {CLEAR}
        jz {screen::clear}
        cpi {END_OF_LINE}
        jz new_line
        pop b
        cpi {BACKSPACE}
        dcx h
        jz .moved
        inx h
        mov b,a
        lda {TEXT_WIDTH}
        mov c,a
        mov a,l
        ani {ROW} - 1
        cmp c
        push b
        cnc new_line
        pop psw
        lhld {CURSOR}
        call draw_glyph
        inx h
.moved: shld {CURSOR}
.done:  pop h
        pop d
        pop b
        xra a
        stc
        ret

new_line:                       ; HL cursor
        lda {SCROLL_PAGE}
        dcr a
        cmp h
        jc .scroll
        mov a,l
        ani -{ROW}
        mov e,a
        mov d,h
        lhld {LINE_PITCH}
        dad d
        shld {CURSOR}
        ret
.scroll:
        lhld {SCROLLED_ROWS}    ; and the step, which follows it
        mov b,l
        mov c,h
        call {screen::scroll}
        jmp {blank_last_line}

; A Logo cassette starts by drawing this line over the stack. That needs the return address of
; the call below to end in 64, and to be the third on the stack at the prompt.
        org {ROM} + 0x855
draw_visible_line:
        lhld {FIRST_SHOWN}
draw_dialog:                    ; HL text
        xchg
        lhld {LINE_PLACE}
        lda {LINE_WIDTH}
        mov b,a
draw_text:                      ; DE text, HL place, B count
        ldax d
        call draw_glyph
        inx d
        inx h
        dcr b
        jnz draw_text
        ret

apply_pen:
        jmp {PEN_CODE}
