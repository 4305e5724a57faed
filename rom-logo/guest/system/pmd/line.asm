; Bresenham's line on the PMD 85's screen.
;
; It always wraps at the edges of the page, and counts in TILE how often. A line that should be
; clipped is drawn only while both counts are zero. Five instructions of the loop are written here at
; run time, since testing for each choice would double the time of a pixel.

; HL: the distance across; DE: the distance down, not negative; BC: the ink. It starts at START.
page_trace:
        push h
        mov h, b
        mov l, c
        shld .ink
        pop h
        mov a, h
        ora a
        mvi a, 0x07             ; rlc
        jp .direction
        call negated
        mvi a, 0x0F             ; rrc
.direction:
        sta .turn
        mov a, l
        sub e
        mov a, h
        sbb d
        sbb a
        sta {own::IS_STEEP}
        jz .ordered
        xchg
.ordered:
        push h                  ; the number of steps
        call negated
        xchg
        shld {own::STRAIGHT_GAIN}
        push h
        dad d
        shld {own::DIAGONAL_GAIN}
        mov a, h
        ora l
        lxi h, .step
        jnz .slanted
        lxi h, .down_across     ; at 45 degrees the error never changes
.slanted:
        shld .next + 1
        stc
        mov a, d
        rar
        mov h, a
        mov a, e
        rar
        mov l, a
        pop d
        dad d
        push h                  ; the first error

        lhld {START} + 2
        lxi b, -{PAGE_HEIGHT}
        call split
        mov d, e
        dad h
        dad h
        dad h
        dad h
        dad h
        dad h
        push h
        lhld {START}
        lxi b, -{PAGE_WIDTH}
        call split
        xchg
        call enter_tile
        xchg
        lxi b, -6
        mvi e, -1
.column:
        inr e
        dad b
        jc .column
        mov a, l
        sub c
        mov l, a
        xra a
        stc
.mask:
        ral
        dcr l
        jp .mask
        mov c, a
        mvi d, {own::VIDEO_PAGE}
        pop h
        dad d
        pop d
        xthl
        mov b, l
        inr b
        xthl
        jmp .pixel

; HL: the byte; C: the pixel in it; DE: the error; B and the stack: the steps that are left.
.left:
        mvi c, 0x20
        mov a, l
        dcr l
        ani 0x3F
        jnz .pixel
        mov a, l
        adi 48
        mov l, a
        push h
        lhld {own::TILE}
        dcr l
        jmp .crossed
.diagonal:
        lhld {own::DIAGONAL_GAIN}
        dad d
        xchg
        pop h
.down_across:
        mov a, l
        adi 64
        mov l, a
        cc next_four_rows
.across:
        mov a, c
.turn:
        rlc
        mov c, a
        ani 0xC0
        jz .pixel
        jm .left
        mvi c, 0x01
        inr l
        mov a, l
        cma
        ani 48
        jnz .pixel
        mov a, l
        sui 48
        mov l, a
        push h
        lhld {own::TILE}
        inr l
.crossed:
        call enter_tile
        pop h
.pixel:
        mov a, m
.ink:
        nop
        nop
.store:
        mov m, a
        dcr b
.next:
        jnz .step
        xthl
        dcr h
        xthl
        jp .step
        pop h
        ret
.step:
        push h
        mov a, d
        ora a
        jp .diagonal
        lhld {own::STRAIGHT_GAIN}
        dad d
        xchg
        pop h
        lda {own::IS_STEEP}
        ora a
        jz .across
        mov a, l
        adi 64
        mov l, a
        cc next_four_rows
        jmp .pixel

next_four_rows:
        inr h
        mov a, h
        cpi {own::VIDEO_PAGE} + {PAGE_HEIGHT} / 4
        rnz
        mvi h, {own::VIDEO_PAGE}
        push h
        lhld {own::TILE}
        inr h
        call enter_tile
        pop h
        ret

; H and L: how many pages down and across the line now is.
enter_tile:
        shld {own::TILE}
        mov a, h
        ora l
        mvi a, 1
        jz .decided
        lda {WRAPS}
.decided:
        rar
        sbb a
        ani 0x77                ; mov m, a; or nop
        sta page_trace.store
        ret

; Divides HL by -BC, rounding down: E is the quotient and HL the remainder.
split:
        mvi e, 0
.lower:
        dad b
        inr e
        mov a, h
        ora a
        jp .lower
.raise:
        dcr e
        mov a, l
        sub c
        mov l, a
        mov a, h
        sbb b
        mov h, a
        jm .raise
        ret

negated:
        xra a
        sub l
        mov l, a
        sbb a
        sub h
        mov h, a
        ret
