; Every fixed address of monitor 1, but for the routines that lie at their own in the other
; assembly files. docs/monitor.md has their contracts.

        org {ROM}
        jmp {ROM} + 3           ; programs tell monitor 1 by the bytes C3 03 here,
        org {ROM} + 0x003
        mvi a,0x8A              ; and by this 8A, the system 8255's mode
        out {paging::CONTROL_PORT}
        lxi sp,{STACK}
        jmp {super::start}

        org {ROM} + 0x016
prompt: lxi sp,{STACK}
        call read_line
        lxi h,prompt
        push h
        jmp {commands::run}

enter:  lxi sp,{STACK}
        lxi d,prompt
        push d
        lxi b,0x8608            ; as the original leaves them: some programs count on from there
        lxi d,0x7F80
        xra a
        pchl

        org {ROM} + 0x04D
        pchl

        org {super::messages::NO_COMMAND}
        db "** NO COMMAND **\r"
        org {super::messages::BAD_DATA}
        db "** ERROR IN DATA **\r"
        org {super::messages::BAD_ADDRESS}
        db "** ERROR IN ADDRES **\r"
        org {super::messages::RUNNING}
        db "** EXECUTIVE **\r"
        org {super::messages::BANNER}
        db "** PMD-85 READY /1.0 **\r"
        org {super::messages::READY}
        db "OS READY\r"
        org {super::messages::FILE_ERROR}
        db "** FILE ERROR **\r"
        org {super::messages::SAVED}
        db "** MG STOP ! **\r"
        org {super::BEEP}
        db 2, 0x40, 0, 1, {sound::TUNE_END}
        org {super::FANFARE}
        db 2, 0x40, 0, 0x30, 1, 0x20, 0, 0x20, 3, 0x10, 0, 1, {sound::TUNE_END}

        org {ROM} + 0x0E0
        jmp {hex::parse_digit}
        org {ROM} + 0x0F7
        jmp {hex::parse_byte}
        org {ROM} + 0x109
        jmp {hex::parse_word}
        org {ROM} + 0x125
        jmp {hex::print_byte}
        org {ROM} + 0x13B
        jmp {hex::store_byte}
        org {ROM} + 0x14F
        jmp {hex::digit}

        org {ROM} + 0x276
        lxi h,{super::KEY_TEXTS}
        jmp {super::zero_from}
        org {ROM} + 0x2A3
        jmp {super::greet}

        org {ROM} + 0x4F0
        jmp wait_key
        org {ROM} + 0x558
        jmp blank_and_pop

blank_and_pop:                  ; HL first row, C count; the caller has pushed DE, HL and BC
        mov b,c
        call blank_rows
        lxi h,{super::HOME}
        shld {CURSOR}
        pop b
        pop h
        pop d
        ret

        org {ROM} + 0x584
        jmp draw_glyph
        org {ROM} + 0x5B2
        jmp {editor::enter}
        org {ROM} + 0x800
        jmp {editor::edit}

        org {ROM} + 0x81C
dispatch:                       ; B code, HL + 2 rows of a code and an address, up to a code FF
        inx h
        inx h
        mov a,m
        cpi 0xFF
        rz
        cmp b
        inx h
        jnz dispatch
        mov a,m
        inx h
        mov h,m
        mov l,a
        pchl

        org {ROM} + 0x855
        jmp {dialog::draw_line}
        org {ROM} + 0x874
        jmp {super::caret}
        org {ROM} + 0x87F
        jmp {super::hide_cursor}
        org {ROM} + 0x8C3
        call {editor::blank_rest}
        jmp {dialog::draw_line}
        org {ROM} + 0x8D2
        jmp {super::rewind_line}
        org {ROM} + 0x8A3
beep:   lxi h,{super::BEEP}
        jmp play_tune
        org {ROM} + 0x8E8
        call {editor::blank_line}
        jmp {dialog::draw_line}
        org {ROM} + 0x8EE
        jmp {super::last_index}
        org {ROM} + 0x930
        xchg
        lhld {MESSAGE}
        jmp {super::copy_text}
        org {ROM} + 0x937
        jmp {super::copy_text}

        org {ROM} + 0xA67
        lxi h,{super::FANFARE}
        call play_tune
        call {editor::new_line}
        jmp {super::acknowledge}
        org {ROM} + 0xA89
        call beep
        jmp {super::acknowledge}

        org {ROM} + 0xBEE
        jmp read_line

read_line:
        pop h
        shld {RESUME}
        lxi h,0
        dad sp
        shld {RESUME_STACK}
        lxi sp,{STACK}
        jmp {editor::edit_line}

resume: lhld {RESUME_STACK}
        sphl
        lhld {RESUME}
        pchl

        org {ROM} + 0xC00
        jmp copy_module_inline
        org {ROM} + 0xC40
        jmp {super::leave_to_monitor}
        org {ROM} + 0xC74
        jmp stop_code
        org {ROM} + 0xC7D
        jmp {graphics::point}
        org {ROM} + 0xCD0
        jmp {graphics::line}

        org {ROM} + 0xD6C
        jmp write_block
        org {ROM} + 0xD85
        jmp {files::write_after_first_run}
        org {ROM} + 0xDB1
        jmp await_transmitter
        org {ROM} + 0xDB9
        mvi a,{serial::MODE}
        out {serial::CONTROL_PORT}
        mvi a,{serial::ENABLE}
        out {serial::CONTROL_PORT}
        ret
        org {super::BARE_RETURN}
        ret

        org {ROM} + 0xDE2
next_header:
        call {files::read_header}
        jc next_header
        lxi h,{HEADER} + 14
        xra a
        ret

        org {ROM} + 0xDED
        jmp next_header

        org {ROM} + 0xE19
load_file:
        call {files::find_file}
        sbb a
        rnz
        lhld {FILE_LAST}
        xchg
        lhld {FILE_START}
        lda {WANTED_KIND}
        mov c,a
        call {BODY_HOOK}
        jmp read_block

        org {ROM} + 0xE73
        jmp {hex::to_decimal}
        org {ROM} + 0xE7F
        lhld {ARGUMENTS}
        jmp {files::parse_number}
        org {ROM} + 0xE91
        jmp {hex::from_decimal}

        org {ROM} + 0xEB7
load:   lxi sp,{STACK}
        lxi h,prompt
        push h
        call load_file          ; a file that starts by itself replaces this return address
        jnz {commands::not_loaded}
        jmp {commands::loaded}

        org {ROM} + 0xEF1
        jmp {files::save_range}
        org {ROM} + 0xEFF
        jmp {files::save_named}
        org {ROM} + 0xF60
        jmp {files::write_file}
        org {ROM} + 0xF70
        jmp {files::write_body}
        org {ROM} + 0xF7E
        nop                     ; programs come in two bytes later too
        nop
        jmp {variables::reset_body_hook}
        org {ROM} + 0xF95       ; a hook, which writes the body itself
        pop h
        jmp {super::arrays::write}
        org {ROM} + 0xFB9
        jmp {super::arrays::measure}
        org {ROM} + 0xFCF
        call await_transmitter
        mov a,m
        out {serial::DATA_PORT}
        add b
        mov b,a
        inx h
        ret
        org {ROM} + 0xFD9
        jmp {super::arrays::read_string}
        org {ROM} + 0xFF0
        jmp {super::reset_drawing}
