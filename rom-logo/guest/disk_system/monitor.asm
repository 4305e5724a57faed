print:                          ; A code
.unseen_stack equ {MONITOR_STACK}
        jmp 0xE500

clear_screen:
.unseen_stack equ {MONITOR_STACK}
        jmp 0xE5A7

poll_key:                       ; -> A, 0 if there is none
.unseen_stack equ {MONITOR_STACK}
        jmp 0xE9C0

leave_to_monitor:
.unseen_stack equ 0
        jmp 0xEC40

enter:                          ; HL target
.unseen_stack equ 0
        pchl
