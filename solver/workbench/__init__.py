"""The shaft workbench: any two-bearing stepped shaft, its analysis, diagrams and working drawing."""
