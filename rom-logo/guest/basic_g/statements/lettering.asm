paint_row:                      ; HL place, B mask, D x, E bits
        mov a, e
        ora a
        rz
        rar
        mov e, a
        lda {BIT_WIDTH}
        mov c, a
        jnc .gap
.ink:   call {super::drawing::PEN_CODE}
        mov a, b
        add a
        mov b, a
        add a
        cm .next_byte
        inr d
        rz
        dcr c
        jnz .ink
        jmp paint_row
.gap:   mov a, b
        add a
        mov b, a
        add a
        cm .next_byte
        inr d
        rz
        dcr c
        jnz .gap
        jmp paint_row
.next_byte:
        inx h
        mvi b, 1
        ret
