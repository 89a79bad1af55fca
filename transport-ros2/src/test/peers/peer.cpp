// A small ROS 2 peer for the interop tests, linked with one middleware. It prints what it sees, a line each.
//
//   serve            until its input closes: relays /in to /out, latches /greeting, serves /change and /count
//   call N BYTES     calls /change N times, with a blob of that size
//   goal STEPS       sends a goal to /count, and cancels one of more than 1000 steps after its first feedback
//   listen           prints the latched message of /greeting
#include <poll.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <numeric>

#include "services.hpp"

namespace {

const std::string TEXT = "std_msgs::msg::dds_::String_";
const std::string AWKWARD = "peer::msg::dds_::Awkward_";
const std::string CHANGE = "peer::srv::dds_::Change";
const std::string COUNT = "peer::action::dds_::Count";
const std::string CANCEL = "action_msgs::srv::dds_::CancelGoal";
const std::string STATUS = "action_msgs::msg::dds_::GoalStatusArray_";
const Qos LATCHED{true, true, ""};
const int32_t NO_TIME = 0;
const uint8_t EXECUTING = 2, SUCCEEDED = 4, CANCELED = 5;

using Uuid = std::array<uint8_t, 16>;

struct Inner {
  uint8_t tag;
  double value;
  void serialize(Cdr& out) const { out << tag << value; }
  void deserialize(Cdr& in) { in >> tag >> value; }
};

struct Awkward {
  uint8_t flag;
  Inner inner;
  int16_t little;
  std::string text;
  std::vector<Inner> items;
  uint8_t tail;
  int64_t big;
  std::vector<uint8_t> blob;

  void serialize(Cdr& out) const { out << flag << inner << little << text << items << tail << big << blob; }
  void deserialize(Cdr& in) { in >> flag >> inner >> little >> text >> items >> tail >> big >> blob; }

  // Touches every field and shifts the alignment, so that an echo of the bytes cannot pass for it.
  void change() {
    flag++, inner.value *= 2, little--, text += "!", tail++, big++;
    items.push_back(inner);
    std::reverse(blob.begin(), blob.end());
  }
};

// Counts to the goal's number of steps, with feedback for each. It rejects a negative number.
class CountServer {
 public:
  void poll() {
    CallId id;
    Uuid uuid;
    int32_t steps;
    if (send_goal.take(id, [&](Cdr& in) { in >> uuid >> steps; })) {
      send_goal.reply(id, [&](Cdr& out) { out << (steps >= 0) << NO_TIME << NO_TIME; });
      if (steps >= 0) goals[uuid].steps = steps;
    }
    if (get_result.take(id, [&](Cdr& in) { in >> uuid; })) goals.at(uuid).waiting.push_back(id);
    if (cancel_goal.take(id, [&](Cdr& in) { in >> uuid; })) {
      goals.at(uuid).status = CANCELED;
      cancel_goal.reply(id, [&](Cdr& out) { out << uint8_t(0) << uint32_t(1) << uuid << NO_TIME << NO_TIME; });
      std::cout << "canceled" << std::endl;
    }
    if (++polls % 20 == 0)
      for (auto& goal : goals) advance(goal.first, goal.second);
  }

 private:
  struct Goal {
    int32_t steps = 0, step = 0;
    uint8_t status = EXECUTING;
    std::vector<CallId> waiting;
  };

  void advance(const Uuid& uuid, Goal& goal) {
    if (goal.status == EXECUTING && goal.step < goal.steps) {
      feedback->write(encode([&](Cdr& out) { out << uuid << ++goal.step; }), nullptr);
      return;
    }
    if (goal.status == EXECUTING) goal.status = SUCCEEDED;
    for (const CallId& id : goal.waiting)
      get_result.reply(id, [&](Cdr& out) { out << goal.status << uint8_t(7) << int64_t(goal.step); });
    goal.waiting.clear();
  }

  Server send_goal{"/count/_action/send_goal", COUNT + "_SendGoal"};
  Server get_result{"/count/_action/get_result", COUNT + "_GetResult"};
  Server cancel_goal{"/count/_action/cancel_goal", CANCEL};
  std::shared_ptr<Writer> feedback = make_writer("rt/count/_action/feedback", COUNT + "_FeedbackMessage_", {});
  std::shared_ptr<Writer> status = make_writer("rt/count/_action/status", STATUS, LATCHED);
  std::map<Uuid, Goal> goals;
  long polls = 0;
};

void serve() {
  auto greeting = make_writer("rt/greeting", TEXT, LATCHED);
  for (std::string text : {"stale", "hello from the peer"}) greeting->write(encode([&](Cdr& out) { out << text; }), nullptr);
  auto in = make_reader("rt/in", AWKWARD, {});
  auto out = make_writer("rt/out", AWKWARD, {});
  Server change("/change", CHANGE);
  CountServer count;
  std::cout << "serving" << std::endl;
  for (pollfd input{0, POLLIN, 0}; poll(&input, 1, 1) == 0; count.poll()) {
    Awkward message;
    CallId id;
    auto read = [&](Cdr& cdr) { cdr >> message, message.change(); };
    auto write = [&](Cdr& cdr) { cdr << message; };
    if (out->matches() > 0 && take(*in, read)) out->write(encode(write), nullptr);
    if (change.take(id, read)) change.reply(id, write);
  }
}

void call(int times, int bytes) {
  Client change("/change", CHANGE);
  wait_until([&] { return change.ready(); });
  for (int i = 0; i < times; i++) {
    Awkward request{1, {2, 0.5}, -3, "abc", {{4, 1.5}}, 5, i, std::vector<uint8_t>(bytes)}, reply;
    std::iota(request.blob.begin(), request.blob.end(), 0);
    change.call([&](Cdr& out) { out << request; }, [&](Cdr& in) { in >> reply; });
    request.change();
    std::cout << "reply " << reply.big << " " << reply.text << " " << reply.little << " " << reply.items.at(1).value
              << (reply.blob == request.blob ? " intact" : " damaged") << std::endl;
  }
}

void goal(int32_t steps) {
  auto feedback = make_reader("rt/count/_action/feedback", COUNT + "_FeedbackMessage_", {});
  auto status = make_reader("rt/count/_action/status", STATUS, LATCHED);
  Client send_goal("/count/_action/send_goal", COUNT + "_SendGoal");
  Client get_result("/count/_action/get_result", COUNT + "_GetResult");
  Client cancel_goal("/count/_action/cancel_goal", CANCEL);
  wait_until([&] { return send_goal.ready() && get_result.ready() && cancel_goal.ready() && feedback->matches() > 0; });
  // The first status shows that the server has met this side's readers, of which that of the feedback is the older.
  wait_until([&] { return take(*status, [](Cdr&) {}); });

  Uuid uuid, seen;
  std::random_device random;
  std::generate(uuid.begin(), uuid.end(), std::ref(random));
  bool accepted;
  send_goal.call([&](Cdr& out) { out << uuid << steps; }, [&](Cdr& in) { in >> accepted; });
  std::cout << (accepted ? "accepted" : "rejected") << std::endl;
  if (!accepted) return;

  bool cancel = steps > 1000;
  for (int32_t step = 0; step < (cancel ? 1 : steps);) {
    wait_until([&] { return take(*feedback, [&](Cdr& in) { in >> seen >> step; }) && seen == uuid; });
    std::cout << "feedback " << step << std::endl;
  }
  uint8_t code, state, flag;
  uint32_t count;
  int32_t time;
  int64_t total;
  if (cancel) {
    cancel_goal.call([&](Cdr& out) { out << uuid << NO_TIME << NO_TIME; }, [&](Cdr& in) { in >> code >> count >> seen; });
    std::cout << "cancel " << int(code) << " " << count << (seen == uuid ? " mine" : " other") << std::endl;
  }
  get_result.call([&](Cdr& out) { out << uuid; }, [&](Cdr& in) { in >> state >> flag >> total; });
  std::cout << "result " << int(state) << " " << int(flag) << " " << total << std::endl;
  bool shown = false;
  wait_until([&] {
    take(*status, [&](Cdr& in) {
      for (in >> count; count > 0; count--) {
        in >> seen >> time >> time >> code;
        shown |= seen == uuid && code == state;
      }
    });
    return shown;
  });
  std::cout << "status " << int(state) << std::endl;
}

void listen() {
  auto greeting = make_reader("rt/greeting", TEXT, LATCHED);
  std::string text;
  wait_until([&] { return take(*greeting, [&](Cdr& in) { in >> text; }); });
  std::cout << text << std::endl;
}

}  // namespace

int main(int argc, char** argv) {
  std::vector<std::string> args(argv + 1, argv + argc);
  join_domain();
  if (args.at(0) == "serve") serve();
  if (args.at(0) == "call") call(std::stoi(args.at(1)), std::stoi(args.at(2)));
  if (args.at(0) == "goal") goal(std::stoi(args.at(1)));
  if (args.at(0) == "listen") listen();
  leave_domain();
}
