\ What cmFORTH needs in order to compile its own source.
\ The source uses three defining words that the PROM lacks.
\ back-end.fs has them for the cross-compiler. These are for
\ cmFORTH's own target compiler, which reads them from screen
\ 4 of its disk. They belong to the running system, so the
\ file leaves the target first, and returns to it at the end.

}

\ Begin a definition as : does, but keep the whole name,
\ whatever WIDTH says.
: WHOLE: ( "name" -- )  WIDTH @ >R  16 WIDTH !  :  R> WIDTH ! ;

\ A name for a number is a directive of the running system,
\ which compiles the number. So the target gains no cell by it.

\ Leave the target, so that the next word that is defined is a
\ directive with a whole name.
: <EQU ( -- width )  {  COMPILER  WIDTH @  16 WIDTH ! ;

\ Restore WIDTH, and return to the target's FORTH.
: EQU> ( width -- )  WIDTH !  FORTH  { ;

\ Define a word that compiles n.
: (EQU) ( n "name" -- )
   CREATE ,  DOES  R> 32767 AND @  [COMPILE] LITERAL ;

\ Define a word that compiles n1 and then n2.
: (2EQU) ( n1 n2 "name" -- )
   CREATE , ,  DOES  R> 32767 AND 2@ SWAP
   [COMPILE] LITERAL  [COMPILE] LITERAL ;

\ Give n a name that the target's definitions can use.
: EQU ( n "name" -- )  <EQU SWAP (EQU) EQU> ;

\ Give two numbers one name.
: 2EQU ( n1 n2 "name" -- )  <EQU ROT ROT (2EQU) EQU> ;

{
