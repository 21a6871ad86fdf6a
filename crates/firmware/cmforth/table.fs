\ The first values of the variables.
\ RESET copies this table to cells 25 to 35. It ends the PROM,
\ because its last two cells, the newest header of COMPILER and
\ of FORTH, are known only then: PRUNE lays them down.

\ The values of dA to C/B, and the code for an interrupt.
| CREATE TABLE ( -- a )
   0 ,  ( dA )       LINE ,  ( MSG )     0 ,  ( CURSOR )
   2 ,  ( WIDTH )    0 ,  ( OFFSET )     RAM @ ,  ( H )
   417 ,  ( C/B: 9600 baud at 4 MHz )
   OCTAL 100040 DUP , , DECIMAL  ( two return instructions )
' TABLE dA @ -  ' INITIAL !
