; 256 rounds of 20 cycles, with the waits for the PMD 85's video.
spin:
        xra a
.round:
        dcr a
        jnz .round
        ret
