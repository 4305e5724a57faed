; The board lets go of the keyboard, the windows and the picture. The monitor sets its own stack.
leave_for_monitor:
.unseen_stack equ 0
        xra a
        out 0xCE
        out 0x8F
        jmp 0x8000
