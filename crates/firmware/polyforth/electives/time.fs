{ 30
A date counts days from 1 January 1900, taking 1900 for a leap
year. M/D/Y takes m/dd/yy or m/dd/yyyy, which is typed as a
double. BEFORE gives the days of a year before a month.
}
( Calendar)   VARIABLE TODAY   : NOW ( u)   TODAY ! ;
: BEFORE ( year month - n)   DUP 2 > IF  1+ 306 10 */ 63 -
      SWAP 3 AND 0= -  ELSE  1- 31 * SWAP DROP  THEN ;
: NEW-YEAR ( year - u)   1461 U* 3 M+ D2/ D2/ DROP ;
: M/D/Y ( d - u)   2DUP 130000. D< IF  100 U/MOD  ELSE
      10000 U/MOD SWAP 1900 - SWAP  THEN
   100 /MOD  DUP 1 13 WITHIN 0= ABORT" no such month"
   ROT DUP >R SWAP BEFORE + 1-  R> NEW-YEAR + ;
: D/M/Y ( u - day month year)   DUP 4 U* 1461 U/MOD SWAP DROP
   >R I NEW-YEAR -  13 BEGIN  1- 2DUP I SWAP BEFORE < 0= UNTIL
   DUP I SWAP BEFORE ROT SWAP - 1+ SWAP R> ;
: ## ( n)   0 # # 2DROP ;
: MM/DD/ ( d m - b n)   47 HOLD SWAP ## 47 HOLD ## 0 0 #> ;
: (DATE) ( u - b n)   D/M/Y <# ## MM/DD/ ;
: (YYYY) ( u - b n)   D/M/Y 1900 + <# 0 #S 2DROP MM/DD/ ;
: .DATE ( u)   (DATE) TYPE SPACE ;   : DATE   TODAY @ .DATE ;
{ 31
Nodes 616 and 617 count a 1 MHz clock, so COUNTER is in
microseconds and wraps in 71 minutes. TIMER shows an interval
in microseconds.
}
( Interval timing)
2VARIABLE TICKS
: @CLK ( - d)   [MSG 3 2 GO 9 0 ARRIVE 'CLOCK CALL,
   0 0 0 TICKS 0 2 MSG]  TICKS 2@ ;
: COUNTER ( - d)   @CLK ;
: TIMER ( d)   @CLK 2SWAP D-  BASE @ >R DECIMAL
   <# 48 HOLD 46 HOLD #S #> TYPE SPACE  R> BASE ! ;
{ 32
The wall time is in milliseconds since midnight. @TIME brings
it up to date from the counter, so it must run once in 71
minutes. At midnight it advances the date.

MS lets the other tasks run while it waits, and runs @TIME if
that has not been done for 18 minutes.
}
( Wall time)
2VARIABLE WALL   2VARIABLE COUNTED
86400000. 2CONSTANT DAY
: UD/ ( ud u - r ud)   >R 0 I U/MOD R> SWAP >R U/MOD R> ;
: @TIME ( - d)   @CLK 2DUP COUNTED 2@ D- 1000 UD/ 2>R
   0 D- COUNTED 2!  2R> WALL 2@ D+
   2DUP DAY D< 0= IF  DAY D- TODAY TALLY  THEN  2DUP WALL 2! ;
: HOURS ( d)   100 U/MOD 60 * + 60000 U*  WALL 2!
   @CLK COUNTED 2! ;
: :60 ( ud - ud)   60 UD/ ROT ## 58 HOLD ;
: (TIME) ( d - b n)   1000 UD/ ROT DROP <# :60 :60 # # #> ;
: .TIME ( d)   (TIME) TYPE SPACE ;
: TIME   @TIME .TIME ;
: MS ( n)   @CLK ROT 1000 U* D+
   BEGIN  PAUSE 2DUP @CLK D- SWAP DROP 0< UNTIL  2DROP
   TICKS @ COUNTED @ - x4000 U< 0= IF @TIME 2DROP THEN ;
