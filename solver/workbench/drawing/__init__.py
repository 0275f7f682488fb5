"""The working drawing: one geometric model, written out as PDF or as DXF."""
