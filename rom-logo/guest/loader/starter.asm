MONITOR_PAGE equ 0xC131         ; 80, or E0 on the 85-3

        org {START}
read_loader:
        lxi h,0x7FFF
        shld 0xC070
        sphl
        lxi h,0xFFC0
        shld 0xC032
        xra a
        sta 0xC03A
        lhld loader_last
        xchg
loader_start:                   ; the host lowers this address if the directory has an annexe
        lxi h,{DIRECTORY}
.read:  call 0x8DC2             ; reads a block
        jc .fail
        jz {LOADER}
.fail:  jmp 0x8049              ; shows the message that MGLD has left: the file error

        org 0xC030              ; the monitor's variables
        dw 0x7F00               ; the dialog line
        dw {LINE_PLACE}
        dw 0x7F4F               ; its end
        dw 0                    ; the cursor's column
        dw 0x7F00               ; the first character that shows
        db high({LANDING})      ; the attribute
        db 0x45
        dw 0x8500
        dw 0xC4C0               ; the cursor for printing

loader_last:                    ; the block's length - 1, which the host fills in
        dw 0

aim_at_monitor:
        lda MONITOR_PAGE
        sta loader_start.fail + 2
        ori 0x0D
        sta loader_start.read + 2
        jmp read_loader

        org {LANDING}
        jmp aim_at_monitor

        org 0xC070
        dw {STACK}
