"""The worksheet engine: a method is data, and one evaluator serves every use of it."""
