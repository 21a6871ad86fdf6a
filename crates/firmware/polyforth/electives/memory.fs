\ Tables, and the three kinds of memory.
\
\ The board has a million cells. How a cell is reached depends
\ on where it is, and each kind has its own allocator:
\
\   kind      cells            a cell   a byte   next free
\   main      0-x7FFF          @ !      C@ C!    HERE
\   high      x8000-xFFFF      @ !      HC@ HC!  HIGH
\   extended  x1.0000-xF.FFFF  X@ X!    XC@ XC!  XHI
\
\ Doubling a high address loses its top bit, which is why its
\ bytes need words of their own. An extended address is a
\ double, whose high cell is the page. The X words reach main
\ and high memory too.

{ 24
@!  Store n1 at address a, and give what the cell held before.
TALLY  Add 1 to the cell at address a.
2TALLY  Add 1 to the double at address a.
C+!  Add c to the byte at byte address b.
FILL  Store the character c in each of n bytes from byte
   address b on.
BLANK  Store a space in each of n bytes from byte address b on.
<CMOVE  Copy n bytes from byte address b1 to b2, starting with
   the highest. Use it to move text up over itself.
}
( Main memory)
: @! ( n1 a - n2)   DUP @ >R ! R> ;
: TALLY ( a -)   1 SWAP +! ;
: 2TALLY ( a -)   DUP >R 2@ 1 M+ R> 2! ;
: C+! ( c b -)   DUP >R C@ + R> C! ;

: FILL ( b n c -)   SWAP ?DUP IF  1- FOR
      OVER I + OVER SWAP C!  NEXT  THEN  2DROP ;
: BLANK ( b n -)   32 FILL ;
: <CMOVE ( b1 b2 n -)   ?DUP IF  1- FOR
      OVER I + C@ OVER I + C!  NEXT  THEN  2DROP ;
{ 25
table  Reserve n cells at HERE, and set them to 0. TABLE, in
   capitals, also gives them a name.
TABLE  Define the next word of the input. When it runs, it
   gives the address of n cells, which start as 0.
ARRAY  Define the next word of the input as an array of n cells
   that start as 0. It takes an index from 0, which is not
   checked, and gives that cell's address.
2ARRAY  Define the next word of the input as an array of n
   doubles that start as 0. It takes an index from 0, which is
   not checked, and gives that double's address.
}
( Tables and arrays)
: table ( n -)   HERE SWAP DUP ALLOT ERASE ;
: TABLE ( n -)   CREATE table ;
: ARRAY ( n -)   TABLE  DOES ( i - a) R> + ;
: 2ARRAY ( n -)   2* TABLE  DOES ( i - a) 2* R> + ;
{ 26
High memory is cells x8000 to xFFFF, and any task may allocate
it. Its first 64 cells are kept for a network interface.

'HI  A variable that holds the address of the next free cell of
   high memory, which starts at x8000.
HIGH  Give the address of the next free cell of high memory.
HALLOT  Reserve n cells of high memory, without clearing them.
   EMPTY does not give them back.
HCREATE  Define the next word of the input to give the address
   that HIGH gives now. Reserve its cells with HALLOT.
}
( High memory)
VARIABLE 'HI ( - a)   x8040 'HI !
: HIGH ( - a)   'HI @ ;
: HALLOT ( n -)   HIGH + DUP x8000 xFF00 WITHIN 0=
   ABORT" high memory full"  'HI ! ;
: HCREATE ( -)   HIGH CONSTANT ;
{ 27
Htbl  Reserve n cells of high memory, set them to 0, and give
   their address.
HTABLE  Define the next word of the input to give the address
   of n cells of high memory, which start as 0.
HRAY  Define the next word of the input as an array of n cells
   in high memory, which start as 0. It takes an index from 0,
   and gives that cell's address.
H2RAY  Define the next word of the input as an array of n
   doubles in high memory, which start as 0. It takes an index
   from 0, and gives that double's address.
}
( Tables in high memory)
: Htbl ( n - a)   HIGH SWAP DUP HALLOT  OVER SWAP ERASE ;
: HTABLE ( n -)   Htbl CONSTANT ;
: HRAY ( n -)   Htbl CREATE ,  DOES ( i - a) R> @ + ;
: H2RAY ( n -)   2* Htbl CREATE ,  DOES ( i - a) 2* R> @ + ;
{ 28
X@  Fetch the cell at the double address da, anywhere in the
   million cells of memory.
X!  Store n in the cell at the double address da, anywhere in
   the million cells of memory.
XC@  Fetch the byte at the double byte address db, which is
   twice its cell's double address, plus 1 for the low byte.
XC!  Store c at the double byte address db, which is twice its
   cell's double address, plus 1 for the low byte.
HC@  Fetch a byte of high memory. Its address is what BYTE
   makes of its cell's, plus 1 for the low byte.
HC!  Store c in a byte of high memory. Its address is what BYTE
   makes of its cell's, plus 1 for the low byte.
}
( Reaching all of memory)
: X@ ( da - n)   XM@ ;
: X! ( n da -)   XM! ;
: XC@ ( db - c)   OVER >R D2/ XM@
   R> 1 AND IF Lo ELSE Hi THEN ;
: XC! ( c db -)   2DUP 2>R XC@ XOR Lo      ( bits to change)
   2R> OVER >R D2/ ROT                     ( da bits)
   R> 1 AND 0= IF Up THEN
   >R 2DUP XM@ R> XOR  ROT ROT XM! ;

: HC@ ( b - c)   1 XC@ ;
: HC! ( c b -)   1 XC! ;
{ 29
Extended memory is allocated from the end of high memory up to
xF.F800, where the copy of a flash sector starts.

'XHI  A double variable that holds the address of the next free
   cell of extended memory, which starts at 65536.
XHI  Give the double address of the next free cell of extended
   memory.
XALLOT  Reserve u cells of extended memory, without clearing
   them. EMPTY does not give them back.
XCREATE  Define the next word of the input to give the double
   address that XHI gives now. Reserve its cells with XALLOT.
}
( Extended memory)
2VARIABLE 'XHI ( - a)   0 1 'XHI 2!
: XHI ( - da)   'XHI 2@ ;
: XALLOT ( u -)   0 XHI D+  xF800 15 2OVER D<
   ABORT" extended memory full"  'XHI 2! ;
: XCREATE ( -)   XHI 2CONSTANT ;
