// What the test peer needs of a DDS implementation. Payloads are CDR with their four-byte header.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

using Bytes = std::vector<char>;

// The inline id of a request or reply. Only Fast DDS has one.
struct SampleId {
  std::array<unsigned char, 16> guid{};
  int64_t sequence = 0;
};

struct Qos {
  bool reliable = true;
  bool latched = false;
  std::string user_data;
};

struct Writer {
  virtual ~Writer() = default;
  // Returns the sample's sequence number.
  virtual int64_t write(const Bytes& payload, const SampleId* related) = 0;
  virtual int matches() = 0;
};

struct Reader {
  virtual ~Reader() = default;
  // Takes the next sample if there is one, with its own sequence number and the id that it carries.
  virtual bool take(Bytes& payload, int64_t& sequence, SampleId& related) = 0;
  virtual int matches() = 0;
  virtual SampleId id() = 0;
};

// Whether a call's id goes before the fields, as rmw_cyclonedds has it, and not inline, as rmw_fastrtps has it.
extern const bool ID_IN_PAYLOAD;

void join_domain();
void leave_domain();
std::shared_ptr<Writer> make_writer(const std::string& topic, const std::string& type, const Qos& qos);
std::shared_ptr<Reader> make_reader(const std::string& topic, const std::string& type, const Qos& qos);
