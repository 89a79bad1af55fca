# Every primitive, ordered so that most need padding.
bool flag true
float64 wide_real -2.5e3
byte raw 0xff
int64 wide_signed -9223372036854775808
char letter 65
uint64 wide_unsigned 18446744073709551615
int8 tiny -128
float32 real .5
uint8 tiny_unsigned 200
int32 whole -7
int16 small -300
uint32 whole_unsigned 4000000000
uint16 small_unsigned 65535
string text "say \"hi\""
string<=8 short_text 'it is'
wstring wide_text "Grüße"
