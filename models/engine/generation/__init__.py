"""Turns a declaration into source code with SymPy. Imported only when the cache has nothing."""
