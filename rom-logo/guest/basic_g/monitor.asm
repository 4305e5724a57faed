call_with:                      ; DE entry
        push d
        ret

call:   pchl

print_character:
        jmp {PRINT}

; The 8080 has a port's number in the instruction, so these rewrite theirs.
read_port:                      ; A port -> A
        sta .read + 1
.read:  in 0
        ret

write_port:                     ; L port, A byte
        mvi h, 0xC9             ; the RET again
        shld .write + 1
.write: out 0
        ret
