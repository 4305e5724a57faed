read_byte:
        lxi h,0xB6C
        jmp enter_monitor

clear_screen:
        lxi h,0x5A7
        jmp enter_monitor

fail:   lxi h,0x049

enter_monitor:                  ; HL offset in the ROM
        lda {MONITOR_PAGE}
        add h
        mov h,a

jump:
.unseen_stack equ 24            ; for the monitor's routines
        pchl
