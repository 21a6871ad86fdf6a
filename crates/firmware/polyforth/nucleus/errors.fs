\ Errors, and taking space in the dictionary.
\
\ An error prints the last word that was parsed, which is still
\ at HERE 1+, and a message. It empties the data stack, and the
\ task then does what its 'IDLE says. For the operator that is
\ QUIT, which empties the return stack and reads a new line.
\ CATCH does not see these errors.
\
\ ALLOT is here since it is the first word that can fail.

{ 72
!STACK  Empty the data stack.
RECOVER  If a block was being loaded, leave the editor's cursor
   after the last word. Empty the stack, and run 'IDLE.
ABORT  Empty the stacks and give up the line or block, with no
   message. The task then runs the routine in 'IDLE.
(ABORT")  If t is true, print the last word that was parsed and
   the string that follows in the code, and abort.
}
( Errors)
| : !STACK ( ... -)   S0 @ SP! ;
| : RECOVER ( -)   BLK @ IF
      BLK @ SCR !  >IN @ 1023 MIN CHR !  THEN
   !STACK  'IDLE @ EXECUTE ;
: ABORT ( -)   <error> RECOVER ;
| : (ABORT") ( t -)   INLINE SWAP IF
      <error>  HERE 1+ COUNT TYPE SPACE  COUNT TYPE RECOVER
   THEN  DROP ;
{ 73
UNUSED  Give the number of cells that are left in this task's
   dictionary.
ALLOT  Reserve n cells, not bytes, at HERE, without clearing
   them. A negative n gives cells back. Too many is the error
   "dictionary full".
,  Store n in the next free cell of the dictionary, and reserve
   that cell.
}
( Dictionary space)
: UNUSED ( - n)   H 2 + @ HERE - ;
: ALLOT ( n -)   DUP UNUSED  OVER 0< IF    ( n n unused)
      2DROP  DUP HERE + 0<                 ( below address 0?)
   ELSE  SWAP U<  THEN                     ( beyond the limit?)
   ABORT" dictionary full"  H +! ;
: , ( n -)   HERE 1 ALLOT ! ;
