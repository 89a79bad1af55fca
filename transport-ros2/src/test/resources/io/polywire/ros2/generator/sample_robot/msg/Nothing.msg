# No fields.
uint8 IDLE=0
uint8 BUSY = 1  # with blanks
