// The test peer's middleware on Cyclone DDS, set up as rmw_cyclonedds sets it up.
#include <dds/dds.h>
#include <dds/ddsi/ddsi_cdrstream.h>
#include <dds/ddsi/ddsi_serdata.h>

#include <map>
#include <stdexcept>

#include "middleware.hpp"
#include "types.h"

const bool ID_IN_PAYLOAD = true;

namespace {

dds_entity_t participant;

const std::map<std::string, const dds_topic_descriptor_t*> LAYOUTS = {
    {"std_msgs::msg::dds_::String_", &peer_Text_desc},
    {"peer::msg::dds_::Awkward_", &peer_Awkward_desc},
    {"peer::srv::dds_::Change_Request_", &peer_AwkwardCall_desc},
    {"peer::srv::dds_::Change_Response_", &peer_AwkwardCall_desc},
    {"peer::action::dds_::Count_SendGoal_Request_", &peer_GoalRequest_desc},
    {"peer::action::dds_::Count_SendGoal_Response_", &peer_GoalResponse_desc},
    {"peer::action::dds_::Count_GetResult_Request_", &peer_ResultRequest_desc},
    {"peer::action::dds_::Count_GetResult_Response_", &peer_ResultResponse_desc},
    {"peer::action::dds_::Count_FeedbackMessage_", &peer_Feedback_desc},
    {"action_msgs::srv::dds_::CancelGoal_Request_", &peer_CancelRequest_desc},
    {"action_msgs::srv::dds_::CancelGoal_Response_", &peer_CancelResponse_desc},
    {"action_msgs::msg::dds_::GoalStatusArray_", &peer_StatusArray_desc}};

int32_t checked(int32_t result) {
  if (result < 0) throw std::runtime_error(dds_strretcode(result));
  return result;
}

dds_entity_t make_topic(const std::string& name, const std::string& type) {
  const dds_topic_descriptor_t& d = *LAYOUTS.at(type);
  // The same layout under its ROS name, and like a ROS type without XTypes data.
  dds_topic_descriptor_t renamed{d.m_size, d.m_align, d.m_flagset & ~DDS_TOPIC_XTYPES_METADATA, 0, type.c_str(),
                                 nullptr,  d.m_nops,  d.m_ops, "", {}, {}, 0};
  return checked(dds_create_topic(participant, &renamed, name.c_str(), nullptr, nullptr));
}

std::unique_ptr<dds_qos_t, void (*)(dds_qos_t*)> convert(const Qos& wanted) {
  dds_qos_t* qos = dds_create_qos();
  dds_qset_reliability(qos, wanted.reliable ? DDS_RELIABILITY_RELIABLE : DDS_RELIABILITY_BEST_EFFORT, DDS_INFINITY);
  dds_qset_durability(qos, wanted.latched ? DDS_DURABILITY_TRANSIENT_LOCAL : DDS_DURABILITY_VOLATILE);
  dds_qset_history(qos, DDS_HISTORY_KEEP_LAST, wanted.latched ? 1 : 10);
  dds_qset_writer_data_lifecycle(qos, false);
  dds_qset_userdata(qos, wanted.user_data.data(), wanted.user_data.size());
  return {qos, dds_delete_qos};
}

struct CycloneWriter : Writer {
  dds_entity_t writer;
  const dds_topic_descriptor_t* layout;

  int64_t write(const Bytes& payload, const SampleId*) override {
    dds_istream_t in;
    dds_istream_init(&in, payload.size() - 4, payload.data() + 4, CDR_ENC_VERSION_1);
    void* sample = dds_alloc(layout->m_size);
    dds_stream_read(&in, static_cast<char*>(sample), layout->m_ops);
    checked(dds_write(writer, sample));
    dds_sample_free(sample, layout, DDS_FREE_ALL);
    return 0;
  }
  int matches() override { return checked(dds_get_matched_subscriptions(writer, nullptr, 0)); }
};

struct CycloneReader : Reader {
  dds_entity_t reader;

  bool take(Bytes& payload, int64_t&, SampleId&) override {
    ddsi_serdata* sample;
    dds_sample_info_t info;
    if (checked(dds_takecdr(reader, &sample, 1, &info, DDS_ANY_STATE)) == 0) return false;
    if (info.valid_data) {
      payload.resize(ddsi_serdata_size(sample));
      ddsi_serdata_to_ser(sample, 0, payload.size(), payload.data());
    }
    ddsi_serdata_unref(sample);
    return info.valid_data;
  }
  int matches() override { return checked(dds_get_matched_publications(reader, nullptr, 0)); }
  SampleId id() override { return {}; }
};

}  // namespace

void join_domain() { participant = checked(dds_create_participant(0, nullptr, nullptr)); }

void leave_domain() { dds_delete(participant); }

std::shared_ptr<Writer> make_writer(const std::string& topic, const std::string& type, const Qos& qos) {
  auto made = std::make_shared<CycloneWriter>();
  made->layout = LAYOUTS.at(type);
  made->writer = checked(dds_create_writer(participant, make_topic(topic, type), convert(qos).get(), nullptr));
  return made;
}

std::shared_ptr<Reader> make_reader(const std::string& topic, const std::string& type, const Qos& qos) {
  auto made = std::make_shared<CycloneReader>();
  made->reader = checked(dds_create_reader(participant, make_topic(topic, type), convert(qos).get(), nullptr));
  return made;
}
