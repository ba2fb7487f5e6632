"""The sources that several families cite."""

PIANCA = "Pianca (2005)"
POLYA = "Pólya (1945)"
BOWLING = "Bowling et al. (2009)"
MATIC = "Matić, Radoičić and Stefanica (2018)"
STACK_EXCHANGE = "Quant StackExchange"
HARDY = f"Hardy, on {STACK_EXCHANGE}"
