; A number comes in DE and HL, with its exponent in D. While it is worked on, its fraction fills
; D E H L, with L as a guard; B is its exponent, and bit 7 of C its sign. An exponent of 256 is 0.

EXPONENT equ {ACCUMULATOR} + 3
SIGN_BYTE equ {ACCUMULATOR} + 2

get:    lhld SIGN_BYTE
        xchg
        lhld {ACCUMULATOR}
        ret

store:                          ; HL place
        lxi d, {ACCUMULATOR}
        mvi b, 4
.byte:  ldax d
        inx d
        mov m, a
        inx h
        dcr b
        jnz .byte
        ret

negate: lda SIGN_BYTE           ; keeps DE and HL
        xri 0x80
        sta SIGN_BYTE
        ret

exchange:                       ; of the accumulator and DE HL; keeps A
        push h
        lhld {ACCUMULATOR}
        xthl
        shld {ACCUMULATOR}
        lhld SIGN_BYTE
        xchg
        shld SIGN_BYTE
        pop h
        ret

compare:                        ; -> A
        mov a, d
        ora a
        jz .from_zero
        call sign
        jz .by_left
        xra e
        jm .by_left
        lxi b, EXPONENT
        ldax b
        cmp d
        jnz .differ
        dcx b
        ldax b
        cmp e
        jnz .differ
        dcx b
        ldax b
        cmp h
        jnz .differ
        dcx b
        ldax b
        sub l
        rz
.differ:
        cmc
        rar
        xra e
        jmp sign_of_a
.by_left:
        mov a, e
        jmp sign_of_a
.from_zero:
        call sign
        cma
        inr a
        ret

sign:   lda EXPONENT            ; -> A, and zero if that is 0
        ora a
        rz
        lda SIGN_BYTE
sign_of_a:
        add a
        sbb a
        ori 1
        ret

spread:                         ; DE HL -> the fraction, with the sign in C; keeps B
        mov c, e
        mov a, e
        ori 0x80
        mov d, a
        mov e, h
        mov h, l
        mvi l, 0
        ret

shift_right:                    ; by B bits, with those of C coming in
        mov a, b
        sui 8
        jc .bits
        mov b, a
        call drop_byte
        jmp shift_right
.bits:  dcr b
        rm
        mov a, c
        rar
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
        jmp .bits

drop_byte:
        mov l, h
        mov h, e
        mov e, d
        mov d, c
        ret

halve:  mov a, d                ; the carry comes in at the top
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
        ret

double: dad h                   ; the top bit goes to the carry
        mov a, e
        ral
        mov e, a
        mov a, d
        ral
        mov d, a
        ret

change_sign:                    ; of the fraction, as a whole number of 32 bits
        xra a
        sub l
        mov l, a
        mvi a, 0
        sbb h
        mov h, a
        mvi a, 0
        sbb e
        mov e, a
        mvi a, 0
        sbb d
        mov d, a
        ret

top_byte:                       ; -> B: the first byte of the accumulator's fraction
        lda SIGN_BYTE
        ori 0x80
        mov b, a
        ret

add_fraction:                   ; adds the accumulator's, whose first byte is in B
        lda {ACCUMULATOR}
        add h
        mov h, a
        lda {ACCUMULATOR} + 1
        adc e
        mov e, a
        mov a, b
        adc d
        mov d, a
        ret

subtract:
        call negate
add:    lda EXPONENT
        cmp d
        cc exchange
        mov a, d
        ora a
        rz
        lda EXPONENT
        sub d
        cpi 25
        rnc
        mov b, a
        call spread
        lda SIGN_BYTE
        xra c
        push psw
        mvi c, 0
        call shift_right
        call top_byte
        pop psw
        jm .unlike
        call add_fraction
        call own_scale
        jnc round
        call halve
        inr b
        jmp round
.unlike:
        call change_sign
        call add_fraction
        call own_scale
        jc normalise
        mov a, c
        cma
        mov c, a
        jmp negative

own_scale:                      ; -> B and C of the accumulator
        lda EXPONENT
        mov b, a
        lda SIGN_BYTE
        mov c, a
        ret

floor:  lda EXPONENT
        cpi {WHOLE_EXPONENT}
        rnc
        call whole_fraction
        mvi b, {WHOLE_EXPONENT}
        jmp signed

set_byte:
        mov l, a
        mvi h, 0
set_whole:
        xchg
        mov c, d
        lxi h, 0x9000
        mov b, h
        mov h, l
signed: mvi l, 0
        mov a, c
        ora a
        jp normalise
negative:
        call change_sign
normalise:
        mov a, d
        ora a
        jm round
        ora e
        ora h
        ora l
        jz zero
        push b
.bytes: mov a, d
        ora a
        jnz .bits
        mov d, e
        mov e, h
        mov h, l
        mov l, a
        mov a, b
        sui 8
        mov b, a
        jmp .bytes
.bit:   dcr b
        dad h
        mov a, e
        ral
        mov e, a
        mov a, d
        adc a
        mov d, a
.bits:  jp .bit
        pop psw                 ; it has underflowed if the exponent has passed through zero
        dcr a
        dcr b
        cmp b
        inr b
        jc zero
round:  mov a, l
        mov l, h
        mov h, e
        mov e, d
        mov d, b
        add a
        jnc .pack
        inr l
        jnz .pack
        inr h
        jnz .pack
        inr e
        jnz .pack
        inr d
.pack:  mov a, e                ; the sign replaces the first bit
        add a
        mov e, a
        mov a, c
        add a
        mov a, e
        rar
        mov e, a
        mov a, d
        ora a
        jnz set
overflow:
        mvi a, {Event::Overflow}
        jmp abandon

zero:   lxi h, 0
        mov d, h
        mov e, h
set:    shld {ACCUMULATOR}
        xchg
        shld SIGN_BYTE
        ret

whole_bits:                     ; -> D HL
        call whole_fraction
        mov l, h
        mov h, e
        ret

whole_fraction:                 ; -> D E H: the accumulator rounded down; C: its sign in every bit
        call get
        mvi a, {WHOLE_EXPONENT}
        sub d
        mov b, a
        call spread
        call sign
        cm change_sign
        call sign
        add a
        sbb a
        mov c, a
        jmp shift_right

scale:  mov d, a
        call add_exponents
        mov a, b
        sta EXPONENT
        ret

; -> B: D + the accumulator's exponent - 128. If the result is zero, it returns from its caller.
add_exponents:
        lda EXPONENT
        ora a
        jz vanish
add_to_exponent:
        inr d
        dcr d
        jz vanish
        add d
        jc .large
        sui 0x81
        jc vanish
        inr a
        mov b, a
        ret
.large: adi 0x80
        mov b, a
        rnc
        jmp overflow

vanish: pop h
        jmp zero

product_sign:                   ; spreads the operand, and leaves the result's sign in C
        call spread
        lda SIGN_BYTE
        xra c
        mov c, a
        ret

multiply:
        call exchange           ; the right operand's bytes are gone through, and are often zero
        call add_exponents
        call product_sign
        push b
        push d
        push d
        mov a, h
        lxi h, 0
        mov d, h
        mov e, h
        call multiply_byte
        pop b
        mov a, c
        call multiply_byte
        pop psw
        call multiply_byte
        pop b
        jmp normalise

multiply_byte:                  ; A
        mov c, a
        ora a
        jz drop_byte
        call top_byte
        mov a, c
        stc
.bit:   rar
        mov c, a
        cc add_fraction
        mov a, d                ; as `halve`, whose call would cost a tenth of the time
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
        mov a, c
        cpi 2
        jnc .bit
        ret

divide_by:
        call exchange
divide: lda EXPONENT
        ora a
        cma
        jz .by_zero
        call add_to_exponent
        inr b
        jz overflow
        inr b
        call product_sign
        push b
        mov a, d                ; the remainder is kept as its complement, so that adding takes away
        cma
        mov d, a
        mov a, e
        cma
        mov e, a
        mov a, h
        cma
        mov h, a
        mvi c, 0xFF
        call top_byte
        call divide_byte
        push h
        call divide_byte
        push h
        call divide_byte
        push h
        call divide_byte
        pop d
        mov h, e
        pop d
        pop b
        mov d, c
        pop b
        jmp normalise
.by_zero:
        mvi a, {Event::DivisionByZero}
        jmp abandon

divide_byte:                    ; C D E H the remainder's complement -> L
        mvi l, 0xFF
        mvi a, 8
.bit:   sta {BITS_LEFT}
        push d
        push h
        call add_fraction
        sbb a
        ana c
        jz .fits
        pop h
        pop d
        call double
        jmp .next
.fits:  pop psw
        pop psw
        call double
        inr l
.next:  sbb a
        mov c, a
        lda {BITS_LEFT}
        dcr a
        jnz .bit
        ret

next_digit:                     ; E HL -> E HL, and the digit in A
        mov a, e
        mvi d, 0x2F
        lxi b, -100000 & 0xFFFF
.count: inr d
        dad b
        aci (-100000 >> 16) & 0xFF
        jc .count
        lxi b, 100000 & 0xFFFF
        dad b
        aci 100000 >> 16
        dad h
        adc a
        mov e, a
        mov b, h
        mov c, l
        dad h
        adc a
        dad h
        adc a
        dad b
        adc e
        mov e, a
        mov a, d
        ret

next_random:
        mvi b, {SEED_SHIFTS}
shift_seed:
        lhld {SEED} + 2
        xchg
        lhld {SEED}
        inr b
        jmp .test
.shift: call double
        sbb a
        ani {SEED_TAPS}
        xra l
        mov l, a
.test:  dcr b
        jnz .shift
        shld {SEED}
        xchg
        shld {SEED} + 2
        xchg
        lxi b, 0x8000
        jmp signed

last_random:
        mvi b, 0
        jmp shift_seed
