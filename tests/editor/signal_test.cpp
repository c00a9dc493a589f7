#include "session/signal.hpp"

#include <gmock/gmock.h>

#include "session/tied_connections.hpp"

namespace cardo::app {
namespace {

TEST(Signals, TellListenersInOrderWhileTheyAreConnected) {
  Signal<int> signal;
  std::vector<int> heard;
  Connection first = signal.listen([&](int value) { heard.push_back(value); });
  {
    const Connection second = signal.listen([&](int value) { heard.push_back(-value); });
    signal(1);
  }
  Connection moved = std::move(first);
  signal(2);
  moved = {};
  signal(3);
  EXPECT_THAT(heard, testing::ElementsAre(1, -1, 2));
}

TEST(Signals, LetAListenerConnectAndDisconnect) {
  Signal<> signal;
  std::string heard;
  Connection own;
  Connection later;
  Connection added;
  own = signal.listen([&, letter = std::make_shared<char>('a')] {
    own = {};
    later = {};
    signal();
    added = signal.listen([&] { heard += 'c'; });
    heard += *letter;
  });
  later = signal.listen([&] { heard += 'b'; });
  signal();
  EXPECT_EQ(heard, "a");
  signal();
  EXPECT_EQ(heard, "ac");
}

TEST(Signals, MayDieBeforeTheirConnections) {
  auto signal = std::make_unique<Signal<>>();
  const auto captured = std::make_shared<int>(0);
  Connection connection = signal->listen([&signal, captured] {
    signal.reset();
    ++*captured;
  });
  (*signal)();
  EXPECT_EQ(*captured, 1);
  connection = {};
  EXPECT_EQ(captured.use_count(), 1);
}

TEST(Signals, StopWithTheObjectThatTheyAreTiedTo) {
  Signal<> signal;
  int calls = 0;
  {
    QObject owner;
    connections_tied_to(owner) += signal.listen([&] { ++calls; });
    signal();
  }
  signal();
  EXPECT_EQ(calls, 1);
}

}  // namespace
}  // namespace cardo::app
