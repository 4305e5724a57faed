show:                           ; A row
        lxi h, {SHOWN}
        cmp m
        rz
        mov m, a
        add a
        add a
        add a
        adi low({DIRECTORY} - 8)
        mov l, a
        mvi h, high({DIRECTORY})
        lxi d, {ROW}
        lxi b, 6
        call read_module
        lhld {ROW} + 4
        mov b, h
        mov c, l
        lhld {ROW} + 2
        xchg
        lhld {ROW}
read_module:                    ; HL source, DE target, BC count
        mvi a, {MODE}
        out {CONTROL_PORT}
        dcx b
        inr b
        inr c
.byte:  mov a, l
        out {LOW_PORT}
        mov a, h
        out {HIGH_PORT}
        inx h
        in {DATA_PORT}
        stax d
        inx d
        dcr c
        jnz .byte
        dcr b
        jnz .byte
        mvi a, 0xFF
        out {HIGH_PORT}
        ret
