{ 16
table reserves cells that are zero, and TABLE names them. An
ARRAY takes the index of a cell, and a 2ARRAY that of a double.

<CMOVE starts at the highest address.
}
( Main memory)
: @! ( n a - n)   DUP @ >R ! R> ;
: TALLY ( a)   1 SWAP +! ;
: 2TALLY ( a)   DUP >R 2@ 1 M+ R> 2! ;
: C+! ( c b)   DUP >R C@ + R> C! ;
: table ( n)   HERE SWAP DUP ALLOT ERASE ;
: TABLE ( n)   CREATE table ;
: ARRAY ( n)   TABLE  DOES R> + ;
: 2ARRAY ( n)   2* TABLE  DOES 2* R> + ;
: FILL ( b n c)   SWAP ?DUP IF  1- FOR
      OVER I + OVER SWAP C!  NEXT  THEN  2DROP ;
: BLANK ( b n)   32 FILL ;
: <CMOVE ( bs bd n)   ?DUP IF  1- FOR
      OVER I + C@ OVER I + C!  NEXT  THEN  2DROP ;
{ 17
High memory is cells x8000 to xFFFF. Any task allocates it
through 'HI. Its byte addresses have lost their top bit, so
they have words of their own. Its first 64 cells are kept for a
network interface.
}
( High memory)
VARIABLE 'HI  x8040 'HI !
: HIGH ( - a)   'HI @ ;
: HALLOT ( n)   HIGH + DUP x8000 xFF00 WITHIN 0=
   ABORT" high memory full"  'HI ! ;
: HCREATE   HIGH CONSTANT ;
: Htbl ( n - a)   HIGH SWAP DUP HALLOT  OVER SWAP ERASE ;
: HTABLE ( n)   Htbl CONSTANT ;
: HRAY ( n)   Htbl CREATE ,  DOES R> @ + ;
: H2RAY ( n)   2* Htbl CREATE ,  DOES 2* R> @ + ;
{ 18
A double address reaches the whole megaword. Extended memory is
allocated from the end of high memory up to xF.F800, where the
flash's buffer starts.
}
( Extended memory)
: X@ ( da - n)   XM@ ;
: X! ( n da)   XM! ;
: XC@ ( db - c)   OVER >R D2/ XM@ R> 1 AND IF Lo ELSE Hi THEN ;
: XC! ( c db)   2DUP 2>R XC@ XOR Lo  2R> OVER >R D2/ ROT
   R> 1 AND 0= IF Up THEN  >R 2DUP XM@ R> XOR ROT ROT XM! ;
: HC@ ( bh - c)   1 XC@ ;
: HC! ( c bh)   1 XC! ;
2VARIABLE 'XHI  0 1 'XHI 2!
: XHI ( - da)   'XHI 2@ ;
: XALLOT ( n)   0 XHI D+  xF800 15 2OVER D<
   ABORT" extended memory full"  'XHI 2! ;
: XCREATE   XHI 2CONSTANT ;
