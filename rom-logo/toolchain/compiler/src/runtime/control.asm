; Calls through pointers, `catch` and `escape`, the guard of the stack, and the start of a program in RAM.

rt_call_hl:
        pchl

rt_call_de:
        push d
        ret

rt_call_bc:
        push b
        ret

; Calls HL. A tells whether it escaped. {state} has the innermost catch's stack pointer, and then
; the pointer to the stack of bytecode's return addresses.
rt_catch:
        xchg
        lhld {state}
        push h
        lhld {state} + 2
        push h
        lxi h, 0
        dad sp
        shld {state}
        call rt_call_de
        xra a
.leave: pop h
        shld {state} + 2
        pop h
        shld {state}
        ret

rt_escape:
        lhld {state}
        sphl
        mvi a, 1
        jmp rt_catch.leave

; Jumps to HL unless DE bytes are free between bytecode's return addresses and the machine's stack.
rt_guard_stack:
        push h
        lhld {state} + 2
        dad d
        xchg
        lxi h, 0
        dad sp
        mov a, l
        sub e
        mov a, h
        sbb d
        rc
        pop h
        ret

rt_catch_in_banks:
        in rt_code_window
        push psw
        call rt_catch
        mov l, a
        pop psw
        out rt_code_window
        mov a, l
        ret

; The ends of the doors of `native/banked.rs`. The bank to put back is on the stack.
rt_leave_bank:
        pop psw
        out rt_code_window
        ret

rt_leave_bank_with_psw:
        xthl
        sta {scratch}
        mov a, h
        out rt_code_window
        lda {scratch}
        pop h
        ret

rt_code_window equ 0x8D
rt_data_window equ 0x8E
rt_board_control equ 0x8F

; Shows the bank of the variables in the data window, and zeroes them by pushes, 16 bytes a round.
rt_start_with_banked_variables:
        in rt_board_control
        ori 1
        out rt_board_control
        mvi a, rt_variables_bank
        out rt_data_window
        lxi sp, 0xC000 + 16 * rt_variable_blocks - 1
        inx sp
        lxi b, rt_variable_blocks
        lxi h, 0
.zero:  push h
        push h
        push h
        push h
        push h
        push h
        push h
        push h
        dcx b
        mov a, b
        ora c
        jnz .zero

rt_start_in_banks:
        in rt_board_control
        ori 1
        out rt_board_control

; Zeroes the variables. Return addresses of bytecode grow up from the bottom of the stack's room.
rt_start:
        lxi sp, rt_end
        lxi h, rt_stack
        lxi d, rt_variables - rt_stack
        push h
.zero:  dcx h
        mvi m, 0
        inx d
        mov a, d
        ora e
        jnz .zero
        pop h
        shld {state} + 2

; Tests that call functions by name let the program run to here first.
rt_ready:
        call rt_main
rt_halt:
        hlt
        jmp rt_halt
