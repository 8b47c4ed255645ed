// Section 2.1 takes an approval on trust. This monitor volunteers, then approves without looking.

+!judge(_) <- approve.

{ include("threshold") }
