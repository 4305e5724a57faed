; Horner's rule for taylor.rs. The sum so far is the first factor of fractions.asm, and the share
; of the interval is the second.

; A = the number of the interval that the size of X lies in.
begin_polynomial:
    lhld {X} + EXPONENT
    mvi a, low(BIAS)
    sub l
    mov e, a
    mvi a, high(BIAS)
    sbb h
    mov d, a
    lxi h, {X}
    call shift_down
    call double_x
    call double_x
    lxi h, second_factor
    lxi d, {X} + TOP
.share:
    dcx d
    ldax d
    cma
    mov m, a
    inx h
    inx h
    mov a, e
    cpi low({X})
    jnz .share
    lxi h, 0
    shld {PRODUCT} + 8
    lda {X} + TOP
    ret

; The sum is the A bytes that end at PRODUCT + 9. Its product with the share ends a byte lower.
multiply_sum:
    mov c, a
    mov b, a
    lxi h, {PRODUCT} + 9
    lxi d, first_factor
.byte:
    mov a, m
    stax d
    dcx h
    inx d
    inx d
    dcr c
    jnz .byte
    mov a, b
    jmp multiply_fractions

; The sum = the B bytes at DE, plus the product; or less the product, if A is 1.
take_coefficient:
    mov c, a
    mov a, b
    cma
    lxi h, {PRODUCT} + 11 - 256
    add l
    mov l, a
    adc h
    sub l
    mov h, a
    xra a
    ora c
    jnz .subtract
.add:
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    dcr b
    jnz .add
    ret
.subtract:
    ldax d
    sbb m
    mov m, a
    inx d
    inx h
    dcr b
    jnz .subtract
    ret

; X = the sum of nine bytes.
end_polynomial:
    lhld {PRODUCT} + 1
    shld {X}
    lhld {PRODUCT} + 3
    shld {X} + 2
    lhld {PRODUCT} + 5
    shld {X} + 4
    lhld {PRODUCT} + 7
    shld {X} + 6
    lda {PRODUCT} + 9
    sta {X} + TOP
    lxi h, BIAS
    shld {X} + EXPONENT
    xra a
    sta {X} + SIGN
    jmp normalise_wide
