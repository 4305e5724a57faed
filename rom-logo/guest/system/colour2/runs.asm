; HL start, BC most -> HL the first byte that differs from the start, or the one after the most.

skip_equal_ahead:
        mov a,m
        dcx b
        inr b
        inr c
.look:  cmp m
        rnz
        inx h
        dcr c
        jnz .look
        dcr b
        jnz .look
        ret

skip_equal_behind:
        mov a,m
        dcx b
        inr b
        inr c
.look:  cmp m
        rnz
        dcx h
        dcr c
        jnz .look
        dcr b
        jnz .look
        ret
