#include "view/traffic/traffic_stream.hpp"

namespace cardo::app {

TrafficStream::TrafficStream(const Viewpoint& viewpoint, std::function<TrafficHome()> find_home,
                             std::function<void()> on_delivery)
    : viewpoint_(&viewpoint), find_home_(std::move(find_home)), on_delivery_(std::move(on_delivery)) {
  next_.setSingleShot(true);
  next_.setTimerType(Qt::PreciseTimer);
  QObject::connect(&next_, &QTimer::timeout, [this] { request(); });
  calm_.setSingleShot(true);
  calm_.setInterval(400);
  QObject::connect(&calm_, &QTimer::timeout, [this] {
    home_.reset();
    request();
  });
  worker_.on_failure = [this](const QString& reason) {
    set_state(State::Off);
    failed(reason);
  };
}

void TrafficStream::set_state(State state) {
  if (std::exchange(state_, state) == state) return;
  since_step_.start();
  if (state == State::Off) start_afresh();
  request();
  state_changed();
}

void TrafficStream::begin(int most_layers) {
  most_layers_ = most_layers;
  start_afresh();
}

void TrafficStream::start_afresh() {
  if (player_) {
    worker_.cancel();
    calm_.stop();
    next_.stop();
    player_.reset();
    home_.reset();
    latest_.reset();
    is_asked_ = false;
    frames_ = {std::make_shared<const TrafficFrame>(TrafficFrame{.is_afresh = true})};
    on_delivery_();
  }
  request();
}

void TrafficStream::home_changed() {
  if (player_) calm_.start();
}

void TrafficStream::drawn(qint64 milliseconds) {
  constexpr qint64 kShortestStep = 12;
  constexpr qint64 kSlowFrame = 50;
  constexpr qint64 kLongestRest = 1000;
  if (state_ == State::Off || next_.isActive()) return;
  // Without a graphics card, frames would leave the window no time for anything else.
  const qint64 rest = milliseconds > kSlowFrame ? milliseconds : kShortestStep - since_step_.elapsed();
  next_.start(static_cast<int>(std::clamp<qint64>(rest, 0, kLongestRest)));
}

bool TrafficStream::is_behind() const {
  if (state_ == State::Off) return false;
  if (state_ == State::Paused && (is_asked_ || asked_for_ != viewpoint_->matrix())) return true;
  return !home_ || is_moving_in_ || calm_.isActive();
}

void TrafficStream::request() {
  constexpr double kLongestStep = 0.5;
  if (state_ == State::Off || most_layers_ == 0 || is_asked_) return;
  if (state_ == State::Paused && home_ && asked_for_ == viewpoint_->matrix()) return;
  if (!player_) player_ = std::make_shared<TrafficPlayer>(most_layers_);
  is_moving_in_ = !home_;
  if (!home_) home_ = std::make_shared<const TrafficHome>(find_home_());
  is_asked_ = true;
  asked_for_ = viewpoint_->matrix();
  const double passed = std::min(static_cast<double>(since_step_.nsecsElapsed()) / 1e9, kLongestStep);
  since_step_.start();
  worker_.run([this, player = player_, home = home_, viewpoint = *viewpoint_,
               seconds = state_ == State::Playing ? passed : 0](const std::atomic<bool>& stop) -> Worker::Finish {
    Context context(1, until(stop));
    const auto frame = std::make_shared<const TrafficFrame>(player->advance(*home, viewpoint, seconds, context));
    return [this, player, frame] {
      if (player != player_) return;
      is_asked_ = is_moving_in_ = false;
      latest_ = frames_.emplace_back(frame);
      on_delivery_();
    };
  });
}

}  // namespace cardo::app
