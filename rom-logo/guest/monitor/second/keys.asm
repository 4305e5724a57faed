        org {ROM} + 0x4A1
wait_key:                       ; -> A; keeps BC, DE, HL
        push b
        push d
        push h
.look:  call poll_key
        jz .look
        pop h
        pop d
        pop b
        ret

poll_key:                       ; -> A, zero if there is none
        call {crate::hardware::scan_keys}
        lxi h,{HELD_KEY}
        jnc .none
        cmp m
        mov m,a
        mov e,a
        inx h                   ; the delay follows
        mvi d,{FIRST_REPEAT}
        jnz .take
        mvi a,200
        mvi d,1
        call delay
        dcr m
        jnz poll_key
        mvi d,{NEXT_REPEAT}
.take:  mov m,d
        in {SOUND_PORT}
        ori {HIGH_TONE}
        out {SOUND_PORT}
        mvi a,48
        mvi d,1
        call delay
        in {SOUND_PORT}
        ani 0xFF ^ {TONES}
        out {SOUND_PORT}
        mov a,e
        call {keys::apply_caps_lock}
        sta {LAST_KEY}
        ora a
        ret
.none:  mvi m,{NO_KEY}
        xra a
        ret

do_editing_key:                 ; B code
        lhld {KEY_ACTIONS}
        inx h
        inx h
        jmp dispatch
