; BC: the entry, counted from the monitor's start. HL and DE are passed on.
enter:
.unseen_stack equ 24            ; for the monitor's routines
        lda {MONITOR_PAGE}
        add b
        mov b, a
        push b
        ret
