execute:                        ; DE code, HL value -> HL
.generated_stack equ 2
        push d
        ret

address_of:                     ; A tag, HL function -> HL
        ret
