; The start, the statements' loop, and every address that programs and add-on modules know.

ABANDON equ 0x0050

        org 0x0000              ; the module has its starter here, until `boot` has replaced it
        jmp start

        org {super::map::LAST_ERROR}
        db 0
        org {super::map::WIDTH}
        db {super::map::FIRST_WIDTH}
        org 0x0038              ; for a program's own interrupts
        ds 8

        org 0x0040              ; the starter comes here
boot:   lxi sp, {super::map::STACK_TOP}
        xra a
        call fetch
start:  lxi h, {super::map::STACK_TOP}
        shld {control::FRAMES}
        mvi a, {Event::Started}
        nop

        org ABANDON
        call empty_stack
        call {converse}
        jmp run

; It jumps by number, or the compiler would take everything that can fail to be recursive.
abandon:
        jmp ABANDON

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

need_room:                      ; HL end
        xchg
        lxi h, -{STACK_MARGIN}
        dad sp
        mov a, e
        sub l
        mov a, d
        sbb h
        rc
        mvi a, {Event::TooBig}
        jmp ABANDON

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

        org 0x2332              ; add-ons read this to tell BASIC-G from its relatives
        dw 0
        org 0x23FD              ; programs keep a byte of their own at 23FF
        ds 3
