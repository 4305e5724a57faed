seek_keyword:                   ; HL index, B its token, C character
        lxi d, {TABLE}
        dad d
.test:  mov a, m
        ani 0xFF ^ {LAST}
        jz .found
        cmp c
        jz .found
        inr b
.pass:  mov a, m
        inx h
        add a
        jnc .pass
        jmp .test
.found: lxi d, -{TABLE}
        dad d
        ret
