\ The target's memory.
\
\ It has 64K address units, and starts as zeros. A unit is whatever one target
\ address holds: a byte on the 8086 and the 6809, and a 16-bit cell on the
\ NC4000 and in polyFORTH. A back end says how cells are made from units. Each
\ unit takes two of the host's characters, so the host's cell size and byte
\ order do not matter:
\
\    UNITS -> | high | low | high | low | ...
\             |   unit 0   |   unit 1   |

65536 CONSTANT #UNITS ( -- u )  \ The number of the target's addresses.
255 CONSTANT BYTE-MASK ( -- u )  \ The low eight bits.

\ The host's buffer that holds the target's memory.
CREATE UNITS ( -- c-addr )  #UNITS 2* ALLOT  UNITS #UNITS 2* ERASE

\ Give the place of a unit in the host's memory, or abort if there is none.
: >UNIT ( target-address -- c-addr )
   DUP #UNITS U< 0= ABORT" outside the target's memory"  2* UNITS + ;

\ Fetch a unit of the target's memory.
: UNIT@ ( target-address -- u )  >UNIT DUP C@ 8 LSHIFT  SWAP CHAR+ C@ OR ;

\ Store the low 16 bits of x as a unit of the target's memory.
: UNIT! ( x target-address -- )
   >UNIT  OVER 8 RSHIFT BYTE-MASK AND OVER C!
   SWAP BYTE-MASK AND SWAP CHAR+ C! ;
