; The bytecode loop, and a handler for each operation of `token.rs`.
;
; BC points to the next byte of code. DE is the top of the stack, and the rest is the machine's
; stack; a byte there has a zero high half. Return addresses have a stack of their own, which grows
; upwards and whose pointer is at {state} + 2.
;
; An opcode indexes two pages: an operand, which comes in A, and the low byte of the handler, whose
; page comes in H. So a common operand costs an opcode and nothing more. Handlers that take an
; operand must start in that page; the others follow them. Unused handlers are left out.

; The handler is at A, and its operand is in the code.
op_fetch:
        mov l, a
        ldax b
        inx b
        pchl

; The handler is at A, in the second or the first page after this.
op_far_beyond:
        inr h
op_beyond:
        mov l, a
        inr h
        pchl

op_native_listed:
        mov l, a
        mvi h, high(rt_natives)
        mov a, m
        inx h
        mov h, m
        mov l, a
        pchl

op_duplicate:
        push d
        jmp rt_next

op_pick:
        push d
        add a
        mov l, a
        mvi h, 0
        dad sp
rt_load_word:
        mov e, m
        inx h
        mov d, m
        jmp rt_next

op_put:
        add a
        mov l, a
        mvi h, 0
        dad sp
rt_store_word:
        mov m, e
        inx h
        mov m, d
        pop d
        jmp rt_next

op_load_word:
        mov l, a
        mvi h, 0
        dad d
        jmp rt_load_word

op_load_byte:
        mov l, a
        mvi h, 0
        dad d
        mov a, m
        jmp rt_byte

op_store_word:
        mov l, a
        mvi h, 0
        dad d
        pop d
        jmp rt_store_word

op_store_byte:
        mov l, a
        mvi h, 0
        dad d
        pop d
        jmp rt_store_byte

op_get_word:
        push d
        mov l, a
        mvi h, high(rt_near)
        jmp rt_load_word

op_set_word:
        mov l, a
        mvi h, high(rt_near)
        jmp rt_store_word

op_set_byte:
        mov l, a
        mvi h, high(rt_near)
rt_store_byte:
        mov m, e
        pop d
        jmp rt_next

op_get_byte:
        mov l, a
        mvi h, high(rt_near)
        mov a, m
op_byte:
        push d
rt_byte:
        mvi d, 0
rt_low_byte:
        mov e, a
        jmp rt_next

op_near_address:
        push d
        mvi d, high(rt_near)
        jmp rt_low_byte

op_high_byte:
        push d
        mov d, a
        xra a
        jmp rt_low_byte

op_negative:
        push d
        mvi d, 0xFF
        jmp rt_low_byte

op_add_to_byte:
        add e
        jmp rt_byte

op_mask:
        ana e
        jmp rt_byte

op_increase:
        mov l, a
        mvi h, 0
        jmp rt_add

op_decrease:
        mov l, a
        mvi h, 0xFF
        jmp rt_add

op_drop:
        pop d
        dcr a
        jnz op_drop
        jmp rt_next

op_jump_if_zero:
        mov h, a
        mov a, d
        ora e
        jmp rt_jump_if_z

op_jump_unless_zero:
        mov h, a
        mov a, d
        ora e
        jmp rt_jump_if_nz

op_jump_if_equal:
        pop h
        call rt_compare
rt_jump_if_z:
        pop d
        jnz rt_next
rt_jump_by_h:
        mov a, h
; Distances from C0 up lead backwards.
op_jump:
        cpi 0xC0
        jc .ahead
        dcr b
.ahead: add c
        mov c, a
        jnc rt_next
        inr b
        jmp rt_next

op_jump_unless_equal:
        pop h
        call rt_compare
rt_jump_if_nz:
        pop d
        jnz rt_jump_by_h
        jmp rt_next

; The page has no room for these.
op_address:
        jmp rt_address
op_reserve:
        jmp rt_reserve
op_return_0:
        jmp rt_return_0
op_return_1:
        jmp rt_return_1
op_return_2:
        jmp rt_return_2
op_jump_if_less:
        jmp rt_jump_if_less
op_jump_unless_less:
        jmp rt_jump_unless_less

; The ladder: entering it n bytes before `op_call_near` calls into the nth page after this.
op_call_near:
        mov l, a
rt_call_bytecode:
        push h
        lhld {state} + 2
        mov m, c
        inx h
        mov m, b
        inx h
        shld {state} + 2
        pop b
rt_next:
        ldax b
        inx b
        mov l, a
        mvi h, high(rt_operands)
        mov a, m
        inr h
        mov l, m
        inr h
rt_dispatch:
        pchl

rt_address:
        push d
        mov l, a
        mvi h, 0
        dad sp
        jmp rt_result

rt_reserve:
        push d
        dcr a
        jnz rt_reserve
        jmp rt_next

rt_jump_if_less:
        pop h
        call rt_compare
        pop d
        jc rt_jump_by_h
        jmp rt_next

rt_jump_unless_less:
        pop h
        call rt_compare
        pop d
        jnc rt_jump_by_h
        jmp rt_next

; Sets the flags by HL - DE, and moves A to H.
rt_compare:
        push psw
        mov a, h
        cmp d
        jnz .done
        mov a, l
        cmp e
.done:  pop h
        ret

rt_return_2:
        pop h
.drop:  pop b
        dcr a
        jnz .drop
        push h
        jmp op_exit

rt_return_0:
        pop d
        dcr a
        jnz rt_return_0
        jmp op_exit

rt_return_1:
        pop h
        dcr a
        jnz rt_return_1
op_exit:
        lhld {state} + 2
rt_exit_from_hl:
        dcx h
        mov b, m
        dcx h
        mov c, m
        shld {state} + 2
        jmp rt_next

op_add:
        pop h
rt_add:
        dad d
rt_result:
        xchg
        jmp rt_next

op_call:
        lxi h, rt_call_bytecode
        push h
rt_word_to_hl:
        ldax b
        inx b
        mov l, a
        ldax b
        inx b
        mov h, a
        ret

op_native:
        call rt_word_to_hl
        pchl

op_word:
        push d
        ldax b
        inx b
        mov e, a
        ldax b
        inx b
        mov d, a
        jmp rt_next

op_go:
        call rt_word_to_hl
        mov b, h
        mov c, l
        jmp rt_next

; Forgets the return address of a shared sequence, which is about to return from its caller.
op_unnest:
        lhld {state} + 2
        dcx h
        dcx h
        shld {state} + 2
        jmp rt_next

; Machine code follows.
op_machine:
        push b
        ret

; A count, and then a distance for each value below it and one for the rest.
op_table:
        ldax b
        inx b
        cmp e
        jc .index
        mov a, e
.index: add c
        mov c, a
        jnc rt_take_case
        inr b
        jmp rt_take_case

; A count, then as many pairs of a value and a distance, then the distance for the rest.
op_search:
        ldax b
        inx b
        mov d, a
.case:  ldax b
        inx b
        cmp e
        jz rt_take_case
        inx b
        dcr d
        jnz .case
rt_take_case:
        ldax b
        inx b
        pop d
        jmp op_jump

op_return_3:
        ldax b
        pop h
        pop b
.drop:  inx sp
        inx sp
        dcr a
        jnz .drop
        push b
        push h
        jmp op_exit

op_subtract:
        pop h
        mov a, l
        sub e
        mov e, a
        mov a, h
        sbb d
        jmp rt_high_byte

op_and:
        pop h
        mov a, l
        ana e
        mov e, a
        mov a, h
        ana d
        jmp rt_high_byte

op_or:
        pop h
        mov a, l
        ora e
        mov e, a
        mov a, h
        ora d
        jmp rt_high_byte

op_xor:
        pop h
        mov a, l
        xra e
        mov e, a
        mov a, h
        xra d
rt_high_byte:
        mov d, a
        jmp rt_next

op_extend:
        mov a, e
        add a
        sbb a
        jmp rt_high_byte

op_join:
        mov a, e
        pop d
        jmp rt_high_byte

op_high:
        mov a, d
        jmp rt_byte

op_double:
        xchg
        dad h
        jmp rt_result

op_halve:
        mov a, d
        ora a
        rar
        mov d, a
        mov a, e
        rar
        jmp rt_low_byte

op_swap:
        xchg
        xthl
        jmp rt_result

; Turns over the top bits of two words, which then sort as signed numbers would.
op_unsign:
        pop h
        mov a, h
        xri 0x80
        mov h, a
        push h
        mov a, d
        xri 0x80
        jmp rt_high_byte

op_is_negative:
        mov a, d
        add a
        jmp rt_carry

op_less:
        pop h
        call rt_compare
        jmp rt_carry

op_not:
        mov a, d
        ora e
        sui 1
rt_carry:
        sbb a
        ani 1
        jmp rt_byte

; An address and a bank. Above its return address it leaves the bank of now, and a way back to it.
op_call_far:
        call rt_word_to_hl
        ldax b
        inx b
; Calls HL in bank A, to return to BC.
rt_call_far:
        push h
        lhld {state} + 2
        mov m, c
        inx h
        mov m, b
        inx h
        mov b, a
        in rt_code_window
        mov m, a
        inx h
        mvi m, low(.back)
        inx h
        mvi m, high(.back)
        inx h
        shld {state} + 2
        mov a, b
        out rt_code_window
        pop b
        jmp rt_next
.back:  db rt_machine_opcode
        lhld {state} + 2
        dcx h
        mov a, m
        out rt_code_window
        jmp rt_exit_from_hl
