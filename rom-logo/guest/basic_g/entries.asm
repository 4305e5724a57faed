; The start, the statements' loop, and every address that programs and add-on modules know.

        org 0x0000
        jmp start

        org {super::map::LAST_ERROR}
        db 0
        org {super::map::WIDTH}
        db {super::map::FIRST_WIDTH}
        org 0x0038              ; for a program's own interrupts
        ds 8

        org 0x0040
start:  lxi h, {super::map::STACK_TOP}
        sphl
        shld {control::FRAMES}
        xra a
        sta {overlay::SHOWN}
        mvi a, {Event::Started}

        org {ABANDON}
        call empty_stack
        call {converse}
        jmp run

empty_stack:                    ; keeps A
        pop d
        lhld {control::FRAMES}
        lxi b, -{control::LOOP_BYTES}
        dad b
        sphl
        xchg
        pchl

        org {NEXT_STATEMENT}
run:    call empty_stack
        call {step}
        jmp run

        org 0x18BD
        db {super::map::VERSION_MARK}

; Add-ons write keywords and their routines' addresses over these, where the original has its tables.
        org {ADD_ON_ROUTINES}
        ds 6
        org {ADD_ON_KEYWORDS}
        ds 16
        org 0x208C
        ds 2

        org 0x1E04              ; an add-on has put a program into memory
        call {super::program::adopt}
        jmp run

        org {super::map::ADD_ON_SOURCE}
        dw 0
        org 0x23FD              ; programs keep a byte of their own at 23FF
        ds 3
