RUN equ {super::flow::run}      ; naming it brings in entries.asm, where 0000 leads

        org 0x0060              ; the module has here the bytes that the first starter displaces
displaced:
        ds {STARTER_BYTES}

        org 0x006C
boot:   lxi sp, {map::STACK_TOP}
        call {COPY}
        dw {SECOND_STARTER}, {STARTER_COUNT}, {STARTER}
        lhld {STARTER} + 1
        lxi d, 0x10000 - {COPY}
        dad d
        mov a, h
        ora l
        jz {STARTER}
        lxi d, displaced
        lxi h, 0
.byte:  ldax d
        mov m, a
        inx d
        inx h
        mov a, l
        cpi {STARTER_BYTES}
        jnz .byte
        rst 0
