add:                            ; HL sum, DE other
        mvi b,3
        ora a
.limb:  ldax d
        adc m
        mov m,a
        mov c,a
        inx d
        inx h
        ldax d
        adc m
        mov m,a
        inx d
        mov a,c
        adi low(0-{BASE})
        mov c,a
        mov a,m
        aci high(0-{BASE})
        jnc .below
        mov m,a
        dcx h
        mov m,c
        inx h
.below: inx h
        dcr b
        jnz .limb
        ldax d
        adc m
        mov m,a
        inx d
        inx h
        ldax d
        adc m
        mov m,a
        ret

subtract:                       ; DE difference, HL other
        mvi b,3
        ora a
.limb:  ldax d
        sbb m
        stax d
        inx d
        inx h
        ldax d
        sbb m
        stax d
        inx h
        xchg
        cc borrow_base
        xchg
        inx d
        dcr b
        jnz .limb
        ldax d
        sbb m
        stax d
        inx d
        inx h
        ldax d
        sbb m
        stax d
        ret

borrow_base:                    ; HL the high byte of a limb below zero -> carry
        dcx h
        mov a,m
        adi low({BASE})
        mov m,a
        inx h
        mov a,m
        aci high({BASE})
        mov m,a
        ret

take_sign:                      ; HL limbs -> carry
        xchg
        lxi h,7
        dad d
        mov a,m
        add a
        rnc
        xchg
        call negate
        stc
        ret

negate:                         ; HL limbs
        lxi b,0x0300
        ora a
.limb:  mov a,c
        sbb m
        mov m,a
        inx h
        mov a,c
        sbb m
        mov m,a
        cc borrow_base
        inx h
        dcr b
        jnz .limb
        mov a,c
        sbb m
        mov m,a
        inx h
        mov a,c
        sbb m
        mov m,a
        ret

compare:                        ; DE left, HL right -> A
        lxi b,7
        dad b
        xchg
        dad b
        xchg
        ldax d
        xra m
        jp .byte
        ldax d                  ; the signs differ
        add a
        jmp .differ
.byte:  ldax d
        cmp m
        jnz .differ
        dcx d
        dcx h
        dcr c
        jp .byte
        xra a
        ret
.differ:
        sbb a
        ori 1
        ret

widening_mul:                   ; DE, BC -> HL low, DE high
        lxi h,0
        mov a,b
        ora a
        jnz .ordered
        mov b,d                 ; the shorter one's bits are the ones to walk
        mov d,a
        mov a,c
        mov c,e
        mov e,a
.ordered:
        mov a,d
        ora a
        mvi a,16
        jnz .bit
        mov d,e
        mov e,h
        mvi a,8
.bit:   xchg
        dad h
        xchg
        jc .one
        dad h
        jnc .next
        inr e
        jmp .next
.one:   dad h
        jnc .add
        inr e
.add:   dad b
        jnc .next
        inx d
.next:  dcr a
        jnz .bit
        ret

multiply_limb:                  ; DE, BC, HL carry -> DE high, HL low
        mov a,d
        ora e
        jz .sum
        push h
        call widening_mul
        pop b
        dad b
        jnc .sum
        inx d
.sum:   xchg
        lxi b,{BASE}

div_rem:                        ; DE low, HL high, BC divisor -> DE quotient, HL remainder
        mov a,h
        ora l
        jnz .divide
        mov a,e
        sub c
        mov a,d
        sbb b
        jnc .divide
        xchg
        ret
.divide:
        mov a,h
        ora a
        jnz .long
        mov a,d
        sub c
        mov a,l
        sbb b
        jnc .long
        mov h,l                 ; the quotient is one byte
        mov l,d
        mov d,e
        mvi e,0
        mvi a,8
        jmp .negate
.long:  mvi a,16
.negate:
        push psw
        xra a
        sub c
        mov c,a
        sbb a
        sub b
        mov b,a
        pop psw
.bit:   dad h
        xchg
        dad h
        xchg
        jnc .try
        inr l
.try:   push h
        dad b
        jnc .short
        inr e
        inx sp
        inx sp
        dcr a
        jnz .bit
        ret
.short: pop h
        dcr a
        jnz .bit
        ret

add_multiple:                   ; HL sum, A start, DE limbs, BC factor -> HL
        push b
        add a
        mov c,a
        mvi b,0
        dad b
        xthl
        shld .factor+1
        pop h
        lxi b,0                 ; the carry
        mvi a,4
.limb:  push psw
        push d
        push h
        mov a,m
        inx h
        mov h,m
        mov l,a
        dad b
        xchg
        mov a,m
        inx h
        mov h,m
        mov l,a
        xchg
.factor:
        lxi b,0
        call multiply_limb
        mov b,d
        mov c,e
        xchg
        pop h
        mov m,e
        inx h
        mov m,d
        inx h
        pop d
        inx d
        inx d
        pop psw
        dcr a
        jnz .limb
        mov h,b
        mov l,c
        ret
