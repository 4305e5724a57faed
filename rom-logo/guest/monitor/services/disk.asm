boot_disk:
.unseen_stack equ 16
        jmp 0xFF70
