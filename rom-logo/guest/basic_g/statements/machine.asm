dawdle:                         ; HL rounds
        dcx h
        mov a, h
        ora l
        jnz dawdle
        ret
