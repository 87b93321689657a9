"""What is said round the formulas of an answer in letters."""

AROUND = "The formulas hold round {values}, on this assembly. Angles are in radians."
EXACTLY = "The file has no params, so these are its exact numbers. Angles are in radians."
IN_METRES = "In a force, an inertia or an energy, the letters' lengths are in metres."
NAMED = "Named values"
AS_FORMULAS = "As formulas:"
NO_FORMULA = "This step is given in numbers only."
