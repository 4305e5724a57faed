; The quotient and the square root of the registers of wide.asm, a bit at a time.

; X = X / Y, which is not zero.
divide_registers:
    lda {Y} + SIGN
    lxi h, {X} + SIGN
    xra m
    mov m, a
    lhld {Y} + EXPONENT
    xchg
    lhld {X} + EXPONENT
    mov a, l
    sub e
    mov l, a
    mov a, h
    sbb d
    mov h, a
    lxi d, BIAS - 2
    dad d
    shld {X} + EXPONENT
    lxi h, {Y}
    call is_short
    jz .short
    lxi h, {PRODUCT} + 17
    mvi b, 9
    mvi c, 2
.byte:
    push h
.bit:
    ; C gathers the bits of the quotient until its own first one falls out.
    call reduce_wide
    cmc
    mov a, c
    ral
    mov c, a
    jnc .bit
    pop h
    mov m, c
    dcx h
    mvi c, 1
    dcr b
    jnz .byte
    lxi h, {X}
    call any_of_nine
    jmp take_result
.short:
    ; A divisor of 13 bits leaves a remainder that fits in HL. DE is the divisor times -4.
    lhld {Y} + 7
    dad h
    dad h
    xra a
    sub l
    mov e, a
    sbb a
    sub h
    mov d, a
    lxi h, 0
    shld {PRODUCT} + 9
    lhld {X}
    shld {PRODUCT} + 11
    lhld {X} + 2
    shld {PRODUCT} + 13
    lhld {X} + 4
    shld {PRODUCT} + 15
    lhld {X} + 6
    mov a, l
    sta {PRODUCT} + 17
    lhld {X} + 7
    lxi b, {PRODUCT} + 17
.short_byte:
    ldax b
    push b
    mvi b, 8
.short_bit:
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
    jnz .short_bit
    pop b
    stax b
    dcx b
    mov a, c
    cpi low({PRODUCT} + 8)
    jnz .short_byte
    mov a, h
    ora l
    jmp take_result

; X = the square root of X, which is not negative. Y gathers twice the root, a bit at a time.
square_root:
    lhld {X} + EXPONENT
    lxi d, BIAS - 2
    dad d
    mov a, h
    ora a
    rar
    mov h, a
    mov a, l
    rar
    mov l, a
    shld {X} + EXPONENT
    cc double_x
    lxi h, 0
    shld {Y}
    shld {Y} + 2
    shld {Y} + 4
    shld {Y} + 6
    lxi h, {Y} + TOP
    mvi m, 0
    mvi b, 9
    mvi c, 0x10
.bit:
    mov a, m
    ora c
    mov m, a
    push h
    call reduce_wide
    pop h
    mov a, m
    jc .too_large
    add c
    jnc .tried
    inx h
    inr m
    dcx h
    jmp .tried
.too_large:
    xra c
.tried:
    mov m, a
    mov a, c
    rrc
    mov c, a
    jnc .bit
    dcx h
    dcr b
    jnz .bit
    lxi h, {Y}
    lxi d, {PRODUCT} + 9
    mvi b, 9
.copy:
    mov a, m
    stax d
    inx h
    inx d
    dcr b
    jnz .copy
    lxi h, {X}
    call any_of_nine
    jmp take_result

; Takes Y's mantissa from X's, or sets the carry flag if it is larger; then doubles X's. Keeps BC.
reduce_wide:
    lxi d, {X} + TOP
    lxi h, {Y} + TOP
.compare:
    ldax d
    cmp m
    jnz .known
    dcx d
    dcx h
    mov a, e
    cpi low({X} - 1)
    jnz .compare
.known:
    push psw
    lxi d, {X}
    lxi h, {Y}
    cnc subtract_nine
    call double_x
    pop psw
    ret
