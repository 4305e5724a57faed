; The high half of a product, by looking up the products of its bytes; and the product of two doubles.
;
; With T(n) = n (n + 1) / 2, the product of the bytes a and b is T(a) + T(-b) - T(a - b). Column m
; of the long multiplication pairs the first m + 1 bytes of one factor with those of the other. So its
; T(a) and T(-b) are those of the column before and one more of each, and a product is one look-up.

; Eight pages of tables, filled on first use. Each has its low bytes first, and then its high ones:
; -T(a - b) - 2 by a + 255 - b, then T(-b) + 1 by 255 - b, and then T(a) + 1 by a.
DIFFERENCE_PAGE equ high({TRIANGULAR} + 255)
SECOND_PAGE equ DIFFERENCE_PAGE + 4
FIRST_PAGE equ DIFFERENCE_PAGE + 6

; The factors: a byte in each word, the highest first. The second has its bits inverted.
first_factor:
    ds 16
second_factor:
    db 0, DIFFERENCE_PAGE
    db 0, DIFFERENCE_PAGE
    db 0, DIFFERENCE_PAGE
    db 0, DIFFERENCE_PAGE
    db 0, DIFFERENCE_PAGE
    db 0, DIFFERENCE_PAGE
    db 0, DIFFERENCE_PAGE
    db 0, DIFFERENCE_PAGE

; The first A bytes of the factors are multiplied as fractions, into the A bytes that end at
; PRODUCT + 8. That is too small by less than A + 1 in its last byte. The byte above it is 0.
multiply_fractions:
    sta .columns_left
    lda FIRST_PAGE * 256
    ora a
    cz fill_triangular
    lxi h, 0
    shld .singles
    shld .singles + 1
    shld {PRODUCT} + 8
    dad sp
    shld .restore + 1
    lxi h, {PRODUCT} + 8
    shld .place
    lxi h, .summed
    shld .first_term
    ; The stack pointer walks along the second factor.
    lxi h, second_factor
    sphl
.column:
    lxi h, first_factor - second_factor
    dad sp
    mov l, m
    mvi h, FIRST_PAGE
    mov e, m
    inr h
    mov d, m
    pop h
    mvi h, SECOND_PAGE
    mov c, m
    inr h
    mov b, m
    xchg
    dad b
    xchg
    lhld .singles
    dad d
    shld .singles
    xchg
    lda .singles + 2
    aci 0
    sta .singles + 2
    lxi h, second_factor
    sphl
    lhld .first_term
    lxi b, .last_term - .summed
    dad b
    shld .first_term
    pchl
    ; The column's sum is in A and DE. Each column starts one term earlier.
    pop b
    lhld first_factor + 14
    dad b
    mov c, m
    inr h
    inr h
    mov b, m
    xchg
    dad b
    xchg
    aci 0xFF
    pop b
    lhld first_factor + 12
    dad b
    mov c, m
    inr h
    inr h
    mov b, m
    xchg
    dad b
    xchg
    aci 0xFF
    pop b
    lhld first_factor + 10
    dad b
    mov c, m
    inr h
    inr h
    mov b, m
    xchg
    dad b
    xchg
    aci 0xFF
    pop b
    lhld first_factor + 8
    dad b
    mov c, m
    inr h
    inr h
    mov b, m
    xchg
    dad b
    xchg
    aci 0xFF
    pop b
    lhld first_factor + 6
    dad b
    mov c, m
    inr h
    inr h
    mov b, m
    xchg
    dad b
    xchg
    aci 0xFF
    pop b
    lhld first_factor + 4
    dad b
    mov c, m
    inr h
    inr h
    mov b, m
    xchg
    dad b
    xchg
    aci 0xFF
    pop b
    lhld first_factor + 2
    dad b
    mov c, m
    inr h
    inr h
    mov b, m
    xchg
    dad b
    xchg
    aci 0xFF
.last_term:
    pop b
    lhld first_factor
    dad b
    mov c, m
    inr h
    inr h
    mov b, m
    xchg
    dad b
    xchg
    aci 0xFF
.summed:
    lhld .place
    dcx h
    shld .place
    mov m, e
    inx h
    mov c, a
    mov a, m
    add d
    mov m, a
    inx h
    mov a, m
    adc c
    mov m, a
    jnc .placed
.carry:
    inx h
    inr m
    jz .carry
.placed:
    lxi h, .columns_left
    dcr m
    jnz .column
.restore:
    lxi sp, 0
    ret
.columns_left:
    ds 1
.singles:
    ds 3
.first_term:
    ds 2
.place:
    ds 2

; T(n) is also T(-n - 1), so one count from 0 to 255 fills all the tables.
fill_triangular:
    lxi d, 1
    lxi b, 0
.next:
    ; DE is T(C) + 1. The places of a - b = C, of a - b = -C - 1 and of b = C + 1 follow.
    mov l, c
    mvi h, FIRST_PAGE
    mov m, e
    inr h
    mov m, d
    lxi h, DIFFERENCE_PAGE * 256 + 255
    dad b
    call .difference
    mvi a, 254
    sub c
    jc .last
    mov l, a
    mvi h, DIFFERENCE_PAGE
    call .difference
    mvi h, SECOND_PAGE
    mov m, e
    inr h
    mov m, d
    inx b
    xchg
    dad b
    xchg
    jmp .next
.last:
    mvi a, 1
    sta SECOND_PAGE * 256 + 255
    ret
.difference:
    mov a, e
    cma
    mov m, a
    inr h
    inr h
    mov a, d
    cma
    mov m, a
    ret

; RESULT = LEFT * RIGHT, with the carry flag. It leaves alone factors that are huge, tiny or zero, and
; products that lie too near the middle between two doubles.
multiply_packed:
    lhld {LEFT} + 6
    call .exponent
    rnc
    xchg
    lhld {RIGHT} + 6
    call .exponent
    rnc
    dad d
    lxi d, -BIAS * 16
    dad d
    xchg
    lxi h, {LEFT}
    lxi b, {RIGHT}
    call .is_power_of_two
    jz .scale
    lxi h, {RIGHT}
    lxi b, {LEFT}
    call .is_power_of_two
    jz .scale
    push d
    lda {LEFT} + 6
    ani 0x0F
    ori 0x10
    sta first_factor
    lda {LEFT} + 5
    sta first_factor + 2
    lda {LEFT} + 4
    sta first_factor + 4
    lda {LEFT} + 3
    sta first_factor + 6
    lda {LEFT} + 2
    sta first_factor + 8
    lda {LEFT} + 1
    sta first_factor + 10
    lda {LEFT}
    sta first_factor + 12
    ; Shifting one factor by three bits puts the product's leading one at bit 3 or 4.
    lhld {RIGHT} + 5
    call .shifted
    ani 0x7F
    sta second_factor
    lhld {RIGHT} + 4
    call .shifted
    sta second_factor + 2
    lhld {RIGHT} + 3
    call .shifted
    sta second_factor + 4
    lhld {RIGHT} + 2
    call .shifted
    sta second_factor + 6
    lhld {RIGHT} + 1
    call .shifted
    sta second_factor + 8
    lhld {RIGHT}
    call .shifted
    sta second_factor + 10
    lda {RIGHT}
    add a
    add a
    add a
    cma
    sta second_factor + 12
    xra a
    sta first_factor + 14
    cma
    sta second_factor + 14
    mvi a, 8
    call multiply_fractions
    pop d
    lxi h, 16
    dad d
    xchg
    lhld {PRODUCT} + 2
    shld {RESULT}
    lhld {PRODUCT} + 4
    shld {RESULT} + 2
    lhld {PRODUCT} + 6
    shld {RESULT} + 4
    lda {PRODUCT} + 1
    mov c, a
    lda {PRODUCT} + 8
    sta {RESULT} + 6
    mov b, a
    ; With two bytes empty, C is too small by less than 6, or 12 once it is doubled.
    cpi 0x10
    mov a, c
    mvi l, 6
    jnc .guarded
    add a
    mvi l, 12
.guarded:
    cma
    adi 0x81
    cmp l
    cmc
    rnc
    mov a, b
    jmp normalise_result
.scale:
    mov h, b
    mov l, c
    jmp copy_mantissa
; HL = the sign and exponent of the top word in HL, with the carry flag if that is moderate.
.exponent:
    mov a, l
    ani 0xF0
    mov l, a
    mov a, h
    ani 0x7F
    sui 0x21
    cpi 0x5F - 0x21
    ret
.is_power_of_two:
    mov a, m
    ora a
    rnz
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
    rnz
    inx h
    mov a, m
    ani 0x0F
    ret
.shifted:
    dad h
    dad h
    dad h
    mov a, h
    cma
    ret
