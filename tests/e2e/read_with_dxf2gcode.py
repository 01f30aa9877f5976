"""Prints the layer of each contour that dxf2gcode's importer finds, and whether it is closed."""
import os
import sys

import dxf2gcode.globals.globals as settings
from dxf2gcode.dxfimport.importer import ReadDXF
from dxf2gcode.globals.config import MyConfig
from PyQt5.QtCore import QCoreApplication

application = QCoreApplication([])
settings.folder = os.path.abspath("dxf2gcode")
settings.config = MyConfig()
drawing = ReadDXF(sys.argv[1])
for contour in drawing.entities.cont:
    layer = drawing.layers[drawing.entities.geo[contour.order[0][0]].Layer_Nr]
    print(layer.name, "closed" if contour.closed else "open")
