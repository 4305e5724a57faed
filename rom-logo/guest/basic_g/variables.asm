find:                           ; DE name -> carry if it is found, and HL its value
        lhld {ARRAYS}
        mov b, h
        mov c, l
        lhld {VARIABLES}
.next:  mov a, l
        sub c
        mov a, h
        sbb b
        rnc
        mov a, m
        inx h
        xra e
        jnz .other
        mov a, m
        xra d
.other: inx h
        stc
        rz
        push b
        lxi b, {VARIABLE_BYTES} - 2
        dad b
        pop b
        jmp .next
