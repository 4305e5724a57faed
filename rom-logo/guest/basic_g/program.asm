seek_from:                      ; HL line, DE number -> HL, and carry if that line has the number
        push h
        mov c, m
        inx h
        mov b, m
        mov a, b
        ora c
        jz .end
        inx h
        mov a, e
        sub m
        inx h
        mov a, d
        sbb m
        jc .passed
        dcx h
        mov a, e
        xra m
        jnz .next
        inx h
        mov a, d
        xra m
        jz .found
.next:  pop h
        mov h, b
        mov l, c
        jmp seek_from
.passed:
        ora a
.end:   pop h
        ret
.found: stc
        pop h
        ret
