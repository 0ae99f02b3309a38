"""Reading a file or a request as a validated project, and writing blank projects."""
