( The 20th Fibonacci number, by 21,891 calls. n PASSES works it out n times, and prints 6765.)
: FIB  DUP 1 > IF  DUP 1 - RECURSE  SWAP 2 - RECURSE +  THEN ;
: PASSES  0 SWAP 0 DO  DROP 20 FIB  LOOP . ;
