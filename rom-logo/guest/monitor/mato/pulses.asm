hold_lines:                     ; A lines, C rounds
        out {MODIFIER_PORT}
.round: dcr c
        jnz .round
        ret

measure_pulse:                  ; -> A looks, or carry and A zero
        in {MODIFIER_PORT}
        ani {SIGNAL} | {STOP}
        cpi {STOP}
        jz measure_pulse
        ani {STOP}
        stc
        rz
        mvi c,0
.look:  inr c
        in {MODIFIER_PORT}
        ral
        jc .look
        mov a,c
        ret
