; Floating point on the two registers of wide.rs, X and Y. Each holds nine bytes of mantissa, low
; byte first, whose leading one is bit 4 of the last; a biased exponent; and a sign. Whatever is
; shifted out sets the lowest bit, so that rounding to a double afterwards is correct.

TOP equ 8
EXPONENT equ 9
SIGN equ 11
BIAS equ 1023

; X = the number at HL.
unpack:
    mov e, m
    inx h
    mov d, m
    inx h
    xchg
    shld {X} + 2
    xchg
    mov e, m
    inx h
    mov d, m
    inx h
    xchg
    shld {X} + 4
    xchg
    mov e, m
    inx h
    mov d, m
    inx h
    xchg
    shld {X} + 6
    lxi h, 0
    shld {X}
    xchg
    mov e, m
    inx h
    mov d, m
    lxi h, 0x8001
    dad d
    mov a, h
    ora l
    jz .integer
    mov a, e
    ani 0x0F
    ori 0x10
    sta {X} + TOP
    xchg
    xra a
    dad h
    ral
    sta {X} + SIGN
    xra a
    dad h
    ral
    dad h
    ral
    dad h
    ral
    mov l, h
    mov h, a
    shld {X} + EXPONENT
    ora l
    rnz
    ; Zero and subnormal numbers have no leading one.
    inx h
    shld {X} + EXPONENT
    lxi h, {X} + TOP
    mov a, m
    ani 0x0F
    mov m, a
    jmp normalise_wide
.integer:
    lhld {X} + 2
    xchg
    lhld {X} + 4
    mov a, h
    rlc
    ani 1
    sta {X} + SIGN
    jz .magnitude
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
.magnitude:
    lxi b, BIAS + 28
    mov a, h
    ora l
    jnz .place
    xchg
    lxi b, BIAS + 12
.place:
    shld {X} + 7
    xchg
    shld {X} + 5
    lxi h, 0
    shld {X} + 2
    xra a
    sta {X} + 4
    mov h, b
    mov l, c
    shld {X} + EXPONENT
    jmp normalise_wide

; X = LEFT and Y = RIGHT.
unpack_operands:
    lxi h, {RIGHT}
    call unpack
    lhld {X}
    shld {Y}
    lhld {X} + 2
    shld {Y} + 2
    lhld {X} + 4
    shld {Y} + 4
    lhld {X} + 6
    shld {Y} + 6
    lhld {X} + 8
    shld {Y} + 8
    lhld {X} + 10
    shld {Y} + 10
    lxi h, {LEFT}
    jmp unpack

; RESULT = X, rounded to the nearest double, or to the even one of two. X is spoilt.
pack:
    lda {X} + TOP
    ora a
    lxi h, 0
    jz .exponent_only
    lhld {X} + EXPONENT
    dcx h
    mov a, h
    ora a
    jp .round
    xra a
    sub l
    mov e, a
    mvi a, 0
    sbb h
    mov d, a
    lxi h, {X}
    call shift_down
    lxi h, 0
.round:
    xchg
    lda {X} + 2
    rar
    lhld {X}
    mov a, l
    aci 0xFF
    mov a, h
    aci 0x7F
    jnc .rounded
    lxi h, {X} + 1
.carry:
    inx h
    inr m
    jz .carry
.rounded:
    ; DE is the exponent less one: adding the leading one, or the carry out of it, puts that right.
    lxi h, -2046
    dad d
    lxi h, 0x7FF0
    jc .exponent_only
    lhld {X} + 2
    shld {RESULT}
    lhld {X} + 4
    shld {RESULT} + 2
    lhld {X} + 6
    shld {RESULT} + 4
    xchg
    dad h
    dad h
    dad h
    dad h
    lda {X} + TOP
    mov e, a
    mvi d, 0
    dad d
.sign:
    lda {X} + SIGN
    rrc
    ora h
    mov h, a
    shld {RESULT} + 6
    ret
.exponent_only:
    xchg
    lxi h, 0
    shld {RESULT}
    shld {RESULT} + 2
    shld {RESULT} + 4
    xchg
    jmp .sign

; X's mantissa = the high half of PRODUCT, with its lowest bit set unless the zero flag is.
take_result:
    lhld {PRODUCT} + 9
    jz .exact
    mov a, l
    ori 1
    mov l, a
.exact:
    shld {X}
    lhld {PRODUCT} + 11
    shld {X} + 2
    lhld {PRODUCT} + 13
    shld {X} + 4
    lhld {PRODUCT} + 15
    shld {X} + 6
    lda {PRODUCT} + 17
    sta {X} + TOP

; Shifts X until its leading one is in place, unless it is zero.
normalise_wide:
    lda {X} + TOP
    cpi 0x20
    jnc .down
    cpi 0x10
    rnc
    ora a
    jz .by_bytes
    call double_x
    lxi d, -1
.adjust:
    lhld {X} + EXPONENT
    dad d
    shld {X} + EXPONENT
    jmp normalise_wide
.down:
    lxi h, {X} + TOP
    call halve
    lxi d, 1
    jmp .adjust
.by_bytes:
    lxi h, {X}
    call any_of_nine
    rz
    lhld {X} + 6
    shld {X} + 7
    lhld {X} + 4
    shld {X} + 5
    lhld {X} + 2
    shld {X} + 3
    lhld {X}
    shld {X} + 1
    xra a
    sta {X}
    lxi d, -8
    jmp .adjust

; Swaps X and Y.
exchange:
    lxi h, {X}
    lxi d, {Y}
    mvi b, 12
.next:
    mov c, m
    ldax d
    mov m, a
    mov a, c
    stax d
    inx h
    inx d
    dcr b
    jnz .next
    ret

; A = the first seven bytes at HL together, with the zero flag; HL is left at the eighth.
is_short:
    mov a, m
    inx h
    ora m
    inx h
    ora m
    inx h
    ora m
    inx h
    ora m
    inx h
    ora m
    inx h
    ora m
    inx h
    ret

; The zero flag tells whether the nine bytes at HL are all zero.
any_of_nine:
    call is_short
    ora m
    inx h
    ora m
    ret
