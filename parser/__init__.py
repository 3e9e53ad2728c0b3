"""The RFODG parser: metarules, chart and syntactic dictionary. Internal."""
