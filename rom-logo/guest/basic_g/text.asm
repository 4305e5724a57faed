accept:                         ; A character -> zero
        lhld {PLACE}
        cmp m
        rnz
        call advance
        xra a
        ret

advance:
        lhld {PLACE}
pass_space:
        inx h
read_from:                      ; HL place -> A
        mvi a, 0x20
        cmp m
        jz pass_space
        shld {PLACE}
current:
        lhld {PLACE}
        mov a, m
        ret

at_end:                         ; -> zero
        call current
        ora a
        rz
        xri 0x3A                ; a colon
        ret

at_digit:                       ; -> carry
        call current
        sui 0x30
        cpi 10
        ret

at_letter:                      ; -> carry
        call current
        ori 0x20
        sui 0x61
        cpi 26
        ret
