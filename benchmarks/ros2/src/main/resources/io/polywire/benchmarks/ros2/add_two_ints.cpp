// example_interfaces/srv/AddTwoInts on Fast DDS, with the topics, policies and call ids of rmw_fastrtps but none of
// ROS's layers. It uses shared memory where it can, as Fast DDS does by default, and UDP on loopback alone.
//
//   add_two_ints server|client DOMAIN waitset|listener
//
// With "waitset" a thread is woken to take each sample, as in every ROS executor. With "listener" the server answers
// on the thread that received the request, which ROS never does.
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.h>
#include <fastdds/rtps/transport/shared_mem/SharedMemTransportDescriptor.h>
#include <fastrtps/utils/IPLocator.h>

#include <atomic>
#include <chrono>
#include <cstring>
#include <fastdds/dds/core/condition/GuardCondition.hpp>
#include <fastdds/dds/core/condition/WaitSet.hpp>
#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/publisher/DataWriter.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/DataReaderListener.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <iostream>
#include <limits>
#include <thread>

using namespace eprosima::fastdds::dds;
namespace rtps = eprosima::fastrtps::rtps;
using Clock = std::chrono::steady_clock;
using Numbers = std::array<int64_t, 2>;

// One or two little-endian int64 after the CDR header.
struct NumbersType : TopicDataType {
  NumbersType(const char* name, uint32_t count) {
    setName(name);
    m_typeSize = 4 + 8 * count;
    m_isGetKeyDefined = false;
    auto_fill_type_object(false);
    auto_fill_type_information(false);
  }
  bool serialize(void* data, rtps::SerializedPayload_t* out) override {
    std::memcpy(out->data, "\0\1\0\0", 4);
    std::memcpy(out->data + 4, data, m_typeSize - 4);
    out->length = m_typeSize;
    return true;
  }
  bool deserialize(rtps::SerializedPayload_t* in, void* data) override {
    if (in->length < m_typeSize) return false;
    std::memcpy(data, in->data + 4, m_typeSize - 4);
    return true;
  }
  std::function<uint32_t()> getSerializedSizeProvider(void*) override {
    return [this] { return m_typeSize; };
  }
  void* createData() override { return new Numbers; }
  void deleteData(void* data) override { delete static_cast<Numbers*>(data); }
  bool getKey(void*, rtps::InstanceHandle_t*, bool) override { return false; }
};

DomainParticipant* join(int domain) {
  DomainParticipantQos qos;
  auto udp = std::make_shared<eprosima::fastdds::rtps::UDPv4TransportDescriptor>();
  udp->interfaceWhiteList.push_back("127.0.0.1");
  qos.transport().use_builtin_transports = false;
  qos.transport().user_transports = {udp, std::make_shared<eprosima::fastdds::rtps::SharedMemTransportDescriptor>()};
  // Naming a unicast address for discovery turns multicast off.
  rtps::Locator_t loopback;
  rtps::IPLocator::setIPv4(loopback, 127, 0, 0, 1);
  qos.wire_protocol().builtin.metatrafficUnicastLocatorList.push_back(loopback);
  qos.wire_protocol().builtin.initialPeersList.push_back(loopback);
  return DomainParticipantFactory::get_instance()->create_participant(domain, qos);
}

Topic* topic(DomainParticipant* participant, const char* name, const char* type, uint32_t count) {
  TypeSupport(new NumbersType(type, count)).register_type(participant);
  return participant->create_topic(name, type, TOPIC_QOS_DEFAULT);
}

template <typename Qos>
Qos service_qos() {
  Qos qos;
  qos.reliability().kind = RELIABLE_RELIABILITY_QOS;
  qos.durability().kind = VOLATILE_DURABILITY_QOS;
  qos.history().depth = 10;
  qos.data_sharing().off();
  return qos;
}

struct Endpoints : DataReaderListener {
  DataWriter* writer;
  DataReader* reader;
  WaitSet waitset;

  bool wait(int seconds) {
    ConditionSeq active;
    return waitset.wait(active, eprosima::fastrtps::Duration_t(seconds, 0)) == ReturnCode_t::RETCODE_OK;
  }

  void on_data_available(DataReader*) override {
    Numbers numbers;
    SampleInfo info;
    while (reader->take_next_sample(&numbers, &info) == ReturnCode_t::RETCODE_OK) {
      if (!info.valid_data) continue;
      numbers[0] += numbers[1];
      rtps::WriteParams params;
      params.related_sample_identity().writer_guid() = info.related_sample_identity.writer_guid();
      params.related_sample_identity().sequence_number() = info.sample_identity.sequence_number();
      writer->write(&numbers, params);
    }
  }

  // Returns false if no reply comes in time.
  bool call(int64_t number, int seconds) {
    Numbers numbers{number, 1};
    rtps::WriteParams params;
    params.related_sample_identity().writer_guid() = reader->guid();
    writer->write(&numbers, params);
    for (SampleInfo info; wait(seconds);) {
      if (reader->take_next_sample(&numbers, &info) != ReturnCode_t::RETCODE_OK || !info.valid_data) continue;
      if (info.related_sample_identity.sequence_number() != params.sample_identity().sequence_number()) continue;
      if (numbers[0] != number + 1) throw std::runtime_error("a wrong sum");
      return true;
    }
    return false;
  }
};

void serve(Endpoints& endpoints, bool listener) {
  GuardCondition stop;
  std::thread executor;
  if (listener) {
    endpoints.reader->set_listener(&endpoints, StatusMask::data_available());
  } else {
    endpoints.waitset.attach_condition(stop);
    executor = std::thread([&] {
      while (!stop.get_trigger_value())
        if (endpoints.wait(60)) endpoints.on_data_available(nullptr);
    });
  }
  std::cout << "ready" << std::endl;
  std::cin.ignore(std::numeric_limits<std::streamsize>::max());
  stop.set_trigger_value(true);
  if (!listener) executor.join();
}

void time_calls(Endpoints& endpoints) {
  int64_t number = 0;
  while (!endpoints.call(number++, 1))
    if (number == 60) throw std::runtime_error("no server appeared");
  std::cout << "ready" << std::endl;
  std::string word;
  std::vector<long> times;
  for (long millis, pace; std::cin >> word >> millis >> pace; times.clear()) {
    auto end = Clock::now() + std::chrono::milliseconds(millis);
    for (auto start = Clock::now(); start < end; start = Clock::now()) {
      if (!endpoints.call(number++, 30)) throw std::runtime_error("a call got no reply");
      times.push_back(std::chrono::nanoseconds(Clock::now() - start).count());
      if (pace > 0) std::this_thread::sleep_until(start + std::chrono::microseconds(pace));
    }
    for (long time : times) std::cout << time << '\n';
    std::cout << "done" << std::endl;
  }
}

int main(int argc, char** argv) {
  std::vector<std::string> args(argv + 1, argv + argc);
  bool server = args.at(0) == "server";
  DomainParticipant* participant = join(std::stoi(args.at(1)));
  Topic* requests = topic(participant, "rq/add_two_intsRequest", "example_interfaces::srv::dds_::AddTwoInts_Request_", 2);
  Topic* replies = topic(participant, "rr/add_two_intsReply", "example_interfaces::srv::dds_::AddTwoInts_Response_", 1);
  Endpoints endpoints;
  endpoints.writer = participant->create_publisher(PUBLISHER_QOS_DEFAULT)
                         ->create_datawriter(server ? replies : requests, service_qos<DataWriterQos>());
  endpoints.reader = participant->create_subscriber(SUBSCRIBER_QOS_DEFAULT)
                         ->create_datareader(server ? requests : replies, service_qos<DataReaderQos>());
  StatusCondition& arrival = endpoints.reader->get_statuscondition();
  arrival.set_enabled_statuses(StatusMask::data_available());
  endpoints.waitset.attach_condition(arrival);
  if (server) serve(endpoints, args.at(2) == "listener");
  else time_calls(endpoints);
  endpoints.waitset.detach_condition(arrival);
  participant->delete_contained_entities();
  DomainParticipantFactory::get_instance()->delete_participant(participant);
}
