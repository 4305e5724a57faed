paint_row:                      ; HL place, B mask, D x, E bits
        mov a, e
        ora a
        rz
        lda {BIT_WIDTH}
        mov c, a
.pixel: mov a, e
        rar
        cc {PEN_CODE}
        mov a, b
        add a
        ani {PIXELS}
        jnz .moved
        inx h
        inr a
.moved: mov b, a
        inr d
        rz
        dcr c
        jnz .pixel
        mov a, e
        ora a
        rar
        mov e, a
        jmp paint_row
