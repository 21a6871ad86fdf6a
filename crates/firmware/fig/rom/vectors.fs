\ The ways in: reset, the warm entry and the interrupts.
\ The 6809 takes the address of each interrupt's handler from the top of the
\ ROM. Those addresses lead to jumps through cells in RAM, so that a program can
\ install a handler of its own:
\
\    IRQ --> FFF8H --> IRQ-VECTOR [] JMP, --> the cell at 8 --> the handler
\
\ The file that includes this one gives WARM-START, and IGNORED, a handler that
\ only returns.

HEX  0FFF2 EQU ROM-VECTORS  DECIMAL

LABEL COLD-START
   IGNORED # LDD,  VECTORS # LDX,
   BEGIN,  ,X++ STD,  NMI-VECTOR # CMPX,  EQ UNTIL,
   ' COLD # LDX,  S0-PARAMETER # LDY,  WARM-START BRA,
LABEL WARM-ENTRY  ' ABORT # LDX,  USERS S0 + # LDY,  WARM-START BRA,

LABEL ON-SWI3  SWI3-VECTOR [] JMP,
LABEL ON-SWI2  SWI2-VECTOR [] JMP,
LABEL ON-FIRQ  FIRQ-VECTOR [] JMP,
LABEL ON-IRQ   IRQ-VECTOR [] JMP,
LABEL ON-SWI   SWI-VECTOR [] JMP,
LABEL ON-NMI   NMI-VECTOR [] JMP,  END-LABEL

HERE  ROM-VECTORS ORG
ON-SWI3 ,  ON-SWI2 ,  ON-FIRQ ,  ON-IRQ ,  ON-SWI ,  ON-NMI ,  COLD-START ,
ORG
