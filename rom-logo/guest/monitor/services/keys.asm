scan_keys:                      ; -> carry and A code if a key is down
        lxi b,{KEYS_IN_ROW}
.column:
        dcr c
        mov a,c
        out {COLUMN_PORT}
        in {ROW_PORT}
        cma
        mov h,a
        ani {ROWS}
        jnz .down
        ora c
        jnz .column
        mvi a,{KEYS_IN_ROW}     ; a column with no keys, for whoever looks only at STOP
        out {COLUMN_PORT}
        ret
.down:  cma                     ; of several rows, the lowest counts
        inr a
        ori {SHIFT}
        ana h
        cma
        ani {SHIFT} | {ROWS}
        lxi h,{KEY_TABLE} - 16
        lxi d,16
.row:   dad d
        cmp m
        jnz .row
        dad b
        inx h
        mov a,m
        stc
        ret

stop_code:                      ; -> zero and A 3 while STOP is down
        in {MODIFIER_PORT}
        ani {STOP}
        rnz
        mvi a,{STOP_CODE}
        ret
