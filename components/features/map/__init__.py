"""The parts of the Map view: what is drawn, how it is coloured, and its downloads."""
