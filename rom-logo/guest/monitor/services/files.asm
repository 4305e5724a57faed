; A hook that writes the body itself drops its return address, and returns to this one's caller.
write_body:                     ; HL start, DE length - 1
        push d
        lxi d,{tape::GAP_DELAY} << 8
        call delay
        pop d
        call {BODY_HOOK}
        mvi a,{IS_FIRST}
        ora a
        jnz {hardware::write_block}
        lhld {FILE_LAST}
        xchg
        lhld {FILE_START}
        jmp {hardware::write_block}
