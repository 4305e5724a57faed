; HL: from; DE: to; BC: how many.
copy:
        mov a, b
        ora c
        rz
        mov a, l
        sub e
        mov a, h
        sbb d
        jc .downwards
.upwards:
        mov a, m
        stax d
        inx h
        inx d
        dcx b
        mov a, b
        ora c
        jnz .upwards
        ret
.downwards:
        dad b
        xchg
        dad b
.byte:
        dcx h
        dcx d
        ldax d
        mov m, a
        dcx b
        mov a, b
        ora c
        jnz .byte
        ret
