{ 9
HI loads this block. It first goes back to the bare nucleus,
with one task. It then adds to the nucleus all that a
programmer may count on, and makes that the basic system.
The constants name the load blocks of the utilities.
}
( Electives: HI)   DECIMAL
34 @ H 1+ !  18 GOLDEN 16 MOVE  GOLD
STATUS DUP 1+ !  0 'reload !
10 19 THRU   ( Language, memory and tasks)
20 26 THRU   ( Text, display and capsules)
100 106 THRU ( Editor and index pages)
30 LOAD      ( Calendar)   31 32 THRU ( Clock)
120 LOAD     ( Optional entitlements)

39 CONSTANT DISKING   45 CONSTANT BULK
49 CONSTANT TESTING   51 CONSTANT COMPILER   60 CONSTANT CHIP
: WHO   .NUC SPACE ;
FORTH DEFINITIONS GILD
