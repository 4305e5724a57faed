; Gives the ink to each pixel of a run at which the facet is nearer than what the pixel has.
; HL is the second byte of the first pixel, and BC and DE the high and low words of the nearness there.
paint_run:
.pixel:
        mov a,m
        sub d
        inx h
        mov a,m
        sbb c
        inx h
        mov a,m
        sbb b
        jp .next
        dcx h
        dcx h
        dcx h
        lda {RUN_INK}
        mov m,a
        inx h
        mov a,d
        adi high({MARGIN})
        mov m,a
        inx h
        mov a,c
        aci 0
        mov m,a
        inx h
        mov a,b
        aci 0
        mov m,a
.next:
        inx h
        inx h
        push h
        lhld {RUN_SLOPE}
        dad d
        xchg
        lhld {RUN_SLOPE}+2
        jnc .carried
        inx h
.carried:
        dad b
        mov b,h
        mov c,l
        pop h
        lda {RUN_END}
        cmp l
        jnz .pixel
        lda {RUN_END}+1
        cmp h
        jnz .pixel
        ret
