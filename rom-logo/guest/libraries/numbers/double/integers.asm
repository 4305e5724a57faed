; Arithmetic on the operands of operands.rs when both are integers. Each routine sets the zero flag
; if it has left an integer in RESULT, and clears it if the work has to be done with doubles.

INTEGER equ 0x7FFF

add_integers:
    call are_integers
    rnz
    lhld {RIGHT} + 2
    mov b, h
    mov c, l
    lhld {RIGHT}
; RESULT = LEFT + BC:HL.
add_to_left:
    xchg
    lhld {LEFT}
    dad d
    xchg
    lhld {LEFT} + 2
    mov a, l
    adc c
    mov l, a
    mov a, h
    mov c, a
    adc b
    mov h, a
    ; It has overflowed if its sign is that of neither term.
    xra b
    mov b, a
    mov a, h
    xra c
    ana b
    rm
; RESULT = HL:DE.
give_integer:
    shld {RESULT} + 2
    xchg
    shld {RESULT}
    lxi h, 0
    shld {RESULT} + 4
    lxi h, INTEGER
    shld {RESULT} + 6
    xra a
    ret

subtract_integers:
    call are_integers
    rnz
    lxi h, {RIGHT}
    call fetch
    call negate_integer
    ; The least integer is its own negative.
    lda {RIGHT} + 3
    ana h
    rm
    mov b, h
    mov c, l
    xchg
    jmp add_to_left

multiply_integers:
    call take_sizes
    rnz
    ; BC becomes a factor of 16 bits, and SIZE the other one.
    mov a, h
    ora l
    jz .short
    push h
    lhld {SIZE} + 2
    mov a, h
    ora l
    pop h
    rnz
    shld {SIZE} + 2
    lhld {SIZE}
    xchg
    shld {SIZE}
.short:
    mov b, d
    mov c, e
    lxi h, 0
    mov d, h
    mov e, l
    mov a, b
    ora a
    cnz .by_byte
    rnz
    mov a, c
    call .by_byte
    rnz
    jmp give_signed
; HL:DE = HL:DE * 256 + SIZE * A, with the zero flag unless that overflows.
.by_byte:
    push b
    mvi b, 8
    mov c, a
.bit:
    xchg
    dad h
    xchg
    mov a, l
    ral
    mov l, a
    mov a, h
    adc a
    mov h, a
    jm .done
    mov a, c
    add a
    mov c, a
    jnc .next
    push h
    lhld {SIZE}
    dad d
    xchg
    pop h
    lda {SIZE} + 2
    adc l
    mov l, a
    lda {SIZE} + 3
    adc h
    mov h, a
    jm .done
.next:
    dcr b
    jnz .bit
.done:
    pop b
    ret

; Gives the quotient only if it is whole.
divide_integers:
    call take_sizes
    rnz
    call divide_sizes
    mov a, h
    ora l
    ora d
    ora e
    rnz
    lxi h, {QUOTIENT}
    call fetch
; RESULT = HL:DE, negated if the operands' signs differ.
give_signed:
    lda {LEFT} + 3
    mov b, a
    lda {RIGHT} + 3
    xra b
    cm negate_integer
    jmp give_integer

remainder_of_integers:
    call take_sizes
    rnz
    call divide_sizes
    lda {LEFT} + 3
    ora a
    cm negate_integer
    jmp give_integer

; QUOTIENT = HL:DE / SIZE, and HL:DE = what is left.
divide_sizes:
    shld {QUOTIENT} + 2
    xchg
    shld {QUOTIENT}
    lhld {SIZE} + 2
    lda {SIZE} + 1
    ani 0x80
    ora h
    ora l
    jnz .long
    lhld {SIZE}
    sub l
    mov e, a
    sbb a
    sub h
    mov d, a
    lxi h, 0
    lxi b, {QUOTIENT} + 3
.byte:
    ldax b
    ora h
    ora l
    jz .next_byte
    ldax b
    push b
    mvi b, 8
.bit:
    dad h
    add a
    jnc .shifted
    inr l
.shifted:
    push h
    dad d
    jnc .too_small
    xthl
    inr a
.too_small:
    pop h
    dcr b
    jnz .bit
    pop b
    stax b
.next_byte:
    dcx b
    mov a, c
    cpi low({QUOTIENT} - 1)
    jnz .byte
    xchg
    lxi h, 0
    ret
.long:
    ; The quotient has 16 bits at most, so the dividend's high word is the first remainder.
    lxi h, 0
    shld {QUOTIENT} + 2
    mvi b, 16
.long_bit:
    push b
    push h
    lhld {QUOTIENT}
    dad h
    shld {QUOTIENT}
    pop h
    mov a, e
    ral
    mov e, a
    mov a, d
    ral
    mov d, a
    mov a, l
    ral
    mov l, a
    mov a, h
    ral
    mov h, a
    push h
    push d
    mov b, h
    mov c, l
    lhld {SIZE}
    mov a, e
    sub l
    mov e, a
    mov a, d
    sbb h
    mov d, a
    lhld {SIZE} + 2
    mov a, c
    sbb l
    mov l, a
    mov a, b
    sbb h
    mov h, a
    jnc .fits
    pop d
    pop h
    jmp .next_bit
.fits:
    pop b
    pop b
    lda {QUOTIENT}
    inr a
    sta {QUOTIENT}
.next_bit:
    pop b
    dcr b
    jnz .long_bit
    ret

; SIZE = the size of RIGHT and HL:DE = that of LEFT, with the zero flag if both are integers above
; the least.
take_sizes:
    call are_integers
    rnz
    lxi h, {RIGHT}
    call .size
    rnz
    shld {SIZE} + 2
    xchg
    shld {SIZE}
    lxi h, {LEFT}
.size:
    call fetch
    mov a, h
    ora a
    cm negate_integer
    mov a, h
    ani 0x80
    ret

; Only the top word of an integer is all ones but for the sign: no operand is a NaN.
are_integers:
    lhld {LEFT} + 6
    mov a, h
    xri high(INTEGER)
    rnz
    inr l
    rnz
    lhld {RIGHT} + 6
    mov a, h
    xri high(INTEGER)
    rnz
    inr l
    ret

; HL:DE = the four bytes at HL.
fetch:
    mov e, m
    inx h
    mov d, m
    inx h
    mov a, m
    inx h
    mov h, m
    mov l, a
    ret

; HL:DE = -HL:DE.
negate_integer:
    xra a
    sub e
    mov e, a
    mvi a, 0
    sbb d
    mov d, a
    mvi a, 0
    sbb l
    mov l, a
    mvi a, 0
    sbb h
    mov h, a
    ret
