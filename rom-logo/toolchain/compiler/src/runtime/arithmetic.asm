; What the 8080 has no instruction for. `runtime/mod.rs` lists each routine's registers.

; HL = HL * DE. The loop ends with the multiplier's last set bit, so small numbers are quick.
rt_multiply:
        mov a, h
        cmp d
        jnc .ordered
        xchg
.ordered:
        mov b, d
        mov c, e
        xchg
        lxi h, 0
.bit:   mov a, b
        ora a
        rar
        mov b, a
        mov a, c
        rar
        mov c, a
        jnc .clear
        dad d
.clear: ora b
        rz
        xchg
        dad h
        xchg
        jmp .bit

; HL = HL / DE, and DE = the remainder.
rt_divide:
        xchg
        call rt_negate
        mov b, h
        mov c, l
        lxi h, 0
        mov a, d
        ora a
        jnz rt_divide_on
        mov d, e
        mov e, h
        mvi a, 8
        jmp rt_divide_on.bit

; The same for HL:DE / -BC, when the quotient fits a word. BC stays.
rt_divide_on:
        mvi a, 16
.bit:   dad h
        xchg
        jc .beyond
        dad h
        xchg
        jnc .try
        inr l
.try:   push h
        dad b
        jnc .short
        inx sp
        inx sp
.fits:  inr e
        dcr a
        jnz .bit
        xchg
        ret
.short: pop h
        dcr a
        jnz .bit
        xchg
        ret
.beyond:
        dad h
        xchg
        jnc .even
        inr l
.even:  dad b
        jmp .fits

rt_remainder:
        call rt_divide
        xchg
        ret

rt_remainder_signed:
        push h
        call rt_divide_magnitudes
        xchg
        jmp rt_take_sign

rt_divide_signed:
        mov a, h
        xra d
        push psw
        call rt_divide_magnitudes

; Negates HL if the word on the stack is negative.
rt_take_sign:
        pop psw
        ora a
        rp
rt_negate:
        xra a
        sub l
        mov l, a
        sbb h
        sub l
        mov h, a
        ret

rt_divide_magnitudes:
        xchg
        mov a, h
        ora a
        cm rt_negate
        xchg
        mov a, h
        ora a
        cm rt_negate
        jmp rt_divide

; HL = HL << A.
rt_shift_left:
        dcr a
        rm
        dad h
        jmp rt_shift_left

; HL = HL >> A.
rt_shift_right:
        mov e, a
.bit:   dcr e
        rm
        mov a, h
        ora a
        rar
        mov h, a
        mov a, l
        rar
        mov l, a
        jmp .bit

rt_shift_right_signed:
        mov e, a
.bit:   dcr e
        rm
        mov a, h
        ral
        mov a, h
        rar
        mov h, a
        mov a, l
        rar
        mov l, a
        jmp .bit

; Copies BC bytes, at least one, from HL to DE.
rt_copy:
        mov a, m
        stax d
        inx h
        inx d
        dcx b
        mov a, b
        ora c
        jnz rt_copy
        ret
