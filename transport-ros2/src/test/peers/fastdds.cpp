// The test peer's middleware on Fast DDS, set up as rmw_fastrtps sets it up.
#include <cstdlib>
#include <cstring>
#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/publisher/DataWriter.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.h>

#include "middleware.hpp"

namespace fast = eprosima::fastdds::dds;
namespace rtps = eprosima::fastrtps::rtps;

const bool ID_IN_PAYLOAD = false;

namespace {

fast::DomainParticipant* participant;

struct RawType : fast::TopicDataType {
  explicit RawType(const std::string& name) {
    setName(name.c_str());
    m_typeSize = 256;
    m_isGetKeyDefined = false;
    auto_fill_type_object(false);
    auto_fill_type_information(false);
  }
  bool serialize(void* data, rtps::SerializedPayload_t* out) override {
    auto& bytes = *static_cast<Bytes*>(data);
    std::memcpy(out->data, bytes.data(), bytes.size());
    out->length = bytes.size();
    return true;
  }
  bool deserialize(rtps::SerializedPayload_t* in, void* data) override {
    static_cast<Bytes*>(data)->assign(in->data, in->data + in->length);
    return true;
  }
  std::function<uint32_t()> getSerializedSizeProvider(void* data) override {
    return [data] { return static_cast<uint32_t>(static_cast<Bytes*>(data)->size()); };
  }
  void* createData() override { return new Bytes; }
  void deleteData(void* data) override { delete static_cast<Bytes*>(data); }
  bool getKey(void*, rtps::InstanceHandle_t*, bool) override { return false; }
};

fast::Topic* make_topic(const std::string& name, const std::string& type) {
  if (participant->find_type(type).empty()) fast::TypeSupport(new RawType(type)).register_type(participant);
  return participant->create_topic(name, type, fast::TOPIC_QOS_DEFAULT);
}

template <typename EndpointQos>
EndpointQos convert(const Qos& wanted) {
  EndpointQos qos;
  qos.reliability().kind = wanted.reliable ? fast::RELIABLE_RELIABILITY_QOS : fast::BEST_EFFORT_RELIABILITY_QOS;
  qos.durability().kind = wanted.latched ? fast::TRANSIENT_LOCAL_DURABILITY_QOS : fast::VOLATILE_DURABILITY_QOS;
  qos.history().depth = wanted.latched ? 1 : 10;
  qos.endpoint().history_memory_policy = rtps::PREALLOCATED_WITH_REALLOC_MEMORY_MODE;
  qos.data_sharing().off();
  return qos;
}

SampleId to_id(const rtps::GUID_t& guid, int64_t sequence) {
  SampleId id{{}, sequence};
  std::memcpy(id.guid.data(), guid.guidPrefix.value, 12);
  std::memcpy(id.guid.data() + 12, guid.entityId.value, 4);
  return id;
}

struct FastWriter : Writer {
  fast::DataWriter* writer;

  int64_t write(const Bytes& payload, const SampleId* related) override {
    rtps::WriteParams params;
    if (related) {
      auto& identity = params.related_sample_identity();
      std::memcpy(identity.writer_guid().guidPrefix.value, related->guid.data(), 12);
      std::memcpy(identity.writer_guid().entityId.value, related->guid.data() + 12, 4);
      if (related->sequence) identity.sequence_number() = rtps::SequenceNumber_t(uint64_t(related->sequence));
    }
    if (!writer->write(const_cast<Bytes*>(&payload), params)) throw std::runtime_error("write failed");
    return params.sample_identity().sequence_number().to64long();
  }
  int matches() override {
    fast::PublicationMatchedStatus status;
    writer->get_publication_matched_status(status);
    return status.current_count;
  }
};

struct FastReader : Reader {
  fast::DataReader* reader;

  bool take(Bytes& payload, int64_t& sequence, SampleId& related) override {
    fast::SampleInfo info;
    if (reader->take_next_sample(&payload, &info) != ReturnCode_t::RETCODE_OK || !info.valid_data) return false;
    sequence = info.sample_identity.sequence_number().to64long();
    related = to_id(info.related_sample_identity.writer_guid(), info.related_sample_identity.sequence_number().to64long());
    return true;
  }
  int matches() override {
    fast::SubscriptionMatchedStatus status;
    reader->get_subscription_matched_status(status);
    return status.current_count;
  }
  SampleId id() override { return to_id(reader->guid(), 0); }
};

}  // namespace

void join_domain() {
  fast::DomainParticipantQos qos;
  if (const char* limit = std::getenv("PEER_DATAGRAM_BYTES")) {
    auto udp = std::make_shared<eprosima::fastdds::rtps::UDPv4TransportDescriptor>();
    udp->maxMessageSize = std::atoi(limit);
    qos.transport().use_builtin_transports = false;
    qos.transport().user_transports.push_back(udp);
  }
  participant = fast::DomainParticipantFactory::get_instance()->create_participant(0, qos);
}

void leave_domain() {
  participant->delete_contained_entities();
  fast::DomainParticipantFactory::get_instance()->delete_participant(participant);
}

std::shared_ptr<Writer> make_writer(const std::string& topic, const std::string& type, const Qos& qos) {
  auto made = std::make_shared<FastWriter>();
  made->writer = participant->create_publisher(fast::PUBLISHER_QOS_DEFAULT)
                     ->create_datawriter(make_topic(topic, type), convert<fast::DataWriterQos>(qos));
  return made;
}

std::shared_ptr<Reader> make_reader(const std::string& topic, const std::string& type, const Qos& qos) {
  auto made = std::make_shared<FastReader>();
  made->reader = participant->create_subscriber(fast::SUBSCRIBER_QOS_DEFAULT)
                     ->create_datareader(make_topic(topic, type), convert<fast::DataReaderQos>(qos));
  return made;
}
