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
        mvi a, low(-{STACK_MARGIN})
        sub l
        mov l, a
        mvi a, high(-{STACK_MARGIN})
        sbb h
        mov h, a
        dad sp
        rc
        mvi a, {Event::TooBig}
        jmp ABANDON

        org 0x18BD
        db {super::map::VERSION_MARK}

        org 0x1E04              ; an add-on has put a program into memory
        call {super::program::adopt}
        jmp run

        org 0x2332              ; add-ons read this to tell BASIC-G from its relatives
        dw 0
        org 0x23FD              ; programs keep a byte of their own at 23FF
        ds 3
