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
        mov a, m
        ret

current:
        lhld {PLACE}
        mov a, m
        ret

at_end:                         ; -> zero
        lhld {PLACE}
        mov a, m
        ora a
        rz
        xri 0x3A                ; a colon
        ret

at_digit:                       ; -> carry
        lhld {PLACE}
        mov a, m
        sui 0x30
        cpi 10
        ret

at_letter:                      ; -> carry
        lhld {PLACE}
        mov a, m
        ori 0x20
        sui 0x61
        cpi 26
        ret

skip_to:                        ; C stop
        lhld {PLACE}
        dcx h
        xra a
.turn:  xra c                   ; B is the stop outside quotation marks, and zero between them
        mov b, a
.next:  inx h
        mov a, m
        cpi 0x3B                ; no stop lies above the colon
        jnc .next
        ora a
        jz read_from
        cmp b
        jz read_from
        cpi 0x22
        jnz .next
        mov a, b
        jmp .turn
