; Arithmetic on the operands of operands.rs when both are doubles of an everyday size, without
; unpacking them. A mantissa is worked on in the first seven bytes of RESULT, with its leading one at
; bit 4 of the last, and with eight more bits in C. Bits that fall off C stick in its lowest.

; Makes a double of the integer at HL, and sets the zero flag, if its size is below 65536.
widen_short:
    push h
    call fetch
    mov a, h
    ani 0x80
    mov b, a
    cnz negate_integer
    mov a, h
    ora l
    jnz .done
    xchg
    mvi c, low(1023 + 16)
    ora h
    jnz .bit
    ora l
    jz .store
    mov h, l
    mov l, e
    mvi c, low(1023 + 8)
.bit:
    dcr c
    dad h
    jnc .bit
    ; Only the exponent of 1 is below 1024.
    mov a, c
    rlc
    sbb a
    adi 0x40
    ora b
    mov b, a
    mov a, c
    dad h
    ral
    dad h
    ral
    dad h
    ral
    dad h
    ral
.store:
    xchg
    pop h
    mov c, a
    xra a
    mov m, a
    inx h
    mov m, a
    inx h
    mov m, a
    inx h
    mov m, a
    inx h
    mov m, e
    inx h
    mov m, d
    inx h
    mov m, c
    inx h
    mov m, b
    ret
.done:
    pop h
    ret

; Compares the size of LEFT with that of RIGHT, and sets the flags as cmp does.
compare_sizes:
    lda {RIGHT} + 7
    add a
    mov b, a
    lxi d, {LEFT} + 7
    ldax d
    add a
    cmp b
    rnz
    lxi h, {RIGHT} + 7
    mvi b, 7
.byte:
    dcx d
    dcx h
    ldax d
    cmp m
    rnz
    dcr b
    jnz .byte
    ret

; RESULT = LEFT + RIGHT, with the carry flag. It leaves alone what might overflow or be subnormal.
add_packed:
    call compare_sizes
    jz .same_size
    jc .right_is_larger
.left_is_larger:
    lhld {RIGHT}
    shld {RESULT}
    lhld {RIGHT} + 2
    shld {RESULT} + 2
    lhld {RIGHT} + 4
    shld {RESULT} + 4
    lhld {RIGHT} + 6
    lxi b, {LEFT}
    xchg
    lhld {LEFT} + 6
    jmp .ordered
.same_size:
    lda {LEFT} + 7
    lxi h, {RIGHT} + 7
    cmp m
    jz .left_is_larger
    lxi h, 0
    shld {RESULT}
    shld {RESULT} + 2
    shld {RESULT} + 4
    shld {RESULT} + 6
    stc
    ret
.right_is_larger:
    lhld {LEFT}
    shld {RESULT}
    lhld {LEFT} + 2
    shld {RESULT} + 2
    lhld {LEFT} + 4
    shld {RESULT} + 4
    lhld {LEFT} + 6
    lxi b, {RIGHT}
    xchg
    lhld {RIGHT} + 6
.ordered:
    ; HL and DE are the top words of the larger and the smaller, and BC is where the larger is.
    mov a, h
    ani 0x7F
    sui 4
    cpi 0x7F - 4
    rnc
    push h
    push b
    mov a, h
    xra d
    push psw
    mov a, e
    ani 0x0F
    ori 0x10
    sta {RESULT} + 6
    ; The distance between the exponents, times 16, with the signs left out.
    mov a, l
    ori 0x0F
    sub e
    mov l, a
    mov a, h
    sbb d
    ani 0x7F
    mov h, a
    cpi 4
    jnc .negligible
    dad h
    dad h
    dad h
    dad h
    mov a, h
    mvi c, 0
.bytes:
    cpi 8
    jc .bits
    sui 8
    mov b, a
    lhld {RESULT}
    mov a, c
    adi 0xFF
    mvi a, 0
    ral
    ora l
    mov c, a
    lhld {RESULT} + 1
    shld {RESULT}
    lhld {RESULT} + 3
    shld {RESULT} + 2
    lhld {RESULT} + 5
    shld {RESULT} + 4
    xra a
    sta {RESULT} + 6
    mov a, b
    jmp .bytes
.negligible:
    ; A zero comes here too, since the larger exponent is at least 64.
    pop psw
    pop h
    pop d
    jmp copy_mantissa
.bits:
    mov b, a
    ora a
    cnz halve_result
    pop psw
    pop d
    lxi h, {RESULT}
    jm .subtract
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
    inx h
    pop d
    sbb a
    mov b, a
    mov a, e
    ani 0x0F
    ori 0x10
    sub b
    add m
    mov m, a
    jmp reduce_result
.subtract:
    xra a
    sub c
    mov c, a
    ldax d
    sbb m
    mov m, a
    inx d
    inx h
    ldax d
    sbb m
    mov m, a
    inx d
    inx h
    ldax d
    sbb m
    mov m, a
    inx d
    inx h
    ldax d
    sbb m
    mov m, a
    inx d
    inx h
    ldax d
    sbb m
    mov m, a
    inx d
    inx h
    ldax d
    sbb m
    mov m, a
    inx d
    inx h
    pop d
    sbb a
    mov b, a
    mov a, e
    ani 0x0F
    ori 0x10
    add b
    sub m
    mov m, a

; The same as round_result, for a mantissa that is not zero and whose last byte, in A, may be too small.
normalise_result:
    cpi 0x10
    jnc round_result
    ora a
    jnz .double
    lda {RESULT} + 5
    cpi 0x20
    jnc .double
    lxi h, -8 * 16
    dad d
    xchg
    lhld {RESULT} + 4
    shld {RESULT} + 5
    lhld {RESULT} + 2
    shld {RESULT} + 3
    lhld {RESULT}
    shld {RESULT} + 1
    lxi h, {RESULT}
    mov m, c
    mvi c, 0
    jmp normalise_result
.double:
    lxi h, -16
    dad d
    xchg
    mov a, c
    add a
    mov c, a
    lda {RESULT}
    ral
    sta {RESULT}
    lda {RESULT} + 1
    ral
    sta {RESULT} + 1
    lda {RESULT} + 2
    ral
    sta {RESULT} + 2
    lda {RESULT} + 3
    ral
    sta {RESULT} + 3
    lda {RESULT} + 4
    ral
    sta {RESULT} + 4
    lda {RESULT} + 5
    ral
    sta {RESULT} + 5
    lda {RESULT} + 6
    ral
    sta {RESULT} + 6
    jmp normalise_result

; The same as round_result, for a mantissa whose last byte, in A, may be twice too large.
reduce_result:
    cpi 0x20
    jc round_result
    lxi h, 16
    dad d
    xchg
    mvi b, 1
    call halve_result

; Rounds the mantissa, gives it the sign and exponent of the top word in DE, and sets the carry flag.
round_result:
    lxi h, {RESULT}
    mov a, m
    rar
    mov a, c
    aci 0x7F
    jnc .rounded
.carry:
    inr m
    inx h
    jz .carry
.rounded:
    mov a, e
    ani 0xF0
    mov e, a
    lda {RESULT} + 6
    sui 0x10
    mov l, a
    mvi h, 0
    dad d
    shld {RESULT} + 6
    stc
    ret

; RESULT = the mantissa of the double at HL, with the sign and exponent of DE; and the carry flag.
copy_mantissa:
    lxi b, {RESULT}
.byte:
    mov a, m
    stax b
    inx h
    inx b
    mov a, c
    cpi low({RESULT} + 6)
    jnz .byte
    mov a, m
    xra e
    ani 0x0F
    xra e
    mov e, a
    xchg
    shld {RESULT} + 6
    stc
    ret

; Shifts the mantissa right by B bits, which is not 0.
halve_result:
    ora a
    lda {RESULT} + 6
    rar
    sta {RESULT} + 6
    lda {RESULT} + 5
    rar
    sta {RESULT} + 5
    lda {RESULT} + 4
    rar
    sta {RESULT} + 4
    lda {RESULT} + 3
    rar
    sta {RESULT} + 3
    lda {RESULT} + 2
    rar
    sta {RESULT} + 2
    lda {RESULT} + 1
    rar
    sta {RESULT} + 1
    lda {RESULT}
    rar
    sta {RESULT}
    mov a, c
    rar
    jnc .exact
    ori 1
.exact:
    mov c, a
    dcr b
    jnz halve_result
    ret
