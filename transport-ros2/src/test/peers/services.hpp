// ROS services over the middleware, in its own dialect. Fast CDR does the encoding.
#pragma once

#include <fastcdr/Cdr.h>
#include <unistd.h>

#include <functional>
#include <random>

#include "middleware.hpp"

using eprosima::fastcdr::Cdr;
using Fields = std::function<void(Cdr&)>;

inline Bytes encode(const Fields& fields) {
  eprosima::fastcdr::FastBuffer buffer;
  Cdr out(buffer, Cdr::LITTLE_ENDIANNESS, Cdr::DDS_CDR);
  out.serialize_encapsulation();
  fields(out);
  return Bytes(buffer.getBuffer(), buffer.getBuffer() + out.getSerializedDataLength());
}

inline void decode(Bytes& payload, const Fields& fields) {
  eprosima::fastcdr::FastBuffer buffer(payload.data(), payload.size());
  Cdr in(buffer, Cdr::LITTLE_ENDIANNESS, Cdr::DDS_CDR);
  in.read_encapsulation();
  fields(in);
}

// Reads the next message of a topic, if there is one.
inline bool take(Reader& reader, const Fields& fields) {
  Bytes payload;
  int64_t sequence;
  SampleId related;
  if (!reader.take(payload, sequence, related)) return false;
  decode(payload, fields);
  return true;
}

inline void wait_until(const std::function<bool()>& condition) {
  while (!condition()) usleep(1000);
}

struct CallId {
  SampleId inline_id;
  uint64_t token = 0;
  int64_t number = 0;
};

class Server {
 public:
  Server(const std::string& name, const std::string& type)
      : replies(make_writer("rr" + name + "Reply", type + "_Response_", {true, false, "serviceid=1;"})),
        requests(make_reader("rq" + name + "Request", type + "_Request_", {true, false, "serviceid=1;"})) {}

  bool take(CallId& id, const Fields& request) {
    Bytes payload;
    int64_t sequence = 0;
    if (!requests->take(payload, sequence, id.inline_id)) return false;
    id.inline_id.sequence = sequence;
    decode(payload, [&](Cdr& in) {
      if (ID_IN_PAYLOAD) in >> id.token >> id.number;
      request(in);
    });
    return true;
  }

  // It does not wait for the client's reader, so a client that calls too early loses its reply.
  void reply(const CallId& id, const Fields& response) {
    replies->write(encode([&](Cdr& out) {
                     if (ID_IN_PAYLOAD) out << id.token << id.number;
                     response(out);
                   }),
                   &id.inline_id);
  }

 private:
  std::shared_ptr<Writer> replies;
  std::shared_ptr<Reader> requests;
};

class Client {
 public:
  Client(const std::string& name, const std::string& type)
      : requests(make_writer("rq" + name + "Request", type + "_Request_", qos())),
        replies(make_reader("rr" + name + "Reply", type + "_Response_", qos())) {}

  bool ready() { return requests->matches() > 0 && replies->matches() > 0; }

  void call(const Fields& request, const Fields& response) {
    SampleId own = replies->id();
    int64_t sent = requests->write(encode([&](Cdr& out) {
                                     if (ID_IN_PAYLOAD) out << token << ++number;
                                     request(out);
                                   }),
                                   &own);
    wait_until([&] {
      Bytes payload;
      int64_t sequence;
      CallId id;
      if (!replies->take(payload, sequence, id.inline_id)) return false;
      bool mine = id.inline_id.guid == own.guid && id.inline_id.sequence == sent;
      decode(payload, [&](Cdr& in) {
        if (ID_IN_PAYLOAD) {
          in >> id.token >> id.number;
          mine = id.token == token && id.number == number;
        }
        if (mine) response(in);
      });
      return mine;
    });
  }

 private:
  Qos qos() const { return {true, false, "clientid=" + std::to_string(token) + ";"}; }

  uint64_t token = std::random_device()();
  int64_t number = 0;
  std::shared_ptr<Writer> requests;
  std::shared_ptr<Reader> replies;
};
