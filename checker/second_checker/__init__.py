"""The parts of kappa_check.py. Names and numbered results are those of the pages in docs/."""
