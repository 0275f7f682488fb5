"""Reading and writing spreadsheets safely, for rosters, grade sheets and method workbooks."""
