// Monitors only when nearly out of tokens. Try it with
//   ./scripwatch run --rounds 2000 --deviators 10 --deviation examples/plans/reluctant.asl

+!answer_call(Balance, _) : Balance >= 2 <- decline.

// Everything else is as usual. Jason takes the first plan that applies, so the include comes last.
{ include("threshold") }
