#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace cardo {

/// Values by key, each with a cost, of which the least recently used are the first to go. Uses are dated by a clock of
/// its own, so that a caller can rank several; of two at one time, the lesser key is the older. For one thread at a
/// time.
template <typename Key, typename Value>
class LruCache {
 public:
  using Time = std::uint64_t;

  /// Moves the clock on, and returns a time that is `ticks` later than any it has given.
  Time tick(Time ticks = 1) { return now_ += ticks; }

  /// Null unless it is held. This does not count as a use.
  const Value* find(const Key& key) const {
    const auto entry = entries_.find(key);
    return entry == entries_.end() ? nullptr : &entry->second.value;
  }

  /// The same, as a use at that time. A later use stands.
  const Value* use(const Key& key, Time time) {
    const auto entry = entries_.find(key);
    if (entry == entries_.end()) return nullptr;
    auto rank = by_age_.extract({entry->second.used, key});
    rank.value().first = entry->second.used = std::max(entry->second.used, time);
    by_age_.insert(std::move(rank));
    return &entry->second.value;
  }

  /// Holds a value in place of any that has the key. Nothing goes until `trim`.
  void put(const Key& key, Value value, std::size_t cost, Time time) {
    erase(key, key);
    entries_.emplace(key, Entry{std::move(value), cost, time});
    by_age_.emplace(time, key);
    cost_ += cost;
  }

  /// Forgets the keys from one to another, both included.
  void erase(const Key& first, const Key& last) {
    for (auto entry = entries_.lower_bound(first); entry != entries_.end() && !(last < entry->first);)
      entry = forget(entry);
  }

  /// Gives up values, the oldest first, until the rest cost no more than `budget`.
  std::vector<std::pair<Key, Value>> trim(std::size_t budget) {
    std::vector<std::pair<Key, Value>> evicted;
    while (cost_ > budget) {
      const auto oldest = entries_.find(by_age_.begin()->second);
      evicted.emplace_back(oldest->first, std::move(oldest->second.value));
      forget(oldest);
    }
    return evicted;
  }

  /// Of all that it holds.
  std::size_t cost() const { return cost_; }

 private:
  struct Entry {
    Value value;
    std::size_t cost = 0;
    Time used = 0;
  };
  using Place = std::map<Key, Entry>::iterator;

  Place forget(Place entry) {
    cost_ -= entry->second.cost;
    by_age_.erase({entry->second.used, entry->first});
    return entries_.erase(entry);
  }

  std::map<Key, Entry> entries_;
  std::set<std::pair<Time, Key>> by_age_;
  std::size_t cost_ = 0;
  Time now_ = 0;
};

}  // namespace cardo
