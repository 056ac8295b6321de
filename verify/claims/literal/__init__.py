"""The algorithms as transcribed, slips included, with every open choice left to dice or to enumeration."""
