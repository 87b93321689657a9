"""Finding what is `unknown` from what is `known`, by trying the one solver."""
