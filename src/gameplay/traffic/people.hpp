#pragma once

#include <vector>

#include "gameplay/traffic/foot_routes.hpp"
#include "gameplay/traffic/shared_state.hpp"

namespace cardo {

/// People who walk from door to door. Each keeps within the room of a leg, steps aside or slows for those near by, and
/// enters shared ground only while no vehicle has claimed it.
class People {
 public:
  /// It refers to both.
  People(const TrafficMap& map, SharedState& shared) : map_(&map), shared_(&shared), router_(map) {}

  int count() const { return count_; }
  /// Adds one who comes out of a door; or, given `somewhere`, who did so a while ago and is now there.
  bool add(int door, const Vicinity* somewhere);
  /// Takes those of an earlier map, as far as there is still a walk under them.
  void take_over(const People& old);
  void thin_to(int most);
  /// It looks at one in `stride`, and at others in the next tick.
  void remove_outside(const Vicinity& kept, int stride);
  void tick();

  /// As they were so many seconds before the last tick.
  void list(float before, const std::function<void(const Agent&)>& sink) const;

 private:
  /// What a tick reads and writes. Lengths are along its leg and to the left.
  struct Walker {
    glm::vec2 start{0};
    glm::vec2 heading{1, 0};
    float along = 0;
    float end = 0;
    float aside = 0;
    float aim = 0;  ///< Where it wants `aside` to be.
    float speed = 0;
    float wish = 0;  ///< The speed that those around it allow.
    float pace = 0;  ///< 0 for a slot that is free.
    float room = 0;
    int ground = -1;
    int stalled = 0;  ///< Looks for which it has been held up; negative while it squeezes by.
    glm::vec2 facing{1, 0};
    int next_leg = 0;
    int resumes = 0;  ///< The tick before which it need not look at a red light again.
  };
  /// What others see of it.
  struct Sighting {
    glm::vec2 at{0};
    glm::vec2 velocity{0};
    float height = 0;
    int bound_for = -1;  ///< The shared ground that it is about to enter.
    int next = -1;       ///< In its cell.
    float distance = 0;
  };
  struct Person {
    std::vector<int> legs;  ///< Its own is the last.
    std::uint32_t id = 0;
    std::uint8_t look = 0;
    int waited = 0;
    int stood = 0;
  };

  int cell_of(int column, int row) const;
  static glm::ivec2 square_of(glm::vec2 at);
  void file(int index);
  /// Calls `visit(index)` for all within 2 m, and for some others.
  template <typename Visit>
  void for_each_near(glm::vec2 at, Visit visit) const;
  bool is_crowded(glm::vec2 at) const;

  int add(Person person, float pace, glm::vec2 at);
  void remove(int index);
  /// From wherever it stands.
  void start_leg(int index);
  bool may_enter(int index, int ground);
  /// False if it has to wait, or has gone in.
  bool finish_leg(int index);
  float speed_past_obstacles(int index) const;
  /// Prefetches what its turn will read.
  void prepare(int index) const;
  void look_round(int index);
  void walk(int index);

  const TrafficMap* map_;
  SharedState* shared_;
  FootRouter router_;
  std::vector<Walker> walkers_;
  std::vector<Sighting> sightings_;
  std::vector<Person> people_;
  std::vector<int> free_;
  int count_ = 0;
  std::vector<int> cells_ = std::vector<int>(1024, -1);  ///< The first in each, by a hash of its square.
};

}  // namespace cardo
