; Every fixed address of monitor 2, but for the routines that lie at their own in the other
; assembly files. docs/monitor.md has their contracts.

        org {ROM}
        lxi sp,0x8000           ; programs tell monitor 2 by the bytes 31 00 here,
        mvi b,6                 ; and by this 06
        jmp power_on

power_on:
        lxi h,.mode             ; the mode word switches the 85-3's ROM off for a moment,
        mvi c,.paged - .mode    ; so these instructions must be in the RAM beneath too
.copy:  mov a,m
        mov m,a
        inx h
        dcr c
        jnz .copy
        mvi a,high({ROM})       ; a ROM at E000 is switched on again; its copy at 8000 needs RAM
        rlc
        rlc
        ani 1
        ori {paging::ALL_RAM}
        mov b,a
        mvi a,{SYSTEM_MODE}
.mode:  out {paging::CONTROL_PORT}
        mov a,b
        out {paging::CONTROL_PORT}
.paged: in {keys::ROW_PORT}     ; on the Consul, the first read takes the ROM away from 0000
        lxi sp,{STACK}
        jmp {super::start}

        org {ROM} + 0x03E
        jmp {super::keys::leave_to_monitor}
        org {ROM} + 0x049
        jmp report
        org {ROM} + 0x04D
        pchl

report: lhld {MESSAGE}
        jmp {dialog::fail}

        org {ROM} + 0x05A
prompt: lhld {STACK_TOP}
        sphl
        call draw_and_read_line
        lxi h,prompt
        push h
        jmp {commands::run}

enter:  call empty_stack
        lxi b,0x00C0            ; as the original leaves them: some programs count on from there
        lxi d,{crate::WORK} + 0x82
        xra a                   ; an 85-3's module starts with a CZ
        pchl

empty_stack:                    ; leaves only a return to the prompt; keeps HL
        xchg
        pop b
        lhld {STACK_TOP}
        sphl
        lxi h,prompt
        push h
        push b
        xchg
        ret

        org {ROM} + 0x0A3
        jmp scroll_from_stack

scroll_from_stack:              ; SP from, HL + 1 to, A rows; the true SP is in its variable
        mov b,a
        inx h
        mov c,l
        mov a,h
        lxi h,0
        dad sp
        xchg
        lhld {SAVED_STACK}
        sphl
        mov l,c
        mov h,a
        call move_rows
        jmp {super::text::blank_last_line}

        org {ROM} + 0x0CA
        jmp {super::text::blank_last_line}
        org {ROM} + 0x0D8
        in {sound::SOUND_PORT}
        xri {sound::HIGH_TONE}
        out {sound::SOUND_PORT}
        ret
        org {ROM} + 0x0DF
        mov a,m
        jmp {hex::parse_digit}
        org {super::BEEP}
        db {sound::HIGH_TONE}, 0x10, {sound::TUNE_END}
        org {ROM} + 0x0F7
        jmp {hex::parse_byte}
        org {ROM} + 0x109
        jmp {hex::parse_word}
        org {ROM} + 0x113
        jmp {editor::blank_line}
        jmp {editor::blank_rest}
        org {ROM} + 0x125
        jmp {hex::print_byte}
        org {ROM} + 0x131
        call {hex::digit}
        jmp print
        org {ROM} + 0x13A
        mov a,e
        jmp {hex::store_byte}
        org {ROM} + 0x161
        xchg
        lhld {COLUMN}
        dad d
        ret
        org {ROM} + 0x1DB
        jmp {files::copy_name}
        org {ROM} + 0x1EE
        in {sound::SOUND_PORT}
        ani 0xFF ^ {sound::TONES}
        out {sound::SOUND_PORT}
        ret

        org {super::messages::BAD_ADDRESS}
        db "++ Error in addres ++\r"
        org {super::messages::SAVED}
        db "++ Mg stop! ++\r"
        org {super::messages::FILE_ERROR}
        db "++ File error ++\r"
        org {super::messages::READY}
        db "++ Os ready ++\r"
        org {super::messages::RUNNING}
        db "++ Executive ++\r"
        org {super::messages::NO_COMMAND}
        db "++ No command ++\r"

        org {ROM} + 0x46F
        jmp {super::keys::next_character}
        org {ROM} + 0x481
        lhld {CURSOR}
        jmp {super::text::invert_underline}
        org {ROM} + 0x48D
        jmp read_rest_of_byte
        org {ROM} + 0x493
        jmp {editor::define_key}
        org {ROM} + 0x4BA
        jmp {editor::right}
        org {ROM} + 0x4F0
        ret
        org {ROM} + 0x4FB
        mvi a,' '
        jmp print
        org {ROM} + 0x54A
        jmp draw_glyph
        org {ROM} + 0x575
        pop h
        pop d
        pop b
        ret
        org {ROM} + 0x584
        jmp draw_glyph
        org {ROM} + 0x5A7
        jmp {screen::clear}
        org {ROM} + 0x5E6
        jmp {graphics::is_point_set}
        org {ROM} + 0x5F6
receive:
        in {serial::CONTROL_PORT}
        ani {serial::RECEIVED}
        jz receive
        in {serial::DATA_PORT}
        ret

        org {ROM} + 0x800
        jmp {editor::edit}
        org {ROM} + 0x80D
        jmp {editor::insert}
        org {ROM} + 0x86B
        jmp {serial::write_run}
        org {ROM} + 0x880
        jmp {editor::home}
        org {ROM} + 0x888
        jmp {hex::digit}

        org {ROM} + 0x890       ; programs that read tape themselves count in these units
await_edge:                     ; -> H level, C what is left of its count; zero on silence or STOP
        in {serial::CONTROL_PORT}
        mov h,a
        mvi c,37
.look:  dcr c                   ; they also come in here, with their own C and H
        rz
        in {keys::ROW_PORT}
        ani {keys::STOP}
        rz
        in {serial::CONTROL_PORT}
        xra h
        jp .look
        ret

        org {ROM} + 0x8A3
beep:   lhld {BEEP_TUNE}
        jmp {crate::hardware::play_tune}

        org {ROM} + 0x9C0
        jmp poll_key
        org {ROM} + 0x9C3
        jmp poll_any_key
        org {ROM} + 0xA2E
        jmp poll_any_key

poll_any_key:                   ; as poll_key, but a held key counts at once
        mvi a,{super::keys::NO_KEY}
        sta {HELD_KEY}
        jmp poll_key

        org {ROM} + 0xA5D
        jmp {files::parse_number}
        org {ROM} + 0xA69
        jmp {hex::from_decimal}
        org {ROM} + 0xA7A
        jmp {variables::reset_body_hook}
        org {super::BARE_RETURN}
        ret
        org {ROM} + 0xA89
        call beep
        jmp show_message

        org {ROM} + 0xB41
        lxi h,{serial::IDLE_DIVISOR}
        jmp {serial::open}
        org {ROM} + 0xB6C
        jmp {crate::hardware::read_byte}

        org {ROM} + 0xBAA
load:   call empty_stack
        call load_file          ; a file that starts by itself replaces this return address
        jc {commands::not_loaded}
        jnz {commands::not_loaded}
        jmp {commands::loaded}

        org {ROM} + 0xBCB
        jmp delay

        org {ROM} + 0xBEE
draw_and_read_line:
        call draw_visible_line
        jmp read_line
        org {ROM} + 0xBF4
        jmp read_line

read_line:
        pop h
        shld {RESUME}
        lxi h,0
        dad sp
        shld {RESUME_STACK}
        lhld {STACK_TOP}
        sphl
        jmp {editor::edit_line}

resume: lhld {RESUME_STACK}
        sphl
        lhld {RESUME}
        pchl

        org {ROM} + 0xC00
        jmp copy_module_inline
        org {ROM} + 0xC33
        jmp {editor::left}
        org {ROM} + 0xC40
        jmp {super::keys::leave_to_monitor}
        org {ROM} + 0xC43
        lda {LAST_KEY}
        jmp {editor::type_character}

        org {ROM} + 0xC5E
dispatch:                       ; B code, HL rows of a code and an address, up to a code 0
        mov a,m
        ora a
        rz
        cmp b
        inx h
        jz .found
        inx h
        inx h
        jmp dispatch
.found: mov c,m
        inx h
        mov h,m
        mov l,c
        pchl

        org {ROM} + 0xC74
        jmp stop_code
        org {ROM} + 0xC7D
        jmp {graphics::point}
        org {ROM} + 0xC94
        jmp {graphics::locate}
        org {ROM} + 0xCD0
        jmp {graphics::line}

        org {ROM} + 0xD4D
        jmp {editor::delete}
        org {ROM} + 0xD6C
        jmp {crate::hardware::write_block}
        org {ROM} + 0xD7E
        out {serial::DATA_PORT}
        jmp await_transmitter
        org {ROM} + 0xDB1
        jmp await_transmitter
        org {ROM} + 0xDC2
        mvi c,0xFF
        jmp read_block

        org {ROM} + 0xDE2
load_file:
        call {files::find_file}
        sbb a
        inr a
        rz                      ; with carry, as when STOP ends a block
        lda {WANTED_KIND}
        mov c,a
        jmp read_body

        org {ROM} + 0xE19
        jmp load_file

        org {ROM} + 0xE2D
read_body:                      ; C 0 to check only
        lhld {FILE_LAST}
        xchg
        lhld {FILE_START}
        call {BODY_HOOK}
        jmp read_block

        org {ROM} + 0xE43
        call beep
        nop
        nop
show_message:
        lhld {MESSAGE}
        jmp {dialog::show}

        org {ROM} + 0xE73
        jmp {hex::to_decimal}
        org {ROM} + 0xEA1
        jmp {files::save_range}
        org {ROM} + 0xEAD
        jmp {files::save_named}

        org {ROM} + 0xEBE
        call {crate::hardware::read_header}
        lxi h,{HEADER}
        mvi c,0xFF              ; a program may go on to read_body with this C
        mov a,c
        inr a
        ret

        org {ROM} + 0xF29
        jmp {editor::end}
        org {ROM} + 0xF60
        jmp {files::save}
        org {ROM} + 0xF6B
        jmp {crate::hardware::write_file}
        org {ROM} + 0xF70
        jmp {files::write_body}
        org {ROM} + 0xF7E
        jmp {variables::reset_body_hook}
