; HL = the integer nearest to the double whose top words are DE and HL, at most 32767 in size.
nearest_to:
    mov a, d
    ani 0x7F
    cpi 0x3F
    jc .zero
    cpi 0x41
    jnc .huge
    ; BC becomes the mantissa from its leading one on, and A counts the bits before the point.
    mov a, e
    dad h
    ral
    dad h
    ral
    dad h
    ral
    ori 0x80
    mov b, a
    mov c, h
    mov h, d
    mov l, e
    dad h
    dad h
    dad h
    dad h
    mov a, h
    adi 2
    jm .zero
    cpi 16
    jnc .huge
    ; HL becomes twice the size: the mantissa's first A + 1 bits.
    mov h, b
    mov l, c
    mvi b, 0
    cpi 8
    jc .counted
    ; The first byte moves down whole.
    sui 8
    mov b, h
    mov h, l
.counted:
    mov c, a
    mov a, h
    mov l, b
    mvi h, 0
.bit:
    dad h
    add a
    jnc .shifted
    inr l
.shifted:
    dcr c
    jp .bit
    inx h
    mov a, h
    ora l
    jz .huge
    mov a, h
    rar
    mov h, a
    mov a, l
    rar
    mov l, a
.signed:
    mov a, d
    ora a
    rp
    xra a
    sub l
    mov l, a
    sbb a
    sub h
    mov h, a
    ret
.huge:
    lxi h, 32767
    jmp .signed
.zero:
    lxi h, 0
    ret
