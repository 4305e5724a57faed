; The product of the registers of wide.asm.

; X = X * Y. Each half byte of Y, taken as a digit from -8 to 7, adds or subtracts a multiple of X.
multiply_registers:
    lda {Y} + SIGN
    lxi h, {X} + SIGN
    xra m
    mov m, a
    lhld {X} + EXPONENT
    xchg
    lhld {Y} + EXPONENT
    dad d
    lxi d, -BIAS
    dad d
    shld {X} + EXPONENT
    shld {Y} + EXPONENT
    sta {Y} + SIGN
    ; The shorter factor has the fewer digits, and zero or a power of two has none.
    lxi h, {X}
    call is_short
    cz exchange
    lxi h, {Y}
    call is_short
    jnz .multiples
    ora m
    inx h
    jnz .multiples
    ora m
    jz exchange
    cpi 0x10
    rz
.multiples:
    ; C is zero for two doubles, whose two low bytes are empty.
    lhld {X}
    mov a, h
    ora l
    lhld {Y}
    ora h
    ora l
    mov c, a
    push b
    call fill_multiples
    pop b
    lxi h, 0
    shld {PRODUCT}
    shld {PRODUCT} + 2
    shld {PRODUCT} + 4
    shld {PRODUCT} + 6
    shld {PRODUCT} + 8
    shld {PRODUCT} + 10
    shld {PRODUCT} + 12
    shld {PRODUCT} + 14
    shld {PRODUCT} + 16
    ; This byte ends every carry and borrow.
    mvi a, 0x80
    sta {PRODUCT} + 18
    mov a, c
    ora a
    lxi h, {Y}
    lxi d, {PRODUCT} + 8
    mvi b, 9
    jnz .sized
    lxi h, {Y} + 2
    lxi d, {PRODUCT} + 10
    mvi b, 7
.sized:
    push d
    push b
.recode:
    mov a, m
    aci 0x88
    mov m, a
    inx h
    dcr b
    jnz .recode
    pop b
    push b
    xchg
    lxi d, {Y} + TOP
.low_digit:
    ldax d
    add a
    add a
    add a
    add a
    sui 0x80
    cnz add_wide_multiple
    dcx d
    dcx h
    dcr b
    jnz .low_digit
    pop b
    push b
    inx h
    mov a, b
    add a
    mov b, a
    mvi e, 0
.times_sixteen:
    mov a, m
    rlc
    rlc
    rlc
    rlc
    mov d, a
    xra e
    ani 0xF0
    xra e
    mov m, a
    mov e, d
    inx h
    dcr b
    jnz .times_sixteen
    pop b
    pop h
    inx h
    lxi d, {Y} + TOP
.high_digit:
    ldax d
    ani 0xF0
    sui 0x80
    cnz add_wide_multiple
    dcx d
    dcx h
    dcr b
    jnz .high_digit
    lxi h, {PRODUCT}
    call any_of_nine
    jmp take_result

; Fills the eight rows of MULTIPLES from X: nine bytes each, or the top seven if C is zero.
fill_multiples:
    mov a, c
    ora a
    jnz .wide
    lhld {X} + 2
    shld {MULTIPLES}
    lhld {X} + 4
    shld {MULTIPLES} + 2
    lhld {X} + 6
    shld {MULTIPLES} + 4
    lda {X} + TOP
    sta {MULTIPLES} + 6
    lxi h, {MULTIPLES}
    lxi b, {MULTIPLES} + 16
.double_row:
    xra a
    call .seven
    lxi d, 9
    call .next_row
    jnz .double_row
    ret
.wide:
    lhld {X}
    shld {MULTIPLES}
    lhld {X} + 2
    shld {MULTIPLES} + 2
    lhld {X} + 4
    shld {MULTIPLES} + 4
    lhld {X} + 6
    shld {MULTIPLES} + 6
    lda {X} + TOP
    sta {MULTIPLES} + 8
    lxi h, {MULTIPLES}
    lxi b, {MULTIPLES} + 16
.wide_row:
    lda {X}
    add m
    stax b
    inx h
    inx b
    lda {X} + 1
    adc m
    stax b
    inx h
    inx b
    call .seven
    lxi d, 7
    call .next_row
    jnz .wide_row
    ret
.seven:
    lda {X} + 2
    adc m
    stax b
    inx h
    inx b
    lda {X} + 3
    adc m
    stax b
    inx h
    inx b
    lda {X} + 4
    adc m
    stax b
    inx h
    inx b
    lda {X} + 5
    adc m
    stax b
    inx h
    inx b
    lda {X} + 6
    adc m
    stax b
    inx h
    inx b
    lda {X} + 7
    adc m
    stax b
    inx h
    inx b
    lda {X} + 8
    adc m
    stax b
    inx h
    inx b
    ret
.next_row:
    dad d
    xchg
    dad b
    mov b, h
    mov c, l
    xchg
    mov a, c
    cpi low({MULTIPLES} + 128)
    ret

; Adds A / 16 times X to the product at HL. The carry flag is the sign of A. Keeps BC, DE and HL.
add_wide_multiple:
    push d
    push h
    jc .subtract
    adi low({MULTIPLES} - 16)
    mov e, a
    mvi a, high({MULTIPLES} - 16)
    aci 0
    mov d, a
    mov a, c
    ora a
    cnz add_two
    call add_seven
    jnc .done
.carry:
    inr m
    inx h
    jz .carry
.done:
    pop h
    pop d
    ret
.subtract:
    xchg
    cma
    adi low({MULTIPLES} - 15)
    mov l, a
    mvi a, high({MULTIPLES} - 15)
    aci 0
    mov h, a
    mov a, c
    ora a
    cnz subtract_two
    call subtract_seven
    jnc .done
.borrow:
    ldax d
    sui 1
    stax d
    inx d
    jc .borrow
    pop h
    pop d
    ret
