# Builds the two test peers into $(OUT). The interop tests run this.
OUT ?= ../../../target/peers
CXXFLAGS = -std=c++17 -O0 -Wall -I$(OUT)

all: $(OUT)/fastdds $(OUT)/cyclonedds

$(OUT)/fastdds: $(OUT)/peer.o $(OUT)/fastdds.o
	$(CXX) -o $@ $^ -lfastrtps -lfastcdr

$(OUT)/cyclonedds: $(OUT)/peer.o $(OUT)/cyclonedds.o $(OUT)/types.o
	$(CXX) -o $@ $^ -lddsc -lfastcdr

$(OUT)/%.o: %.cpp middleware.hpp services.hpp $(OUT)/types.c
	$(CXX) $(CXXFLAGS) -c -o $@ $<

$(OUT)/types.c: types.idl
	mkdir -p $(OUT)
	cd $(OUT) && idlc $(abspath $<)
