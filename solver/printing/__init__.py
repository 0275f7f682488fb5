"""Documents for paper: their content as plain data, set by Typst."""
