locate:                         ; L x, H y -> HL place, B mask; keeps C, DE
        lda {ATTRIBUTE}
        ani 0xFF ^ {PIXELS}
        sta {PEN_COLOUR}
        mov b,a
        call {paging::rom_hides_screen}
        mov a,b
        jnz .row
        sta {paging::HIDDEN_PEN_COLOUR}
        lda {WINDOW_MODES}
        ani {IN_GRAPHICS_WINDOW}
        jz .row
        lda {WINDOW_TOP}
        add h
        mov h,a
        call .row
        lda {WINDOW_LEFT}
        add l
        sui {MARGIN_BYTES}
        mov l,a
        ret
.row:   mov b,l
        mov a,h                 ; y times 64
        rrc
        rrc
        mov l,a
        ori high({SCREEN})
        mov h,a
        mov a,l
        ani -{ROW}
        ori {MARGIN_BYTES}
        mov l,a
        mov a,b
.far:   inr l                   ; too far by fours, and back by ones
        inr l
        inr l
        inr l
        sui 4 * {PIXELS_IN_BYTE}
        jnc .far
.back:  dcr l
        adi {PIXELS_IN_BYTE}
        jnc .back
        mov b,a
        mvi a,0x80
.bit:   rlc
        dcr b
        jp .bit
        mov b,a
        ret

draw_dot:                       ; HL place, B mask; keeps BC, DE, HL
        mvi a,high({crate::ROM})
        cpi {paging::ROM_PAGE}
        jnz apply_pen
        jmp {paging::apply_hidden_pen}

; C gathers three bits: leftwards, upwards, and steep. Then D is how much of a step is missing
; before the pen moves along the shorter axis, and E counts the steps.
line:   lda {PEN_X}
        mov l,a
        lda {TARGET_X}
        sta {PEN_X}
        sub l
        call .size
        mov d,a
        lda {PEN_Y}
        mov h,a
        lda {TARGET_Y}
        sta {PEN_Y}
        sub h
        call .size
        mov e,a
        mov a,d
        cmp e
        call .size
        jnc .flat
        mov a,d
        mov d,e
        mov e,a
.flat:  xchg
        shld {SPANS}
        xchg
        call locate
        mov a,d
        ora a
        rz
        mov e,a
        rar
        aci 0
        mov d,a
.step:  lda {SPANS}
        sub d
        cma
        inr a
        mov d,a
        mov a,c
        jc .one
        lda {SPANS} + 1
        add d
        mov d,a
        call .across
        mvi a,1
.one:   rar
        cnc .across
        cc .down
        call draw_dot
        mvi a,{LINE_PAUSE}
.pause: dcr a
        jnz .pause
        dcr e
        jnz .step
        ret

.size:  mov b,a                 ; moves the carry into C, and negates A if it was set
        mov a,c
        ral
        mov c,a
        rar
        mov a,b
        rnc
        cma
        inr a
        ret

.across:                        ; returns with no carry
        mov a,c
        ani 0b100
        mov a,b
        jnz .left
        add a
        mov b,a
        ani {PIXELS}
        rnz
        inx h
        mvi b,1
        ret
.left:  rar
        mov b,a
        rnc
        dcx h
        mvi b,{RIGHTMOST}
        cmc
        ret

.down:  push d
        mov a,c
        ani 0b010
        lxi d,{ROW}
        jz .move
        lxi d,-{ROW}
.move:  dad d
        pop d
        ret
