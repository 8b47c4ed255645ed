// Section 2.2, strategic violation: a good post is worth 1, and a bad one pays only if it is
// not caught. Take the better; when they tie to within rounding, play the equilibrium mix.

gain(CheckRate, G) :-
    detection_rate(Rho) & violation_gain(Kappa) & G = (1 - CheckRate * Rho) * Kappa.

+!post(CheckRate, _) : gain(CheckRate, G) & G > 1 + 1e-9 <- submit(bad).
+!post(CheckRate, _) : gain(CheckRate, G) & G < 1 - 1e-9 <- submit(good).

{ include("beta-star") }
