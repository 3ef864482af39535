//go:build !purego

#include "textflag.h"

// LOWERED leaves in a register the four new entries from an index on.
#define LOWERED(index, result) \
	VPADDQ    (SI)(index*8), Y0, Y1 \
	VMOVDQU   (DI)(index*8), result \
	VPCMPGTQ  Y1, result, Y2        \
	VPBLENDVB Y2, Y1, result, result

// func lowerAVX2(own, onward []int64, cost int64)
TEXT ·lowerAVX2(SB), NOSPLIT, $0-56
	MOVQ         own_base+0(FP), DI
	MOVQ         own_len+8(FP), CX
	MOVQ         onward_base+24(FP), SI
	VPBROADCASTQ cost+48(FP), Y0

	// The last four may overlap those before them. They are read first, so that no load waits for a store.
	SUBQ $4, CX
	LOWERED(CX, Y4)
	XORQ AX, AX

loop:
	LOWERED(AX, Y3)
	VMOVDQU Y3, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     loop

	VMOVDQU Y4, (DI)(CX*8)
	VZEROUPPER
	RET
