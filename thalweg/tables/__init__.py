"""Tables as spreadsheets save them: read in any dialect, and written back in the same one."""
