"""The colours and the dashes of every picture."""

INK, GREY, PAPER = "#1a1a1a", "#6b6b6b", "#ffffff"
BLUE, GREEN, ORANGE, RED, PURPLE = "#1f5fa8", "#1b7f4b", "#b85c00", "#c4213b", "#7b3fa0"
DASHED, CHAIN = (1.6, 1.0), (4.0, 0.9, 0.5, 0.9)
FAINT = 0.13  # the opacity of a fill that lets what is under it show
