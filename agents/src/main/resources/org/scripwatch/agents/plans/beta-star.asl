// Section 2.2, strategic violation: post bad content with probability beta*.

+!post(_, Coin) : bad_rate(Beta) & Coin < Beta <- submit(bad).
+!post(_, _) <- submit(good).
