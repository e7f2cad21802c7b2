"""The judge of what a paper printed. The way in is ``ledger.Ledger``."""
