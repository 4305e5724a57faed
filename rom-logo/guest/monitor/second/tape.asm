time_pulse:                     ; -> B level; carry if it was long, zero if it did not end
        in {CONTROL_PORT}
        mov b,a
        mvi c,{SILENCE}
.look:  dcr c
        rz
        in {CONTROL_PORT}
        xra b
        jp .look
        mov a,c
        cpi {SILENCE} - {LONG_PULSE} + 1
        inr c
        ret

is_between_blocks:              ; -> zero
        mvi d,{LEADER_PULSES}
.pulse: call time_pulse
        jz .no
        rc
        dcr d
        jnz .pulse
        ret
.no:    inr c
        ret

read_byte:                      ; -> A, or carry and zero; keeps BC, DE, HL
        push b
        push d
.hunt:  mvi d,{LEADER_PULSES} + 1
.short: dcr d
        jnz .pulse
        inr d
.pulse: in {ROW_PORT}
        ani {STOP}
        jz read_bits.fail
        call time_pulse
        jz .hunt                ; silence
        jnc .short
        dcr d
        mov a,b
        jnz .known
        ani {SIGNAL}
        sta {POLARITY}
.known: lda {POLARITY}
        mov e,a
        xra b
        jm .hunt

read_bits:                      ; E polarity; BC and DE are on the stack
        mvi d,0x80              ; this bit falls out after the eighth
.bit:   mvi c,63                ; three quarters of a bit after the edge
.wait:  dcr c
        jnz .wait
        in {CONTROL_PORT}
        xra e
        ral
        mov a,d
        rar
        mov d,a
        jc .done
        call time_pulse
        jnz .bit
.fail:  xra a
.done:  cmc
        pop d
        pop b
        ret

read_rest_of_byte:              ; as read_byte, for a caller that has found the start bit
        push b
        push d
        lda {POLARITY}
        mov e,a
        jmp read_bits

read_whole_block:               ; HL start, DE length - 1 -> zero
        call store_block
        rnc
        inr a
        ret

; Files that start by themselves load over this routine's stack. It must hold HL and a return
; address above what read_byte pushes, and nothing else.
store_block:
        mvi c,0xFF
read_block:                     ; HL start, DE length - 1, C 0 to check only -> zero and no carry
        push h
        mvi b,0
.byte:  call {crate::hardware::read_byte}
        jc .end
        inr c
        dcr c
        jz .sum
        mov m,a
.sum:   add b
        mov b,a
        inx h
        mov a,d
        ora e
        dcx d
        jnz .byte
        call {crate::hardware::read_byte}
        jc .end
        xra b
.end:   pop h
        ret
