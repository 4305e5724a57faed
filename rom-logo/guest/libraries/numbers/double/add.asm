; Sums of the registers of wide.asm, and the shifts and sums of mantissas that they need.

; X = X - Y.
subtract_registers:
    lxi h, {Y} + SIGN
    mov a, m
    xri 1
    mov m, a

; X = X + Y.
add_registers:
    lda {Y} + TOP
    ora a
    lda {X} + TOP
    jz .plus_zero
    ora a
    jz exchange
    lhld {Y} + EXPONENT
    xchg
    lhld {X} + EXPONENT
    mov a, l
    sub e
    mov c, a
    mov a, h
    sbb d
    mov b, a
    jm .y_is_larger
    mov d, b
    mov e, c
    lxi h, {Y}
    jmp .align
.y_is_larger:
    xchg
    shld {X} + EXPONENT
    xra a
    sub c
    mov e, a
    mvi a, 0
    sbb b
    mov d, a
    lxi h, {X}
.align:
    call shift_down
    lda {Y} + SIGN
    lxi h, {X} + SIGN
    xra m
    jnz .opposite
    lxi d, {Y}
    lxi h, {X}
    call add_nine
    jmp normalise_wide
.opposite:
    lxi d, {X}
    lxi h, {Y}
    call subtract_nine
    jnc .difference
    lxi h, {X}
    mvi b, 9
    xra a
.negate:
    mvi a, 0
    sbb m
    mov m, a
    inx h
    dcr b
    jnz .negate
    lda {Y} + SIGN
    sta {X} + SIGN
.difference:
    call normalise_wide
    lda {X} + TOP
    ora a
    rnz
    sta {X} + SIGN
    ret
.plus_zero:
    ora a
    rnz
    lda {Y} + SIGN
    lxi h, {X} + SIGN
    ana m
    mov m, a
    ret

; Shifts the mantissa at HL right by DE bits.
shift_down:
    mov a, d
    ora a
    mov a, e
    jnz .all
    cpi 72
    jc .bytes
.all:
    mvi a, 72
.bytes:
    sui 8
    jc .bits
    push psw
    push h
    mov c, m
    mov d, h
    mov e, l
    mvi b, 8
.move:
    inx h
    mov a, m
    stax d
    inx d
    dcr b
    jnz .move
    mov m, b
    pop h
    mov a, c
    ora a
    jz .moved
    mov a, m
    ori 1
    mov m, a
.moved:
    pop psw
    jmp .bytes
.bits:
    adi 8
    rz
    mov b, a
    lxi d, TOP
.bit:
    dad d
    call halve
    dcr b
    jnz .bit
    ret

; Shifts right by one bit the mantissa whose last byte is at HL, and leaves HL at its first.
halve:
    mov a, m
    ora a
    rar
    mov m, a
    dcx h
    mov a, m
    rar
    mov m, a
    dcx h
    mov a, m
    rar
    mov m, a
    dcx h
    mov a, m
    rar
    mov m, a
    dcx h
    mov a, m
    rar
    mov m, a
    dcx h
    mov a, m
    rar
    mov m, a
    dcx h
    mov a, m
    rar
    mov m, a
    dcx h
    mov a, m
    rar
    mov m, a
    dcx h
    mov a, m
    rar
    mov m, a
    rnc
    ori 1
    mov m, a
    ret

double_x:
    lhld {X}
    dad h
    shld {X}
    lxi h, {X} + 2
    mov a, m
    ral
    mov m, a
    inx h
    mov a, m
    ral
    mov m, a
    inx h
    mov a, m
    ral
    mov m, a
    inx h
    mov a, m
    ral
    mov m, a
    inx h
    mov a, m
    ral
    mov m, a
    inx h
    mov a, m
    ral
    mov m, a
    inx h
    mov a, m
    ral
    mov m, a
    ret

; These add the bytes at DE to those at HL, with the carry flag, and step past them.
add_two:
    ldax d
    add m
    mov m, a
    inx d
    inx h
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    ret
add_nine:
    call add_two
add_seven:
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    ldax d
    adc m
    mov m, a
    inx d
    inx h
    ret

; These subtract the bytes at HL from those at DE in the same way.
subtract_two:
    ldax d
    sub m
    stax d
    inx d
    inx h
    ldax d
    sbb m
    stax d
    inx d
    inx h
    ret
subtract_nine:
    call subtract_two
subtract_seven:
    ldax d
    sbb m
    stax d
    inx d
    inx h
    ldax d
    sbb m
    stax d
    inx d
    inx h
    ldax d
    sbb m
    stax d
    inx d
    inx h
    ldax d
    sbb m
    stax d
    inx d
    inx h
    ldax d
    sbb m
    stax d
    inx d
    inx h
    ldax d
    sbb m
    stax d
    inx d
    inx h
    ldax d
    sbb m
    stax d
    inx d
    inx h
    ret
