draw_glyph:                     ; A code, HL place; keeps BC, DE, HL
        push b
        push d
        push h
        call glyph_end
        xchg
        pop h
        push h
        lxi b,-{RISE}
        dad b
        lda {ATTRIBUTE}
        mov b,a
        mvi c,{GLYPH}
        mov a,e
        ani {CUT_BITS}
        jnz .cut
.row:   dcx d
        ldax d
        xra b
        mov m,a
        mov a,l
        sui {ROW}
        mov l,a
        jnc .next
        dcr h
.next:  dcr c
        jnz .row
        mvi a,{IS_FIRST}
        ora a
        jnz .done
        mov m,b
.done:  pop h
        pop d
        pop b
        ret
.cut:   dcx d                   ; passes a row without drawing it
        dcr c
        push b
        lxi b,-{ROW}
        dad b
        pop b
        mov a,e
        ani {CUT_BITS}
        jnz .cut
        jmp .row

blank_rows:                     ; HL first row, B count; pushing is the fastest way to fill
        xchg
        lxi h,0
        dad sp
        shld {SAVED_STACK}
        lxi h,{COLUMNS}
        dad d
        lda {ATTRIBUTE}
        mov d,a
        mov e,a
        mov a,b
.row:   sphl
        mvi c,{COLUMNS} / 8
.bytes: push d
        push d
        push d
        push d
        dcr c
        jnz .bytes
        lxi b,{ROW}
        dad b
        dcr a
        jnz .row
        lhld {SAVED_STACK}
        sphl
        ret

scroll:                         ; B rows, C step -> HL the row after them
        mov a,c                 ; the step times 64
        rrc
        rrc
        mov h,a
        ani -{ROW}
        mov e,a
        mov a,h
        ori high({SCREEN})
        mov d,a
        lxi h,{SCREEN}

move_rows:                      ; DE from, HL to, B rows
        mvi a,high({crate::ROM})
        cpi {paging::ROM_PAGE}
        jnz .plain
        call {paging::copy_hidden_row}
        jmp .next
.plain: call copy_row
.next:  mov a,b
        lxi b,{ROW} - {COLUMNS}
        dad b
        xchg
        dad b
        xchg
        mov b,a
        dcr b
        jnz move_rows
        ret

copy_row:                       ; DE from, HL to; both move to the row's end; keeps B
        mvi c,{COLUMNS} / 3
.bytes: ldax d
        mov m,a
        inr e
        inr l
        ldax d
        mov m,a
        inr e
        inr l
        ldax d
        mov m,a
        inr e
        inr l
        dcr c
        jnz .bytes
        ret
