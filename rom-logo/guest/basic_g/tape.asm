read_file:
        jmp {READ_FILE}

hook_loading:
        lxi h, {place_body}
        shld {HOOK}
        ret

hook_saving:
        lxi h, .hook
        shld {HOOK}
        ret
.hook:  pop h                   ; so that the monitor writes no body of its own
        jmp {write_strings}
