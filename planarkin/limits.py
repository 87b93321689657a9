"""Caps on the size of input. They stand far above real use, to bound time and memory."""

FILE_BYTES = 1_000_000
NESTING = 20
NODES = 50_000  # values in a file, with every alias written out
FORMULA_CHARACTERS = 500
FORMULA_NESTING = 40
EXPONENT = 100
LARGEST = 1e15  # of any value; the products that the solver forms then stay finite
SMALLEST = 1e-15  # of a length or a rate that is not 0
PARAMS = 1_000
LINKS = 500
JOINTS = 500
POINTS = 1_000
STATEMENTS = 3_000  # equations of the pose
TABLE_ROWS = 1_000
COUPLED_POINTS = 30  # points that can only be found together
COUPLED_BODIES = 60  # links that can only be solved together
POSE_WORK = 1_500_000  # evaluations of pose equations in one search
STEPS = 10_000_000
TURNS = 200  # how far a drive may be moved from the pose
UNKNOWNS = 12  # and as many values in `known` again, to spare
TRIALS = 4_000  # mechanisms that are solved in the search for the unknowns
TIME_STEPS = 20_000  # steps of one integration in time
MARCH_STEPS = 20_000  # steps along a branch, for a group without a closed form
CLASS_ROWS = 20_000
CLASS_COLUMNS = 500
CLASS_BYTES = 20_000_000
