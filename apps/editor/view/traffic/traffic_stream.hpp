#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "session/signal.hpp"
#include "session/worker.hpp"
#include "view/traffic/traffic_player.hpp"

namespace cardo::app {

/// Plays a view's traffic in the background, a step for each frame that is drawn. While it is off, it holds nothing
/// and does nothing. While it is paused, time stands still, but it follows the camera and the city.
class TrafficStream {
 public:
  enum class State : std::uint8_t { Off, Playing, Paused };
  using Frame = std::shared_ptr<const TrafficFrame>;

  /// `find_home` is asked only while it is on. `on_delivery` hears when there is more to draw.
  TrafficStream(const Viewpoint& viewpoint, std::function<TrafficHome()> find_home, std::function<void()> on_delivery);

  State state() const { return state_; }
  void set_state(State state);

  /// Nothing is played before this. It starts afresh, for a renderer that has nothing.
  void begin(int most_layers);
  /// Drops the agents, for a home that has nothing to do with the last.
  void start_afresh();
  /// The agents move into the changed home once it has been left alone for a moment.
  void home_changed();
  /// Says that the view has been drawn, and how long that took.
  void drawn(qint64 milliseconds);

  std::vector<Frame> take_frames() { return std::exchange(frames_, {}); }
  /// Null until the first has come.
  const Frame& latest() const { return latest_; }
  /// Whether it is on, and has yet to show the home as it is now.
  bool is_behind() const;

  Signal<> state_changed;
  /// It is then off.
  Signal<const QString&> failed;

 private:
  void request();

  const Viewpoint* viewpoint_;
  std::function<TrafficHome()> find_home_;
  std::function<void()> on_delivery_;
  State state_ = State::Off;
  int most_layers_ = 0;
  std::shared_ptr<TrafficPlayer> player_;  ///< Only the worker uses it.
  std::shared_ptr<const TrafficHome> home_;
  bool is_asked_ = false;      ///< The player is making a frame.
  bool is_moving_in_ = false;  ///< It is the first in its home.
  glm::dmat4 asked_for_{0};    ///< The camera's matrix.
  std::vector<Frame> frames_;
  Frame latest_;
  QElapsedTimer since_step_;
  QTimer next_;
  QTimer calm_;
  Worker worker_;
};

}  // namespace cardo::app
