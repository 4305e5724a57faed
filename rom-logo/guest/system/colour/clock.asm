; 256 rounds of a loop.
spin:
        xra a
.round:
        dcr a
        jnz .round
        ret
