"""Methods as worksheets, and everything that evaluates or draws them. No Django here."""
