bool[3] flags [true, false, 1]
float64[] reals
uint8[3] octets [0, 128, 255]
int64[<=4] longs
int8[] tinies [-1, 1]
uint16[] smalls [65535]
uint32[2] wholes
uint64[] huge
int16[] shorts
float32[<=3] floats [1, 2.5]
string[2] names ["a, b", 'c']
string<=5[<=3] words
wstring[] wide_words
Nothing nothing
Scalars[2] pair
Scalars[] many
Nothing[] nothings
byte last
