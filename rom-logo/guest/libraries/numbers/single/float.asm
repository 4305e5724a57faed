; Floating point, rounded to nearest with ties to even.
;
; A packed number is in BCDE: B the exponent, C the sign over the top of the mantissa, DE the rest.
; An operation finds its left operand at LEFT, takes the right one in BCDE, and leaves its result there.
;
; An unpacked one has its mantissa in CHL with the leading bit in place, 8 more bits in B, the
; exponent in D and the sign in bit 7 of E. Bits that fall off B stick in its lowest.

negate_packed:
        mov a, b
        ora a
        rz
        mov a, c
        xri 0x80
        mov c, a
        ret

left_plus:
        lhld {LEFT} + 2
        mov a, b
        cmp h
        jc .ordered
        push b
        push h
        pop b
        lhld {LEFT}
        xchg
        shld {LEFT}
        pop h
.ordered:
        xchg                    ; the larger exponent is in D, and that number's low word at LEFT
        mov a, b
        ora a
        jz .add
        mov a, c
        xra e
        push psw                ; minus: the signs differ
        mov a, c
        ori 0x80
        mov c, a
        push d
        mov a, d
        sub b
        mvi b, 0
        jz .aligned
        mov d, a
.align:
        mov a, c
        ora a
        call shift_right
        jnc .exact
        ori 1
        mov b, a
.exact:
        dcr d
        jnz .align
.aligned:
        pop d
        pop psw
        jm .subtract
.add:
        call add_larger
        jnc round
        inr d
        mov a, c
        call shift_right
        jnc round
        jmp stick
.subtract:
        call negate_mantissa
        call add_larger
        jc normalise
        call negate_mantissa
        mov a, e
        cma
        mov e, a

; Packs an unpacked number whose mantissa may begin with zeroes.
normalise:
        mov a, c
        ora a
        jm round
        jnz .bit
        mov c, h
        mov h, l
        mov l, b
        mov b, a
        mov a, d
        sui 9
        mov d, a
        inr d
        jnc normalise
        jmp zero
.bit:
        dad h
        ral
        mov c, a
        mov a, b
        add a
        mov b, a
        jnc .shifted
        inr l
.shifted:
        dcr d
        jnz normalise

zero:
        lxi b, 0
        mov d, b
        mov e, b
        ret

round:
        mov a, l
        rrc
        mov a, b
        aci 0x7F                ; carries above the half, and at the half if the mantissa is odd
        jnc .pack
        inx h
        mov a, h
        ora l
        jnz .pack
        inr c
        jnz .pack
        inr d
.pack:
        mov b, d
        mov a, e
        xra c
        ani 0x80
        xra c
        mov c, a
        xchg
        ret

add_larger:
        mov a, e
        ori 0x80
        push d
        xchg
        lhld {LEFT}
        dad d
        pop d
        adc c
        mov c, a
        ret

negate_mantissa:
        xra a
        sub b
        mov b, a
        call negate_borrowing
        mvi a, 0
        sbb c
        mov c, a
        ret

; HL = -HL - carry.
negate_borrowing:
        mvi a, 0
        sbb l
        mov l, a
        mvi a, 0
        sbb h
        mov h, a
        ret

; Begins a product or quotient. Carry and A: what to add to the left exponent, 9 bits with a sign.
; It leaves the result's exponent and sign on the stack and goes on into `mantissas`, or ends the
; caller with a result that is out of range.
exponent_and_sign:
        lhld {LEFT} + 2
        jc .lower
        inr h
        dcr h
        jz .zero
        add h
        jc .huge
        cpi 0xFF
        jnz .in_range
.huge:
        pop h
        mvi b, 0xFF
        ret
.lower:
        add h
        jz .zero
        jc .in_range
.zero:
        pop h
        jmp zero
.in_range:
        mov h, a
        mov a, l
        xra c
        mov l, a
        xthl
        push h

; The right operand's mantissa into BDE, and the left one's into CHL.
mantissas:
        mov a, c
        ori 0x80
        mov b, a
        lhld {LEFT}
        lda {LEFT} + 2
        ori 0x80
        mov c, a
        ret

left_times:
        mov a, b
        ora a
        rz
        sui {BIAS}
        call exponent_and_sign
        mov a, b
        sta {SCRATCH}           ; the multiplicand is SCRATCH and DE
        push b
        mov b, l
        mov a, h
        lxi h, 0
        mov c, l
        push psw
        ora b                   ; a small whole number has only its top byte
        jz .top
        call multiply_8
        pop psw
        push b
        mov b, a
        call multiply_8
        pop psw
        ora b
        push psw
.top:
        pop psw
        xthl
        mov b, l
        pop h
        push psw                ; not zero: bits were lost
        call multiply_8
        pop psw
        pop d
        ora a
        jmp stick_and_normalise

; Adds the multiplicand times B to CHL, and shifts the lowest byte of the sum out into B.
multiply_8:
        call multiply_4
multiply_4:
        call multiply_2
multiply_2:                     ; twice the same, since a call would add a quarter to its time
        mov a, b
        rar
        mov a, c
        jnc .shift
        dad d
        lda {SCRATCH}
        adc c
.shift:
        rar
        mov c, a
        mov a, h
        rar
        mov h, a
        mov a, l
        rar
        mov l, a
        mov a, b
        rar
        mov b, a
        rar
        mov a, c
        jnc shift_right
        dad d
        lda {SCRATCH}
        adc c

; Shifts the carry and AHLB right, into CHLB and the carry. A is the new B.
shift_right:
        rar
        mov c, a
        mov a, h
        rar
        mov h, a
        mov a, l
        rar
        mov l, a
        mov a, b
        rar
        mov b, a
        ret

; The right operand must not be zero.
left_over:
        mvi a, {BIAS} + 1
        sub b
        call exponent_and_sign
        call reduce
        mvi a, 1
        ral
        call quotient_bits
        push psw
        call quotient_byte
        push psw
        call quotient_byte
        push psw
        mvi a, 0x40
        call quotient_bits
        rrc
        rrc
        mov b, a
        mov a, c
        ora h
        ora l
        pop d
        pop h
        mov l, d
        pop d
        mov c, d
        pop d

stick_and_normalise:
        jz normalise
stick:
        mov a, b
        ori 1
        mov b, a
        jmp normalise

; Shifts bits of the quotient into A until its highest 1 falls out.
quotient_byte:
        mvi a, 1
quotient_bits:
        sta {SCRATCH}
        call double_and_reduce
        lda {SCRATCH}
        ral
        jnc quotient_bits
        ret

double_and_reduce:
        dad h
        mov a, c
        ral
        mov c, a
        jc take_divisor

; Takes BDE from CHL if it fits, and then sets the carry.
reduce:
        mov a, l
        sub e
        mov a, h
        sbb d
        mov a, c
        sbb b
        cmc
        rnc
take_divisor:
        mov a, l
        sub e
        mov l, a
        mov a, h
        sbb d
        mov h, a
        mov a, c
        sbb b
        mov c, a
        stc
        ret

; The exact remainder, with the sign of the left operand. The right one must not be zero.
left_remainder:
        lhld {LEFT} + 2
        mov a, h
        sub b
        jnc .divide
        mov b, h
        mov c, l
        lhld {LEFT}
        xchg
        ret
.divide:
        mov h, b
        push h
        push psw
        call mantissas
        call reduce
.bit:
        pop psw
        sui 1
        jc .done
        push psw
        call double_and_reduce
        jmp .bit
.done:
        pop d
        mvi b, 0
        jmp normalise

; HL: the coefficients; E: how many.
horner:
        mov a, e
        call load_next
.term:
        dcr a
        rz
        push psw
        push h
        call store_left
        lxi h, {ARGUMENT}
        call load_next
        call left_times
        call store_left
        pop h
        call load_next
        push h
        call left_plus
        pop h
        pop psw
        jmp .term

store_left:
        xchg
        shld {LEFT}
        mov h, b
        mov l, c
        shld {LEFT} + 2
        ret

load_next:
        mov e, m
        inx h
        mov d, m
        inx h
        mov c, m
        inx h
        mov b, m
        inx h
        ret

; HL -> BCDE.
from_whole:
        mvi d, {BIAS} + 24
        mov e, h
        mov a, h
        ora a
        cm negate_borrowing
        lxi b, 0
        jmp normalise

; BCDE -> HL: the nearest whole number, at most 16384 in size; zero flag: it is exact.
to_whole:
        lxi h, 0
        mov a, b
        ora a
        rz
        sui {BIAS}
        rc
        mov b, a
        cpi 15
        mov a, c
        jnc .huge
        ori 0x80
.shift:
        dcr b
        jm .shifted
        dad h
        xchg
        dad h
        xchg
        ral
        jnc .shift
        inx h
        jmp .shift
.huge:
        mvi h, 0x40
        mov a, h
.shifted:
        ora a
        jp .rounded
        inx h
.rounded:
        ora d
        ora e
        push psw
        mov a, c
        ora a
        cm negate_borrowing
        pop psw
        ret
