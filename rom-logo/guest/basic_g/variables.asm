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
        inx h
        inx h
        inx h
        inx h
        jmp .next
