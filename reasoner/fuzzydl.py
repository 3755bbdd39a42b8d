# Runs the Python fuzzyDL on the file in argv[1], and prints the answers that it would only log.
import logging
import os
import sys

from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast

# The package reads its settings from the current folder, and writes its logs there.
os.chdir(os.path.dirname(sys.argv[1]))
with open("CONFIG.ini", "w") as settings:
    # Its default solver needs a licence, and with CBC it gives wrong degrees on data values.
    settings.write("[DEFAULT]\nmilpProvider = pulp_glpk\n")
logging.getLogger("fuzzy_dl_owl2.reasoner").addHandler(logging.StreamHandler(sys.stdout))
DLParserFast.main(sys.argv[1])
