; A pixel is HL, its byte, with C, the mask of its two bits.

locate_pixel:                   ; DE x, B y -> HL and C; keeps DE
        mov l,b
        mvi h,0
        mov c,l
        mov b,h
        dad h
        dad h
        dad b
        dad h
        dad h
        dad h
        dad h                   ; 80 y
        mov a,d
        rar
        mov a,e
        rar
        ora a
        rar
        mov c,a
        mvi b,0xC0
        dad b
        mov a,e
        mvi c,0xC0
        rar
        jnc .even
        mvi c,0x30
.even:  rar
        rnc
        mov a,c
        rrc
        rrc
        rrc
        rrc
        mov c,a
        ret

paint_pixel:                    ; keeps all but A
        lda {BRUSH}             ; what to keep
        cma
        ana m
        push h
        lxi h,{BRUSH}+1         ; what to flip
        xra m
        pop h
        ana c
        xra m
        mov m,a
        ret

step_right:
        mov a,c
        rrc
        rrc
        mov c,a
        rnc
        inx h
        ret

step_down:
        mov a,l
        adi {ROW_BYTES}
        mov l,a
        rnc
        inr h
        ret

step_up:
        mov a,l
        sui {ROW_BYTES}
        mov l,a
        rnc
        dcr h
        ret

read_pixel:                     ; DE x, B y -> A
        call locate_pixel
        mov a,m
        ana c
.shift: cpi 4
        rc
        rrc
        rrc
        jmp .shift

; Bresenham's line, from left to right. The loop's constants are written into its instructions.
trace:                          ; DE, B one end; HL, C the other
.unseen_stack equ 4             ; for the steps, whose addresses are written into the calls
        lda {BRUSH}
        cma
        sta .clear+1
        lda {BRUSH}+1
        sta .flip+1
        mov a,l
        sub e
        mov a,h
        sbb d
        jnc .ordered
        xchg
        mov a,b
        mov b,c
        mov c,a
.ordered:
        push d
        push b
        mov a,l
        sub e
        mov l,a
        mov a,h
        sbb d
        mov h,a                 ; HL across
        lxi d,step_down
        mov a,c
        sub b
        jnc .measured
        cma
        inr a
        lxi d,step_up
.measured:
        mov c,a
        mvi b,0                 ; BC along
        push h
        lxi h,step_right
        xthl
        mov a,l
        sub c
        mov a,h
        sbb b
        xthl                    ; HL the major step, DE the minor
        jnc .shallow
        xchg
        xthl
        mov a,l
        mov l,c
        mov c,a
        xthl
.shallow:
        shld .major_step+1
        xchg
        shld .minor_step+1
        mov a,c
        sta .minor+1
        pop h                   ; the major length
        mov a,l
        sta .major_low+1
        mov a,h
        sta .major_high+1
        sta .rounds+1
        pop b
        pop d
        push h
        call locate_pixel
        pop d
        mov b,e
        inr b                   ; B counts pixels; .rounds says whether 256 more follow
        mov a,d
        ora a
        rar
        mvi d,0
        mov a,e
        rar
        mov e,a                 ; DE the error
.pixel: mov a,m
.clear: ani 0
.flip:  xri 0
        ana c
        xra m
        mov m,a
        dcr b
        jz .rounds
.next:  mov a,e
.minor: sui 0
        mov e,a
        jnc .major_step
        dcr d
        jp .major_step
.major_low:
        adi 0
        mov e,a
        mov a,d
.major_high:
        aci 0
        mov d,a
.minor_step:
        call 0
.major_step:
        call 0
        jmp .pixel
.rounds:
        mvi a,0
        dcr a
        rm
        sta .rounds+1
        jmp .next

blit_bits:                      ; DE x, B y, C bits
        push b
        call locate_pixel
        xthl
        mov b,l
        pop h
.bit:   mov a,b
        ora a
        rz
        add a
        mov b,a
        cc paint_pixel
        call step_right
        inx d
        mov a,e
        cpi low({WIDTH})
        jnz .bit
        dcr d
        cz step_up
        jmp .bit

scan_right:                     ; DE x, B y, C four pixels -> DE
        push b
        call locate_pixel
        xthl
        mov b,l
        pop h
.pixel: mov a,m
        xra b
        ana c
        rnz
        inx d
        mov a,c
        rrc
        rrc
        mov c,a
        jnc .pixel
.byte:  inx h
        mov a,e
        cpi low({WIDTH})
        jnz .inside
        mov a,d
        ora a
        rnz
.inside:
        mov a,m
        cmp b
        jnz .pixel
        inx d
        inx d
        inx d
        inx d
        jmp .byte

scan_left:                      ; DE x, B y, C four pixels -> DE
        push b
        call locate_pixel
        xthl
        mov b,l
        pop h
.pixel: mov a,d
        ora e
        rz
        mov a,c
        rlc
        rlc
        mov c,a
        jnc .look
        dcx h
.look:  mov a,m
        xra b
        ana c
        rnz
        dcx d
        jmp .pixel
