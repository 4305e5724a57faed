; It jumps by number, or the compiler would take everything that can fail to be recursive.
abandon:
        jmp {ABANDON}

need_room:                      ; HL end
        xchg
        lxi h, -{STACK_MARGIN}
        dad sp
        mov a, e
        sub l
        mov a, d
        sbb h
        rc
        mvi a, {Event::TooBig}
        jmp {ABANDON}
