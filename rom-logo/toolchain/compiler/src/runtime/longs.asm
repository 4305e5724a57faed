; Arithmetic on 32 bits.
;
; The routines take the left operand in DE:HL, the low word of the right one in BC and its high
; word at {overflow}. They give their result in DE:HL.

rt_long_add:
        dad b
        lda {overflow}
        adc e
        mov e, a
        lda {overflow} + 1
        adc d
        mov d, a
        ret

; Carry is set after a borrow.
rt_long_subtract:
        mov a, l
        sub c
        mov l, a
        mov a, h
        sbb b
        mov h, a
        push h
        lhld {overflow}
        mov a, e
        sbb l
        mov e, a
        mov a, d
        sbb h
        mov d, a
        pop h
        ret

; The high words add only to the high word of the product, and are mostly zero.
rt_long_multiply:
        push h
        push b
        push h
        mov h, b
        mov l, c
        call rt_multiply
        xthl
        xchg
        lhld {overflow}
        call rt_multiply
        pop d
        dad d
        pop b
        xthl
        xchg
        lxi h, 0
        mvi a, 16
.bit:   xchg
        dad h
        xchg
        jnc .clear
        dad h
        jnc .add
        inx d
.add:   dad b
        jmp .carry
.clear: dad h
.carry: jnc .next
        inx d
.next:  dcr a
        jnz .bit
        xthl
        dad d
        xchg
        pop h
        ret

; Leaves the quotient at {scratch}. A divisor of one word takes two divisions of words. By any other
; the quotient is one word, which takes 16 steps.
rt_long_remainder:
        push h
        lhld {overflow}
        mov a, h
        ora l
        jnz .wide
        xchg
        mov d, b
        mov e, c
        call rt_divide
        shld {scratch} + 2
        xchg
        pop d
        call rt_divide_on
        shld {scratch}
        xchg
        lxi d, 0
        ret
.wide:  pop h
        shld {scratch}
        lxi h, 0
        shld {scratch} + 2
        xchg
        mvi a, 16
.bit:   push psw
        push h
        lhld {scratch}
        dad h
        shld {scratch}
        pop h
        mov a, l
        ral
        mov l, a
        mov a, h
        ral
        mov h, a
        mov a, e
        ral
        mov e, a
        mov a, d
        ral
        mov d, a
        call rt_long_subtract
        jnc .fits
        call rt_long_add
        jmp .next
.fits:  lda {scratch}
        inr a
        sta {scratch}
.next:  pop psw
        dcr a
        jnz .bit
        ret

rt_long_divide:
        call rt_long_remainder
rt_long_quotient:
        lhld {scratch} + 2
        xchg
        lhld {scratch}
        ret

rt_long_remainder_signed:
        push d
        call rt_long_divide_magnitudes
        jmp rt_long_take_sign

rt_long_divide_signed:
        lda {overflow} + 1
        xra d
        push psw
        call rt_long_divide_magnitudes
        call rt_long_quotient

rt_long_take_sign:
        pop psw
rt_long_negate_if_minus:
        ora a
        rp
        xra a
        sub l
        mov l, a
        mvi a, 0
        sbb h
        mov h, a
        mvi a, 0
        sbb e
        mov e, a
        sbb d
        sub e
        mov d, a
        ret

rt_long_divide_magnitudes:
        push h
        push d
        lhld {overflow}
        xchg
        mov h, b
        mov l, c
        mov a, d
        call rt_long_negate_if_minus
        mov b, h
        mov c, l
        xchg
        shld {overflow}
        pop d
        pop h
        mov a, d
        call rt_long_negate_if_minus
        jmp rt_long_remainder

; DE:HL = DE:HL << A.
rt_long_shift_left:
        dcr a
        rm
        xchg
        dad h
        xchg
        dad h
        jnc rt_long_shift_left
        inx d
        jmp rt_long_shift_left

rt_long_shift_right_signed:
        mov b, d
        jmp rt_long_shift_in

rt_long_shift_right:
        mvi b, 0
; Shifts DE:HL right A times, with bit 7 of B coming in.
rt_long_shift_in:
        mov c, a
.bit:   dcr c
        rm
        mov a, b
        ral
        mov a, d
        rar
        mov d, a
        mov a, e
        rar
        mov e, a
        mov a, h
        rar
        mov h, a
        mov a, l
        rar
        mov l, a
        jmp .bit
