; Each of these goes on in BASIC, which passes flags and its place in the text in registers.

SYNTAX_ERROR equ 0x00FD
ERROR equ 0x010B                ; the error whose number is in E
CLEAR equ 0x0205                ; forgets the variables, and goes on at HL

        org {crate::UPPER} + 0x000     ; GCLEAR
        dcx h
        rst 2                   ; the next character; zero at the statement's end
        jz 0x233C
        jmp clear_window

; No window is ever on: that of text is the whole screen, and that of graphics is nothing.
clear_window:
        cpi 0x47                ; G
        jz .done
        cpi 0x41                ; A
        jnz SYNTAX_ERROR
        mvi a, 0x1C
        call {crate::ROM} + 0x500
.done:  rst 2
        ret

        org {crate::UPPER} + 0x15D     ; WINDOW
        jmp SYNTAX_ERROR

        org {crate::UPPER} + 0x259     ; a key has ended LLIST
        jmp edit_offered_line

        org {crate::UPPER} + 0x236     ; the program has stopped
        xra a
        sta {RUN_FLAG}
        jmp 0x0614

        org {crate::UPPER} + 0x249
begin_run:
        cma
        sta {RUN_FLAG}
        lhld {PROGRAM}
        ret

        org {crate::UPPER} + 0x25F     ; NEW
        jz 0x01F4
        call {delete_lines}
        jmp take_program

        org {crate::UPPER} + 0x2DB     ; LOAD
        cpi 0x80                ; the token of END
        jnz 0x2251
        rst 2
        rst 4                   ; the value of an expression, in A
        call {append_file}
        ora a
        mov e, a
        jnz ERROR
        jmp take_program

take_program:
        call {link_lines}
        jmp CLEAR

        org {crate::UPPER} + 0x3F9     ; REN
        jmp SYNTAX_ERROR

edit_offered_line:
        call {super::services::editor::edit}
        jmp 0x0149
