#include "tiles/excerpts.hpp"

#include <mutex>

#include "base/lists.hpp"
#include "detail/waterside.hpp"

namespace cardo {

/// Copies of one version of the land.
struct Excerpts::Spares {
  // A deleter adds to the list, and must not throw.
  Spares() { cities.reserve(kMostKept); }

  std::mutex mutex;
  std::vector<std::unique_ptr<City>> cities;

  /// Null if there is none.
  std::unique_ptr<City> take() {
    const std::scoped_lock lock(mutex);
    if (cities.empty()) return nullptr;
    std::unique_ptr<City> city = std::move(cities.back());
    cities.pop_back();
    return city;
  }

  void keep(std::unique_ptr<City> city) {
    const std::scoped_lock lock(mutex);
    if (count_of(cities) < kMostKept) cities.push_back(std::move(city));
  }
};

Excerpts::Excerpts(const Editor& editor) : editor_(&editor) {
  // The first copy of the terrain is made now, so that the first edit is as quick as the rest.
  of(Box::around(editor.land().bounds().centre(), 0));
}

std::shared_ptr<const Excerpt> Excerpts::of(const Box& box) {
  if (land_version_ != editor_->land_version()) {
    waterside_ = std::make_shared<Waterside>(editor_->land());
    spares_ = std::make_shared<Spares>();
    land_version_ = editor_->land_version();
  }
  std::unique_ptr<City> copy = spares_->take();
  if (!copy) copy = std::make_unique<City>(editor_->land());
  editor_->copy_around(box, *copy);
  const std::shared_ptr<const City> city(copy.release(), [spares = std::weak_ptr(spares_)](City* unused) {
    std::unique_ptr<City> own(unused);
    if (const std::shared_ptr<Spares> current = spares.lock()) current->keep(std::move(own));
  });
  std::erase_if(lent_, [](const std::weak_ptr<const City>& lent) { return lent.expired(); });
  lent_.push_back(city);
  return std::make_shared<Excerpt>(box, city, waterside_);
}

int Excerpts::in_use() const {
  return static_cast<int>(std::ranges::count_if(lent_, [](const auto& lent) { return !lent.expired(); }));
}

}  // namespace cardo
